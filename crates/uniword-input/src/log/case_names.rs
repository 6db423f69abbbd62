//! Cells that may not mean what they seem to, as the name of a case.

use anyhow::{Result, ensure};

use crate::letters::{refuse_lost, remark_invisible};
use crate::place::Place;
use crate::quoting::quoted;
use crate::remarks::Remarks;

/// What R, pandas, databases and spreadsheets write for a missing value.
const NO_VALUES: [&str; 9] = ["NA", "NaN", "nan", "NULL", "null", "None", "\\N", "N/A", "#N/A"];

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

/// Refuses a `name` that has lost its meaning, and notes one that may have another.
pub fn examine_case_name(name: &str, place: &Place, remarks: &Remarks) -> Result<()> {
    ensure!(!name.is_empty(), "the event has no case");
    ensure!(
        !is_rounded(name),
        "the case {} looks rounded by a spreadsheet, which merges cases; export the column as text",
        quoted(name)
    );
    refuse_lost(name)?;

    if NO_VALUES.contains(&name) {
        remarks.add("missing case", || {
            format!("{place}: {} was taken as the name of a case, not as a missing one", quoted(name))
        });
    }
    if is_list(name) {
        remarks.add("list of cases", || {
            let advice = "if the event belongs to several cases, give it a row for each";
            format!("{place}: {} looks like a list, but was taken as the name of one case; {advice}", quoted(name))
        });
    }
    remark_invisible(name, || place.to_string(), remarks);
    Ok(())
}
