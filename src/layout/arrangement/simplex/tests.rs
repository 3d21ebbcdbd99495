//! The solver on systems with known answers, and against brute force on small random ones.

use super::{BINDING, SeparationSystem};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn variables_that_nothing_separates_stay_at_the_origin() {
    assert_eq!(SeparationSystem::new(3).solve(), Some(vec![0, 0, 0]));
}

#[test]
fn values_are_measured_from_the_last_variable() {
    let mut system = SeparationSystem::new(3);
    system.exactly(0, 1, 7, BINDING);
    system.exactly(2, 1, 4, BINDING);

    assert_eq!(system.solve(), Some(vec![-3, 4, 0]));
}

#[test]
fn the_cheaper_of_two_conflicting_separations_gives_way() {
    for (price_of_pulling, distance) in [(2, 10), (4, 6)] {
        let mut system = SeparationSystem::new(2);
        system.at_least(1, 0, 10, 3);
        system.at_most(1, 0, 6, price_of_pulling);

        assert_eq!(system.solve(), Some(vec![distance, 0]));
    }
}

#[test]
fn the_longer_side_of_a_loop_stretches_the_shorter_where_that_is_cheapest() {
    let [on_main, on_loop, right_points, left_points] = [0, 1, 2, 3];
    let mut system = SeparationSystem::new(4);
    let mut add_track = |from, to, length, price_of_stretching| {
        system.at_least(from, to, length, BINDING);
        system.at_most(from, to, length, price_of_stretching);
    };
    add_track(left_points, on_loop, 5, 1);
    add_track(on_loop, right_points, 5, 1);
    add_track(left_points, on_main, 2, 9);
    add_track(on_main, right_points, 3, 1);

    assert_eq!(system.solve(), Some(vec![2, 5, 10, 0]));
}

#[test]
fn a_variable_that_is_pulled_equally_to_several_places_goes_to_their_median() {
    let mut system = SeparationSystem::new(2);
    for place in [1, 50, -8, 4, 1000] {
        system.exactly(1, 0, place, 1);
    }

    assert_eq!(system.solve(), Some(vec![4, 0]));
}

#[test]
fn a_binding_cycle_can_be_met_only_if_its_gaps_add_up_to_no_more_than_zero() {
    for (closing_gap, expected) in [(-5, Some(vec![-5, -3, 0])), (-4, None)] {
        let mut system = SeparationSystem::new(3);
        system.at_least(0, 1, 2, BINDING);
        system.at_least(1, 2, 3, BINDING);
        system.at_least(2, 0, closing_gap, BINDING);

        assert_eq!(system.solve(), expected);
    }
}

/// Gaps are few and small, so that ties, and with them degenerate pivots, are common.
const WIDEST_GAP: i64 = 2;
const MOST_VARIABLES: usize = 5;
/// More than one block of the search for an entering arc.
const MOST_SEPARATIONS: usize = 14;

/// The arguments of [`SeparationSystem::at_least`].
#[derive(Clone, Copy, Debug)]
struct AtLeast {
    from: usize,
    to: usize,
    gap: i64,
    price: i64,
}

fn any_separation(variables: usize) -> impl Strategy<Value = AtLeast> {
    let price = prop_oneof![2 => 1..=5_i64, 1 => Just(BINDING)];
    let parts = (0..variables, 1..variables, -WIDEST_GAP..=WIDEST_GAP, price);

    parts.prop_map(move |(from, onward, gap, price)| AtLeast {
        from,
        to: (from + onward) % variables,
        gap,
        price,
    })
}

/// A number of variables, and separations between them.
fn any_system() -> impl Strategy<Value = (usize, Vec<AtLeast>)> {
    (2..=MOST_VARIABLES).prop_flat_map(|variables| {
        let separations = prop::collection::vec(any_separation(variables), 0..=MOST_SEPARATIONS);
        (Just(variables), separations)
    })
}

/// What `values` cost; `None` if they miss a binding separation.
fn cost(separations: &[AtLeast], values: &[i64]) -> Option<i64> {
    let mut total = 0;
    for separation in separations {
        let distance = values[separation.to] - values[separation.from];
        let missed_by = (separation.gap - distance).max(0);
        if missed_by > 0 && separation.price == BINDING {
            return None;
        }
        total += missed_by * separation.price;
    }
    Some(total)
}

/// The least cost, found by trying every value of the first `free` variables.
fn least_cost(separations: &[AtLeast], values: &mut [i64], free: usize) -> Option<i64> {
    let Some(variable) = free.checked_sub(1) else {
        return cost(separations, values);
    };

    // Some cheapest answer ties each variable to the last by a path of gaps that are met exactly.
    let reach = WIDEST_GAP * (values.len() as i64 - 1);
    let mut costs = Vec::new();
    for value in -reach..=reach {
        values[variable] = value;
        costs.push(least_cost(separations, values, variable));
    }
    costs.into_iter().flatten().min()
}

/// Too many for brute force, and enough that an arc which has filled often has to empty again.
const MANY_VARIABLES: usize = 9;

/// Separations that may all be missed.
fn any_large_system() -> impl Strategy<Value = Vec<AtLeast>> {
    let parts = (
        0..MANY_VARIABLES,
        1..MANY_VARIABLES,
        -20..=20_i64,
        1..=9_i64,
    );
    let separation = parts.prop_map(|(from, onward, gap, price)| AtLeast {
        from,
        to: (from + onward) % MANY_VARIABLES,
        gap,
        price,
    });
    prop::collection::vec(separation, 20..60)
}

fn solve(variables: usize, separations: &[AtLeast]) -> Option<Vec<i64>> {
    let mut system = SeparationSystem::new(variables);
    for separation in separations {
        system.at_least(
            separation.from,
            separation.to,
            separation.gap,
            separation.price,
        );
    }
    system.solve()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_answer_is_feasible_and_as_cheap_as_any((variables, separations) in any_system()) {
        let cheapest = least_cost(&separations, &mut vec![0; variables], variables - 1);

        let Some(values) = solve(variables, &separations) else {
            prop_assert_eq!(cheapest, None, "a feasible system was given up");
            return Ok(());
        };
        let found = cost(&separations, &values);
        prop_assert!(found.is_some(), "{:?} miss a binding separation", values);
        prop_assert_eq!(found, cheapest, "{:?} are not the cheapest values", values);
        prop_assert_eq!(values[variables - 1], 0);
    }

    /// The cost is a sum of convex functions of differences. So if any values are cheaper, then
    /// adding one to some set of the variables is cheaper too.
    #[test]
    fn no_set_of_variables_is_better_moved(separations in any_large_system()) {
        let values = solve(MANY_VARIABLES, &separations).unwrap();
        let found = cost(&separations, &values);

        for set in 0..1_i64 << MANY_VARIABLES {
            let numbered = values.iter().enumerate();
            let moved: Vec<_> = numbered.map(|(bit, value)| value + (set >> bit & 1)).collect();
            prop_assert!(cost(&separations, &moved) >= found, "{:?} are cheaper", moved);
        }
    }
}
