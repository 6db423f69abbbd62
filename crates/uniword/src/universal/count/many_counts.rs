//! Many counts at once, each a few steps from the one before.

use std::ops::RangeInclusive;

use super::recurrence::{self, SeriesCursor};
use super::term::Term;
use super::ways::{TermCount, Wanted};
use crate::error::{Result, check_lengths, check_limit};
use crate::family::Distribution;
use crate::job::{Meter, Options};
use crate::letters::Alphabet;
use crate::numbers::cost::{self, WORKSPACE};
use crate::numbers::{Factorial, Integer, Natural, One, Precision, Zero, int, natural, power};
use crate::sizes::{Lengths, MAX_LENGTH};

fn afford_counts(job: &'static str, counts: f64, n: usize, sigma: usize, options: &Options) -> Result<()> {
    let each = n as f64 * (sigma as f64).log2() / 8.0 + 48.0;
    options.afford(job, (1.25 * counts + 2.0 * sigma as f64 + WORKSPACE) * each)
}

/// Adds the count of `term` at each length to `counts`, which ends at the length of the term.
fn add_by_length(term: Term, counts: &mut [Integer], options: &Options, meter: Meter<'_>) -> Result<()> {
    let shortest = (term.length + 1 - counts.len()).max(term.goal);
    if shortest > term.length {
        return Ok(());
    }
    let rows = term.length + 1 - shortest;
    let start =
        TermCount::new(Term { length: shortest, ..term }, 0, 0, Wanted::Poles, options).expect("the goal is in reach");
    options.afford("counting", start.estimate.bytes)?;
    let mut series = start.series(meter.part(0.5))?;
    let scale = term.signed(term.arrangements(0));
    let skipped = counts.len() - rows;
    for count in &mut counts[skipped..] {
        *count += &series.total * &scale;
        series.step();
        meter.add(0.5 / rows as f64)?;
    }
    Ok(())
}

/// The expected time for a table of counts: its middle column stands for all.
fn table_ns(lengths: Lengths, ks: &RangeInclusive<u64>, exact: bool, sigma: usize, options: &Options) -> f64 {
    let highest = (*ks.end()).min((lengths.max() / sigma) as u64);
    let Some(spread) = highest.checked_sub(*ks.start()) else { return 0.0 };
    let goal = (highest - spread / 2) as usize * sigma;
    let term = Term { sigma, goal, length: lengths.min().max(goal), cumulative: false, negative: false };
    let first_cell = TermCount::new(term, 0, 0, Wanted::Poles, options).map_or(0.0, |count| count.estimate.ns);

    let bits = lengths.max() as f64 * (sigma as f64).log2();
    let later_cells = lengths.max() - term.length;
    let scaling = later_cells as f64 * cost::product(bits, goal as f64 * (sigma as f64).log2());
    let column = first_cell + recurrence::estimate(sigma - 1, 1.0, later_cells, 2.0 * bits).ns + scaling;
    (spread + 1) as f64 * column * if exact { 2.0 } else { 1.0 }
}

/// A row for each of the `lengths`, with a cell for each k. After the first row, each cell costs O(σ) operations.
pub fn count_table(
    lengths: impl Into<Lengths>,
    ks: RangeInclusive<u64>,
    exact: bool,
    alphabet: &Alphabet,
    options: &Options,
) -> Result<Vec<Vec<Natural>>> {
    let lengths = check_lengths(lengths.into())?;
    let sigma = alphabet.size();
    let height = lengths.max() - lengths.min() + 1;
    let width = ks.end().saturating_sub(*ks.start()) as f64 + 1.0;
    afford_counts("the table of counts", height as f64 * width, lengths.max(), sigma, options)?;
    let mut rows = vec![Vec::with_capacity(width as usize); height];
    // An exact index takes away the words with one more arch.
    let extra_arches: &[u128] = if exact { &[0, 1] } else { &[0] };
    options.run("counting", table_ns(lengths, &ks, exact, sigma, options), |meter| {
        for k in ks {
            let mut column = vec![Integer::ZERO; height];
            for &extra in extra_arches {
                let Ok(goal) = usize::try_from((u128::from(k) + extra) * sigma as u128) else { break };
                let term = Term { sigma, goal, length: lengths.max(), cumulative: false, negative: extra == 1 };
                add_by_length(term, &mut column, options, meter.part(1.0 / (extra_arches.len() as f64 * width)))?;
            }
            for (row, count) in rows.iter_mut().zip(column) {
                row.push(natural(count));
            }
        }
        Ok(rows)
    })
}

/// Turns the series for `k` arches into that for one arch less and the same slack.
fn drop_arch(series: &mut SeriesCursor, k: usize) {
    let sigma = series.poles.len() + 1;
    for q in 1..sigma {
        let orders = (1..sigma).map(|v| if v < q { k - 1 } else { k });
        let c = recurrence::coefficient(&series.raised, orders, series.m, Precision::Exact);
        for (g, v) in series.raised.iter_mut().chain([&mut series.total]).zip(1..) {
            recurrence::lower_pole(g, v, q, &c, 1, Precision::Exact);
        }
        series.poles[q - 1].order -= Integer::ONE;
    }
}

/// The distribution of the index over the words of length `n`, in O(nσ) operations.
pub fn distribution(n: usize, alphabet: &Alphabet, options: &Options) -> Result<Distribution> {
    check_limit("the length n", n as u128, MAX_LENGTH)?;
    let sigma = alphabet.size();
    let most = n / sigma;
    afford_counts("the distribution", most as f64 + 1.0, n, sigma, options)?;
    // Each letter takes a step of the series, and the lowering of one pole.
    options.announce(2.0 * recurrence::estimate(sigma - 1, 1.0, n, n as f64 * (sigma as f64).log2()).ns);
    let words = natural(power(sigma, n));
    let mut counts = vec![Natural::ZERO; most + 1];
    options.run_alone("counting", |meter| {
        let mut series = SeriesCursor::of_words(std::iter::repeat_n(most, sigma - 1));
        let mut scale =
            Term { sigma, goal: most * sigma, length: n, cumulative: false, negative: false }.arrangements(0);
        let mut above = Natural::ZERO;
        for k in (1..=most).rev() {
            series.step_to(n - k * sigma, meter.without_progress(), drop)?;
            let at_least = natural(&series.total * &scale);
            counts[k] = &at_least - &above;
            above = at_least;
            if k > 1 {
                drop_arch(&mut series, k);
                Precision::Exact.divide(&mut scale, &int(Natural::factorial(sigma as u64)));
            }
            meter.add(1.0 / most as f64)?;
        }
        counts[0] = &words - above;
        Ok(())
    })?;
    Ok(Distribution::new(counts, words))
}
