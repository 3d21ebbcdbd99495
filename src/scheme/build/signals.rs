//! Checking a draft's signals.

use super::SchemeBuilder;
use super::problems::{DraftFlaw, Referrer};
use crate::scheme::draft::DraftSignal;
use crate::scheme::equipment::Signal;

impl SchemeBuilder {
    pub(super) fn add_signal(&mut self, draft: &DraftSignal) {
        if self.signals.exact(&draft.name.id).is_some() {
            self.problems.report(DraftFlaw {
                line: draft.line,
                message: format!("two signals have the id \"{}\"", draft.name.id),
                hint: "give each signal its own id",
                salvage: "the second was left out",
            });
            return;
        }

        let Some(signal) = self.resolve_signal(draft) else {
            return;
        };
        if !self.faces_along_track(&signal) {
            self.report_stray_signal(&signal, draft.line);
            return;
        }

        let joint = signal.at;
        let id = self.scheme.signals.push(signal);
        self.scheme.joints[joint].signals.push(id);
        self.signals.insert_name(&draft.name, id);
    }

    fn resolve_signal(&mut self, draft: &DraftSignal) -> Option<Signal> {
        let referrer = Referrer {
            title: &format!("signal {}", draft.name),
            line: draft.line,
        };

        let at = self.resolve_joint(&draft.at, referrer)?;
        let into = match &draft.into {
            Some(unit) => Some(self.resolve_unit(unit, referrer)?),
            None => None,
        };

        Some(Signal {
            name: draft.name.clone(),
            at,
            into,
            kind: draft.kind,
        })
    }

    /// Whether a signal leads into a unit at its joint, or else out of the layout.
    fn faces_along_track(&self, signal: &Signal) -> bool {
        let joint = &self.scheme.joints[signal.at];
        match signal.into {
            Some(into) => joint.units().any(|unit| unit == into),
            None => joint.is_end(),
        }
    }

    fn report_stray_signal(&mut self, signal: &Signal, line: usize) {
        let joint = &self.scheme.joints[signal.at];
        let beside: Vec<_> = joint
            .units()
            .map(|unit| self.scheme.units[unit].name.id.as_str())
            .collect();

        self.problems.report(DraftFlaw {
            line,
            message: format!(
                "signal {} does not lead into a unit at its joint \"{}\"",
                signal.name, joint.id
            ),
            hint: &format!("set \"into\" to {}", beside.join(" or ")),
            salvage: "left out",
        });
    }
}
