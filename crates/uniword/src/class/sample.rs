//! Uniform members from a seed.
//!
//! The steps from a seed to its words are frozen, and set out in the manual's page on stability.

use std::collections::HashMap;

use malachite_base::num::arithmetic::traits::CeilingLogBase2;
use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::batches;
use super::set::UniversalWords;
use crate::error::{Error, Result};
use crate::job::planner::Demand;
use crate::numbers::Natural;
use crate::{Batch, Letter};

/// What a distinct sample keeps for each word drawn, besides the limbs of two ranks.
const SWAP_BYTES: f64 = 200.0;

/// Draws a fixed number of uniform members, in batches of any size. The words do not depend on
/// the batches, and a longer sample from the same seed starts with the shorter one.
#[derive(Clone, Debug)]
pub struct Sampler {
    class: UniversalWords,
    generator: ChaCha20Rng,
    drawn: u64,
    wanted: u64,
    /// For a distinct sample: the places that a Fisher–Yates shuffle of all ranks has changed.
    swaps: Option<HashMap<Natural, Natural>>,
    /// Ranks that were drawn for a batch that was then refused or cancelled.
    pending: Vec<Natural>,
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
                let limb = |index| generator.next_u64() & if index == limbs { top_mask } else { u64::MAX };
                Natural::from_owned_limbs_asc((1..=limbs).map(limb).collect())
            }
        };
        if candidate < *bound {
            return candidate;
        }
    }
}

impl UniversalWords {
    /// `count` independent uniform members. A seed gives the same words on every platform and in
    /// every release.
    ///
    /// ```
    /// use uniword::{Alphabet, UniversalWords};
    ///
    /// let class = UniversalWords::new(100, 10, Alphabet::dna())?;
    /// assert!(class.sample(5, 42)?.iter().all(|word| class.contains(word)));
    /// # Ok::<(), uniword::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the class is empty and `count` is not 0.
    pub fn sample(&self, count: usize, seed: u64) -> Result<Batch> {
        self.sampler(count as u64, seed, false)?.next_batch(count)
    }

    /// A sample that is drawn as it is asked for, without repeated words if `distinct`.
    ///
    /// # Errors
    /// If the class has too few members.
    pub fn sampler(&self, count: u64, seed: u64, distinct: bool) -> Result<Sampler> {
        if count > 0 {
            self.admit_sample(count, distinct)?;
        }
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let generator = ChaCha20Rng::from_seed(key);
        let swaps = distinct.then(HashMap::new);
        Ok(Sampler { class: self.clone(), generator, drawn: 0, wanted: count, swaps, pending: Vec::new() })
    }

    /// Refuses a sample that the class is too small for, or that would remember too much.
    fn admit_sample(&self, count: u64, distinct: bool) -> Result<()> {
        let too_many = |members| Err(Error::TooManySamples { wanted: count, distinct, count: members });
        let Some(family) = self.family()? else { return too_many(self.count()?) };
        if !distinct {
            return Ok(());
        }
        if !family.is_vast() && self.count()? < count {
            return too_many(self.count()?);
        }
        self.options.afford("a distinct sample", count as f64 * (SWAP_BYTES + 2.0 * family.count_bits() / 8.0))
    }
}

impl Sampler {
    /// The next rank.
    fn draw(&mut self, members: &Natural) -> Natural {
        let place = Natural::from(self.drawn);
        self.drawn += 1;
        let Some(swaps) = &mut self.swaps else { return uniform(&mut self.generator, members) };
        let other = uniform(&mut self.generator, &(members - &place)) + &place;
        let displaced = swaps.remove(&place).unwrap_or_else(|| place.clone());
        if other == place { displaced } else { swaps.insert(other.clone(), displaced).unwrap_or(other) }
    }

    /// The next words, at most `most` of them; none once the sample is complete.
    /// After an error, the next call goes on with the same words.
    pub fn next_batch(&mut self, most: usize) -> Result<Batch> {
        let left = self.wanted - self.drawn + self.pending.len() as u64;
        let size = left.min(most as u64) as usize;
        let class = self.class.clone();
        let Some(family) = class.family()?.filter(|_| size > 0) else { return Ok(Batch::new()) };

        class.afford_check()?;
        // The first batch tells the planner of all the others.
        let later = if self.drawn == 0 { left - size as u64 } else { 0 };
        let engine = family.engine(Demand { later, ..Demand::unranks(size) }, &class.options)?;
        let members = family.count(&class.options)?;
        if self.drawn == 0 && class.options.verify {
            // A sample is only uniform if the count is right.
            class.count()?;
        }
        while self.pending.len() < size {
            let rank = self.draw(members);
            self.pending.push(rank);
        }
        let words = batches::unrank(&*engine, &self.pending[..size], &class.options)?;
        class.verify_words(&words, &self.pending[..size])?;
        self.pending.drain(..size);
        Ok(words)
    }
}

impl Iterator for Sampler {
    type Item = Result<Vec<Letter>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_batch(1).map(|words| (!words.is_empty()).then_some(words.letters)).transpose()
    }
}
