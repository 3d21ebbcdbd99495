//! The violations at a step.

use super::facts::{Announced, State, Stay};
use super::wording::sentence;
use super::{Fault, FaultKind, PointsState, Replay, Step, TrainIndex, train_label};
use crate::interlocking::Check;
use crate::scheme::{CircuitId, Passage, Thing};
use crate::trace::Failure;

/// A train that is on the layout.
#[derive(Clone, Copy)]
struct Standing {
    train: TrainIndex,
    circuit: CircuitId,
    stay: Stay,
}

impl Replay {
    /// The violations of the trace's own property, and the faults that it announces.
    pub(super) fn faults(&self, step: Step) -> Vec<Fault> {
        let announced = &self.facts.announced;
        if let Ok(index) = announced.binary_search_by_key(&step, |fault| fault.step) {
            return vec![self.announced_fault(announced[index])];
        }
        let fails_here = self.verdict.step == Some(step);
        let check = self
            .check()
            .filter(|_| fails_here || self.verdict.is_overridden);
        let faults = check.map_or_else(Vec::new, |check| self.violations(check, step));
        if faults.is_empty() && fails_here && !self.verdict.is_overridden {
            vec![self.property_fault(step)]
        } else {
            faults
        }
    }

    /// What a check would find at a step, whatever the trace's own property is.
    pub fn violations(&self, check: Check, step: Step) -> Vec<Fault> {
        let standing = self.standing(step);
        let each = standing.iter();
        match check {
            Check::Derail => each
                .filter_map(|train| self.derailment(train, step))
                .collect(),
            Check::Opplock => each
                .filter_map(|train| self.opposing_route(train, step))
                .collect(),
            Check::Diffpath => self.collisions(&standing, |same| same == Some(false)),
            Check::Samepath => self.collisions(&standing, |same| same == Some(true)),
        }
    }

    fn standing(&self, step: Step) -> Vec<Standing> {
        let stays = (0..self.facts.trains.len()).map(|train| (train, self.stay(train, step)));
        stays
            .filter_map(|(train, stay)| {
                Some(Standing {
                    train,
                    circuit: stay.place.circuit()?,
                    stay,
                })
            })
            .collect()
    }

    fn fault(&self, kind: FaultKind, on: &Standing, predicate: &str) -> Fault {
        let text = sentence(format!(
            "{} {predicate}",
            train_label(&self.facts.train_names[on.train])
        ));
        Fault {
            kind,
            circuit: Some(on.circuit),
            points: None,
            trains: vec![on.train],
            route: None,
            text,
        }
    }

    fn derailment(&self, on: &Standing, step: Step) -> Option<Fault> {
        self.way(on.stay).passages.iter().find_map(|&passage| {
            let needed = self.scheme.lie_for(passage)?;
            let state = match self.facts.state(Thing::Points(passage.unit), step).points() {
                PointsState::Lying(lie) if lie != needed => format!("lie {}", lie.word()),
                PointsState::Moving => "are moving".to_owned(),
                _ => return None,
            };
            let name = &self.scheme.units[passage.unit].name;
            let predicate = format!(
                "is on points {name}, which {state} but must lie {} for it",
                needed.word()
            );
            Some(Fault {
                points: Some(passage.unit),
                ..self.fault(FaultKind::Derailment, on, &predicate)
            })
        })
    }

    fn opposing_route(&self, on: &Standing, step: Step) -> Option<Fault> {
        let (scheme, way) = (&self.scheme, self.way(on.stay));
        let passages = way.passages.iter().filter(|_| way.direction_known);
        let opposing = passages.flat_map(|&passage| {
            let signals = scheme.joints[scheme.exit_joint(passage)].signals.iter();
            signals.filter(move |&&signal| scheme.signals[signal].into == Some(passage.unit))
        });
        let mut routes = opposing.flat_map(|&signal| &self.routes_from[signal]);
        let &route =
            routes.find(|&&route| self.facts.state(Thing::Route(route), step) == State::On)?;
        let (circuit, name) = (
            &scheme.circuits[on.circuit].name,
            &scheme.routes[route].name,
        );
        let predicate = format!("is on {circuit} while the opposing route {name} is set");
        Some(Fault {
            route: Some(route),
            ..self.fault(FaultKind::OpposingRoute, on, &predicate)
        })
    }

    /// Trains in one circuit; `counts` is told whether they are on one segment, if that is known.
    fn collisions(
        &self,
        standing: &[Standing],
        counts: impl Fn(Option<bool>) -> bool,
    ) -> Vec<Fault> {
        let collision = |(index, second): (usize, &Standing)| {
            let mut others = standing[..index]
                .iter()
                .filter(|first| first.circuit == second.circuit);
            let first =
                others.find(|first| counts(self.on_one_segment(first.stay, second.stay)))?;
            let how = match self.on_one_segment(first.stay, second.stay) {
                Some(true) => ", one running into the back of the other",
                Some(false) => ", on different paths",
                None => "",
            };
            let (other, circuit) = (
                &self.facts.train_names[second.train],
                &self.scheme.circuits[first.circuit].name,
            );
            let predicate = format!("and {} are both on {circuit}{how}", train_label(other));
            Some(Fault {
                trains: vec![first.train, second.train],
                ..self.fault(FaultKind::Collision, first, &predicate)
            })
        };
        standing.iter().enumerate().filter_map(collision).collect()
    }

    fn on_one_segment(&self, a: Stay, b: Stay) -> Option<bool> {
        if self.facts.has_segments {
            // A signal inside a circuit cuts one way into segments that may overlap.
            let (one, other) = (&self.way(a).passages, &self.way(b).passages);
            let overlaps = a.way != b.way
                && (Passage::runs_into(one, other) || Passage::runs_into(other, one));
            return Some(a.place == b.place || overlaps);
        }
        (self.way(a).direction_known && self.way(b).direction_known).then_some(a.way == b.way)
    }

    /// Places a fault event as far as the frame allows.
    fn announced_fault(&self, Announced { step, kind, train }: Announced) -> Fault {
        let mut standing = self.standing(step);
        standing.sort_by_key(|on| Some(on.train) != train);
        let (verb, noun) = match kind {
            FaultKind::Collision => {
                return self
                    .collisions(&standing, |_| true)
                    .into_iter()
                    .next()
                    .unwrap_or(unplaced(kind, "a collision"));
            }
            FaultKind::RunThrough => ("runs through", "a run-through"),
            _ => ("derails at", "a derailment"),
        };
        let against = standing
            .iter()
            .find_map(|on| Some((on, self.derailment(on, step)?.points?)));
        let last_moved = || {
            let on = standing.first().filter(|on| Some(on.train) == train)?;
            let mut points = self.scheme.circuits[on.circuit]
                .units
                .iter()
                .filter(|&&unit| self.scheme.units[unit].kind.has_lie());
            Some((on, *points.next().filter(|_| points.next().is_none())?))
        };
        let Some((on, points)) = against.or_else(last_moved) else {
            return unplaced(kind, noun);
        };
        let predicate = format!("{verb} points {}", self.scheme.units[points].name);
        Fault {
            points: Some(points),
            ..self.fault(kind, on, &predicate)
        }
    }

    fn property_fault(&self, step: Step) -> Fault {
        let text = match (self.verdict.failure, self.trace.loop_starts.first()) {
            (Some(Failure::At(_)), _) => "The property is false in this state".to_owned(),
            (_, Some(start)) => {
                format!(
                    "The property fails on the whole run, which loops from here to step {}",
                    start + 1
                )
            }
            (_, None) => "The property fails on the whole run, which ends here".to_owned(),
        };
        let is_about_trains =
            matches!(self.verdict.failure, Some(Failure::At(_))) && self.verdict.compares_trains;
        let collision = self
            .collisions(&self.standing(step), |_| is_about_trains)
            .into_iter()
            .next();
        collision.unwrap_or(Fault {
            text,
            ..unplaced(FaultKind::Property, "")
        })
    }
}

fn unplaced(kind: FaultKind, what: &str) -> Fault {
    let text = format!("The trace reports {what}, but does not show where");
    Fault {
        kind,
        circuit: None,
        points: None,
        trains: Vec::new(),
        route: None,
        text,
    }
}
