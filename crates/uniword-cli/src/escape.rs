//! Keeps users' text from acting as anything but text.

use std::borrow::Cow;
use std::fmt::Write;

/// A loop that never stops early runs on vectors.
fn is_printable_ascii(text: &str) -> bool {
    text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'))
}

/// Whether a terminal may act on `c`: controls, line separators and changes of writing direction.
fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn replace_active(text: &str, escape: impl Fn(&mut String, char) -> std::fmt::Result) -> Cow<'_, str> {
    if !text.contains(is_active) {
        return text.into();
    }
    let mut safe = String::new();
    for c in text.chars() {
        if is_active(c) {
            _ = escape(&mut safe, c);
        } else {
            safe.push(c);
        }
    }
    safe.into()
}

/// For a terminal: active characters become escapes such as `\u{1b}`.
#[inline]
pub fn visible(text: &str) -> Cow<'_, str> {
    if is_printable_ascii(text) {
        return text.into();
    }
    replace_active(text, |safe, c| write!(safe, "{}", c.escape_default()))
}

/// For a table: also an apostrophe before what a spreadsheet would run as a formula or unquote.
#[inline]
pub fn cell(text: &str) -> Cow<'_, str> {
    let safe = visible(text);
    if matches!(safe.as_bytes(), [b'=' | b'+' | b'-' | b'@' | b'"', ..]) { format!("'{safe}").into() } else { safe }
}

/// Appends a JSON string that is also harmless on a terminal.
pub fn push_json(text: &str, line: &mut Vec<u8>) {
    if is_printable_ascii(text) && memchr::memchr2(b'"', b'\\', text.as_bytes()).is_none() {
        line.push(b'"');
        line.extend_from_slice(text.as_bytes());
        line.push(b'"');
        return;
    }
    let string = serde_json::Value::from(text).to_string();
    line.extend(replace_active(&string, |safe, c| write!(safe, "\\u{:04x}", u32::from(c))).bytes());
}
