//! Measuring along a `<track>`.
//!
//! A thing has a `pos` on its own track, and perhaps an `absPos`, which is the line's mileage. A
//! file may give only one of them, and either may start anywhere and fall as the track runs up.

use super::names::identity;
use crate::formats::layouts::import::{EndPair, Notes};
use crate::formats::xml::Element;

/// Metres of track after the last thing on it, where a track does not say how long it is.
const UNSTATED_LENGTH: f64 = 100.0;

/// A thing up to this many metres off the end of its track is there only by rounding.
const TOLERANCE: f64 = 1.0;

/// A track's `<trackBegin>` and `<trackEnd>`.
pub type TrackEndElements<'a> = EndPair<Option<&'a Element<'a>>>;

/// A track's positions and mileages at its two ends.
pub struct TrackExtent {
    position: EndPair<f64>,
    mileage: Option<EndPair<f64>>,
}

impl TrackExtent {
    pub fn new(track: &Element, ends: TrackEndElements) -> Self {
        let stated = ends.map(|end| end?.number("pos"));
        let mileage = ends.map(|end| end?.number("absPos")).complete();

        let start = stated.start.unwrap_or(0.0);
        let finish = match (stated.finish, mileage) {
            (Some(finish), _) => finish,
            (None, Some(mileage)) => start + mileage.rise().abs(),
            (None, None) => {
                let positions = track.descendants().filter_map(|thing| thing.number("pos"));
                positions.fold(start, f64::max) + UNSTATED_LENGTH
            }
        };

        Self {
            position: EndPair { start, finish },
            mileage,
        }
    }

    /// In metres.
    pub fn length(&self) -> f64 {
        self.position.rise().abs()
    }

    /// Metres up the track at which the file puts a thing, which may be off either end.
    pub fn stated_offset(&self, thing: &Element) -> Option<f64> {
        let offset_on = |scale: EndPair<f64>, at: f64| (at - scale.start) * scale.rise().signum();

        match thing.number("pos") {
            Some(position) => Some(offset_on(self.position, position)),
            None => Some(offset_on(self.mileage?, thing.number("absPos")?)),
        }
    }

    /// Metres up the track at which a thing is taken to stand.
    pub fn offset(&self, thing: &Element, notes: &mut Notes) -> f64 {
        let stated = self.stated_offset(thing);
        let offset = stated.unwrap_or(0.0).clamp(0.0, self.length());

        if stated.is_none_or(|stated| (stated - offset).abs() > TOLERANCE) {
            let message =
                "these have no position within their track, and were put at its nearest end";
            notes.about(&identity(thing), message);
        }
        offset
    }

    pub fn mileage_at(&self, offset: f64) -> Option<f64> {
        let mileage = self.mileage?;
        Some(mileage.start + mileage.rise() * offset / self.length().max(f64::EPSILON))
    }
}
