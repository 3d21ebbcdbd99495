//! What it means for two trains to be in one track circuit.

use crate::scheme::{Passage, Scheme};
use rustc_hash::FxHashSet;

/// How two trains in one circuit collide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meeting {
    /// One runs into the back of the other.
    SamePath,
    /// Head-on or side-on.
    DifferentPaths,
}

impl Meeting {
    /// How trains on two ways through one circuit meet, if they do. Neither way may be empty.
    ///
    /// A signal inside a circuit cuts one line through it into several ways. Those count as one
    /// path where they overlap, and do not meet where the signal stands between them.
    pub fn of(scheme: &Scheme, one: &[Passage], other: &[Passage]) -> Option<Self> {
        if Passage::runs_into(one, other) || Passage::runs_into(other, one) {
            return Some(Self::SamePath);
        }

        let share_a_unit = one
            .iter()
            .any(|own| other.iter().any(|theirs| own.unit == theirs.unit));
        let is_one_behind_the_other =
            !share_a_unit && (leads_to(scheme, one, other) || leads_to(scheme, other, one));
        if is_one_behind_the_other {
            return None;
        }

        Some(Self::DifferentPaths)
    }
}

/// Whether a train can run on from `behind` to `ahead` without leaving the circuit.
fn leads_to(scheme: &Scheme, behind: &[Passage], ahead: &[Passage]) -> bool {
    let circuit = scheme.units[ahead[0].unit].circuit;

    let mut reached = FxHashSet::default();
    let mut open = vec![behind[behind.len() - 1]];
    while let Some(passage) = open.pop() {
        for next in scheme.passages_after(passage) {
            if scheme.units[next.unit].circuit != circuit {
                continue;
            }
            if reached.insert(next) {
                open.push(next);
            }
        }
    }

    reached.contains(&ahead[0])
}
