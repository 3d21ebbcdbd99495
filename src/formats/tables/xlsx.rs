//! Tables as Excel workbooks.

use super::grid::{Grid, TableFile};
use super::header::HEADINGS;
use super::rows;
use crate::diagnostic::{Diagnostic, Errors, Result};
use crate::limits;
use crate::scheme::Scheme;
use calamine::{DataRef, Reader, SheetVisible, Xlsx};
use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, XlsxError,
};
use std::fmt::Display;
use std::io::{self, Cursor, Read};

/// The widest column, in pixels; longer lists wrap.
const WIDEST: u32 = 320;

/// Reads the first sheet that has a control table; `None` for bytes that are no workbook.
pub fn read_xlsx(
    file: &str,
    bytes: &[u8],
    warnings: &mut Vec<Diagnostic>,
) -> Result<Option<TableFile>> {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(unreadable(
            "it is in an older Office format, or has a password",
        ));
    }
    if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(None);
    }
    check_unpacked_size(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let shown = book
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible);
    let sheets: Vec<_> = shown
        .filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet)
        .map(|s| s.name.clone())
        .collect();
    if sheets.len() > limits::SHEETS {
        let error = Diagnostic::error(format!(
            "the workbook is over the limit of {} sheets",
            limits::SHEETS
        ));
        return Err(error
            .hint("save the control table's sheet on its own")
            .into());
    }
    let mut table = None;
    for sheet in &sheets {
        let grid = grid(&mut book, sheet, sheets.len() > 1)?;
        match grid.headings() {
            Some(headings) if table.is_none() => {
                table = Some(grid.table(file, &headings, warnings)?)
            }
            Some(_) => warnings.push(
                Diagnostic::warning(format!(
                    "the sheet \"{sheet}\" has another control table, which was not read"
                ))
                .hint("put all the routes on one sheet"),
            ),
            None => {}
        }
    }
    let missing = || {
        Diagnostic::error("no sheet has a control table's headings")
            .hint(format!("head the columns {}", HEADINGS.join(", ")))
    };
    Ok(Some(table.ok_or_else(missing)?))
}

fn unreadable(cause: impl Display) -> Errors {
    Diagnostic::error(format!("this cannot be read as an xlsx workbook: {cause}"))
        .hint("save the table as .xlsx or .csv")
        .into()
}

/// Unpacks everything once, up to the limit, since the sizes that an archive states may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut size = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        size += io::copy(
            &mut part.take(limits::DOCUMENT_BYTES + 1 - size),
            &mut io::sink(),
        )
        .map_err(unreadable)?;
        if size > limits::DOCUMENT_BYTES {
            let message = format!(
                "unpacked, the workbook is over the limit of {} MiB",
                limits::DOCUMENT_BYTES >> 20
            );
            return Err(Diagnostic::error(message)
                .hint("save the control table's sheet on its own")
                .into());
        }
    }
    Ok(())
}

/// Reads cell by cell, since one stray cell far out would make a whole range enormous.
fn grid(book: &mut Xlsx<Cursor<&[u8]>>, sheet: &str, named: bool) -> Result<Grid> {
    let mut grid = Grid::new(named.then(|| sheet.into()));
    let mut cells = book.worksheet_cells_reader(sheet).map_err(unreadable)?;
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let text = match cell.get_value() {
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                text.clone()
            }
            DataRef::SharedString(text) => (*text).to_owned(),
            DataRef::Int(number) => number.to_string(),
            DataRef::Float(number) => number.to_string(),
            DataRef::Bool(truth) => truth.to_string(),
            // What the spreadsheet made of a name like 1-2. It will match nothing, and be reported so.
            DataRef::DateTime(_) => "(date)".into(),
            DataRef::Error(error) => error.to_string(),
            DataRef::Empty => continue,
        };
        let (row, column) = cell.get_position();
        grid.add((row as usize + 1, column as usize), 0, &text)?;
    }
    Ok(grid)
}

/// The control table as a workbook of one sheet, with every cell as text.
pub fn write_xlsx(scheme: &Scheme) -> Result<Vec<u8>> {
    workbook(&rows::sheet(scheme)).map_err(|error| {
        Diagnostic::error(format!("the table does not fit a workbook: {error}"))
            .hint("write it as .csv")
            .into()
    })
}

fn workbook(rows: &[Vec<String>]) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    // A fixed date, so that the same table gives the same bytes.
    book.set_properties(
        &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?),
    );
    let sheet = book.add_worksheet().set_name("Control table")?;
    let text = Format::new()
        .set_num_format("@")
        .set_align(FormatAlign::Top)
        .set_text_wrap();
    let first = text.clone().set_border_top(FormatBorder::Thin);
    let heading = text.clone().set_bold();
    for (row, cells) in (0..).zip(rows) {
        let format = match row {
            0 => &heading,
            _ if cells[0].is_empty() => &text,
            _ => &first,
        };
        for (column, cell) in (0..).zip(cells) {
            sheet.write_string_with_format(row, column, cell, format)?;
        }
    }
    sheet
        .set_autofit_max_width(WIDEST)
        .autofit()
        .set_landscape()
        .set_print_fit_to_pages(1, 0);
    sheet.set_freeze_panes(1, 1)?.set_repeat_rows(0, 0)?;
    book.save_to_buffer()
}
