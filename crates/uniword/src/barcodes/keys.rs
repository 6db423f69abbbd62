//! The keys under which a word is stored, and those under which its close words are looked up.
//!
//! Cut a stored word into r + s pieces. Then r edits leave s pieces whole, and a close word has these too, perhaps shifted.
//! So a word is stored under each choice of s pieces. A larger s makes more keys, and fewer words that share one by chance.

use std::ops::Range;

use super::spacing::Metric;
use crate::sizes::Letter;

/// No more keys than so many are stored for a word.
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
    /// The keys that serve so many words best. Two of these agree at place j with the chance 2^−`bits[j]`.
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
            let key = |shifts: &[isize]| {
                let shifted = |(&piece, &shift): (&usize, &isize)| {
                    let end = pieces[piece].end.checked_add_signed(shift).filter(|&end| end <= bits.len())?;
                    Some(pieces[piece].start.checked_add_signed(shift)?..end)
                };
                Some(Key { choice, places: chosen.iter().zip(shifts).map(shifted).collect::<Option<_>>()? })
            };
            keys.stored.extend(key(&vec![0; whole]));
            keys.looked_up.extend(shifts(metric, radius, &chosen).iter().filter_map(|shifts| key(shifts)));
        }
        keys
    }

    /// About how many places in memory are read and written for one of so many words.
    fn work(&self, bits: &[f64], words: f64) -> f64 {
        let bits_of = |key: &Key| key.places.iter().flat_map(|places| &bits[places.clone()]).sum::<f64>();
        let by_chance: f64 = self.looked_up.iter().map(|key| words * libm::exp2(-bits_of(key))).sum();
        (self.stored.len() + self.looked_up.len()) as f64 + by_chance
    }
}

/// So many pieces, each with about the same sum of `bits`. A stretch that all words share then makes no piece of its own.
fn cut(bits: &[f64], pieces: usize) -> Vec<Range<usize>> {
    let share = bits.iter().sum::<f64>() / pieces as f64;
    let (mut end, mut sum) = (0, 0.0);
    let piece = |number: usize| {
        let start = end;
        while end < bits.len() && (number == pieces || sum + bits[end] / 2.0 <= share * number as f64) {
            sum += bits[end];
            end += 1;
        }
        start..end
    };
    (1..=pieces).map(piece).collect()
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
    let mut ways = vec![(Vec::new(), radius)];
    let mut next_piece = 0;
    for &piece in chosen {
        let left_out = piece - next_piece;
        next_piece = piece + 1;
        let mut longer = Vec::new();
        for (shifts, spare) in ways {
            let most = if left_out == 0 || metric == Metric::Hamming { 0 } else { spare as isize };
            for change in -most..=most {
                let spare = spare.checked_sub(left_out.max(change.unsigned_abs()));
                longer.extend(spare.map(|spare| ([&shifts[..], &[last(&shifts) + change]].concat(), spare)));
            }
        }
        ways = longer;
    }
    // Under the edit distance, both words must end together.
    ways.retain(|(shifts, spare)| metric != Metric::Edit || last(shifts).unsigned_abs() <= *spare);
    ways.into_iter().map(|(shifts, _)| shifts).collect()
}
