//! Quotes around users' text: put on for messages and for a shell, and taken off where a file has them.

use std::borrow::Cow;

pub use uniword::front_end::quoted;

/// A token or rank without the quotes that a CSV file may put around it.
pub fn unquoted(text: &str) -> &str {
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
}

/// `text` as one argument for a POSIX shell.
pub fn argument(text: &str) -> Cow<'_, str> {
    shlex::Quoter::new().allow_nul(true).quote(text).expect("only a zero byte could be refused")
}
