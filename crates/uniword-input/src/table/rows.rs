//! The rows of a table, each with its line.

use std::io::{Chain, Read};
use std::rc::Rc;

use anyhow::{Result, bail, ensure};
use csv::{ByteRecord, Reader};

use super::feed::Feed;
use super::heading::{self, SPACE, trimmed};
use super::quotes::{QUOTE_ADVICE, strays};
use crate::file::Text;
use crate::place::Place;
use crate::quoting::quoted;
use crate::remarks::Remarks;

/// A row that is put after the last. The csv crate lets an open quote run to the end, and then it swallows this.
const LAST_ROW: &[u8] = b"\n\0end\0\n";

pub struct Rows {
    reader: Reader<Chain<Feed, &'static [u8]>>,
    pub file: Rc<str>,
    delimiter: u8,
    lines_above: u64,
}

pub struct TableRow<'a> {
    pub cells: &'a ByteRecord,
    /// The row as the file has it.
    pub written: &'a [u8],
    pub line: u64,
    file: &'a Rc<str>,
    delimiter: u8,
}

impl Rows {
    /// The rows from the start of the window on.
    pub fn new(text: Text, delimiter: u8) -> Self {
        let (file, lines_above) = (text.name.clone(), text.line - 1);
        Self {
            reader: heading::reader(delimiter).from_reader(Feed::new(text).chain(LAST_ROW)),
            file,
            delimiter,
            lines_above,
        }
    }

    /// Reads the next row into `cells`.
    #[inline]
    pub fn next<'a>(&'a mut self, cells: &'a mut ByteRecord) -> Result<Option<TableRow<'a>>> {
        if !self.reader.read_byte_record(cells)? || cells.as_slice() == LAST_ROW.trim_ascii() {
            return Ok(None);
        }
        let next_line = self.lines_above + self.reader.position().line();
        let span = cells.position().map_or(0, csv::Position::byte)..self.reader.position().byte();
        let breaks = cells.as_slice().iter().filter(|&&byte| byte == b'\n').count() as u64;
        if breaks > 0 && cells.as_slice().ends_with(LAST_ROW) {
            bail!(
                "{}: a quote is opened and never closed; {QUOTE_ADVICE}",
                Place::Line(self.file.clone(), next_line - breaks)
            );
        }
        if self.delimiter == SPACE {
            *cells = cells.iter().filter(|cell| !cell.is_empty()).collect();
        }

        let (feed, _) = self.reader.get_mut().get_mut();
        feed.end_item(next_line);
        Ok(Some(TableRow {
            cells,
            written: feed.take_written(span),
            line: next_line - 1 - breaks,
            file: &self.file,
            delimiter: self.delimiter,
        }))
    }
}

#[inline]
fn is_blank(cell: &[u8]) -> bool {
    !cell.first().is_some_and(u8::is_ascii_alphanumeric)
        && str::from_utf8(cell).is_ok_and(|cell| trimmed(cell).is_empty())
}

impl TableRow<'_> {
    pub fn place(&self) -> Place {
        Place::Line(self.file.clone(), self.line)
    }

    #[inline]
    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(is_blank)
    }

    #[inline]
    pub fn has_quotes(&self) -> bool {
        self.written.contains(&b'"')
    }

    /// Refuses a row whose borders a stray quote may have moved, in a table of `width` columns. One in a cell that `is_used` gets a note.
    pub fn check_quotes(&self, width: usize, is_used: impl Fn(usize) -> bool, remarks: &Remarks) -> Result<()> {
        for stray in strays(self.written, self.delimiter) {
            let cell = || quoted(&String::from_utf8_lossy(stray.text));
            ensure!(
                !stray.moves_borders(self.delimiter, self.cells.len(), width),
                "the cell {} has a stray quote, so the end of it is not clear; {QUOTE_ADVICE}",
                cell()
            );
            if !stray.may_be_proper() && is_used(stray.place) {
                remarks.add("stray quote", || {
                    format!("{}: {} was read without its first two quotes", self.place(), cell())
                });
            }
        }
        Ok(())
    }

    /// Refuses a row that has something beyond the `width` of its heading.
    #[inline]
    pub fn check_width(&self, width: usize) -> Result<()> {
        ensure!(
            self.cells.len() <= width || self.cells.iter().skip(width).all(is_blank),
            "the row has {} cells, and the heading {width}; a cell that holds the delimiter needs quotes",
            self.cells.len()
        );
        Ok(())
    }
}
