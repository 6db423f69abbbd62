//! Quotes around users' text: put on for messages, and taken off where a file has them.

use std::borrow::Cow;

pub use uniword::front_end::quoted;

/// A token or rank without the quotes that a CSV file may put around it.
pub fn unquoted(text: &str) -> &str {
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
}

/// For advice: `text` as one argument of a command, in quotes if a shell needs them.
pub fn argument(text: &str) -> Cow<'_, str> {
    let is_bare = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_:=.-/".contains(c));
    if is_bare { text.into() } else { quoted(text).into() }
}
