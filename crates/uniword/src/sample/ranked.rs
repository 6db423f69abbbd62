//! Samples by uniform ranks.
//!
//! The steps from a seed to its words are frozen, and set out in the manual's page on stability.

use std::collections::HashMap;
use std::ops::Range;

use malachite_base::num::arithmetic::traits::CeilingLogBase2;
use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::sampling::{Route, Sampling};
use crate::class::{UniversalWords, batches};
use crate::error::{Error, Result};
use crate::family::{Members, Order};
use crate::job::planner::Demand;
use crate::job::{Method, Topic};
use crate::letters::Batch;
use crate::numbers::{Natural, One, Zero};

/// What a distinct sample keeps for each word drawn, besides the limbs of two ranks. So does one by length, for each length.
const SWAP_BYTES: f64 = 200.0;

/// A sample is slow if it passes both times: in all, and for each letter. A quick one would take a few nanoseconds.
const SLOW_NS: f64 = 5e9;
const SLOW_LETTER_NS: f64 = 50.0;

/// A sample with no more letters than this is never slow.
const FEW_LETTERS: f64 = 1e3;

#[derive(Clone, Debug)]
pub(super) struct Ranked {
    class: UniversalWords,
    generator: ChaCha20Rng,
    drawn: u64,
    wanted: u64,
    /// For a distinct sample: the places that a Fisher–Yates shuffle of the ranks has changed.
    swaps: Option<HashMap<Natural, Natural>>,
    by_length: Option<ByLengths>,
    /// Ranks that were drawn for a batch that was then refused or cancelled.
    pending: Vec<Natural>,
    /// Whether to point to quick samples if this one is slow.
    advises: bool,
}

#[derive(Clone, Debug)]
struct ByLengths {
    /// The lengths that have members left, in order.
    lengths: Vec<u32>,
    /// For each length that has come up: the places in shortlex order that are left.
    places: HashMap<u32, Range<Natural>>,
}

/// A uniform integer below `bound`: as many bits as `bound − 1` has, again until they are below it.
fn uniform(generator: &mut ChaCha20Rng, bound: &Natural) -> Natural {
    let bits = bound.ceiling_log_base_2();
    let top_mask = u64::MAX >> (bits.wrapping_neg() % 64);
    loop {
        let candidate = match bits.div_ceil(64) {
            0 => Natural::default(),
            1 => Natural::from(generator.next_u64() & top_mask),
            limbs => {
                let mut limbs: Vec<u64> =
                    std::iter::repeat_with(|| generator.next_u64()).take(limbs as usize).collect();
                *limbs.last_mut().expect("there are several") &= top_mask;
                Natural::from_owned_limbs_asc(limbs)
            }
        };
        if candidate < *bound {
            return candidate;
        }
    }
}

impl ByLengths {
    fn new(class: &UniversalWords, members: &dyn Members, count: u64) -> Result<Self> {
        let lengths = class.lengths().min()..members.longest() + 1;
        let kept_ranks = 2.0 * count.min(lengths.len() as u64) as f64 * (SWAP_BYTES + members.count_bits() / 8.0);
        class
            .options
            .afford("a sample by length", (2 * size_of::<u32>()) as f64 * lengths.len() as f64 + kept_ranks)?;
        let mut cursor = members.cursor(&class.options)?;
        let lengths = lengths.filter(|&length| cursor.has_length(length)).map(|length| length as u32).collect();
        Ok(Self { lengths, places: HashMap::new() })
    }

    /// The members that are shorter than `length`.
    fn shorter(&self, length: u32, class: &UniversalWords) -> Result<Natural> {
        let length = length as usize;
        if length > class.lengths().max() { class.count() } else { class.members_before(&vec![0; length]) }
    }

    /// The places that are left of the length at an `index` in the list.
    fn places(&mut self, index: usize, class: &UniversalWords) -> Result<&mut Range<Natural>> {
        let length = self.lengths[index];
        if !self.places.contains_key(&length) {
            self.places.insert(length, self.shorter(length, class)?..self.shorter(length + 1, class)?);
        }
        Ok(self.places.get_mut(&length).expect("they have just been found"))
    }
}

impl Ranked {
    pub fn new(class: &UniversalWords, count: u64, seed: u64, sampling: Sampling) -> Result<Self> {
        let is_by_length = sampling.by_length && class.lengths().min() < class.lengths().max();
        let can_be_quick = !class.family().tilts().is_empty();
        let advises = can_be_quick && sampling.route == Route::Ranks && class.options.method == Method::Auto;
        let is_reordered = is_by_length && class.description().order != Order::Shortlex;
        let class = if is_reordered { class.clone().with_order(Order::Shortlex) } else { class.clone() };

        let mut by_length = None;
        if count > 0 {
            let members = Self::admit(&class, count, sampling.distinct)?;
            if is_by_length {
                by_length = Some(ByLengths::new(&class, members, count)?);
            }
        }
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let generator = ChaCha20Rng::from_seed(key);
        let swaps = sampling.distinct.then(HashMap::new);
        Ok(Self { class, generator, drawn: 0, wanted: count, swaps, by_length, pending: Vec::new(), advises })
    }

    /// A sample among the members of one `length`, by the ranks of a class in shortlex order that has others too.
    pub fn of_length(class: &UniversalWords, length: u32, count: u64, seed: u64, sampling: Sampling) -> Result<Self> {
        let mut by_length = ByLengths { lengths: vec![length], places: HashMap::new() };
        let places = by_length.places(0, class)?;
        let members = &places.end - &places.start;
        if members == 0u32 || (sampling.distinct && members < count) {
            return Err(Error::TooManySamples { wanted: count, distinct: sampling.distinct, count: members });
        }
        Ok(Self { by_length: Some(by_length), ..Self::new(class, count, seed, sampling)? })
    }

    /// Refuses a sample that the class is too small for, or that would remember too much.
    fn admit(class: &UniversalWords, count: u64, distinct: bool) -> Result<&dyn Members> {
        let too_many = |members| Err(Error::TooManySamples { wanted: count, distinct, count: members });
        let Some(members) = class.members()? else { return too_many(class.count()?) };
        if !distinct {
            return Ok(members);
        }
        if !members.is_vast() && class.count()? < count {
            return too_many(class.count()?);
        }
        class.options.afford("a distinct sample", count as f64 * (SWAP_BYTES + 2.0 * members.count_bits() / 8.0))?;
        Ok(members)
    }

    /// A rank among some places. A distinct sample swaps it with the first of them, which is then used up.
    fn draw_among(
        places: &mut Range<Natural>,
        swaps: &mut Option<HashMap<Natural, Natural>>,
        generator: &mut ChaCha20Rng,
    ) -> Natural {
        let other = uniform(generator, &(&places.end - &places.start)) + &places.start;
        let Some(swaps) = swaps else { return other };
        let displaced = swaps.remove(&places.start).unwrap_or_else(|| places.start.clone());
        let rank =
            if other == places.start { displaced } else { swaps.insert(other.clone(), displaced).unwrap_or(other) };
        places.start += Natural::ONE;
        rank
    }

    /// The next rank. `places` are those of the whole class.
    fn draw(&mut self, places: &mut Range<Natural>) -> Result<Natural> {
        let Some(by_length) = &mut self.by_length else {
            return Ok(Self::draw_among(places, &mut self.swaps, &mut self.generator));
        };
        // If finding the places fails, the next call must draw the same length.
        let mut generator = self.generator.clone();
        let index =
            usize::try_from(&uniform(&mut generator, &by_length.lengths.len().into())).expect("it is in the list");
        let places = by_length.places(index, &self.class)?;
        let rank = Self::draw_among(places, &mut self.swaps, &mut generator);
        if places.is_empty() {
            by_length.lengths.remove(index);
        }
        self.generator = generator;
        Ok(rank)
    }

    fn advise(&self, members: &dyn Members, demand: Demand) {
        let letters = self.wanted as f64 * self.class.lengths().max() as f64;
        if !self.advises || letters <= FEW_LETTERS {
            return;
        }
        let options = &self.class.options;
        let ns = members.plan(demand, options).ns;
        if ns > SLOW_NS.max(SLOW_LETTER_NS * letters) {
            options.note(Topic::FasterWay, format_args!(
                "this sample is estimated to take {:.0} s; a quick one ({}) is just as uniform and usually far faster, \
                 but its seeds name other words",
                ns / 1e9,
                options.vocabulary.quick
            ));
        }
    }

    pub fn next_batch(&mut self, most: usize) -> Result<Batch> {
        let left = self.wanted - self.drawn + self.pending.len() as u64;
        let size = left.min(most as u64) as usize;
        if size == 0 {
            return Ok(Batch::new());
        }
        let class = self.class.clone();
        let members = class.members()?.expect("an empty class has been refused");

        class.afford_check()?;
        // The first batch tells the planner of all the others.
        let demand = Demand { later: if self.drawn == 0 { left - size as u64 } else { 0 }, ..Demand::unranks(size) };
        if self.drawn == 0 {
            self.advise(members, demand);
        }
        let engine = members.engine(demand, &class.options)?;
        let count = members.count(&class.options)?;
        if self.drawn == 0 && class.options.verify {
            // A sample is only uniform if the count is right.
            class.count()?;
        }

        let used = if self.swaps.is_some() { self.drawn.into() } else { Natural::ZERO };
        let mut places = used..count.clone();
        while self.pending.len() < size {
            let rank = self.draw(&mut places)?;
            self.pending.push(rank);
            self.drawn += 1;
        }
        let words = batches::unrank(&*engine, &self.pending[..size], &class.options)?;
        class.verify_words(&words, &self.pending[..size])?;
        self.pending.drain(..size);
        Ok(words)
    }
}
