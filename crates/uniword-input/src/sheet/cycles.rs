//! Which cycles of an index read hold the index. `N2I8` skips two cycles and then reads eight.

use anyhow::{Context, Result, ensure};
use uniword_args::quoting::quoted;

/// No read has more cycles.
const MOST_CYCLES: usize = 2000;

/// For each cycle, whether it holds the index. Later cycles do not.
pub type Cycles = Vec<bool>;

/// The runs of one read, each a letter and its number of cycles. Without a number it is one, and `*` is all that are left.
fn parse_read(text: &str, index_letter: char) -> Option<Cycles> {
    let mut cycles = Vec::new();
    let mut rest = text.trim();
    while let Some(letter) = rest.chars().next() {
        rest = rest.strip_prefix(['Y', 'I', 'U', 'N'])?;
        let digits = rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        let (count, after) = match rest.split_at(digits) {
            ("", "*") => (MOST_CYCLES - cycles.len(), ""),
            ("", after) => (1, after),
            (number, after) => (number.parse().ok()?, after),
        };
        if count > MOST_CYCLES - cycles.len() {
            return None;
        }
        cycles.resize(cycles.len() + count, letter == index_letter);
        rest = after;
    }
    if cycles.is_empty() {
        return None;
    }
    cycles.truncate(cycles.iter().rposition(|&is_index| is_index).map_or(0, |last| last + 1));
    Some(cycles)
}

/// Both indexes, from Illumina's `OverrideCycles`. Its reads are in the order read 1, index 1, index 2, read 2, or have
/// names such as `I1:`.
pub fn overridden(text: &str) -> Result<[Cycles; 2]> {
    let unreadable = || format!("{} is no list of cycles such as Y151;I8N2;N2I8;Y151", quoted(text));
    let upper = text.to_ascii_uppercase();
    let mut indexes = [Cycles::new(), Cycles::new()];
    for (place, read) in upper.trim_end_matches(';').split(';').enumerate() {
        let usual_name = ["R1", "I1", "I2", "R2"].get(place).with_context(unreadable)?;
        let (name, runs) = read.split_once(':').unwrap_or((usual_name, read));
        let cycles = parse_read(runs, 'I').with_context(unreadable)?;
        match name.trim() {
            "I1" => indexes[0] = cycles,
            "I2" => indexes[1] = cycles,
            "R1" | "R2" => ensure!(cycles.is_empty(), "{} has cycles I outside the two index reads", quoted(text)),
            _ => anyhow::bail!(unreadable()),
        }
    }
    ensure!(upper.contains(';'), unreadable());
    Ok(indexes)
}

/// One index, from a mask of Element's such as `I1:Y8N*`, in which Y marks the cycles that are used.
pub fn masked(text: &str) -> Result<Cycles> {
    let upper = text.to_ascii_uppercase();
    let runs = upper.split_once(':').map_or(upper.as_str(), |(_, runs)| runs);
    parse_read(runs, 'Y').with_context(|| format!("{} is no mask of one read, such as I1:Y8N*", quoted(text)))
}

/// An index that has all cycles of its read.
pub fn counted(text: &str) -> Result<Cycles> {
    let count = text.strip_suffix(".0").unwrap_or(text).parse().ok().filter(|&count| count <= MOST_CYCLES);
    Ok(vec![true; count.with_context(|| format!("{} is no number of cycles", quoted(text)))?])
}
