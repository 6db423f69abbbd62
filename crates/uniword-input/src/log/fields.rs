//! What every kind of log gives for an event: texts under names.

use anyhow::Result;

use crate::table::{Heading, is_same_name};

/// The names that XES gives the case, the event, its time and its stage, and that its tools keep in tables.
pub const STANDARD_CASE: &str = "case:concept:name";
pub const STANDARD_EVENT: &str = "concept:name";
pub const STANDARD_TIME: &str = "time:timestamp";
pub const STANDARD_LIFECYCLE: &str = "lifecycle:transition";

/// A column of a table, an attribute in XES or a key in JSON.
#[derive(Clone)]
pub struct Column {
    pub name: String,
    /// Its place in the first heading of a table. Other kinds of log go by the name.
    pub place: usize,
}

pub trait Fields {
    /// What this kind of log calls a column.
    const NOUN: &str;

    /// The text in `column`, without spaces around it. `None` if the event has no such column.
    fn get(&self, column: &Column) -> Result<Option<&str>>;

    fn columns(&self) -> Vec<Column>;
}

pub fn names(fields: &impl Fields) -> Vec<String> {
    fields.columns().into_iter().map(|column| column.name).collect()
}

/// The value under `name`. A key in the same case goes before others.
pub fn look_up<'a, T>(mut pairs: impl DoubleEndedIterator<Item = (&'a String, T)> + Clone, name: &str) -> Option<T> {
    let exact = pairs.clone().rfind(|(key, _)| *key == name);
    exact.or_else(|| pairs.find(|(key, _)| is_same_name(key, name))).map(|(_, value)| value)
}

pub fn has_standard_heading(head: &[u8]) -> bool {
    let standard = [STANDARD_CASE, STANDARD_EVENT];
    memchr::memmem::find(&head.to_ascii_lowercase(), STANDARD_CASE.as_bytes()).is_some()
        && Heading::find(head, &standard).is_some_and(|heading| standard.iter().all(|name| heading.has(name)))
}
