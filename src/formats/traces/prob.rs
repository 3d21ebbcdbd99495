//! ProB's `.prob2trace`: JSON with one entry for each operation and the variables that it changed.
//!
//! The text is gone through twice, since the operations' signatures come after the transitions
//! that need them.

use super::collected::{Collected, cut_off};
use super::events;
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::input::Input;
use crate::trace::{TraceBuilder, TraceKind};
use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};
use std::collections::BTreeMap;
use std::fmt;

/// Holds the operation that led to each state. No B identifier starts with `$`.
const EVENT_VARIABLE: &str = "$event";
const TRANSITIONS_KEY: &str = "transitionList";
/// Only this many names of a signature are used, since each costs time in every transition.
const LONGEST_SIGNATURE: usize = 32;

/// Values by name. Some versions write `null` for none.
type NamedValues = Option<Map<String, Value>>;

/// One operation. The aliases are the keys of other versions.
#[derive(Deserialize)]
struct Transition {
    name: String,
    #[serde(alias = "parameters")]
    params: NamedValues,
    #[serde(alias = "outputParameters")]
    results: NamedValues,
    #[serde(rename = "destState", alias = "destinationStateVariables")]
    changed: NamedValues,
    #[serde(rename = "destStateNotChanged")]
    unchanged: Option<Vec<IgnoredAny>>,
}

impl Transition {
    fn sets_up_constants(&self) -> bool {
        self.name.to_lowercase().ends_with("setup_constants")
    }

    /// ProB can save the operations without their states.
    fn omits_its_state(&self) -> bool {
        self.changed.as_ref().is_none_or(Map::is_empty)
            && self.unchanged.as_ref().is_none_or(Vec::is_empty)
    }

    /// The operation with its parameters and results, as in `request.R1.yes`.
    fn as_event(&self, signature: &Signature) -> String {
        let mut parts = vec![self.name.clone()];
        parts.extend(in_order(&self.params, &signature.parameter_names));
        parts.extend(in_order(&self.results, &signature.output_parameter_names));
        parts.join(".")
    }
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

/// Reads a trace; `None` for a file that is not one of ProB's.
pub fn read(input: &Input, warnings: &mut Vec<Diagnostic>) -> Result<Option<Collected>> {
    let Some(text) = input.text().filter(|text| is_prob_trace(text)) else {
        return Ok(None);
    };

    // The oldest version has a second object after the trace, so the text's end is not looked for.
    let json = || serde_json::Deserializer::from_str(text);
    let machine = Machine::deserialize(&mut json()).map_err(malformed)?;

    let mut reader = TransitionReader::new(machine);
    if let Err(error) = json().deserialize_map(&mut reader) {
        let problem = match reader.over_limit {
            Some(over_limit) => over_limit.at_line(error.line()),
            None => malformed(error),
        };
        return Err(problem.into());
    }

    let mut collected = reader.collected;
    if reader.builder.len() == 0 {
        let warning = Diagnostic::warning("this ProB trace has no states");
        warnings.push(warning.hint("initialise the machine, then save it"));
    } else {
        collected.push(reader.builder, 1).kind = reader.kind;
    }
    Ok(Some(collected))
}

fn is_prob_trace(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains(&format!("\"{TRANSITIONS_KEY}\""))
}

fn malformed(error: serde_json::Error) -> Diagnostic {
    if error.is_eof() {
        return cut_off("inside its JSON", error.line());
    }

    // The library ends its message with the place, which a diagnostic keeps apart.
    let message = error.to_string();
    let cause = match message.rsplit_once(" at line ") {
        Some((cause, _)) => cause,
        None => &message,
    };
    Diagnostic::error(format!("malformed ProB trace: {cause}"))
        .at_line(error.line())
        .hint("save it from ProB again")
}

/// The values in the order of `names`, and then any others in the order of the file.
fn in_order(values: &NamedValues, names: &[String]) -> impl Iterator<Item = String> {
    let rank = |name: &String| {
        let mut ranked = names.iter().take(LONGEST_SIGNATURE);
        let position = ranked.position(|known| known == name);
        position.unwrap_or(LONGEST_SIGNATURE)
    };

    let mut values: Vec<_> = values.iter().flatten().collect();
    values.sort_by_key(|&(name, _)| rank(name));
    values.into_iter().map(|(_, value)| text_of(value))
}

fn text_of(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// Takes one transition at a time, so that a long trace is never held as JSON.
struct TransitionReader {
    signatures: BTreeMap<String, Signature>,
    builder: TraceBuilder,
    kind: TraceKind,
    collected: Collected,
    /// Kept here, since serde's own errors cannot carry a hint.
    over_limit: Option<Diagnostic>,
}

impl TransitionReader {
    fn new(machine: Machine) -> Self {
        Self {
            signatures: machine.machine_operation_infos.unwrap_or_default(),
            builder: TraceBuilder::default(),
            kind: TraceKind::Recording,
            collected: Collected::default(),
            over_limit: None,
        }
    }

    fn add(&mut self, transition: &Transition) {
        // The constants are no state of their own; they become part of the first.
        if transition.sets_up_constants() {
            self.set_variables(transition);
            return;
        }

        let event = match self.signatures.get(&transition.name) {
            Some(signature) => transition.as_event(signature),
            None => transition.as_event(&Signature::default()),
        };
        self.kind = events::kind_after(self.kind, &transition.name);

        self.builder.next_step();
        self.builder.set(EVENT_VARIABLE, &event);
        if transition.omits_its_state() {
            self.builder.forget_unstated();
        } else {
            self.set_variables(transition);
        }
    }

    fn set_variables(&mut self, transition: &Transition) {
        for (variable, value) in transition.changed.iter().flatten() {
            self.builder.set(variable, &text_of(value));
        }
    }
}

/// The reader visits both the file's outer object and the list of transitions within it.
impl<'de> Visitor<'de> for &mut TransitionReader {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of transitions")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some(key) = fields.next_key::<String>()? {
            if key == TRANSITIONS_KEY {
                fields.next_value_seed(&mut *self)?;
            } else {
                fields.next_value::<IgnoredAny>()?;
            }
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut transitions: A) -> Result<(), A::Error> {
        while let Some(transition) = transitions.next_element()? {
            self.add(&transition);

            if let Err(over_limit) = self.collected.check_limits(&self.builder, 0) {
                self.over_limit = Some(over_limit);
                return Err(de::Error::custom("over a limit"));
            }
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut TransitionReader {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, list: D) -> Result<(), D::Error> {
        list.deserialize_seq(self)
    }
}
