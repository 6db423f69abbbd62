//! Text as the parsers of tables and XML take it, with a limit on one row or tag.

use std::io::{self, BufRead, Read};
use std::ops::Range;

use crate::file::{READ_BYTES, Text};

pub const MAX_ITEM_BYTES: usize = 1 << 24;

pub struct Feed {
    pub text: Text,
    /// The bytes since the last row or tag ended, and the line that it ended on.
    since_item: usize,
    item_line: u64,
    /// What has been [`read`](Read::read), from the offset `written_from` on.
    written: Vec<u8>,
    written_from: u64,
}

impl Feed {
    pub fn new(text: Text) -> Self {
        Self { item_line: text.line, text, since_item: 0, written: Vec::new(), written_from: 0 }
    }

    pub fn end_item(&mut self, line: u64) {
        self.since_item = 0;
        self.item_line = line;
    }

    /// The row that was read from the offsets `span`, without line breaks around it. Earlier ones may be forgotten.
    pub fn take_written(&mut self, span: Range<u64>) -> &[u8] {
        if span.start - self.written_from > READ_BYTES as u64 {
            self.written.drain(..(span.start - self.written_from) as usize);
            self.written_from = span.start;
        }
        let [start, end] = [span.start, span.end].map(|at| self.written.len().min((at - self.written_from) as usize));
        let row = &self.written[start..end];
        let row = row.strip_suffix(b"\n").unwrap_or(row);
        &row[row.iter().take_while(|&&byte| byte == b'\n').count()..]
    }
}

impl BufRead for Feed {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.since_item > MAX_ITEM_BYTES {
            let (name, line) = (&self.text.name, self.item_line);
            let what =
                format!("a row or tag is longer than the limit of {MAX_ITEM_BYTES} bytes; is a quote not closed?");
            return Err(io::Error::other(format!("{name}, line {line}: {what}")));
        }
        self.text.has_more().map_err(|error| io::Error::other(format!("{error:#}")))?;
        Ok(self.text.window())
    }

    fn consume(&mut self, count: usize) {
        self.since_item += count;
        self.text.consume(count);
    }
}

impl Read for Feed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        self.written.extend_from_slice(&buffer[..count]);
        Ok(count)
    }
}
