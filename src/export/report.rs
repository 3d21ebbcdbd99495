//! What a review report says.

use super::Pack;
use super::blocks::{Block, Cell, Table};
use crate::case::{Case, Marked, Note, capitalised, gap_lines};
use crate::explain::Finding;
use crate::formats::tables;
use crate::layout::Origin;
use crate::replay::{Filter, Step};
use crate::scene::Ink;
use crate::scheme::{Scheme, TableElement};
use crate::verify::Report;

/// How many key frames a finding shows.
pub const KEY_FRAMES: usize = 8;
/// How many steps are put in words; of a longer trace, the last ones.
const STEPS_IN_WORDS: usize = 1000;
const TABLE_SHARES: [f64; 8] = [1.3, 0.8, 1.2, 1.25, 1.5, 1.25, 2.0, 2.0];

pub fn program() -> String {
    format!("Trackside {}", env!("CARGO_PKG_VERSION"))
}

/// What a reader must know of where a plan's geometry comes from.
pub fn origin_words(origin: Origin) -> &'static str {
    match origin {
        Origin::Automatic => "Automatic plan, not geography",
        Origin::Saved => "Adjusted or saved plan, not geography",
        Origin::Imported => "Arranged as in the file's own drawing",
        Origin::Mixed => "Partly automatic plan, not geography",
    }
}

fn control_table(rows: Vec<Vec<Cell>>) -> Table {
    Table {
        columns: tables::HEADINGS.into_iter().zip(TABLE_SHARES).collect(),
        rows,
    }
}

pub fn four_rows(finding: &Finding) -> Table {
    let inks = [
        Ink::Text,
        Ink::Text,
        Ink::Text,
        if finding.check.is_some() {
            Ink::Fault
        } else {
            Ink::Text
        },
    ];
    let rows = finding
        .rows()
        .into_iter()
        .zip(inks)
        .map(|((heading, prose), ink)| vec![Cell::muted(heading), Cell::new(prose, ink)]);
    let caveats = finding
        .caveats
        .iter()
        .map(|caveat| vec![Cell::muted("Note"), Cell::muted(caveat)]);
    Table {
        columns: vec![("", 1.0), ("", 3.0)],
        rows: rows.chain(caveats).collect(),
    }
}

pub fn marked_cell(marked: &Marked) -> Cell {
    Cell {
        missing: marked.missing.clone(),
        ..Cell::plain(&marked.stated)
    }
}

/// The row of the route at fault, in the control table's own columns.
fn row_with_gap(scheme: &Scheme, cause: TableElement) -> Table {
    let column = |heading: &str| {
        tables::HEADINGS
            .iter()
            .position(|other| other.eq_ignore_ascii_case(heading))
    };
    let (held_by, tracks_clear) = (6, 7);
    let mut lines = gap_lines(scheme, cause);
    let clear = lines.pop().map(|line| line.entry).unwrap_or_default();
    let mut rows = vec![vec![Cell::plain(""); 8]; lines.len().max(1)];
    for (row, line) in rows.iter_mut().zip(&lines) {
        row[column(line.column).expect("a line stands in a column of the table")] =
            marked_cell(&line.entry);
        row[held_by] = marked_cell(&line.held_by);
    }
    let route = &scheme.routes[cause.route];
    rows[0][0] = Cell::plain(&route.name);
    rows[0][1] = Cell::plain(scheme.exit_label(route.to));
    rows[0][tracks_clear] = marked_cell(&clear);
    control_table(rows)
}

/// The four rows and, where a cause is established, the table's row with its gap.
pub fn finding_blocks(finding: &Finding, scheme: Option<&Scheme>) -> Vec<Block<'static>> {
    let mut blocks = vec![
        Block::Subheading("Interpretation".into()),
        Block::Table(four_rows(finding)),
    ];
    if let Some((scheme, cause)) = scheme.zip(finding.cause) {
        blocks.push(Block::Subheading(format!(
            "Control table, route {}",
            scheme.routes[cause.route].name
        )));
        blocks.push(Block::Table(row_with_gap(scheme, cause)));
    }
    blocks
}

impl Pack {
    pub(super) fn title(&self) -> String {
        format!("{}: interlocking review", self.scheme.name)
    }

    /// The whole report.
    pub(super) fn blocks(&self) -> Vec<Block<'_>> {
        let mut blocks = vec![Block::Title(self.title())];
        if let Some(report) = &self.check {
            blocks.extend(self.check_blocks(report));
        }
        blocks.push(Block::Subheading("Findings".into()));
        blocks.push(match (&self.cases[..], &self.check) {
            ([], None) => Block::Paragraph(Cell::plain(
                "No trace was given and no check was run, so this report says nothing about safety.",
            )),
            ([], Some(_)) => Block::Paragraph(Cell::plain("The check found no counter-example.")),
            _ => Block::Table(self.findings_table()),
        });
        blocks.extend(self.other_notes());
        blocks.extend(self.provenance());
        // A plan that takes pages of its own would stand between the summary and the findings.
        let small = self.whole().width() < 20.0 && self.whole().height() < 7.0;
        blocks.extend(small.then_some(Block::Layout));
        for (index, case) in self.cases.iter().enumerate() {
            blocks.push(Block::Heading(format!(
                "Finding {}: {}",
                index + 1,
                case.title()
            )));
            blocks.extend(self.case_blocks(case));
        }
        blocks.extend((!small).then_some(Block::Layout));
        if !self.scheme.routes.is_empty() && (self.check.is_some() || self.cases.is_empty()) {
            blocks.push(Block::Heading("Control table".into()));
            blocks.extend(self.table_blocks());
        }
        blocks
    }

    fn check_blocks(&self, report: &Report) -> Vec<Block<'_>> {
        let rows = report.results.iter().map(|result| {
            let ink = Ink::of_verdict(result.verdict);
            let faults = (!result.faults.is_empty())
                .then(|| format!("Faults found: {}.", result.faults.len()));
            let remark: Vec<_> = faults
                .into_iter()
                .chain(result.reason.as_deref().map(capitalised))
                .collect();
            let check = [
                Cell::plain(result.check.word()),
                Cell::plain(capitalised(result.check.meaning())),
            ];
            [
                check,
                [
                    Cell::new(result.verdict.word(), ink),
                    Cell::plain(remark.join(" ")),
                ],
            ]
            .concat()
        });
        let columns = vec![
            ("Check", 1.0),
            ("Looks for", 2.5),
            ("Verdict", 1.0),
            ("Remark", 4.5),
        ];
        let mut blocks = vec![
            Block::Subheading("Checks".into()),
            Block::Table(Table {
                columns,
                rows: rows.collect(),
            }),
        ];
        if !report.unusable_routes.is_empty() {
            let names: Vec<_> = report
                .unusable_routes
                .iter()
                .map(|&route| self.scheme.routes[route].name.label())
                .collect();
            let words = format!(
                "No train could use these routes, so the verdicts say nothing of them: {}.",
                names.join(", ")
            );
            blocks.push(Block::Paragraph(Cell::new(words, Ink::Caution)));
        }
        blocks.extend(
            report
                .notes
                .iter()
                .map(|note| Block::Paragraph(Cell::muted(capitalised(note)))),
        );
        blocks
    }

    fn findings_table(&self) -> Table {
        let rows = self.cases.iter().enumerate().map(|(index, case)| {
            let finding = &case.finding;
            [
                (index + 1).to_string(),
                capitalised(&case.title()),
                finding.route_tested.to_string(),
                finding.error.to_string(),
            ]
            .map(Cell::plain)
            .into()
        });
        Table {
            columns: vec![
                ("No.", 0.5),
                ("Kind", 2.7),
                ("Route or property", 1.8),
                ("Error", 4.5),
            ],
            rows: rows.collect(),
        }
    }

    fn provenance(&self) -> Vec<Block<'_>> {
        let rows = self
            .inputs
            .iter()
            .map(|(name, digest)| vec![Cell::plain(name), Cell::muted(digest)])
            .collect();
        let mut blocks = vec![
            Block::Subheading("Inputs".into()),
            Block::Table(Table {
                columns: vec![("File", 1.0), ("SHA-256", 1.9)],
                rows,
            }),
            Block::Paragraph(Cell::muted(format!("Written by {}.", program()))),
        ];
        if !self.assumptions.is_empty() {
            blocks.push(Block::Subheading(
                "Skipped, assumed or changed since reading".into(),
            ));
            blocks.extend(
                self.assumptions
                    .iter()
                    .map(|words| Block::Paragraph(Cell::plain(words))),
            );
        }
        blocks
    }

    /// Notes whose step is in no finding here, as after the fault that they were about has been fixed.
    fn other_notes(&self) -> Vec<Block<'_>> {
        let placed = |note: &&Note| {
            self.cases
                .iter()
                .any(|case| note.case == case.key && note.step < case.replay.len())
        };
        let row = |note: &Note| {
            vec![
                Cell::plain(&note.case),
                Cell::muted(note.step + 1),
                Cell::new(&note.text, Ink::Note),
            ]
        };
        let rows: Vec<_> = self
            .notes
            .iter()
            .filter(|note| !placed(note))
            .map(row)
            .collect();
        if rows.is_empty() {
            return Vec::new();
        }
        let columns = vec![("Counter-example", 4.0), ("Step", 0.6), ("Note", 4.0)];
        vec![
            Block::Subheading("Notes on counter-examples that are not in this report".into()),
            Block::Table(Table { columns, rows }),
        ]
    }

    /// A case's notes, in the order of their steps.
    pub(super) fn notes_on(&self, case: &Case) -> Vec<(Step, &str)> {
        let own = self
            .notes
            .iter()
            .filter(|note| note.case == case.key && note.step < case.replay.len());
        let mut notes: Vec<_> = own
            .map(|note| {
                (
                    note.step,
                    if note.text.is_empty() {
                        "Bookmarked"
                    } else {
                        &note.text
                    },
                )
            })
            .collect();
        notes.sort_unstable();
        notes
    }

    pub(super) fn note_blocks(&self, case: &Case) -> Vec<Block<'static>> {
        let notes = self.notes_on(case);
        let rows = notes.iter().map(|(step, text)| {
            vec![
                Cell::muted(format!("Step {}", step + 1)),
                Cell::new(text, Ink::Note),
            ]
        });
        let table = Table {
            columns: vec![("", 1.0), ("", 6.0)],
            rows: rows.collect(),
        };
        if notes.is_empty() {
            Vec::new()
        } else {
            vec![
                Block::Subheading("Reviewer's notes".into()),
                Block::Table(table),
            ]
        }
    }

    fn case_blocks<'a>(&self, case: &'a Case) -> Vec<Block<'a>> {
        let mut blocks = vec![Block::Frame(case, case.finding.step)];
        blocks.extend(finding_blocks(&case.finding, Some(&self.scheme)));
        blocks.extend(self.note_blocks(case));
        let mut steps = case.key_frames(KEY_FRAMES);
        steps.extend(self.notes_on(case).iter().map(|&(step, _)| step));
        steps.sort_unstable();
        steps.dedup();
        blocks.extend([
            Block::Multiples(case, steps),
            Block::Subheading("Steps".into()),
        ]);
        let eventful = case.replay.key_frames(&Filter::default());
        let skipped = eventful.len().saturating_sub(STEPS_IN_WORDS);
        if skipped > 0 {
            blocks.push(Block::Paragraph(Cell::muted(format!(
                "The first {skipped} steps with events are left out."
            ))));
        }
        let rows = eventful[skipped..].iter().map(|&step| {
            let words = case.in_words(step).join(". ") + ".";
            let ink = Some(Ink::of_event(case.replay.top_event(step)))
                .filter(|ink| matches!(ink, Ink::Fault | Ink::Caution));
            vec![
                Cell::muted(step + 1),
                Cell::new(words, ink.unwrap_or(Ink::Text)),
            ]
        });
        blocks.push(Block::Table(Table {
            columns: vec![("Step", 1.0), ("What happens", 13.0)],
            rows: rows.collect(),
        }));
        blocks
    }

    fn table_blocks(&self) -> Vec<Block<'_>> {
        let mut any_derived = false;
        let rows = tables::rows(&self.scheme).into_iter().map(|row| {
            let cell = |(column, text): (tables::TableColumn, &String)| {
                let derived =
                    !text.is_empty() && tables::is_derived(&self.scheme.routes[row.route], column);
                any_derived |= derived;
                if derived {
                    Cell::muted(format!("{text} †"))
                } else {
                    Cell::plain(text)
                }
            };
            row.cells.iter().map(cell).collect()
        });
        let table = Block::Table(control_table(rows.collect()));
        let key = any_derived.then(|| {
            Block::Paragraph(Cell::muted(
                "† Derived by Trackside, because the file has no place for it.",
            ))
        });
        key.into_iter().chain([table]).collect()
    }
}
