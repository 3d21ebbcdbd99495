//! A scheme to scheme XML.

use super::VERSION;
use crate::formats::xml::escape;
use crate::scheme::*;

/// The text of a scheme file that reads back as this scheme.
pub fn write(scheme: &Scheme) -> String {
    let draft = scheme.to_draft();
    let mut out = Writer(
        String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"),
        0,
    );
    out.nest(
        "scheme",
        &[("version", &VERSION.to_string()), ("name", &draft.name)],
        |out| {
            out.nest("layout", &[], |out| layout(out, &draft));
            if !draft.routes.is_empty() {
                out.nest("control-table", &[], |out| {
                    draft.routes.iter().for_each(|each| route(out, each))
                });
            }
            if draft.units.iter().any(|unit| unit.shape.is_some()) {
                let source = if draft.drawing == DrawingSource::Imported {
                    "imported"
                } else {
                    ""
                };
                out.nest("drawing", &[("source", source)], |out| {
                    draft.units.iter().for_each(|unit| shape(out, unit))
                });
            }
            draft
                .assumed
                .iter()
                .for_each(|words| out.text("assumed", words));
        },
    );
    out.0
}

/// The text so far, and its depth.
struct Writer(String, usize);

impl Writer {
    /// Empty attributes are left out.
    fn tag(&mut self, name: &str, attributes: &[(&str, &str)], ending: &str) {
        let stated = attributes.iter().filter(|(_, value)| !value.is_empty());
        let attributes: String = stated
            .map(|(key, value)| format!(" {key}=\"{}\"", escape(value)))
            .collect();
        self.0 += &format!("{}<{name}{attributes}{ending}\n", "  ".repeat(self.1));
    }

    fn empty(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.tag(name, attributes, "/>");
    }

    fn text(&mut self, name: &str, text: &str) {
        self.tag(name, &[], &format!(">{}</{name}>", escape(text)));
    }

    fn nest(&mut self, name: &str, attributes: &[(&str, &str)], inside: impl FnOnce(&mut Self)) {
        self.tag(name, attributes, ">");
        self.1 += 1;
        inside(self);
        self.1 -= 1;
        self.tag(&format!("/{name}"), &[], ">");
    }
}

fn named(name: &Name) -> [(&'static str, &str); 2] {
    [
        ("id", &name.id),
        ("name", name.display.as_deref().unwrap_or_default()),
    ]
}

fn layout(out: &mut Writer, draft: &Draft) {
    draft.units.iter().for_each(|each| unit(out, each));
    draft
        .circuits
        .iter()
        .for_each(|circuit| out.empty("circuit", &named(&circuit.name)));
    draft
        .buffers
        .iter()
        .for_each(|(joint, _)| out.empty("buffer", &[("at", joint)]));
    for signal in &draft.signals {
        let kind = match signal.kind {
            SignalKind::Main => "",
            SignalKind::Shunt => "shunt",
            SignalKind::Distant => "distant",
        };
        let place = [
            ("at", &*signal.at),
            ("into", signal.into.as_deref().unwrap_or_default()),
            ("kind", kind),
        ];
        out.empty("signal", &[&named(&signal.name)[..], &place].concat());
    }
}

fn unit(out: &mut Writer, unit: &DraftUnit) {
    let joints = &unit.joints;
    let (first, second) = (joints[..2].join(" "), joints[2..].join(" "));
    let own = match unit.kind {
        UnitKind::Track => vec![("ends", &*first)],
        UnitKind::Points { hand } => {
            let hand = hand.map_or("", |hand| if hand == Hand::Left { "left" } else { "right" });
            vec![
                ("toe", &*joints[0]),
                ("normal", &joints[1]),
                ("reverse", &joints[2]),
                ("hand", hand),
            ]
        }
        UnitKind::Crossing => vec![("a", &*first), ("b", &second)],
        UnitKind::Slip { double } => {
            vec![
                ("a", &*first),
                ("b", &second),
                ("kind", if double { "double" } else { "single" }),
            ]
        }
    };
    let mileage = unit
        .mileage
        .map(|mileage| mileage.to_string())
        .unwrap_or_default();
    let circuit = [("circuit", unit.circuit.as_deref().unwrap_or_default())];
    out.empty(
        unit.kind.word(),
        &[
            &named(&unit.name)[..],
            &circuit,
            &own,
            &[("mileage", &mileage)],
        ]
        .concat(),
    );
}

fn route(out: &mut Writer, route: &DraftRoute) {
    let (via, derived) = (route.via.join(" "), route.derived.words());
    let path = [
        ("from", &*route.from),
        ("to", &route.to),
        ("via", &via),
        ("derived", &derived),
    ];
    out.nest("route", &[&named(&route.name)[..], &path].concat(), |out| {
        for row in &route.points {
            out.empty(
                "points",
                &[
                    ("id", &row.id),
                    ("lie", row.lie.word()),
                    ("held-by", &row.held_by.join(" ")),
                ],
            );
        }
        for row in &route.routes_normal {
            out.empty(
                "route-normal",
                &[("id", &row.id), ("held-by", &row.held_by.join(" "))],
            );
        }
        route
            .routes_reverse
            .iter()
            .for_each(|row| out.empty("route-reverse", &[("id", &row.id)]));
        if !route.tracks_clear.is_empty() {
            out.text("tracks-clear", &route.tracks_clear.join(" "));
        }
    });
}

fn shape(out: &mut Writer, unit: &DraftUnit) {
    let Some(shape) = &unit.shape else { return };
    out.nest(
        "unit",
        &[
            ("id", &unit.name.id),
            ("pinned", if unit.pinned { "true" } else { "" }),
        ],
        |out| {
            for leg in &shape.legs {
                let positions: Vec<_> = leg.iter().map(|at| format!("{},{}", at.x, at.y)).collect();
                out.text("leg", &positions.join(" "));
            }
        },
    );
}
