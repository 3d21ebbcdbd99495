//! Tables as separated text.

use super::grid::{Grid, HEADING_ROWS, TITLE_ROWS, TableFile};
use super::rows;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits;
use crate::scheme::Scheme;

const SEPARATORS: [u8; 4] = *b",;\t|";
/// The headings are looked for in this many bytes.
const HEAD: usize = 64 << 10;
/// A spreadsheet takes a cell that starts with one of these for a formula, unless an apostrophe comes first.
const FORMULA_STARTS: [char; 5] = ['=', '+', '-', '@', '\''];

/// Reads a table; `None` for text that has no control table's headings.
pub fn read_csv(
    file: &str,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Option<TableFile>> {
    let head = &text[..text.floor_char_boundary(HEAD)];
    let known = |separator| {
        let mut grid = Grid::default();
        // A fault below the headings is reported when the whole is read.
        _ = fill(&mut grid, head, separator, TITLE_ROWS + HEADING_ROWS);
        Some(grid.headings()?.known())
    };
    let best = SEPARATORS
        .into_iter()
        .rev()
        .filter_map(|separator| Some((separator, known(separator)?)));
    let Some((separator, _)) = best.max_by_key(|&(_, known)| known) else {
        return Ok(None);
    };
    if text.len() as u64 > limits::DOCUMENT_BYTES {
        let error = Diagnostic::error(format!(
            "the table is over the limit of {} MiB",
            limits::DOCUMENT_BYTES >> 20
        ));
        return Err(error.hint("split the layout into areas").into());
    }
    let mut grid = Grid::default();
    fill(&mut grid, text, separator, usize::MAX)?;
    grid.headings()
        .map(|headings| grid.table(file, &headings, warnings))
        .transpose()
}

fn fill(grid: &mut Grid, text: &str, separator: u8, most_rows: usize) -> Result<()> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    // A spreadsheet's row numbers count empty lines, but not line breaks within a cell.
    let mut breaks_in_cells = 0;
    while grid.row_count() < most_rows {
        let start = reader.position().clone();
        let line = start.line() as usize
            + text.as_bytes()[start.byte() as usize..]
                .iter()
                .take_while(|&&b| b == b'\n')
                .count();
        if !reader
            .read_record(&mut record)
            .map_err(|error| Diagnostic::error(error.to_string()).at_line(line))?
        {
            break;
        }
        for (column, cell) in record
            .iter()
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
        {
            grid.add((line - breaks_in_cells, column), line, unguarded(cell))?;
        }
        breaks_in_cells += record.as_slice().matches('\n').count();
    }
    Ok(())
}

/// Takes off what keeps a cell as text: a leading apostrophe, or `="083"`.
fn unguarded(cell: &str) -> &str {
    let quoted = cell
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'));
    quoted
        .or(cell
            .strip_prefix('\'')
            .filter(|rest| rest.starts_with(FORMULA_STARTS)))
        .unwrap_or(cell)
}

/// The control table as UTF-8 with commas.
pub fn write_csv(scheme: &Scheme) -> Vec<u8> {
    let rows = rows::sheet(scheme);
    // Without the mark, Excel would read other letters in the local code page.
    let mark = if rows.iter().flatten().all(|cell| cell.is_ascii()) {
        ""
    } else {
        "\u{feff}"
    };
    let mut writer = csv::Writer::from_writer(Vec::from(mark));
    for row in rows {
        let cells = row.into_iter().map(|cell| {
            if cell.starts_with(FORMULA_STARTS) {
                format!("'{cell}")
            } else {
                cell
            }
        });
        writer
            .write_record(cells)
            .expect("rows are of one length, and memory takes any write");
    }
    writer.into_inner().expect("memory takes any write")
}
