//! Names of cases and events that may not mean what they seem to.

use anyhow::{Result, bail, ensure};
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;
use uniword_args::invisible::takes_no_room;
use uniword_args::quoting::{argument, quoted};

/// What R, pandas, databases and spreadsheets write for a missing value.
const NO_VALUES: [&str; 9] = ["NA", "NaN", "nan", "NULL", "null", "None", "\\N", "N/A", "#N/A"];

const AS_WRITTEN: &str = "--literal-names takes each name as it is written";

/// Whether `name` is a long number as a spreadsheet shows it, such as `1.23457E+11`.
fn is_rounded(name: &str) -> bool {
    let Some((digits, power)) = name.split_once("E+") else { return false };
    matches!(digits.as_bytes(), [b'1'..=b'9', b'.' | b',', ..]) && power.parse().is_ok_and(|power: u8| power > 10)
}

/// Whether `name` is written as Python, JSON or a database write a list or a set, such as `['o1', 'o2']`.
/// Brackets around one bare name, as around a GUID, make no list.
fn is_list(name: &str) -> bool {
    let [b'[' | b'{' | b'(', items @ .., b']' | b'}' | b')'] = name.as_bytes() else { return false };
    items.is_empty() || items.iter().any(|byte| b",'\"".contains(byte))
}

/// Refuses the `name` of a case that may stand for none, or for several. `column` is its column, if the log is a table.
pub fn refuse_doubtful_case(name: &str, column: Option<&str>) -> Result<()> {
    let shown = || quoted(name);
    ensure!(
        !is_rounded(name),
        "the case {} looks rounded by a spreadsheet, which merges cases; export the column as text",
        shown()
    );
    ensure!(
        !is_list(name),
        "the case {} may be a list; give the event a row for each of its cases, or {AS_WRITTEN}",
        shown()
    );
    if let Some(column) = column
        && NO_VALUES.contains(&name)
    {
        let condition = format!("{column}!={name}");
        bail!(
            "the case {} may be a missing value; --where {} leaves such events out, and {AS_WRITTEN}",
            shown(),
            argument(&condition)
        );
    }
    Ok(())
}

/// Finds names that differ only in the form of their characters, as `1` and the wide `１` do, or by what cannot be seen.
pub struct Lookalikes {
    /// "cases" or "events".
    kind: &'static str,
    ignores_case: bool,
    /// Those of the names so far that are not in their plain form, each under that form.
    by_plain_form: HashMap<String, String>,
}

impl Lookalikes {
    /// Ids such as `a1` and `A1` often belong to different cases.
    pub fn of_cases() -> Self {
        Self { kind: "cases", ignores_case: false, by_plain_form: HashMap::default() }
    }

    pub fn of_events() -> Self {
        Self { kind: "events", ignores_case: true, by_plain_form: HashMap::default() }
    }

    /// Adds a new `name`, and refuses it if an earlier one looks like it. `is_known` tells the earlier names.
    pub fn add(&mut self, name: &str, is_known: impl Fn(&str) -> bool) -> Result<()> {
        if name.is_ascii() && !self.ignores_case && self.by_plain_form.is_empty() {
            return Ok(());
        }
        let mut plain_form: String = name.nfkc().filter(|&c| !takes_no_room(c)).collect();
        if self.ignores_case {
            plain_form = plain_form.to_lowercase();
        }
        let earlier = self.by_plain_form.get(&plain_form).or(is_known(&plain_form).then_some(&plain_form));
        if let Some(earlier) = earlier {
            let (names, kind) = (format!("{} and {}", quoted(earlier), quoted(name)), self.kind);
            bail!(
                "the {kind} {names} differ only in the case or form of their characters; spell them alike, or {AS_WRITTEN}"
            );
        }
        if plain_form != name {
            self.by_plain_form.insert(plain_form, name.to_owned());
        }
        Ok(())
    }
}
