//! FASTQ: a header line, a sequence, a line with `+`, and as many quality values as letters.

use anyhow::{Result, anyhow, ensure};

use super::fasta::cut_long_line;
use super::header::read_header;
use crate::file::{Piece, READ_BYTES, Text};
use crate::record::Header;
use uniword_args::quoting::quoted;

pub struct Fastq;

/// Whether all `bytes` are visible ASCII. A loop that never stops early runs on vectors.
#[inline]
fn are_graphic(bytes: &[u8]) -> bool {
    bytes.iter().fold(true, |all, byte| all & byte.is_ascii_graphic())
}

/// The characters in `bytes` that are not white space.
#[inline]
fn size(bytes: &[u8]) -> u64 {
    let is_counted = |&&byte: &&u8| byte > b' ' && byte & 0xc0 != 0x80;
    (if are_graphic(bytes) { bytes.len() } else { bytes.iter().filter(is_counted).count() }) as u64
}

/// Hands the rest of the line to `visit`, and returns its size.
#[inline(always)]
fn line(text: &mut Text, visit: &mut impl FnMut(Piece<'_>) -> Result<()>) -> Result<u64> {
    let mut total = 0;
    loop {
        let (length, ends) = text.line_part(READ_BYTES)?;
        let piece = text.piece(if ends { length } else { cut_long_line(text.window()) });
        let length = piece.bytes.len();
        total += size(piece.bytes);
        visit(piece)?;
        if ends {
            text.consume_line(length);
            return Ok(total);
        }
        text.consume(length);
    }
}

/// Passes comments, and returns the mark that follows them.
#[inline(always)]
fn next_record(text: &mut Text) -> Result<Option<u8>> {
    while let Some(b';' | b'#') = text.first_mark()? {
        text.skip_line()?;
    }
    text.first_mark()
}

/// Reads the quality values for a number of `bases`, and returns how many the record has.
#[inline]
fn qualities(text: &mut Text, bases: u64) -> Result<u64> {
    // Nearly always, one line has them all.
    if let Some([line @ .., b'\n']) = text.window().get(..=bases as usize)
        && are_graphic(line)
    {
        text.consume_line(line.len());
        return Ok(bases);
    }
    let mut values = 0;
    // `@` is a quality value too, so a line that starts with it may or may not be the next header.
    let mut before_header = None;
    while values < bases && text.has_more()? {
        if values > 0 && text.window()[0] == b'@' {
            before_header.get_or_insert(values);
        }
        values += line(text, &mut |_| Ok(()))?;
    }
    match before_header {
        Some(fewer) if values != bases || next_record(text)?.is_some_and(|mark| mark != b'@') => Ok(fewer),
        _ => Ok(values),
    }
}

impl Fastq {
    #[inline]
    pub fn next(
        &self,
        text: &mut Text,
        header: &mut Header,
        mut visit: impl FnMut(Piece<'_>) -> Result<()>,
    ) -> Result<bool> {
        let Some(mark) = next_record(text)? else { return Ok(false) };
        ensure!(mark == b'@', "{}: a FASTQ record starts with '@', not '{}'", text.place(), mark.escape_ascii());
        read_header(text, header)?;
        let broken = |what: &str| {
            let name = quoted(header.name.as_deref().unwrap_or(""));
            anyhow!("{}: the FASTQ record {name} is cut off or damaged: {what}", header.place)
        };
        let mut bases = 0;
        loop {
            match text.first_mark()? {
                Some(b'+') if text.window().starts_with(b"+\n") => break text.consume_line(1),
                Some(b'+') => break text.skip_line()?,
                Some(b'@') | None => return Err(broken("it has no '+' line (if the lines are words, use --plain)")),
                Some(_) => bases += line(text, &mut visit)?,
            }
        }
        let values = qualities(text, bases)?;
        if values != bases {
            return Err(broken(&format!("it has {bases} letters and {values} quality values")));
        }
        Ok(true)
    }
}
