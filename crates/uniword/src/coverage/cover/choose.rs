//! Picks the way to cover the orders of a protocol, and checks the answer.

use super::ledger::Ledger;
use super::paths::Router;
use super::permutations::{Permutations, orders_in_row};
use super::rows::RowSearch;
use super::{members, tarui};
use crate::coverage::possible::MAX_ORDER;
use crate::coverage::protocol::Protocol;
use crate::coverage::summary::{Coverage, coverage};
use crate::coverage::walks::Walks;
use crate::error::{Error, Result, check_limit};
use crate::job::{Allowance, Meter, Options, Tuning};
use crate::letters::Batch;
use crate::numbers::chance::SeededDice;
use crate::sizes::{Letter, MAX_LENGTH};

/// The most steps of a search at an effort of 1: in all, and for each order.
const STEPS: f64 = 3.5e9;
const STEPS_PER_ORDER: f64 = 1e6;

/// The share of them that goes into making rows shorter.
const SHORTENING: f64 = 0.2;

/// What is kept for each order, and for each stem of one.
const ORDER_BYTES: f64 = 5.0;
const STEM_BYTES: f64 = 8.0;

/// The largest table of orders that is made only to look for a word shorter than k rounds of the alphabet.
/// It is fixed, because the budget must not change the answer.
const OPTIONAL_TABLE_BYTES: f64 = (1u64 << 28) as f64;

/// What a letter of the answer takes, with its check.
const LETTER_BYTES: f64 = 32.0;

/// At k = 3, the search does not reach Tarui's rows on more letters than this, unless there are earlier tests.
const SEARCHED_LETTERS: usize = 40;

/// With earlier tests: the most letters on which rows are chosen greedily.
const GREEDY_LETTERS: usize = 120;

/// With earlier tests: the most letters on which the search starts from Tarui's rows.
const THINNED_LETTERS: usize = 400;

/// The permutations of up to this many letters are also chosen greedily from their list.
const LISTED_LETTERS: usize = 7;

/// The number of missing orders that are fetched at once.
const BATCH: usize = 1 << 14;

type RowList = Vec<Vec<Letter>>;

struct CoverJob<'a> {
    k: usize,
    sigma: usize,
    protocol: &'a Protocol,
    /// The earlier tests, and their coverage.
    given: &'a Batch,
    earlier: Coverage,
    tuning: Tuning,
    options: &'a Options,
}

/// Few words of a protocol that hold every possible order of `k` letters that the `given` words do not: as few as the
/// search finds, and then as few letters. They are checked by a [`coverage`] of their own.
///
/// Each word holds an order that no other word does, new or given. A given word that breaks the protocol holds none.
///
/// If the protocol forbids repeats and has no lengths, each word has every letter once: a *sequence covering array*.
/// The words are shorter only if the other rules make some order possible in a shorter word alone.
///
/// ```
/// use uniword::coverage::Protocol;
/// use uniword::running::Tuning;
/// use uniword::{Alphabet, Description, Batch, Options, cover, rules};
///
/// let options = Options::new();
/// let rows = Protocol::new(&Description::new(Alphabet::chars("abcd")?).with_rule(rules::no_repeats()), &options)?;
/// assert_eq!(cover(3, &rows, &Batch::new(), Tuning::default(), &options)?.len(), 6);
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If a given word has a foreign letter, the protocol passes the limits on automata, or the orders are too many for the budget.
pub fn cover(k: u64, protocol: &Protocol, given: &Batch, tuning: Tuning, options: &Options) -> Result<Batch> {
    let sigma = protocol.alphabet.size();
    check_limit("the length k of the orders", k.into(), MAX_LENGTH)?;
    if k > protocol.room().1 as u64 {
        return Ok(Batch::new());
    }
    if !protocol.is_plain() {
        afford_orders(k as usize, sigma, options)?;
    }

    for (index, word) in given.iter().enumerate() {
        protocol.alphabet.check(word).map_err(|error| error.in_batch(index))?;
    }
    let given: &Batch = &given.iter().filter(|word| protocol.contains(word)).collect();

    // The empty word lets there be a coverage without earlier tests.
    let earlier: Vec<&[Letter]> = given.iter().chain([&[][..]]).collect();
    let held = coverage(&earlier, k, &protocol.alphabet, options)?.under(protocol)?;
    let protocol = preferring_permutations(protocol, &held)?;
    let job = CoverJob { k: k as usize, sigma, protocol: &protocol, given, earlier: held, tuning, options };
    let rows = job.rows()?;

    let check = job.coverage_with(&rows)?;
    if check.covered()? != check.total() || rows.iter().any(|row| !protocol.contains(row)) {
        return Err(Error::FailedCheck);
    }
    Ok(rows.iter().collect())
}

/// A protocol without repeats or lengths is narrowed to permutations, unless that loses some of the `possible` orders.
fn preferring_permutations(protocol: &Protocol, possible: &Coverage) -> Result<Protocol> {
    if !protocol.forbids_repeats() || protocol.lengths.is_some() {
        return Ok(protocol.clone());
    }
    let mut permutations = protocol.clone();
    permutations.lengths = Some(protocol.alphabet.size().into());
    if protocol.is_plain() || possible.clone().under(&permutations)?.total() == possible.total() {
        return Ok(permutations);
    }
    Ok(protocol.clone())
}

/// The memory of the table of all orders.
fn table_bytes(k: usize, sigma: usize) -> f64 {
    let stems = (sigma as f64).powf(k as f64 - 1.0);
    stems * (ORDER_BYTES * sigma as f64 + STEM_BYTES * sigma.div_ceil(64) as f64)
}

fn afford_orders(k: usize, sigma: usize, options: &Options) -> Result<()> {
    options.afford("the table of orders", table_bytes(k, sigma))?;
    check_limit("the length k of orders under rules", k as u128, MAX_ORDER)
}

impl CoverJob<'_> {
    fn has_earlier(&self) -> bool {
        !self.given.is_empty()
    }

    /// The coverage of the possible orders by the earlier tests and `rows` together.
    fn coverage_with(&self, rows: &[Vec<Letter>]) -> Result<Coverage> {
        // The empty word lets there be a coverage of no tests.
        let all: Vec<&[Letter]> = self.given.iter().chain([&[][..]]).chain(rows.iter().map(Vec::as_slice)).collect();
        let found = coverage(&all, self.k as u64, &self.protocol.alphabet, self.options)?;
        Ok(found.with_orders_of(&self.earlier))
    }

    fn rows(&self) -> Result<RowList> {
        let (k, sigma) = (self.k, self.sigma);
        let is_complete = if k == 0 { self.has_earlier() } else { self.earlier.missing()?.next_batch(1)?.is_empty() };
        if is_complete || self.earlier.total() == 0u32 {
            return Ok(Vec::new());
        }
        if self.protocol.is_plain() {
            let (min, max) = self.protocol.room();
            let rounds = k.saturating_mul(sigma);
            let is_table_small = table_bytes(k, sigma) <= OPTIONAL_TABLE_BYTES && k <= MAX_ORDER;
            let seeks_shorter_word = self.has_earlier() && min < rounds && is_table_small;
            if rounds <= max && !seeks_shorter_word {
                return self.cyclic_word(rounds.max(min));
            }
            if self.protocol.forbids_repeats() && max == sigma && k >= 2 {
                return self.permutations();
            }
        }
        self.walks(&self.protocol.walks(self.options)?)
    }

    /// One word that goes round the alphabet.
    fn cyclic_word(&self, length: usize) -> Result<RowList> {
        check_limit("the length k·σ of the word", length as u128, MAX_LENGTH)?;
        self.options.afford("the word", LETTER_BYTES * length as f64)?;
        Ok(vec![(0..length).map(|place| (place % self.sigma) as Letter).collect()])
    }

    /// Drops each row that holds no missing order alone.
    fn useful(&self, rows: RowList, is_missing: &[bool]) -> Result<RowList> {
        let ledger = Ledger::new(self.sigma, self.k, is_missing.iter().copied());
        self.options.run_alone("dropping useless tests", |meter| ledger.useful(rows, &mut Allowance::unlimited(meter)))
    }

    /// The same for a few rows, without the table of orders.
    fn useful_of_few(&self, mut rows: RowList) -> Result<RowList> {
        for index in (0..rows.len()).rev() {
            let row = rows.remove(index);
            let is_needed = !self.coverage_with(&rows)?.missing()?.next_batch(1)?.is_empty();
            if is_needed {
                rows.insert(index, row);
            }
        }
        Ok(rows)
    }

    /// For each order, as a number in base σ: whether it is possible, and in no earlier test.
    fn is_missing(&self) -> Result<Vec<bool>> {
        afford_orders(self.k, self.sigma, self.options)?;
        let mut is_missing = vec![false; self.sigma.pow(self.k as u32)];
        let mut missing = self.earlier.missing()?;
        while let orders = missing.next_batch(BATCH)?
            && !orders.is_empty()
        {
            let number =
                |order: &[Letter]| order.iter().fold(0, |number, &letter| number * self.sigma + usize::from(letter));
            for order in &orders {
                is_missing[number(order)] = true;
            }
        }
        Ok(is_missing)
    }

    fn usual_steps(&self, is_missing: &[bool]) -> f64 {
        STEPS.min(STEPS_PER_ORDER * is_missing.iter().filter(|&&is_missing| is_missing).count() as f64)
    }

    fn permutations(&self) -> Result<RowList> {
        let (k, sigma) = (self.k, self.sigma);
        let known = match k {
            2 => {
                let forwards = self.protocol.alphabet.all_letters();
                let backwards = forwards.iter().rev().copied().collect();
                vec![forwards, backwards]
            }
            3 => tarui::rows(sigma),
            _ => Vec::new(),
        };
        if !known.is_empty() && !self.has_earlier() && (k == 2 || sigma > SEARCHED_LETTERS) {
            return Ok(known);
        }
        if !known.is_empty() && sigma > THINNED_LETTERS {
            return self.useful_of_few(known);
        }

        let is_missing = self.is_missing()?;
        let search =
            self.options.run_alone("choosing tests", |meter| self.first_permutations(known, &is_missing, meter))?;
        let usual = self.usual_steps(&is_missing);
        let rows = self
            .options
            .run_alone("looking for fewer tests", |meter| search.shrink(&mut self.tuning.steps(usual, meter)))?;
        let walks = self.protocol.walks(self.options)?;
        let greedy = if sigma <= LISTED_LETTERS { self.among_members(&walks, &is_missing)? } else { None };
        let rows = greedy.filter(|greedy| greedy.len() < rows.len()).unwrap_or(rows);
        if self.protocol.room().0 == sigma || orders_in_row(sigma, k) == 1 {
            return self.useful(rows, &is_missing);
        }
        let mut search = self.row_search(&walks, &is_missing);
        let rows = self.options.run_alone("making tests shorter", |meter| {
            search.replace(rows, &mut Allowance::unlimited(meter))?;
            search.shorten(&mut self.tuning.steps(SHORTENING * usual, meter))
        })?;
        self.useful(rows, &is_missing)
    }

    /// What the search starts from: greedy rows, or the `known` ones if there are any and greed does no better.
    fn first_permutations(&self, known: RowList, is_missing: &[bool], meter: Meter<'_>) -> Result<Permutations> {
        let without_rows = || Permutations::new(self.sigma, self.k, is_missing.iter().copied(), self.tuning.seed);
        if known.is_empty() || self.sigma <= GREEDY_LETTERS {
            let mut greedy = without_rows();
            greedy.fill(meter)?;
            if known.is_empty() || greedy.rows.len() < known.len() {
                return Ok(greedy);
            }
        }
        let mut search = without_rows();
        for row in known {
            search.add(row, &mut Allowance::unlimited(meter))?;
        }
        Ok(search)
    }

    /// A greedy choice among all words of the protocol, if they are few.
    fn among_members(&self, walks: &Walks, is_missing: &[bool]) -> Result<Option<RowList>> {
        let Some(words) = members::few(self.protocol, walks, self.options)? else { return Ok(None) };
        let ledger = Ledger::new(self.sigma, self.k, is_missing.iter().copied());
        self.options
            .run_alone("choosing tests", |meter| members::greedy(&words, ledger, &mut Allowance::unlimited(meter)))
            .map(Some)
    }

    fn row_search<'w>(&self, walks: &'w Walks, is_missing: &[bool]) -> RowSearch<'w> {
        let no_repeats = self.protocol.forbids_repeats() && self.protocol.is_plain();
        let router = Router { walks, no_repeats, dice: SeededDice::new(self.tuning.seed, 1) };
        let ledger = Ledger::new(self.sigma, self.k.max(1), is_missing.iter().copied());
        RowSearch { k: self.k, router, ledger, rows: Vec::new() }
    }

    fn walks(&self, walks: &Walks) -> Result<RowList> {
        if self.k == 0 {
            let mut router = self.row_search(walks, &[]).router;
            return self
                .options
                .run_alone("choosing tests", |meter| Ok(vec![router.arches(0, &mut Allowance::unlimited(meter))?]));
        }
        let is_missing = self.is_missing()?;
        let mut search = self.row_search(walks, &is_missing);
        let greedy = self.among_members(walks, &is_missing)?;
        self.options.run_alone("choosing tests", |meter| {
            search.fill(meter)?;
            if let Some(rows) = greedy
                && rows.len() <= search.rows.len()
            {
                search.replace(rows, &mut Allowance::unlimited(meter))?;
            }
            Ok(())
        })?;

        let usual = self.usual_steps(&is_missing);
        let shrinking = (1.0 - SHORTENING) * usual;
        self.options
            .run_alone("looking for fewer tests", |meter| search.shrink(&mut self.tuning.steps(shrinking, meter)))?;
        let rows = self.options.run_alone("making tests shorter", |meter| {
            search.shorten(&mut self.tuning.steps(SHORTENING * usual, meter))
        })?;
        self.useful(rows, &is_missing)
    }
}
