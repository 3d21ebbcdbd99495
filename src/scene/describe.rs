//! What a shape is and what state it is in, in words, for hovering.

use super::Depicts;
use crate::diagnostic::capitalised;
use crate::replay::{Aspect, Frame, Occupancy, PointsState, RouteState, Train, train_label};
use crate::scheme::{RouteId, Scheme, SignalKind, Thing, UnitKind};

impl Depicts {
    /// The thing that a click on it means.
    pub fn thing(self, scheme: &Scheme, frame: Option<&Frame>) -> Option<Thing> {
        match self {
            Self::Nothing => None,
            Self::Thing(thing) => Some(thing),
            Self::Unit(unit) if scheme.units[unit].kind.has_lie() => Some(Thing::Points(unit)),
            Self::Unit(unit) => Some(Thing::Circuit(scheme.units[unit].circuit)),
            Self::Train(_) => self
                .train(frame?)
                .map(|train| Thing::Circuit(train.circuit)),
            Self::Fault(index) => frame?.faults[index].circuit.map(Thing::Circuit),
            Self::Remark(index) => Some(frame?.remarks[index].about),
        }
    }

    /// What it is called.
    pub fn name(self, scheme: &Scheme, frame: Option<&Frame>) -> Option<String> {
        Some(match self {
            Self::Train(_) => capitalised(&train_label(&self.train(frame?)?.name)),
            Self::Fault(_) => "Fault".into(),
            Self::Remark(_) => "The trace contradicts itself".into(),
            _ => full_name(scheme, self.thing(scheme, frame)?),
        })
    }

    /// Its state, and a few other facts about it.
    pub fn facts(self, scheme: &Scheme, frame: Option<&Frame>) -> Option<Vec<String>> {
        Some(match self {
            Self::Train(_) => {
                let train = self.train(frame?)?;
                let place = format!("On {}", scheme.circuits[train.circuit].name);
                let route = train
                    .route
                    .map(|route| format!("Using route {}", scheme.routes[route].name));
                let direction = (!train.direction_known)
                    .then(|| "The trace does not establish its direction".to_owned());
                [place].into_iter().chain(route).chain(direction).collect()
            }
            Self::Fault(index) => vec![frame?.faults[index].text.clone()],
            Self::Remark(index) => vec![frame?.remarks[index].text.clone()],
            _ => facts(scheme, frame, self.thing(scheme, frame)?),
        })
    }

    fn train(self, frame: &Frame) -> Option<&Train> {
        frame
            .trains
            .iter()
            .find(|train| self == Self::Train(train.index))
    }
}

/// A thing's kind and name, such as "Points 511".
pub fn full_name(scheme: &Scheme, thing: Thing) -> String {
    let kind = match thing {
        Thing::Circuit(_) => "Track circuit",
        Thing::Points(unit) if matches!(scheme.units[unit].kind, UnitKind::Slip { .. }) => "Slip",
        Thing::Points(_) => "Points",
        Thing::Route(_) => "Route",
        Thing::Signal(signal) => match scheme.signals[signal].kind {
            SignalKind::Main => "Signal",
            SignalKind::Shunt => "Shunt signal",
            SignalKind::Distant => "Distant signal",
        },
    };
    format!("{kind} {}", scheme.name_of(thing))
}

fn facts(scheme: &Scheme, frame: Option<&Frame>, thing: Thing) -> Vec<String> {
    let mut facts: Vec<_> = frame.map(|frame| state(frame, thing)).into_iter().collect();
    let routes = |heading: &str, has: &dyn Fn(RouteId) -> bool| {
        let names: Vec<_> = scheme
            .routes
            .iter()
            .filter(|&(id, _)| has(id))
            .map(|(_, route)| route.name.label())
            .collect();
        (!names.is_empty()).then(|| format!("{heading} {}", names.join(", ")))
    };
    match thing {
        Thing::Points(unit) => {
            let circuit = Thing::Circuit(scheme.units[unit].circuit);
            let commanded =
                frame.and_then(|frame| frame.commanded.iter().find(|(points, _)| *points == unit));
            facts.extend(commanded.map(|(_, lie)| format!("Commanded {}", lie.word())));
            let reads = frame
                .map(|frame| format!(": {}", state(frame, circuit).to_lowercase()))
                .unwrap_or_default();
            facts.push(format!(
                "In track circuit {}{reads}",
                scheme.name_of(circuit)
            ));
        }
        Thing::Circuit(circuit) => {
            let set = |route| frame.is_some_and(|frame| frame.routes[route] == RouteState::Set);
            facts.extend(routes("Set over it:", &|route| {
                set(route) && scheme.circuits_on(route).contains(&circuit)
            }));
        }
        Thing::Signal(signal) => facts.extend(routes("Routes:", &|route| {
            scheme.routes[route].from == signal
        })),
        Thing::Route(route) => {
            let route = &scheme.routes[route];
            facts.push(format!(
                "From {} to {}",
                scheme.signals[route.from].name,
                scheme.exit_label(route.to)
            ));
        }
    }
    facts
}

fn state(frame: &Frame, thing: Thing) -> String {
    let unknown = "Not stated in this trace";
    match thing {
        Thing::Circuit(circuit) => match frame.circuits[circuit] {
            Occupancy::Unknown => unknown,
            Occupancy::Clear => "Clear",
            Occupancy::Occupied => "Occupied",
        },
        Thing::Points(points) => match frame.points[points] {
            PointsState::Unknown => "Lie not stated in this trace",
            PointsState::Moving => "Moving",
            PointsState::Lying(lie) => return format!("Lying {}", lie.word()),
        },
        Thing::Signal(signal) => match frame.signals[signal] {
            Aspect::Unknown => "Aspect not stated in this trace",
            Aspect::Stop => "At stop",
            Aspect::Proceed => "Shows proceed",
        },
        Thing::Route(route) => match frame.routes[route] {
            RouteState::Set => "Set",
            _ if frame.trains.iter().any(|train| train.route == Some(route)) => "In use by a train",
            RouteState::Unset => "Not set",
            RouteState::Unknown => unknown,
        },
    }
    .to_owned()
}
