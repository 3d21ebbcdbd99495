//! Plan and frame to a flat list of shapes. The only place that knows colours and symbols.
//!
//! The window, the small multiples and every export draw a [`Scene`], in the picture's own pixels.

mod colour;
mod describe;
mod labels;
mod legend;
mod lines;
mod markers;
mod polyline;
mod room;
mod shape;
mod signals;
mod view;

pub use colour::{Ink, Theme};
pub use describe::full_name;
pub use legend::{Legend, legend};
pub use shape::{Align, Depicts, Figure, Layer, Scene, Shape, Text};
pub use view::View;

use crate::geometry::Point;
use crate::layout::Plan;
use crate::replay::Frame;
use crate::scheme::{Passage, Scheme, Thing};
use room::Room;

/// What to draw.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub scheme: &'a Scheme,
    pub plan: &'a Plan,
    /// `None` for the plan alone.
    pub frame: Option<&'a Frame>,
    /// Picked out with a halo.
    pub marked: &'a [Thing],
    /// Whether pinned units are shown as such.
    pub pins: bool,
}

impl<'a> Subject<'a> {
    /// The plan alone, with nothing picked out.
    pub fn plan(scheme: &'a Scheme, plan: &'a Plan) -> Self {
        Self {
            scheme,
            plan,
            frame: None,
            marked: &[],
            pins: false,
        }
    }

    /// The same plan in the state of a frame.
    pub fn at(self, frame: &'a Frame) -> Self {
        Self {
            frame: Some(frame),
            ..self
        }
    }

    /// The shapes of all that `view` shows.
    pub fn draw(self, view: &View) -> Scene {
        let mut drawer = Drawer {
            subject: self,
            view: *view,
            scene: Scene::new(view.picture),
            room: Room::new(view.picture),
        };
        drawer.lines();
        drawer.signals();
        drawer.markers();
        drawer.labels();
        drawer.scene.shapes.sort_by_key(|shape| shape.layer);
        drawer.scene
    }

    /// The line of a run of passages, in plan units.
    fn path(self, passages: &[Passage]) -> Vec<Point> {
        let legs = passages.iter().flat_map(|passage| {
            let legs = &self.plan.units[passage.unit].legs;
            legs[passage.from].iter().rev().chain(&legs[passage.to])
        });
        polyline::simplified(legs.copied())
    }
}

/// One drawing in the making; each file beside this one adds a kind of symbol.
struct Drawer<'a> {
    subject: Subject<'a>,
    view: View,
    scene: Scene,
    room: Room,
}

impl Drawer<'_> {
    fn add(&mut self, layer: Layer, ink: Ink, depicts: Depicts, figure: Figure) {
        self.scene.shapes.push(Shape {
            figure,
            ink,
            layer,
            depicts,
        });
    }

    fn in_picture(&self, path: &[Point]) -> Vec<Point> {
        path.iter()
            .map(|&at| self.view.picture_from_plan(at))
            .collect()
    }

    /// Adds the visible parts of a line given in the picture's pixels.
    fn line(&mut self, layer: Layer, ink: Ink, depicts: Depicts, points: Vec<Point>, width: f64) {
        for points in polyline::clipped(points, self.view.picture) {
            self.add(layer, ink, depicts, Figure::Line { points, width });
        }
    }
}
