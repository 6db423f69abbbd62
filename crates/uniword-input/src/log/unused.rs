//! Columns that no option names, though the answer may depend on them. They are told by their names and their first cells.

use anyhow::{Result, bail};
use uniword_args::quoting::argument;

use super::fields::{Column, Fields, STANDARD_TIME};
use super::times::{Scale, scale_of};
use crate::table::{is_same_name, listed};

// Names of columns, in lower case and without what is no letter or digit. A better one comes earlier.
const CASE_NAMES: &str = "caseconceptname caseid case casekey caseno casenumber casename traceid trace \
                          processinstanceid processinstance sessionid session runid run testcaseid testcase testid";
const TIME_NAMES: &str = "time ts t at when date datetime epoch unixtime eventtime starttime endtime completetime";
const STAGE_NAMES: &str = "lifecycletransition lifecycle transition eventtype";
const COUNTER_NAMES: &str = "seq seqno sequence sequencenumber eventid logid rowid recordid rownumber id";

/// Parts of the names of dates that do not tell when an event took place.
const OTHER_DATES: [&str; 7] = ["due", "birth", "deadline", "expir", "plan", "valid", "schedul"];

const MAX_TIME_COLUMNS: usize = 4;

fn squashed(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_among(names: &str, column: &Column) -> bool {
    names.split_whitespace().any(|name| name == squashed(&column.name))
}

/// What is not text cannot be a hint.
pub fn text<'a>(fields: &'a impl Fields, column: &Column) -> &'a str {
    fields.get(column).ok().flatten().unwrap_or("")
}

pub struct Unused(Vec<Column>);

impl Unused {
    pub fn new(fields: &impl Fields, used: &[Column]) -> Self {
        let mut unused = fields.columns();
        unused.retain(|column| {
            !column.name.is_empty() && !used.iter().any(|other| is_same_name(&column.name, &other.name))
        });
        Self(unused)
    }

    fn best_among(&self, names: &str) -> Option<Column> {
        names.split_whitespace().find_map(|name| self.0.iter().find(|column| is_among(name, column))).cloned()
    }

    /// For a log that would be one word: any unused column may be that of its cases.
    pub fn refuse_any(&self) -> Result<()> {
        let Some(first) = self.0.first() else { return Ok(()) };
        let likely = self.best_among(CASE_NAMES).unwrap_or(first.clone());
        let names: Vec<&str> = self.0.iter().map(|column| column.name.as_str()).collect();
        bail!(
            "no option names {}, so the log may be one case or many; name the column of the cases, as in --case {}, or take it as one word with --whole",
            listed(&names),
            argument(&likely.name)
        )
    }

    /// A column that may tell the start of an activity from its end.
    pub fn stages(&self) -> Option<Column> {
        self.best_among(STAGE_NAMES)
    }

    /// A column that may number the events in their order.
    pub fn counter(&self) -> Option<Column> {
        self.best_among(COUNTER_NAMES)
    }

    /// The columns that may hold times. One of dates goes together with one of times of day that follows it.
    pub fn times(&self, fields: &impl Fields) -> Vec<Vec<Column>> {
        if let Some(standard) = self.0.iter().find(|column| is_same_name(&column.name, STANDARD_TIME)) {
            return vec![vec![standard.clone()]];
        }
        let scale = |column: &Column| scale_of(text(fields, column));
        let is_likely = |column: &&Column| {
            let name = squashed(&column.name);
            let holds_dates = matches!(scale(column), Some(Scale::Local | Scale::Zoned | Scale::Clock));
            is_among(TIME_NAMES, column)
                || name.contains("timestamp")
                || (holds_dates && !name.contains("duration") && !OTHER_DATES.iter().any(|part| name.contains(part)))
        };
        let likely: Vec<Column> = self.0.iter().filter(is_likely).cloned().collect();
        let is_pair = |date: &Column, time: &Column| {
            scale(date) == Some(Scale::Local) && !text(fields, date).contains(':') && scale(time) == Some(Scale::Clock)
        };
        likely.chunk_by(is_pair).take(MAX_TIME_COLUMNS).map(<[Column]>::to_vec).collect()
    }
}
