//! What every kind of log gives for an event: texts under names.

use anyhow::Result;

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

pub fn is_same_name(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other) || (!one.is_ascii() && one.to_lowercase() == other.to_lowercase())
}

/// The value under `name`. A key in the same case goes before others.
pub fn look_up<'a, T>(mut pairs: impl DoubleEndedIterator<Item = (&'a String, T)> + Clone, name: &str) -> Option<T> {
    let exact = pairs.clone().rfind(|(key, _)| *key == name);
    exact.or_else(|| pairs.find(|(key, _)| is_same_name(key, name))).map(|(_, value)| value)
}
