//! Text as the parsers of tables and XML take it, with a limit on one row or tag.

use std::io::{self, BufRead, Read};

use crate::file::Text;

pub const MAX_ITEM_BYTES: usize = 1 << 24;

pub struct Feed {
    pub text: Text,
    /// The bytes since the last row or tag ended, and the line that it ended on.
    since_item: usize,
    item_line: u64,
    most_bytes: usize,
}

impl Feed {
    pub fn new(text: Text) -> Self {
        Self { item_line: text.line, text, since_item: 0, most_bytes: MAX_ITEM_BYTES }
    }

    /// For a reader that knows no rows or tags.
    pub fn unlimited(self) -> Self {
        Self { most_bytes: usize::MAX, ..self }
    }

    pub fn end_item(&mut self, line: u64) {
        self.since_item = 0;
        self.item_line = line;
    }
}

impl BufRead for Feed {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.since_item > self.most_bytes {
            let (name, line) = (&self.text.name, self.item_line);
            let what =
                format!("a row or tag is longer than the limit of {MAX_ITEM_BYTES} bytes; is a quote not closed?");
            return Err(io::Error::other(format!("{name}, line {line}: {what}")));
        }
        self.text.has_more().map_err(|error| io::Error::other(format!("{error:#}")))?;
        Ok(self.text.window())
    }

    fn consume(&mut self, count: usize) {
        self.since_item = self.since_item.saturating_add(count);
        self.text.consume(count);
    }
}

impl Read for Feed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
