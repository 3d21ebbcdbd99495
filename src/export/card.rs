//! A key frame as a card: a caption over a small picture of where the step happens.

use super::captions::alarm_ink;
use super::pack::Pack;
use crate::case::{Case, Crop};
use crate::diagnostic::capitalised;
use crate::font::{self, Weight};
use crate::geometry::{Point, Rect, point};
use crate::replay::Step;
use crate::scene::{Figure, Ink, Scene, Text};
use std::ops::RangeInclusive;

// Lengths are in pixels.
/// On a page, cards are stretched from about this width to fill a row.
pub const CARD_WIDTH: f64 = 265.0;
const CORNER_RADIUS: f64 = 6.0;
const BORDER_WIDTH: f64 = 1.0;
const ALARM_BORDER_WIDTH: f64 = 2.0;

const CAPTION_HEIGHT: f64 = 26.0;
const CAPTION_START: Point = point(10.0, 15.0);
const CAPTION_SIZE: f64 = 11.5;

const SIDE_PADDING: f64 = 8.0;
const BOTTOM_PADDING: f64 = 6.0;
const LOWEST_PICTURE: f64 = 90.0;
const HIGHEST_PICTURE: f64 = 170.0;

/// Between those limits, the picture is as high as the whole plan is at this scale.
const TYPICAL_SCALE: f64 = 42.0;
/// The plan is cropped rather than drawn smaller than these scales allow.
const SCALES: RangeInclusive<f64> = 32.0..=56.0;

/// The card of one step. Cards that are to be compared share a `crop`.
pub fn draw_card(pack: &Pack, case: &Case, crop: Crop, step: Step, width: f64) -> Scene {
    let plan_height = pack.plan_area().height() * TYPICAL_SCALE;
    let picture_height = plan_height.clamp(LOWEST_PICTURE, HIGHEST_PICTURE);
    let height = picture_height + CAPTION_HEIGHT + BOTTOM_PADDING;
    let mut card = Scene::new(Rect::new(0.0, 0.0, width, height));

    match alarm_ink(case, step) {
        Some(ink) => add_border(&mut card, ink, ALARM_BORDER_WIDTH),
        None => add_border(&mut card, Ink::Rule, BORDER_WIDTH),
    }
    card.add(Ink::Text, Figure::Text(caption(case, step, width)));

    let picture_width = width - 2.0 * SIDE_PADDING;
    let picture = Rect::new(SIDE_PADDING, CAPTION_HEIGHT, picture_width, picture_height);
    let view = crop.view(case, &pack.plan, step, picture, SCALES);
    let frame = case.replay.frame(step);
    card.place(pack.draw_frame(case, &frame, &view), Point::default());

    card
}

/// Boxes are always filled, so a border is a box with a smaller one of paper on it.
fn add_border(card: &mut Scene, ink: Ink, width: f64) {
    let inside = card.bounds.grown(-width);
    card.add(ink, Figure::rounded_box(card.bounds, CORNER_RADIUS));
    card.add(
        Ink::Paper,
        Figure::rounded_box(inside, CORNER_RADIUS - width),
    );
}

fn caption(case: &Case, step: Step, card_width: f64) -> Text {
    let words = format!("{} · {}", step + 1, capitalised(&case.replay.summary(step)));
    let room = card_width - 2.0 * CAPTION_START.x;
    let fitted = font::elide(&words, CAPTION_SIZE, Weight::Regular, room);
    Text::new(fitted, CAPTION_START, CAPTION_SIZE)
}
