//! The violations at a step. `interlocking` says what each check forbids; this file finds which of
//! that the trace establishes, and puts it in words.

use super::Replay;
use super::facts::{AnnouncedFault, ThingState, Whereabouts};
use super::frame::{Fault, FaultKind, PointsState, Step, TrainIndex};
use super::phrases::{sentence, train_label};
use crate::interlocking::{Check, Hazard, Meeting};
use crate::scheme::{CircuitId, Lie, RouteId, Thing, UnitId};
use crate::trace::Failure;

/// A train that is on the layout.
#[derive(Clone, Copy)]
struct Occupant {
    train: TrainIndex,
    circuit: CircuitId,
    whereabouts: Whereabouts,
}

/// What a trace establishes about two trains in one circuit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Encounter {
    Meet(Meeting),
    /// One is behind the other, with a signal between.
    Apart,
    Unknown,
}

impl Replay {
    /// The violations of the trace's own property, and the faults that it announces.
    pub(super) fn faults(&self, step: Step) -> Vec<Fault> {
        let announced = &self.facts.announced;
        if let Ok(index) = announced.binary_search_by_key(&step, |fault| fault.step) {
            return vec![self.announced_fault(announced[index])];
        }

        // A check that the user chose is made in every step, whatever the property says.
        if let Some(check) = self.check()
            && self.claim.is_check_chosen
        {
            return self.violations(check, step);
        }
        if self.claim.step != Some(step) {
            return Vec::new();
        }

        if let Some(check) = self.check() {
            let violations = self.violations(check, step);
            if !violations.is_empty() {
                return violations;
            }
        }
        vec![self.property_fault(step)]
    }

    /// What a check would find at a step, whatever the trace's own property is: at most one fault a
    /// train.
    pub fn violations(&self, check: Check, step: Step) -> Vec<Fault> {
        let occupants = self.occupants(step);

        let mut faults = Vec::new();
        for (index, occupant) in occupants.iter().enumerate() {
            // Looking only at earlier trains tells each collision once.
            let earlier = &occupants[..index];
            let mut hazards = self.hazards(check, occupant).into_iter();
            let fault = hazards.find_map(|hazard| match hazard {
                Hazard::WrongLie { points, needed } => {
                    self.derailment(occupant, points, needed, step)
                }
                Hazard::OpposingRoute(route) => self.opposition(occupant, route, step),
                Hazard::OtherTrain(how) => {
                    self.collision(earlier, occupant, |it| it == Encounter::Meet(how))
                }
            });
            faults.extend(fault);
        }
        faults
    }

    fn occupants(&self, step: Step) -> Vec<Occupant> {
        let occupant = |train| {
            let whereabouts = self.facts.whereabouts(train, step);
            Some(Occupant {
                train,
                circuit: whereabouts.circuit()?,
                whereabouts,
            })
        };
        (0..self.facts.journeys.len())
            .filter_map(occupant)
            .collect()
    }

    /// A train's hazards. Where its direction is unknown, only those of both directions count.
    fn hazards(&self, check: Check, occupant: &Occupant) -> Vec<Hazard> {
        let way = self.facts.way(occupant.whereabouts);
        let mut hazards = check.hazards(&self.scheme, &self.departures, &way.passages);

        if !way.direction_known {
            let back: Vec<_> = way.passages.iter().rev().map(|it| it.reversed()).collect();
            let hazards_back = check.hazards(&self.scheme, &self.departures, &back);
            hazards.retain(|hazard| hazards_back.contains(hazard));
        }

        hazards
    }

    /// A fault whose sentence has the train as its subject.
    fn train_fault(&self, kind: FaultKind, occupant: &Occupant, predicate: &str) -> Fault {
        let subject = train_label(&self.facts.train_names[occupant.train]);
        Fault {
            circuit: Some(occupant.circuit),
            trains: vec![occupant.train],
            ..unplaced(kind, sentence(format!("{subject} {predicate}")))
        }
    }

    fn derailment(
        &self,
        occupant: &Occupant,
        points: UnitId,
        needed: Lie,
        step: Step,
    ) -> Option<Fault> {
        let state = match self.facts.state(Thing::Points(points), step).points() {
            PointsState::Lying(lie) if lie != needed => format!("lie {}", lie.word()),
            PointsState::Moving => "are moving".to_owned(),
            PointsState::Lying(_) | PointsState::Unknown => return None,
        };

        let name = &self.scheme.units[points].name;
        let needed = needed.word();
        let predicate = format!("is on points {name}, which {state} but must lie {needed} for it");
        Some(Fault {
            points: Some(points),
            ..self.train_fault(FaultKind::Derailment, occupant, &predicate)
        })
    }

    fn opposition(&self, occupant: &Occupant, route: RouteId, step: Step) -> Option<Fault> {
        if self.facts.state(Thing::Route(route), step) != ThingState::On {
            return None;
        }

        let circuit = &self.scheme.circuits[occupant.circuit].name;
        let name = &self.scheme.routes[route].name;
        let predicate = format!("is on {circuit} while the opposing route {name} is set");
        Some(Fault {
            route: Some(route),
            ..self.train_fault(FaultKind::OpposingRoute, occupant, &predicate)
        })
    }

    /// A train's collision with the first of some others that is in its circuit, in an encounter
    /// that `counts`.
    fn collision(
        &self,
        others: &[Occupant],
        second: &Occupant,
        counts: impl Fn(Encounter) -> bool,
    ) -> Option<Fault> {
        let (first, encounter) = others
            .iter()
            .filter(|other| other.circuit == second.circuit)
            .map(|other| (other, self.encounter(other.whereabouts, second.whereabouts)))
            .find(|&(_, encounter)| counts(encounter))?;

        let how = match encounter {
            Encounter::Meet(Meeting::SamePath) => ", one running into the back of the other",
            Encounter::Meet(Meeting::DifferentPaths) => ", on different paths",
            Encounter::Apart | Encounter::Unknown => "",
        };
        let other = train_label(&self.facts.train_names[second.train]);
        let circuit = &self.scheme.circuits[first.circuit].name;
        let predicate = format!("and {other} are both on {circuit}{how}");
        Some(Fault {
            trains: vec![first.train, second.train],
            ..self.train_fault(FaultKind::Collision, first, &predicate)
        })
    }

    /// The first two trains that share a circuit, on whatever paths.
    fn any_collision(&self, occupants: &[Occupant]) -> Option<Fault> {
        let mut seconds = occupants.iter().enumerate();
        seconds.find_map(|(index, second)| self.collision(&occupants[..index], second, |_| true))
    }

    fn encounter(&self, one: Whereabouts, other: Whereabouts) -> Encounter {
        let own = self.facts.way(one);
        let theirs = self.facts.way(other);
        let are_directions_known = own.direction_known && theirs.direction_known;
        let by_layout = || match Meeting::of(&self.scheme, &own.passages, &theirs.passages) {
            Some(how) => Encounter::Meet(how),
            None => Encounter::Apart,
        };

        if !self.facts.has_segments {
            return if are_directions_known {
                by_layout()
            } else {
                Encounter::Unknown
            };
        }
        if one.position == other.position {
            return Encounter::Meet(Meeting::SamePath);
        }

        // The trace puts the trains on two segments of one circuit, which in its own model is a
        // collision on different paths. That stands unless the layout establishes something else.
        let are_two_ways =
            one.way != other.way && !own.passages.is_empty() && !theirs.passages.is_empty();
        match are_two_ways.then(by_layout) {
            Some(Encounter::Apart) if are_directions_known => Encounter::Apart,
            Some(Encounter::Meet(how)) => Encounter::Meet(how),
            _ => Encounter::Meet(Meeting::DifferentPaths),
        }
    }

    /// Places a fault event as far as the frame allows.
    fn announced_fault(&self, announced: AnnouncedFault) -> Fault {
        let kind = announced.kind;
        let not_shown = |noun: &str| {
            let text = format!("The trace reports {noun}, but does not show where");
            unplaced(kind, text)
        };

        // The train that moved last is the likeliest culprit, so it comes first.
        let mut occupants = self.occupants(announced.step);
        occupants.sort_by_key(|occupant| Some(occupant.train) != announced.train);

        let (verb, noun) = match kind {
            FaultKind::Collision => {
                let collision = self.any_collision(&occupants);
                return collision.unwrap_or_else(|| not_shown("a collision"));
            }
            FaultKind::RunThrough => ("runs through", "a run-through"),
            _ => ("derails at", "a derailment"),
        };
        let Some((occupant, points)) = self.points_at_fault(&occupants, announced) else {
            return not_shown(noun);
        };

        let predicate = format!("{verb} points {}", self.scheme.units[points].name);
        Fault {
            points: Some(points),
            ..self.train_fault(kind, occupant, &predicate)
        }
    }

    /// Points that lie wrong under a train, or else the only points under the one that moved last.
    fn points_at_fault<'a>(
        &self,
        occupants: &'a [Occupant],
        announced: AnnouncedFault,
    ) -> Option<(&'a Occupant, UnitId)> {
        let derailments = self.violations(Check::Derail, announced.step);
        for occupant in occupants {
            if let Some(fault) = derailments.iter().find(|it| it.trains == [occupant.train]) {
                return Some((occupant, fault.points?));
            }
        }

        let moved_last = occupants
            .iter()
            .find(|occupant| Some(occupant.train) == announced.train)?;
        let mut under_it = self.scheme.circuits[moved_last.circuit].units.clone();
        under_it.retain(|&unit| self.scheme.units[unit].kind.has_lie());
        match under_it[..] {
            [points] => Some((moved_last, points)),
            _ => None,
        }
    }

    /// The failure of a property that is none of the checks.
    fn property_fault(&self, step: Step) -> Fault {
        let fails_in_one_state = matches!(self.claim.failure, Some(Failure::At(_)));
        if fails_in_one_state
            && self.claim.compares_trains
            && let Some(collision) = self.any_collision(&self.occupants(step))
        {
            return collision;
        }

        let text = if fails_in_one_state {
            "The property is false in this state".to_owned()
        } else if let Some(start) = self.trace.loop_starts.first() {
            let start = start + 1;
            format!("The property fails on the whole run, which loops from here to step {start}")
        } else {
            "The property fails on the whole run, which ends here".to_owned()
        };
        unplaced(FaultKind::Property, text)
    }
}

/// A fault that is tied to nothing on the plan.
fn unplaced(kind: FaultKind, text: String) -> Fault {
    Fault {
        kind,
        circuit: None,
        points: None,
        trains: Vec::new(),
        route: None,
        text,
    }
}
