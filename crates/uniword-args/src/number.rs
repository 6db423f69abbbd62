//! Whole numbers as people write them: `1000`, `1,000`, `1_000`, `1e3`, `10^3`.

use anyhow::{Context, Result, anyhow, bail, ensure};
use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::conversion::traits::FromStringBase;
use parse_size::Config;
use uniword::{MAX_LENGTH, Natural};

use crate::quoting::{quoted, unquoted};

/// What may stand between groups of three digits.
const GROUPERS: [char; 9] = [',', '_', ' ', '\'', '’', '\u{a0}', '\u{2009}', '\u{202f}', '.'];

/// More digits than any machine integer has: the limit for lengths, sizes and seeds.
const SMALL_DIGITS: usize = 40;

/// A spreadsheet keeps this many digits of a number.
const SPREADSHEET_DIGITS: usize = 15;

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits of `text`, if it is digits in groups of three, or grouped in any way by underscores.
/// One point alone is not taken for grouping.
fn ungrouped(text: &str) -> Option<String> {
    let Some(grouper) = text.chars().find(|c| !c.is_ascii_digit()) else {
        return is_digits(text).then(|| text.to_owned());
    };
    let groups: Vec<&str> = text.split(grouper).collect();
    let regular =
        groups[0].len() <= 3 && !groups[0].starts_with('0') && groups[1..].iter().all(|group| group.len() == 3);
    let allowed = GROUPERS.contains(&grouper) && (regular || grouper == '_') && (grouper != '.' || groups.len() > 2);
    (allowed && groups.iter().all(|group| is_digits(group))).then(|| groups.concat())
}

/// Reads a whole number. One with more than about `max_digits` digits is refused before it is computed.
pub fn natural(text: &str, max_digits: usize) -> Result<Natural> {
    let malformed =
        || anyhow!("{} is not a whole number from 0 up, such as 1000, 1,000, 1_000, 1e3 or 10^3", quoted(text));
    let check = |digits: f64| {
        ensure!(digits <= max_digits as f64, "{} has more than {max_digits} digits, the limit here", quoted(text));
        Ok(())
    };
    let whole = |part: &str| {
        let digits = ungrouped(part).ok_or_else(malformed)?;
        check(digits.trim_start_matches('0').len() as f64)?;
        Natural::from_string_base(10, &digits).ok_or_else(malformed)
    };
    let exponent = |part: &str| ungrouped(part).map(|digits| digits.parse().unwrap_or(u64::MAX)).ok_or_else(malformed);
    let body = text.trim();
    let body = body.strip_prefix('+').unwrap_or(body);
    if let Some((base, power)) = body.split_once('^').or(body.split_once("**")) {
        let base = whole(base)?;
        let power = exponent(power)?;
        let log =
            u64::try_from(&base).map_or_else(|_| base.to_string().len() as f64, |base| (base.max(1) as f64).log10());
        check(log * power as f64)?;
        return Ok(base.pow(power));
    }
    let Some((mantissa, power)) = body.split_once(['e', 'E']) else { return whole(body) };
    let (units, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    ensure!(is_digits(units) && is_digits(fraction), malformed());
    let fraction = fraction.trim_end_matches('0');
    let zeros =
        exponent(power.strip_prefix('+').unwrap_or(power))?.checked_sub(fraction.len() as u64).ok_or_else(malformed)?;
    check((units.len() + fraction.len()) as f64 + zeros as f64)?;
    Ok(whole(&[units, fraction].concat())? * Natural::from(10u32).pow(zeros))
}

/// A rank that is nothing but digits and fits 64 bits: the usual line of a long file.
#[inline]
pub fn plain_rank(bytes: &[u8]) -> Option<u64> {
    let append = |value: u64, byte: &u8| value.checked_mul(10)?.checked_add(char::from(*byte).to_digit(10)?.into());
    if bytes.is_empty() {
        return None;
    }
    bytes.iter().try_fold(0, append)
}

/// Reads a rank. A rank names one word, so forms that suggest lost digits are refused.
pub fn rank(text: &str, max_digits: usize) -> Result<Natural> {
    let body = unquoted(text).trim();
    if is_digits(body) && body.len() <= max_digits {
        return Natural::from_string_base(10, body).context("digits are a number");
    }
    if let Some((mantissa, power)) = body.split_once(['e', 'E'])
        && mantissa.starts_with(|c: char| c.is_ascii_digit())
        && (mantissa.contains(['.', ',']) || power.starts_with('+'))
    {
        bail!(
            "the rank {} looks rounded by a spreadsheet, which loses digits; export the column as text, with every digit",
            quoted(text)
        );
    }
    match body.split_once('.') {
        Some((units, "0" | "00")) if units.len() <= SPREADSHEET_DIGITS => natural(units, max_digits),
        Some((units, fraction)) if is_digits(units) && is_digits(fraction) => {
            bail!(
                "the point in the rank {} may group digits or mark a rounded number; write the digits alone",
                quoted(text)
            )
        }
        _ => natural(body, max_digits),
    }
}

/// Reads a number that must fit 64 bits.
pub fn small(text: &str) -> Result<u64> {
    u64::try_from(&natural(text, SMALL_DIGITS)?)
        .map_err(|_| anyhow!("{} is above the limit of {}", quoted(text), u64::MAX))
}

/// Reads a length or a number of letters. The library holds them to its own limits.
pub fn size(text: &str) -> Result<usize> {
    as_size(small(text)?)
}

/// Only in 32 bits can a number fail to fit.
pub fn as_size(number: u64) -> Result<usize> {
    usize::try_from(number).map_err(|_| anyhow!("{number} is above the limit of {MAX_LENGTH}"))
}

/// Reads `N`, `A..B` or `..B` as both ends.
pub fn range(text: &str) -> Result<(u64, u64)> {
    let Some((from, to)) = text.split_once("..") else { return small(text).map(|value| (value, value)) };
    ensure!(!to.trim().is_empty(), "the range {} needs an upper end, as in 4..8", quoted(text));
    let from = if from.trim().is_empty() { 0 } else { small(from)? };
    let to = small(to.strip_prefix('=').unwrap_or(to))?;
    ensure!(from <= to, "the range {} runs backwards; give the smaller end first", quoted(text));
    Ok((from, to))
}

/// Reads `I/N`.
pub fn shard(text: &str) -> Result<(u64, u64)> {
    let (index, count) = text.split_once('/').context("write a shard as I/N, such as 0/4")?;
    Ok((small(index)?, small(count)?))
}

/// Reads a size such as `500M`, `1.5GiB` or `2GB`. Only units that end in a bare `B` count in thousands.
pub fn bytes(text: &str) -> Result<u64> {
    if let Ok(bytes) = small(text) {
        return Ok(bytes);
    }
    let in_thousands = text.trim().ends_with(['b', 'B']);
    let units = if in_thousands { Config::new().with_decimal() } else { Config::new().with_binary() };
    units.parse_size(text.trim()).map_err(|_| anyhow!("{} is not a size such as 500M, 8G or 1.5GiB", quoted(text)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ways_to_write_a_million() {
        let forms =
            ["1000000", "1e6", "1E+6", "1.0e6", "0.1e7", "10^6", "1000**2", "1,000,000", "10_00000", "1.000.000"];
        for text in forms.into_iter().chain(["1 000 000", "1\u{202f}000\u{202f}000", "1'000'000", " +01000000 "]) {
            assert_eq!(small(text).unwrap(), 1_000_000, "{text}");
        }
    }

    #[test]
    fn what_is_no_number() {
        for text in [
            "",
            "-1",
            "1.5",
            "1.000",
            "1,00",
            "0,001",
            "1,000_000",
            "1__0",
            "e3",
            "1e",
            "1e-3",
            "1.25e1",
            "0x10",
            "２",
            "2^",
        ] {
            assert!(small(text).unwrap_err().to_string().contains("not a whole number"), "{text}");
        }
        for text in ["1e999999999999", "9^99999999999999999999", "2^64", "18446744073709551616"] {
            assert!(small(text).unwrap_err().to_string().contains("limit"), "{text}");
        }
        assert_eq!(small("1^99999999999999999999").unwrap(), 1);
    }

    #[test]
    fn ranks_that_may_have_lost_digits_are_refused() {
        for text in ["1.23457E+19", "1,23457E+19", "1E+19", "1.5e3", "1.234", "12345678901234567000.0"] {
            assert!(rank(text, 99).unwrap_err().to_string().contains("rounded"), "{text}");
        }
        for text in ["\"1,200\"", "1200.0", "12e2"] {
            assert_eq!(rank(text, 99).unwrap(), 1200);
        }
    }

    #[test]
    fn the_quick_reader_of_ranks_agrees_with_the_standard_one() {
        for digits in ["18446744073709551615", "18446744073709551616", "99999999999999999999", "00000000000000000007"] {
            for (length, place, byte) in
                (1..=20).flat_map(|n| (0..n).flat_map(move |i| (0..=255).map(move |byte| (n, i, byte))))
            {
                let mut text = digits.as_bytes()[..length].to_vec();
                text[place] = byte;
                let expected =
                    str::from_utf8(&text).ok().filter(|text| is_digits(text)).and_then(|text| text.parse().ok());
                assert_eq!(plain_rank(&text), expected, "{text:?}");
            }
        }
    }

    #[test]
    fn ranges_and_sizes() {
        assert_eq!(["..8", "1,000..2e3", "3..=4"].map(|text| range(text).unwrap()), [(0, 8), (1000, 2000), (3, 4)]);
        assert!(range("4..").is_err() && range("5..4").is_err());
        assert_eq!(["2G", "1.5KiB", "2 MB", "1e3"].map(|text| bytes(text).unwrap()), [2 << 30, 1536, 2_000_000, 1000]);
        assert!(bytes("2X").is_err() && bytes("-1G").is_err() && bytes("G").is_err());
    }
}
