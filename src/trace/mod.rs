//! The raw states of a trace: for each variable, the steps at which its value changes.

mod builder;
mod property;
mod sets;
mod strings;

pub use builder::TraceBuilder;
pub use property::{Failure, Token};
pub use sets::{Member, members};

use std::fmt::Write;
use std::sync::Arc;
use strings::Strings;

/// An index into a trace's variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(u32);

impl VariableId {
    /// Its place in the order of [`Trace::variables`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An index into a trace's distinct values: equal ids are equal texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ValueId(u32);

impl ValueId {
    const UNKNOWN: Self = Self(u32::MAX);

    fn known(self) -> Option<Self> {
        (self != Self::UNKNOWN).then_some(self)
    }
}

/// What a run of states establishes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TraceKind {
    /// A run of the model that violates a property. A trace that does not say what it is counts as one.
    #[default]
    Counterexample,
    Simulation,
    /// The step of an induction that failed; its first state may be unreachable.
    FailedInduction,
    /// A run of an abstraction, which the checker then found impossible in the model.
    Spurious,
    /// A saved run that does not say whether anything is wrong with it.
    Recording,
}

impl TraceKind {
    pub fn is_counterexample(self) -> bool {
        self == Self::Counterexample
    }

    /// A noun for it, in lower case.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Counterexample => "counter-example",
            Self::Simulation => "simulation",
            Self::FailedInduction => "failed induction",
            Self::Spurious => "spurious counter-example",
            Self::Recording => "recorded run",
        }
    }

    /// Why it is no evidence of a fault; `None` for a counter-example.
    pub fn caveat(self) -> Option<&'static str> {
        match self {
            Self::Counterexample => None,
            Self::Simulation => Some("no property was checked on it"),
            Self::FailedInduction => Some("its first state may be one that the model cannot reach"),
            Self::Spurious => Some("the checker found that the model cannot make this run"),
            Self::Recording => Some("it names no property that fails"),
        }
    }
}

/// The traces in one file, in the file's order.
#[derive(Clone, Debug, Default)]
pub struct TraceFile {
    pub traces: Vec<Arc<Trace>>,
    /// How many properties the log reports true.
    pub proved: usize,
}

#[derive(Clone, Debug, Default)]
struct History {
    steps: Vec<u32>,
    values: Vec<ValueId>,
    /// An input stands in the state that reads it, the one before its effect.
    input: bool,
}

/// One run of a model, with at least one state. Steps count from 0.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// The property that it violates, as written.
    pub property: Option<String>,
    pub kind: TraceKind,
    /// The steps that the last state may loop back to, in order.
    pub loop_starts: Vec<usize>,
    /// The file that it comes from, as the user named it.
    pub file: Option<Arc<str>>,
    /// The line on which it starts; 0 for a trace from no file.
    pub line: usize,
    len: usize,
    /// How many states come before an excerpt.
    skipped: usize,
    names: Strings,
    values: Strings,
    histories: Vec<History>,
}

impl Trace {
    /// The number of states.
    pub fn len(&self) -> usize {
        self.len
    }

    /// The number that the file gives to the first state: 1, unless this is an excerpt.
    pub fn first_number(&self) -> usize {
        self.skipped + 1
    }

    /// In the order of their first mention.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = VariableId> + Clone + use<> {
        (0..self.histories.len() as u32).map(VariableId)
    }

    pub fn name(&self, variable: VariableId) -> &str {
        self.names.get(variable.0)
    }

    pub fn variable(&self, name: &str) -> Option<VariableId> {
        self.names.find(name).map(VariableId)
    }

    /// `None` where the trace does not state it.
    pub fn value(&self, variable: VariableId, step: usize) -> Option<&str> {
        let history = &self.histories[variable.index()];
        let latest = history
            .steps
            .partition_point(|&change| change as usize <= step)
            .checked_sub(1)?;
        history.values[latest].known().map(|value| self.text(value))
    }

    /// The steps at which it gets its first value, another value or none, in order.
    pub fn changes(&self, variable: VariableId) -> &[u32] {
        &self.histories[variable.index()].steps
    }

    /// Each change with the value from then on.
    pub fn history(&self, variable: VariableId) -> impl Iterator<Item = (usize, Option<ValueId>)> {
        let history = &self.histories[variable.index()];
        history
            .steps
            .iter()
            .zip(&history.values)
            .map(|(&step, value)| (step as usize, value.known()))
    }

    pub fn text(&self, value: ValueId) -> &str {
        self.values.get(value.0)
    }
}

/// A railway name as the 2007 paper's models spell it: `5(1M)` is `5_1M`.
///
/// The result is ASCII, as NuSMV needs: any other letter becomes `u` and its code point. It may start with a digit.
pub fn spell(name: &str) -> String {
    let mut spelt = String::with_capacity(name.len());
    for word in name
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
    {
        if !spelt.is_empty() {
            spelt.push('_');
        }
        for c in word.chars() {
            if c.is_ascii() {
                spelt.push(c);
            } else {
                write!(spelt, "u{:04X}", c as u32).expect("a string takes any text");
            }
        }
    }
    spelt
}

/// A Boolean in any checker's spelling.
pub fn truth(value: &str) -> Option<bool> {
    match value {
        "TRUE" | "true" | "True" | "1" | "0ud1_1" | "0ub1_1" => Some(true),
        "FALSE" | "false" | "False" | "0" | "0ud1_0" | "0ub1_0" => Some(false),
        _ => None,
    }
}

/// The spellings of the names in one name space. Those that would be alike or empty are numbered, as in `A_1_no2`.
pub fn spell_apart<'a>(names: impl Iterator<Item = &'a str>) -> impl Iterator<Item = String> {
    let spellings: Vec<_> = names.map(spell).collect();
    let mut uses = rustc_hash::FxHashMap::<String, usize>::default();
    spellings
        .iter()
        .for_each(|spelt| *uses.entry(spelt.clone()).or_default() += 1);
    let mut number = 0;
    spellings.into_iter().map(move |spelt| {
        let mut apart = spelt.clone();
        while apart.is_empty()
            || uses
                .get(&apart)
                .is_some_and(|&count| count > 1 || apart != spelt)
        {
            number += 1;
            apart = spell(&format!("{spelt}_no{number}"));
        }
        apart
    })
}
