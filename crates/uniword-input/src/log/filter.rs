//! Keeps the events that have a given value in a column.

use anyhow::{Result, ensure};
use unicode_normalization::UnicodeNormalization;

use super::fields::{Column, Fields, STANDARD_LIFECYCLE, names};
use crate::quoting::quoted;
use crate::remarks::Remarks;
use crate::table::{is_same_name, listed};

/// The most other values that are kept for a message.
const VALUES_KEPT: usize = 8;

pub struct Filter {
    column: Column,
    value: String,
    has_matched: bool,
    other_values: Vec<String>,
    /// The first value that differs only in its case, and its line.
    near_miss: Option<(String, u64)>,
    /// The columns of the first event that lacks this one, and its line.
    lacking: Option<(Vec<String>, u64)>,
}

impl Filter {
    pub fn new(column: Column, value: &str) -> Self {
        let value = value.trim().nfc().collect();
        Self { column, value, has_matched: false, other_values: Vec::new(), near_miss: None, lacking: None }
    }

    pub fn keeps(&mut self, fields: &impl Fields, line: u64) -> Result<bool> {
        let found = fields.get(&self.column)?;
        if found.is_none() {
            self.lacking.get_or_insert_with(|| (names(fields), line));
        }
        let text = found.unwrap_or("");
        if text == self.value || (!text.is_ascii() && text.nfc().eq(self.value.chars())) {
            self.has_matched |= found.is_some();
            return Ok(true);
        }
        if is_same_name(text, &self.value) {
            self.near_miss.get_or_insert_with(|| (text.to_owned(), line));
        }
        if found.is_some() && self.other_values.len() < VALUES_KEPT && self.other_values.iter().all(|own| own != text) {
            self.other_values.push(text.to_owned());
        }
        Ok(false)
    }

    /// Refuses a column that no event has, and notes what may have been left out by mistake.
    pub fn finish(&self, file: &str, remarks: &Remarks) -> Result<()> {
        let (name, value) = (quoted(&self.column.name), quoted(&self.value));
        if let Some((columns, line)) = &self.lacking {
            let exists = self.has_matched || !self.other_values.is_empty();
            ensure!(exists, "no event in {file} has {name} for --where; the first has {}", listed(columns));
            // In XES, such an event is commonly taken to be complete.
            if is_same_name(&self.column.name, STANDARD_LIFECYCLE) && !self.value.is_empty() {
                remarks
                    .add("where", || format!("{file}, line {line}: the event has no {name}, so --where left it out"));
            }
        }
        if let Some((text, line)) = &self.near_miss {
            remarks.add("where case", || {
                format!("{file}, line {line}: --where left the event out, since {} is not {value}", quoted(text))
            });
        } else if !self.has_matched && !self.other_values.is_empty() && !self.value.is_empty() {
            remarks.add("where value", || {
                format!(
                    "no event in {file} has {value} under {name}; its values include {}",
                    listed(&self.other_values)
                )
            });
        }
        Ok(())
    }
}
