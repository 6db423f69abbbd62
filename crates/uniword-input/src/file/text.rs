//! A window on decoded text, in which every line ends with LF, and which knows its place.

use std::io::{ErrorKind, Read};
use std::rc::Rc;

use anyhow::{Context, Result, anyhow};
use memchr::{memchr, memchr_iter, memrchr};

use crate::place::Place;
use uniword_args::quoting::quoted;

/// Bytes asked for at a time: few enough to stay in the processor's cache. Fuzzing needs borders
/// within its short inputs.
pub const READ_BYTES: usize = if cfg!(fuzzing) { 1 << 6 } else { 1 << 17 };

pub const PAGE_BYTES: usize = 1 << 12;

/// The byte-order mark, which `cat` leaves at the start of each file that it joins.
pub const BOM: &[u8] = "\u{feff}".as_bytes();

pub const NOT_UTF_8: &str = "is not UTF-8, so the file may be in a legacy code page; \
                             save it as UTF-8, or name the page, as in --encoding windows-1252";

/// What waiting for more text can mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Supply {
    /// Nothing: it is all there.
    Stored,
    /// Its writer may be waiting for our answers.
    Piped,
    /// A person is typing it.
    Typed,
}

pub struct Text {
    reader: Box<dyn Read>,
    pub name: Rc<str>,
    pub supply: Supply,
    /// Whether it is a sheet of a workbook, as CSV.
    pub is_workbook: bool,
    pub has_named_encoding: bool,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    ended: bool,
    /// Whether the last byte read was a CR, whose LF may still come.
    after_return: bool,
    pub line: u64,
    /// The characters of the current line that are behind the window.
    pub column: u64,
}

/// Part of the input, with its place.
pub struct Piece<'a> {
    pub bytes: &'a [u8],
    pub origin: Origin<'a>,
}

#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Argument(usize),
    /// The name, the line, and the characters before the piece on that line.
    File(&'a Rc<str>, u64, u64),
    /// The name, the line, and the column of a table.
    Cell(&'a Rc<str>, u64, &'a str),
}

fn characters(bytes: &[u8]) -> u64 {
    if bytes.is_ascii() {
        return bytes.len() as u64;
    }
    let starts_character = |&&byte: &&u8| byte & 0xc0 != 0x80;
    bytes.iter().filter(starts_character).count() as u64
}

/// The line and column after `bytes`, from those before them.
fn moved(bytes: &[u8], line: u64, column: u64) -> (u64, u64) {
    match memrchr(b'\n', bytes) {
        Some(last) => (line + memchr_iter(b'\n', bytes).count() as u64, characters(&bytes[last + 1..])),
        None => (line, column + characters(bytes)),
    }
}

impl<'a> Piece<'a> {
    /// Names the place of the byte at `offset`.
    pub fn place(&self, offset: usize) -> String {
        match self.origin {
            Origin::Argument(number) => {
                format!("{}, position {}", Place::Argument(number), moved(&self.bytes[..offset], 0, 0).1 + 1)
            }
            Origin::Cell(name, line, column) => {
                let position = characters(&self.bytes[..offset]) + 1;
                let cell = quoted(&String::from_utf8_lossy(self.bytes));
                format!(
                    "{}, position {position} of {cell} under {}",
                    Place::Line(Rc::clone(name), line),
                    quoted(column)
                )
            }
            Origin::File(name, line, column) => {
                let (line, column) = moved(&self.bytes[..offset], line, column);
                format!("{}, column {}", Place::Line(Rc::clone(name), line), column + 1)
            }
        }
    }

    /// Names the place of `part`, which lies within the piece.
    pub fn place_of(&self, part: &str) -> String {
        self.place(part.as_ptr().addr() - self.bytes.as_ptr().addr())
    }

    /// The piece as text. If `more` follows, a character that is cut at the end is left out.
    pub fn text(&self, more: bool) -> Result<&'a str> {
        str::from_utf8(self.bytes).or_else(|error| {
            let valid = error.valid_up_to();
            if more && error.error_len().is_none() {
                return Ok(str::from_utf8(&self.bytes[..valid])?);
            }
            Err(anyhow!("{}: the byte 0x{:02x} {NOT_UTF_8}", self.place(valid), self.bytes[valid]))
        })
    }
}

impl Text {
    pub fn new(reader: Box<dyn Read>, name: Rc<str>, supply: Supply) -> Self {
        Self {
            reader,
            name,
            supply,
            is_workbook: false,
            has_named_encoding: false,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            ended: false,
            after_return: false,
            line: 1,
            column: 0,
        }
    }

    #[inline]
    pub fn window(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// The start of the window, from which the kind of file is judged however the reads happen to fall.
    pub fn head(&self) -> &[u8] {
        &self.window()[..self.window().len().min(READ_BYTES)]
    }

    /// Widens the window to a size of `bytes`, or to the end of the text.
    pub fn fill_to(&mut self, bytes: usize) -> Result<()> {
        while self.window().len() < bytes && self.fill()? {}
        Ok(())
    }

    pub fn place(&self) -> Place {
        Place::Line(Rc::clone(&self.name), self.line)
    }

    /// The first `length` bytes of the window.
    #[inline]
    pub fn piece(&self, length: usize) -> Piece<'_> {
        Piece { bytes: &self.window()[..length], origin: Origin::File(&self.name, self.line, self.column) }
    }

    /// Widens the window. `false` at the end of the text.
    pub fn fill(&mut self) -> Result<bool> {
        let kept = self.end - self.start;
        if kept <= PAGE_BYTES {
            // The kernel copies twice as fast to the start of a page.
            self.buffer.resize(self.buffer.len().max(2 * PAGE_BYTES + READ_BYTES), 0);
            let page = PAGE_BYTES + self.buffer.as_ptr().addr().wrapping_neg() % PAGE_BYTES;
            self.buffer.copy_within(self.start..self.end, page - kept);
            self.start = page - kept;
            self.end = page;
        } else if self.start >= 2 * PAGE_BYTES {
            self.buffer.copy_within(self.start..self.end, 0);
            self.start = 0;
            self.end = kept;
        }
        self.buffer.resize(self.buffer.len().max(self.end + READ_BYTES), 0);
        let before = self.end;
        while !self.ended && self.end == before {
            match self.reader.read(&mut self.buffer[before..before + READ_BYTES]) {
                Ok(0) => self.ended = true,
                Ok(count) => self.end += self.unify_breaks(before, count),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) if error.raw_os_error().is_some() => {
                    return Err(error).with_context(|| format!("cannot read {}", self.name));
                }
                Err(error) => return Err(error).with_context(|| format!("{} is cut off or damaged", self.name)),
            }
        }
        Ok(self.end > before)
    }

    /// Turns CRLF and CR into LF in `count` fresh bytes, and returns how many are left.
    fn unify_breaks(&mut self, from: usize, count: usize) -> usize {
        let bytes = &mut self.buffer[from..from + count];
        let mut read = if self.after_return && bytes[0] == b'\n' { 1 } else { 0 };
        let mut kept = 0;
        self.after_return = bytes[count - 1] == b'\r';
        while read < count {
            let end = memchr(b'\r', &bytes[read..]).map_or(count, |offset| read + offset + 1);
            let is_return = bytes[end - 1] == b'\r';
            if read != kept {
                bytes.copy_within(read..end, kept);
            }
            kept += end - read;
            if is_return {
                bytes[kept - 1] = b'\n';
            }
            read = if is_return && bytes.get(end) == Some(&b'\n') { end + 1 } else { end };
        }
        kept
    }

    /// Whether there is anything left to read.
    #[inline]
    pub fn has_more(&mut self) -> Result<bool> {
        Ok(self.start < self.end || self.fill()?)
    }

    pub fn consume(&mut self, count: usize) {
        (self.line, self.column) = moved(&self.window()[..count], self.line, self.column);
        self.start += count;
    }

    /// As [`consume`](Self::consume), for bytes whose number of line `breaks` is known.
    #[inline]
    pub fn consume_counted(&mut self, count: usize, breaks: u64) {
        if self.window()[..count].ends_with(b"\n") {
            self.start += count;
            self.line += breaks;
            self.column = 0;
        } else {
            self.consume(count);
        }
    }

    /// Consumes `count` characters of one byte each, which do not end the line.
    #[inline]
    pub fn consume_marks(&mut self, count: usize) {
        self.start += count;
        self.column += count as u64;
    }

    /// Consumes the `length` bytes that are left of the line, and its end.
    #[inline]
    pub fn consume_line(&mut self, length: usize) {
        self.start = (self.start + length + 1).min(self.end);
        self.line += 1;
        self.column = 0;
    }

    /// Brings the rest of the line into the window, or at least `enough` bytes of it. Returns
    /// their number, and whether the line ends there.
    #[inline(always)]
    pub fn line_part(&mut self, enough: usize) -> Result<(usize, bool)> {
        let mut searched = 0;
        loop {
            if let Some(offset) = memchr(b'\n', &self.window()[searched..]) {
                return Ok((searched + offset, true));
            }
            searched = self.window().len();
            if searched >= enough || !self.fill()? {
                return Ok((searched, searched < enough));
            }
        }
    }

    /// Hands the rest of the line to `visit` in pieces, and consumes it.
    #[inline]
    pub fn stream_line(&mut self, mut visit: impl FnMut(Piece<'_>) -> Result<()>) -> Result<()> {
        loop {
            let (length, ends) = self.line_part(READ_BYTES)?;
            visit(self.piece(length))?;
            if ends {
                self.consume_line(length);
                return Ok(());
            }
            self.consume(length);
        }
    }

    pub fn skip_line(&mut self) -> Result<()> {
        self.stream_line(|_| Ok(()))
    }

    /// Passes white space, blank lines and byte-order marks, and returns the byte after them.
    #[inline]
    pub fn first_mark(&mut self) -> Result<Option<u8>> {
        match self.window().first() {
            Some(&mark) if mark.is_ascii_graphic() => Ok(Some(mark)),
            _ => self.mark_after_blanks(),
        }
    }

    fn mark_after_blanks(&mut self) -> Result<Option<u8>> {
        while self.has_more()? {
            let blank = self.window().len() - self.window().trim_ascii_start().len();
            self.consume(blank);
            let Some(&mark) = self.window().first() else { continue };
            if mark == BOM[0] {
                self.fill_to(BOM.len())?;
            }
            if !self.window().starts_with(BOM) {
                return Ok(Some(mark));
            }
            self.consume(BOM.len());
        }
        Ok(None)
    }
}
