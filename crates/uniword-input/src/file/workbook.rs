//! A sheet of an .xlsx workbook as CSV, with a line for each row. calamine reads the cells.

use std::io::{self, Cursor, Read};

use anyhow::{Context, Result, bail, ensure};
use calamine::{DataRef, DataType, ExcelDateTime, Reader, SheetVisible, Xlsx};
use uniword_args::quoting::quoted;
use zip::ZipArchive;

use crate::table::{is_same_name, listed};

/// How a workbook starts, as any zip archive does.
pub const MAGIC: &[u8] = b"PK\x03\x04";

/// The memory for each byte of the workbook's XML: its strings, its cells, and the CSV.
const MEMORY_PER_BYTE: u64 = 4;

const SECONDS_PER_DAY: f64 = 86_400.0;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The row, the column and the text of a cell that has some.
type Cell = (u32, u32, String);

fn afford(needed: u64, budget: u64) -> Result<()> {
    ensure!(needed <= budget, uniword::Error::outgrown("the workbook", needed, budget));
    Ok(())
}

/// Refuses an archive that is damaged, or would unpack beyond the budget. One that was streamed states no total size.
fn check_archive(packed: &[u8], budget: u64) -> Result<()> {
    let mut archive = ZipArchive::new(Cursor::new(packed))?;
    let stated = u64::try_from(archive.decompressed_size().unwrap_or(0)).unwrap_or(u64::MAX);
    afford(stated.saturating_mul(MEMORY_PER_BYTE), budget)?;
    let mut unpacked = 0;
    for index in 0..archive.len() {
        let room = budget / MEMORY_PER_BYTE - unpacked;
        unpacked += io::copy(&mut archive.by_index(index)?.take(room + 1), &mut io::sink())?;
        afford(unpacked * MEMORY_PER_BYTE, budget)?;
    }
    Ok(())
}

/// A date in ISO 8601, a time of day, or a duration in hours.
fn time_text(time: &ExcelDateTime) -> String {
    if time.is_duration() || time.as_f64() < 1.0 {
        let thousandths = (time.as_f64() * SECONDS_PER_DAY * 1000.0).round() as i64;
        let seconds = thousandths / 1000;
        return format!("{:02}:{:02}:{:02}.{:03}", seconds / 3600, seconds / 60 % 60, seconds % 60, thousandths % 1000);
    }
    let (year, month, day, hour, minute, second, thousandths) = time.to_ymd_hms_milli();
    format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{thousandths:03}")
}

fn text_of(value: &DataRef<'_>) -> String {
    match value {
        DataRef::DateTime(time) => time_text(time),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        // A spreadsheet keeps 15 digits. Readers refuse this spelling where the others matter.
        DataRef::Float(number) if number.abs() >= 1e15 && number.fract() == 0.0 => {
            format!("{number:E}").replace('E', "E+")
        }
        DataRef::Bool(flag) => flag.to_string().to_uppercase(),
        DataRef::Error(error) => error.to_string(),
        other => other.as_string().unwrap_or_default(),
    }
}

/// Up to `most` of a sheet's cells, by rows.
fn cells_of(workbook: &mut Workbook<'_>, sheet: &str, most: usize, budget: u64) -> Result<Vec<Cell>> {
    let mut reader = workbook.worksheet_cells_reader(sheet)?;
    let (mut cells, mut bytes) = (Vec::new(), 0);
    while cells.len() < most
        && let Some(cell) = reader.next_cell()?
    {
        let ((row, column), text) = (cell.get_position(), text_of(cell.get_value()));
        if !text.trim().is_empty() {
            // Many cells may share one long string.
            bytes += 2 * (size_of::<Cell>() + text.len()) as u64;
            afford(bytes, budget)?;
            cells.push((row, column, text));
        }
    }
    cells.sort_by_key(|&(row, column, _)| (row, column));
    Ok(cells)
}

/// The sheet that is `named`, or else the one that is shown and has cells. `None` if none has.
fn choose_sheet(workbook: &mut Workbook<'_>, named: Option<&str>, budget: u64) -> Result<Option<String>> {
    let sheets = workbook.sheets_metadata().to_vec();
    if let Some(name) = named {
        let sheet = sheets.iter().find(|sheet| is_same_name(&sheet.name, name));
        let lacking =
            || format!("it has no sheet {}; its sheets are {}", quoted(name), listed(&workbook.sheet_names()));
        return Ok(Some(sheet.with_context(lacking)?.name.clone()));
    }
    let mut filled = Vec::new();
    for sheet in sheets {
        let is_shown = sheet.visible == SheetVisible::Visible && sheet.typ == calamine::SheetType::WorkSheet;
        if is_shown && !cells_of(workbook, &sheet.name, 1, budget)?.is_empty() {
            filled.push(sheet.name);
        }
    }
    if filled.len() > 1 {
        bail!("its sheets {} all have cells; name one with --worksheet", listed(&filled));
    }
    Ok(filled.pop())
}

fn as_csv(cells: &[Cell], budget: u64) -> Result<Vec<u8>> {
    let columns = || cells.iter().map(|&(_, column, _)| column as usize);
    let (first, last) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
    // A single column is a list, wherever it stands.
    let left = if first == last { first } else { 0 };
    let rows = cells.last().map_or(0, |&(row, ..)| u64::from(row) + 1);
    afford(rows * (last + 1 - left) as u64, budget)?;

    let mut csv = Vec::new();
    let mut next_row = 0;
    for row in cells.chunk_by(|one, other| one.0 == other.0) {
        let mut record = vec![""; last + 1 - left];
        for (_, column, text) in row {
            record[*column as usize - left] = text;
        }
        csv.resize(csv.len() + (row[0].0 - next_row) as usize, b'\n');
        next_row = row[0].0 + 1;
        csv::WriterBuilder::new().buffer_capacity(256).from_writer(&mut csv).write_record(record)?;
    }
    Ok(csv)
}

pub fn read(reader: impl Read, sheet: Option<&str>, budget: u64) -> Result<Vec<u8>> {
    let mut packed = Vec::new();
    reader.take(budget / MEMORY_PER_BYTE + 1).read_to_end(&mut packed)?;
    afford(packed.len() as u64 * MEMORY_PER_BYTE, budget)?;
    check_archive(&packed, budget)?;
    let mut workbook =
        Xlsx::new(Cursor::new(&packed[..])).context("it is a zip archive, but no .xlsx workbook; unpack it")?;
    match choose_sheet(&mut workbook, sheet, budget)? {
        Some(sheet) => as_csv(&cells_of(&mut workbook, &sheet, usize::MAX, budget)?, budget),
        None => Ok(Vec::new()),
    }
}
