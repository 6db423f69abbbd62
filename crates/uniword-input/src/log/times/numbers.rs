//! Times that are plain numbers, with a point or a comma as their decimal mark.

use anyhow::{Context, Result, ensure};

use super::stamp::{PLACES, Scale, Stamp, Time};
use uniword_args::quoting::quoted;

/// A number in its parts: `-12.5e-3` has the digits 12 and 5.
pub struct Decimal<'a> {
    is_negative: bool,
    whole: &'a str,
    mark: Option<char>,
    fraction: &'a str,
    exponent: i16,
}

impl<'a> Decimal<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, rest) = unsigned.split_at(unsigned.bytes().take_while(u8::is_ascii_digit).count());
        let mark = rest.chars().next().filter(|c| matches!(c, '.' | ','));
        let rest = rest.strip_prefix(['.', ',']).unwrap_or(rest);
        let (fraction, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        let exponent = if rest.is_empty() { 0 } else { rest.strip_prefix(['e', 'E'])?.parse().ok()? };
        let is_negative = text.starts_with('-');
        (whole.len() + fraction.len() > 0).then_some(Self { is_negative, whole, mark, fraction, exponent })
    }

    /// `None` if it is too large.
    fn value(&self) -> Option<Time> {
        let kept = ((self.whole.len() + PLACES) as i64 + i64::from(self.exponent)).max(0) as usize;
        let digits = self.whole.bytes().chain(self.fraction.bytes()).chain(std::iter::repeat(b'0'));
        let mut size: Time = 0;
        for digit in digits.take(kept) {
            size = size.checked_mul(10)?.checked_add((digit - b'0').into())?;
        }
        Some(if self.is_negative { -size } else { size })
    }

    /// Whether it could also be a number from 1,000 to 999,999.
    fn may_be_grouped(&self) -> bool {
        (1..=3).contains(&self.whole.len()) && !self.whole.starts_with('0') && self.fraction.len() == 3
    }

    /// Its readings with a decimal point and with a decimal comma. Under each, the other mark may group digits; the point
    /// only if `points_may_group`, as in a file from a place that writes a thousand as `1.000`.
    pub fn stamp(&self, text: &str, points_may_group: bool) -> Result<Stamp> {
        ensure!(
            !(text.contains("E+") && i64::from(self.exponent) > self.fraction.len() as i64),
            "the time {} looks rounded by a spreadsheet; export the column as text",
            quoted(text)
        );
        let value = self.value().with_context(|| format!("the time {} is above the limit of 10^20", quoted(text)))?;
        let grouped = if self.may_be_grouped() { value.checked_mul(1000) } else { None };
        let (with_point, with_comma) = match self.mark {
            None => (Some(value), Some(value)),
            Some('.') => (Some(value), if points_may_group { grouped } else { None }),
            Some(_) => (grouped, Some(value)),
        };
        Ok(Stamp { scale: Scale::Number, readings: [with_point, with_comma, with_point] })
    }
}
