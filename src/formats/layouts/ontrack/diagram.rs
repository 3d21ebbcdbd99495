//! The `_diagram` file that OnTrack's editor keeps beside a model.
//!
//! It has a box for each unit and connector. The track is drawn through the boxes' centres.

use super::layout::OnTrackLayout;
use super::model::{XmiModel, XmiObject};
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::layouts::import::{Notes, track_shape};
use crate::formats::xml::{self, Element};
use crate::formats::{files, text};
use crate::geometry::{Point, point};
use crate::limits;
use crate::scheme::{DrawingSource, UnitKind, UnitShape};
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};

/// The width and height taken for a box that leaves its size to the editor.
const DEFAULT_BOX_SIZE: f64 = 40.0;

/// Gives the units their shapes, if there is a diagram and it places them all.
pub fn add_shapes(
    model: &XmiModel,
    model_path: &Path,
    layout: &mut OnTrackLayout,
    notes: &mut Notes,
) {
    let path = diagram_path(model_path);
    if !path.is_file() {
        return;
    }

    // The model is sound without its picture, so a fault in the diagram is only a warning.
    match read_shapes(model, &path, layout) {
        Ok(shapes) => {
            for (unit, shape) in layout.draft.units.iter_mut().zip(shapes) {
                unit.shape = Some(shape);
            }
            layout.draft.drawing = DrawingSource::Imported;
        }
        Err(errors) => {
            let cause = &errors.diagnostics()[0].message;
            let warning = Diagnostic::warning(format!("the diagram was not used: {cause}"));
            notes.push(warning.in_file(path.display()));
        }
    }
}

fn diagram_path(model_path: &Path) -> PathBuf {
    let mut path = model_path.as_os_str().to_owned();
    path.push("_diagram");
    path.into()
}

fn read_shapes(model: &XmiModel, path: &Path, layout: &OnTrackLayout) -> Result<Vec<UnitShape>> {
    let text = text::decode(files::read(path)?)?.value;
    let diagram = xml::parse(&text)?;

    let mut centres = FxHashMap::default();
    for node in diagram.children_named("children") {
        if let Some(object) = depicted(model, node)
            && let Some(centre) = box_centre(node)
        {
            centres.insert(object, centre);
        }
    }

    let incomplete = || Diagnostic::error("it does not place every unit and connector").into();
    unit_shapes(layout, &centres).ok_or_else(incomplete)
}

/// The file name in the reference is ignored, since the two files may have been renamed together.
fn depicted(model: &XmiModel, node: &Element) -> Option<XmiObject> {
    let (_file, address) = node.child_attribute("element", "href")?.split_once('#')?;
    model.at(address)
}

fn box_centre(node: &Element) -> Option<Point> {
    let bounds = node.child("layoutConstraint")?;

    // XMI leaves out a number that has its default value.
    let middle = |edge_key, size_key| {
        let edge = bounds.number(edge_key).unwrap_or(0.0);
        let size = bounds.number(size_key).filter(|&size| size > 0.0);
        edge + size.unwrap_or(DEFAULT_BOX_SIZE) / 2.0
    };

    let centre = point(middle("x", "width"), middle("y", "height"));
    (centre.length() <= limits::COORDINATE).then_some(centre)
}

/// A shape for each unit; `None` if a box that one needs is missing.
fn unit_shapes(
    layout: &OnTrackLayout,
    centres: &FxHashMap<XmiObject, Point>,
) -> Option<Vec<UnitShape>> {
    let mut joint_places = FxHashMap::default();
    let mut unit_places = FxHashMap::default();
    for (object, &centre) in centres {
        if let Some(joint) = layout.joints.get(object) {
            joint_places.insert(joint, centre);
        }
        if let Some(&unit) = layout.units.get(object) {
            unit_places.insert(unit, centre);
        }
    }

    let mut shapes = Vec::new();
    for (index, unit) in layout.draft.units.iter().enumerate() {
        let mut ends = Vec::new();
        for joint in &unit.joints {
            ends.push(*joint_places.get(joint)?);
        }

        // A track's box is its label, and need not be on its line.
        if unit.kind == UnitKind::Track {
            shapes.push(track_shape(ends)?);
        } else {
            let centre = *unit_places.get(&index)?;
            let legs = ends.into_iter().map(|end| vec![centre, end]).collect();
            shapes.push(UnitShape { centre, legs });
        }
    }
    Some(shapes)
}
