//! Scheme XML to a draft. Anything unknown is an error: a misspelt condition must not vanish from a safety table.

use super::VERSION;
use crate::diagnostic::{Diagnostic, Errors, Result};
use crate::formats::xml::Element;
use crate::geometry::{Point, point};
use crate::limits;
use crate::scheme::*;
use rustc_hash::FxHashMap;

type Parsed<T> = Result<T, Diagnostic>;

const LISTED: usize = 50;

/// Reads a `<scheme>` element.
pub fn read(root: &Element) -> Result<Draft> {
    let version = root.attribute("version").unwrap_or("1");
    if !version
        .parse()
        .is_ok_and(|version: f64| version == f64::from(VERSION))
    {
        let error = root.error(format!(
            "the scheme has version \"{version}\"; this Trackside reads version {VERSION}"
        ));
        return Err(error.hint("open it with a newer Trackside").into());
    }
    let mut draft = Draft {
        name: root.attribute("name").unwrap_or_default().into(),
        ..Draft::default()
    };
    let mut errors = Vec::new();
    for section in &root.children {
        if errors.len() >= LISTED {
            break;
        }
        match section.name {
            "layout" => errors.extend(
                section
                    .children
                    .iter()
                    .filter_map(|item| layout_item(item, &mut draft).err())
                    .take(LISTED),
            ),
            "control-table" => {
                errors.extend(
                    section
                        .children
                        .iter()
                        .filter_map(|e| route(e).map(|r| draft.routes.push(r)).err())
                        .take(LISTED),
                );
            }
            "drawing" => {}
            "assumed" => draft.assumed.push(words(Some(&section.text)).join(" ")),
            _ => errors.push(unknown(
                section,
                "layout, control-table, drawing and assumed",
            )),
        }
    }
    if errors.is_empty() {
        errors.extend(
            root.children_named("drawing")
                .filter_map(|section| drawing(section, &mut draft).err()),
        );
    }
    errors.truncate(LISTED);
    if errors.is_empty() {
        Ok(draft)
    } else {
        Err(Errors(errors))
    }
}

fn unknown(element: &Element, expected: &str) -> Diagnostic {
    element
        .error(format!("unknown element <{}>", element.name))
        .hint(format!("the elements here are {expected}"))
}

fn allow(element: &Element, known: &[&str]) -> Parsed<()> {
    match element
        .attributes
        .iter()
        .find(|(key, _)| !known.contains(key))
    {
        Some((key, _)) => Err(element
            .error(format!(
                "<{}> has the unknown attribute \"{key}\"",
                element.name
            ))
            .hint(format!("it takes {}", known.join(", ")))),
        None => Ok(()),
    }
}

fn required(element: &Element, key: &str) -> Parsed<String> {
    let missing = || {
        element
            .error(format!("<{}> has no \"{key}\"", element.name))
            .hint(format!("add {key}=\"…\""))
    };
    element.attribute(key).map(Into::into).ok_or_else(missing)
}

fn name(element: &Element) -> Parsed<Name> {
    Ok(Name {
        id: required(element, "id")?,
        display: element.attribute("name").map(Into::into),
    })
}

fn words(text: Option<&str>) -> Vec<String> {
    text.unwrap_or_default()
        .split_whitespace()
        .map(Into::into)
        .collect()
}

fn pair(element: &Element, key: &str) -> Parsed<Vec<String>> {
    let joints = words(Some(&required(element, key)?));
    if joints.len() != 2 {
        let message = format!(
            "\"{key}\" of <{}> names {} joints, not 2",
            element.name,
            joints.len()
        );
        return Err(element.error(message).hint(format!(
            "write two names with a space between, as in {key}=\"j1 j2\""
        )));
    }
    Ok(joints)
}

fn choice<T: Copy>(element: &Element, key: &str, options: &[(&str, T)]) -> Parsed<Option<T>> {
    let Some(value) = element.attribute(key) else {
        return Ok(None);
    };
    let found = options
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(value));
    found.map(|&(_, option)| Some(option)).ok_or_else(|| {
        let known: Vec<_> = options.iter().map(|&(word, _)| word).collect();
        element
            .error(format!("\"{value}\" is not a value of \"{key}\""))
            .hint(format!("use {}", known.join(" or ")))
    })
}

fn layout_item(element: &Element, draft: &mut Draft) -> Parsed<()> {
    let line = element.line;
    if let Some(inner) = element.children.first() {
        return Err(inner
            .error(format!("<{}> is inside <{}>", inner.name, element.name))
            .hint("close it with \"/>\""));
    }
    match element.name {
        "track" | "points" | "crossing" | "slip" => draft.units.push(unit(element)?),
        "signal" => {
            allow(element, &["id", "name", "at", "into", "kind"])?;
            let kinds = [
                ("main", SignalKind::Main),
                ("shunt", SignalKind::Shunt),
                ("distant", SignalKind::Distant),
            ];
            let kind = choice(element, "kind", &kinds)?.unwrap_or_default();
            let into = element.attribute("into").map(Into::into);
            draft.signals.push(DraftSignal {
                name: name(element)?,
                at: required(element, "at")?,
                into,
                kind,
                line,
            });
        }
        "buffer" => {
            allow(element, &["at"])?;
            draft.buffers.push((required(element, "at")?, line));
        }
        "circuit" => {
            allow(element, &["id", "name"])?;
            draft.circuits.push(DraftCircuit {
                name: name(element)?,
                line,
            });
        }
        _ => {
            return Err(unknown(
                element,
                "track, points, crossing, slip, signal, buffer and circuit",
            ));
        }
    }
    Ok(())
}

fn unit(element: &Element) -> Parsed<DraftUnit> {
    let allow_with = |own: &[&str]| {
        allow(
            element,
            &[&["id", "name", "circuit", "mileage"], own].concat(),
        )
    };
    let lines = || Ok([pair(element, "a")?, pair(element, "b")?].concat());
    let (kind, joints) = match element.name {
        "track" => {
            allow_with(&["ends"]).and_then(|()| Ok((UnitKind::Track, pair(element, "ends")?)))?
        }
        "crossing" => allow_with(&["a", "b"]).and_then(|()| Ok((UnitKind::Crossing, lines()?)))?,
        "slip" => {
            allow_with(&["a", "b", "kind"])?;
            let double =
                choice(element, "kind", &[("single", false), ("double", true)])?.unwrap_or(true);
            (UnitKind::Slip { double }, lines()?)
        }
        _ => {
            allow_with(&["toe", "normal", "reverse", "hand"])?;
            let kind = UnitKind::Points {
                hand: choice(
                    element,
                    "hand",
                    &[("left", Hand::Left), ("right", Hand::Right)],
                )?,
            };
            (
                kind,
                kind.roles()
                    .iter()
                    .map(|role| required(element, role))
                    .collect::<Parsed<_>>()?,
            )
        }
    };
    if element.attribute("mileage").is_some() && element.number("mileage").is_none() {
        return Err(element
            .error("\"mileage\" is not a number")
            .hint("write it like 12.5"));
    }
    Ok(DraftUnit {
        name: name(element)?,
        circuit: element.attribute("circuit").map(Into::into),
        mileage: element.number("mileage"),
        line: element.line,
        ..DraftUnit::new("", kind, joints)
    })
}

fn route(element: &Element) -> Parsed<DraftRoute> {
    if element.name != "route" {
        return Err(unknown(element, "routes"));
    }
    allow(element, &["id", "name", "from", "to", "via", "derived"])?;
    let mut route = DraftRoute {
        name: name(element)?,
        from: required(element, "from")?,
        to: required(element, "to")?,
        via: words(element.attribute("via")),
        line: element.line,
        ..DraftRoute::default()
    };
    let derived = element.attribute("derived").unwrap_or_default();
    route
        .derived
        .add_words(derived)
        .map_err(|problem| problem.at_line(element.line))?;
    for row in &element.children {
        let (held_by, line) = (words(row.attribute("held-by")), row.line);
        match row.name {
            "points" => {
                allow(row, &["id", "lie", "held-by"])?;
                let lie = choice(
                    row,
                    "lie",
                    &[("normal", Lie::Normal), ("reverse", Lie::Reverse)],
                )?;
                let lie = lie.ok_or_else(|| {
                    row.error("<points> has no \"lie\"")
                        .hint("use normal or reverse")
                })?;
                route.points.push(DraftPointsRow {
                    id: required(row, "id")?,
                    lie,
                    held_by,
                    line,
                });
            }
            "route-normal" => {
                allow(row, &["id", "held-by"])?;
                route.routes_normal.push(DraftRouteRow {
                    id: required(row, "id")?,
                    held_by,
                    line,
                });
            }
            "route-reverse" => {
                allow(row, &["id"])?;
                route.routes_reverse.push(DraftRouteRow {
                    id: required(row, "id")?,
                    held_by,
                    line,
                });
            }
            "tracks-clear" => route.tracks_clear.extend(words(Some(&row.text))),
            _ => {
                return Err(unknown(
                    row,
                    "points, route-normal, route-reverse and tracks-clear",
                ));
            }
        }
    }
    Ok(route)
}

fn drawing(section: &Element, draft: &mut Draft) -> Parsed<()> {
    let sources = [
        ("saved", DrawingSource::Saved),
        ("imported", DrawingSource::Imported),
    ];
    draft.drawing = choice(section, "source", &sources)?.unwrap_or_default();
    let mut units: FxHashMap<_, _> = draft
        .units
        .iter_mut()
        .map(|unit| (unit.name.id.clone(), unit))
        .collect();
    for element in &section.children {
        if element.name != "unit" {
            return Err(unknown(element, "units"));
        }
        // The layout may have been edited by hand since it was drawn; what no longer fits is drawn afresh.
        let Some(unit) = units.get_mut(&required(element, "id")?) else {
            continue;
        };
        let legs = element
            .children_named("leg")
            .map(|leg| coordinates(leg, &leg.text))
            .collect::<Parsed<Vec<_>>>()?;
        let centre = legs
            .first()
            .and_then(|leg| leg.first())
            .copied()
            .unwrap_or_default();
        unit.shape = legs
            .iter()
            .all(|leg| leg.len() > 1)
            .then_some(UnitShape { centre, legs });
        unit.pinned =
            choice(element, "pinned", &[("true", true), ("false", false)])?.unwrap_or(false);
    }
    Ok(())
}

fn coordinates(element: &Element, text: &str) -> Parsed<Vec<Point>> {
    let number = |text: &str| {
        text.parse()
            .ok()
            .filter(|number: &f64| number.abs() <= limits::COORDINATE)
    };
    let read = |pair: &str| {
        let at = pair
            .split_once(',')
            .and_then(|(x, y)| Some(point(number(x)?, number(y)?)));
        at.ok_or_else(|| {
            element
                .error(format!("\"{pair}\" is not a position"))
                .hint("write x,y as in 2.5,1")
        })
    };
    text.split_whitespace().map(read).collect()
}
