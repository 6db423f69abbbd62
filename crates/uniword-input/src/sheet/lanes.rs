//! The lanes of a sample, as people write them.

use anyhow::{Context, Result};
use uniword_args::quoting::quoted;

/// No flow cell has more lanes.
const LAST_LANE: u8 = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lanes {
    Every,
    Some(Vec<u8>),
}

/// `1`, or `1.0` from a spreadsheet, `L001` from the name of a file, or `Lane 1`.
fn lane(text: &str) -> Option<u8> {
    let text = text.trim();
    let digits = text.strip_prefix("lane").or(text.strip_prefix('l')).unwrap_or(text).trim_start();
    let digits = digits.strip_suffix(".0").unwrap_or(digits);
    digits.parse().ok().filter(|lane| (1..=LAST_LANE).contains(lane))
}

fn listed(text: &str) -> Option<Vec<u8>> {
    let mut lanes = Vec::new();
    for item in text.split(['+', ',', ';']) {
        let (first, last) = item.split_once(['-', '–']).unwrap_or((item, item));
        let (first, last) = (lane(first)?, lane(last)?);
        if first > last {
            return None;
        }
        lanes.extend(first..=last);
    }
    lanes.sort_unstable();
    lanes.dedup();
    Some(lanes)
}

impl Lanes {
    pub fn parse(text: &str) -> Result<Self> {
        let lower = text.to_lowercase();
        if ["", "*", "all"].contains(&lower.as_str()) {
            return Ok(Self::Every);
        }
        let advice = "write 1, 1+2, 1,2 or 1-4, or * for every lane";
        listed(&lower).map(Self::Some).with_context(|| format!("{} names no lanes; {advice}", quoted(text)))
    }

    /// Those that are named by their numbers.
    pub fn named(&self) -> &[u8] {
        match self {
            Self::Every => &[],
            Self::Some(lanes) => lanes,
        }
    }

    /// `None` stands for all lanes that nothing names.
    pub fn has(&self, lane: Option<u8>) -> bool {
        *self == Self::Every || lane.is_some_and(|lane| self.named().contains(&lane))
    }
}
