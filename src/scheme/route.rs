//! Routes and their rows in the control table.

use super::{CircuitId, JointId, Lie, Name, Passage, RouteId, Scheme, SignalId, Thing, UnitId};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// Where a route ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Signal(SignalId),
    End(JointId),
}

/// A route needs these points lying so, and holds them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PointsRow {
    pub points: UnitId,
    pub lie: Lie,
    pub held_by: Vec<CircuitId>,
}

/// A route needs this other route not set, and holds it so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RouteRow {
    pub route: RouteId,
    pub held_by: Vec<CircuitId>,
}

/// The parts of a route's row that Trackside worked out, because its file had no place for them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Derived {
    /// Points that the route runs over from the heel.
    pub trailing_points: bool,
    /// All of its points rows.
    pub points: bool,
    /// Its routes normal and reverse.
    pub routes: bool,
    /// Its held-by tracks.
    pub holding: bool,
    /// Its tracks clear.
    pub tracks_clear: bool,
}

impl Derived {
    fn flags(&mut self) -> [(&'static str, &mut bool); 5] {
        [
            ("trailing-points", &mut self.trailing_points),
            ("points", &mut self.points),
            ("routes", &mut self.routes),
            ("holding", &mut self.holding),
            ("tracks-clear", &mut self.tracks_clear),
        ]
    }

    /// The words for it in files, with spaces between.
    pub fn words(mut self) -> String {
        self.flags()
            .into_iter()
            .filter(|(_, set)| **set)
            .map(|(word, _)| word)
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// Marks the parts that these words name.
    pub fn add_words(&mut self, words: &str) -> Result<(), Diagnostic> {
        for word in words.split_whitespace() {
            let flags = self.flags();
            let hint = format!(
                "use {}",
                flags.each_ref().map(|(known, _)| *known).join(", ")
            );
            let flag = flags
                .into_iter()
                .find(|(known, _)| known.eq_ignore_ascii_case(word));
            *flag
                .ok_or_else(|| {
                    Diagnostic::error(format!("\"{word}\" is not a part that can be derived"))
                        .hint(hint)
                })?
                .1 = true;
        }
        Ok(())
    }
}

/// A count of a table's entries as it is read. One line of a file can stand for very many.
#[derive(Default)]
pub struct EntryCount(usize);

impl EntryCount {
    /// Counts entries before they are made, and refuses them past the limit.
    pub fn add(&mut self, entries: usize) -> Result<(), Diagnostic> {
        self.0 = self.0.saturating_add(entries);
        if self.is_over_limit() {
            let message = format!(
                "the control table is over the limit of {} entries",
                limits::TABLE_ENTRIES
            );
            return Err(Diagnostic::error(message).hint("split the layout into areas"));
        }
        Ok(())
    }

    pub fn is_over_limit(&self) -> bool {
        self.0 > limits::TABLE_ENTRIES
    }
}

/// A path from a signal, with its row of the control table.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub name: Name,
    pub from: SignalId,
    pub to: Exit,
    /// From the layout, never from the rows, which may be the error. Never empty.
    pub path: Vec<Passage>,
    pub points: Vec<PointsRow>,
    pub routes_normal: Vec<RouteRow>,
    pub routes_reverse: Vec<RouteId>,
    pub tracks_clear: Vec<CircuitId>,
    pub derived: Derived,
}

/// The columns of the control table whose omissions are unsafe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Column {
    Points(UnitId, Lie),
    RoutesNormal(RouteId),
    TracksClear(CircuitId),
}

impl Column {
    /// The column's name in JSON.
    pub fn word(self) -> &'static str {
        match self {
            Self::Points(_, Lie::Normal) => "points-normal",
            Self::Points(_, Lie::Reverse) => "points-reverse",
            Self::RoutesNormal(_) => "routes-normal",
            Self::TracksClear(_) => "tracks-clear",
        }
    }

    /// The column's heading for people.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Points(_, Lie::Normal) => "Points normal",
            Self::Points(_, Lie::Reverse) => "Points reverse",
            Self::RoutesNormal(_) => "Routes normal",
            Self::TracksClear(_) => "Tracks clear",
        }
    }

    /// The points, route or circuit that the row is about.
    pub fn entry(self) -> Thing {
        match self {
            Self::Points(points, _) => Thing::Points(points),
            Self::RoutesNormal(route) => Thing::Route(route),
            Self::TracksClear(circuit) => Thing::Circuit(circuit),
        }
    }
}

/// One element of the control table: a whole row of a route, or one held-by track of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TableElement {
    pub route: RouteId,
    pub column: Column,
    /// The held-by track; `None` for the whole row.
    pub track: Option<CircuitId>,
}

impl Route {
    /// A route that requires nothing yet.
    pub fn bare(name: Name, (from, to): (SignalId, Exit), path: Vec<Passage>) -> Self {
        let (points, routes_normal, routes_reverse, tracks_clear) = Default::default();
        Self {
            name,
            from,
            to,
            path,
            points,
            routes_normal,
            routes_reverse,
            tracks_clear,
            derived: Derived::default(),
        }
    }

    /// The held-by tracks of a row; `None` when the route lacks that row.
    pub fn row(&self, column: Column) -> Option<&[CircuitId]> {
        match column {
            Column::Points(points, lie) => self
                .points
                .iter()
                .find(|row| row.points == points && row.lie == lie)
                .map(|row| &row.held_by[..]),
            Column::RoutesNormal(route) => self
                .routes_normal
                .iter()
                .find(|row| row.route == route)
                .map(|row| &row.held_by[..]),
            Column::TracksClear(circuit) => self.tracks_clear.contains(&circuit).then_some(&[]),
        }
    }
}

impl Scheme {
    /// The circuits that a route runs over, in order.
    pub fn circuits_on(&self, route: RouteId) -> Vec<CircuitId> {
        let mut circuits: Vec<_> = self.routes[route]
            .path
            .iter()
            .map(|step| self.units[step.unit].circuit)
            .collect();
        circuits.dedup();
        circuits
    }
}
