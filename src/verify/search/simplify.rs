//! Dropping facts from a pattern, so that it covers more states and the search stays small.
//!
//! Fewer facts can never hide a violation. To keep a way that is found real, a fact goes only if
//! the others imply it, or if the signaller can bring it about while the trains wait.

use super::locks::Locks;
use super::pattern::Pattern;
use crate::interlocking::Condition;
use crate::scheme::{RouteId, UnitId};

/// The longest chain of routes that need one another that is followed. It also ends any ring.
const LONGEST_CHAIN: usize = 8;

pub fn simplify(pattern: &mut Pattern, locks: &mut Locks) {
    // Taken out first, so that no fact is dropped on the strength of another that goes too.
    let mut unset = std::mem::take(&mut pattern.unset);
    let mut lies = std::mem::take(&mut pattern.lies);

    if pattern.can_wait(locks.model) {
        unset.retain(|&route| !can_be_unset(pattern, locks, route, LONGEST_CHAIN));
        lies.retain(|&(points, _)| !can_be_moved(pattern, locks, points));
    } else {
        unset.retain(|&route| !locks.keeps_unset(pattern, route));
    }

    pattern.unset = unset;
    pattern.lies = lies;
}

/// Whether a route is unset anyway, or can be cancelled with the pattern's routes staying set.
fn can_be_unset(pattern: &Pattern, locks: &mut Locks, route: RouteId, chain: usize) -> bool {
    let model = locks.model;
    let signal = |route: RouteId| model.scheme.routes[route].from;

    // A cancellation takes all of a signal's routes, but spares those that are still needed.
    let shares_signal = pattern.set.iter().any(|&it| signal(it) == signal(route));
    if chain > 0 && !shares_signal {
        let mut needing = model.conditions.needed_by[route].iter();
        if needing.all(|&other| can_be_unset(pattern, locks, other, chain - 1)) {
            return true;
        }
    }

    !pattern.set.contains(&route) && locks.keeps_unset(pattern, route)
}

/// Whether nothing in the pattern holds the points, and any route that might can be got rid of.
fn can_be_moved(pattern: &Pattern, locks: &mut Locks, points: UnitId) -> bool {
    let model = locks.model;
    model.conditions.to_move[points].iter().all(|&condition| {
        if pattern.contradicts(model, condition) {
            return false;
        }
        match condition {
            Condition::NotHeld(holder, _) => can_be_unset(pattern, locks, holder, LONGEST_CHAIN),
            _ => true,
        }
    })
}
