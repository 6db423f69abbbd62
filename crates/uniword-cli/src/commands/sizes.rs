//! How much a command takes at a time.

use uniword::UniversalWords;

use crate::context::Context;

/// A batch holds at most about this many letters, and this many words: enough to share among
/// threads, and for short words few enough to stay in the processor's cache.
const BATCH_LETTERS: usize = 1 << 21;
const BATCH_WORDS: usize = 1 << 13;

/// The queries in a batch of words of this length.
pub fn batch_size(length: usize) -> usize {
    (BATCH_LETTERS / length.max(1)).clamp(1, BATCH_WORDS)
}

/// Numbers of up to this many digits are always read, so that a message can name their value.
const ALWAYS_READ_DIGITS: usize = 100_000;

/// Reading a number takes about this much memory for each digit.
const BYTES_PER_DIGIT: u64 = 16;

/// The most digits that are read as a rank in `class`.
pub fn rank_digits(class: &UniversalWords, context: &Context) -> usize {
    let longest = (class.lengths().max() as f64 * (class.alphabet().size() as f64).log10()) as u64;
    longest.min(context.budget / BYTES_PER_DIGIT) as usize + ALWAYS_READ_DIGITS
}
