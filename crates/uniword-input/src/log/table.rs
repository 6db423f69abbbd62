//! An event log as a table with a row for each event, the way that spreadsheets and databases save it.

use std::rc::Rc;

use anyhow::{Context, Result, anyhow, ensure};
use csv::ByteRecord;

use super::cases::Log;
use super::events::{Events, Layout};
use super::fields::{Column, Fields, STANDARD_EVENT};
use crate::file::{NOT_UTF_8, READ_BYTES, Text};
use crate::place::Place;
use crate::quoting::quoted;
use crate::reading::Reading;
use crate::table::{Heading, QUOTE_ADVICE, Rows, TableRow, is_same_name, names, trimmed};

struct Row<'a> {
    cells: &'a ByteRecord,
    table: &'a Table,
}

impl Fields for Row<'_> {
    const NOUN: &'static str = "column";

    #[inline]
    fn get(&self, column: &Column) -> Result<Option<&str>> {
        let Some(place) = self.table.places[column.place] else { return Ok(None) };
        match str::from_utf8(self.cells.get(place).unwrap_or_default()) {
            Ok(text) => Ok(Some(trimmed(text))),
            Err(_) => Err(anyhow!("the cell under {} {NOT_UTF_8}", quoted(&self.table.first.names[column.place]))),
        }
    }

    fn columns(&self) -> Vec<Column> {
        self.table.first.names.iter().enumerate().map(|(place, name)| Column { name: name.clone(), place }).collect()
    }
}

struct Table {
    file: Rc<str>,
    first: Heading,
    /// Where files were joined, the heading comes again. This is where it has each column of the first.
    places: Vec<Option<usize>>,
    width: usize,
}

impl Table {
    fn row<'a>(&'a self, cells: &'a ByteRecord) -> Row<'a> {
        Row { cells, table: self }
    }

    /// Follows `cells` if they are a heading, and tells whether they are.
    #[inline]
    fn follow_heading(&mut self, cells: &ByteRecord, line: u64, used: &[Column], reading: &Reading) -> Result<bool> {
        // There may be a byte-order mark, quotes and spaces around the name of the events.
        let event = &used[0].name;
        let is_name = |cell: &[u8]| {
            (event.len()..event.len() + 8).contains(&cell.len())
                && cell.iter().take(6).any(|byte| !event.is_ascii() || byte.eq_ignore_ascii_case(&event.as_bytes()[0]))
                && str::from_utf8(cell).is_ok_and(|cell| is_same_name(trimmed(cell), event))
        };
        if event.is_empty() || !cells.iter().any(is_name) {
            return Ok(false);
        }

        let place = Place::Line(self.file.clone(), line);
        let again = self.first.with_names(names(cells));
        let named = again.names.iter().filter(|name| !name.is_empty()).count();
        let known = again.names.iter().filter(|name| !name.is_empty() && self.first.has(name)).count();
        let has_all_used = used.len() > 1 && used.iter().all(|column| again.has(&column.name));
        if known < 2 || (2 * known <= named && !has_all_used) {
            if self.row(cells).get(&used[0])?.is_some_and(|cell| is_same_name(cell, event)) {
                let remark = || format!("{place}: {} was taken as an event, though it may be a heading", quoted(event));
                reading.remarks.add("heading as event", remark);
            }
            return Ok(false);
        }
        if known < named {
            reading.remarks.add("new heading", || format!("{place}: the row was taken as a new heading"));
        }
        let is_as_first = again.names == self.first.names;
        for (first_place, name) in self.first.names.iter().enumerate() {
            let found =
                if is_as_first { Ok(first_place) } else { again.column(name, "the rows below", "this heading") };
            let is_used = used.iter().any(|column| column.place == first_place);
            self.places[first_place] = if is_used { Some(found?) } else { found.ok() };
        }
        self.width = cells.len();
        Ok(true)
    }

    /// Two stray quotes can also make a proper cell. Then its lines look like rows.
    fn check_lines(&self, written: &[u8], line: u64, events: &Events<'_>, reading: &Reading) -> Result<()> {
        let delimiter = self.first.delimiter;
        let split = |text: &[u8]| text.split(|&byte| byte == delimiter).collect::<ByteRecord>();
        let lines: Vec<ByteRecord> =
            written.split(|&byte| byte == b'\n').filter(|text| !text.is_empty()).map(split).collect();
        let [first, later @ ..] = &lines[..] else { return Ok(()) };
        // Prose has a space after each comma.
        let is_spaced = |cells: &ByteRecord| cells.iter().skip(1).all(|cell| cell.starts_with(b" "));
        let fits = |cells: &ByteRecord| cells.len() == self.width && is_spaced(cells) == is_spaced(first);
        let familiar = later.iter().filter(|cells| cells.len() > 1 && events.is_familiar(&self.row(cells))).count();

        let what = format!("a quoted cell runs over {} lines, which look like rows", lines.len());
        let all_fit = self.width > 1 && !later.is_empty() && later.iter().all(fits);
        ensure!(!all_fit || (delimiter != b'\t' && familiar == 0), "{what}; {QUOTE_ADVICE}");
        if all_fit || 2 * familiar > later.len() {
            let place = Place::Line(self.file.clone(), line);
            reading.remarks.add("long cell", || format!("{place}: {what}; it was read as one cell"));
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, row: &TableRow<'_>, events: &mut Events<'_>, reading: &Reading) -> Result<()> {
        let has_quotes = row.has_quotes();
        if has_quotes {
            let is_used = |place| events.used.iter().any(|column| self.places[column.place] == Some(place));
            row.check_quotes(self.width, is_used, &reading.remarks)?;
        }
        if row.is_blank() || self.follow_heading(row.cells, row.line, &events.used, reading)? {
            return Ok(());
        }
        row.check_width(self.width)?;
        events.add(&self.row(row.cells), None, row.line)?;
        if has_quotes && row.written.contains(&b'\n') {
            self.check_lines(row.written, row.line, events, reading)?;
        }
        Ok(())
    }
}

pub fn read_table(mut text: Text, reading: &Reading, budget: u64) -> Result<Log> {
    text.fill_to(READ_BYTES)?;
    let file = text.name.clone();
    let mut wanted: Vec<&str> = reading.columns.names().collect();
    if reading.columns.event.is_empty() {
        wanted.push(STANDARD_EVENT);
    }
    let Some(first) = Heading::find(text.head(), &wanted) else { return Ok(Log::default()) };
    let mut events = Events::new(file.clone(), &Layout::Table(&first), reading, budget)?;
    if text.head()[..first.offset].iter().any(u8::is_ascii_alphanumeric) {
        reading.remarks.add("title", || format!("{file}: the rows above the heading were taken as a title"));
    }
    text.consume(first.offset);

    let mut rows = Rows::new(text, first.delimiter);
    let width = first.names.len();
    let mut table = Table { file, places: (0..width).map(Some).collect(), width, first };
    let mut cells = ByteRecord::new();
    rows.next(&mut cells)?;
    while let Some(row) = rows.next(&mut cells)? {
        table.add(&row, &mut events, reading).with_context(|| row.place().to_string())?;
    }
    events.finish()
}
