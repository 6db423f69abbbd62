//! The orders that no word covers, one after another.

use super::search::{Below, Search};
use crate::error::Result;
use crate::job::{Meter, Options};
use crate::letters::{Batch, OneByOne};
use crate::sizes::Letter;

/// The orders that no word covers, in dictionary order. They are found as they are asked for.
#[derive(Clone, Debug)]
pub struct Missing {
    /// `None` once all are given.
    search: Option<Search>,
    /// For each prefix on the way, the letters after it with which it is covered.
    covered: Vec<Vec<Letter>>,
    /// The letter to go on from after the prefix, or `None` if that has yet to be looked at.
    next: Option<usize>,
    /// What was found for a batch that was then cancelled.
    pending: Batch,
    one_by_one: OneByOne,
    options: Options,
}

impl Missing {
    pub(super) fn new(search: Option<Search>, options: Options) -> Self {
        Self {
            search,
            covered: Vec::new(),
            next: None,
            pending: Batch::new(),
            one_by_one: OneByOne::default(),
            options,
        }
    }

    pub(super) fn just_the_empty_order(options: Options) -> Self {
        let mut missing = Self::new(None, options);
        missing.pending.push(&[]);
        missing
    }

    /// The same place, under other options.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Takes one step in the tree of all orders.
    fn step(&mut self, meter: Meter<'_>) -> Result<()> {
        let Some(search) = &mut self.search else { return Ok(()) };
        let Some(from) = self.next else {
            let last = search.prefix.last().zip(self.covered.last());
            let is_covered = last.is_none_or(|(letter, covered)| covered.binary_search(letter).is_ok());
            let below = if search.prefix.len() == search.k {
                if !is_covered {
                    self.pending.push(&search.prefix);
                }
                Below::Everything
            } else if is_covered {
                search.look(meter)?
            } else {
                Below::Letters(Vec::new())
            };
            let (covered, from) = match below {
                Below::Everything => (Vec::new(), search.sigma()),
                Below::Letters(letters) => (letters, 0),
            };
            self.covered.push(covered);
            self.next = Some(from);
            return Ok(());
        };
        if let Some(letter) = (from..search.sigma()).map(|letter| letter as Letter).find(|&l| search.may_follow(l)) {
            search.push(letter);
            self.next = None;
            return Ok(());
        }
        self.covered.pop();
        match search.pop() {
            Some(letter) => self.next = Some(usize::from(letter) + 1),
            None => self.search = None,
        }
        Ok(())
    }

    /// The next orders, at most `most` of them; none once all are given. After an error, the next call goes on
    /// with the same orders.
    pub fn next_batch(&mut self, most: usize) -> Result<Batch> {
        self.options.clone().run_alone("finding missing orders", |meter| {
            while self.pending.len() < most && self.search.is_some() {
                self.step(meter)?;
            }
            Ok(())
        })?;
        let found = std::mem::take(&mut self.pending);
        if found.len() <= most {
            return Ok(found);
        }
        self.pending = found.iter().skip(most).collect();
        Ok(found.iter().take(most).collect())
    }
}

/// After an error, `next` tries once more, and gives `None` if that fails too.
impl Iterator for Missing {
    type Item = Result<Vec<Letter>>;

    fn next(&mut self) -> Option<Self::Item> {
        let batch = self.next_batch(1);
        self.one_by_one.item(batch)
    }
}
