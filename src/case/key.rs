//! A reviewer's notes, and the key that ties each to its case.

use crate::binding::Binding;
use crate::formats::review::{CaseId, GapColumn, GapId, TrainPlace, ViolationId};
use crate::interlocking::Check;
use crate::replay::{Replay, Step, Train};
use crate::scheme::{Column, Lie, Scheme, TableElement, Thing};
use crate::verify::CounterExample;
use std::sync::Arc;

/// A bookmark on a step, with what the reviewer wrote there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub case: CaseId,
    pub step: Step,
    pub text: String,
}

/// Names a case, whatever the order, the wording and the display names of the faults.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CaseKey {
    id: CaseId,
    /// For a fault that the check has found, its check and sentence as version 1 joined them.
    sentence: Option<String>,
}

impl CaseKey {
    /// For the trace at this index of the trace file.
    pub fn of_trace(index: usize) -> Self {
        Self {
            id: CaseId::Trace(index + 1),
            sentence: None,
        }
    }

    /// For a counter-example that the check found in this scheme.
    pub fn of_fault(scheme: &Arc<Scheme>, fault: &CounterExample) -> Self {
        let finding = &fault.finding;
        let check = finding.check.map_or("check", Check::word);

        let id = match finding.cause {
            Some(cause) => CaseId::Gap(gap_id(scheme, check, cause)),
            None => CaseId::Violation(ViolationId {
                check: check.to_owned(),
                trains: trains_at_violation(scheme, fault),
            }),
        };
        let sentence = Some(format!("{check}: {}", finding.error));
        Self { id, sentence }
    }

    /// What a review file keeps of it.
    pub fn id(&self) -> &CaseId {
        &self.id
    }

    /// Whether a note or a review means this case. One from version 1 may have only its sentence.
    pub fn answers_to(&self, id: &CaseId) -> bool {
        match id {
            CaseId::Sentence(written) if self.sentence.as_ref() == Some(written) => true,
            _ => self.id == *id,
        }
    }
}

fn gap_id(scheme: &Scheme, check: &str, cause: TableElement) -> GapId {
    let id_of = |thing| scheme.name_of(thing).id.clone();
    GapId {
        check: check.to_owned(),
        route: id_of(Thing::Route(cause.route)),
        column: match cause.column {
            Column::Points(_, Lie::Normal) => GapColumn::PointsNormal,
            Column::Points(_, Lie::Reverse) => GapColumn::PointsReverse,
            Column::RoutesNormal(_) => GapColumn::RoutesNormal,
            Column::TracksClear(_) => GapColumn::TracksClear,
        },
        entry: id_of(cause.column.entry()),
        track: cause.track.map(Thing::Circuit).map(id_of),
    }
}

/// Taken from the trace, since which things a finding names is a matter of its wording.
fn trains_at_violation(scheme: &Arc<Scheme>, fault: &CounterExample) -> Vec<TrainPlace> {
    let CounterExample { trace, finding } = fault;
    let binding = Binding::default();
    let replay = Replay::new(scheme.clone(), trace.clone(), &binding, finding.check);
    let frame = replay.frame(finding.step);

    let id_of = |thing| scheme.name_of(thing).id.clone();
    let place_of = |train: &Train| TrainPlace {
        circuit: id_of(Thing::Circuit(train.circuit)),
        route: train.route.map(Thing::Route).map(id_of),
    };
    frame.trains.iter().map(place_of).collect()
}
