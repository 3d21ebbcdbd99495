//! Where the user is looking, with what is worked out from that and kept until it changes.

use crate::case::Note;
use crate::project::{Multiples, Project, Viewpoint};
use crate::replay::{EventKind, Lane, LaneSubject, Step};
use crate::scheme::{Thing, UnitId};
use eframe::egui::Context;
use std::borrow::Cow;
use std::time::Duration;

/// The seconds that each step shows for while playing.
const PLAY_PERIOD: f64 = 0.7;
/// The timeline has room for this many lanes.
const LANES: usize = 8;

/// The view, and what follows from it.
#[derive(Default)]
pub struct Focus {
    pub view: Viewpoint,
    /// The step that the small multiples surround.
    pub anchor: Step,
    /// The unit that steering acts on.
    pub unit: Option<UnitId>,
    /// Whether dragging on the plan moves track instead of the view.
    pub arranging: bool,
    /// While playing, the time at which the next step is due.
    pub playing: Option<f64>,
    /// The steps that pass the filter, or that have any event.
    pub key_frames: Vec<Step>,
    /// What the trace's own property names.
    pub marked: Vec<Thing>,
    pub lanes: Vec<(LaneSubject, Lane)>,
}

impl Focus {
    /// Works everything out again, after a change of project, filter or selection.
    pub fn refresh(&mut self, project: &Project) {
        let last = project
            .trace()
            .map_or(0, |trace| trace.len().saturating_sub(1));
        (self.view.step, self.anchor) = (self.view.step.min(last), self.anchor.min(last));
        let Some(case) = &project.case else {
            (self.key_frames, self.marked, self.lanes) = Default::default();
            return;
        };
        self.key_frames = case
            .replay
            .key_frames(&self.view.filter.clone().unwrap_or_default());
        self.marked = case.marked();
        let trains = (0..case.replay.train_names().len())
            .take(LANES / 2)
            .map(LaneSubject::Train);
        // A circuit of the finding is already plain from the trains' lanes.
        let told = case
            .finding
            .things
            .iter()
            .filter(|thing| matches!(thing, Thing::Route(_) | Thing::Points(_)));
        let latest = (0..=case.finding.step)
            .rev()
            .take(30)
            .flat_map(|step| case.replay.events(step));
        let moved = latest
            .filter(|event| matches!(event.kind, EventKind::RouteSet | EventKind::PointsMoved));
        // With little in the finding, what last moved fills the lanes.
        let untold = moved
            .filter_map(|event| event.things.first().copied())
            .filter(|thing| !case.finding.things.contains(thing));
        let others = untold.take(if case.finding.things.len() > 2 { 1 } else { 3 });
        let lane = |subject| {
            Some((subject, case.replay.lane(subject))).filter(|(_, lane)| !lane.spans.is_empty())
        };
        self.lanes.clear();
        for subject in trains.chain(
            self.marked
                .iter()
                .chain(told)
                .copied()
                .chain(others)
                .map(LaneSubject::Thing),
        ) {
            if self.lanes.len() < LANES && self.lanes.iter().all(|(other, _)| *other != subject) {
                self.lanes.extend(lane(subject));
            }
        }
        // A selected thing takes the last lane's place, so that a click on the plan does not resize the plan.
        if let [thing] = self.view.selection[..]
            && self
                .lanes
                .iter()
                .all(|(other, _)| *other != LaneSubject::Thing(thing))
        {
            let room = self.lanes.len().max(3);
            self.lanes.insert(
                self.lanes.len().min(2),
                (
                    LaneSubject::Thing(thing),
                    case.replay.lane(LaneSubject::Thing(thing)),
                ),
            );
            self.lanes.truncate(room);
        }
    }

    /// The steps of the small multiples.
    pub fn multiples(&self, project: &Project) -> Cow<'_, [Step]> {
        match (self.view.multiples, &project.case) {
            (Multiples::Around(reach), Some(case)) => case.around(self.anchor, reach).into(),
            _ => Cow::Borrowed(&self.key_frames),
        }
    }

    /// The notes on the case on show.
    pub fn notes<'a>(&'a self, project: &'a Project) -> impl Iterator<Item = &'a Note> {
        self.view.notes.iter().filter(|note| {
            project
                .case
                .as_ref()
                .is_some_and(|case| case.key == note.case)
        })
    }

    pub fn seek(&mut self, step: Step, project: &Project) {
        self.view.step = step.min(
            project
                .trace()
                .map_or(0, |trace| trace.len().saturating_sub(1)),
        );
        self.anchor = self.view.step;
    }

    /// Steps on when it is time, through the filter's key frames if there is a filter.
    pub fn play(&mut self, project: &Project, context: &Context) {
        let Some(due) = self.playing else { return };
        let now = context.input(|input| input.time);
        if now >= due {
            let every = (self.view.step + 1..project.trace().map_or(0, |trace| trace.len())).next();
            let next = if self.view.filter.is_some() {
                after(&self.key_frames, self.view.step)
            } else {
                every
            };
            self.playing = next.map(|_| now + PLAY_PERIOD);
            next.into_iter().for_each(|step| self.seek(step, project));
        }
        if let Some(due) = self.playing {
            context.request_repaint_after(Duration::from_secs_f64((due - now).max(0.0)));
        }
    }

    /// Starts playing, from the beginning if this is the end, or stops.
    pub fn toggle_play(&mut self, project: &Project, now: f64) {
        self.playing = self.playing.is_none().then_some(now + PLAY_PERIOD);
        if self.playing.is_some()
            && project
                .trace()
                .is_some_and(|trace| self.view.step + 1 >= trace.len())
        {
            self.seek(0, project);
        }
    }
}

/// The first of some sorted steps after `step`.
pub fn after(steps: &[Step], step: Step) -> Option<Step> {
    steps
        .get(steps.partition_point(|&other| other <= step))
        .copied()
}

/// The last of some sorted steps before `step`.
pub fn before(steps: &[Step], step: Step) -> Option<Step> {
    steps[..steps.partition_point(|&other| other < step)]
        .last()
        .copied()
}
