//! The header line of a FASTA or FASTQ record.

use anyhow::{Result, ensure};

use crate::file::{READ_BYTES, Text};
use crate::record::Header;

/// The first word, up to any kind of space. What follows it is not even decoded.
fn first_word(text: &Text, length: usize) -> Result<&str> {
    let piece = text.piece(length);
    let Some(chunk) = piece.bytes.utf8_chunks().next() else { return Ok("") };
    let rest = chunk.valid().trim_start();
    match rest.split_once(char::is_whitespace) {
        Some((word, _)) => Ok(word),
        None => {
            // The name runs to the end of the line, or to a byte that is no UTF-8.
            piece.text(false)?;
            Ok(rest)
        }
    }
}

/// Reads the line, from its mark. The name is its first word.
#[inline]
pub fn read_header(text: &mut Text, header: &mut Header) -> Result<()> {
    text.consume_marks(1);
    let (length, ends) = text.line_part(READ_BYTES)?;
    let line = text.piece(length).bytes;
    let word = &line[..memchr::memchr(b' ', line).unwrap_or(length)];
    let name = match str::from_utf8(word) {
        Ok(name) if !word.is_empty() && word.iter().all(u8::is_ascii_graphic) => name,
        _ => first_word(text, length)?,
    };
    ensure!(
        name.len() < READ_BYTES && (ends || line.trim_ascii_start().len() > name.len()),
        "{}: the record's name is longer than the limit of {READ_BYTES} bytes",
        text.place()
    );
    header.set(&text.name, text.line, Some(name));
    if !ends {
        return text.skip_line();
    }
    text.consume_line(length);
    Ok(())
}
