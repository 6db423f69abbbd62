//! Picks the way to find barcodes, and checks the answer.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::linear::LinearCode;
use super::packing::Packing;
use super::pairs::{are_close, close_pairs};
use super::spacing::{Metric, Spacing};
use super::spread::{Spread, pool_size};
use super::trie::Trie;
use crate::class::UniversalWords;
use crate::error::{Error, Result};
use crate::job::planner::Demand;
use crate::job::planner::Engines;
use crate::job::{Allowance, Meter, Options, Progress, Tuning};
use crate::letters::Batch;
use crate::numbers::chance::{Dice, SeededDice};
use crate::sample::Sampling;
use crate::sizes::Letter;

/// The most members of a class that can be searched whole.
const MOST_MEMBERS: u64 = 1 << 26;

/// A class of longer words is counted only if that is sure to be quick. Otherwise it passes for too large.
const COUNTED_LENGTH: usize = 256;
const QUICK_COUNT_NS: f64 = 3e8;

const DRAWING: &str = "drawing barcodes";

/// The most steps of a search at an effort of 1: in all, and for each member.
const STEPS: f64 = 1.2e9;
const STEPS_PER_MEMBER: f64 = 5e4;

/// What taking a word takes for each member that is close to it, under the Hamming distance.
const STEPS_PER_CLOSE_WORD: f64 = 10.0;

/// What a word of a linear code takes, as a number and as letters.
const LINEAR_WORD_BYTES: f64 = 100.0;

/// Drawing has stalled after this many candidates in a row that do not fit.
const STALLED_AFTER: usize = 1 << 10;

/// Candidates are drawn in batches of at most about this many letters.
const BATCH_LETTERS: usize = 1 << 20;

struct BarcodeJob<'a> {
    class: &'a UniversalWords,
    length: usize,
    spacing: Spacing,
    given: &'a Batch,
    tuning: Tuning,
    options: &'a Options,
}

/// Members of a class of one length that keep their distance from one another, and from the `given` words.
///
/// Without a `count` they are as many as the search finds, in dictionary order. With one, they are just `count`, and
/// spread over the class. Either way they are checked by a method other than the one that found them.
///
/// ```
/// use uniword::barcodes::{Metric, Spacing};
/// use uniword::running::Tuning;
/// use uniword::{Alphabet, Batch, UniversalWords, barcodes, rules};
///
/// let class = UniversalWords::new(10, 0, Alphabet::dna())?.with_rule(rules::max_run(2))?;
/// let plate = barcodes(&class, Spacing::new(3, Metric::Edit)?, Some(96), &Batch::new(), Tuning::default())?;
/// assert_eq!(plate.len(), 96);
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the class has several lengths; [`Error::TooFewBarcodes`] if fewer than `count` are found; [`Error::TooLargeToSearch`]
/// without a count; [`Error::InBatch`] for a given word with a foreign letter.
pub fn barcodes(
    class: &UniversalWords,
    spacing: Spacing,
    count: Option<u64>,
    given: &Batch,
    tuning: Tuning,
) -> Result<Batch> {
    let lengths = class.lengths();
    if lengths.min() < lengths.max() {
        return Err(Error::SeveralLengths { lengths });
    }
    for (index, word) in given.iter().enumerate() {
        class.alphabet().check(word).map_err(|error| error.in_batch(index))?;
    }

    let job = BarcodeJob { class, length: lengths.max(), spacing, given, tuning, options: &class.options };
    let words = match count {
        Some(0) => Batch::new(),
        Some(count) => job.just(count)?,
        None => job.as_many_as_possible()?,
    };
    if !words.iter().all(|word| class.contains(word)) {
        return Err(Error::FailedCheck);
    }
    Ok(words)
}

impl BarcodeJob<'_> {
    fn as_many_as_possible(&self) -> Result<Batch> {
        let members = self.few_members()?.ok_or(Error::TooLargeToSearch { limit: MOST_MEMBERS })?;
        let words = self.pack(members, usize::MAX)?;
        self.checked_selection(&words, words.len())?;
        Ok(words)
    }

    fn just(&self, count: u64) -> Result<Batch> {
        let too_few = |found: usize| Error::TooFewBarcodes { wanted: count, found: found as u64 };
        if !self.class.has_members()? {
            return Err(too_few(0));
        }
        // No two words agree in all but r places, so there are at most σ^(n − r).
        let free_places = (self.length - self.spacing.radius(self.length)).min(u64::BITS as usize);
        let wanted = count.min((self.class.alphabet().size() as u64).saturating_pow(free_places as u32));
        let wanted = usize::try_from(wanted).unwrap_or(usize::MAX);

        let (drawn, members) = self.draw(wanted)?;
        let packed = match members {
            Some(members) => self.pack(members, wanted)?,
            None => Batch::new(),
        };
        let found = drawn.len().max(packed.len());
        if (found as u64) < count {
            return Err(too_few(found));
        }
        if drawn.len() == wanted { self.checked(drawn) } else { self.checked_selection(&packed, wanted) }
    }

    /// The number of members, if they can be searched whole.
    fn few_members(&self) -> Result<Option<u64>> {
        let forecast = || self.class.family().forecast(Demand::unranks(1), Engines::Any, QUICK_COUNT_NS, self.options);
        if self.length > COUNTED_LENGTH && forecast()?.ns > QUICK_COUNT_NS {
            return Ok(None);
        }
        match self.class.count() {
            Err(Error::RuleTooLarge { .. }) => Ok(None),
            count => Ok(u64::try_from(&count?).ok().filter(|&members| members <= MOST_MEMBERS)),
        }
    }

    /// Draws words until there are enough, or that stalls. Then it gives the number of members too, if these are few.
    fn draw(&self, wanted: usize) -> Result<(Batch, Option<u64>)> {
        let found = Arc::new(AtomicUsize::new(0));
        let shown = Arc::clone(&found);
        let progress = move || Progress { stage: DRAWING, fraction: shown.load(Relaxed) as f64 / wanted as f64 };
        let class = self.class.clone().with_options(self.options.within_stage(progress));
        let candidates = (pool_size(self.length) as u64).saturating_add(wanted.min(MOST_MEMBERS as usize) as u64);
        let sampling = Sampling::new().quick(true).expecting(candidates);
        let mut sampler = class.sampler(u64::MAX, self.tuning.seed, sampling)?;
        let pool = sampler.next_batch(pool_size(self.length))?;
        let batch_words = (BATCH_LETTERS / (self.length + 1)).max(1);

        self.options.run_alone(DRAWING, |meter| {
            let mut steps = Allowance::unlimited(meter);
            let pool: Vec<&[Letter]> = pool.iter().collect();
            let mut spread = Spread::new(self.spacing, self.given, wanted, &pool, self.options, &mut steps)?;
            while spread.lacking() > 0 && spread.misses < STALLED_AFTER {
                let candidates = sampler.next_batch(spread.lacking().max(pool.len()).min(batch_words))?;
                spread.offer_all(candidates.iter(), &mut steps)?;
                let before = found.swap(spread.words.len(), Relaxed);
                meter.add((spread.words.len() - before) as f64 / wanted as f64)?;
            }

            let members = if spread.lacking() > 0 { self.few_members()? } else { None };
            let mut steps = self.tuning.steps(STEPS, meter.without_progress());
            while spread.lacking() > 0 && members.is_none() && steps.are_left() {
                spread.offer_all(sampler.next_batch(pool.len())?.iter(), &mut steps)?;
            }
            Ok((spread.words, members))
        })
    }

    /// The words that [`pack`](Self::pack) starts with, if they are a linear code and it would have no steps left to add to them.
    fn linear_code(&self, members: u64, enough: usize) -> Result<Option<Batch>> {
        let sigma = self.class.alphabet().size();
        let has_all_words = (sigma as u64).checked_pow(self.length as u32) == Some(members);
        let is_linear =
            self.spacing.metric == Metric::Hamming && sigma > 1 && sigma.is_power_of_two() && self.given.is_empty();
        if !has_all_words || !is_linear {
            return Ok(None);
        }
        let radius = self.spacing.radius(self.length);
        let most_words = members as f64 / libm::pow(sigma as f64, radius as f64);
        self.options.afford("the list of all members", members as f64 + LINEAR_WORD_BYTES * most_words)?;
        let make = |meter: Meter<'_>| LinearCode::new(self.length, sigma.ilog2() as usize, radius, meter);
        let LinearCode { words, close_words } = self.options.run_alone("choosing barcodes", make)?;
        let filling_steps = STEPS_PER_CLOSE_WORD * words.len() as f64 * close_words as f64;
        Ok((words.len() >= enough || self.tuning.skips_search() || filling_steps >= STEPS).then_some(words))
    }

    /// Searches all members, and stops early once it has `enough` words.
    fn pack(&self, members: u64, enough: usize) -> Result<Batch> {
        if let Some(words) = self.linear_code(members, enough)? {
            return Ok(words);
        }
        let trie_bytes = Trie::bytes(members as f64, self.length, self.class.alphabet().size());
        self.options.afford("the list of all members", trie_bytes + Packing::MEMBER_BYTES * members as f64)?;
        let mut all = self.class.iter()?;
        let trie = self.options.run_alone("listing", |meter| {
            let mut trie = Trie::new(self.length);
            while let Some(word) = all.next_word() {
                meter.tick(trie.len(), members as usize)?;
                trie.push(word);
            }
            Ok(trie)
        })?;

        let mut packing = Packing::new(&trie, self.spacing);
        let spent = self.options.run_alone("choosing barcodes", |meter| packing.fill(self.given, meter))?;
        let usual = (STEPS - spent as f64).min(STEPS_PER_MEMBER * members as f64);
        self.options.run_alone("looking for more barcodes", |meter| {
            packing.swap(enough, self.tuning.seed, &mut self.tuning.steps(usual, meter))
        })?;
        Ok(packing.words())
    }

    /// Checks words from a screen by a trie.
    fn checked(&self, words: Batch) -> Result<Batch> {
        let are_apart = close_pairs(&words, self.spacing, self.options)?.is_empty()
            && !are_close(self.given, &words, self.spacing, self.options)?;
        if are_apart { Ok(words) } else { Err(Error::FailedCheck) }
    }

    /// `wanted` of the words from a trie, in random order. A screen checks them.
    fn checked_selection(&self, words: &Batch, wanted: usize) -> Result<Batch> {
        if wanted == 0 {
            return Ok(Batch::new());
        }
        let mut dice = SeededDice::new(self.tuning.seed, 1);
        let mut shuffled: Vec<&[Letter]> = words.iter().collect();
        for place in 1..shuffled.len() {
            shuffled.swap(place, dice.below(place as u64 + 1) as usize);
        }
        let (pool, rest) = shuffled.split_at(pool_size(self.length).min(shuffled.len()));

        self.options.run_alone("checking distances", |meter| {
            let mut steps = Allowance::unlimited(meter);
            let mut spread = Spread::new(self.spacing, self.given, wanted, pool, self.options, &mut steps)?;
            spread.offer_all(rest.iter().copied(), &mut steps)?;
            if spread.lacking() == 0 { Ok(spread.words) } else { Err(Error::FailedCheck) }
        })
    }
}
