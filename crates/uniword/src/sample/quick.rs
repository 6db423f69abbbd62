//! Quick samples: tries until there are enough members.
//!
//! Words come in groups, each from its own stream of the seed, so threads and batches change nothing. The first group is
//! a trial: if its failed tries take too much work, the next drawer gets its turn, and at last ranks do. A failed try tells
//! nothing of the words that other tries give, so the sample is uniform whichever way it is drawn.

use std::fmt;
use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::any_drawer::AnyDrawer;
use super::drawer::{Drawer, REPORT_LETTERS};
use super::drawers::UNTILTED_TRIES;
use super::queue::WordQueue;
use crate::class::UniversalWords;
use crate::error::{Error, Result};
use crate::job::{Meter, parallel};
use crate::letters::Batch;
use crate::numbers::chance::SeededDice;

/// The letters that a group aims at, and the most words that it has.
const GROUP_LETTERS: usize = 1 << 14;
const GROUP_WORDS: usize = 256;

/// The least that a letter takes.
const LETTER_NS: f64 = 4.0;

/// What a letter and a word take in memory: as drawn, as joined to a batch, and as text.
const LETTER_BYTES: f64 = 5.0;
const WORD_BYTES: f64 = 48.0;

/// A distinct sample gives up once its repeated words outnumber the words that it wants by this many.
const SPARE_REPEATS: u64 = 64;

/// Whether a sample can do without ranks.
pub(super) enum Outcome<T> {
    Drawn(T),
    /// With the number of tries that have failed.
    ByRanks(u64),
}

impl<T> Outcome<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Outcome<U> {
        match self {
            Self::Drawn(sample) => Outcome::Drawn(change(sample)),
            Self::ByRanks(tries) => Outcome::ByRanks(tries),
        }
    }
}

#[derive(Clone)]
pub(super) struct Quick {
    class: UniversalWords,
    drawer: Arc<AnyDrawer>,
    seed: u64,
    group_words: usize,
    /// The plain drawer has the even streams, and the tilted one the odd streams.
    next_stream: u64,
    queue: WordQueue,
}

/// Refuses to hold a number of `words`, if that is above the budget.
pub(super) fn afford_words(class: &UniversalWords, words: u64) -> Result<()> {
    class.options.afford("a quick sample", words as f64 * (LETTER_BYTES * class.lengths().max() as f64 + WORD_BYTES))
}

/// Finds the drawer that suits, and draws the first words of a sample of `count`, which is positive.
pub(super) fn start(class: &UniversalWords, count: u64, seed: u64, distinct: bool) -> Result<Outcome<Quick>> {
    let letters = class.lengths().max() + 1;
    let group_words = (GROUP_LETTERS / letters).clamp(1, GROUP_WORDS).min(count.try_into().unwrap_or(usize::MAX));
    afford_words(class, if distinct { count } else { group_words as u64 })?;

    let mut failed_tries = 0;
    let tilts: &[bool] = if class.can_tilt() { &[false, true] } else { &[false] };
    for &is_tilted in tilts {
        let Some(drawer) = class.drawer(is_tilted)? else { continue };
        if drawer.is_empty() {
            return Err(Error::TooManySamples { wanted: count, distinct, count: 0u32.into() });
        }
        let is_last = is_tilted || !class.can_tilt();
        let patience = if is_last { class.patience(count, &drawer) } else { UNTILTED_TRIES * letters as f64 };

        let next_stream = if is_tilted { 1 } else { 0 };
        let mut quick =
            Quick { class: class.clone(), drawer, seed, group_words, next_stream, queue: WordQueue::new(count) };
        match class.options.run_alone("drawing", |meter| quick.group(0, patience * group_words as f64, meter))? {
            Outcome::ByRanks(tries) => failed_tries += tries,
            Outcome::Drawn(words) => {
                class.options.announce(LETTER_NS * letters as f64 * count as f64);
                quick.next_stream += 2;
                quick.queue.push(class.checked_members(words)?);
                return if distinct { quick.without_repeats(count) } else { Ok(Outcome::Drawn(quick)) };
            }
        }
    }
    Ok(Outcome::ByRanks(failed_tries))
}

impl Quick {
    /// The group that comes after `further` other groups, unless its failed tries take more work than `patience`.
    fn group(&self, further: usize, patience: f64, meter: Meter<'_>) -> Result<Outcome<Batch>> {
        let mut dice = SeededDice::new(self.seed, self.next_stream + 2 * further as u64);
        let (mut words, mut word) = (Batch::new(), Vec::new());
        let mut failed_tries = 0;
        let mut wasted = 0;
        let mut next_report = 0;
        while words.len() < self.group_words {
            let before = dice.throws;
            // Only the first try at a long word can tell how far the work has come.
            let meter_of_try = if failed_tries == 0 { meter } else { meter.without_progress() };
            if self.drawer.try_once(&mut dice, &mut word, meter_of_try)? {
                words.push_or_take(&mut word);
                continue;
            }
            failed_tries += 1;
            wasted += dice.throws - before + 1;
            if wasted as f64 > patience {
                return Ok(Outcome::ByRanks(failed_tries));
            }
            if wasted >= next_report {
                next_report = wasted + REPORT_LETTERS as u64;
                meter.check_cancelled()?;
            }
        }
        Ok(Outcome::Drawn(words))
    }

    /// The next groups, which have at least `words` words together.
    fn draw(&mut self, words: usize) -> Result<Batch> {
        let groups = words.div_ceil(self.group_words);
        let group_letters = self.group_words * (self.class.lengths().max() + 1);
        afford_words(&self.class, (groups * self.group_words) as u64)?;
        let drawn = self.class.options.run("drawing", LETTER_NS * groups as f64 * group_letters as f64, |meter| {
            let meter = meter.part(1.0 / groups as f64);
            let group = |further| {
                // A long word reports its own progress.
                if group_letters > REPORT_LETTERS {
                    meter.check_cancelled()?;
                    return self.group(further, f64::INFINITY, meter);
                }
                meter.add(1.0)?;
                self.group(further, f64::INFINITY, meter.without_progress())
            };
            parallel::map(groups > 1, groups, group).into_iter().collect::<Result<Vec<_>>>()
        })?;

        let mut words = Batch::new();
        for group in drawn {
            let Outcome::Drawn(group) = group else { unreachable!("patience without end never runs out") };
            words.append(group);
        }
        let words = self.class.checked_members(words)?;
        self.next_stream += 2 * groups as u64;
        Ok(words)
    }

    /// Draws the whole sample, and leaves out words that have come before.
    ///
    /// If those are many, the class is hardly larger than the sample, and ranks do better. Which members the words are
    /// makes no difference to that, so a sample that is finished is still uniform.
    fn without_repeats(mut self, count: u64) -> Result<Outcome<Self>> {
        let hasher = DefaultHashBuilder::default();
        let mut places: HashTable<usize> = HashTable::with_capacity(count as usize);
        let mut kept = Batch::new();
        let mut drawn = self.queue.take(self.group_words);
        let mut repeats = 0;
        loop {
            for word in &drawn {
                let hash = hasher.hash_one(word);
                if places.find(hash, |&place| kept.word(place) == word).is_some() {
                    repeats += 1;
                    continue;
                }
                places.insert_unique(hash, kept.len(), |&place| hasher.hash_one(kept.word(place)));
                kept.push(word);
                if kept.len() as u64 == count {
                    self.queue = WordQueue::new(count);
                    self.queue.push(kept);
                    return Ok(Outcome::Drawn(self));
                }
            }
            if repeats > count + SPARE_REPEATS {
                return Ok(Outcome::ByRanks(repeats));
            }
            drawn = self.draw((count as usize - kept.len()).min(GROUP_WORDS * self.group_words))?;
        }
    }

    pub fn next_batch(&mut self, most: usize) -> Result<Batch> {
        let lacking = self.queue.lacking(most);
        if lacking > 0 {
            let words = self.draw(lacking)?;
            self.queue.push(words);
        }
        Ok(self.queue.take(most))
    }
}

impl fmt::Debug for Quick {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Quick").field("class", &self.class).field("seed", &self.seed).finish_non_exhaustive()
    }
}
