//! Checking a draft's routes and their rows.

use super::{Builder, index};
use crate::diagnostic::Diagnostic;
use crate::scheme::*;

impl Builder {
    pub(super) fn add_routes(&mut self, drafts: &[DraftRoute]) -> Result<(), Diagnostic> {
        let mut added = Vec::new();
        for draft in drafts {
            added.push(self.add_route(draft));
            PathSearch::after(&self.scheme, self.path_steps)
                .within_limit()
                .map_err(|error| error.at_line(draft.line))?;
        }
        for (draft, id) in drafts.iter().zip(added) {
            id.into_iter().for_each(|id| self.add_rows(id, draft));
        }
        Ok(())
    }

    fn add_route(&mut self, draft: &DraftRoute) -> Option<RouteId> {
        let owner = (&*format!("route {}", draft.name), draft.line);
        if self.routes.exact(&draft.name.id).is_some() {
            let message = format!("two routes have the id \"{}\"", draft.name.id);
            self.problem(
                draft.line,
                message,
                "give each route its own id",
                "the second was left out",
            );
            return None;
        }
        let from = self.resolve(|b| &b.signals, ("signal", &draft.from), owner)?;
        let end = self
            .joints
            .find(&draft.to)
            .filter(|&joint| self.scheme.joints[joint].is_end());
        let to = match end {
            Some(joint) if self.signals.exact(&draft.to).is_none() => Exit::End(joint),
            _ => Exit::Signal(self.resolve(|b| &b.signals, ("signal or end", &draft.to), owner)?),
        };
        let path = self.route_path(draft, from, to)?;
        let route = self.scheme.routes.push(Route {
            derived: draft.derived,
            ..Route::bare(draft.name.clone(), (from, to), path)
        });
        index(&mut self.routes, &draft.name, route);
        Some(route)
    }

    /// Our own files must say `via`; other tools' leave it to the route's row.
    fn clues(&self, draft: &DraftRoute) -> PathClues {
        if self.strictness == Strictness::Refuse {
            return PathClues::default();
        }
        let points = draft
            .points
            .iter()
            .filter_map(|row| Some((self.points.find(&row.id)?, row.lie)));
        PathClues {
            points: points
                .filter(|&(unit, _)| {
                    matches!(self.scheme.units[unit].kind, UnitKind::Points { .. })
                })
                .collect(),
            tracks: draft
                .tracks_clear
                .iter()
                .filter_map(|name| self.circuits.find(name))
                .collect(),
        }
    }

    fn route_path(&mut self, draft: &DraftRoute, from: SignalId, to: Exit) -> Option<Vec<Passage>> {
        let owner = (&*format!("route {}", draft.name), draft.line);
        let between = format!(
            "from {} to {}",
            self.scheme.signals[from].name,
            self.scheme.exit_label(to)
        );
        let found = if draft.via.is_empty() {
            let (clues, mut search) = (
                self.clues(draft),
                PathSearch::after(&self.scheme, self.path_steps),
            );
            let found = search.path(from, to, &clues);
            self.path_steps = search.steps;
            found
        } else {
            let via = draft
                .via
                .iter()
                .map(|unit| self.resolve(|b| &b.units, ("unit", unit), owner));
            let via = via.collect::<Option<Vec<_>>>()?;
            let lies = draft
                .points
                .iter()
                .filter_map(|row| Some((self.points.find(&row.id)?, row.lie)));
            self.scheme
                .path_via(from, to, &via, &Vec::from_iter(lies))
                .map_or(Found::Nothing, Found::One)
        };
        match found {
            Found::One(path) => Some(path),
            Found::Several(path) => {
                let units: Vec<_> = path
                    .iter()
                    .map(|step| &*self.scheme.units[step.unit].name.id)
                    .collect();
                let hint = format!(
                    "list its units in order, such as via=\"{}\"",
                    units.join(" ")
                );
                let message = format!("{} has more than one path {between}", owner.0);
                self.problem(draft.line, message, hint, "the shortest was assumed");
                Some(path)
            }
            Found::Nothing => {
                let hint =
                    "check the way that both signals face, and any via list; trains do not reverse";
                self.problem(
                    draft.line,
                    format!("{} has no path {between}", owner.0),
                    hint,
                    "left out",
                );
                None
            }
        }
    }

    fn circuits(&mut self, names: &[String], owner: (&str, usize)) -> Vec<CircuitId> {
        names
            .iter()
            .filter_map(|name| self.resolve(|b| &b.circuits, ("track circuit", name), owner))
            .collect()
    }

    fn add_rows(&mut self, id: RouteId, draft: &DraftRoute) {
        let owner = &*format!("route {}", draft.name);
        let mut rows = Requirements::default();
        for row in &draft.points {
            let Some(points) = self.resolve(|b| &b.points, ("points", &row.id), (owner, row.line))
            else {
                continue;
            };
            rows.hold(
                Held::Points(points, row.lie),
                &self.circuits(&row.held_by, (owner, row.line)),
            );
        }
        for row in &draft.routes_normal {
            let Some(route) = self.resolve(|b| &b.routes, ("route", &row.id), (owner, row.line))
            else {
                continue;
            };
            rows.hold(
                Held::Route(route),
                &self.circuits(&row.held_by, (owner, row.line)),
            );
        }
        for row in &draft.routes_reverse {
            rows.routes_reverse.extend(self.resolve(
                |b| &b.routes,
                ("route", &row.id),
                (owner, row.line),
            ));
        }
        rows.tracks_clear = self.circuits(&draft.tracks_clear, (owner, draft.line));
        rows.give_to(&mut self.scheme.routes[id]);
    }
}
