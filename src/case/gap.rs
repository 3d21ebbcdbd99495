//! A route's row of the control table, with its missing element marked.

use crate::scheme::{CircuitId, Column, Lie, Scheme, TableElement};

/// A cell: what the table says, and what it lacks there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marked {
    pub stated: String,
    pub missing: Option<String>,
}

/// One line of a route's row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GapLine {
    /// The heading of the column that `entry` stands in.
    pub column: &'static str,
    pub entry: Marked,
    pub held_by: Marked,
}

impl GapLine {
    pub fn has_gap(&self) -> bool {
        self.entry.missing.is_some() || self.held_by.missing.is_some()
    }
}

/// Every line of the row of the route at fault; exactly one has the gap.
pub fn gap_lines(scheme: &Scheme, cause: TableElement) -> Vec<GapLine> {
    let route = &scheme.routes[cause.route];
    let names = |circuits: &[CircuitId]| {
        circuits
            .iter()
            .map(|&id| scheme.circuits[id].name.label())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let stated = |text: &str| Marked {
        stated: text.into(),
        missing: None,
    };
    let entry = |column: Column| scheme.name_of(column.entry()).to_string();
    let points = |lie| {
        route
            .points
            .iter()
            .filter(move |row| row.lie == lie)
            .map(|row| Column::Points(row.points, row.lie))
    };
    let mut columns: Vec<_> = points(Lie::Normal).chain(points(Lie::Reverse)).collect();
    columns.extend(
        route
            .routes_normal
            .iter()
            .map(|row| Column::RoutesNormal(row.route)),
    );
    if !columns.contains(&cause.column) && !matches!(cause.column, Column::TracksClear(_)) {
        let after = columns
            .iter()
            .rposition(|column| column.heading() <= cause.column.heading());
        columns.insert(after.map_or(0, |index| index + 1), cause.column);
    }
    let line = |column: Column| {
        let track = cause
            .track
            .filter(|_| column == cause.column)
            .map(|track| names(&[track]));
        let (entry, held_by) = match route.row(column) {
            Some(held_by) => (stated(&entry(column)), names(held_by)),
            None => (
                Marked {
                    stated: String::new(),
                    missing: Some(entry(column)),
                },
                String::new(),
            ),
        };
        GapLine {
            column: column.heading(),
            entry,
            held_by: Marked {
                stated: held_by,
                missing: track,
            },
        }
    };
    let mut lines: Vec<_> = columns.into_iter().map(line).collect();
    let unheld = |column, entry| GapLine {
        column,
        entry,
        held_by: Marked::default(),
    };
    lines.extend(
        route
            .routes_reverse
            .iter()
            .map(|&other| unheld("Routes reverse", stated(scheme.routes[other].name.label()))),
    );
    let missing = matches!(cause.column, Column::TracksClear(_)).then(|| entry(cause.column));
    lines.push(unheld(
        "Tracks clear",
        Marked {
            stated: names(&route.tracks_clear),
            missing,
        },
    ));
    lines
}
