//! Keeps users' text from acting as anything but text.

use std::borrow::Cow;
use std::fmt::Write;

pub use uniword::front_end::quoted;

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
    text.chars().for_each(|c| if is_active(c) { _ = escape(&mut safe, c) } else { safe.push(c) });
    safe.into()
}

/// For a terminal: active characters become escapes such as `\u{1b}`.
pub fn visible(text: &str) -> Cow<'_, str> {
    replace_active(text, |safe, c| write!(safe, "{}", c.escape_default()))
}

/// For a table: also an apostrophe before what a spreadsheet would run as a formula or unquote.
pub fn cell(text: &str) -> Cow<'_, str> {
    let safe = visible(text);
    if safe.starts_with(['=', '+', '-', '@', '"']) { format!("'{safe}").into() } else { safe }
}

/// A JSON string that is also harmless on a terminal.
pub fn json(text: &str) -> String {
    let string = serde_json::Value::from(text).to_string();
    replace_active(&string, |safe, c| write!(safe, "\\u{:04x}", u32::from(c))).into_owned()
}

/// A token or rank without the quotes that a CSV file may put around it.
pub fn unquoted(text: &str) -> &str {
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
}
