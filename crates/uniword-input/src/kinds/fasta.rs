//! FASTA: a header line, and then a sequence up to the next `>`.

use anyhow::{Result, bail};
use unicode_segmentation::UnicodeSegmentation;

use super::header::read_header;
use crate::file::{BOM, Piece, READ_BYTES, Text};
use crate::reading::Reading;
use crate::record::Header;

/// The stretch at the window's end within which a line is cut if it is too long for the window.
const CUT_WITHIN: usize = READ_BYTES / 2;

pub struct Fasta {
    /// The marks of comments. One that is a letter is replaced by `>`.
    comment_marks: [u8; 2],
}

/// Where the start of a long line can be cut: between two ASCII letters, or else before its last character.
pub(super) fn cut_long_line(part: &[u8]) -> usize {
    let from = part.len() - CUT_WITHIN;
    if let Some(offset) = part[from..].windows(2).rposition(|pair| pair.iter().all(u8::is_ascii_alphabetic)) {
        return from + offset + 1;
    }
    let last_text = part[from..].utf8_chunks().map(|chunk| chunk.valid()).filter(|text| !text.is_empty()).last();
    let last_character = last_text.and_then(|text| text.graphemes(true).next_back());
    last_character.map_or(part.len(), |text| text.as_ptr().addr() - part.as_ptr().addr())
}

impl Fasta {
    pub fn new(reading: &Reading) -> Self {
        Self { comment_marks: [b';', b'#'].map(|mark| if reading.is_markup(mark.into()) { mark } else { b'>' }) }
    }

    /// The length of the next piece, its line breaks, and the mark after it. Without a mark it ends with a line.
    #[inline]
    fn next_piece(&self, text: &mut Text) -> Result<(usize, u64, Option<u8>)> {
        let [semicolon, hash] = self.comment_marks;
        loop {
            let window = text.window();
            let length = memchr::memchr3(b'>', semicolon, hash, window).unwrap_or(window.len());
            let breaks = memchr::memchr_iter(b'\n', &window[..length]).count() as u64;
            if let Some(&mark) = window.get(length) {
                return Ok((length, breaks, Some(mark)));
            }
            if let Some(last) = memchr::memrchr(b'\n', window) {
                return Ok((last + 1, breaks, None));
            }
            let searched = window.len();
            match text.line_part(READ_BYTES)? {
                _ if text.window().len() > searched => {}
                (length, true) => return Ok((length, 0, None)),
                (_, false) => return Ok((cut_long_line(text.window()), 0, None)),
            }
        }
    }

    #[inline]
    pub fn next(
        &self,
        text: &mut Text,
        header: &mut Header,
        mut visit: impl FnMut(Piece<'_>) -> Result<()>,
    ) -> Result<bool> {
        if !text.has_more()? {
            return Ok(false);
        }
        read_header(text, header)?;
        let mut after_space = true;
        while text.has_more()? {
            let (length, breaks, mark) = self.next_piece(text)?;
            let piece = text.piece(length);
            after_space = piece.bytes.last().map_or(after_space, u8::is_ascii_whitespace) || piece.bytes.ends_with(BOM);
            visit(piece)?;
            text.consume_counted(length, breaks);
            match mark {
                None => {}
                Some(b'>') if after_space => break,
                Some(b'>') => {
                    bail!("{}: '>' stands inside a sequence; a header needs a line of its own", text.piece(0).place(0))
                }
                // Between two letters, it is a foreign letter.
                Some(b'#') if !after_space => {
                    visit(text.piece(1))?;
                    text.consume_marks(1);
                }
                Some(_) => {
                    text.skip_line()?;
                    after_space = true;
                }
            }
        }
        Ok(true)
    }
}
