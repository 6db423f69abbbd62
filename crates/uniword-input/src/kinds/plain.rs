//! Plain text: a word a line, or the whole file as one.

use anyhow::{Result, bail, ensure};
use unicode_segmentation::UnicodeSegmentation;
use uniword::Alphabet;

use crate::file::{BOM, Origin, Piece, READ_BYTES, Text};
use crate::letters::{Speller, Target};
use crate::reading::Reading;
use crate::record::Header;

pub struct Plain {
    /// Whether a line that starts with `;` can be a comment, and one that starts with `#` and a space.
    has_comments: [bool; 2],
    /// The last line that was one.
    last_comment: Option<u64>,
    /// The first byte of the separator.
    separator: Option<u8>,
}

/// What a line turned out to hold.
#[derive(Clone, Copy)]
enum Line {
    Letters,
    /// Nothing but padding and separators.
    Blank,
    Comment,
}

/// How much of `part`, which is not the end of its line, holds only whole letters; and where the
/// next part starts. The last letter and any padding after it wait for more text.
fn safe_cut(part: &str, separator: &str) -> Option<(usize, usize)> {
    let cut = match separator {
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
    };
    cut.filter(|&(_, next)| next > 0)
}

impl Plain {
    pub fn new(reading: &Reading) -> Self {
        let separator = reading.separator();
        let has_comments = [';', '#'].map(|mark| reading.is_markup(mark) && !separator.trim_start().starts_with(mark));
        Self { has_comments, last_comment: None, separator: separator.bytes().next() }
    }

    #[inline]
    pub fn next(
        &mut self,
        text: &mut Text,
        header: &mut Header,
        reading: &Reading,
        speller: &mut Speller,
        target: &mut impl Target,
    ) -> Result<bool> {
        let mut first = None;
        while (first.is_none() || reading.whole) && text.has_more()? {
            if first.is_some() && self.separator.is_some() {
                // A log has a token a line, and the same few over and over.
                let lines = &text.window()[..memchr::memrchr(b'\n', text.window()).map_or(0, |last| last + 1)];
                let read = speller.read_familiar(lines, b'\n', target)?;
                if read > 0 {
                    target.check_after(&text.piece(read - 1))?;
                    text.consume(read);
                    continue;
                }
            }
            let line = text.line;
            let (length, ends) = text.line_part(READ_BYTES)?;
            if ends && self.is_bare(text.piece(length).bytes) {
                speller.read(&text.piece(length), reading, target)?;
                text.consume_line(length);
            } else {
                match self.any_line(text, reading, &mut |piece| speller.read(&piece, reading, target))? {
                    Line::Letters => {}
                    Line::Blank if reading.keep_empty => {}
                    Line::Blank | Line::Comment => continue,
                }
            }
            first.get_or_insert(line);
        }
        let Some(line) = first else { return Ok(false) };
        header.set(&text.name, line, reading.whole.then_some(&text.name));
        Ok(true)
    }

    /// Whether `line` is sure to hold letters, and nothing around them.
    #[inline]
    fn is_bare(&self, line: &[u8]) -> bool {
        let opens = |&first: &u8| first.is_ascii_graphic() && !b";#".contains(&first) && Some(first) != self.separator;
        line.first().is_some_and(opens) && line.last().is_some_and(u8::is_ascii_graphic)
    }

    /// Whether the line that starts with `part` is a comment. Among letters that are not given, `;` and `#` can be two of them.
    fn is_comment(&self, part: &[u8], text: &Text, reading: &Reading) -> Result<bool> {
        let (mark, rest) = match (part.trim_ascii(), self.has_comments) {
            ([b';', rest @ ..], [true, _]) => (';', rest),
            ([b'#', rest @ ..], [_, true]) if rest.starts_with(b" ") => ('#', rest),
            _ => return Ok(false),
        };
        let separator = reading.separator();
        if reading.alphabet.is_some() {
            return Ok(true);
        }
        if rest.is_empty() {
            // Among tokens, it is an empty line of the comment above, or else a token.
            return Ok(separator.is_empty() || self.last_comment == Some(text.line - 1));
        }
        let is_token =
            separator != " " && !separator.is_empty() && rest.trim_ascii_start().starts_with(separator.as_bytes());
        if is_token || (separator == " " && mark == '#') {
            return Ok(false);
        }
        ensure!(
            separator != " " && rest.contains(&b' '),
            "{}: this {mark} may start a comment or a word; name the alphabet, or read each line as it is with --plain",
            text.place()
        );
        Ok(true)
    }

    /// Reads one line, and tells what it held.
    fn any_line(
        &mut self,
        text: &mut Text,
        reading: &Reading,
        visit: &mut dyn FnMut(Piece<'_>) -> Result<()>,
    ) -> Result<Line> {
        let separator = reading.separator();
        let mut started = false;
        loop {
            let (length, ends) = text.line_part(READ_BYTES)?;
            let piece = text.piece(length);
            if !started && self.is_comment(piece.bytes.strip_prefix(BOM).unwrap_or(piece.bytes), text, reading)? {
                self.last_comment = Some(text.line);
                text.skip_line()?;
                return Ok(Line::Comment);
            }
            let whole = piece.text(!ends)?;
            let part = if started { whole } else { whole.trim_start_matches(|c| reading.is_padding(c)) };
            let lead = whole.len() - part.len();
            let part = part.trim_end_matches(|c| reading.is_padding(c));
            let cut = if ends { Some((part.len(), 0)) } else { safe_cut(part, separator) };
            let (keep, next) = match cut {
                Some(cut) => cut,
                None if lead > 0 && !part.is_empty() => (0, 0),
                None => bail!(
                    "{}: a letter or a run of spaces is longer than the limit of {READ_BYTES} bytes",
                    piece.place(0)
                ),
            };
            // A spreadsheet saves an empty row as separators alone.
            let is_blank = || !separator.is_empty() && Alphabet::split(part, separator).next().is_none();
            if keep > 0 && !is_blank() {
                let origin = Origin::File(&text.name, text.line, text.column + whole[..lead].chars().count() as u64);
                visit(Piece { bytes: &part.as_bytes()[..keep], origin })?;
                started = true;
            }
            if ends {
                text.consume_line(length);
                return Ok(if started { Line::Letters } else { Line::Blank });
            }
            text.consume(lead + next);
        }
    }
}
