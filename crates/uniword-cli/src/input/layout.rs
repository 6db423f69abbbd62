//! Tells FASTA, FASTQ and plain text apart by their first lines.

use anyhow::{Result, bail};

use super::Reading;
use super::text::{READ_BYTES, Text};

/// A first header is looked for among this many lines that are neither blank nor comments.
const TITLE_LINES: usize = 16;

/// A line of this many bases is a sequence, not a title.
const SEQUENCE_FROM: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Plain,
    Fasta,
    Fastq,
}

/// The layout that `lines` show, and the index of the first header. `None` if more lines could
/// change it, which is never so if these are `all`.
fn judge(lines: &[&[u8]], all: bool, reading: &Reading) -> Option<(Layout, usize)> {
    let has_name = |line: &[u8]| line.iter().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    let is_word = |line: &[u8]| match (&reading.alphabet, str::from_utf8(line)) {
        (Some(alphabet), Ok(line)) => alphabet.parse(line).is_ok(),
        _ => false,
    };
    for (index, &line) in lines.iter().enumerate().take(TITLE_LINES) {
        let later = &lines[index + 1..];
        let next = lines.get(index + 1);
        let layout = match line[0] {
            b'>' if reading.is_markup('>') => Layout::Fasta,
            b'@' if reading.is_markup('@') => Layout::Fastq,
            _ if is_word(line) => return Some((Layout::Plain, 0)),
            _ => continue,
        };
        // Words over brackets or signs may start with these marks too, but have no names.
        let named = has_name(line) || next.is_some_and(|next| has_name(next));
        let confirmed = layout == Layout::Fasta || index == 0 || later.iter().any(|line| line[0] == b'+');
        if named && confirmed {
            return Some((layout, index));
        }
        if !all && lines.len() < 2 * TITLE_LINES {
            return None;
        }
    }
    (all || lines.len() >= TITLE_LINES).then_some((Layout::Plain, 0))
}

/// Finds the layout of `text` and passes any title. Also returns how many lines the title had.
pub fn recognise(text: &mut Text, reading: &Reading) -> Result<(Layout, usize)> {
    if reading.plain || !reading.separator().is_empty() {
        return Ok((Layout::Plain, 0));
    }
    let mut all = !text.has_more()? || text.is_typed;
    loop {
        // The same bytes are judged however the reads happen to fall.
        let head = &text.window()[..text.window().len().min(READ_BYTES)];
        all |= head.len() == READ_BYTES;
        let whole = if all { head } else { &head[..memchr::memrchr(b'\n', head).unwrap_or(0)] };
        let lines = whole.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
        let lines: Vec<&[u8]> =
            lines.filter(|line| line.first().is_some_and(|&mark| mark != b';')).take(2 * TITLE_LINES).collect();
        match judge(&lines, all, reading) {
            None => all = !text.fill()?,
            Some((Layout::Plain, _)) => return Ok((Layout::Plain, 0)),
            Some((layout, header)) => {
                let offset = |line: &[u8]| line.as_ptr().addr() - head.as_ptr().addr();
                let is_sequence = |line: &&&[u8]| {
                    line.len() >= SEQUENCE_FROM && line.iter().all(|base| b"ACGTUNacgtun".contains(base))
                };
                if let Some(stray) = lines[..header].iter().find(is_sequence) {
                    let place = text.piece(head.len()).place(offset(stray));
                    bail!("{place}: a sequence stands above the first header; give it a header, or use --plain");
                }
                text.consume(offset(lines[header]));
                return Ok((layout, header));
            }
        }
    }
}
