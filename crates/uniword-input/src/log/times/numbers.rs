//! Times that are plain numbers, with a point or a comma as their decimal mark.

use anyhow::{Context, Result, bail, ensure};

use super::stamp::{PLACES, Time};
use crate::quoting::quoted;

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
}

/// What the numbers of a column have shown about their decimal mark.
#[derive(Default)]
pub struct Numbers {
    /// Whether the file comes from a place that writes a thousand as `1.000`.
    pub points_may_group: bool,
    /// The mark, and whether a number proves that it does not group digits.
    mark: Option<char>,
    mark_is_proved: bool,
    has_unmarked: bool,
    /// The first number whose mark may group digits, and its line.
    doubtful: Option<(String, u64)>,
}

impl Numbers {
    pub fn read(&mut self, text: &str, number: &Decimal<'_>, line: u64) -> Result<Time> {
        ensure!(
            !(text.contains("E+") && i64::from(number.exponent) > number.fraction.len() as i64),
            "the time {} looks rounded by a spreadsheet; export the column as text",
            quoted(text)
        );
        match number.mark {
            None => self.has_unmarked = true,
            Some(mark) if *self.mark.get_or_insert(mark) != mark => {
                bail!("the time {} is ambiguous, since the column has both points and commas", quoted(text))
            }
            Some(mark) if number.may_be_grouped() && (mark == ',' || self.points_may_group) => {
                self.doubtful.get_or_insert_with(|| (text.to_owned(), line));
            }
            Some(_) => self.mark_is_proved = true,
        }
        number.value().with_context(|| format!("the time {} is above the limit of 10^20", quoted(text)))
    }

    /// Refuses numbers whose order depends on what their mark means.
    pub fn finish(&self, file: &str) -> Result<()> {
        match &self.doubtful {
            Some((text, line)) if self.has_unmarked && !self.mark_is_proved => bail!(
                "{file}, line {line}: the time {} is ambiguous, since its mark may group digits; write numbers without grouping",
                quoted(text)
            ),
            _ => Ok(()),
        }
    }
}
