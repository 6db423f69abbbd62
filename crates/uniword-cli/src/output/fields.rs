//! One result as a line: a bare value, a row of a table, or JSON.

use std::io::Write;

use anyhow::Result;
use uniword::{Alphabet, Batch, Letter, Natural};

use super::Output;
use super::value::{Items, Value};
use crate::escape;

pub type Fields<'a, 'b> = &'b [(&'static str, Value<'a>)];

impl Output {
    pub fn json_line(&mut self, fields: Fields<'_, '_>) -> Result<()> {
        for (index, (name, value)) in fields.iter().enumerate() {
            self.line.bytes.extend_from_slice(if index == 0 { b"{\"" } else { b",\"" });
            self.line.bytes.extend_from_slice(name.as_bytes());
            self.line.bytes.extend_from_slice(b"\":");
            match value {
                Value::List(items) => self.json_list(*items)?,
                _ => self.line.push_json(value)?,
            }
        }
        self.line.bytes.push(b'}');
        self.end_line()
    }

    /// A list may be long, so it is not kept until its line ends.
    fn json_list(&mut self, items: &dyn Items) -> Result<()> {
        self.line.bytes.push(b'[');
        for (index, item) in (0..).map_while(|index| items.item(index)).enumerate() {
            if index > 0 {
                self.line.bytes.push(b',');
            }
            self.line.push_json(&item)?;
            self.write_line_so_far()?;
        }
        self.line.bytes.push(b']');
        Ok(())
    }

    /// The last field alone, or all of them in JSON.
    pub fn bare(&mut self, fields: Fields<'_, '_>) -> Result<()> {
        if self.json {
            return self.json_line(fields);
        }
        let (_, value) = fields.last().expect("a result has a field");
        self.has_blank_word |= matches!(value, Value::Word([], _));
        Ok(writeln!(self, "{}", value.text()?)?)
    }

    /// A row of a table that has the names of the fields as its heading, or a line of JSON.
    pub fn row(&mut self, fields: Fields<'_, '_>) -> Result<()> {
        if self.json {
            return self.json_line(fields);
        }
        let names = fields.iter().map(|&(name, _)| name);
        if self.is_terminal {
            let cells = fields.iter().map(|(_, value)| Ok(escape::cell(&value.text()?).into_owned()));
            self.columns.hold(names, cells.collect::<Result<_>>()?);
            return if self.columns.is_full() { Ok(self.flush()?) } else { Ok(()) };
        }
        if !self.has_heading {
            self.has_heading = true;
            self.cells(names, |_| 0)?;
        }
        for (index, (_, value)) in fields.iter().enumerate() {
            if index > 0 {
                self.line.bytes.push(b'\t');
            }
            self.line.push_cell(value)?;
        }
        self.end_line()
    }

    /// Cells that are safe to show: padded to their widths on a terminal, and between tabs elsewhere.
    pub fn cells(
        &mut self,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
        width: impl Fn(usize) -> usize,
    ) -> Result<()> {
        let mut gap = String::new();
        for (index, cell) in cells.into_iter().enumerate() {
            write!(self, "{gap}{}", cell.as_ref())?;
            gap = if self.is_terminal {
                " ".repeat(width(index).saturating_sub(cell.as_ref().chars().count()) + 2)
            } else {
                "\t".to_owned()
            };
        }
        Ok(self.write_all(b"\n")?)
    }

    /// Whether a word is just a line of text, and no record of JSON or FASTA.
    pub fn has_plain_words(&self) -> bool {
        !self.json && self.fasta.is_none()
    }

    /// A word where they are not plain.
    pub fn word_record(&mut self, word: &[Letter], alphabet: &Alphabet) -> Result<()> {
        let Some(fasta) = &mut self.fasta else { return self.json_line(&[("word", Value::Word(word, alphabet))]) };
        fasta.push_record(word, &mut self.line.bytes)?;
        self.end_line()
    }

    /// A batch of words.
    pub fn words(&mut self, words: &Batch, alphabet: &Alphabet, text: &mut Vec<u8>) -> Result<()> {
        if !self.has_plain_words() {
            for word in words {
                self.word_record(word, alphabet)?;
            }
            return Ok(());
        }
        text.clear();
        for word in words {
            self.has_blank_word |= word.is_empty();
            alphabet.format_into(word, text)?;
            text.push(b'\n');
        }
        Ok(self.write_all(text)?)
    }

    /// A count or rank on a line of its own.
    #[inline]
    pub fn number(&mut self, number: &Natural) -> Result<()> {
        match u64::try_from(number) {
            Ok(small) => self.write_all(itoa::Buffer::new().format(small).as_bytes()),
            Err(_) => self.write_all(number.to_string().as_bytes()),
        }?;
        Ok(self.write_all(b"\n")?)
    }
}
