//! Tells the kinds of file apart by their first lines.

use anyhow::{Result, bail, ensure};

use super::documents::{doubt_document, may_open_document};
use super::others::{refuse_binary, refuse_text};
use crate::file::{READ_BYTES, Supply, Text};
use crate::log;
use crate::quoting::quoted;
use crate::reading::Reading;
use crate::table::{find_sheet, may_open_sheet};

/// A first header is looked for among this many lines that are neither blank nor comments.
const TITLE_LINES: usize = 16;

/// A line of this many bases is a sequence, not a title.
const SEQUENCE_FROM: usize = 10;

/// The letters of headings that logs often have, and a length that no line of headings has.
const USUAL_HEADINGS: &str = "activity event conceptname case caseid time timestamp";
const MAX_HEADING_BYTES: usize = 1 << 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Plain,
    Fasta,
    Fastq,
    Table,
    JsonLines,
    Xes,
    /// A table that has a word in some cells of each row.
    Words,
    /// The same as a section of a sample sheet.
    Sheet,
}

/// The lines of `head` that are neither blank nor start with one of `marks`.
fn lines<'a>(head: &'a [u8], marks: &[u8]) -> impl Iterator<Item = &'a [u8]> {
    let lines = head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    lines.filter(|line| line.first().is_some_and(|mark| !marks.contains(mark)))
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
        if named && confirmed {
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
    let may_be_table = reading.word_columns.are_given() || may_open_sheet(head);
    let may_be_log = may_be_table || reading.columns.are_given() || log::opens_as_xes(head) || head.starts_with(b"{\"");
    let may_be_document = first_line(head).is_some_and(|line| may_open_document(line) && !reading.is_word(line));
    let wants_more = match text.supply {
        Supply::Stored => true,
        Supply::Piped => may_be_log || may_be_document,
        Supply::Typed => may_be_log,
    };
    if wants_more { text.fill_to(READ_BYTES) } else { Ok(()) }
}

fn is_sequence(line: &[u8]) -> bool {
    line.len() >= SEQUENCE_FROM && line.iter().all(|base| b"ACGTUNacgtun".contains(base))
}

/// Passes the lines above the header at `offset`.
fn skip_title(text: &mut Text, offset: usize, reading: &Reading) -> Result<()> {
    let title = text.piece(offset);
    if let Some(stray) = lines(title.bytes, b";").find(|line| is_sequence(line)) {
        let place = title.place(stray.as_ptr().addr() - title.bytes.as_ptr().addr());
        bail!("{place}: a sequence stands above the first header; give it a header");
    }
    let count = lines(title.bytes, b";").count();
    if count > 0 {
        let remark = || format!("{}: lines above the first header, taken as a title: {count}", text.name);
        reading.remarks.add("title", remark);
    }
    text.consume(offset);
    Ok(())
}

fn is_heading_of_log(line: &[u8]) -> bool {
    let cells = || line.split(|byte| b",;|\t".contains(byte));
    let letters =
        |cell: &[u8]| cell.iter().filter(|byte| byte.is_ascii_alphabetic()).map(u8::to_ascii_lowercase).collect();
    let is_usual = |name: Vec<u8>| USUAL_HEADINGS.split(' ').any(|usual| usual.as_bytes() == name);
    line.len() < MAX_HEADING_BYTES && cells().count() > 1 && cells().map(letters).any(is_usual)
}

/// Whether `line` has cells of several characters between marks that are no letters, as a row of a table has.
fn is_row(line: &[u8], reading: &Reading) -> bool {
    let is_delimiter = |byte: &u8| b",;|\t".contains(byte) && reading.is_markup(char::from(*byte));
    let cells = || line.split(is_delimiter).map(<[u8]>::trim_ascii).filter(|cell| !cell.is_empty());
    reading.separator().is_empty() && cells().count() > 1 && cells().any(|cell| cell.len() > 1)
}

/// Refuses or notes the rows of a table, whose cells would be glued into one word.
fn doubt_rows(text: &Text, reading: &Reading) -> Result<()> {
    if reading.refuses_rows
        && let Some(row) = lines(text.head(), b"").find(|line| is_row(line, reading))
    {
        let row = quoted(&String::from_utf8_lossy(row));
        bail!("{} is a table, with the row {row}; name the column of the words with --column", text.name);
    }
    let starts_with_rows = lines(text.head(), b"").take(2).filter(|line| is_row(line, reading)).count() == 2;
    if reading.skip_foreign && starts_with_rows {
        reading.remarks.add("rows", || {
            format!("{} looks like a table, and --skip-foreign glues the cells of each row into one word", text.name)
        });
    }
    Ok(())
}

/// Says so if a file that is read as plain words seems to be something else.
fn doubt_plain(text: &Text, reading: &Reading) {
    let name = text.name.to_lowercase();
    let has_table_name = [".csv", ".tsv"].iter().any(|ending| name.trim_end_matches(".gz").ends_with(ending));
    let has_heading = reading.separator().is_empty() && lines(text.head(), b"").next().is_some_and(is_heading_of_log);
    if !reading.is_rule && (has_table_name || has_heading) {
        reading.remarks.add("table", || {
            let advice =
                "name the column of its words with --column, or those of an event log with --event, --case and --time";
            format!("{} was read as plain words, any heading too; {advice}", text.name)
        });
    }
    let opens_record = |(line, next): (&[u8], &[u8])| line[0] == b'>' && is_sequence(next);
    if reading.is_markup('>') && lines(text.head(), b";").zip(lines(text.head(), b";").skip(1)).any(opens_record) {
        reading.remarks.add("late header", || {
            let why = format!("FASTA has no separator, and fewer than {TITLE_LINES} lines of title");
            format!("{} was read as plain words, though it seems to hold a FASTA record; {why}", text.name)
        });
    }
}

/// Finds the kind of `text`, and passes any title above a first header.
pub fn recognise(text: &mut Text, reading: &Reading) -> Result<Kind> {
    if reading.plain || !text.has_more()? {
        return Ok(Kind::Plain);
    }
    read_head(text, reading)?;
    if !reading.is_rule
        && !reading.columns.are_given()
        && !first_line(text.head()).is_some_and(|line| reading.is_word(line))
        && let Some(offset) = find_sheet(text.head(), &text.name)?
    {
        text.consume(offset);
        return Ok(Kind::Sheet);
    }
    if reading.word_columns.are_given() {
        ensure!(
            !reading.word_columns.words.is_empty(),
            "{} is no sample sheet, so name the column of its words with --column",
            text.name
        );
        refuse_binary(text.head(), &text.name)?;
        doubt_document(text, reading)?;
        return Ok(Kind::Words);
    }

    let has_tokens = !reading.separator().is_empty();
    let (kind, header) = if has_tokens { (Kind::Plain, 0) } else { find_header(text, reading)? };
    refuse_binary(text.head(), &text.name)?;
    if !reading.is_rule && log::is_xes(text, reading) {
        return Ok(Kind::Xes);
    }
    if !reading.is_rule && log::is_json_lines(text, reading)? {
        return Ok(Kind::JsonLines);
    }
    let starts_with_word = first_line(text.head()).is_some_and(|line| reading.is_word(line));
    if !starts_with_word {
        doubt_document(text, reading)?;
    }
    if !reading.is_rule && (reading.columns.are_given() || log::has_standard_heading(text.head())) {
        return Ok(Kind::Table);
    }
    if !has_tokens && !starts_with_word {
        refuse_text(text.head(), kind != Kind::Plain, &text.name)?;
    }
    match kind {
        Kind::Plain => {
            doubt_rows(text, reading)?;
            doubt_plain(text, reading);
        }
        _ => skip_title(text, header, reading)?,
    }
    Ok(kind)
}
