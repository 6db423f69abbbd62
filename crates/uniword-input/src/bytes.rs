//! Tests and searches on many bytes at a time.

use std::ops::RangeInclusive;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

const ONES: u64 = u64::MAX / 255;
const TOPS: u64 = ONES << 7;

pub const GRAPHIC: RangeInclusive<u8> = b'!'..=b'~';
pub const PRINTABLE: RangeInclusive<u8> = b' '..=b'~';

/// Whether all `bytes` are in a range of ASCII.
#[inline]
pub fn are_within(bytes: &[u8], range: RangeInclusive<u8>) -> bool {
    let Some(last) = bytes.last_chunk() else { return bytes.iter().all(|byte| range.contains(byte)) };
    // A byte outside the range sets its top bit. Only such a byte carries into the next.
    let faults = |eight: &[u8; 8]| {
        let word = u64::from_le_bytes(*eight);
        let above = word.wrapping_add(ONES * u64::from(0x7f - range.end()));
        let not_below = word.wrapping_add(ONES * u64::from(0x80 - range.start()));
        word | above | !not_below
    };
    bytes.as_chunks().0.iter().fold(faults(last), |all, eight| all | faults(eight)) & TOPS == 0
}

/// The number of bytes before the first of the `marks`, or of all; and the line breaks among them.
pub fn lines_before(marks: [u8; 3], bytes: &[u8]) -> (usize, u64) {
    let (chunks, rest) = bytes.as_chunks();
    dispatch!(Level::new(), simd => {
        let mut breaks = 0;
        for (index, chunk) in chunks.iter().enumerate() {
            let chunk = u8x64::load_array_ref(simd, chunk);
            let found = (chunk.simd_eq(marks[0]) | chunk.simd_eq(marks[1]) | chunk.simd_eq(marks[2])).to_bitmask();
            let before = found.wrapping_sub(1) & !found;
            breaks += u64::from((chunk.simd_eq(b'\n').to_bitmask() & before).count_ones());
            if found != 0 {
                return (64 * index + found.trailing_zeros() as usize, breaks);
            }
        }
        let before = rest.iter().take_while(|byte| !marks.contains(byte));
        (64 * chunks.len() + before.clone().count(), breaks + before.filter(|&&byte| byte == b'\n').count() as u64)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_counted_up_to_a_mark_at_any_place() {
        let text: Vec<u8> = b"AC\nG\n\nT".iter().copied().cycle().take(200).collect();
        for place in 0..=text.len() {
            let marked = [&text[..place], &b">;#"[place % 3..], &text[place..]].concat();
            let expected = (place, text[..place].iter().filter(|&&byte| byte == b'\n').count() as u64);
            assert_eq!(lines_before(*b">;#", &marked), expected);
            assert_eq!(lines_before(*b">;#", &text[..place]), expected);
        }
    }

    #[test]
    fn any_one_byte_at_any_place_decides() {
        for (length, byte) in (1..20).flat_map(|length| (0..=255).map(move |byte| (length, byte))) {
            for place in 0..length {
                let mut bytes: Vec<u8> = b"!~a".iter().copied().cycle().take(length).collect();
                bytes[place] = byte;
                assert_eq!(are_within(&bytes, GRAPHIC), byte.is_ascii_graphic());
            }
        }
    }
}
