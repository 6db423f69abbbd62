//! A set of a given size, spread over its class: candidates come in random order, and a screen takes those that fit.
//!
//! Chance alone often leaves a small set without some letter in some place. So its first words are picked from a pool of
//! candidates, each time the one whose letters are rarest so far in their places.

use hashbrown::HashMap;

use super::keys::Keys;
use super::screen::Screen;
use super::spacing::Spacing;
use crate::error::Result;
use crate::job::{Allowance, Options};
use crate::letters::Batch;
use crate::sizes::Letter;

/// The number of words that are picked for their letters.
const PICKED_WORDS: usize = 64;

/// The most words of the pool, and the letters that it aims at.
const POOL_WORDS: usize = 1 << 10;
const POOL_LETTERS: usize = 1 << 14;

pub(super) fn pool_size(length: usize) -> usize {
    (POOL_LETTERS / (length + 1)).clamp(2, POOL_WORDS)
}

pub(super) struct Spread {
    screen: Screen,
    wanted: usize,
    pub words: Batch,
    /// The candidates since the last one that was taken.
    pub misses: usize,
}

/// A number for each pair of a place and a letter.
type PlacedLetters = HashMap<(usize, Letter), usize>;

/// Numbers each letter in each place of the pool's words, and gives the words in those numbers.
fn numbered(pool: &[&[Letter]]) -> (Vec<Vec<usize>>, PlacedLetters) {
    let mut numbers = HashMap::new();
    let mut spelled = Vec::new();
    for word in pool {
        let mut in_numbers = Vec::new();
        for (place, &letter) in word.iter().enumerate() {
            let unused = numbers.len();
            in_numbers.push(*numbers.entry((place, letter)).or_insert(unused));
        }
        spelled.push(in_numbers);
    }
    (spelled, numbers)
}

/// For each place, −log₂ of the chance that two words of the pool agree there.
fn bits_by_place(pool: &[&[Letter]], length: usize) -> Vec<f64> {
    let bits_at = |place: usize| {
        let agreeing = pool.windows(2).filter(|pair| pair[0][place] == pair[1][place]).count();
        libm::log2((pool.len() + 1) as f64 / (agreeing + 1) as f64)
    };
    (0..length).map(bits_at).collect()
}

impl Spread {
    /// Starts with the first candidates, of which there is at least one.
    pub fn new(
        spacing: Spacing,
        given: &Batch,
        wanted: usize,
        pool: &[&[Letter]],
        options: &Options,
        steps: &mut Allowance<'_>,
    ) -> Result<Self> {
        let length = pool[0].len();
        let bits = bits_by_place(pool, length);
        let words = wanted as f64 + given.len() as f64;
        let keys = Keys::best(spacing.metric, spacing.radius(length), &bits, words);
        let screen = Screen::new(spacing, length, keys, given, wanted, options)?;
        let mut spread = Self { screen, wanted, words: Batch::new(), misses: 0 };
        spread.pick(pool, given, steps)?;
        Ok(spread)
    }

    fn pick(&mut self, pool: &[&[Letter]], given: &Batch, steps: &mut Allowance<'_>) -> Result<()> {
        let (spelled, numbers) = numbered(pool);
        let mut uses = vec![0usize; numbers.len()];
        let given_letters = given.iter().flat_map(|word| word.iter().copied().enumerate());
        for &number in given_letters.filter_map(|letter| numbers.get(&letter)) {
            uses[number] += 1;
        }

        let mut waiting: Vec<usize> = (0..pool.len()).collect();
        while self.words.len() < PICKED_WORDS.min(self.wanted) && !waiting.is_empty() {
            let commonness = |candidate: usize| spelled[candidate].iter().map(|&number| uses[number]).sum::<usize>();
            let rarest = (0..waiting.len()).min_by_key(|&place| commonness(waiting[place])).unwrap_or(0);
            let candidate = waiting.remove(rarest);
            if self.offer(pool[candidate], steps)? {
                for &number in &spelled[candidate] {
                    uses[number] += 1;
                }
            }
        }
        self.offer_all(waiting.into_iter().map(|candidate| pool[candidate]), steps)
    }

    fn offer(&mut self, word: &[Letter], steps: &mut Allowance<'_>) -> Result<bool> {
        let is_taken = self.screen.offer(word, steps)?;
        self.misses = if is_taken { 0 } else { self.misses + 1 };
        if is_taken {
            self.words.push(word);
        }
        Ok(is_taken)
    }

    /// Goes through further candidates, until the set is complete.
    pub fn offer_all<'w>(
        &mut self,
        candidates: impl Iterator<Item = &'w [Letter]>,
        steps: &mut Allowance<'_>,
    ) -> Result<()> {
        for word in candidates {
            if self.lacking() == 0 {
                break;
            }
            self.offer(word, steps)?;
        }
        Ok(())
    }

    pub fn lacking(&self) -> usize {
        self.wanted - self.words.len()
    }
}
