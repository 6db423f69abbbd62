//! How a letter changes the counters.

/// The counter of `letter` grows by 1, but not above `cap`. Every other one is lowered to at most that.
pub(super) fn count_letter(counters: &mut [u32], letter: usize, cap: u32) {
    let grown = cap.min(counters[letter] + 1);
    for counter in counters.iter_mut() {
        *counter = grown.min(*counter);
    }
    counters[letter] = grown;
}

/// k + 1, the most that x + y is at a letter that cannot go. No word that is held in memory has coordinates near the clamp.
pub(super) fn largest_sum(k: u64) -> u32 {
    k.min(u64::from(u32::MAX / 2)) as u32 + 1
}
