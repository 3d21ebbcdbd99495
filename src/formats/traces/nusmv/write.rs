//! A trace as NuSMV prints it, each state with only what changed.

use crate::trace::{Trace, TraceKind};

/// The text of a trace, which reads back as the same states. The format cannot say that a value
/// becomes unknown.
pub fn write(trace: &Trace) -> String {
    let mut text = preamble(trace);

    for (step, assignments) in assignments_by_step(trace).iter().enumerate() {
        if trace.loop_starts.binary_search(&step).is_ok() {
            text += "  -- Loop starts here\n";
        }
        text += &format!("  -> State: 1.{} <-\n", trace.first_number() + step);
        text += assignments;
    }
    text
}

fn preamble(trace: &Trace) -> String {
    let mut text = String::new();
    if let Some(property) = &trace.property {
        text += &format!("-- invariant {property}  is false\n");
        text += "-- as demonstrated by the following execution sequence\n";
    }

    let (description, trace_type) = match trace.kind {
        TraceKind::Counterexample => ("Counterexample", "Counterexample"),
        TraceKind::FailedInduction => ("BMC Failed Induction", "Counterexample"),
        TraceKind::Spurious => ("Spurious Counterexample", "Counterexample"),
        TraceKind::Simulation | TraceKind::Recording => ("Simulation Trace", "Simulation"),
    };
    text += &format!("Trace Description: {description}\n");
    text += &format!("Trace Type: {trace_type}\n");
    text
}

/// The lines under each state's heading. A trace keeps its changes by variable, not by step.
fn assignments_by_step(trace: &Trace) -> Vec<String> {
    let mut by_step = vec![String::new(); trace.len()];

    for variable in trace.variables() {
        let name = trace.name(variable);
        for (step, value) in trace.history(variable) {
            if let Some(value) = value {
                by_step[step] += &format!("    {name} = {}\n", trace.text(value));
            }
        }
    }
    by_step
}
