//! The keys under which a word is stored, and those under which its close words are looked up.
//!
//! Cut a stored word into r + s pieces. Then r edits leave s pieces whole, and a close word has these too, perhaps shifted.
//! So a word is stored under each choice of s pieces. A larger s makes more keys, and fewer words that share one by chance.

use std::ops::Range;

use super::spacing::Metric;
use crate::sizes::Letter;

/// The most keys that are stored for a word.
const MOST_STORED: usize = 24;

/// 2⁶⁴ over the golden ratio. A product with it mixes the low bits into the high ones.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// Some places of a word. Its letters there make a key.
#[derive(Clone)]
pub(super) struct Key {
    /// Which choice of pieces this is.
    pub choice: usize,
    places: Vec<Range<usize>>,
}

impl Key {
    #[inline]
    pub fn hash(&self, word: &[Letter]) -> u64 {
        let mix = |hash: u64, &letter: &Letter| hash.wrapping_add(letter.into()).wrapping_mul(GOLDEN);
        self.places.iter().fold(GOLDEN, |hash, places| word[places.clone()].iter().fold(hash, mix))
    }
}

pub(super) struct Keys {
    pub stored: Vec<Key>,
    pub looked_up: Vec<Key>,
}

impl Keys {
    /// The keys that serve a set of `words` words best. Two of these agree at place j with the chance 2^−`bits[j]`.
    pub fn best(metric: Metric, radius: usize, bits: &[f64], words: f64) -> Self {
        // There are C(r + s, s) choices. With r = 0 there is just one, and nothing to gain from several pieces.
        let choices = |whole: usize| (1..=whole).fold(1usize, |choices, s| choices.saturating_mul(radius + s) / s);
        let is_possible = |&whole: &usize| choices(whole) <= MOST_STORED && (radius > 0 || whole <= 1);
        let all = (0..).take_while(is_possible).map(|whole| Self::new(metric, radius, bits, whole));
        let with_work = all.map(|keys| (keys.work(bits, words), keys));
        with_work.min_by(|a, b| a.0.total_cmp(&b.0)).expect("no pieces at all make one choice").1
    }

    /// Keys of `whole` pieces each. With none, all words share one key.
    pub fn new(metric: Metric, radius: usize, bits: &[f64], whole: usize) -> Self {
        // Under the sequence distance, up to r letters at the end may be left out for nothing.
        let usable = if metric == Metric::Sequence { bits.len() - radius } else { bits.len() };
        let pieces = cut(&bits[..usable], radius + whole);
        let mut keys = Self { stored: Vec::new(), looked_up: Vec::new() };
        for (choice, chosen) in subsets(pieces.len(), whole).into_iter().enumerate() {
            let chosen_pieces: Vec<Range<usize>> = chosen.iter().map(|&piece| pieces[piece].clone()).collect();
            for shifts in shifts(metric, radius, &chosen) {
                if let Some(places) = shifted(&chosen_pieces, &shifts, bits.len()) {
                    keys.looked_up.push(Key { choice, places });
                }
            }
            keys.stored.push(Key { choice, places: chosen_pieces });
        }
        keys
    }

    /// About how many places in memory are read and written for one word, in a set of `words`.
    fn work(&self, bits: &[f64], words: f64) -> f64 {
        let bits_of = |key: &Key| key.places.iter().flat_map(|places| &bits[places.clone()]).sum::<f64>();
        let by_chance: f64 = self.looked_up.iter().map(|key| words * libm::exp2(-bits_of(key))).sum();
        (self.stored.len() + self.looked_up.len()) as f64 + by_chance
    }
}

/// Cuts the places into `pieces` pieces, each with about the same sum of `bits`. A stretch that all words share then makes no piece of its own.
fn cut(bits: &[f64], pieces: usize) -> Vec<Range<usize>> {
    let share = bits.iter().sum::<f64>() / pieces as f64;
    let mut ranges = Vec::new();
    let mut end = 0;
    let mut sum = 0.0;
    for number in 1..=pieces {
        let start = end;
        while end < bits.len() && (number == pieces || sum + bits[end] / 2.0 <= share * number as f64) {
            sum += bits[end];
            end += 1;
        }
        ranges.push(start..end);
    }
    ranges
}

/// Each piece moved by its shift, unless one then leaves a word of `length` letters.
fn shifted(pieces: &[Range<usize>], shifts: &[isize], length: usize) -> Option<Vec<Range<usize>>> {
    let mut moved = Vec::new();
    for (piece, &shift) in pieces.iter().zip(shifts) {
        let places = piece.start.checked_add_signed(shift)?..piece.end.checked_add_signed(shift)?;
        if places.end > length {
            return None;
        }
        moved.push(places);
    }
    Some(moved)
}

/// All ways to choose `size` numbers below `bound`, each ascending.
fn subsets(bound: usize, size: usize) -> Vec<Vec<usize>> {
    let Some(smaller) = size.checked_sub(1) else { return vec![Vec::new()] };
    let ending_in = |last: usize| subsets(last, smaller).into_iter().map(move |before| [before, vec![last]].concat());
    (smaller..bound).flat_map(ending_in).collect()
}

/// All ways in which `radius` edits can shift the `chosen` pieces, if these are the first that stay whole.
///
/// An insertion between two pieces counts as an edit of the later one. So the shift changes only across pieces that are
/// left out, each of which has an edit; and a change by d takes d edits.
fn shifts(metric: Metric, radius: usize, chosen: &[usize]) -> Vec<Vec<isize>> {
    let last = |shifts: &[isize]| shifts.last().copied().unwrap_or(0);
    // Each way has the shifts so far, and the edits that are left.
    let mut ways = vec![(Vec::new(), radius)];
    let mut next_piece = 0;
    for &piece in chosen {
        let left_out = piece - next_piece;
        next_piece = piece + 1;
        let mut longer = Vec::new();
        for (shifts, spare) in ways {
            let most = if left_out == 0 || metric == Metric::Hamming { 0 } else { spare as isize };
            for change in -most..=most {
                if let Some(spare) = spare.checked_sub(left_out.max(change.unsigned_abs())) {
                    let mut shifts = shifts.clone();
                    shifts.push(last(&shifts) + change);
                    longer.push((shifts, spare));
                }
            }
        }
        ways = longer;
    }
    // Under the edit distance, both words must end together.
    ways.retain(|(shifts, spare)| metric != Metric::Edit || last(shifts).unsigned_abs() <= *spare);
    ways.into_iter().map(|(shifts, _)| shifts).collect()
}
