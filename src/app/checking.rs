//! Generating, checking and fixing the control table.

use super::App;
use super::jobs::then;
use super::notice::Notice;
use super::panels::{Side, Tab};
use crate::project::Project;
use crate::scene::Ink;
use crate::scheme::{Scheme, TableElement};
use crate::verify::{self, Engine};

/// What a fix added, in words.
fn addition(scheme: &Scheme, element: TableElement) -> String {
    let (route, entry) = (
        &scheme.routes[element.route].name,
        scheme.name_of(element.column.entry()),
    );
    match element.track {
        Some(track) => format!(
            "added {} to the tracks on which {route} holds {entry}",
            scheme.circuits[track].name
        ),
        None => format!(
            "added {entry} to the {} of {route}",
            element.column.heading().to_lowercase()
        ),
    }
}

/// The outcome of a check in one sentence, and whether it is good news.
fn outcome(project: &Project) -> (String, bool) {
    let Some(report) = project.report() else {
        return (String::new(), false);
    };
    let safe = report.is_safe();
    let words = match project.faults().count() {
        0 if safe && report.unusable_routes.is_empty() => {
            "All four checks now prove the table safe.".into()
        }
        0 if safe => {
            "All four checks now pass, but some routes could not be used by any train.".into()
        }
        0 => "The recheck found no counter-example, but did not prove the table safe.".into(),
        1 => "The recheck finds one more counter-example, shown here.".into(),
        count => {
            format!("The recheck finds {count} more counter-examples; the first is shown here.")
        }
    };
    (words, safe && report.unusable_routes.is_empty())
}

impl App {
    pub(super) fn check(&mut self, with_nusmv: bool) {
        let engine = if with_nusmv {
            Engine::NuSmv(self.settings.nusmv.clone())
        } else {
            Engine::BuiltIn
        };
        self.panels.side = Side::Checks;
        self.work("Checking the table", |project, watch| {
            project.run_check(
                &verify::CheckOptions {
                    engine,
                    ..Default::default()
                },
                watch.progress,
            )?;
            then(|app, project| {
                // An error about a file that was refused says why that file is not what was checked.
                app.notice.take_if(|notice| notice.ink != Ink::Fault);
                app.adopt(project);
                app.panels.side = Side::Checks;
            })
        });
    }

    pub(super) fn apply_fix(&mut self) {
        self.work("Fixing and rechecking", |project, watch| {
            let (Some(case), Some(scheme)) = (project.case.clone(), project.scheme().cloned())
            else {
                return then(|_, _| {});
            };
            let Some(element) = case.finding.cause else {
                return then(|_, _| {});
            };
            let (fixed, added) = (
                verify::apply_fix(&scheme, element),
                addition(&scheme, element),
            );
            let gone = !verify::still_possible(&case.replay, &fixed);
            project.edit_table(fixed, added.clone());
            project.run_check(&verify::CheckOptions::default(), watch.progress)?;
            let (outcome, safe) = outcome(project);
            let effect = if gone {
                "That counter-example is gone"
            } else {
                "That counter-example is still possible"
            };
            let words = format!("{}. {effect}. {outcome}", crate::case::capitalised(&added));
            then(move |app, project| {
                app.adopt_edit(project);
                app.panels.side = Side::Checks;
                app.notice = Some(if safe && gone {
                    Notice::done(words)
                } else {
                    Notice::caution(words)
                });
            })
        });
    }

    pub(super) fn generate(&mut self) {
        self.work("Generating the table", |project, _| {
            let routes =
                |project: &Project| project.scheme().map_or(0, |scheme| scheme.routes.len());
            let replaced = if routes(project) == 0 {
                ""
            } else {
                " Undo brings the old table back."
            };
            let warned = Notice::of(project.generate()?);
            let done = Notice::done(format!(
                "Generated {} routes and their table.{replaced}",
                routes(project)
            ));
            let notice = if warned.lines.is_empty() {
                done
            } else {
                Notice {
                    lines: [done.lines, warned.lines].concat(),
                    ..warned
                }
            };
            then(|app, project| {
                app.adopt_edit(project);
                (app.panels.tab, app.notice) = (Tab::Table, Some(notice));
            })
        });
    }
}
