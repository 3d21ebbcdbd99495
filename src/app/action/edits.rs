//! Changes to the control table and to the binding, to be made to them as they then are.

use crate::diagnostic::{Diagnostic, Result};
use crate::formats::tables::{self, ByColumn};
use crate::replay::{Binding, Role};
use crate::scheme::{Name, RouteId, Scheme};
use std::collections::BTreeMap;

/// New rows for one route of the control table.
#[derive(Clone, Debug)]
pub struct RouteEdit {
    /// By name, since generating or reloading the table numbers its routes afresh.
    pub route: Name,
    /// The rows that the user started from.
    pub before: Vec<ByColumn<String>>,
    pub after: Vec<ByColumn<String>>,
}

impl RouteEdit {
    /// The edited scheme. It refuses rather than overwrite rows that the user has not seen.
    pub fn applied_to(&self, scheme: &Scheme) -> Result<Scheme> {
        let Some(route) = self.unchanged_route(scheme) else {
            let message = format!("route {} changed while your edit was waiting", self.route);
            let hint = "your edit was not made; look at the row, and edit it again";
            return Err(Diagnostic::error(message).hint(hint).into());
        };

        tables::with_rows(scheme, route, &self.after)
    }

    /// The route, if its rows are still those that the user started from.
    fn unchanged_route(&self, scheme: &Scheme) -> Option<RouteId> {
        let mut routes = scheme.routes.ids();
        let route = routes.find(|&route| scheme.routes[route].name.id == self.route.id)?;

        let rows = tables::rows(scheme);
        let own_rows = rows.iter().filter(|row| row.route == route);
        let unchanged = own_rows.map(|row| &row.cells).eq(&self.before);
        unchanged.then_some(route)
    }
}

/// A correction to what one variable of the trace means.
#[derive(Clone, Debug)]
pub enum BindingEdit {
    Bind {
        variable: String,
        role: Role,
        /// Its name on the plan, where the variable's own name does not hold it.
        thing: Option<String>,
        /// The trace's own values, each with the word that it stands for.
        values: BTreeMap<String, String>,
    },
    Ignore {
        variable: String,
    },
}

impl BindingEdit {
    pub fn apply(&self, binding: &mut Binding) {
        match self {
            Self::Bind {
                variable,
                role,
                thing,
                values,
            } => {
                binding.assign(variable, *role, thing.as_deref());
                for rule in &mut binding.rules {
                    if rule.variable == *variable {
                        rule.values.clone_from(values);
                    }
                }
            }
            Self::Ignore { variable } => binding.ignore(variable),
        }
    }
}
