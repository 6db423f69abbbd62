//! A quick reader for the one spelling that most logs have: `2024-01-05T09:15:00`, perhaps with decimals and an offset.

use jiff::civil::Date;

use super::stamp::{NANOSECOND, SECOND, Stamp, Time, day_number};

/// The most hours of an offset that are read here.
const MOST_OFFSET_HOURS: i32 = 14;

/// The number that `digits` spell, of which there are at most nine.
#[inline]
fn number(digits: &[u8]) -> Option<i32> {
    let mut number = 0;
    for digit in digits {
        if !digit.is_ascii_digit() {
            return None;
        }
        number = 10 * number + i32::from(digit - b'0');
    }
    Some(number)
}

/// The seconds in `hh:mm`.
#[inline]
fn hours_and_minutes(text: &[u8], most_hours: i32) -> Option<i32> {
    let [_, _, b':', _, _] = text else { return None };
    let (hours, minutes) = (number(&text[..2])?, number(&text[3..])?);
    (hours <= most_hours && minutes < 60).then_some(3600 * hours + 60 * minutes)
}

/// `None` for any other spelling, which the general reader may still take.
#[inline]
pub fn read(text: &str) -> Option<Stamp> {
    let (head, mut rest) = text.as_bytes().split_first_chunk::<19>()?;
    if head[4] != b'-' || head[7] != b'-' || !matches!(head[10], b'T' | b' ') || head[16] != b':' {
        return None;
    }
    let date = Date::new(number(&head[..4])? as i16, number(&head[5..7])? as i8, number(&head[8..10])? as i8).ok()?;
    let seconds = number(&head[17..]).filter(|&seconds| seconds < 60)?;
    let mut time = Time::from(hours_and_minutes(&head[11..16], 23)? + seconds) * SECOND;

    if let [b'.', decimals @ ..] = rest {
        let places = decimals.iter().take_while(|byte| byte.is_ascii_digit()).count();
        if !(1..=9).contains(&places) {
            return None;
        }
        time += Time::from(number(&decimals[..places])? * 10i32.pow(9 - places as u32)) * NANOSECOND;
        rest = &decimals[places..];
    }
    let offset = match rest {
        [] => None,
        [b'Z'] => Some(0),
        [b'+', offset @ ..] => Some(hours_and_minutes(offset, MOST_OFFSET_HOURS)?),
        [b'-', offset @ ..] => Some(-hours_and_minutes(offset, MOST_OFFSET_HOURS)?),
        _ => return None,
    };
    Some(Stamp::with_date([Some(day_number(date)); 3], time, offset))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::log::times::dates;

    #[test]
    fn what_it_takes_the_general_reader_reads_alike() {
        let mut taken = 0;
        for whole in ["2024-02-29T23:59:50.120-11:30", "0001-10-31 00:00:09Z", "1999-12-01T19:30:00.123456789+14:00"] {
            for (place, other) in (0..whole.len()).flat_map(|place| "0169:-+. TZ".chars().map(move |c| (place, c))) {
                let changed = format!("{}{other}{}", &whole[..place], &whole[place + 1..]);
                for text in (17..=changed.len()).map(|end| &changed[..end]) {
                    let Some(quick) = read(text) else { continue };
                    let general = dates::read(text).expect(text);
                    assert!(
                        (quick.scale, quick.days, quick.time) == (general.scale, general.days, general.time),
                        "{text}"
                    );
                    taken += 1;
                }
            }
        }
        assert!(taken > 1000, "{taken}");
    }
}
