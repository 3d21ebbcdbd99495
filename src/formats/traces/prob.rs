//! ProB's `.prob2trace`: JSON with one entry for each operation and the variables that it changed.

use super::{Collected, cut_off};
use crate::diagnostic::{Diagnostic, Result};
use crate::trace::{TraceBuilder, TraceKind};
use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};
use std::collections::BTreeMap;
use std::fmt;

/// Holds the operation that led to each state. No B identifier starts with `$`.
const EVENT: &str = "$event";
const LIST: &str = "transitionList";

type Values = Option<Map<String, Value>>;

#[derive(Deserialize)]
struct Transition {
    name: String,
    #[serde(alias = "parameters")]
    params: Values,
    #[serde(alias = "outputParameters")]
    results: Values,
    #[serde(rename = "destState", alias = "destinationStateVariables")]
    changed: Values,
    #[serde(rename = "destStateNotChanged")]
    unchanged: Option<Vec<IgnoredAny>>,
}

/// What follows the transitions in later versions.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Machine {
    machine_operation_infos: Option<BTreeMap<String, Signature>>,
}

/// The order of an operation's values, which a transition does not keep.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Signature {
    parameter_names: Vec<String>,
    output_parameter_names: Vec<String>,
}

/// Reads a trace; `None` for text that is not one of ProB's.
pub fn read(text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Option<Collected>> {
    if !text.trim_start().starts_with('{') || !text.contains(&format!("\"{LIST}\"")) {
        return Ok(None);
    }
    // The oldest version has a second object, of metadata, after the trace: so the text's end is not looked for.
    let machine =
        Machine::deserialize(&mut serde_json::Deserializer::from_str(text)).map_err(malformed)?;
    let signatures = machine.machine_operation_infos.unwrap_or_default();
    let mut reader = Reader {
        signatures,
        ..Reader::default()
    };
    let outcome = serde_json::Deserializer::from_str(text).deserialize_map(&mut reader);
    outcome.map_err(|error| {
        reader
            .over_limit
            .take()
            .map(|limit| limit.at_line(error.line()))
            .unwrap_or(malformed(error))
    })?;
    if reader.builder.len() == 0 {
        warnings.push(
            Diagnostic::warning("this ProB trace has no states")
                .hint("initialise the machine, then save it"),
        );
    } else {
        reader.collected.push(reader.builder, 1).kind = if reader.has_fault {
            TraceKind::Counterexample
        } else {
            TraceKind::Recording
        };
    }
    Ok(Some(reader.collected))
}

fn malformed(error: serde_json::Error) -> Diagnostic {
    if error.is_eof() {
        return cut_off("inside its JSON", error.line());
    }
    let cause = error.to_string();
    let cause = cause
        .rsplit_once(" at line ")
        .map_or(&*cause, |(cause, _)| cause);
    Diagnostic::error(format!("malformed ProB trace: {cause}"))
        .at_line(error.line())
        .hint("save it from ProB again")
}

/// Takes one transition at a time, so that a long trace is never held as JSON.
#[derive(Default)]
struct Reader {
    signatures: BTreeMap<String, Signature>,
    builder: TraceBuilder,
    collected: Collected,
    has_fault: bool,
    over_limit: Option<Diagnostic>,
}

impl Reader {
    fn add(&mut self, transition: Transition) {
        let Transition {
            name,
            params,
            results,
            changed,
            unchanged,
        } = transition;
        let changed = changed.unwrap_or_default();
        // The constants are no state of their own; they become part of the first.
        let is_state = !name.to_lowercase().ends_with("setup_constants");
        if is_state {
            self.builder.next_step();
            self.has_fault |= super::csp::is_fault(&name);
            let unknown = Signature::default();
            let signature = self.signatures.get(&name).unwrap_or(&unknown);
            let values = [
                in_order(params, &signature.parameter_names),
                in_order(results, &signature.output_parameter_names),
            ];
            self.builder
                .set(EVENT, &[vec![name], values.concat()].concat().join("."));
        }
        for (variable, value) in &changed {
            self.builder.set(variable, &text_of(value));
        }
        // ProB can save the operations without their states.
        if is_state && changed.is_empty() && unchanged.is_none_or(|names| names.is_empty()) {
            self.builder.forget_unstated();
        }
    }
}

fn text_of(value: &Value) -> String {
    value
        .as_str()
        .map_or_else(|| value.to_string(), str::to_owned)
}

fn in_order(values: Values, names: &[String]) -> Vec<String> {
    /// A longer signature would cost its length in every transition.
    const ORDERED: usize = 32;
    let mut values: Vec<_> = values.iter().flatten().collect();
    values.sort_by_key(|(name, _)| {
        names
            .iter()
            .take(ORDERED)
            .position(|known| known == *name)
            .unwrap_or(ORDERED)
    });
    values
        .into_iter()
        .map(|(_, value)| text_of(value))
        .collect()
}

impl<'de> Visitor<'de> for &mut Reader {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of transitions")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some(key) = fields.next_key::<String>()? {
            if key == LIST {
                fields.next_value_seed(&mut *self)?
            } else {
                fields.next_value().map(|IgnoredAny| ())?
            }
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut transitions: A) -> Result<(), A::Error> {
        while let Some(transition) = transitions.next_element()? {
            self.add(transition);
            self.over_limit = self.collected.check(&self.builder, 0).err();
            if self.over_limit.is_some() {
                return Err(de::Error::custom("over a limit"));
            }
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Reader {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, list: D) -> Result<(), D::Error> {
        list.deserialize_seq(self)
    }
}
