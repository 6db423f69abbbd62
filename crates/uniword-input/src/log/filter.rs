//! Keeps the events that have a given value in a column, or those that have another.

use anyhow::{Result, ensure};
use unicode_normalization::UnicodeNormalization;
use uniword_args::quoting::quoted;

use super::fields::{Column, Fields, STANDARD_LIFECYCLE, names};
use super::stages::COMPLETE;
use crate::reading::Condition;
use crate::table::{is_same_name, listed};

/// The most other values that are kept for a message.
const VALUES_KEPT: usize = 8;

pub struct Filter {
    column: Column,
    value: String,
    is_negated: bool,
    /// Whether only the very spelling is the value. Otherwise it may be in any case.
    is_literal: bool,
    /// Whether the column is the standard one of stages. They have no case, and an event without one is complete.
    has_stages: bool,
    /// How the log spells the value.
    spelling: Option<String>,
    other_values: Vec<String>,
    /// The columns of the first event that lacks this one.
    lacking: Option<Vec<String>>,
}

impl Filter {
    pub fn new(column: Column, condition: &Condition, is_literal: bool) -> Self {
        Self {
            has_stages: is_same_name(&column.name, STANDARD_LIFECYCLE),
            column,
            value: condition.value.trim().nfc().collect(),
            is_negated: condition.is_negated,
            is_literal,
            spelling: None,
            other_values: Vec::new(),
            lacking: None,
        }
    }

    fn is_value(&mut self, text: &str) -> Result<bool> {
        let composed: String;
        let text = if text.is_ascii() {
            text
        } else {
            composed = text.nfc().collect();
            &composed
        };
        if text != self.value && (self.is_literal || !is_same_name(text, &self.value)) {
            return Ok(false);
        }
        let spelling = self.spelling.get_or_insert_with(|| text.to_owned());
        ensure!(
            spelling == text || self.has_stages,
            "under {}, both {} and {} may be the value of --where; spell them alike, or take it as it is written with --literal-names",
            quoted(&self.column.name),
            quoted(spelling),
            quoted(text)
        );
        Ok(true)
    }

    pub fn keeps(&mut self, fields: &impl Fields) -> Result<bool> {
        let Some(text) = fields.get(&self.column)? else {
            self.lacking.get_or_insert_with(|| names(fields));
            let is_value = self.value.is_empty() || (self.has_stages && self.value.eq_ignore_ascii_case(COMPLETE));
            return Ok(is_value != self.is_negated);
        };
        let is_unstaged = text.is_empty() && self.has_stages && !self.value.is_empty();
        let is_value = self.is_value(if is_unstaged { COMPLETE } else { text })?;
        if !is_value && self.other_values.len() < VALUES_KEPT && self.other_values.iter().all(|own| own != text) {
            self.other_values.push(text.to_owned());
        }
        Ok(is_value != self.is_negated)
    }

    /// Refuses a column that no event has. If no event has the value, this says so.
    pub fn finish(&self, file: &str) -> Result<Option<String>> {
        let (name, value) = (quoted(&self.column.name), quoted(&self.value));
        if let Some(columns) = &self.lacking {
            let exists = self.has_stages || self.spelling.is_some() || !self.other_values.is_empty();
            ensure!(exists, "no event in {file} has {name} for --where; the first has {}", listed(columns));
        }
        if self.is_negated || self.spelling.is_some() || self.other_values.is_empty() {
            return Ok(None);
        }
        Ok(Some(format!(
            "no event in {file} has {value} under {name}; its values include {}",
            listed(&self.other_values)
        )))
    }
}
