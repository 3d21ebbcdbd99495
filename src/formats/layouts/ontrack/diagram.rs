//! The `_diagram` file that OnTrack's editor keeps beside a model: a box for each unit and connector.

use super::Layout;
use super::model::{Model, Object};
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::layouts::import::{Notes, track_shape};
use crate::formats::xml::{self, Element};
use crate::formats::{files, text};
use crate::geometry::{Point, point};
use crate::limits;
use crate::scheme::{DrawingSource, UnitKind, UnitShape};
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};

/// The editor's width and height for a box that states none.
const BOX: f64 = 40.0;

/// Gives the units their shapes, if there is a diagram and it places them all.
pub fn add_shapes(model: &Model, path: &Path, layout: &mut Layout, notes: &mut Notes) {
    let mut name = path.as_os_str().to_owned();
    name.push("_diagram");
    let path = PathBuf::from(name);
    if !path.is_file() {
        return;
    }
    let shapes = centres(model, &path)
        .map_err(|errors| errors.diagnostics()[0].message.clone())
        .and_then(|centres| {
            shapes(layout, &centres)
                .ok_or_else(|| "it does not place every unit and connector".into())
        });
    match shapes {
        Ok(shapes) => {
            layout
                .draft
                .units
                .iter_mut()
                .zip(shapes)
                .for_each(|(unit, shape)| unit.shape = Some(shape));
            layout.draft.drawing = DrawingSource::Imported;
        }
        Err(cause) => {
            notes.extend([
                Diagnostic::warning(format!("the diagram was not used: {cause}"))
                    .in_file(path.display()),
            ])
        }
    }
}

fn centres(model: &Model, path: &Path) -> Result<FxHashMap<Object, Point>> {
    let text = text::decode(files::read(path)?)?.value;
    let centre = |node: &Element| {
        // The model may have been renamed together with its diagram.
        let object = model.at(node.child("element")?.attribute("href")?.split_once('#')?.1)?;
        let bounds = node.child("layoutConstraint")?;
        let middle = |start, size| {
            bounds.number(start).unwrap_or(0.0)
                + bounds
                    .number(size)
                    .filter(|&size| size > 0.0)
                    .unwrap_or(BOX)
                    / 2.0
        };
        let centre = point(middle("x", "width"), middle("y", "height"));
        (centre.length() <= limits::COORDINATE).then_some((object, centre))
    };
    Ok(xml::parse(&text)?
        .children_named("children")
        .filter_map(centre)
        .collect())
}

fn shapes(layout: &Layout, centres: &FxHashMap<Object, Point>) -> Option<Vec<UnitShape>> {
    let joints: FxHashMap<_, _> = layout
        .joints
        .iter()
        .filter_map(|(object, id)| Some((id, *centres.get(object)?)))
        .collect();
    let boxes: FxHashMap<_, _> = layout
        .units
        .iter()
        .filter_map(|(object, &unit)| Some((unit, *centres.get(object)?)))
        .collect();
    let units = layout.draft.units.iter().enumerate().map(|(index, unit)| {
        let ends: Vec<_> = unit
            .joints
            .iter()
            .map(|joint| joints.get(joint).copied())
            .collect::<Option<_>>()?;
        // A track's box is its label, and need not be on its line.
        if unit.kind == UnitKind::Track {
            return track_shape(ends);
        }
        let centre = *boxes.get(&index)?;
        Some(UnitShape {
            centre,
            legs: ends.into_iter().map(|end| vec![centre, end]).collect(),
        })
    });
    units.collect()
}
