//! The plan, a frame, key frames and the sheet, as pictures of their own and as parts of a report.

use super::Pack;
use super::blocks::{Block, Cell, Table};
use super::flow::Flow;
use super::report::{KEY_FRAMES, four_rows, marked_cell, origin_words};
use crate::case::{Case, Crop, capitalised, gap_lines};
use crate::diagnostic::{Diagnostic, Result};
use crate::font::{self, Weight};
use crate::geometry::{Rect, point};
use crate::replay::{Frame, Step};
use crate::scene::{Align, Figure, Ink, Legend, Scene, Subject, Text, View, legend};

/// Pixels to a plan unit, where there is room.
const FULL_SCALE: f64 = 72.0;
const MARGIN: f64 = 24.0;
const SHEET_WIDTH: f64 = 1280.0;
const CARD_GAP: f64 = 10.0;
const CARD_CAPTION: f64 = 26.0;
/// More would make a picture that nobody can take in.
const MOST_FRAMES: usize = 120;

/// What a PNG or SVG shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Picture {
    Plan,
    Frame(Step),
    KeyFrames(Vec<Step>),
    /// The plan at the fault, these frames and the interpretation. With none, the key frames.
    Sheet(Vec<Step>),
}

/// Steps from a list like `2, 5-8`, which counts from 1.
pub fn parse_steps(list: &str) -> Result<Vec<Step>, String> {
    let mut steps = Vec::new();
    for part in list.split([',', ';', ' ']).filter(|part| !part.is_empty()) {
        let (first, last) = part.split_once(['-', '–']).unwrap_or((part, part));
        match (first.parse::<usize>(), last.parse::<usize>()) {
            (Ok(first), Ok(last)) if (1..=last).contains(&first) => {
                steps.extend((first - 1..last).take(MOST_FRAMES + 1))
            }
            _ => {
                return Err(format!(
                    "\"{part}\" is not a step or a range; steps count from 1, as in 2,5-8"
                ));
            }
        }
        if steps.len() > MOST_FRAMES {
            return Err(format!("a picture holds at most {MOST_FRAMES} frames"));
        }
    }
    if steps.is_empty() {
        Err("name at least one step, as in 2,5-8".into())
    } else {
        Ok(steps)
    }
}

fn outline(scene: &mut Scene, rect: Rect, ink: Ink, width: f64) {
    scene.add(ink, Figure::Box { rect, radius: 6.0 });
    scene.add(
        Ink::Paper,
        Figure::Box {
            rect: rect.grown(-width),
            radius: 6.0 - width,
        },
    );
}

impl Pack {
    fn subject(&self) -> Subject<'_> {
        Subject::plan(&self.scheme, &self.plan)
    }

    /// The plan with a little room round it for markers and routes' names.
    pub(super) fn whole(&self) -> Rect {
        self.plan.bounds.grown(0.3)
    }

    pub(super) fn draw(&self, case: &Case, frame: &Frame, view: &View) -> Scene {
        Subject {
            marked: &case.marked(),
            ..self.subject()
        }
        .at(frame)
        .draw(view)
    }

    pub(super) fn picture(&self, picture: &Picture) -> Result<Scene> {
        let whole = View::of(self.whole(), FULL_SCALE);
        let mut flow = Flow::sheet(whole.picture.width().max(620.0));
        match picture {
            Picture::Plan => {
                flow.heading(&self.scheme.name, 18.0);
                flow.scene(self.subject().draw(&whole));
                self.set_legend(&mut flow, &[], Vec::new());
            }
            &Picture::Frame(step) => {
                let case = self.case_with(&[step])?;
                flow.heading(&self.scheme.name, 18.0);
                self.set_view(&mut flow, case, step, &whole);
            }
            Picture::KeyFrames(steps) => {
                let case = self.case_with(steps)?;
                flow.width = SHEET_WIDTH.min(steps.len().max(2) as f64 * 330.0);
                flow.heading(&format!("{}: {}", self.scheme.name, case.title()), 18.0);
                self.set_multiples(&mut flow, case, steps);
                let frames: Vec<_> = steps.iter().map(|&step| case.replay.frame(step)).collect();
                self.set_legend(&mut flow, &frames.iter().collect::<Vec<_>>(), Vec::new());
            }
            Picture::Sheet(steps) => flow = self.sheet(self.case_with(steps)?, steps),
        }
        let mut scene = flow.finish();
        scene.bounds = scene.content().grown(MARGIN);
        Ok(scene)
    }

    /// The case that pictures show, if it has these steps.
    pub(super) fn case_with(&self, steps: &[Step]) -> Result<&Case> {
        let missing = || {
            Diagnostic::error("there is no trace to take frames from")
                .hint("give a trace after the scheme")
        };
        let case = self.cases.first().ok_or_else(missing)?;
        match steps.iter().find(|&&step| step >= case.replay.len()) {
            Some(step) => Err(
                Diagnostic::error(format!("the trace has no step {}", step + 1))
                    .hint(format!("its steps are 1 to {}", case.replay.len()))
                    .into(),
            ),
            None => Ok(case),
        }
    }

    fn sheet(&self, case: &Case, steps: &[Step]) -> Flow {
        let mut flow = Flow::sheet(SHEET_WIDTH);
        flow.heading(&format!("{}: {}", self.scheme.name, case.title()), 20.0);
        self.set_frame(&mut flow, case, case.finding.step);
        flow.space(14.0);
        let (mut left, mut right) = (Flow::sheet(820.0), Flow::sheet(SHEET_WIDTH - 850.0));
        left.heading("Key frames", 14.0);
        self.set_multiples(
            &mut left,
            case,
            &if steps.is_empty() {
                case.key_frames(KEY_FRAMES + 1)
            } else {
                steps.to_vec()
            },
        );
        let mut blocks = vec![
            Block::Subheading("Interpretation".into()),
            Block::Table(four_rows(&case.finding)),
        ];
        if let Some(cause) = case.finding.cause {
            let lines = gap_lines(&self.scheme, cause);
            let rows = lines.iter().map(|line| {
                vec![
                    Cell::muted(line.column),
                    marked_cell(&line.entry),
                    marked_cell(&line.held_by),
                ]
            });
            let columns = vec![
                ("Column", 1.0),
                ("Entry", 1.3),
                ("Held by tracks occupied", 1.65),
            ];
            blocks.push(Block::Subheading(format!(
                "Control table, route {}",
                self.scheme.routes[cause.route].name
            )));
            blocks.push(Block::Table(Table {
                columns,
                rows: rows.collect(),
            }));
        }
        blocks.extend(self.note_blocks(case));
        self.set(&mut right, blocks);
        flow.across(vec![(0.0, left.finish()), (850.0, right.finish())]);
        flow
    }

    fn set_legend(&self, flow: &mut Flow, frames: &[&Frame], mut remarks: Vec<String>) {
        flow.space(4.0);
        flow.scene(legend(&Legend::needed(&self.scheme, frames), flow.width));
        remarks.push(origin_words(self.plan.origin).into());
        flow.text(
            &(remarks.join(". ") + "."),
            11.0,
            Weight::Regular,
            Ink::Muted,
        );
    }

    fn set_view(&self, flow: &mut Flow, case: &Case, step: Step, view: &View) {
        let frame = case.replay.frame(step);
        let caption = format!(
            "Step {} of {}: {}",
            step + 1,
            case.replay.len(),
            case.headline(&frame)
        );
        flow.text(
            &caption,
            13.5,
            Weight::Regular,
            if frame.faults.is_empty() {
                Ink::Text
            } else {
                Ink::Fault
            },
        );
        flow.space(6.0);
        flow.across(vec![(
            (flow.width - view.picture.width()).max(0.0) / 2.0,
            self.draw(case, &frame, view),
        )]);
        let halo = (!case.marked().is_empty()).then_some("A halo marks what the property names");
        let lasting = halo
            .into_iter()
            .chain(case.aspects_remark())
            .map(Into::into);
        self.set_legend(
            flow,
            &[&frame],
            Case::remarks(&frame).chain(lasting).collect(),
        );
    }

    /// The whole plan where it is legible at this width; otherwise the area of the step, and where that lies.
    pub(super) fn set_frame(&self, flow: &mut Flow, case: &Case, step: Step) {
        let room = Rect::new(0.0, 0.0, flow.width, (flow.height * 0.6).min(560.0));
        let scale = View::fit(self.whole(), room, FULL_SCALE * 1.15).scale;
        if scale >= View::LEGIBLE {
            return self.set_view(flow, case, step, &View::of(self.whole(), scale));
        }
        let room = Rect::new(
            0.0,
            0.0,
            room.width(),
            room.height().min(self.whole().height() * View::LEGIBLE),
        );
        let view = Crop::new(case, &self.plan, &[step]).view(
            case,
            &self.plan,
            step,
            room,
            View::LEGIBLE..=View::LEGIBLE,
        );
        self.set_view(flow, case, step, &view);
        flow.space(6.0);
        flow.scene(self.locator(&[view.area()], Rect::new(0.0, 0.0, flow.width, 70.0)));
    }

    /// The plan in miniature, with numbered areas picked out.
    fn locator(&self, areas: &[Rect], room: Rect) -> Scene {
        let view = View::of(self.whole(), View::fit(self.whole(), room, 12.0).scale);
        let mut scene = Scene::new(view.picture);
        let in_picture = |area: &Rect| {
            let corners = [area.min, area.max].map(|corner| view.picture_from_plan(corner));
            Rect::around(corners.map(|at| {
                point(
                    at.x.clamp(0.0, view.picture.max.x),
                    at.y.clamp(0.0, view.picture.max.y),
                )
            }))
        };
        areas.iter().for_each(|area| {
            scene.add(
                Ink::Chosen,
                Figure::Box {
                    rect: in_picture(area),
                    radius: 3.0,
                },
            )
        });
        scene.place(self.subject().draw(&view), point(0.0, 0.0));
        scene
    }

    /// All of the plan at a legible scale, in as many overlapping parts as that takes.
    pub(super) fn set_layout(&self, flow: &mut Flow) {
        const OVERLAP: f64 = 1.5;
        let (whole, room) = (
            self.whole(),
            Rect::new(0.0, 0.0, flow.width, flow.height - 150.0),
        );
        let scale = View::fit(whole, room, FULL_SCALE * 1.15)
            .scale
            .max(View::LEGIBLE);
        let (width, height) = (
            (room.width() / scale).min(whole.width()),
            (room.height() / scale).min(whole.height()),
        );
        let starts = |first: f64, total: f64, part: f64| {
            let steps = ((total - part - 1e-6) / (part - OVERLAP).max(1.0))
                .ceil()
                .max(0.0);
            (0..=steps as usize)
                .map(move |index| first + (total - part) * index as f64 / steps.max(1.0))
        };
        let areas = starts(whole.min.y, whole.height(), height).flat_map(|top| {
            starts(whole.min.x, whole.width(), width)
                .map(move |left| Rect::new(left, top, width, height))
        });
        let parts = areas.map(|area| (area, self.subject().draw(&View::of(area, scale))));
        let parts: Vec<_> = parts
            .filter(|(_, scene)| !scene.shapes.is_empty())
            .collect();
        let count = parts.len();
        flow.need(
            parts
                .first()
                .map_or(0.0, |(_, scene)| scene.bounds.height())
                + if count > 1 { 148.0 } else { 100.0 },
        );
        flow.heading("Track plan", 14.0);
        self.set_legend(flow, &[], Vec::new());
        for (index, (area, scene)) in parts.into_iter().enumerate() {
            flow.space(10.0);
            if count > 1 {
                flow.need(scene.bounds.height() + 48.0);
                let mut caption = Flow::sheet(110.0);
                caption.text(
                    &format!("Part {} of {count}", index + 1),
                    12.5,
                    Weight::Bold,
                    Ink::Text,
                );
                flow.across(vec![
                    (0.0, caption.finish()),
                    (
                        110.0,
                        self.locator(&[area], Rect::new(0.0, 0.0, flow.width - 110.0, 44.0)),
                    ),
                ]);
            }
            flow.scene(scene);
        }
    }

    pub(super) fn set_multiples(&self, flow: &mut Flow, case: &Case, steps: &[Step]) {
        let columns = (flow.width / 265.0).floor().max(1.0);
        let width = (flow.width + CARD_GAP) / columns - CARD_GAP;
        let crop = Crop::new(case, &self.plan, steps);
        for row in steps.chunks(columns as usize) {
            let cards = row.iter().map(|&step| self.card(case, crop, step, width));
            flow.across(
                cards
                    .enumerate()
                    .map(|(index, card)| (index as f64 * (width + CARD_GAP), card))
                    .collect(),
            );
            flow.space(CARD_GAP);
        }
    }

    /// One small multiple.
    pub(super) fn card(&self, case: &Case, crop: Crop, step: Step, width: f64) -> Scene {
        let height = (self.whole().height() * 42.0).clamp(90.0, 170.0);
        let (rect, frame) = (
            Rect::new(0.0, 0.0, width, height + CARD_CAPTION + 6.0),
            case.replay.frame(step),
        );
        let mut card = Scene::new(rect);
        match Ink::of_event(case.replay.top_event(step)) {
            ink @ (Ink::Fault | Ink::Caution) => outline(&mut card, rect, ink, 2.0),
            _ => outline(&mut card, rect, Ink::Rule, 1.0),
        }
        let caption = format!("{} · {}", step + 1, capitalised(&case.replay.summary(step)));
        let caption = font::elide(&caption, 11.5, Weight::Regular, width - 20.0);
        card.add(
            Ink::Text,
            Figure::Text(Text::new(
                caption,
                point(10.0, 15.0),
                11.5,
                Weight::Regular,
                Align::Left,
            )),
        );
        let view = crop.view(
            case,
            &self.plan,
            step,
            Rect::new(8.0, CARD_CAPTION, width - 16.0, height),
            32.0..=56.0,
        );
        card.place(self.draw(case, &frame, &view), point(0.0, 0.0));
        card
    }
}
