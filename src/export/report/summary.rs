//! The start of a report: the verdicts, a list of the findings, and what they all rest on.

use crate::diagnostic::capitalised;
use crate::export::blocks::{Block, ReportTable, ReportText};
use crate::export::captions::PROGRAM;
use crate::export::pack::Pack;
use crate::scene::Ink;
use crate::scheme::{RouteId, Scheme};
use crate::verify::Report;

pub fn blocks(pack: &Pack) -> Vec<Block<'static>> {
    let mut blocks = vec![Block::Title(pack.title())];
    if let Some(report) = &pack.check {
        blocks.extend(check_blocks(&pack.scheme, report));
    }

    blocks.push(Block::subheading("Findings"));
    blocks.push(findings_block(pack));

    blocks.extend(stray_note_blocks(pack));
    blocks.extend(input_blocks(pack));
    blocks.extend(assumption_blocks(pack));
    blocks
}

fn check_blocks(scheme: &Scheme, report: &Report) -> Vec<Block<'static>> {
    let mut blocks = vec![
        Block::subheading("Checks"),
        Block::Table(verdict_table(report)),
    ];

    if !report.unusable_routes.is_empty() {
        blocks.push(unusable_routes_block(scheme, &report.unusable_routes));
    }
    for note in &report.notes {
        blocks.push(Block::Paragraph(ReportText::muted(capitalised(note))));
    }
    blocks
}

fn verdict_table(report: &Report) -> ReportTable {
    let mut table = ReportTable::new([
        ("Check", 1.0),
        ("Looks for", 2.5),
        ("Verdict", 1.0),
        ("Remark", 4.5),
    ]);

    for result in &report.results {
        let mut remarks = Vec::new();
        if !result.faults.is_empty() {
            remarks.push(format!("Faults found: {}.", result.faults.len()));
        }
        if let Some(reason) = &result.reason {
            remarks.push(capitalised(reason));
        }

        table.add_row([
            ReportText::plain(result.check.word()),
            ReportText::plain(capitalised(result.check.meaning())),
            ReportText::new(result.verdict.word(), Ink::of_verdict(result.verdict)),
            ReportText::plain(remarks.join(" ")),
        ]);
    }
    table
}

fn unusable_routes_block(scheme: &Scheme, routes: &[RouteId]) -> Block<'static> {
    let names: Vec<_> = routes
        .iter()
        .map(|&route| scheme.routes[route].name.label())
        .collect();
    let words = format!(
        "No train could use these routes, so the verdicts say nothing of them: {}.",
        names.join(", ")
    );
    Block::Paragraph(ReportText::new(words, Ink::Caution))
}

fn findings_block(pack: &Pack) -> Block<'static> {
    if !pack.cases.is_empty() {
        return Block::Table(findings_table(pack));
    }

    // An empty list must not pass for a clean bill of health.
    let words = if pack.check.is_some() {
        "The check found no counter-example."
    } else {
        "No trace was given and no check was run, so this report says nothing about safety."
    };
    Block::Paragraph(ReportText::plain(words))
}

fn findings_table(pack: &Pack) -> ReportTable {
    let mut table = ReportTable::new([
        ("No.", 0.5),
        ("Kind", 2.7),
        ("Route or property", 1.8),
        ("Error", 4.5),
    ]);

    for (index, case) in pack.cases.iter().enumerate() {
        table.add_row([
            ReportText::plain(index + 1),
            ReportText::plain(capitalised(&case.title())),
            ReportText::plain(&case.finding.route_tested),
            ReportText::plain(&case.finding.error),
        ]);
    }
    table
}

fn stray_note_blocks(pack: &Pack) -> Vec<Block<'static>> {
    let mut table = ReportTable::new([("Counter-example", 4.0), ("Step", 0.6), ("Note", 4.0)]);
    for note in pack.stray_notes() {
        table.add_row([
            ReportText::plain(&note.case),
            ReportText::muted(note.step + 1),
            ReportText::new(&note.text, Ink::Note),
        ]);
    }

    if table.rows.is_empty() {
        return Vec::new();
    }
    vec![
        Block::subheading("Notes on counter-examples that are not in this report"),
        Block::Table(table),
    ]
}

fn input_blocks(pack: &Pack) -> [Block<'static>; 3] {
    let mut table = ReportTable::new([("File", 1.0), ("SHA-256", 1.9)]);
    for file in &pack.inputs {
        table.add_row([
            ReportText::plain(&file.name),
            ReportText::muted(&file.sha256),
        ]);
    }

    [
        Block::subheading("Inputs"),
        Block::Table(table),
        Block::Paragraph(ReportText::muted(format!("Written by {PROGRAM}."))),
    ]
}

fn assumption_blocks(pack: &Pack) -> Vec<Block<'static>> {
    if pack.assumptions.is_empty() {
        return Vec::new();
    }

    let heading = Block::subheading("Skipped, assumed or changed since reading");
    let mut blocks = vec![heading];
    for assumption in &pack.assumptions {
        blocks.push(Block::Paragraph(ReportText::plain(assumption)));
    }
    blocks
}
