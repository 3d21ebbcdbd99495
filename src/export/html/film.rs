//! Many frames as one SVG.
//!
//! Each distinct shape is written once, with the steps at which it shows, so the size grows with
//! the changes rather than with the steps. `assets/report/report.js` shows and hides the shapes.

use crate::replay::Step;
use crate::scene::Layer;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Every distinct shape of a run of frames, in the order of first sight.
#[derive(Default)]
pub struct Film {
    shapes: Vec<FilmedShape>,
    index_of_markup: FxHashMap<String, usize>,
}

struct FilmedShape {
    layer: Layer,
    markup: String,
    /// The unbroken runs of steps at which it shows, in order.
    showings: Vec<Range<Step>>,
}

impl Film {
    /// Records that a shape shows at a step. Steps must come in order.
    pub fn show(&mut self, step: Step, layer: Layer, markup: String) {
        let index = self.find_or_add(layer, markup);
        let showings = &mut self.shapes[index].showings;

        match showings.last_mut() {
            Some(latest) if latest.end >= step => latest.end = step + 1,
            _ => showings.push(step..step + 1),
        }
    }

    /// A group for each shape, in the order of painting. `steps` are all that were recorded.
    pub fn into_groups(mut self, steps: &Range<Step>) -> String {
        self.shapes.sort_by_key(|shape| shape.layer);
        self.shapes.iter().map(|shape| shape.group(steps)).collect()
    }

    fn find_or_add(&mut self, layer: Layer, markup: String) -> usize {
        if let Some(&index) = self.index_of_markup.get(&markup) {
            return index;
        }

        let index = self.shapes.len();
        self.index_of_markup.insert(markup.clone(), index);
        self.shapes.push(FilmedShape {
            layer,
            markup,
            showings: Vec::new(),
        });
        index
    }
}

impl FilmedShape {
    fn group(&self, all_steps: &Range<Step>) -> String {
        let markup = &self.markup;
        if matches!(&self.showings[..], [only] if only == all_steps) {
            return format!("<g>{markup}</g>\n");
        }

        // The script reads the steps at which it appears and disappears in turn, counted from 1.
        let switches: Vec<_> = self
            .showings
            .iter()
            .map(|showing| format!("{} {}", showing.start + 1, showing.end + 1))
            .collect();
        format!("<g data-steps=\"{}\">{markup}</g>\n", switches.join(" "))
    }
}
