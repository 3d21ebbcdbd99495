//! Giving a layout the routes of a table file.

use super::conditions;
use super::grid::{Cell, Record, TableFile};
use super::header::Field;
use super::names::{Names, Vocabulary};
use super::path::{Placer, Placing};
use crate::diagnostic::{Diagnostic, Errors, Result, Warned};
use crate::limits;
use crate::scheme::{Derived, EntryCount, Name, Route, RouteId, Scheme};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many faulty routes are reported at once.
const LISTED: usize = 50;

/// The scheme with the table's routes in place of its own.
pub fn apply(table: &TableFile, scheme: &Scheme) -> Result<Warned<Scheme>> {
    let mut warnings = Vec::new();
    let routes =
        routes(table, scheme, &mut warnings).map_err(|errors| errors.in_file(&table.file))?;
    let value = Scheme {
        routes: routes.into_iter().collect(),
        ..scheme.clone()
    };
    Ok(Warned { value, warnings }.in_file(&table.file))
}

/// The rows of one route.
pub struct Rows<'a> {
    pub name: &'a Cell,
    pub records: Vec<&'a Record>,
}

impl<'a> Rows<'a> {
    /// The one value that the rows give for a field.
    fn single(&self, field: Field) -> Result<Option<&'a Cell>, Diagnostic> {
        let mut cells = self.records.iter().filter_map(|record| record.cell(field));
        let Some(first) = cells.next() else {
            return Ok(None);
        };
        match cells.find(|cell| cell.text != first.text) {
            Some(other) => Err(other.error(
                format!(
                    "\"{}\" differs from \"{}\" in {}, for route {}",
                    other.text, first.text, first.place, self.name.text
                ),
                "give each route a name of its own, on its first row",
            )),
            None => Ok(Some(first)),
        }
    }

    /// The route that these rows state, with nothing marked as derived.
    pub fn route(
        &self,
        name: Name,
        known: Option<&Route>,
        names: &Vocabulary,
        placer: &mut Placer,
        count: &mut EntryCount,
    ) -> Result<Route, Diagnostic> {
        let required = conditions::read(&self.records, names, count)?;
        let (from, to, via) = (
            self.single(Field::From)?,
            self.single(Field::To)?,
            self.single(Field::Via)?,
        );
        let (from, to, path) = placer.place(
            &Placing {
                name: self.name,
                from,
                to,
                via,
                known,
            },
            &required,
        )?;
        let mut route = Route::bare(name, (from, to), path);
        required.give_to(&mut route);
        Ok(route)
    }

    fn derived(&self, mut derived: Derived) -> Result<Derived, Diagnostic> {
        let Some(cell) = self.single(Field::Derived)? else {
            return Ok(derived);
        };
        derived
            .add_words(&cell.text.replace([',', ';'], " "))
            .map_err(|problem| cell.locate(problem))?;
        Ok(derived)
    }
}

fn routes(
    table: &TableFile,
    scheme: &Scheme,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Route>> {
    let mut names = Vocabulary::new(scheme);
    let groups = group(table, &names.routes, warnings)?;
    let (route_names, known): (Vec<_>, Vec<_>) = identify(&groups, scheme, &names.routes)?
        .into_iter()
        .unzip();
    names.routes = Vocabulary::routes(route_names.iter());
    let absent = absent_columns(&table.fields, warnings);
    let mut placer = Placer::new(scheme, &names);
    let (mut routes, mut errors) = (Vec::new(), Vec::new());
    let mut count = EntryCount::default();
    for ((rows, name), known) in groups.iter().zip(route_names).zip(known) {
        match rows
            .route(name, known, &names, &mut placer, &mut count)
            .and_then(|route| {
                Ok(Route {
                    derived: rows.derived(absent)?,
                    ..route
                })
            }) {
            Ok(route) => {
                warnings.extend(both_lies(&route, scheme).map(|warning| rows.name.locate(warning)));
                routes.push(route);
            }
            Err(error) => errors.push(error),
        }
        if errors.len() == LISTED || count.is_over_limit() {
            break;
        }
    }
    if !placer.assumed.is_empty() {
        let message = "the layout has several paths for these routes, so each one's tracks clear and points chose";
        let warning = Diagnostic::warning(format!("{message}: {}", placer.assumed.join(", ")));
        warnings.push(warning.hint("add a Via column to state the path"));
    }
    if errors.is_empty() {
        Ok(routes)
    } else {
        Err(Errors(errors))
    }
}

/// A row with no route's name continues the route above; one that repeats a name continues that route.
fn group<'a>(
    table: &'a TableFile,
    known: &Names<RouteId>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Rows<'a>>> {
    let (mut groups, mut places) = (Vec::<Rows>::new(), FxHashMap::default());
    let mut current = None;
    for record in &table.records {
        if let Some(name) = record.cell(Field::Route) {
            let key = record.cell(Field::Id).unwrap_or(name);
            current = Some(*places.entry(&key.text).or_insert_with(|| {
                groups.push(Rows {
                    name,
                    records: Vec::new(),
                });
                groups.len() - 1
            }));
        }
        let stray = || {
            record.0[0].error(
                "this row belongs to no route",
                "name the route on its first row",
            )
        };
        groups[current.ok_or_else(stray)?].records.push(record);
    }
    let is_caption = |rows: &mut Rows| {
        rows.records
            .iter()
            .all(|record| record.0.len() == 1 && record.0[0].field == Field::Route)
    };
    for caption in groups.extract_if(.., |rows| {
        is_caption(rows) && known.find(&rows.name.text).is_none()
    }) {
        let message = format!(
            "\"{}\" stands alone on its row, and was taken as a caption",
            caption.name.text
        );
        warnings.extend(
            (warnings.len() < LISTED).then(|| caption.name.locate(Diagnostic::warning(message))),
        );
    }
    if groups.len() > limits::UNITS {
        let error = Diagnostic::error(format!(
            "the table is over the limit of {} routes",
            limits::UNITS
        ));
        return Err(error.hint("split the layout into areas").into());
    }
    if groups.is_empty() {
        warnings.push(Diagnostic::warning("the table has headings but no routes"));
    }
    Ok(groups)
}

/// Each route's name, and the route that the layout's own file has by that name.
fn identify<'a>(
    groups: &[Rows],
    scheme: &'a Scheme,
    known: &Names<RouteId>,
) -> Result<Vec<(Name, Option<&'a Route>)>> {
    let mut taken = FxHashSet::default();
    let mut identified = Vec::new();
    for rows in groups {
        let (label, id) = (
            &rows.name.text,
            rows.single(Field::Id)?.map(|cell| &cell.text),
        );
        let route = known
            .find(id.unwrap_or(label))
            .map(|route| &scheme.routes[route]);
        let name = match (id, route) {
            (None, Some(route)) => route.name.clone(),
            (Some(id), _) => Name {
                id: Name::from_label(id).id,
                display: (label != id).then(|| one_line(label)),
            },
            (None, None) => Name::from_label(&one_line(label)),
        };
        if !taken.insert(name.id.clone()) {
            let message = format!("\"{label}\" is another spelling of an earlier route's name");
            return Err(rows
                .name
                .error(message, "spell the two alike, or name them apart")
                .into());
        }
        identified.push((name, route));
    }
    Ok(identified)
}

/// A long name may be wrapped within its cell.
fn one_line(name: &str) -> String {
    name.replace('\n', " ")
}

/// A table with no column for something says nothing about it, which is not the same as requiring nothing.
fn absent_columns(fields: &[Field], warnings: &mut Vec<Diagnostic>) -> Derived {
    let lacks = |any: &[Field]| !any.iter().any(|field| fields.contains(field));
    let derived = Derived {
        points: lacks(&[Field::PointsNormal, Field::PointsReverse, Field::Points]),
        routes: lacks(&[Field::RoutesNormal]),
        holding: lacks(&[Field::HeldBy]),
        tracks_clear: lacks(&[Field::TracksClear]),
        trailing_points: false,
    };
    let absent = derived.words().replace(' ', ", ").replace('-', " ");
    if !absent.is_empty() {
        warnings.push(Diagnostic::warning(format!(
            "the table has no column for these, so they are derived, not checked: {absent}"
        )));
    }
    derived
}

fn both_lies(route: &Route, scheme: &Scheme) -> Option<Diagnostic> {
    let mut seen = FxHashSet::default();
    let twice = route.points.iter().find(|row| !seen.insert(row.points))?;
    let (route, points) = (&route.name, &scheme.units[twice.points].name);
    Some(Diagnostic::warning(format!(
        "route {route} requires points {points} both normal and reverse, so it can never be set"
    )))
}
