//! Tells the kinds of file apart by their first lines.

use anyhow::{Result, bail, ensure};

use super::kind::Kind;
use super::no_words::{may_open_table, refuse_table};
use super::other_formats::{may_open_document, refuse_other_format};
use crate::file::{READ_BYTES, Supply, Text};
use crate::log;
use crate::reading::Reading;
use crate::sheet::{find_sheet, has_indexes, may_open_sheet};

/// A first header is looked for among this many lines that are neither blank nor comments.
const TITLE_LINES: usize = 16;

/// A line of this many bases is no title; and of this many, it makes a record of a line before it.
const STRAY_FROM: usize = 4;
const SEQUENCE_FROM: usize = 10;

/// The lines of `head` that are neither blank nor start with one of `marks`.
fn lines<'a>(head: &'a [u8], marks: &[u8]) -> impl Iterator<Item = &'a [u8]> {
    let lines = head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    lines.filter(|line| line.first().is_some_and(|mark| !marks.contains(mark)))
}

/// Whether a line could be of a sequence, and is unlikely to be other text: bases in any case, or residues in one.
fn has_residues(line: &[u8]) -> bool {
    let consists_of = |is_letter: fn(&u8) -> bool| line.iter().all(|byte| is_letter(byte) || b"-* ".contains(byte));
    consists_of(u8::is_ascii_uppercase)
        || consists_of(u8::is_ascii_lowercase)
        || consists_of(|byte| b"ACGTUNacgtun".contains(byte))
}

/// The kind that `lines` show, and the index of the first header. `None` if more lines could
/// change it, which is never so if these are `all`.
fn judge(lines: &[&[u8]], all: bool, reading: &Reading) -> Option<(Kind, usize)> {
    let has_name = |line: &[u8]| line.iter().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    for (index, &line) in lines.iter().enumerate().take(TITLE_LINES) {
        let later = &lines[index + 1..];
        let kind = match line[0] {
            b'>' if reading.is_markup('>') => Kind::Fasta,
            b'@' if reading.is_markup('@') => Kind::Fastq,
            _ if str::from_utf8(line).is_ok_and(|line| reading.is_word(line)) => return Some((Kind::Plain, 0)),
            _ => continue,
        };
        // Words over brackets or signs may start with these marks too, but have no names.
        let named = has_name(line) || later.first().is_some_and(|next| has_name(next));
        let confirmed = kind == Kind::Fasta || index == 0 || later.iter().any(|line| line[0] == b'+');
        // Any text may start with them, so beside a pattern it takes a sequence to make a record.
        let has_sequence = reading.spelled.is_none()
            || later.iter().find(|next| next[0] != b'>').is_some_and(|next| has_residues(next));
        let has_qualities =
            reading.spelled.is_none() || kind == Kind::Fasta || later.iter().any(|line| line[0] == b'+');
        if named && confirmed && has_sequence && has_qualities {
            return Some((kind, index));
        }
        if !all && lines.len() < 2 * TITLE_LINES {
            return None;
        }
    }
    (all || lines.len() >= TITLE_LINES).then_some((Kind::Plain, 0))
}

/// Reads as far as is needed to tell FASTA, FASTQ and plain text apart. Also returns the offset of the first header.
fn find_header(text: &mut Text, reading: &Reading) -> Result<(Kind, usize)> {
    let comments: &[u8] = if reading.is_markup('#') { b";#" } else { b";" };
    let mut all = text.supply != Supply::Piped;
    loop {
        let head = text.head();
        all |= head.len() == READ_BYTES;
        let whole = if all { head } else { &head[..memchr::memrchr(b'\n', head).unwrap_or(0)] };
        let lines: Vec<&[u8]> = lines(whole, comments).take(2 * TITLE_LINES).collect();
        match judge(&lines, all, reading) {
            None => all = !text.fill()?,
            Some((Kind::Plain, _)) => return Ok((Kind::Plain, 0)),
            Some((kind, header)) => return Ok((kind, lines[header].as_ptr().addr() - head.as_ptr().addr())),
        }
    }
}

fn first_line(head: &[u8]) -> Option<&str> {
    lines(head, b"").next().and_then(|line| str::from_utf8(line).ok())
}

/// Reads the start of `text`, by which its kind is judged. The writer of a pipe may be waiting for
/// the answer to its first line, so more than that is only awaited for what seems to be no word.
fn read_head(text: &mut Text, reading: &Reading) -> Result<()> {
    text.line_part(READ_BYTES)?;
    let head = text.head();
    let may_be_table = reading.word_columns.are_given() || reading.are_barcodes || may_open_sheet(head);
    let may_be_log = may_be_table || reading.columns.are_given() || log::opens_as_xes(head) || head.starts_with(b"{\"");
    let may_open_more =
        |line: &str| (may_open_document(line) || may_open_table(line, reading)) && !reading.is_word(line);
    let may_be_document = first_line(head).is_some_and(may_open_more);
    let wants_more = match text.supply {
        Supply::Stored => true,
        Supply::Piped => may_be_log || may_be_document,
        Supply::Typed => may_be_log,
    };
    if wants_more { text.fill_to(READ_BYTES) } else { Ok(()) }
}

fn is_sequence(line: &[u8], shortest: usize) -> bool {
    line.len() >= shortest && line.iter().all(|base| b"ACGTUNacgtun".contains(base))
}

/// Passes the lines above the header at `offset`.
fn skip_title(text: &mut Text, offset: usize) -> Result<()> {
    let title = text.piece(offset);
    if let Some(stray) = lines(title.bytes, b";").find(|line| is_sequence(line, STRAY_FROM)) {
        let place = title.place(stray.as_ptr().addr() - title.bytes.as_ptr().addr());
        bail!("{place}: a sequence stands above the first header; give it a header");
    }
    text.consume(offset);
    Ok(())
}

/// Refuses a file of plain words that holds a FASTA record.
fn refuse_record(text: &Text, reading: &Reading) -> Result<()> {
    let opens_record = |(line, next): (&[u8], &[u8])| line[0] == b'>' && is_sequence(next, SEQUENCE_FROM);
    ensure!(
        !(reading.is_markup('>') && lines(text.head(), b";").zip(lines(text.head(), b";").skip(1)).any(opens_record)),
        "{} holds a FASTA record, but FASTA has no --sep, and fewer than {TITLE_LINES} lines of title; --plain reads each line as a word",
        text.name
    );
    Ok(())
}

/// Whether the first line is meant as a word: one over the named alphabet, or one that starts as a pattern spells it.
fn starts_with_word(text: &Text, reading: &Reading) -> bool {
    let is_word = |line: &str| reading.is_word(line) || line.starts_with(|c| "{[".contains(c) && reading.is_spelled(c));
    first_line(text.head()).is_some_and(is_word)
}

/// Finds the kind of `text`, and passes any title above a first header.
pub fn recognise(text: &mut Text, reading: &Reading) -> Result<Kind> {
    if reading.plain || !text.has_more()? {
        return Ok(Kind::Plain);
    }
    read_head(text, reading)?;
    let starts_with_word = starts_with_word(text, reading);
    let may_be_log = !reading.is_rule && !reading.word_columns.are_given();
    if may_be_log && log::is_xes(text, reading) {
        return Ok(Kind::Xes);
    }
    if may_be_log && (!starts_with_word || reading.columns.are_given()) && log::is_json_lines(text, reading)? {
        return Ok(Kind::JsonLines);
    }
    if !starts_with_word {
        refuse_other_format(text)?;
    }

    if !reading.is_rule
        && !reading.columns.are_given()
        && !starts_with_word
        && let Some(offset) = find_sheet(text.head(), &text.name)?
    {
        return Ok(Kind::Sheet(offset));
    }
    let may_be_sheet = reading.are_barcodes && !reading.columns.are_given() && !reading.whole && !starts_with_word;
    if may_be_sheet
        && reading.word_columns.words.is_empty()
        && !text.head().starts_with(b">")
        && has_indexes(text.head())
    {
        return Ok(Kind::Words);
    }
    if reading.word_columns.are_given() {
        ensure!(
            !reading.word_columns.words.is_empty(),
            "{} is no sample sheet, so name the column of its words with --column",
            text.name
        );
        return Ok(Kind::Words);
    }
    if may_be_log && (reading.columns.are_given() || log::has_standard_heading(text.head())) {
        return Ok(Kind::Table);
    }

    let (kind, header) = if reading.separator().is_empty() { find_header(text, reading)? } else { (Kind::Plain, 0) };
    if kind != Kind::Plain {
        skip_title(text, header)?;
        return Ok(kind);
    }
    refuse_record(text, reading)?;
    if !reading.is_rule {
        refuse_table(text, reading)?;
    }
    Ok(Kind::Plain)
}
