//! Lines joined up into stretches, each running from one junction or end to the next.

use super::{Line, LineEnd, Mark, MarkKind, Network};
use crate::geometry::Point;
use crate::scheme::Leg;

/// Mileages further apart than this, in metres, at one place are not on one scale.
const MILEAGE_GAP: f64 = 60.0;

/// What a stretch runs up to.
#[derive(Clone, Copy, PartialEq)]
pub enum Terminal {
    /// A leg of the junction with this index.
    Leg(usize, Leg),
    End,
    /// Its own other end.
    Ring,
}

impl Terminal {
    pub fn junction(self) -> Option<usize> {
        if let Self::Leg(junction, _) = self {
            Some(junction)
        } else {
            None
        }
    }
}

/// Plain track with no junction in it.
pub struct Stretch<'a> {
    pub terminals: [Terminal; 2],
    pub length: f64,
    spans: Vec<Span<'a>>,
}

/// One line of a stretch.
struct Span<'a> {
    line: &'a Line,
    start: f64,
    reversed: bool,
}

/// Every line of the network, in exactly one stretch.
pub fn of(network: &Network) -> Vec<Stretch<'_>> {
    let mut onward = vec![None; network.lines.len() * 2];
    for &[a, b] in &network.links {
        (onward[a.index()], onward[b.index()]) = (Some(b), Some(a));
    }
    let mut terminals: Vec<_> = onward
        .iter()
        .map(|link| {
            if link.is_some() {
                Terminal::Ring
            } else {
                Terminal::End
            }
        })
        .collect();
    for (index, junction) in network.junctions.iter().enumerate() {
        for (leg, end) in junction.legs.iter().enumerate() {
            terminals[end.index()] = Terminal::Leg(index, leg);
        }
    }
    let ends = |finish| (0..network.lines.len()).map(move |line| LineEnd { line, finish });
    // Whatever no walk from a junction or an end reaches is a ring.
    let starts = ends(false)
        .chain(ends(true))
        .filter(|end| onward[end.index()].is_none())
        .chain(ends(false));
    let mut walked = vec![false; network.lines.len()];
    let mut stretches = Vec::new();
    for first in starts {
        let mut stretch = Stretch {
            terminals: [terminals[first.index()]; 2],
            length: 0.0,
            spans: Vec::new(),
        };
        let mut next = Some(first);
        while let Some(entry) = next.filter(|entry| !walked[entry.line]) {
            walked[entry.line] = true;
            let line = &network.lines[entry.line];
            stretch.spans.push(Span {
                line,
                start: stretch.length,
                reversed: entry.finish,
            });
            stretch.length += line.length;
            stretch.terminals[1] = terminals[entry.opposite().index()];
            next = onward[entry.opposite().index()];
        }
        stretches.extend((!stretch.spans.is_empty()).then_some(stretch));
    }
    stretches
}

/// Whether the mileages run on from line to line. Some tools start every track at nought.
pub fn mileage_is_continuous(network: &Network) -> bool {
    let at = |end: &LineEnd| {
        network.lines[end.line]
            .mileage
            .map(|ends| ends[usize::from(end.finish)])
    };
    let meetings = network
        .links
        .iter()
        .map(|link| &link[..])
        .chain(network.junctions.iter().map(|j| &j.legs[..]));
    let pairs = meetings.flat_map(|ends| ends.windows(2));
    let gaps: Vec<_> = pairs
        .filter_map(|pair| Some((at(&pair[0])? - at(&pair[1])?).abs()))
        .collect();
    gaps.iter().filter(|&&gap| gap > MILEAGE_GAP).count() * 10 <= gaps.len()
}

impl<'a> Stretch<'a> {
    /// Each mark with its distance along the stretch, and its kind as seen in the stretch's direction.
    pub fn marks(&self) -> impl Iterator<Item = (f64, MarkKind, &'a Mark)> {
        self.spans.iter().flat_map(|span| {
            span.line.marks.iter().map(|mark| {
                let at = mark.at.clamp(0.0, span.line.length);
                let kind = match mark.kind {
                    MarkKind::Signal { kind, forwards } => MarkKind::Signal {
                        kind,
                        forwards: forwards != span.reversed,
                    },
                    other => other,
                };
                (
                    span.start
                        + if span.reversed {
                            span.line.length - at
                        } else {
                            at
                        },
                    kind,
                    mark,
                )
            })
        })
    }

    fn span_at(&self, at: f64) -> &Span<'a> {
        &self.spans[self
            .spans
            .partition_point(|span| span.start <= at)
            .saturating_sub(1)]
    }

    pub fn name_at(&self, at: f64) -> Option<&'a str> {
        self.span_at(at).line.name.as_deref()
    }

    pub fn mileage_at(&self, at: f64) -> Option<f64> {
        let span = self.span_at(at);
        let [start, finish] = span.line.mileage?;
        let share = ((at - span.start) / span.line.length.max(f64::EPSILON)).clamp(0.0, 1.0);
        Some(start + (finish - start) * if span.reversed { 1.0 - share } else { share })
    }

    /// The file's drawing of it; `None` if a line with any length has none.
    pub fn course(&self) -> Option<Vec<Point>> {
        let mut course = Vec::new();
        for span in &self.spans {
            if span.line.course.is_empty() && span.line.length > 0.0 {
                return None;
            }
            let from = course.len();
            course.extend(&span.line.course);
            if span.reversed {
                course[from..].reverse();
            }
        }
        Some(course)
    }
}
