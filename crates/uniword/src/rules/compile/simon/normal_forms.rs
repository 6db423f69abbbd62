//! The normal forms: words with x + y ≤ k + 1 at every place, in which neighbours that may change places rise.
//!
//! The y of a letter depends on what follows it, so each letter leaves a *demand* on the rest of the word. A demand has
//! a bound for each letter, and is met if at least one counter of the rest is within its bound. The counters of an empty rest
//! are all 1, so a word may end unless some demand has all its bounds at 0.

use super::counters::{count_letter, largest_sum};
use crate::automata::{ALWAYS, Dfa, Effort, States, explore};
use crate::error::Result;

/// What a prefix leaves to the rest of a word.
struct Demands {
    counters: Vec<u32>,
    /// The last letter, if a smaller one has the same x and so could change places with it. Otherwise 0.
    last: usize,
    /// The bounds of each demand, end to end. No demand follows from another one.
    bounds: Vec<u32>,
}

/// Whether a rest that meets the `first` demand meets the `second` too.
fn implies(first: &[u32], second: &[u32]) -> bool {
    first.iter().zip(second).all(|(first, second)| first <= second)
}

struct NormalForms {
    sigma: usize,
    largest_sum: u32,
    /// The bits of a counter or a bound in a key.
    width: u32,
    /// Room for the demands after a letter, before the needless ones are dropped.
    candidates: Vec<u32>,
}

/// Follows one word through the states, without building the others.
pub(in crate::rules) struct NormalFormReader {
    forms: NormalForms,
    state: Demands,
    spare: Demands,
}

impl NormalFormReader {
    pub fn new(k: u64, sigma: usize) -> Self {
        let forms = NormalForms::new(k, sigma);
        Self { state: forms.start(), spare: forms.start(), forms }
    }

    /// Reads a letter, and tells whether the word so far is still a normal form.
    pub fn read(&mut self, letter: usize) -> bool {
        let may_come = self.forms.read(&self.state, letter, &mut self.spare);
        std::mem::swap(&mut self.state, &mut self.spare);
        may_come
    }
}

impl NormalForms {
    fn new(k: u64, sigma: usize) -> Self {
        let largest_sum = largest_sum(k);
        Self { sigma, largest_sum, width: largest_sum.ilog2() + 1, candidates: Vec::new() }
    }

    fn start(&self) -> Demands {
        Demands { counters: vec![1; self.sigma], last: 0, bounds: Vec::new() }
    }

    /// Makes `after` the state after a letter, and tells whether that letter may come.
    fn read(&mut self, before: &Demands, letter: usize, after: &mut Demands) -> bool {
        let x = before.counters[letter];
        let most_y = self.largest_sum - x;

        // The counters of the rest from this letter on are at most one more than this letter's own after it.
        before.bounds.clone_into(&mut self.candidates);
        for demand in self.candidates.chunks_mut(self.sigma) {
            demand[letter] = demand.iter().max().expect("there are letters") - 1;
        }

        let own = self.candidates.len();
        self.candidates.resize(own + self.sigma, 0);
        self.candidates[own + letter] = most_y;
        if letter < before.last && before.counters[before.last] == x + 1 && most_y > 0 {
            // The two letters fall and have the same x, so at least one must have a smaller y than that x allows.
            self.candidates.resize(own + 2 * self.sigma, 0);
            self.candidates[own + self.sigma + letter] = most_y - 1;
            self.candidates[own + self.sigma + before.last] = most_y - 1;
        }
        if self.candidates.chunks(self.sigma).any(|demand| demand.iter().all(|&bound| bound == 0)) {
            return false;
        }

        before.counters.clone_into(&mut after.counters);
        count_letter(&mut after.counters, letter, self.largest_sum);
        after.last = if after.counters[..letter].contains(&x) { letter } else { 0 };
        self.keep_needed(after);
        true
    }

    /// Gives `state` those candidates that no other one implies, and that not every rest meets. They are sorted.
    fn keep_needed(&self, state: &mut Demands) {
        // A counter of the rest is 1, or at most one more than the y of the first such letter in it, whose x is known to be
        // at least the lesser of these two.
        let least_later_x = state.counters.iter().min().expect("there are letters") + 1;
        let largest_counter = |x: u32| self.largest_sum + 1 - x.min(least_later_x);
        let is_always_met =
            |demand: &[u32]| demand.iter().zip(&state.counters).any(|(&bound, &x)| bound >= largest_counter(x));

        let mut demands: Vec<&[u32]> =
            self.candidates.chunks(self.sigma).filter(|demand| !is_always_met(demand)).collect();
        // A demand that implies another one comes before it.
        demands.sort_unstable();
        state.bounds.clear();
        for demand in demands {
            if !state.bounds.chunks(self.sigma).any(|earlier| implies(earlier, demand)) {
                state.bounds.extend_from_slice(demand);
            }
        }
    }

    /// A key has the last letter and the number of demands, and then as many counters and bounds in each part as fit.
    fn pack(&self, state: &Demands, key: &mut Vec<u32>) {
        key.clear();
        key.push((state.last + self.sigma * (state.bounds.len() / self.sigma)) as u32);
        let mut shift = u32::BITS;
        for &number in state.counters.iter().chain(&state.bounds) {
            if shift + self.width > u32::BITS {
                key.push(0);
                shift = 0;
            }
            *key.last_mut().expect("a part has been started") |= number << shift;
            shift += self.width;
        }
    }

    fn unpack(&self, key: &[u32], state: &mut Demands) {
        let mask = u32::MAX >> (u32::BITS - self.width);
        let numbers_of =
            |&part: &u32| (0..u32::BITS / self.width).map(move |place| part >> (place * self.width) & mask);
        let mut numbers = key[1..].iter().flat_map(numbers_of);
        state.last = key[0] as usize % self.sigma;
        state.counters.clear();
        state.counters.extend(numbers.by_ref().take(self.sigma));
        state.bounds.clear();
        state.bounds.extend(numbers.take(key[0] as usize - state.last));
    }
}

/// At k = 1 the normal forms are the rising words. A state is the least letter that may follow.
fn rising_words(sigma: usize, effort: &mut Effort<'_>) -> Result<Dfa> {
    Dfa::from_keys(&[0], sigma, effort, |key, states, row, _| {
        for letter in key[0]..sigma as u32 {
            row[letter as usize] = states.find(&[letter + 1]);
        }
        Ok(ALWAYS)
    })
}

/// The normal forms for k, among the words of up to `longest` letters. Each letter is a minterm of its own.
pub(in crate::rules::compile) fn normal_forms(
    k: u64,
    sigma: usize,
    longest: u64,
    effort: &mut Effort<'_>,
) -> Result<Dfa> {
    if k == 1 {
        return rising_words(sigma, effort);
    }
    let mut forms = NormalForms::new(k, sigma);
    let (mut before, mut after) = (forms.start(), forms.start());
    let mut next_key = Vec::new();
    forms.pack(&before, &mut next_key);

    let mut states = States::new();
    let start = states.find(&next_key);
    let found = explore(states, sigma, effort, |key, length, states, row, effort| {
        if length as u64 == longest {
            return Ok(ALWAYS);
        }
        forms.unpack(key, &mut before);
        for (letter, next) in row.iter_mut().enumerate() {
            effort.spend(sigma + before.bounds.len())?;
            if forms.read(&before, letter, &mut after) {
                forms.pack(&after, &mut next_key);
                *next = states.find(&next_key);
                states.account(0, effort)?;
            }
        }
        Ok(ALWAYS)
    })?;

    Dfa::of_explored(start, sigma, found, effort)
}
