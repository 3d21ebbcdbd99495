//! Where a table's route runs. The paper's table names neither its entry signal nor its path.

use super::grid::Cell;
use super::names::Vocabulary;
use crate::diagnostic::Diagnostic;
use crate::scheme::{
    Exit, Found, Passage, PathClues, PathSearch, Requirements, Route, Scheme, SignalId,
};

type Parsed<T> = Result<T, Diagnostic>;

/// The cells that place one route.
pub struct Placing<'a> {
    pub name: &'a Cell,
    pub from: Option<&'a Cell>,
    pub to: Option<&'a Cell>,
    pub via: Option<&'a Cell>,
    /// The route of that name in the layout's own file.
    pub known: Option<&'a Route>,
}

/// Finds routes' signals and paths.
pub struct Placer<'a> {
    scheme: &'a Scheme,
    names: &'a Vocabulary,
    search: PathSearch<'a>,
    /// The routes whose path was taken from their conditions.
    pub assumed: Vec<String>,
}

impl<'a> Placer<'a> {
    pub fn new(scheme: &'a Scheme, names: &'a Vocabulary) -> Self {
        Self {
            scheme,
            names,
            search: PathSearch::new(scheme),
            assumed: Vec::new(),
        }
    }

    pub fn place(
        &mut self,
        placing: &Placing,
        required: &Requirements,
    ) -> Parsed<(SignalId, Exit, Vec<Passage>)> {
        let Placing { name, known, .. } = *placing;
        let missing =
            |what, hint| name.error(format!("route {} does not say {what}", name.text), hint);
        let from = match placing.from {
            Some(cell) => self
                .names
                .signals
                .one(&cell.text)
                .map_err(|problem| cell.locate(problem))?,
            None => (known
                .map(|route| route.from)
                .or_else(|| self.names.signal_in(&name.text)))
            .ok_or_else(|| {
                missing(
                    "which signal it starts at",
                    "name it after its signal, as in 5(1M), or add a From column",
                )
            })?,
        };
        let to = match placing.to {
            Some(cell) => self
                .names
                .exits
                .one(&cell.text)
                .map_err(|problem| cell.locate(problem))?,
            None => known
                .map(|route| route.to)
                .ok_or_else(|| missing("where it ends", "give its exit in the To column"))?,
        };
        let path = match (
            placing.via,
            known.filter(|route| (route.from, route.to) == (from, to)),
        ) {
            (Some(cell), _) => {
                let via = self
                    .names
                    .units
                    .list(&cell.text)
                    .map_err(|problem| cell.locate(problem))?;
                let hint = "list every unit in order, from the entry signal to the exit";
                let lies = Vec::from_iter(required.clues().points);
                self.scheme
                    .path_via(from, to, &via, &lies)
                    .ok_or_else(|| cell.error("these units are not a path for the route", hint))?
            }
            (None, Some(route)) => route.path.clone(),
            (None, None) => self.find(placing, from, to, required)?,
        };
        Ok((from, to, path))
    }

    /// The layout decides the path. Only where it offers several do the conditions, which may be the error, choose.
    fn find(
        &mut self,
        placing: &Placing,
        from: SignalId,
        to: Exit,
        required: &Requirements,
    ) -> Parsed<Vec<Passage>> {
        let (scheme, route, cell) = (
            self.scheme,
            &placing.name.text,
            placing.to.unwrap_or(placing.name),
        );
        let mut found = self.search.path(from, to, &PathClues::default());
        if let Found::Several(_) = found {
            found = self.search.path(from, to, &required.clues());
            self.assumed.push(route.clone());
        }
        self.search
            .within_limit()
            .map_err(|problem| cell.locate(problem))?;
        let between = format!(
            "from {} to {}",
            scheme.signals[from].name,
            scheme.exit_label(to)
        );
        match found {
            Found::One(path) => Ok(path),
            Found::Several(path) => {
                let units: Vec<_> = path
                    .iter()
                    .map(|step| &*scheme.units[step.unit].name.id)
                    .collect();
                let hint = format!(
                    "state its points, or list its units in a Via column, such as \"{}\"",
                    units.join(" ")
                );
                Err(cell.error(
                    format!("route {route} has more than one path {between}"),
                    hint,
                ))
            }
            Found::Nothing => {
                let hint = "check the way that both signals face; trains do not reverse";
                Err(cell.error(format!("route {route} has no path {between}"), hint))
            }
        }
    }
}
