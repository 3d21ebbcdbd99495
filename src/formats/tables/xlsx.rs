//! Tables as Excel workbooks.

use super::columns::TableColumn;
use super::grid::{RowPosition, SheetGrid};
use super::headings::SheetHeadings;
use super::record::TableFile;
use super::{body, sheet};
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::input::{Input, OLD_OFFICE_SIGNATURE, ZIP_SIGNATURE};
use crate::limits;
use crate::scheme::Scheme;
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError,
};
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::path::Path;

/// Longer lists wrap.
const WIDEST_COLUMN_PIXELS: u32 = 320;
/// Excel's number format for text, which keeps "083" from becoming 83 when it is edited.
const TEXT_FORMAT: &str = "@";

type OpenWorkbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Reads the first sheet that has a control table; `None` for a file that is no archive.
/// Any other archive is refused here, so the reader of another zipped format must come earlier.
pub fn read(input: &Input, warnings: &mut Vec<Diagnostic>) -> Result<Option<TableFile>> {
    let bytes = input.bytes();
    if bytes.starts_with(OLD_OFFICE_SIGNATURE) {
        return Err(unreadable("it is in an older Office format, or has a password").into());
    }
    if !bytes.starts_with(ZIP_SIGNATURE) {
        return Ok(None);
    }

    check_unpacked_size(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    first_table(&mut book, input.path, warnings).map(Some)
}

/// Unpacks everything once, up to the limit, since the sizes that an archive states may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Diagnostic> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut size = 0;

    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let room = limits::DOCUMENT_BYTES - size;
        size += io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(unreadable)?;

        if size > limits::DOCUMENT_BYTES {
            let mebibytes = limits::DOCUMENT_BYTES >> 20;
            let message = format!("unpacked, the workbook is over the limit of {mebibytes} MiB");
            return Err(too_large(message));
        }
    }
    Ok(())
}

fn first_table(
    book: &mut OpenWorkbook,
    path: &Path,
    warnings: &mut Vec<Diagnostic>,
) -> Result<TableFile> {
    let sheets = visible_sheets(book)?;
    let mut table = None;

    for sheet in &sheets {
        // Messages name the sheet only where there is a choice.
        let shown_name = (sheets.len() > 1).then(|| sheet.clone());
        let mut grid = SheetGrid::new(shown_name);
        fill(&mut grid, book, sheet)?;

        let Some(headings) = SheetHeadings::find(&grid) else {
            continue;
        };
        if table.is_none() {
            table = Some(body::read(path, &grid, &headings, warnings)?);
        } else {
            let message =
                format!("the sheet \"{sheet}\" has another control table, which was not read");
            warnings.push(Diagnostic::warning(message).hint("put all the routes on one sheet"));
        }
    }

    table.ok_or_else(|| {
        Diagnostic::error("no sheet has a control table's headings")
            .hint(format!("head the columns {}", TableColumn::listed()))
            .into()
    })
}

fn visible_sheets(book: &OpenWorkbook) -> Result<Vec<String>, Diagnostic> {
    let names: Vec<_> = book
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet)
        .map(|sheet| sheet.name.clone())
        .collect();

    if names.len() > limits::SHEETS {
        let limit = limits::SHEETS;
        let message = format!("the workbook is over the limit of {limit} sheets");
        return Err(too_large(message));
    }
    Ok(names)
}

/// Reads cell by cell, since one stray cell far out would make a whole range enormous.
fn fill(grid: &mut SheetGrid, book: &mut OpenWorkbook, sheet: &str) -> Result<()> {
    let mut cells = book.worksheet_cells_reader(sheet).map_err(unreadable)?;

    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        let position = RowPosition {
            number: row as usize + 1,
            line: 0,
        };
        if let Some(text) = cell_text(cell.get_value()) {
            grid.add(position, column as usize, &text)?;
        }
    }
    Ok(())
}

fn cell_text(value: &DataRef) -> Option<String> {
    let text = match value {
        DataRef::Empty => return None,
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        // What the spreadsheet made of a name like 1-2. The name itself is lost.
        DataRef::DateTime(_) => "(date)".into(),
        DataRef::Error(error) => error.to_string(),
    };
    Some(text)
}

fn unreadable(cause: impl Display) -> Diagnostic {
    Diagnostic::error(format!("this cannot be read as an xlsx workbook: {cause}"))
        .hint("save the table as .xlsx or .csv")
}

fn too_large(message: String) -> Diagnostic {
    Diagnostic::error(message).hint("save the control table's sheet on its own")
}

/// The control table as a workbook of one sheet, with every cell as text.
pub fn write_xlsx(scheme: &Scheme) -> Result<Vec<u8>> {
    workbook(&sheet::cells(scheme)).map_err(|error| {
        Diagnostic::error(format!("the table does not fit a workbook: {error}"))
            .hint("write it as .csv")
            .into()
    })
}

fn workbook(rows: &[Vec<String>]) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();

    // A fixed date, so that the same table gives the same bytes.
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    book.set_properties(&DocProperties::new().set_creation_datetime(&created));

    let sheet = book.add_worksheet().set_name("Control table")?;
    write_cells(sheet, rows)?;
    sheet.set_autofit_max_width(WIDEST_COLUMN_PIXELS).autofit();

    // The headings and the routes' names stay in view.
    sheet.set_freeze_panes(1, 1)?;

    // It prints one page wide and any number long, with the headings on each.
    sheet.set_landscape().set_print_fit_to_pages(1, 0);
    sheet.set_repeat_rows(0, 0)?;

    book.save_to_buffer()
}

/// Writes the headings in bold, and rules off each route from the one above.
fn write_cells(sheet: &mut Worksheet, rows: &[Vec<String>]) -> Result<(), XlsxError> {
    let plain = Format::new()
        .set_num_format(TEXT_FORMAT)
        .set_align(FormatAlign::Top)
        .set_text_wrap();
    let ruled = plain.clone().set_border_top(FormatBorder::Thin);
    let bold = plain.clone().set_bold();

    for (row, cells) in (0..).zip(rows) {
        let names_a_route = cells.first().is_some_and(|name| !name.is_empty());
        let format = match row {
            0 => &bold,
            _ if names_a_route => &ruled,
            _ => &plain,
        };

        for (column, cell) in (0..).zip(cells) {
            sheet.write_string_with_format(row, column, cell, format)?;
        }
    }
    Ok(())
}
