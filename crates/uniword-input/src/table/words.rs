//! Words in the cells of a table. Each cell of a named column is one word.

use std::rc::Rc;

use anyhow::{Context, Result, bail, ensure};
use uniword::Alphabet;

use uniword_args::quoting::quoted;

use super::chosen::{Chosen, WordColumn, numbered};
use super::heading::Heading;
use super::rows::Rows;
use crate::file::{Origin, Piece, READ_BYTES, Text};
use crate::kinds::is_heading;
use crate::letters::{Speller, Target, has_bases};
use crate::reading::{EmptyCells, Reading};
use crate::record::{Cell, Header};
use crate::sheet::{self, Settings, is_data_section, section};

/// What a spreadsheet shows after `#` where a formula has failed. Such a row is no comment.
const FORMULA_ERRORS: [&str; 8] = ["N/A", "DIV/0!", "REF!", "VALUE!", "NAME?", "NUM!", "NULL!", "SPILL!"];

/// The settings of a sheet may follow its samples, so all of it is held in memory. It may have this many bytes.
const SHEET_BYTES: usize = 1 << 28;

pub struct WordTable {
    rows: Rows,
    chosen: Chosen,
    has_sections: bool,
    settings: Rc<Settings>,
    /// Whether a line alone would not tell the file.
    is_among_files: bool,
    /// For bases, where no alphabet is given and the words are known to be barcodes.
    pub own_speller: Option<Speller>,
    /// The next word of the row in hand.
    next_word: usize,
    pub is_at_empty_cell: bool,
}

fn read_settings(text: &mut Text) -> Result<Settings> {
    text.fill_to(SHEET_BYTES)?;
    ensure!(text.window().len() < SHEET_BYTES, "{} is over the limit of 256 MiB for a sample sheet", text.name);
    Settings::read(text.window(), &text.name, text.line)
}

impl WordTable {
    /// The table in the window, which starts at `section_start` in a sheet with sections. `None` if it has no rows at all.
    pub fn new(
        mut text: Text,
        section_start: Option<usize>,
        is_among_files: bool,
        reading: &Reading,
    ) -> Result<Option<Self>> {
        let has_sections = section_start.is_some();
        let settings =
            if has_sections && reading.are_barcodes { read_settings(&mut text)? } else { Settings::default() };
        text.consume(section_start.unwrap_or(0));
        text.fill_to(READ_BYTES)?;

        let given = &reading.word_columns;
        let wanted: Vec<&str> = given.names().filter(|name| numbered(name).is_none()).collect();
        let width = given.names().filter_map(numbered).max().map_or(0, |place| place + 1);
        // The heading of a sheet is within its section. A later one may have the same columns.
        let lines = text.head().split_inclusive(|&byte| byte == b'\n');
        let in_section = lines.take_while(|line| !has_sections || section(line).is_none());
        let head = &text.head()[..in_section.map(<[u8]>::len).sum()];
        let first = if given.words.is_empty() {
            sheet::find_heading(head)
        } else {
            Heading::find_or_spaced(head, &wanted, width)
        };
        let Some(first) = first else { return Ok(None) };

        let has_heading = has_sections || given.words.is_empty() || !wanted.is_empty();
        let chosen = Chosen::new(&first, has_heading, has_sections, &text.name, reading)?;
        let own_speller = match (&reading.alphabet, reading.are_barcodes) {
            (None, true) => Alphabet::dna().with_barcode_marks(),
            (None, false) if has_sections && reading.separator.is_empty() => Some(Alphabet::dna()),
            _ => None,
        }
        .map(|alphabet| Speller::over(alphabet, reading));
        if !has_heading && !reading.columns.literal_names {
            for column in &chosen.words {
                let cell = &first.names[column.place];
                ensure!(
                    !is_heading(cell),
                    "{}: the first row has {}, which may be a heading; name the column so, or take it as a word with --literal-names",
                    text.name,
                    quoted(cell)
                );
            }
        }

        let rows = Rows::new(text, first, has_heading)?;
        let (next_word, settings) = (chosen.words.len(), settings.into());
        Ok(Some(Self {
            rows,
            next_word,
            chosen,
            has_sections,
            settings,
            is_among_files,
            own_speller,
            is_at_empty_cell: false,
        }))
    }

    /// The first word of the table, as far as its start shows it.
    pub fn first_word(&self) -> Option<&str> {
        let first = &self.rows.first;
        let row = if self.rows.has_heading { &first.next_row } else { &first.names };
        row.get(self.chosen.words.first()?.place).map(String::as_str)
    }

    /// Passes the sections after the table of samples.
    fn finish_sheet(&mut self) -> Result<()> {
        loop {
            if let Some(name) = self.rows.cells.get(0).and_then(section)
                && is_data_section(name)
            {
                bail!("{} has a second section [{name}]; check each sample sheet as a file of its own", self.rows.file);
            }
            if !self.rows.next()? {
                return Ok(());
            }
        }
    }

    /// Whether the row in hand is a comment. `#1` is rather the name of a sample, unless it stands for a lane.
    fn is_comment(&self, reading: &Reading) -> bool {
        let Some(text) = self.rows.cells.get(0).and_then(|cell| cell.strip_prefix(b"#")) else { return false };
        let is_failed_formula = FORMULA_ERRORS.iter().any(|error| text == error.as_bytes());
        if !reading.is_markup('#') || reading.columns.literal_names || is_failed_formula {
            return false;
        }
        if !reading.are_barcodes && !self.has_sections {
            return text.starts_with(b"q2:");
        }
        let is_number = !text.is_empty() && text.iter().all(u8::is_ascii_digit);
        !is_number || sheet::SheetColumns(&self.rows.first).is_lane(0)
    }

    /// Whether the row in hand has words. It is refused if its cells may have moved.
    fn has_words(&mut self, reading: &Reading) -> Result<bool> {
        if self.is_comment(reading)
            || self.rows.follow_heading(self.chosen.words[0].place, reading.columns.literal_names)?
        {
            return Ok(false);
        }
        self.rows.check_shape()?;
        Ok(true)
    }

    /// Reads on to the next row that has words.
    fn next_row(&mut self, reading: &Reading) -> Result<bool> {
        while self.rows.next()? {
            if self.has_sections && self.rows.cells.get(0).and_then(section).is_some() {
                self.finish_sheet()?;
                return Ok(false);
            }
            if self.has_words(reading).with_context(|| self.rows.place().to_string())? {
                self.next_word = 0;
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn id(&self, column: &WordColumn, reading: &Reading) -> Result<String> {
        let mut id = match self.chosen.id.map(|place| self.rows.cell(place)).transpose()? {
            Some(name) if !name.is_empty() => name.to_owned(),
            _ if self.is_among_files => format!("{}:{}", self.rows.file, self.rows.line),
            _ => self.rows.line.to_string(),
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
            let place = self.rows.place();
            let text = self.rows.cell(column.place).with_context(|| place.to_string())?;
            if text.is_empty() && !reading.keep_empty && !reading.are_barcodes {
                // Not every sample of a sheet has both indexes.
                if reading.empty_cells == EmptyCells::Skipped
                    || (self.has_sections && reading.word_columns.words.is_empty())
                {
                    continue;
                }
                ensure!(
                    reading.empty_cells == EmptyCells::Kept,
                    "{place}: the cell under {} is empty; --keep-empty takes it as the empty word, and --json leaves it out and names the other rows",
                    quoted(&column.name)
                );
            }

            self.is_at_empty_cell = text.is_empty();
            let speller = self.own_speller.as_mut().unwrap_or(speller);
            if text.contains(|c: char| c.is_ascii_digit()) && speller.alphabet().is_some_and(has_bases) {
                bail!(
                    "{place}: {} under {} is no sequence; if it is a kit's name for an index, put the bases in its place",
                    quoted(text),
                    quoted(&column.name)
                );
            }
            let has_spaces = (reading.are_barcodes || self.has_sections) && text.contains(char::is_whitespace);
            let unspaced = (has_spaces && speller.alphabet().is_some_and(has_bases))
                .then(|| text.replace(char::is_whitespace, ""));
            let origin = Origin::Cell(&self.rows.file, self.rows.line, &column.name);
            speller.read(&Piece { bytes: unspaced.as_deref().unwrap_or(text).as_bytes(), origin }, reading, target)?;

            let name = self.id(column, reading).with_context(|| place.to_string())?;
            let mut cell = None;
            if reading.are_barcodes {
                let sample = self.chosen.sample(&self.rows, &self.settings).with_context(|| place.to_string())?;
                cell = Some(Cell { part, index: column.index, sample: sample.into() });
            }
            *header = Header { place, name: Some(name), cell };
            return Ok(true);
        }
    }
}
