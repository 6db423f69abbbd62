//! Small sets as the bits of a number.

/// The places of the ones, from the lowest.
#[inline]
pub(crate) fn set_bits(mut number: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (number != 0).then(|| number.trailing_zeros() as usize);
        number &= number.wrapping_sub(1);
        lowest
    })
}
