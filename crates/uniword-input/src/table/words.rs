//! Words in the cells of a table. Each cell of a named column is one word.

use std::rc::Rc;

use anyhow::{Context, Result, anyhow, bail, ensure};
use csv::ByteRecord;
use uniword::Alphabet;

use super::heading::{Heading, names, trimmed};
use super::rows::{Rows, TableRow};
use super::sheet::{INDEX, SAMPLE_ID, SECOND_INDEX, is_data_section, section};
use crate::file::{NOT_UTF_8, Origin, Piece, READ_BYTES, Text};
use crate::letters::{Speller, Target, has_bases};
use crate::place::{Cell, Header, Place};
use crate::quoting::quoted;
use crate::reading::Reading;

/// The column of the pools, unless another is named.
const LANE: &str = "Lane";

struct WordColumn {
    place: usize,
    name: Rc<str>,
}

/// Which columns are read.
struct Chosen {
    words: Vec<WordColumn>,
    id: Option<usize>,
    pool: Option<usize>,
    /// Whether the pools are a sequencer's lanes.
    has_lanes: bool,
    /// `None` for a table without one.
    heading: Option<Vec<String>>,
}

pub struct WordTable {
    rows: Rows,
    chosen: Chosen,
    is_sheet: bool,
    /// Whether a line alone would not tell the file.
    is_among_files: bool,
    /// For bases, where no alphabet is given and the words are known to be barcodes.
    pub own_speller: Option<Speller>,
    /// The row in hand, its line, and the next of its words.
    cells: ByteRecord,
    line: u64,
    next_word: usize,
}

/// The place of a column that is named by its number.
fn numbered(name: &str) -> Option<usize> {
    name.trim().parse::<usize>().ok()?.checked_sub(1)
}

fn cell(cells: &ByteRecord, place: usize) -> Result<&str> {
    let text = str::from_utf8(cells.get(place).unwrap_or_default());
    text.map(trimmed).map_err(|_| anyhow!("the cell in column {} {NOT_UTF_8}", place + 1))
}

impl Chosen {
    fn new(first: &Heading, has_heading: bool, is_sheet: bool, file: &str, reading: &Reading) -> Result<Self> {
        let given = &reading.word_columns;
        let column = |name: &str, flag: &str| match numbered(name) {
            Some(place) if !(has_heading && first.has(name)) => {
                ensure!(
                    place < first.names.len(),
                    "{file} has {} columns, and so no column {name} for {flag}",
                    first.names.len()
                );
                Ok(place)
            }
            _ => first.column(name, flag, file),
        };
        let or_usual = |given: &Option<String>, usual: &str, is_usual: bool, flag: &str| match given {
            Some(name) => column(name, flag).map(Some),
            None if is_usual && has_heading && first.has(usual) => column(usual, flag).map(Some),
            None => Ok(None),
        };

        let mut names: Vec<&str> = given.words.iter().map(String::as_str).collect();
        if names.is_empty() {
            names = if first.has(SECOND_INDEX) { vec![INDEX, SECOND_INDEX] } else { vec![INDEX] };
        }
        let mut words = Vec::new();
        for name in names {
            let place = column(name, "--column")?;
            words.push(WordColumn { place, name: if has_heading { &first.names[place] } else { name }.into() });
        }
        let pool = or_usual(&given.pool, LANE, reading.are_barcodes, "--pool")?;
        Ok(Self {
            words,
            id: or_usual(&given.id, SAMPLE_ID, is_sheet, "--id")?,
            pool,
            has_lanes: pool.is_some_and(|place| first.names[place].eq_ignore_ascii_case(LANE)),
            heading: has_heading.then(|| first.names.clone()),
        })
    }

    fn is_used(&self, place: usize) -> bool {
        self.words.iter().any(|column| column.place == place) || [self.id, self.pool].contains(&Some(place))
    }

    /// Refuses a row whose cells may have moved, and tells whether it has words.
    fn admits(&self, row: &TableRow<'_>, reading: &Reading) -> Result<bool> {
        let width = self.heading.as_ref().map_or(row.cells.len(), Vec::len);
        if row.has_quotes() {
            row.check_quotes(width, |place| self.is_used(place), &reading.remarks)?;
        }
        if row.is_blank() {
            return Ok(false);
        }
        let first = &self.words[0];
        if cell(row.cells, first.place)? == &*first.name && self.heading.as_ref() == Some(&names(row.cells)) {
            // Files that were joined repeat their heading.
            return Ok(false);
        }
        row.check_width(width)?;
        if row.written.contains(&b'\n') {
            reading.remarks.add("long cell", || {
                format!("{}: a quoted cell runs over several lines, which were read as one row", row.place())
            });
        }
        Ok(true)
    }

    /// The pool of a row. Numbers are spelled alike, since a spreadsheet may write 1 as `1.0`.
    fn pool_of(&self, cells: &ByteRecord) -> Result<Option<Rc<str>>> {
        let Some(place) = self.pool else { return Ok(None) };
        let text = cell(cells, place)?;
        if !self.has_lanes {
            return Ok(Some(text.into()));
        }
        let lane = text.strip_suffix(".0").unwrap_or(text);
        let is_list =
            lane.starts_with(|c: char| c.is_ascii_digit()) && lane.contains([',', ';', '+', '-', ' ', '|', '/']);
        ensure!(!is_list, "{} names several lanes; give the sample a row for each", quoted(text));
        Ok(Some(lane.parse::<u64>().map_or_else(|_| text.into(), |number| number.to_string().into())))
    }
}

impl WordTable {
    /// The table from the start of the window on. `None` if it has no rows at all.
    pub fn new(mut text: Text, is_sheet: bool, is_among_files: bool, reading: &Reading) -> Result<Option<Self>> {
        text.fill_to(READ_BYTES)?;
        let given = &reading.word_columns;
        let mut wanted: Vec<&str> = given.names().filter(|name| numbered(name).is_none()).collect();
        if given.words.is_empty() {
            wanted.push(INDEX);
        }
        let width = given.names().filter_map(numbered).max().map_or(0, |place| place + 1);
        // The heading of a sheet is within its section. A later one may have the same columns.
        let in_section =
            text.head().split_inclusive(|&byte| byte == b'\n').take_while(|line| !is_sheet || section(line).is_none());
        let head = &text.head()[..in_section.map(<[u8]>::len).sum()];
        let Some(first) = Heading::find_or_spaced(head, &wanted, width) else { return Ok(None) };

        let has_heading = is_sheet || !wanted.is_empty();
        let chosen = Chosen::new(&first, has_heading, is_sheet, &text.name, reading)?;
        if head[..first.offset].iter().any(u8::is_ascii_alphanumeric) {
            reading.remarks.add("title", || format!("{}: the rows above the heading were taken as a title", text.name));
        }
        let own_speller = match (&reading.alphabet, reading.are_barcodes) {
            (None, true) => Alphabet::dna().with_barcode_marks(),
            (None, false) if is_sheet && reading.separator.is_empty() => Some(Alphabet::dna()),
            _ => None,
        }
        .map(|alphabet| Speller::over(alphabet, reading));
        if !has_heading && reading.alphabet.is_none() && own_speller.is_none() {
            reading.remarks.add("no heading", || {
                format!("{}: the first row was read as words, since the columns go by their numbers", text.name)
            });
        }

        text.consume(first.offset);
        let mut rows = Rows::new(text, first.delimiter);
        let mut cells = ByteRecord::new();
        if has_heading {
            rows.next(&mut cells)?;
        }
        Ok(Some(Self {
            rows,
            next_word: chosen.words.len(),
            chosen,
            is_sheet,
            is_among_files,
            own_speller,
            cells,
            line: 0,
        }))
    }

    /// Passes the sections after the table of samples.
    fn finish_sheet(&mut self) -> Result<()> {
        loop {
            if let Some(name) = self.cells.get(0).and_then(section)
                && is_data_section(name)
            {
                bail!("{} has a second section [{name}]; check each sample sheet as a file of its own", self.rows.file);
            }
            if self.rows.next(&mut self.cells)?.is_none() {
                return Ok(());
            }
        }
    }

    /// Reads on to the next row that has words.
    fn next_row(&mut self, reading: &Reading) -> Result<bool> {
        while let Some(row) = self.rows.next(&mut self.cells)? {
            if self.is_sheet && row.cells.get(0).and_then(section).is_some() {
                self.finish_sheet()?;
                return Ok(false);
            }
            if self.chosen.admits(&row, reading).with_context(|| row.place().to_string())? {
                self.line = row.line;
                self.next_word = 0;
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn id(&self, column: &WordColumn, reading: &Reading) -> Result<String> {
        let mut id = match self.chosen.id.map(|place| cell(&self.cells, place)).transpose()? {
            Some(name) if !name.is_empty() => name.to_owned(),
            _ if self.is_among_files => format!("{}:{}", self.rows.file, self.line),
            _ => self.line.to_string(),
        };
        // The cells of a barcode are joined again, and go by the name of their row.
        if self.chosen.words.len() > 1 && !reading.are_barcodes {
            id = format!("{id}:{}", column.name);
        }
        Ok(id)
    }

    pub fn next(
        &mut self,
        header: &mut Header,
        reading: &Reading,
        speller: &mut Speller,
        target: &mut impl Target,
    ) -> Result<bool> {
        loop {
            if self.next_word == self.chosen.words.len() && !self.next_row(reading)? {
                return Ok(false);
            }
            let part = self.next_word;
            self.next_word += 1;
            let column = &self.chosen.words[part];
            let place = Place::Line(self.rows.file.clone(), self.line);
            let text = cell(&self.cells, column.place).with_context(|| place.to_string())?;
            if text.is_empty() && !reading.keep_empty && !reading.are_barcodes {
                reading.remarks.add("empty cell", || {
                    format!("{place}: the cell under {} is empty, and was skipped", quoted(&column.name))
                });
                continue;
            }

            let speller = self.own_speller.as_mut().unwrap_or(speller);
            if text.contains(|c: char| c.is_ascii_digit()) && speller.alphabet().is_some_and(has_bases) {
                bail!(
                    "{place}: {} under {} is no sequence; if it is a kit's name for an index, put the bases in its place",
                    quoted(text),
                    quoted(&column.name)
                );
            }
            let origin = Origin::Cell(&self.rows.file, self.line, &column.name);
            speller.read(&Piece { bytes: text.as_bytes(), origin }, reading, target)?;

            let name = self.id(column, reading).with_context(|| place.to_string())?;
            let pool = self.chosen.pool_of(&self.cells).with_context(|| place.to_string())?;
            *header = Header {
                place,
                name: Some(name),
                cell: Some(Cell { part, column: column.name.clone(), pool, is_of_sheet: self.is_sheet }),
            };
            return Ok(true);
        }
    }
}
