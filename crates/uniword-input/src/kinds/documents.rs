//! Documents and data in formats such as JSON and HTML, whose characters are seldom the word that was meant.

use anyhow::{Result, ensure};
use serde_json::value::RawValue;

use crate::file::Text;
use crate::log::xml_root;
use crate::reading::Reading;

const AS_TEXT: &str = "save its content as plain text";
const AS_LOG: &str = "convert an event log to XES, CSV or JSON Lines, and sequences to FASTA";

/// How a file starts, in lower case; what that stands for; and the way out.
const STARTS: [(&str, &str, &str); 7] = [
    ("<!doctype html", "HTML", "if it is a page about the file that you wanted, fetch the file itself"),
    ("version https://git-lfs", "a Git LFS pointer", "fetch the file itself with `git lfs pull`"),
    ("%pdf-", "PDF", AS_TEXT),
    ("%!ps-", "PostScript", AS_TEXT),
    ("{\\rtf", "RTF", AS_TEXT),
    ("%yaml ", "YAML", AS_LOG),
    ("@relation ", "ARFF", AS_LOG),
];

/// Words over brackets, such as `[[],[]]`, are JSON too, but have no text or numbers.
fn is_json(head: &str) -> bool {
    if !head.starts_with(['{', '[']) {
        return false;
    }
    let has_data = |json: &str| json.contains(['"', ',']) && json.contains(char::is_alphanumeric);
    match serde_json::Deserializer::from_str(head).into_iter::<&RawValue>().next() {
        Some(Ok(first)) => has_data(first.get()),
        Some(Err(error)) => error.is_eof() && has_data(head),
        None => false,
    }
}

fn is_yaml(head: &str) -> bool {
    let mut lines = head.lines().map(str::trim_end);
    lines.next() == Some("---") && lines.next().is_some_and(|line| line.contains(": ") || line.ends_with(':'))
}

/// Whether `line` is how JSON with indents or YAML starts. Only the lines after it show whether it is that.
pub fn may_open_document(line: &str) -> bool {
    ["{", "[", "[{", "---"].contains(&line)
}

/// What `head` is, and the way out. Bare tags may well be tokens, so they only count if there are none.
fn document(head: &str, has_tokens: bool) -> Option<(&'static str, &'static str)> {
    let starts = |start: &str| head.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
    if let Some(&(_, name, way_out)) = STARTS.iter().find(|(start, ..)| starts(start)) {
        return Some((name, way_out));
    }
    let is_element =
        |name: &String| [format!("</{name}>"), format!("{name} xmlns")].iter().any(|tag| head.contains(tag));
    let root = if has_tokens { None } else { xml_root(head) };
    match root {
        Some(name) if name.eq_ignore_ascii_case("html") => Some(("HTML", STARTS[0].2)),
        root if starts("<?xml") || root.as_ref().is_some_and(is_element) => {
            Some(("XML, but no event log in XES", AS_LOG))
        }
        _ if is_json(head) => Some(("JSON", "write a word or an event on each line, as with `jq -rc '.[]'`")),
        _ => is_yaml(head).then_some(("YAML", AS_LOG)),
    }
}

/// Refuses a document. It only gets a note if the options suggest that its very text is meant.
pub fn doubt_document(text: &Text, reading: &Reading) -> Result<()> {
    let head = String::from_utf8_lossy(text.head());
    if let Some((name, way_out)) = document(head.trim_start(), !reading.separator().is_empty()) {
        let file = &text.name;
        ensure!(reading.may_be_any_text(), "{file} is {name}, which is not read; {way_out}, or add --plain");
        reading.remarks.add("document", || format!("{file} is {name}, and was read as plain text"));
    }
    Ok(())
}
