//! Whether a trace is evidence of a fault.

/// What a run of states establishes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TraceKind {
    /// A run of the model that violates a property. A trace that does not say what it is counts as
    /// one.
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
