//! Many counts under a rule at once: one graph has a start for each k, and one pass has a row for each length.

use std::ops::RangeInclusive;

use super::graph::{Goal, Graph, Growth};
use super::rows::{Layer, Size};
use crate::automata::Effort;
use crate::error::{Result, check_lengths};
use crate::family::Span;
use crate::job::{Meter, Options};
use crate::letters::Alphabet;
use crate::numbers::{Natural, Zero, cost};
use crate::rules::{Rule, StagedRule};
use crate::sizes::Lengths;

/// The counts of index at least k: a row for each length, with a cell for each of `arches`.
fn at_least(
    rule: &Rule,
    lengths: Lengths,
    arches: RangeInclusive<usize>,
    columns: f64,
    alphabet: &Alphabet,
    options: &Options,
) -> Result<Vec<Vec<Natural>>> {
    let staged = StagedRule::new(rule, alphabet, lengths, options)?;
    let rule = staged.compiled(options)?;
    let goal = Goal { arches, exact: false, chooses: false, longest: lengths.max() };
    let graph = Effort::run(options, |effort| Graph::new(rule, &goal, effort))?;
    let layer = |span| Layer { span, lumps: &graph.lumps, counter: &rule.counter };

    // Bounds that are shares differ from length to length, so each length takes a pass of its own.
    let all = Span { min: lengths.min(), max: lengths.max(), lex: false };
    let height = all.max - all.min + 1;
    let passes = if rule.counter.has_shares() { height } else { 1 };
    let span = |pass: usize| if passes > 1 { all.layer(all.min + pass) } else { all };
    let size = Size::new(&layer(span(passes - 1)), &Growth::new(&graph.lumps, all.max));
    let counts_bytes = height as f64 * (columns + 1.0) * cost::bytes(64.0 * size.width);
    options
        .afford("the table of counts", counts_bytes + size.pass_bytes() + cost::printing_bytes(64.0 * size.width))?;

    let starts = graph.start_lumps();
    let mut counts = Vec::with_capacity(height);
    options.run("counting", passes as f64 * size.pass_ns(), |meter: Meter<'_>| {
        for span in (0..passes).map(span) {
            layer(span).ascend(span.max, meter.part(1.0 / passes as f64), |left, row| {
                if left >= span.min {
                    counts.push(starts.iter().map(|&start| row.count(start, 0)).collect());
                }
            })?;
        }
        Ok(())
    })?;
    Ok(counts)
}

/// A row for each of the `lengths`, with a cell for each k.
pub fn count_table(
    rule: &Rule,
    lengths: impl Into<Lengths>,
    ks: RangeInclusive<u64>,
    exact: bool,
    alphabet: &Alphabet,
    options: &Options,
) -> Result<Vec<Vec<Natural>>> {
    let lengths = check_lengths(lengths.into())?;
    let most = (lengths.max() / alphabet.size()) as u64;
    let lowest = (*ks.start()).min(most);
    // An exact index is the difference of two columns.
    let last_column = if exact { ks.end().saturating_add(1) } else { *ks.end() };
    let highest = last_column.clamp(lowest, most);
    let columns = ks.end().saturating_sub(*ks.start()) as f64 + 1.0;
    let rows = at_least(rule, lengths, lowest as usize..=highest as usize, columns, alphabet, options)?;

    let chosen = |row: Vec<Natural>| {
        let at_least = |k: u64| row.get(usize::try_from(k - lowest).unwrap_or(usize::MAX)).cloned().unwrap_or_default();
        let above = |k: u64| if exact && k < most { at_least(k + 1) } else { Natural::ZERO };
        ks.clone().map(|k| at_least(k) - above(k)).collect()
    };
    Ok(rows.into_iter().map(chosen).collect())
}
