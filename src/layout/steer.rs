//! The user's changes to a plan.

use super::guide::{Drag, Following, Guide, drawn_hand};
use super::job::Job;
use super::labels::finish;
use super::measure::crossing_pairs;
use super::pack::bounds;
use super::path::{SAME, is_level, moved, near, shape_segments};
use super::plan::{Origin, Plan};
use crate::diagnostic::Diagnostic;
use crate::geometry::{Point, point};
use crate::progress::Progress;
use crate::scheme::{DrawingSource, Hand, Scheme, UnitId, UnitKind};

/// One drag goes no farther than this, in levels.
const FARTHEST: f64 = 1000.0;

/// A change to a plan.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// States the opposite hand for a set of points.
    FlipHand(UnitId),
    /// Swaps left and right, and with them every hand.
    Mirror,
    /// Half a turn.
    Turn,
    /// Moves the level line through a unit; positive is down.
    MoveLevel {
        unit: UnitId,
        levels: i32,
    },
    /// Moves a junction, an end of the layout or a track along its line; positive is right.
    MoveSideways {
        unit: UnitId,
        by: f64,
    },
    Pin(Vec<UnitId>),
    UnpinAll,
    /// Anneals all but the pinned units again.
    Reanneal {
        seed: u64,
    },
}

/// The scheme with the plan as its saved drawing.
pub fn with_drawing(scheme: &Scheme, plan: &Plan) -> Scheme {
    let mut scheme = Scheme {
        drawing: DrawingSource::Saved,
        ..scheme.clone()
    };
    scheme
        .units
        .values_mut()
        .zip(plan.units.values())
        .for_each(|(unit, shape)| unit.shape = Some(shape.clone()));
    scheme
}

/// Applies an edit. The scheme that comes back has the same ids, and holds the new drawing, pins and hands.
pub fn steer(
    scheme: &Scheme,
    plan: &Plan,
    edit: &Edit,
    progress: &Progress,
) -> Result<(Scheme, Plan), Diagnostic> {
    let mut scheme = with_drawing(scheme, plan);
    let twice_centre = bounds(plan.units.values()).centre() * 2.0;
    let plan = match *edit {
        Edit::Pin(ref units) => {
            units
                .iter()
                .for_each(|&unit| scheme.units[unit].pinned = true);
            plan.clone()
        }
        Edit::UnpinAll => {
            scheme
                .units
                .values_mut()
                .for_each(|unit| unit.pinned = false);
            plan.clone()
        }
        Edit::Mirror => {
            for unit in scheme.units.values_mut() {
                if let UnitKind::Points { hand: Some(hand) } = &mut unit.kind {
                    *hand = opposite(*hand);
                }
            }
            transformed(&scheme, plan, |at| point(twice_centre.x - at.x, at.y))
        }
        Edit::Turn => transformed(&scheme, plan, |at| {
            point(twice_centre.x - at.x, twice_centre.y.round() - at.y)
        }),
        Edit::Reanneal { seed } => Job::new(&scheme, seed, progress, None).run(true).0,
        Edit::FlipHand(unit) => flip_hand(&mut scheme, plan, unit, progress)?,
        Edit::MoveLevel { unit, levels } => drag(
            &scheme,
            plan,
            unit,
            line_drag(&scheme, plan, unit, levels)?,
            progress,
        )?,
        Edit::MoveSideways { unit, by } => drag(
            &scheme,
            plan,
            unit,
            side_drag(&scheme, plan, unit, by)?,
            progress,
        )?,
    };
    Ok((with_drawing(&scheme, &plan), plan))
}

fn opposite(hand: Hand) -> Hand {
    if hand == Hand::Left {
        Hand::Right
    } else {
        Hand::Left
    }
}

fn transformed(scheme: &Scheme, plan: &Plan, to: impl Fn(Point) -> Point) -> Plan {
    finish(
        scheme,
        plan.units.map(|shape| moved(shape, &to)),
        Origin::Saved,
    )
}

fn refuse_pinned(
    scheme: &Scheme,
    mut units: impl Iterator<Item = UnitId>,
) -> Result<(), Diagnostic> {
    let Some(unit) = units.find(|&unit| scheme.units[unit].pinned) else {
        return Ok(());
    };
    Err(Diagnostic::error(format!(
        "{} is pinned, and this would move it",
        scheme.units[unit].name
    ))
    .hint("unpin it first"))
}

/// Draws the part that holds `unit` again by the guide, and leaves the other parts as they are.
fn redraw(
    scheme: &Scheme,
    plan: &Plan,
    unit: UnitId,
    guide: &Guide,
    progress: &Progress,
) -> Result<Plan, Diagnostic> {
    let job = Job::new(scheme, 1, progress, None);
    let outcomes = job.networks.iter().map(|network| {
        let standing = Job::standing(network, guide).filter(|_| !network.units.contains(&unit));
        standing.unwrap_or_else(|| {
            let mut outcome = job.anneal(network, guide, Origin::Saved, &|_| ());
            if !std::mem::replace(&mut outcome.drawing.anchored, true) {
                // Nothing held it, so it is put back with the unit where it was.
                let shapes = &mut outcome.drawing.shapes;
                let now = shapes
                    .iter()
                    .find(|(id, _)| *id == unit)
                    .map_or(Point::default(), |(_, shape)| shape.centre);
                let by = plan.units[unit].centre - now;
                shapes.iter_mut().for_each(|(_, shape)| {
                    *shape = moved(shape, |at| at + point(by.x, by.y.round()))
                });
            }
            outcome
        })
    });
    let redrawn = job.assemble(outcomes.collect(), false, Origin::Saved);
    refuse_pinned(
        scheme,
        scheme
            .units
            .ids()
            .filter(|&unit| redrawn.units[unit] != plan.units[unit]),
    )?;
    Ok(redrawn)
}

fn guide(plan: &Plan, following: Following) -> Guide {
    Guide::new(plan.units.map(|shape| Some(shape.clone())), following)
}

fn flip_hand(
    scheme: &mut Scheme,
    plan: &Plan,
    unit: UnitId,
    progress: &Progress,
) -> Result<Plan, Diagnostic> {
    refuse_pinned(scheme, [unit].into_iter())?;
    let points = &mut scheme.units[unit];
    let UnitKind::Points { hand } = &mut points.kind else {
        return Err(Diagnostic::error(format!("{} has no hand", points.name))
            .hint("choose a set of points"));
    };
    *hand = Some(
        hand.or(drawn_hand(&plan.units[unit]))
            .map_or(Hand::Left, opposite),
    );
    redraw(
        scheme,
        plan,
        unit,
        &guide(plan, Following::Arrangement),
        progress,
    )
}

fn drag(
    scheme: &Scheme,
    plan: &Plan,
    unit: UnitId,
    drag: Drag,
    progress: &Progress,
) -> Result<Plan, Diagnostic> {
    let (distance, hint) = match drag {
        Drag::Line { levels, .. } => (
            levels.into(),
            "to put a line on the other side of another, flip the hand of its points",
        ),
        Drag::Junction(_, by) | Drag::Joints(_, by) => (by, "move its neighbours first"),
    };
    if distance == 0.0 {
        return Ok(plan.clone());
    }
    let name = &scheme.units[unit].name;
    if distance.is_nan() || distance.abs() > FARTHEST {
        return Err(Diagnostic::error(format!("{name} cannot be moved so far"))
            .hint("move it in smaller steps"));
    }
    let is_line = matches!(drag, Drag::Line { .. });
    let guide = Guide {
        drag: Some(drag),
        ..guide(plan, Following::Places)
    };
    let redrawn = redraw(scheme, plan, unit, &guide, progress)?;
    // Pushing all the rest along is no move at all.
    let shift = redrawn.units[unit].centre - plan.units[unit].centre;
    let unchanged = plan
        .units
        .values()
        .zip(redrawn.units.values())
        .all(|(old, new)| {
            let mut ends = old
                .legs
                .iter()
                .zip(&new.legs)
                .filter_map(|(old, new)| Some((*old.last()? + shift, *new.last()?)));
            if is_line {
                is_level(old.centre + shift, new.centre)
            } else {
                ends.all(|(old, new)| near(old, new))
            }
        });
    if unchanged || crossing_pairs(&redrawn.units).len() > plan.crossings() {
        return Err(
            Diagnostic::error(format!("there is no room to move {name} that way")).hint(hint),
        );
    }
    Ok(redrawn)
}

/// Follows the level line through a unit both ways.
fn line_drag(scheme: &Scheme, plan: &Plan, unit: UnitId, levels: i32) -> Result<Drag, Diagnostic> {
    let runs = |unit: UnitId| shape_segments(&plan.units[unit]).filter(|&(a, b)| is_level(a, b));
    let Some((start, _)) =
        runs(unit).max_by(|a, b| a.0.distance(a.1).total_cmp(&b.0.distance(b.1)))
    else {
        let message = format!("{} is not on a level line", scheme.units[unit].name);
        return Err(Diagnostic::error(message).hint("drag one of the lines that it joins"));
    };
    let mut row: Vec<_> = (scheme.units.ids())
        .flat_map(|unit| {
            runs(unit)
                .filter(|&(a, _)| is_level(a, start))
                .map(move |(a, b)| (a.x.min(b.x), a.x.max(b.x), unit))
        })
        .collect();
    row.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut lines = row.chunk_by(|a, b| b.0 - a.1 < SAME);
    let line = lines
        .find(|line| line.iter().any(|&(.., on)| on == unit))
        .unwrap_or(&row);
    refuse_pinned(scheme, line.iter().map(|&(.., unit)| unit))?;
    Ok(Drag::Line {
        left: point(line[0].0, start.y),
        right: point(line[line.len() - 1].1, start.y),
        levels,
    })
}

fn side_drag(scheme: &Scheme, plan: &Plan, id: UnitId, by: f64) -> Result<Drag, Diagnostic> {
    let (unit, by) = (&scheme.units[id], (by * 20.0).round() / 20.0);
    refuse_pinned(scheme, [id].into_iter())?;
    if unit.kind != UnitKind::Track {
        return Ok(Drag::Junction(id, by));
    }
    let mut joints = unit.joints.clone();
    if joints.iter().any(|&joint| scheme.joints[joint].is_end()) {
        joints.retain(|&joint| scheme.joints[joint].is_end());
        return Ok(Drag::Joints(joints, by));
    }
    let neighbours = joints
        .iter()
        .flat_map(|&joint| &scheme.joints[joint].legs)
        .map(|&(unit, _)| unit);
    if shape_segments(&plan.units[id]).all(|(a, b)| is_level(a, b)) {
        refuse_pinned(scheme, neighbours)?;
        return Ok(Drag::Joints(joints, by));
    }
    // A slope goes where its points go.
    let junction = neighbours
        .into_iter()
        .find(|&unit| scheme.units[unit].kind != UnitKind::Track);
    let refusal = || {
        Diagnostic::error(format!("{} cannot move on its own", unit.name))
            .hint("drag its points instead")
    };
    side_drag(scheme, plan, junction.ok_or_else(refusal)?, by)
}
