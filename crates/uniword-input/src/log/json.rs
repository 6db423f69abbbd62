//! An event log in JSON Lines: an object on each line, whose keys are the columns.

use std::collections::BTreeMap;

use anyhow::{Context, Result, anyhow, bail, ensure};
use serde_json::value::RawValue;

use super::cases::Cases;
use super::events::{Events, Layout};
use super::fields::{Column, Fields, STANDARD_CASE, STANDARD_EVENT, look_up, names};
use crate::file::Text;
use crate::place::Place;
use crate::reading::Reading;
use crate::table::{MAX_ITEM_BYTES, listed};
use uniword_args::quoting::quoted;

/// The values stay as they are written, so that no number loses a digit.
type Written<'a> = BTreeMap<String, &'a RawValue>;

struct Object<'a> {
    written: Written<'a>,
    /// The strings that have escapes, without them.
    unescaped: BTreeMap<String, String>,
}

/// The value that a `path` such as `ctx.id` leads to within nested objects. A key may hold points itself.
fn nested_value<'a>(object: &Written<'a>, path: &str) -> Option<&'a RawValue> {
    for (point, _) in path.rmatch_indices('.') {
        let (key, rest) = (&path[..point], &path[point + 1..]);
        let Some(value) = look_up(object.iter(), key) else { continue };
        let Ok(inner) = serde_json::from_str::<Written<'a>>(value.get()) else { continue };
        let found = look_up(inner.iter(), rest).copied().or_else(|| nested_value(&inner, rest));
        if found.is_some() {
            return found;
        }
    }
    None
}

impl<'a> Object<'a> {
    /// The `paths` that are no keys, but lead to nested values, become keys of their own.
    fn parse(line: &'a str, paths: &[&str]) -> serde_json::Result<Self> {
        let mut written: Written<'a> = serde_json::from_str(line)?;
        for &path in paths {
            if look_up(written.iter(), path).is_none()
                && let Some(value) = nested_value(&written, path)
            {
                written.insert(path.to_owned(), value);
            }
        }

        let mut unescaped = BTreeMap::new();
        for (key, value) in &written {
            let has_escapes = value.get().starts_with('"') && value.get().contains('\\');
            if has_escapes && let Ok(text) = serde_json::from_str(value.get()) {
                unescaped.insert(key.clone(), text);
            }
        }
        Ok(Self { written, unescaped })
    }

    fn has(&self, key: &str) -> bool {
        look_up(self.written.iter(), key).is_some()
    }
}

impl Fields for Object<'_> {
    const NOUN: &'static str = "key";

    fn get(&self, column: &Column) -> Result<Option<&str>> {
        let pairs = self.written.iter().map(|(key, value)| (key, (key, value.get())));
        let Some((key, value)) = look_up(pairs, &column.name) else { return Ok(None) };
        let text = match value.as_bytes()[0] {
            b'"' if value.contains('\\') => {
                self.unescaped.get(key).with_context(|| format!("the value of {} is no Unicode text", quoted(key)))?
            }
            b'"' => &value[1..value.len() - 1],
            b'n' => "",
            b'[' => bail!("the value of {} is a list; flatten it first, as with jq", quoted(key)),
            b'{' => {
                let path = quoted(&format!("{key}.KEY"));
                bail!("the value of {} is an object; name a key within it, as {path}", quoted(key))
            }
            _ => value,
        };
        Ok(Some(text.trim()))
    }

    fn columns(&self) -> Vec<Column> {
        self.written.keys().map(|name| Column { name: name.clone(), place: 0 }).collect()
    }
}

/// Whether the text is a log in JSON Lines. It is refused if nothing says where its events are.
pub fn is_json_lines(text: &Text, reading: &Reading) -> Result<bool> {
    let head = text.head().trim_ascii_start();
    let line = head.split(|&byte| byte == b'\n').next().filter(|line| line.starts_with(b"{")).unwrap_or_default();
    let Ok(line) = str::from_utf8(line) else { return Ok(reading.columns.are_given()) };
    let first = match Object::parse(line, &[]) {
        Ok(object) if !object.written.is_empty() => object,
        // The line may go on beyond the head.
        Err(error) => {
            return Ok(error.is_eof() && line.len() == head.len() && line.contains('"') && reading.columns.are_given());
        }
        Ok(_) => return Ok(false),
    };
    if reading.columns.are_given() || (first.has(STANDARD_CASE) && first.has(STANDARD_EVENT)) {
        return Ok(true);
    }
    bail!(
        "{} is JSON Lines; --plain reads each line as a word. To read it as an event log, name its keys with --event, --case and --time. They are {}",
        text.name,
        listed(&names(&first))
    )
}

/// The object on the line that starts the window, and the length of that line.
fn next_object<'a>(text: &'a mut Text, paths: &[&str]) -> Result<(Object<'a>, usize)> {
    let (length, ends) = text.line_part(MAX_ITEM_BYTES)?;
    ensure!(ends, "{}: the line is longer than the limit of {MAX_ITEM_BYTES} bytes", text.place());
    let object = Object::parse(text.piece(length).text(false)?, paths).map_err(|error| {
        let column = text.column + error.column() as u64;
        anyhow!("{}: the line is not one JSON object; it is cut off or damaged near byte {column}", text.place())
    })?;
    Ok((object, length))
}

pub fn read_json_lines(mut text: Text, cases: &mut Cases<'_>) -> Result<()> {
    let paths: Vec<&str> = cases.reading.columns.names().map(str::trim).filter(|name| name.contains('.')).collect();
    if text.first_mark()?.is_none() {
        return Ok(());
    }
    let file = text.name.clone();
    let (first, _) = next_object(&mut text, &paths)?;
    let layout = Layout::Keys { has_standard_names: first.has(STANDARD_CASE) && first.has(STANDARD_EVENT) };
    let mut events = Events::new(file.clone(), &layout, cases)?;
    while text.first_mark()?.is_some() {
        let line = text.line;
        let (object, length) = next_object(&mut text, &paths)?;
        events.add(&object, None, line).with_context(|| Place::Line(file.clone(), line).to_string())?;
        text.consume_line(length);
    }
    events.finish()
}
