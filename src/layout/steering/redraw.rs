//! Draws the part that an edit touches again, and refuses what would move a pin.

use crate::diagnostic::Diagnostic;
use crate::geometry::{Point, point};
use crate::layout::coordinates::{PackingOrder, PartDrawing};
use crate::layout::guide::{Fidelity, Guide};
use crate::layout::pipeline::{LayoutOptions, LayoutPipeline, PartOutcome};
use crate::layout::plan::{Origin, Plan};
use crate::progress::Progress;
use crate::scheme::{Scheme, UnitId};

/// A guide that has every unit as the plan does.
pub fn guide_of(plan: &Plan, fidelity: Fidelity) -> Guide {
    Guide::new(plan.units.map(|shape| Some(shape.clone())), fidelity)
}

/// Draws the part that holds `unit` again by the guide, and leaves the other parts as they are.
pub fn redraw(
    scheme: &Scheme,
    plan: &Plan,
    unit: UnitId,
    guide: &Guide,
    progress: &Progress,
) -> Result<Plan, Diagnostic> {
    let pipeline = LayoutPipeline::new(scheme, LayoutOptions::default(), progress);

    let mut outcomes = Vec::new();
    for network in &pipeline.networks {
        if !network.units.contains(&unit)
            && let Some(unchanged) = PartOutcome::unchanged(network, guide)
        {
            outcomes.push(unchanged);
            continue;
        }

        let mut outcome = pipeline.anneal(network, guide, Origin::Saved, &outcomes);
        if !outcome.drawing.is_anchored {
            anchor(&mut outcome.drawing, unit, plan.units[unit].centre);
        }
        outcomes.push(outcome);
    }
    let redrawn = pipeline.assemble(outcomes, PackingOrder::LargestFirst, Origin::Saved);

    let has_moved = |&unit: &UnitId| redrawn.units[unit] != plan.units[unit];
    refuse_if_pinned(scheme, scheme.units.ids().filter(has_moved))?;
    Ok(redrawn)
}

/// Puts back a drawing that nothing held, with `unit` as near to `centre` as whole levels allow.
fn anchor(drawing: &mut PartDrawing, unit: UnitId, centre: Point) {
    let drawn = drawing.shapes.iter().find(|(id, _)| *id == unit);
    let offset = match drawn {
        Some((_, shape)) => centre - shape.centre,
        None => centre,
    };

    drawing.shift(point(offset.x, offset.y.round()));
    drawing.is_anchored = true;
}

/// Refuses an edit that would move these units, if any of them is pinned.
pub fn refuse_if_pinned(
    scheme: &Scheme,
    units: impl IntoIterator<Item = UnitId>,
) -> Result<(), Diagnostic> {
    let mut units = units.into_iter().map(|unit| &scheme.units[unit]);
    let Some(pinned) = units.find(|unit| unit.pinned) else {
        return Ok(());
    };

    let message = format!("{} is pinned, and this would move it", pinned.name);
    Err(Diagnostic::error(message).hint("unpin it first"))
}
