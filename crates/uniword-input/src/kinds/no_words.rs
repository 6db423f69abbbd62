//! Text that would be read as plain words, but is more likely something else: a table, tokens, or the name of a file.

use anyhow::{Result, bail, ensure};
use uniword_args::file_names::{has_data_ending, is_like_path};
use uniword_args::quoting::{argument, quoted, unquoted};

use crate::file::Text;
use crate::reading::Reading;

const DELIMITERS: [char; 4] = ['\t', ',', ';', '|'];

/// The usual names of columns, with only their letters.
const HEADINGS: &str = "activity event step conceptname case caseid run time timestamp id name sample sampleid \
                        samplename word words sequence sequences seq barcode barcodes index oligo primer peptide protein";

/// The lines that are looked at.
const LINES: usize = 64;

const AS_TABLE: &str = "name the column of its words with --column, or those of an event log with --event and --case; \
                        --plain reads each line as a word";

/// Whether a cell is one of the usual names of columns.
pub fn is_heading(cell: &str) -> bool {
    let letters: String = cell.chars().filter(char::is_ascii_alphabetic).collect();
    HEADINGS.split_whitespace().any(|usual| usual.eq_ignore_ascii_case(&letters))
}

fn cells(line: &str, delimiter: char) -> Vec<&str> {
    line.split(delimiter).map(|cell| unquoted(cell.trim())).filter(|cell| !cell.is_empty()).collect()
}

/// The delimiter between the cells of `line`, if some of them have several characters. In prose a space follows it.
fn delimiter_of(line: &str, reading: &Reading) -> Option<char> {
    let parts_cells = |&delimiter: &char| {
        let cells = cells(line, delimiter);
        let is_prose =
            delimiter != '\t' && cells.iter().any(|cell| cell.contains(' ')) && line.contains(&format!("{delimiter} "));
        reading.is_markup(delimiter)
            && cells.len() > 1
            && cells.iter().any(|cell| cell.chars().count() > 1)
            && !is_prose
    };
    DELIMITERS.into_iter().find(parts_cells)
}

/// Whether a pipe's first line makes it worth waiting for the next ones.
pub fn may_open_table(line: &str, reading: &Reading) -> bool {
    let has_headings = line.split(DELIMITERS).count() > 1 && line.split(DELIMITERS).any(is_heading);
    has_headings || (reading.separator().is_empty() && delimiter_of(line, reading).is_some())
}

/// Whether lines of characters are the rows of a table.
fn are_rows(lines: &[&str], is_named_table: bool, reading: &Reading) -> bool {
    if is_named_table && lines.iter().any(|line| line.contains(|c| DELIMITERS.contains(&c) && reading.is_markup(c))) {
        return true;
    }
    let heads_rows = |delimiter: char| {
        let width = |line: &str| line.split(delimiter).count();
        lines[0].split(delimiter).any(is_heading) && lines.len() > 1 && width(lines[1]) == width(lines[0])
    };
    if delimiter_of(lines[0], reading).is_some_and(heads_rows) {
        return true;
    }
    let rows: Vec<(char, usize)> = lines
        .iter()
        .filter_map(|line| delimiter_of(line, reading).map(|delimiter| (delimiter, line.split(delimiter).count())))
        .collect();
    if reading.spelled.is_none() {
        return 2 * rows.len() >= lines.len();
    }
    // Any text may hold a comma now and then, but rows are equally wide.
    let equally_wide = rows.iter().filter(|&row| Some(row) == rows.last()).count();
    equally_wide >= 2 && 2 * equally_wide > lines.len()
}

/// Whether the first of some lines of tokens is a heading: none of its cells comes again, and all lines are as wide.
fn has_heading_of_tokens(lines: &[&str], is_named_table: bool, separator: &str) -> bool {
    let tokens = |line| -> Vec<&str> { str::split(line, separator).map(|token| unquoted(token.trim())).collect() };
    let heading = tokens(lines[0]);
    let rows: Vec<Vec<&str>> = lines[1..].iter().map(|line| tokens(line)).collect();
    let stands_alone =
        rows.iter().all(|row| row.len() == heading.len() && row.iter().all(|token| !heading.contains(token)));
    let has_usual_name = heading.iter().any(|cell| cell.split(DELIMITERS).any(is_heading));
    stands_alone && (has_usual_name || (is_named_table && !rows.is_empty()))
}

/// Whether the first of some lines of characters heads the others.
fn has_heading_of_words(lines: &[&str], is_named_table: bool, reading: &Reading) -> bool {
    let (first, others) = (unquoted(lines[0]), &lines[1..]);
    let has_own_character = first.chars().any(|c| others.iter().all(|line| !line.contains(c)));
    let is_judged_by_its_letters = reading.alphabet.is_none() && reading.spelled.is_none();
    let may_be_heading = is_heading(first) || (is_named_table && is_judged_by_its_letters);
    !others.is_empty() && has_own_character && may_be_heading
}

/// Refuses a file of plain words that is more likely a table.
pub fn refuse_table(text: &Text, reading: &Reading) -> Result<()> {
    let head = String::from_utf8_lossy(text.head());
    let is_comment = |line: &str| line.starts_with("; ") || line.starts_with("# ");
    let lines: Vec<&str> =
        head.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line)).take(LINES).collect();
    if lines.is_empty() {
        return Ok(());
    }
    let name = text.name.to_lowercase();
    let name = name.trim_end_matches(".gz").trim_end_matches(".bz2");
    let is_named_table = text.is_workbook || name.ends_with(".csv") || name.ends_with(".tsv");

    let (file, separator) = (&text.name, reading.separator());
    if separator.is_empty() && !reading.are_characters && are_rows(&lines, is_named_table, reading) {
        let row = lines.iter().find(|line| line.contains(DELIMITERS)).expect("rows have a delimiter");
        bail!(
            "{file} has rows of cells, such as {}; if they are tokens, add --sep; if it is a table, {AS_TABLE}",
            quoted(row)
        );
    }
    let has_heading = if separator.is_empty() {
        has_heading_of_words(&lines, is_named_table, reading)
    } else {
        !reading.is_word(lines[0]) && has_heading_of_tokens(&lines, is_named_table, separator)
    };
    ensure!(!has_heading, "{file} may be a table with the heading {}; {AS_TABLE}", quoted(lines[0]));
    Ok(())
}

/// Refuses an argument that is more likely the name of a file, or tokens without their separator.
pub fn refuse_argument(text: &str, reading: &Reading) -> Result<()> {
    if reading.plain {
        return Ok(());
    }
    let may_be_any_text = reading.spelled.is_some() || reading.are_characters || reading.is_word(text);
    let has_separator = !reading.separator().is_empty() && text.contains(reading.separator());
    if has_data_ending(text) || (is_like_path(text) && !may_be_any_text && !has_separator) {
        bail!(
            "{} looks like the name of a file, but there is no such file; -i reads files, and --plain takes it as a word",
            quoted(text)
        );
    }
    if reading.alphabet.is_none()
        && !may_be_any_text
        && reading.separator().is_empty()
        && let Some(delimiter) = delimiter_of(text, reading)
    {
        let separator = delimiter.to_string();
        bail!(
            "{} may be tokens; --sep {} reads it so, and --plain takes each character as a letter",
            quoted(text),
            argument(&separator)
        );
    }
    Ok(())
}
