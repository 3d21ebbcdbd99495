//! Where a stretch is cut into units: at detectors, at signals, at ends, and beside points that have no detection.

use super::stretches::{Stretch, Terminal};
use super::{Mark, MarkKind, Network, Notes};
use crate::scheme::SignalKind;
use petgraph::unionfind::UnionFind;
use std::collections::BTreeMap;

/// Things this close, in metres, stand at one place.
const TOGETHER: f64 = 1.0;
/// Track shorter than this is not worth a unit of its own, unless detectors bound it.
const NEAR: f64 = 10.0;
/// A signal stands up to this far before the detector that belongs to it.
const OVERRUN: f64 = 50.0;
/// An area with more sets of points than this between its detectors is not one track circuit.
const MOST_POINTS: usize = 4;

/// A joint to be.
#[derive(Default)]
pub struct Cut<'a> {
    /// Metres along the stretch.
    pub at: f64,
    /// Whether the track circuit changes here.
    pub divides: bool,
    pub detectors: Vec<&'a Mark>,
    /// Each with its kind, and whether it governs trains in the stretch's direction.
    pub signals: Vec<(&'a Mark, SignalKind, bool)>,
    /// The buffer stop or boundary that the file puts here.
    pub end: Option<&'a Mark>,
}

/// For each junction, whether detectors enclose it in something like a track circuit.
pub fn detected_junctions(network: &Network, stretches: &[Stretch]) -> Vec<bool> {
    let count = network.junctions.len();
    let mut areas = UnionFind::<usize>::new(count);
    let mut beside_detectors = Vec::new();
    for stretch in stretches {
        let junctions = stretch.terminals.map(Terminal::junction);
        if stretch
            .marks()
            .any(|(_, kind, _)| kind == MarkKind::Detector)
        {
            beside_detectors.extend(junctions.into_iter().flatten());
        } else if let [Some(a), Some(b)] = junctions {
            areas.union(a, b);
        }
    }
    let areas = areas.into_labeling();
    let (mut sizes, mut bounded) = (vec![0; count], vec![false; count]);
    areas
        .iter()
        .zip(&network.junctions)
        .for_each(|(&area, junction)| sizes[area] += usize::from(junction.kind.has_lie()));
    beside_detectors
        .into_iter()
        .for_each(|junction| bounded[areas[junction]] = true);
    areas
        .iter()
        .map(|&area| bounded[area] && sizes[area] <= MOST_POINTS)
        .collect()
}

/// The cuts of a stretch, in order. A junction reaches as far as the cut nearest to it.
pub fn of<'a>(stretch: &Stretch<'a>, detected: &[bool], notes: &mut Notes) -> Vec<Cut<'a>> {
    let mut cuts = at_marks(stretch, notes);
    for side in [0, 1] {
        if let Some(junction) = stretch.terminals[side].junction() {
            bound_junction(&mut cuts, stretch, side, detected[junction]);
        }
    }
    // No unit may meet itself.
    let [first, last] = stretch.terminals;
    let closed = first == Terminal::Ring
        || first
            .junction()
            .is_some_and(|junction| last.junction() == Some(junction));
    while closed && cuts.len() < 2 {
        let at = cuts
            .last()
            .map_or(0.0, |cut| (cut.at + stretch.length) / 2.0);
        cuts.push(Cut {
            at,
            ..Cut::default()
        });
    }
    cuts
}

/// Cuts by their place in millimetres.
struct Places<'a>(BTreeMap<i64, Cut<'a>>);

impl<'a> Places<'a> {
    fn key(at: f64) -> i64 {
        (at * 1000.0) as i64
    }

    /// The cut nearest to `at` that `fits`, no further off than `reach` to either side.
    fn nearest(&self, at: f64, reach: [f64; 2], fits: impl Fn(&Cut) -> bool) -> Option<i64> {
        let near = self
            .0
            .range(Self::key(at - reach[0])..=Self::key(at + reach[1]))
            .filter(|(_, cut)| fits(cut));
        near.map(|(&key, _)| key)
            .min_by_key(|key| key.abs_diff(Self::key(at)))
    }

    fn cut(&mut self, found: Option<i64>, at: f64) -> &mut Cut<'a> {
        self.0
            .entry(found.unwrap_or(Self::key(at)))
            .or_insert_with(|| Cut {
                at,
                ..Cut::default()
            })
    }

    fn add_signal(&mut self, at: f64, signal: (&'a Mark, SignalKind, bool)) {
        let (_, kind, forwards) = signal;
        let reach = if forwards {
            [NEAR, OVERRUN]
        } else {
            [OVERRUN, NEAR]
        };
        // Two main signals in a row keep the track between them.
        let free = |cut: &Cut| {
            kind != SignalKind::Main || !cut.signals.iter().any(|s| (s.1, s.2) == (kind, forwards))
        };
        let found = (self.nearest(at, reach, |cut| !cut.detectors.is_empty() && free(cut)))
            .or_else(|| self.nearest(at, [NEAR; 2], free))
            .or_else(|| self.nearest(at, [TOGETHER; 2], |_| true));
        let cut = self.cut(found, at);
        cut.signals.push(signal);
        cut.divides |= kind != SignalKind::Distant;
    }
}

fn at_marks<'a>(stretch: &Stretch<'a>, notes: &mut Notes) -> Vec<Cut<'a>> {
    let mut places = Places(BTreeMap::new());
    // Even a stretch of no length has two ends.
    let sides = [0.0, stretch.length.max(TOGETHER)]
        .into_iter()
        .zip(stretch.terminals);
    let ends: Vec<_> = sides
        .filter(|&(_, terminal)| terminal == Terminal::End)
        .map(|(at, _)| at)
        .collect();
    for &at in &ends {
        places.cut(None, at);
    }
    for (at, kind, mark) in stretch.marks() {
        match kind {
            MarkKind::Detector => {
                let cut = places.cut(places.nearest(at, [TOGETHER; 2], |_| true), at);
                cut.detectors.push(mark);
                cut.divides = true;
            }
            MarkKind::End { buffer } => match ends
                .iter()
                .min_by(|a, b| (*a - at).abs().total_cmp(&(*b - at).abs()))
            {
                Some(&end) => {
                    let named = &mut places.cut(None, end).end;
                    *named = named.filter(|_| !buffer).or(Some(mark));
                }
                None if buffer => {
                    notes.add(
                        "buffer stops on track that runs on were left out",
                        &mark.identity,
                        mark.identity.line,
                    );
                }
                None => {}
            },
            MarkKind::Signal { .. } => {}
        }
    }
    for (at, kind, mark) in stretch.marks() {
        if let MarkKind::Signal { kind, forwards } = kind {
            places.add_signal(at, (mark, kind, forwards));
        }
    }
    places.0.into_values().collect()
}

/// Sees that the junction at one side of a stretch has a cut to reach to.
fn bound_junction(cuts: &mut Vec<Cut>, stretch: &Stretch, side: usize, detected: bool) {
    let place = if side == 0 { 0.0 } else { stretch.length };
    let only_the_end = cuts.len() == 1 && stretch.terminals[1 - side] == Terminal::End;
    if let Some(nearest) = if side == 0 {
        cuts.first_mut()
    } else {
        cuts.last_mut()
    } {
        let protects = nearest
            .signals
            .iter()
            .any(|&(_, kind, on)| kind != SignalKind::Distant && on == (side == 1));
        let bounds = detected || protects || !nearest.detectors.is_empty();
        if (nearest.at - place).abs() < NEAR || (bounds && !only_the_end) {
            nearest.divides |= !detected;
            return;
        }
    }
    let at = if detected && cuts.is_empty() {
        stretch.length / 2.0
    } else {
        place
    };
    cuts.insert(
        side * cuts.len(),
        Cut {
            at,
            divides: !detected,
            ..Cut::default()
        },
    );
}
