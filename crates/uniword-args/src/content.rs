//! The values of `--content` and `--gc`.

use anyhow::{Context, Result, bail, ensure};
use uniword::rules::Amount;

use crate::number;
use crate::quoting::quoted;

#[derive(Clone)]
pub struct Content {
    /// As it was written.
    pub text: String,
    pub letters: String,
    pub low: Amount,
    pub high: Amount,
}

/// Reads a percentage, with or without its sign. One above 0 and up to 1 needs it, since it may be a fraction of the whole.
pub fn percentage(text: &str) -> Result<Amount> {
    let amount = format!("{}%", text.trim_end_matches('%')).parse()?;
    if let Amount::Share(part @ 1.., whole) = amount
        && part <= whole / 100
        && !text.ends_with('%')
    {
        let as_fraction = Amount::Share(100 * part, whole);
        bail!("{text} may be a percentage or a fraction of the whole; write {amount} or {as_fraction}");
    }
    Ok(amount)
}

/// Reads `A..B`, `..B`, `A..` or `A`, with `read` for an end.
fn ends(text: &str, read: impl Fn(&str) -> Result<Amount>) -> Result<(Amount, Amount)> {
    let Some((low, high)) = text.split_once("..") else {
        if let Some((low, high)) = text.split_once(['-', '–', ':'])
            && read(low).is_ok()
            && read(high).is_ok()
        {
            bail!("a range is written {low}..{high}");
        }
        return read(text).map(|only| (only, only));
    };
    let high = high.strip_prefix('=').unwrap_or(high);
    ensure!(!(low.is_empty() && high.is_empty()), "the range needs an end, as in 8..12, 1.. or ..50%");
    let end = |text: &str, open: u64| if text.is_empty() { Ok(open.into()) } else { read(text) };
    Ok((end(low, 0)?, end(high, u64::MAX)?))
}

/// Reads `LETTERS=A..B`.
pub fn content(text: &str) -> Result<Content> {
    // The letters may hold = themselves, and a range may be written A..=B.
    let equals = text.rmatch_indices('=').map(|(place, _)| place).find(|&place| !text[..place].ends_with(".."));
    let (letters, range) = text.split_at(equals.context("write it as LETTERS=A..B, such as GC=8..12 or GC=40%..60%")?);
    ensure!(!letters.is_empty(), "there are no letters before =");
    let amount =
        |text: &str| if text.ends_with('%') { Ok(text.parse()?) } else { number::small(text).map(Amount::from) };
    let (low, high) = ends(&range[1..], amount)?;
    let is_open = low == Amount::Letters(0) || high == Amount::Letters(u64::MAX);
    ensure!(
        is_open || matches!(low, Amount::Share(..)) == matches!(high, Amount::Share(..)),
        "{} mixes a number of letters with a share; put % on both ends, or give two rules",
        quoted(&range[1..])
    );
    Ok(Content { text: text.to_owned(), letters: letters.to_owned(), low, high })
}

/// Reads a range of percentages.
pub fn gc(text: &str) -> Result<Content> {
    let (low, high) = ends(text, percentage)?;
    Ok(Content { text: text.to_owned(), letters: "GC".to_owned(), low, high })
}
