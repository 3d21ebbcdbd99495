//! Where a table's route runs. The paper's table names neither its entry signal nor its path.

use super::names::Vocabulary;
use super::record::RecordCell;
use crate::diagnostic::Diagnostic;
use crate::scheme::{
    Exit, Found, Name, Passage, PathClues, PathSearch, Requirements, Route, Scheme, SignalId,
};

/// All that says where one route runs.
pub struct RoutePlacing<'a> {
    pub name: &'a RecordCell,
    pub from: Option<&'a RecordCell>,
    pub to: Option<&'a RecordCell>,
    pub via: Option<&'a RecordCell>,
    pub required: &'a Requirements,
    /// The route of that name in the layout's own file.
    pub namesake: Option<&'a Route>,
}

/// Finds routes' signals and paths.
pub struct RoutePlacer<'a> {
    scheme: &'a Scheme,
    names: &'a Vocabulary,
    search: PathSearch<'a>,
    /// The routes whose path was taken from their conditions.
    assumed: Vec<String>,
}

impl<'a> RoutePlacer<'a> {
    pub fn new(scheme: &'a Scheme, names: &'a Vocabulary) -> Self {
        Self {
            scheme,
            names,
            search: PathSearch::new(scheme),
            assumed: Vec::new(),
        }
    }

    /// A route with its signal, exit and path, which requires nothing yet.
    pub fn place(&mut self, name: Name, placing: &RoutePlacing) -> Result<Route, Diagnostic> {
        let from = self.entry_signal(placing)?;
        let to = self.exit(placing)?;

        let path = if let Some(via) = placing.via {
            self.listed_path(via, from, to, placing.required)?
        } else if let Some(namesake) = placing.namesake
            && namesake.from == from
            && namesake.to == to
        {
            namesake.path.clone()
        } else {
            self.search_for_path(placing, from, to)?
        };

        Ok(Route::bare(name, (from, to), path))
    }

    /// A warning that lists the routes placed so far whose conditions chose their path, if any did.
    pub fn assumed_paths(&self) -> Option<Diagnostic> {
        if self.assumed.is_empty() {
            return None;
        }

        let message = format!(
            "the layout has several paths for these routes, \
             so each one's tracks clear and points chose: {}",
            self.assumed.join(", ")
        );
        Some(Diagnostic::warning(message).hint("add a Via column to state the path"))
    }

    fn entry_signal(&self, placing: &RoutePlacing) -> Result<SignalId, Diagnostic> {
        if let Some(cell) = placing.from {
            return cell.read(|text| self.names.signals.one(text));
        }
        if let Some(namesake) = placing.namesake {
            return Ok(namesake.from);
        }

        let route = &placing.name.text;
        self.names.signal_in(route).ok_or_else(|| {
            placing.name.error(
                format!("route {route} does not say which signal it starts at"),
                "name it after its signal, as in 5(1M), or add a From column",
            )
        })
    }

    fn exit(&self, placing: &RoutePlacing) -> Result<Exit, Diagnostic> {
        if let Some(cell) = placing.to {
            return cell.read(|text| self.names.exits.one(text));
        }
        if let Some(namesake) = placing.namesake {
            return Ok(namesake.to);
        }

        Err(placing.name.error(
            format!("route {} does not say where it ends", placing.name.text),
            "give its exit in the To column",
        ))
    }

    fn listed_path(
        &self,
        via: &RecordCell,
        from: SignalId,
        to: Exit,
        required: &Requirements,
    ) -> Result<Vec<Passage>, Diagnostic> {
        let units = via.read(|text| self.names.units.list(text))?;
        let lies: Vec<_> = required.clues().points.into_iter().collect();

        let path = self.scheme.path_via(from, to, &units, &lies);
        path.ok_or_else(|| {
            via.error(
                "these units are not a path for the route",
                "list every unit in order, from the entry signal to the exit",
            )
        })
    }

    fn search_for_path(
        &mut self,
        placing: &RoutePlacing,
        from: SignalId,
        to: Exit,
    ) -> Result<Vec<Passage>, Diagnostic> {
        let route = &placing.name.text;
        let blamed = &placing.to.unwrap_or(placing.name).place;

        // The conditions may be the error, so they choose only where the layout cannot.
        let mut found = self.search.path(from, to, &PathClues::default());
        if let Found::Several(_) = found {
            found = self.search.path(from, to, &placing.required.clues());
            self.assumed.push(route.clone());
        }
        self.search
            .within_limit()
            .map_err(|problem| blamed.locate(problem))?;

        let entry = &self.scheme.signals[from].name;
        let exit = self.scheme.exit_label(to);
        match found {
            Found::One(path) => Ok(path),
            Found::Several(path) => Err(blamed.error(
                format!("route {route} has more than one path from {entry} to {exit}"),
                format!(
                    "state its points, or list its units in a Via column, such as \"{}\"",
                    self.scheme.listed_units(&path)
                ),
            )),
            Found::Nothing => Err(blamed.error(
                format!("route {route} has no path from {entry} to {exit}"),
                "check the way that both signals face; trains do not reverse",
            )),
        }
    }
}
