//! A report's words as Markdown, and the interpretation as plain text.

use super::Pack;
use super::blocks::{Block, Cell, Table, gap_words};
use super::report::finding_blocks;
use crate::explain::Finding;
use crate::scheme::Scheme;

/// Text that no Markdown reader takes for markup, a link or HTML.
fn escape(text: &str) -> String {
    let mut safe = String::new();
    let mut leading_digits = true;
    let mut previous = ' ';
    for letter in text.trim().chars() {
        let starts_a_list = leading_digits && "-+.)=".contains(letter);
        let starts_a_link =
            (letter == '/' && previous == ':') || (letter == '.' && safe.ends_with("www"));
        if "\\`*_[]<>|#&~$!@".contains(letter) || starts_a_list || starts_a_link {
            safe.push('\\');
        }
        safe.push(if letter.is_control() { ' ' } else { letter });
        leading_digits &= letter.is_ascii_digit();
        previous = letter;
    }
    safe
}

fn cell(cell: &Cell) -> String {
    let gap = cell
        .missing
        .as_ref()
        .map(|missing| format!(" **{}**", escape(&gap_words(missing))));
    (escape(&cell.text) + &gap.unwrap_or_default())
        .trim()
        .to_owned()
}

fn table(table: &Table) -> String {
    if !table.has_headings() {
        return table
            .rows
            .iter()
            .map(|row| format!("- **{}:** {}", cell(&row[0]), cell(&row[1])))
            .collect::<Vec<_>>()
            .join("\n");
    }
    let headings = table
        .columns
        .iter()
        .map(|(heading, _)| heading.to_string())
        .collect();
    let rows = table.rows.iter().map(|row| row.iter().map(cell).collect());
    let lines = [headings, vec!["---".to_owned(); table.columns.len()]]
        .into_iter()
        .chain(rows);
    lines
        .map(|cells: Vec<String>| format!("| {} |", cells.join(" | ")))
        .collect::<Vec<_>>()
        .join("\n")
}

fn write(blocks: &[Block]) -> String {
    let mut level = "##";
    let parts = blocks.iter().filter_map(|block| match block {
        Block::Title(text) => Some(format!("# {}", escape(text))),
        Block::Heading(text) => {
            level = "###";
            Some(format!("## {}", escape(text)))
        }
        Block::Subheading(text) => Some(format!("{level} {}", escape(text))),
        Block::Paragraph(words) => Some(cell(words)),
        Block::Table(rows) => Some(table(rows)),
        Block::Layout | Block::Frame(..) | Block::Multiples(..) => None,
    });
    parts.collect::<Vec<_>>().join("\n\n") + "\n"
}

impl Pack {
    /// The report without its pictures.
    pub fn markdown(&self) -> String {
        write(&self.blocks())
    }
}

/// Findings alone, each under its title.
pub fn findings_markdown(findings: &[(String, Finding)], scheme: Option<&Scheme>) -> String {
    let chapter = |(title, finding): &(String, Finding)| {
        std::iter::once(Block::Heading(title.clone())).chain(finding_blocks(finding, scheme))
    };
    write(&findings.iter().flat_map(chapter).collect::<Vec<_>>())
}

/// The four rows, separated by tabs so that they paste as a table.
pub fn rows_as_text(finding: &Finding) -> String {
    let rows = finding
        .rows()
        .map(|(heading, prose)| (heading, prose.to_string()));
    let all = rows.into_iter().chain(
        finding
            .caveats
            .iter()
            .map(|caveat| ("Note", caveat.clone())),
    );
    all.map(|(heading, words)| format!("{heading}\t{}\n", words.replace(['\n', '\t'], " ")))
        .collect()
}
