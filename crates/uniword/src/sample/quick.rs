//! Quick samples: tries until there are enough members.
//!
//! Words come in groups, each from its own stream of the seed, so threads and batches change nothing. The first group is
//! a trial: if its failed tries take too much work, the next drawer gets its turn, and at last ranks do. A failed try tells
//! nothing of the words that other tries give, so the sample is uniform whichever way it is drawn.

use std::fmt;
use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::attempts::Attempt;
use super::queue::WordQueue;
use super::sampling::Sampling;
use crate::class::UniversalWords;
use crate::error::{Error, Result};
use crate::family::{Drawer, REPORT_LETTERS, TimeBudget};
use crate::job::{Meter, Topic, parallel};
use crate::letters::Batch;
use crate::numbers::chance::SeededDice;

/// The letters that a group aims at, and the most words that it has.
const GROUP_LETTERS: usize = 1 << 14;
const GROUP_WORDS: usize = 256;

/// What starting a try takes.
const TRY_NS: u64 = 50;

/// If a word takes more tries than this without a tilt, the search for a tilt is worth its time.
const UNTILTED_TRIES: u64 = 6;

/// The same for a drawer that tests the rule last. Its alternative has the open arch in its states, and is slow to make.
const RULE_LAST_TRIES: u64 = 24;

/// The search is worth it sooner if the tries take longer than making this many drawers, as the search does.
const SEARCHED_DRAWERS: u64 = 100;

/// Where ranks are out of reach, a word of n letters may take this many times √n tries, which is enough to hit one count exactly.
const TRIES_PER_ROOT: u64 = 16;

/// The time of those tries is held between these bounds.
const GIVE_UP_NS: (u64, u64) = (10_000_000_000, 120_000_000_000);

/// Once the failed tries of one word have taken this long, the user is told.
const TOLD_AFTER_NS: u64 = 2_000_000_000;

const FRUITLESS: &str = "members are too rare to be drawn at random, and their ranks are slow or out of reach, \
                         so this may take very long; fewer rules or a more usual index would help";

/// What a letter and a word take in memory: as drawn, as joined to a batch, and as text.
const LETTER_BYTES: f64 = 5.0;
const WORD_BYTES: f64 = 48.0;

/// A distinct sample gives up once its repeated words outnumber the words that it wants by this many.
const SPARE_REPEATS: u64 = 64;

/// Whether a sample can do without ranks.
pub(super) enum Outcome<T> {
    Drawn(T),
    /// Ranks must draw the sample. This many tries have failed.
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
    drawer: Arc<dyn Drawer>,
    seed: u64,
    group_words: usize,
    next_stream: u64,
    queue: WordQueue,
}

/// Refuses to hold a number of `words`, if that is above the budget.
pub(super) fn afford_words(class: &UniversalWords, words: u64) -> Result<()> {
    class.options.afford("a quick sample", words as f64 * (LETTER_BYTES * class.lengths().max() as f64 + WORD_BYTES))
}

/// What the failed tries of the first group may take.
struct Trial<'a> {
    budget: &'a mut TimeBudget,
    /// The groups of the whole sample, each of which will take as long.
    groups: u64,
    /// The time that is left for this drawer, whatever ranks would take.
    left_ns: u64,
}

impl Trial<'_> {
    /// Counts a failed try, and tells whether there may be another.
    fn waste(&mut self, ns: u64) -> Result<bool> {
        self.left_ns = self.left_ns.saturating_sub(ns);
        Ok(self.budget.spend(ns.saturating_mul(self.groups))? && self.left_ns > 0)
    }
}

/// Finds the drawer that suits, and draws the first words of a sample of `count`, which is positive.
pub(super) fn start(
    class: &UniversalWords,
    count: u64,
    seed: u64,
    sampling: Sampling,
    budget: &mut TimeBudget,
) -> Result<Outcome<Quick>> {
    let distinct = sampling.distinct;
    let letters = class.lengths().max() + 1;
    let group_words = (GROUP_LETTERS / letters).clamp(1, GROUP_WORDS).min(count.try_into().unwrap_or(usize::MAX));
    afford_words(class, if distinct { count } else { group_words as u64 })?;
    let expected = sampling.expected.unwrap_or(count);

    let mut failed_tries = 0;
    let attempts = Attempt::all_for(class);
    for &attempt in &attempts {
        let before_ns = budget.spent_ns();
        let Some(drawer) = attempt.drawer(class, budget)? else { continue };
        if drawer.is_empty() {
            return Err(Error::TooManySamples { wanted: count, distinct, count: 0u32.into() });
        }
        let word_ns = TRY_NS + drawer.pace().letter_ns * letters as u64;
        let all_tries_ns = word_ns.saturating_mul(TRIES_PER_ROOT * letters.isqrt() as u64);
        let is_last = attempts.last() == Some(&attempt);
        let left_ns = if is_last {
            all_tries_ns.clamp(GIVE_UP_NS.0, GIVE_UP_NS.1)
        } else if attempt == Attempt::RuleLast {
            RULE_LAST_TRIES * word_ns
        } else {
            (UNTILTED_TRIES * word_ns).min(SEARCHED_DRAWERS * (budget.spent_ns() - before_ns))
        };

        let before_trial = budget.clone();
        if !budget.spend(word_ns.saturating_mul(expected))? {
            break;
        }
        let groups = expected.div_ceil(group_words as u64);
        let allowed_ns = left_ns.saturating_mul(group_words as u64);
        let mut trial = Trial { budget, groups, left_ns: allowed_ns };
        let next_stream = attempt.first_stream();
        let mut quick =
            Quick { class: class.clone(), drawer, seed, group_words, next_stream, queue: WordQueue::new(count) };
        let outcome = class.options.run_alone("drawing", |meter| quick.group(0, Some(&mut trial), meter))?;
        let wasted_ns = allowed_ns - trial.left_ns;
        match outcome {
            Outcome::ByRanks(tries) => {
                failed_tries += tries;
                if !is_last {
                    // The next drawer will draw the groups, so the work of this one counts only once.
                    *budget = before_trial;
                    budget.spend(wasted_ns)?;
                }
            }
            Outcome::Drawn(words) => {
                class.options.announce(word_ns as f64 * count as f64);
                quick.next_stream += 2;
                quick.queue.push(class.checked_members(words)?);
                return if distinct { quick.without_repeats(count) } else { Ok(Outcome::Drawn(quick)) };
            }
        }
    }
    Ok(Outcome::ByRanks(failed_tries))
}

impl Quick {
    /// The group that comes after `further` other groups, unless it is a `trial` that fails.
    fn group(&self, further: usize, mut trial: Option<&mut Trial<'_>>, meter: Meter<'_>) -> Result<Outcome<Batch>> {
        let mut dice = SeededDice::new(self.seed, self.next_stream + 2 * further as u64);
        let (mut words, mut word) = (Batch::new(), Vec::new());
        let throw_ns = self.drawer.pace().throw_ns;
        let mut failed_tries = 0;
        let mut fruitless_ns = 0;
        let mut next_report = 0;
        while words.len() < self.group_words {
            let before = dice.throws;
            // Only the first try at a long word can tell how far the work has come.
            let meter_of_try = if failed_tries == 0 { meter } else { meter.without_progress() };
            if self.drawer.draw(&mut dice, &mut word, meter_of_try)? {
                words.push_or_take(&mut word);
                fruitless_ns = 0;
                continue;
            }
            failed_tries += 1;
            let try_ns = TRY_NS + throw_ns * (dice.throws - before);
            if let Some(trial) = &mut trial {
                if !trial.waste(try_ns)? {
                    return Ok(Outcome::ByRanks(failed_tries));
                }
                if fruitless_ns < TOLD_AFTER_NS && fruitless_ns + try_ns >= TOLD_AFTER_NS {
                    self.class.options.note(Topic::Time, FRUITLESS);
                }
            }
            fruitless_ns += try_ns;
            if dice.throws + failed_tries >= next_report {
                next_report = dice.throws + failed_tries + REPORT_LETTERS as u64;
                meter.check_cancelled()?;
            }
        }
        Ok(Outcome::Drawn(words))
    }

    /// The next groups, which have at least `words` words together.
    fn draw(&mut self, words: usize) -> Result<Batch> {
        let groups = words.div_ceil(self.group_words);
        let group_letters = self.group_words * (self.class.lengths().max() + 1);
        afford_words(&self.class, (groups as u64).saturating_mul(self.group_words as u64))?;
        let expected_ns = self.drawer.pace().letter_ns as f64 * groups as f64 * group_letters as f64;
        let drawn = self.class.options.run("drawing", expected_ns, |meter| {
            let meter = meter.part(1.0 / groups as f64);
            let group = |further| {
                // A long word reports its own progress.
                if group_letters > REPORT_LETTERS {
                    meter.check_cancelled()?;
                    return self.group(further, None, meter);
                }
                meter.add(1.0)?;
                self.group(further, None, meter.without_progress())
            };
            parallel::map(groups > 1, groups, group).into_iter().collect::<Result<Vec<_>>>()
        })?;

        let mut words = Batch::new();
        for group in drawn {
            let Outcome::Drawn(group) = group else { unreachable!("only a trial can fail") };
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
