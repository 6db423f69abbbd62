//! The rows of a table below its heading, each with its line.

use std::io::{Chain, Read};
use std::rc::Rc;

use anyhow::{Result, anyhow, bail, ensure};
use csv::{ByteRecord, Reader};
use uniword_args::quoting::quoted;

use super::feed::Feed;
use super::heading::{self, Heading, SPACE, is_same_name, names, trimmed};
use crate::file::{NOT_UTF_8, Text};
use crate::place::Place;

const QUOTE_ADVICE: &str = r#"write a quote within a quoted cell as "", or remove all quotes, as with tr -d '"'"#;

/// A row that is put after the last. The csv crate lets an open quote run to the end, and then it swallows this.
const LAST_ROW: &[u8] = b"\n\0end\0\n";

/// A name in a heading that comes again may have a byte-order mark, quotes and spaces around it.
const PADDING_BYTES: usize = 8;

pub struct Rows {
    reader: Reader<Chain<Feed, &'static [u8]>>,
    pub file: Rc<str>,
    lines_above: u64,
    /// The first row, which is data too unless the table `has_heading`.
    pub first: Heading,
    pub has_heading: bool,
    /// Where files were joined, the heading comes again. This is where it has each column of the first.
    places: Vec<usize>,
    /// The row in hand, the line that it starts on, and the line breaks within its cells.
    pub cells: ByteRecord,
    pub line: u64,
    breaks: u64,
}

#[inline]
fn is_blank(cell: &[u8]) -> bool {
    !cell.first().is_some_and(u8::is_ascii_alphanumeric)
        && str::from_utf8(cell).is_ok_and(|cell| trimmed(cell).is_empty())
}

impl Rows {
    /// `first` has been found in the window of `text`.
    pub fn new(mut text: Text, first: Heading, has_heading: bool) -> Result<Self> {
        text.consume(first.offset);
        let (file, lines_above) = (text.name.clone(), text.line - 1);
        let mut rows = Self {
            reader: heading::reader(first.delimiter).from_reader(Feed::new(text).chain(LAST_ROW)),
            file,
            lines_above,
            places: (0..first.names.len()).collect(),
            first,
            has_heading,
            cells: ByteRecord::new(),
            line: 0,
            breaks: 0,
        };
        if has_heading {
            rows.next()?;
        }
        Ok(rows)
    }

    pub fn place(&self) -> Place {
        Place::Line(self.file.clone(), self.line)
    }

    /// Reads on to the next row that is not blank. `false` at the end.
    #[inline]
    pub fn next(&mut self) -> Result<bool> {
        while self.reader.read_byte_record(&mut self.cells)? && self.cells.as_slice() != LAST_ROW.trim_ascii() {
            let next_line = self.lines_above + self.reader.position().line();
            self.breaks = self.cells.as_slice().iter().filter(|&&byte| byte == b'\n').count() as u64;
            if self.breaks > 0 && self.cells.as_slice().ends_with(LAST_ROW) {
                self.line = next_line - self.breaks;
                bail!("{}: a quote is opened and never closed; {QUOTE_ADVICE}", self.place());
            }
            self.line = next_line - 1 - self.breaks;
            self.reader.get_mut().get_mut().0.end_item(next_line);
            if self.first.delimiter == SPACE {
                self.cells = self.cells.iter().filter(|cell| !cell.is_empty()).collect();
            }
            if !self.cells.iter().all(is_blank) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The cell of the row in hand under a column of the first heading.
    #[inline]
    pub fn cell(&self, column: usize) -> Result<&str> {
        let bytes = self.places.get(column).and_then(|&place| self.cells.get(place)).unwrap_or_default();
        str::from_utf8(bytes).map(trimmed).map_err(|_| {
            let name =
                if self.has_heading { quoted(&self.first.names[column]) } else { format!("column {}", column + 1) };
            anyhow!("the cell under {name} {NOT_UTF_8}")
        })
    }

    /// Follows the row in hand if it is the heading again: the same names, in any order and case. Tells whether it is.
    ///
    /// A row that has the name of the column `key` in that column, or beside another name, may be another heading.
    /// It is refused unless names are `literal`.
    #[inline]
    pub fn follow_heading(&mut self, key: usize, literal: bool) -> Result<bool> {
        let Some(name) = self.first.names.get(key).filter(|name| self.has_heading && !name.is_empty()) else {
            return Ok(false);
        };
        let is_name = |cell: &[u8]| {
            (name.len()..name.len() + PADDING_BYTES).contains(&cell.len())
                && cell
                    .iter()
                    .take(PADDING_BYTES)
                    .any(|byte| !name.is_ascii() || byte.eq_ignore_ascii_case(&name.as_bytes()[0]))
                && str::from_utf8(cell).is_ok_and(|cell| is_same_name(trimmed(cell), name))
        };
        if !self.cells.iter().any(is_name) {
            return Ok(false);
        }

        let again = names(&self.cells);
        if let Some(places) = self.first.places_among(&again) {
            self.places = places;
            return Ok(true);
        }
        let known_names = again.iter().filter(|cell| !cell.is_empty() && self.first.has(cell)).count();
        ensure!(
            literal || (known_names < 2 && !is_same_name(self.cell(key)?, name)),
            "the row has the name {}, and may be the heading of a table with other columns; \
             give each table with an -i of its own, or take the row as data with --literal-names",
            quoted(name)
        );
        Ok(false)
    }

    /// Refuses a row whose cells may have moved: by a delimiter that lacks quotes, or by a quote that is plain text.
    #[inline]
    pub fn check_shape(&self) -> Result<()> {
        let (cells, width) = (self.cells.len(), self.places.len());
        if cells == width && self.breaks == 0 {
            return Ok(());
        }
        let delimiter = self.first.delimiter;
        ensure!(
            !self.has_heading || self.cells.iter().skip(width).all(is_blank),
            "the row has {cells} cells, and the heading {width}; a cell that holds the delimiter needs quotes"
        );
        ensure!(
            cells >= width || !self.cells.as_slice().contains(&delimiter),
            "the row has {cells} cells, and the first {width}, so a quote may have swallowed a delimiter; {QUOTE_ADVICE}"
        );

        // Prose has a space after a comma.
        let written = self.cells.iter().collect::<Vec<_>>().join(&delimiter);
        let borders = |line: &[u8]| {
            (0..line.len()).filter(|&at| line[at] == delimiter && line.get(at + 1) != Some(&b' ')).count()
        };
        let mut lines = written.split(|&byte| byte == b'\n').filter(|line| !line.is_empty());
        ensure!(
            self.breaks == 0 || !lines.all(|line| borders(line) + 1 >= width),
            "a quoted cell runs over {} lines, each of which could be a row; {QUOTE_ADVICE}",
            self.breaks + 1
        );
        Ok(())
    }
}
