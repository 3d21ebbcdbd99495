//! The markers that sit on a line: trains, and the badges of faults and contradictions.

use super::part::SymbolPart;
use crate::font::{self, Weight};
use crate::geometry::{Point, Rect};
use crate::scene::colour::Ink;
use crate::scene::figure::{Align, Figure, Text};
use crate::scene::shape::Layer;

// These are multiples of a marker's height.
const TRAIN_TEXT_SIZE: f64 = 0.66;
const TRAIN_PADDING: f64 = 0.85;
const SHORTEST_TRAIN: f64 = 1.5;
const NOSE_LENGTH: f64 = 0.42;
const TRAIN_EDGE_WIDTH: f64 = 0.08;
const BADGE_RADIUS: f64 = 0.55;
const BADGE_EDGE_RADIUS: f64 = 0.64;
const BADGE_TEXT_SIZE: f64 = 0.85;

/// A marker in its place: a coloured body, with an edge of paper that parts it from the line.
pub struct MarkerSymbol {
    edge: Figure,
    body: Figure,
    ink: Ink,
    text: Option<Text>,
}

impl MarkerSymbol {
    pub fn body_bounds(&self) -> Rect {
        self.body.bounds()
    }

    pub fn into_parts(self) -> Vec<SymbolPart> {
        let mut parts = vec![
            SymbolPart::new(Layer::MarkerEdge, Ink::Paper, self.edge),
            SymbolPart::new(Layer::Marker, self.ink, self.body),
        ];
        if let Some(text) = self.text {
            let figure = Figure::Text(text);
            parts.push(SymbolPart::new(Layer::MarkerText, Ink::OnColour, figure));
        }
        parts
    }
}

/// A disc with a sign on it.
#[derive(Clone, Copy)]
pub enum Badge {
    Fault,
    Contradiction,
}

impl Badge {
    /// Its diameter among markers of this height.
    pub fn length(height: f64) -> f64 {
        height * BADGE_RADIUS * 2.0
    }

    pub fn at(self, centre: Point, height: f64) -> MarkerSymbol {
        let (ink, sign) = match self {
            Self::Fault => (Ink::Fault, "!"),
            Self::Contradiction => (Ink::Caution, "?"),
        };
        let sign = Text::new(sign, centre, height * BADGE_TEXT_SIZE)
            .in_weight(Weight::Bold)
            .aligned(Align::Centre);

        MarkerSymbol {
            edge: Figure::disc(centre, height * BADGE_EDGE_RADIUS),
            body: Figure::disc(centre, height * BADGE_RADIUS),
            ink,
            text: Some(sign),
        }
    }
}

/// A block that lies along the line, with a train's name on it.
pub struct TrainMarker {
    /// May be empty.
    pub name: String,
    pub height: f64,
    pub along: Point,
    /// Whether it has a nose, pointing `along`.
    pub pointed: bool,
}

impl TrainMarker {
    pub fn length(&self) -> f64 {
        let name_width = font::width(&self.name, self.text_size(), Weight::Bold);
        (name_width + self.height * TRAIN_PADDING).max(self.height * SHORTEST_TRAIN)
    }

    pub fn at(&self, centre: Point) -> MarkerSymbol {
        MarkerSymbol {
            edge: self.outline(centre, self.height * TRAIN_EDGE_WIDTH),
            body: self.outline(centre, 0.0),
            ink: Ink::Occupied,
            text: (!self.name.is_empty()).then(|| self.name_text(centre)),
        }
    }

    fn text_size(&self) -> f64 {
        self.height * TRAIN_TEXT_SIZE
    }

    fn nose_length(&self) -> f64 {
        if self.pointed {
            self.height * NOSE_LENGTH
        } else {
            0.0
        }
    }

    /// The marker's shape, grown by `margin` pixels all round.
    fn outline(&self, centre: Point, margin: f64) -> Figure {
        let to_end = self.along * (self.length() / 2.0 + margin);
        let to_side = self.along.left() * (self.height / 2.0 + margin);
        let back = centre - to_end;
        let front = centre + to_end;
        let shoulder = front - self.along * self.nose_length();

        let mut corners = vec![back + to_side, shoulder + to_side];
        if self.pointed {
            // The tip reaches further, to keep the margin even along the sloping sides.
            corners.push(front + self.along * (margin * 0.4));
        }
        corners.extend([shoulder - to_side, back - to_side]);
        Figure::Polygon(corners)
    }

    fn name_text(&self, centre: Point) -> Text {
        // The name must not be upside down on a train that runs leftwards.
        let leftwards = self.along.x < -1e-6;
        let reading = if leftwards { -self.along } else { self.along };

        // Set back from the nose, it looks centred on the body.
        let at = centre - self.along * (self.nose_length() * 0.35);
        Text::new(&self.name, at, self.text_size())
            .in_weight(Weight::Bold)
            .aligned(Align::Centre)
            .turned(reading.y.atan2(reading.x))
    }
}
