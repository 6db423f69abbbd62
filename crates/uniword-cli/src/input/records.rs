//! Cuts a file into records, and each record into pieces of bounded size.

use anyhow::{Result, bail, ensure};
use unicode_segmentation::UnicodeSegmentation;

use super::layout::Layout;
use super::text::{Origin, Piece, READ_BYTES, Text};
use super::{Place, Reading};
use crate::escape::quoted;

/// Where a record starts, and its name if it has one.
pub struct Header {
    pub place: Place,
    pub name: Option<String>,
}

pub struct Records {
    pub text: Text,
    layout: Layout,
    /// Whether a line that starts with `;` in a plain file is a comment.
    comments: bool,
}

type Visit<'a> = &'a mut dyn FnMut(Piece<'_>) -> Result<()>;

/// How much of `part`, which is not the end of its line, holds only whole letters; and where the
/// next part starts. The last letter and any padding after it wait for more text.
fn safe_cut(part: &str, separator: &str) -> Option<(usize, usize)> {
    match separator {
        "" => part.grapheme_indices(true).next_back().map(|(start, _)| (start, start)),
        " " => part.rfind(char::is_whitespace).map(|start| (start, start)),
        _ => {
            let mut cut = None;
            let mut token = 0;
            let tokens_end = part.trim_end_matches(|c: char| c.is_whitespace() || separator.contains(c)).len();
            for (start, _) in part[..tokens_end].match_indices(separator) {
                if !part[token..start].trim().is_empty() {
                    cut = Some((start, start + separator.len()));
                }
                token = start + separator.len();
            }
            cut
        }
    }
    .filter(|&(_, next)| next > 0)
}

impl Records {
    pub fn new(text: Text, layout: Layout, reading: &Reading) -> Self {
        Self { text, layout, comments: reading.is_markup(';') }
    }

    /// Hands the next record to `visit`. In a plain file each piece is valid text of whole letters.
    pub fn next(&mut self, reading: &Reading, visit: Visit<'_>) -> Result<Option<Header>> {
        match self.layout {
            Layout::Plain => self.plain(reading, visit),
            Layout::Fasta => self.fasta(visit),
            Layout::Fastq => self.fastq(visit),
        }
    }

    fn plain(&mut self, reading: &Reading, visit: Visit<'_>) -> Result<Option<Header>> {
        let mut first = None;
        while (first.is_none() || reading.whole) && self.text.has_more()? {
            let line = self.text.line;
            if self.line(reading, visit)? {
                first.get_or_insert(line);
            }
        }
        let name = reading.whole.then(|| self.text.name.to_string());
        Ok(first.map(|line| Header { place: Place::Line(self.text.name.clone(), line), name }))
    }

    /// Reads one line of a plain file, and tells whether it held anything.
    fn line(&mut self, reading: &Reading, visit: Visit<'_>) -> Result<bool> {
        let mut started = false;
        loop {
            let (length, ends) = self.text.line_part(READ_BYTES)?;
            let piece = self.text.piece(length);
            if !started && self.comments && piece.bytes.trim_ascii_start().starts_with(b";") {
                return self.text.skip_line().map(|()| false);
            }
            let whole = piece.text(!ends)?;
            let part = if started { whole } else { whole.trim_start_matches(|c| reading.is_padding(c)) };
            let lead = whole.len() - part.len();
            let part = part.trim_end_matches(|c| reading.is_padding(c));
            let (keep, next) = match safe_cut(if ends { "" } else { part }, reading.separator()) {
                _ if ends => (part.len(), 0),
                Some(cut) => cut,
                None if lead > 0 && !part.is_empty() => (0, 0),
                None => bail!(
                    "{}: a letter or a run of spaces is longer than the limit of {READ_BYTES} bytes",
                    piece.place(0)
                ),
            };
            // A spreadsheet saves an empty row as separators alone.
            let is_blank =
                || reading.separator() != "" && uniword::Alphabet::split(part, reading.separator()).next().is_none();
            if keep > 0 && !is_blank() {
                let column = self.text.column + whole[..lead].chars().count() as u64;
                visit(Piece {
                    bytes: &part.as_bytes()[..keep],
                    origin: Origin::File(&self.text.name, self.text.line, column),
                })?;
                started = true;
            }
            if ends {
                self.text.consume_line(length);
                return Ok(started);
            }
            self.text.consume(lead + next);
        }
    }

    /// Reads a header line. The name is its first word; the description is not even decoded.
    fn header(&mut self) -> Result<Header> {
        let place = self.text.place();
        self.text.consume(1);
        let (length, _) = self.text.line_part(READ_BYTES)?;
        let blank = length - self.text.piece(length).bytes.trim_ascii_start().len();
        self.text.consume(blank);
        let end =
            self.text.window()[..length - blank].iter().position(u8::is_ascii_whitespace).unwrap_or(length - blank);
        ensure!(blank + end < READ_BYTES, "{place}: the record's name is longer than the limit of {READ_BYTES} bytes");
        let name = self.text.piece(end).text(false)?.to_owned();
        self.text.skip_line()?;
        Ok(Header { place, name: Some(name) })
    }

    fn fasta(&mut self, visit: Visit<'_>) -> Result<Option<Header>> {
        if !self.text.has_more()? {
            return Ok(None);
        }
        let header = self.header()?;
        let mut after_space = true;
        while self.text.has_more()? {
            let window = self.text.window();
            let mark = memchr::memchr2(b'>', b';', window).map(|offset| (offset, window[offset]));
            let length = mark.map_or(window.len(), |(offset, _)| offset);
            after_space = window[..length].last().map_or(after_space, u8::is_ascii_whitespace);
            visit(self.text.piece(length))?;
            self.text.consume(length);
            match mark {
                Some((_, b';')) => after_space = self.text.skip_line().map(|()| true)?,
                Some(_) if after_space => break,
                Some(_) => bail!(
                    "{}: '>' stands inside a sequence; a header needs a line of its own",
                    self.text.piece(0).place(0)
                ),
                None => {}
            }
        }
        Ok(Some(header))
    }

    fn fastq(&mut self, visit: Visit<'_>) -> Result<Option<Header>> {
        while self.text.first_mark()? == Some(b';') {
            self.text.skip_line()?;
        }
        let Some(mark) = self.text.first_mark()? else { return Ok(None) };
        ensure!(mark == b'@', "{}: a FASTQ record starts with '@', not '{}'", self.text.place(), mark.escape_ascii());
        let header = self.header()?;
        let broken = |what: String| {
            let name = quoted(header.name.as_deref().unwrap_or(""));
            anyhow::anyhow!(
                "{}: the FASTQ record {name} is cut off or damaged: {what} (--plain reads lines as words)",
                header.place
            )
        };
        let size = |piece: &Piece<'_>| piece.bytes.iter().filter(|&&byte| byte > b' ').count() as u64;
        let mut bases = 0;
        let mut qualities = 0;
        loop {
            match self.text.first_mark()? {
                Some(b'+') => break self.text.skip_line()?,
                Some(b'@') | None => return Err(broken("it has no '+' line".to_owned())),
                Some(_) => self.text.stream_line(|piece| {
                    bases += size(&piece);
                    visit(piece)
                })?,
            }
        }
        while qualities < bases && self.text.has_more()? {
            self.text.stream_line(|piece| {
                qualities += size(&piece);
                Ok(())
            })?;
        }
        if qualities != bases {
            return Err(broken(format!("it has {bases} letters and {qualities} quality values")));
        }
        Ok(Some(header))
    }
}
