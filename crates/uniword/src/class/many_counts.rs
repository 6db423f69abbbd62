//! Tables of counts and distributions of the index, with or without a rule, and their double check.

use std::ops::RangeInclusive;

use super::set::UniversalWords;
use crate::error::Result;
use crate::family::{Distribution, IndexBound};
use crate::job::Options;
use crate::letters::Alphabet;
use crate::numbers::{Natural, Zero, cost, log2};
use crate::regular;
use crate::rules::{Description, LeastIndex, Rule};
use crate::sizes::Lengths;
use crate::universal::count;

/// What all cells of a table have in common.
struct CountTable<'a> {
    rule: Option<&'a Rule>,
    lengths: Lengths,
    exact: bool,
    alphabet: &'a Alphabet,
    options: &'a Options,
}

impl CountTable<'_> {
    /// Checks each column, if the options ask for that. `column` gives the counts at a place among the `ks`.
    fn verify<'n>(&self, ks: RangeInclusive<u64>, column: impl Fn(usize) -> Vec<&'n Natural>) -> Result<()> {
        if !self.options.verify {
            return Ok(());
        }
        let mut class = UniversalWords::new(self.lengths, 0, self.alphabet.clone())?.with_options(self.options.clone());
        if let Some(rule) = self.rule {
            class = class.with_rule(rule.clone())?;
        }
        class.announce_check(ks.end().saturating_sub(*ks.start()) as usize);
        for (place, k) in ks.enumerate() {
            class.clone().with_index(IndexBound { k, exact: self.exact }).verify_by_length(&column(place))?;
        }
        Ok(())
    }

    /// For a rule of which one part only asks for a `least` index.
    fn counts_from_index(&self, least: &LeastIndex, ks: RangeInclusive<u64>) -> Result<Vec<Vec<Natural>>> {
        let (first, last) = (least.k.max(*ks.start()), least.k.max(*ks.end()));
        let rows = CountTable { rule: least.others.as_ref(), ..*self }.counts(first..=last)?;
        let cell = |row: &[Natural], k: u64| {
            if self.exact && k < first { Natural::ZERO } else { row[k.saturating_sub(first) as usize].clone() }
        };
        let columns = ks.end().saturating_sub(*ks.start()) as f64 + 1.0;
        let copies_bytes: f64 = rows.iter().map(|row| columns * cost::bytes(log2(&row[0]))).sum();
        self.options.afford("the table of counts", copies_bytes)?;
        Ok(rows.iter().map(|row| ks.clone().map(|k| cell(row, k)).collect()).collect())
    }

    fn counts(&self, ks: RangeInclusive<u64>) -> Result<Vec<Vec<Natural>>> {
        let Self { rule, lengths, exact, alphabet, options } = *self;
        if let Some(rule) = rule
            && let Some(least) = LeastIndex::of(rule, alphabet)?
        {
            return self.counts_from_index(&least, ks);
        }
        let rows = match rule {
            Some(rule) => regular::count_table(rule, lengths, ks.clone(), exact, alphabet, options)?,
            None => count::count_table(lengths, ks.clone(), exact, alphabet, options)?,
        };
        self.verify(ks, |place| rows.iter().map(|row| &row[place]).collect())?;
        Ok(rows)
    }
}

/// The number of members for each length and each of the `ks`, which take the place of the description's own k: a row for
/// each length, with a cell for each k. Without a rule, each cell after the first row costs O(σ) operations.
///
/// ```
/// use uniword::counting::count_table;
/// use uniword::{Alphabet, Description, Options};
///
/// let words = Description::new(Alphabet::numbers(2)?).with_lengths(3..=5);
/// assert_eq!(count_table(&words, 1..=2, &Options::new())?, [[6, 0], [14, 4], [30, 16]]);
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// As [`UniversalWords::of`], and if the job is over budget or cancelled.
pub fn count_table(words: &Description, ks: RangeInclusive<u64>, options: &Options) -> Result<Vec<Vec<Natural>>> {
    let (rule, lengths) = (words.rule.as_ref(), words.finite_lengths(options)?);
    CountTable { rule, lengths, exact: words.index.exact, alphabet: &words.alphabet, options }.counts(ks)
}

/// The distribution of the index over the words of one length that obey the rule. Without a rule it takes O(nσ) operations.
///
/// ```
/// use uniword::counting::distribution;
/// use uniword::{Alphabet, Description, Options};
///
/// let spread = distribution(&Description::new(Alphabet::numbers(2)?).with_lengths(4), &Options::new())?;
/// assert_eq!(spread.counts(), [2, 10, 4]);
/// assert_eq!(spread.mean().unwrap().to_string(), "1.125");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// As [`count_table`], and if there are several lengths.
pub fn distribution(words: &Description, options: &Options) -> Result<Distribution> {
    let (n, alphabet) = (words.length(options)?, &words.alphabet);
    let indices = 0..=(n / alphabet.size()) as u64;
    let table = CountTable { rule: words.rule.as_ref(), lengths: n.into(), exact: true, alphabet, options };
    if table.rule.is_some() {
        let counts = table.counts(indices)?.swap_remove(0);
        let all: Natural = counts.iter().sum();
        return Ok(Distribution::new(counts, all));
    }
    let spread = count::distribution(n, alphabet, options)?;
    table.verify(indices, |k| vec![&spread.counts()[k]])?;
    Ok(spread)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Error;
    use crate::numbers::One;
    use crate::rules;

    #[test]
    fn a_wrong_cell_is_caught_wherever_it_is() {
        let (alphabet, options) = (Alphabet::dna(), Options::new().verify(true));
        let rule = rules::max_run(2) & rules::content("GC", 2, 30);
        for (rule, exact) in [(None, false), (None, true), (Some(&rule), false), (Some(&rule), true)] {
            let table = CountTable { rule, lengths: (6..=9).into(), exact, alphabet: &alphabet, options: &options };
            let rows = table.counts(0..=3).unwrap();
            for (row, column) in (0..4).flat_map(|row| (0..4).map(move |column| (row, column))) {
                let mut wrong = rows.clone();
                wrong[row][column] += Natural::ONE;
                let outcome = table.verify(0..=3, |place| wrong.iter().map(|row| &row[place]).collect());
                assert!(matches!(outcome, Err(Error::Mismatch { .. })), "{row} {column}");
            }
        }
    }
}
