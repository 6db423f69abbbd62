//! Exact fractions, and their correctly rounded digits.

use std::fmt;

use malachite_base::num::arithmetic::traits::DivRound;
use malachite_base::rounding_modes::RoundingMode;

use super::big::{DivExact, Gcd, Natural, Pow, log2};

/// Significant digits shown unless the format asks for others.
const DEFAULT_DIGITS: usize = 15;

/// Smaller numbers than ten to this power are written with an exponent.
const PLAIN_FROM_EXPONENT: i64 = -4;

/// An exact probability or mean.
///
/// Two are equal if they are the same number. It is displayed to 15 significant digits, or to the format's precision, rounded to nearest
/// in integer arithmetic. Zeros at the end are dropped only if nothing was rounded away, so `1`
/// is certainty and `1.00000000000000` is not.
///
/// ```
/// use uniword::{Alphabet, UniversalWords};
///
/// let share = UniversalWords::new(8, 2, Alphabet::numbers(3)?)?.probability()?;
/// assert_eq!(format!("{share:.4}"), "0.2743");
/// assert_eq!(share.lowest_terms(), (200u32.into(), 729u32.into()));
/// # Ok::<(), uniword::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ratio {
    numerator: Natural,
    denominator: Natural,
}

impl Ratio {
    pub(crate) fn new(numerator: Natural, denominator: Natural) -> Self {
        debug_assert!(denominator > 0u32);
        Self { numerator, denominator }
    }

    /// The numerator and denominator, without a common factor.
    pub fn lowest_terms(&self) -> (Natural, Natural) {
        let common = (&self.numerator).gcd(&self.denominator);
        ((&self.numerator).div_exact(&common), (&self.denominator).div_exact(&common))
    }

    /// An approximation, for plots. Values below about 1e-308 become 0.
    pub fn to_f64(&self) -> f64 {
        format!("{self:.17}").parse().unwrap_or(f64::NAN)
    }

    /// The usual digits of an irrational number that this one is very near to. No zeros are dropped.
    pub(crate) fn as_approximation(&self) -> String {
        let (digits, exponent, _) = self.digits(DEFAULT_DIGITS);
        spelled(&digits, exponent, false)
    }

    /// The usual digits of every number between two bounds, if they are the same for all. No zeros are dropped.
    pub(crate) fn digits_between([low, high]: &[Self; 2]) -> Option<String> {
        if low.numerator == 0u32 {
            return None;
        }
        let digits = low.as_approximation();
        (digits == high.as_approximation()).then_some(digits)
    }

    /// The first `digits` digits, the power of ten of the first, and whether they are all there is.
    fn digits(&self, digits: usize) -> (String, i64, bool) {
        // Start below the true exponent: the first that leaves no surplus digit is right.
        let estimate = (log2(&self.numerator) - log2(&self.denominator)) * std::f64::consts::LOG10_2;
        let mut exponent = (estimate - 1e-3).floor() as i64;
        loop {
            let shift = digits as i64 - 1 - exponent;
            let scale = Natural::from(10u32).pow(shift.unsigned_abs());
            let (rounded, direction) = if shift >= 0 {
                (&self.numerator * scale).div_round(&self.denominator, RoundingMode::Nearest)
            } else {
                (&self.numerator).div_round(&self.denominator * scale, RoundingMode::Nearest)
            };
            let text = rounded.to_string();
            if text.len() <= digits {
                return (text, exponent, direction.is_eq());
            }
            exponent += 1;
        }
    }
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        &self.numerator * &other.denominator == &other.numerator * &self.denominator
    }
}

impl Eq for Ratio {}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.numerator == 0u32 {
            return f.write_str("0");
        }
        let (digits, exponent, exact) = self.digits(f.precision().unwrap_or(DEFAULT_DIGITS).max(1));
        f.write_str(&spelled(&digits, exponent, exact))
    }
}

/// Puts the point into some digits, of which the first stands for a power of ten.
fn spelled(digits: &str, exponent: i64, exact: bool) -> String {
    let plain = (PLAIN_FROM_EXPONENT..digits.len() as i64).contains(&exponent);
    let zeros = if plain { (-exponent).max(0) as usize } else { 0 };
    let digits = "0".repeat(zeros) + digits;
    let (whole, fraction) = digits.split_at(if plain { exponent.max(0) as usize + 1 } else { 1 });
    let fraction = if exact { fraction.trim_end_matches('0') } else { fraction };
    let point = if fraction.is_empty() { "" } else { "." };
    if plain { format!("{whole}{point}{fraction}") } else { format!("{whole}{point}{fraction}e{exponent}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn common_factors_are_taken_out() {
        for (given, lowest) in [((1800u32, 6561u32), (200u32, 729u32)), ((0, 7), (0, 1)), ((9, 2), (9, 2))] {
            let ratio = Ratio::new(given.0.into(), given.1.into());
            assert_eq!(ratio.lowest_terms(), (lowest.0.into(), lowest.1.into()));
            assert!((ratio.to_f64() - f64::from(given.0) / f64::from(given.1)).abs() < 1e-15);
        }
    }

    #[test]
    fn equal_numbers_are_equal_in_any_terms() {
        let ratio = |numerator: u32, denominator: u32| Ratio::new(numerator.into(), denominator.into());
        assert_eq!(ratio(2, 6), ratio(3, 9));
        assert_eq!(ratio(0, 6), ratio(0, 1));
        assert_ne!(ratio(2, 6), ratio(2, 5));
    }

    #[test]
    fn bounds_give_digits_only_if_all_between_them_have_the_same() {
        let between = |low: u64, high: u64| {
            Ratio::digits_between(&[low, high].map(|units| Ratio::new(units.into(), 10u64.pow(17).into())))
        };
        let one = 10u64.pow(17);
        assert_eq!(between(one - 1, one + 499).as_deref(), Some("1.00000000000000"));
        assert_eq!(between(one + 501, one + 999).as_deref(), Some("1.00000000000001"));
        for (low, high) in [(0, 1), (one - 51, one), (one + 499, one + 501), (one + 1, one + 1001)] {
            assert_eq!(between(low, high), None, "{low} {high}");
        }
    }

    #[test]
    fn digits_are_rounded_to_nearest() {
        for (numerator, denominator, digits, expected) in [
            (0u64, 7u64, 15, "0"),
            (7, 7, 15, "1"),
            (1, 8, 15, "0.125"),
            (2, 3, 5, "0.66667"),
            (99_999, 100_000, 3, "1.00"),
            (99_949, 100_000, 3, "0.999"),
            (1, 10_000, 3, "0.0001"),
            (1, 30_000, 3, "3.33e-5"),
            (1, 100_000, 3, "1e-5"),
            (2_469, 20, 15, "123.45"),
            (120_000, 1, 15, "120000"),
            (123_456, 1, 2, "1.2e5"),
            (1_000_000, 7, 3, "1.43e5"),
            (1_000_000, 700, 2, "1.4e3"),
        ] {
            let ratio = Ratio::new(numerator.into(), denominator.into());
            assert_eq!(format!("{ratio:.digits$}"), expected, "{numerator}/{denominator}");
        }
    }
}
