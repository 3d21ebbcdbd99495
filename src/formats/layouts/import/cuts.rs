//! Choosing where each stretch is cut into units.
//!
//! In a scheme, circuits change and signals stand only at joints. So there is a cut at each end of
//! the layout, detector and signal, and wherever else one is needed to bound a junction.

use super::ends::{EndPair, Extremity};
use super::network::{LineMark, MarkKind};
use super::notes::Notes;
use super::stretches::{PlainStretch, StretchMark, Terminal};
use crate::scheme::SignalKind;
use std::collections::BTreeMap;

/// Things this close, in metres, stand at one place.
const TOGETHER: f64 = 1.0;

/// Track of fewer metres than this is not worth a unit of its own, unless detectors bound it.
const NEAR: f64 = 10.0;

/// A signal stands up to this many metres before the detector that belongs to it.
const OVERRUN: f64 = 50.0;

/// A place on a stretch that will be a joint.
#[derive(Default)]
pub struct Cut<'a> {
    /// Metres from the stretch's start.
    pub at: f64,
    /// Whether the track circuit changes here.
    pub divides: bool,
    pub detectors: Vec<&'a LineMark>,
    pub signals: Vec<CutSignal<'a>>,
    /// The buffer stop or boundary that the file puts here.
    pub end: Option<&'a LineMark>,
}

impl Cut<'_> {
    fn bare(at: f64) -> Self {
        Self {
            at,
            ..Self::default()
        }
    }

    pub fn has_detector(&self) -> bool {
        !self.detectors.is_empty()
    }

    /// Whether a signal here can hold a train that runs towards this end of the stretch.
    fn protects(&self, extremity: Extremity) -> bool {
        let mut signals = self.signals.iter();
        signals.any(|signal| signal.can_stop_trains() && signal.towards == extremity)
    }

    /// Two main signals in a row keep the track between them, and so cannot share a cut.
    fn has_room_for(&self, signal: CutSignal) -> bool {
        let is_alike =
            |other: &CutSignal| other.kind == signal.kind && other.towards == signal.towards;
        signal.kind != SignalKind::Main || !self.signals.iter().any(is_alike)
    }
}

/// A signal at a cut.
#[derive(Clone, Copy)]
pub struct CutSignal<'a> {
    pub mark: &'a LineMark,
    pub kind: SignalKind,
    /// It governs the trains that run towards this end of the stretch.
    pub towards: Extremity,
}

impl CutSignal<'_> {
    pub fn can_stop_trains(&self) -> bool {
        self.kind != SignalKind::Distant
    }
}

/// The cuts of each stretch, in order. A junction reaches as far as the cut nearest to it.
pub fn place<'a>(
    stretches: &[PlainStretch<'a>],
    detected: &[bool],
    notes: &mut Notes,
) -> Vec<Vec<Cut<'a>>> {
    let mut all = Vec::new();

    for stretch in stretches {
        let mut cuts = cuts_at_marks(stretch, notes);
        for extremity in Extremity::BOTH {
            bound_junction(&mut cuts, stretch, extremity, detected);
        }
        if stretch.is_closed() {
            part_from_itself(&mut cuts, stretch);
        }
        all.push(cuts);
    }

    all
}

fn cuts_at_marks<'a>(stretch: &PlainStretch<'a>, notes: &mut Notes) -> Vec<Cut<'a>> {
    let mut cuts = CutsByPlace::default();

    let layout_ends = layout_ends(stretch);
    for &at in &layout_ends {
        cuts.found_or_new(None, at);
    }

    for placed in stretch.marks() {
        match placed.kind {
            MarkKind::Detector => cuts.add_detector(&placed),
            MarkKind::BufferStop | MarkKind::Boundary => cuts.add_end(&placed, &layout_ends, notes),
            MarkKind::Signal { .. } => {}
        }
    }

    // Signals come last, since each looks for a detector to stand at.
    for StretchMark { mark, at, kind } in stretch.marks() {
        if let MarkKind::Signal { kind, towards } = kind {
            let signal = CutSignal {
                mark,
                kind,
                towards,
            };
            cuts.add_signal(signal, at);
        }
    }

    cuts.by_millimetre.into_values().collect()
}

/// The places on a stretch at which the layout ends.
fn layout_ends(stretch: &PlainStretch) -> Vec<f64> {
    let mut places = Vec::new();
    if stretch.terminals.start == Terminal::End {
        places.push(0.0);
    }
    if stretch.terminals.finish == Terminal::End {
        // Even a stretch of no length has two ends.
        places.push(stretch.length.max(TOGETHER));
    }
    places
}

/// Sees that a junction at this end of a stretch has a cut to reach to.
fn bound_junction(
    cuts: &mut Vec<Cut>,
    stretch: &PlainStretch,
    extremity: Extremity,
    detected: &[bool],
) {
    let Some(junction) = stretch.terminals[extremity].junction() else {
        return;
    };
    let is_detected = detected[junction];

    // A junction does not swallow the whole of a siding.
    let only_cut_is_an_end =
        cuts.len() == 1 && stretch.terminals[extremity.opposite()] == Terminal::End;

    let (junction_at, nearest) = match extremity {
        Extremity::Start => (0.0, cuts.first_mut()),
        Extremity::Finish => (stretch.length, cuts.last_mut()),
    };
    if let Some(nearest) = nearest {
        let is_close = (nearest.at - junction_at).abs() < NEAR;
        let is_a_limit = is_detected || nearest.protects(extremity) || nearest.has_detector();
        if is_close || (is_a_limit && !only_cut_is_an_end) {
            // Points with no detection are a circuit of their own.
            nearest.divides |= !is_detected;
            return;
        }
    }

    // Two junctions in one circuit share the track between them.
    let at = if is_detected && cuts.is_empty() {
        stretch.length / 2.0
    } else {
        junction_at
    };
    let cut = Cut {
        divides: !is_detected,
        ..Cut::bare(at)
    };
    match extremity {
        Extremity::Start => cuts.insert(0, cut),
        Extremity::Finish => cuts.push(cut),
    }
}

/// No unit may meet itself, so a closed stretch needs two cuts.
fn part_from_itself(cuts: &mut Vec<Cut>, stretch: &PlainStretch) {
    if cuts.is_empty() {
        cuts.push(Cut::bare(0.0));
    }
    if let [only] = &cuts[..] {
        let half_way_on = (only.at + stretch.length) / 2.0;
        cuts.push(Cut::bare(half_way_on));
    }
}

/// The cuts of one stretch, which marks that stand near each other share.
#[derive(Default)]
struct CutsByPlace<'a> {
    by_millimetre: BTreeMap<i64, Cut<'a>>,
}

impl<'a> CutsByPlace<'a> {
    fn add_detector(&mut self, detector: &StretchMark<'a>) {
        let found = self.nearest(detector.at, EndPair::both(TOGETHER), |_| true);

        let cut = self.found_or_new(found, detector.at);
        cut.detectors.push(detector.mark);
        cut.divides = true;
    }

    /// A buffer stop or boundary names the nearest end of the layout, however far off that is.
    fn add_end(&mut self, end: &StretchMark<'a>, layout_ends: &[f64], notes: &mut Notes) {
        let is_buffer_stop = end.kind == MarkKind::BufferStop;
        let distance = |at: f64| (at - end.at).abs();
        let places = layout_ends.iter().copied();

        let Some(nearest) = places.min_by(|&a, &b| distance(a).total_cmp(&distance(b))) else {
            if is_buffer_stop {
                let message = "buffer stops on track that runs on were left out";
                notes.about(&end.mark.identity, message);
            }
            return;
        };

        let cut = self.found_or_new(None, nearest);
        if is_buffer_stop || cut.end.is_none() {
            cut.end = Some(end.mark);
        }
    }

    /// A signal goes to its detector, else to any cut near by, else to a cut of its own.
    fn add_signal(&mut self, signal: CutSignal<'a>, at: f64) {
        let mut detector_reach = EndPair::both(NEAR);
        detector_reach[signal.towards] = OVERRUN;

        let has_room = |cut: &Cut| cut.has_room_for(signal);
        let found = self
            .nearest(at, detector_reach, |cut| {
                cut.has_detector() && has_room(cut)
            })
            .or_else(|| self.nearest(at, EndPair::both(NEAR), has_room))
            .or_else(|| self.nearest(at, EndPair::both(TOGETHER), |_| true));

        let cut = self.found_or_new(found, at);
        cut.signals.push(signal);
        cut.divides |= signal.can_stop_trains();
    }

    /// The key of the nearest cut that `fits`, within `reach` metres of `at` towards each end.
    fn nearest(&self, at: f64, reach: EndPair<f64>, fits: impl Fn(&Cut) -> bool) -> Option<i64> {
        let within_reach = millimetres(at - reach.start)..=millimetres(at + reach.finish);

        self.by_millimetre
            .range(within_reach)
            .filter(|(_, cut)| fits(cut))
            .map(|(&key, _)| key)
            .min_by_key(|key| key.abs_diff(millimetres(at)))
    }

    /// The cut with the key that was `found`, or else the one at `at`, which is made if need be.
    fn found_or_new(&mut self, found: Option<i64>, at: f64) -> &mut Cut<'a> {
        let key = found.unwrap_or(millimetres(at));
        self.by_millimetre
            .entry(key)
            .or_insert_with(|| Cut::bare(at))
    }
}

fn millimetres(metres: f64) -> i64 {
    (metres * 1000.0) as i64
}
