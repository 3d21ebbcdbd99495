//! Gathering a project's evidence for an export.

use super::Project;
use super::inputs::no_layout;
use super::railway::Railway;
use crate::case::{Case, Note};
use crate::diagnostic::{Result, capitalised};
use crate::export::{CitedFile, Pack};
use crate::scheme::unique;
use std::sync::Arc;

impl Project {
    /// The evidence for an export: the case on show or, for a report, `every_case`.
    pub fn pack(&self, notes: &[Note], every_case: bool) -> Result<Pack> {
        let railway = self.railway.as_ref().ok_or_else(no_layout)?;
        let cases = if every_case {
            self.all_cases()
        } else {
            Vec::from_iter(self.case.clone())
        };
        let sources = self.inputs.sources.values();
        let inputs = sources.map(|source| CitedFile {
            name: source.name(),
            sha256: source.sha256.clone(),
        });

        Ok(Pack {
            scheme: railway.scheme.clone(),
            plan: railway.plan.clone(),
            inputs: inputs.collect(),
            assumptions: self.assumptions(railway, &cases),
            check: railway.report.clone(),
            cases,
            notes: notes.to_vec(),
        })
    }

    fn all_cases(&self) -> Vec<Arc<Case>> {
        let case_of = |choice| {
            // The one on show is replayed already, and may be a million steps long.
            if self.choice == Some(choice) {
                self.case.clone()
            } else {
                self.case_of(choice)
            }
        };
        self.choices().filter_map(case_of).collect()
    }

    /// All that was skipped, assumed or edited since the files were read, a sentence each.
    fn assumptions(&self, railway: &Railway, cases: &[Arc<Case>]) -> Vec<String> {
        let mut sentences = Vec::new();
        for source in self.inputs.sources.values() {
            for problem in source.problems() {
                sentences.push(format!("{}: {}.", source.name(), problem.message));
            }
        }
        for warning in cases.iter().flat_map(|case| case.replay.warnings()) {
            sentences.push(format!("{}.", capitalised(&warning.message)));
        }
        for edit in &railway.edits {
            sentences.push(format!("The table is not the one in these files: {edit}."));
        }

        // The traces of one file tend to share their warnings.
        unique(sentences)
    }
}
