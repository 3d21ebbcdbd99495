//! Generating, checking and fixing the control table.

use crate::app::App;
use crate::app::jobs::then;
use crate::app::panels::{LowerTab, SideTab};
use crate::app::state::Notice;
use crate::case::capitalised;
use crate::diagnostic::Result;
use crate::formats::tables::TableColumn;
use crate::progress::Progress;
use crate::project::Project;
use crate::scheme::{Scheme, TableElement};
use crate::verify::{self, CheckOptions, Engine};

impl App {
    pub(super) fn check(&mut self, engine: Engine) {
        let options = CheckOptions {
            engine,
            ..Default::default()
        };

        self.panels.side_tab = SideTab::Checks;
        self.work("Checking the table", move |project, watch| {
            project.run_check(&options, watch.progress)?;
            then(|app, project| {
                // The error about a refused file stays, to say why it is not what was checked.
                app.notice.take_if(|notice| !notice.is_failure());
                app.adopt(project);
                app.panels.side_tab = SideTab::Checks;
            })
        });
    }

    pub(super) fn apply_fix(&mut self) {
        self.work("Fixing and rechecking", |project, watch| {
            let Some(notice) = fix_and_recheck(project, watch.progress)? else {
                return then(|_, _| {});
            };

            then(|app, project| {
                app.adopt_edit(project);
                app.panels.side_tab = SideTab::Checks;
                app.notice = Some(notice);
            })
        });
    }

    pub(super) fn generate(&mut self) {
        self.work("Generating the table", |project, _| {
            let had_table = route_count(project) > 0;
            let warnings = project.generate()?;

            let mut message = format!("Generated {} routes and their table.", route_count(project));
            if had_table {
                message += " Undo brings the old table back.";
            }
            let notice = Notice::done(message).with_warnings(&warnings);

            then(|app, project| {
                app.adopt_edit(project);
                app.panels.lower_tab = LowerTab::Table;
                app.notice = Some(notice);
            })
        });
    }
}

fn route_count(project: &Project) -> usize {
    project.scheme().map_or(0, |scheme| scheme.routes.len())
}

/// Adds the element that the case on show finds missing, checks again, and says what came of it.
/// `None` if the case names no such element.
fn fix_and_recheck(project: &mut Project, progress: &Progress) -> Result<Option<Notice>> {
    let (Some(case), Some(scheme)) = (&project.case, project.scheme()) else {
        return Ok(None);
    };
    let Some(missing) = case.finding.cause else {
        return Ok(None);
    };

    let fixed = verify::apply_fix(scheme, missing);
    let addition = addition_words(scheme, missing);
    let is_gone = !verify::still_possible(&case.replay, &fixed);
    project.edit_table(fixed, addition.clone());
    project.run_check(&CheckOptions::default(), progress)?;

    let fate = if is_gone { "gone" } else { "still possible" };
    let message = format!(
        "{}. That counter-example is {fate}. {}",
        capitalised(&addition),
        recheck_words(project)
    );
    if is_gone && is_proved_safe(project) {
        Ok(Some(Notice::done(message)))
    } else {
        Ok(Some(Notice::caution(message)))
    }
}

/// What a fix added.
fn addition_words(scheme: &Scheme, element: TableElement) -> String {
    let route = &scheme.routes[element.route].name;
    let entry = scheme.name_of(element.column.entry());

    match element.track {
        Some(track) => {
            let track = &scheme.circuits[track].name;
            format!("added {track} to the tracks on which {route} holds {entry}")
        }
        None => {
            let column = TableColumn::of(element.column).heading().to_lowercase();
            format!("added {entry} to the {column} of {route}")
        }
    }
}

/// A verdict of safe says nothing of a route that no train could use.
fn is_proved_safe(project: &Project) -> bool {
    let report = project.report();
    report.is_some_and(|report| report.is_safe() && report.unusable_routes.is_empty())
}

fn recheck_words(project: &Project) -> String {
    let all_pass = project.report().is_some_and(|report| report.is_safe());
    match project.faults().count() {
        0 if is_proved_safe(project) => "All four checks now prove the table safe.".into(),
        0 if all_pass => {
            "All four checks now pass, but some routes could not be used by any train.".into()
        }
        0 => "The recheck found no counter-example, but did not prove the table safe.".into(),
        1 => "The recheck finds one more counter-example, shown here.".into(),
        count => {
            format!("The recheck finds {count} more counter-examples; the first is shown here.")
        }
    }
}
