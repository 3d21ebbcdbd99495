//! A trace as NuSMV prints it, each state with only what changed.

use crate::trace::{Trace, TraceKind};

/// The text of a trace, which reads back as the same states. The format cannot say that a value becomes unknown.
pub fn write(trace: &Trace) -> String {
    let mut text = String::new();
    if let Some(property) = &trace.property {
        text += &format!(
            "-- invariant {property}  is false\n-- as demonstrated by the following execution sequence\n"
        );
    }
    text += match trace.kind {
        TraceKind::Counterexample => {
            "Trace Description: Counterexample\nTrace Type: Counterexample\n"
        }
        TraceKind::FailedInduction => {
            "Trace Description: BMC Failed Induction\nTrace Type: Counterexample\n"
        }
        TraceKind::Spurious => {
            "Trace Description: Spurious Counterexample\nTrace Type: Counterexample\n"
        }
        TraceKind::Simulation | TraceKind::Recording => {
            "Trace Description: Simulation Trace\nTrace Type: Simulation\n"
        }
    };
    let mut states = vec![String::new(); trace.len()];
    for variable in trace.variables() {
        for (step, value) in trace.history(variable) {
            states[step]
                .extend(value.map(|value| {
                    format!("    {} = {}\n", trace.name(variable), trace.text(value))
                }));
        }
    }
    for (step, assignments) in states.iter().enumerate() {
        if trace.loop_starts.binary_search(&step).is_ok() {
            text += "  -- Loop starts here\n";
        }
        text += &format!(
            "  -> State: 1.{} <-\n{assignments}",
            step + trace.first_number()
        );
    }
    text
}
