//! The state of the greedy scan that cuts a word into arches.

use std::hint::select_unpredictable;
use std::ops::{Add, Mul, Sub};

use crate::sizes::Letter;

/// The number of leading bits of long weights that locate a letter. A sum of 2^16 such numbers still fits 64 bits.
pub(crate) const LOCATE_BITS: u64 = 46;

/// A machine integer that holds numbers of words.
pub(crate) trait Weight:
    Copy + Ord + From<u64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
}

impl Weight for u64 {}
impl Weight for u128 {}

/// How many letters would be new at progress `t`: σ − q.
#[inline]
pub(crate) fn new_letters(sigma: usize, t: usize) -> usize {
    sigma - t % sigma
}

/// The arches of a prefix, and the letters that its open arch has seen.
///
/// A letter is *new* if the open arch has not seen it, and a *repeat* otherwise.
#[derive(Clone, Debug)]
pub(crate) struct ArchState {
    sigma: usize,
    /// The seen letters below 64, as bits. Most alphabets need no more.
    low: u64,
    /// The others, 64 to a word.
    high: Vec<u64>,
    distinct: usize,
    arches: usize,
}

impl ArchState {
    #[inline]
    pub fn new(sigma: usize) -> Self {
        Self { sigma, low: 0, high: vec![0; sigma.saturating_sub(1) / 64], distinct: 0, arches: 0 }
    }

    pub fn after(word: &[Letter], sigma: usize) -> Self {
        let mut arch = Self::new(sigma);
        for &letter in word {
            arch.push(letter);
        }
        arch
    }

    pub fn reset(&mut self) {
        self.high.fill(0);
        self.low = 0;
        self.distinct = 0;
        self.arches = 0;
    }

    /// Goes on from the end of a scan that was made elsewhere, with seen letters below 64 only.
    pub fn resume(&mut self, more_arches: usize, mask: u64) {
        self.low = mask;
        self.distinct = mask.count_ones() as usize;
        self.arches += more_arches;
    }

    pub fn sigma(&self) -> usize {
        self.sigma
    }

    pub fn arches(&self) -> usize {
        self.arches
    }

    /// The number of letters that the open arch has seen: q.
    pub fn distinct(&self) -> usize {
        self.distinct
    }

    /// The number of new letters so far: t.
    pub fn progress(&self) -> usize {
        self.arches * self.sigma + self.distinct
    }

    /// The seen letters among the first 64, as bits.
    pub fn mask(&self) -> u64 {
        self.low
    }

    /// The seen letters from `64 * word` on.
    #[inline]
    fn bits(&self, word: usize) -> u64 {
        if word == 0 { self.low } else { self.high[word - 1] }
    }

    #[inline]
    fn bits_mut(&mut self, word: usize) -> &mut u64 {
        if word == 0 { &mut self.low } else { &mut self.high[word - 1] }
    }

    #[inline]
    pub fn has_seen(&self, letter: Letter) -> bool {
        self.bits(usize::from(letter / 64)) >> (letter % 64) & 1 == 1
    }

    /// Reads a letter, and tells whether it was new.
    #[inline]
    pub fn push(&mut self, letter: Letter) -> bool {
        if self.sigma > 64 {
            return self.push_among_many(letter);
        }
        let low = self.low | 1 << (letter % 64);
        let new = low != self.low;
        let distinct = self.distinct + usize::from(new);
        // Where arches end cannot be predicted, so this does not branch.
        let closes = distinct == self.sigma;
        self.low = select_unpredictable(closes, 0, low);
        self.distinct = select_unpredictable(closes, 0, distinct);
        self.arches += usize::from(closes);
        new
    }

    fn push_among_many(&mut self, letter: Letter) -> bool {
        let new = !self.has_seen(letter);
        *self.bits_mut(usize::from(letter / 64)) |= 1 << (letter % 64);
        self.distinct += usize::from(new);
        if self.distinct == self.sigma {
            let arches = self.arches + 1;
            self.reset();
            self.arches = arches;
        }
        new
    }

    /// The progress that the prefix would have after each of `letters`.
    pub fn progress_along(&self, letters: &[Letter]) -> impl Iterator<Item = usize> {
        let mut arch = self.clone();
        letters.iter().map(move |&letter| {
            arch.push(letter);
            arch.progress()
        })
    }

    /// Reads a letter, and tells whether it closed an arch.
    #[inline]
    pub fn closes(&mut self, letter: Letter) -> bool {
        self.push(letter);
        self.distinct == 0
    }

    /// Takes back the last letter, which was new.
    #[inline]
    pub fn pop_new(&mut self, letter: Letter) {
        debug_assert!(self.distinct == 0 || self.has_seen(letter));
        if self.distinct == 0 {
            // The letter closed an arch, which is open again and has every letter.
            for word in 0..=self.high.len() {
                *self.bits_mut(word) = u64::MAX >> (64 * (word + 1)).saturating_sub(self.sigma);
            }
            self.distinct = self.sigma;
            self.arches -= 1;
        }
        *self.bits_mut(usize::from(letter / 64)) &= !(1 << (letter % 64));
        self.distinct -= 1;
    }

    /// How many of the letters below `letter` are repeats, and how many are new.
    #[inline]
    pub fn smaller(&self, letter: Letter) -> (u64, u64) {
        let word = usize::from(letter / 64);
        let mut repeats = u64::from((self.bits(word) & ((1 << (letter % 64)) - 1)).count_ones());
        if word > 0 {
            repeats += self.seen_in_words(word);
        }
        (repeats, u64::from(letter) - repeats)
    }

    #[inline(never)]
    fn seen_in_words(&self, words: usize) -> u64 {
        (0..words).map(|word| u64::from(self.bits(word).count_ones())).sum()
    }

    /// The nearest letter at or after `from`, or at or before it if `downwards`, that is
    /// seen or not as asked.
    pub fn nearest(&self, from: Letter, seen: bool, downwards: bool) -> Option<Letter> {
        let first = usize::from(from / 64);
        let bit = from % 64;
        let wanted = |word: usize, near: u64| {
            let bits = if seen { self.bits(word) } else { !self.bits(word) };
            Some(if word == first { bits & near } else { bits }).filter(|&bits| bits != 0)
        };
        let found = if downwards {
            (0..=first).rev().find_map(|word| Some(word * 64 + wanted(word, u64::MAX >> (63 - bit))?.ilog2() as usize))
        } else {
            (first..=self.high.len())
                .find_map(|word| Some(word * 64 + wanted(word, u64::MAX << bit)?.trailing_zeros() as usize))
        };
        found.filter(|&letter| letter < self.sigma).map(|letter| letter as Letter)
    }

    /// With `repeat` words after each repeat and `new` after each new letter: the last letter
    /// that has at most `rank` words before it, and the number of those.
    #[inline]
    pub fn locate<W: Weight>(&self, rank: W, repeat: W, new: W) -> (Letter, W) {
        let mut word = 0;
        let mut before = W::from(0);
        while word < self.high.len() {
            let repeats = u64::from(self.bits(word).count_ones());
            let further = before + W::from(repeats) * repeat + W::from(64 - repeats) * new;
            if further > rank {
                break;
            }
            word += 1;
            before = further;
        }
        let (letter, within) =
            locate_in_word(self.bits(word), (self.sigma - 64 * word).min(64), rank - before, repeat, new);
        (64 * word as Letter + letter, before + within)
    }
}

/// [`ArchState::locate`] among the first `letters` bits of `seen`, without a branch or division.
#[inline(always)]
fn locate_in_word<W: Weight>(seen: u64, letters: usize, rank: W, repeat: W, new: W) -> (Letter, W) {
    let mut letter = 0;
    let mut before = W::from(0);
    let mut sum = W::from(0);
    for bit in 0..letters - 1 {
        sum = sum + select_unpredictable(seen >> bit & 1 == 1, repeat, new);
        letter += Letter::from(sum <= rank);
        before = select_unpredictable(sum <= rank, sum, before);
    }
    (letter, before)
}
