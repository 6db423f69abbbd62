//! A bound on content: a number of letters, or an exact share of the length.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quoted};

/// Percentages may have this many decimals, so that their denominator fits 64 bits.
const MAX_DECIMALS: usize = 16;

/// One end of a [`content`](super::content) rule. Made from a `u64`, or read from `12` or `37.5%`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Amount {
    /// A number of letters.
    Letters(u64),
    /// A numerator and a denominator: this share of the word's length, compared exactly.
    Share(u64, u64),
}

impl Amount {
    /// A share of the length, in hundredths.
    pub fn percent(percent: u64) -> Self {
        Self::Share(percent, 100)
    }

    /// The amount in a word of `len` letters, as a fraction.
    fn of(self, len: usize) -> (u128, u128) {
        match self {
            Self::Letters(letters) => (letters.into(), 1),
            Self::Share(numerator, denominator) => (u128::from(numerator) * len as u128, denominator.into()),
        }
    }

    /// The fewest letters that reach the amount in a word of `len` letters.
    pub(crate) fn rounded_up(self, len: usize) -> usize {
        let (numerator, denominator) = self.of(len);
        usize::try_from(numerator.div_ceil(denominator)).unwrap_or(usize::MAX)
    }

    /// The most letters that stay within it.
    pub(crate) fn rounded_down(self, len: usize) -> usize {
        let (numerator, denominator) = self.of(len);
        usize::try_from(numerator / denominator).unwrap_or(usize::MAX)
    }

    pub(crate) fn is_share(self) -> bool {
        matches!(self, Self::Share(1.., _))
    }

    /// Refuses ends that are no range.
    pub(crate) fn check_range(low: Self, high: Self) -> Result<()> {
        for end in [low, high] {
            if matches!(end, Self::Share(numerator, denominator) if numerator > denominator || denominator == 0) {
                return Err(Error::bad_rule(format!("{end} is no share from 0% to 100%")));
            }
        }
        let ((a, b), (c, d)) = (low.of(1), high.of(1));
        if std::mem::discriminant(&low) == std::mem::discriminant(&high) && a * d > c * b {
            return Err(Error::bad_rule(format!("{low}..{high} runs backwards; give the smaller end first")));
        }
        Ok(())
    }
}

impl From<u64> for Amount {
    fn from(letters: u64) -> Self {
        Self::Letters(letters)
    }
}

fn read_percentage(number: &str) -> Option<Amount> {
    let (units, decimals) = number.split_once('.').unwrap_or((number, ""));
    if decimals.len() > MAX_DECIMALS {
        return None;
    }
    let numerator = format!("{units}{decimals}").parse().ok()?;
    Some(Amount::Share(numerator, 100 * 10u64.pow(decimals.len() as u32)))
}

impl FromStr for Amount {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let amount = match text.trim().strip_suffix('%') {
            Some(percent) => read_percentage(percent.trim_end()),
            None => text.trim().parse().ok().map(Self::Letters),
        };
        amount.ok_or_else(|| Error::bad_rule(format!("{} is no amount such as 12, 40% or 37.5%", quoted(text))))
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Letters(letters) => write!(f, "{letters}"),
            Self::Share(part, whole) if whole >= 100 && whole == 10u64.pow(whole.ilog10()) => {
                let (percent, places) = (whole / 100, whole.ilog10() as usize - 2);
                let decimals = format!(".{:0places$}", part % percent);
                write!(f, "{}{}%", part / percent, decimals.trim_end_matches('0').trim_end_matches('.'))
            }
            Self::Share(numerator, denominator) => write!(f, "{numerator}/{denominator}"),
        }
    }
}
