//! The rank of one word. Terms do not mix, so it is the signed sum of the word's rank in each.

use super::estimate::{block_steps, blocking};
use super::places::BoundPrefix;
use super::steps::{Constants, UpwardSteps, arches_and_letters_left};
use crate::error::Result;
use crate::job::{Meter, Options, parallel};
use crate::letters::ArchState;
use crate::numbers::matrix::{Near, Transfer};
use crate::numbers::{Integer, Natural, One, Precision, Zero, all_words, int, natural};
use crate::sizes::Letter;
use crate::universal::count::{Term, TermCount, Wanted};
use crate::universal::shape::Shape;
use crate::universal::tail::Tail;
use crate::universal::tight::Tight;

/// The members of a layer that come before `word`, which may be any word.
pub(crate) fn rank(layer: &Shape, word: &[Letter], options: &Options, meter: Meter<'_>) -> Result<Natural> {
    let terms = Term::all_of(layer);
    let constants = Constants::new(layer.sigma);
    let mut sum = Integer::ZERO;
    for term in &terms {
        let meter = meter.part(1.0 / terms.len() as f64);
        let prefix = BoundPrefix::of(word, term);
        let len = prefix.letters.len();
        let in_rest = before_in_rest(term, &word[len..], len, prefix.arch.clone(), meter.without_progress())?;
        sum += term.signed(in_rest + before_in_prefix(term, &prefix, &constants, options, meter)?);
    }
    Ok(natural(sum))
}

/// The words of the term that share those `len` letters, and go on with something smaller than the `rest`.
fn before_in_rest(term: &Term, rest: &[Letter], len: usize, arch: ArchState, meter: Meter<'_>) -> Result<Integer> {
    let left = term.length - len;
    if arch.progress() >= term.goal {
        return Ok(int(Tail::new(term.sigma, if term.cumulative { 0 } else { left }, left).rank(rest)));
    }
    if rest.is_empty() {
        return Ok(Integer::ZERO);
    }
    let (within, beyond) = rest.split_at(left.min(rest.len()));
    let has_member_as_prefix = !beyond.is_empty() && arch.progress_along(within).last() == Some(term.goal);
    let smaller = int(Tight { arch, goal: term.goal }.rank(within, meter)?);
    Ok(if has_member_as_prefix { smaller + Integer::ONE } else { smaller })
}

/// `g_1` to `g_σ` for j arches in r letters.
fn first_values(term: &Term, j: usize, r: usize, options: &Options, meter: Meter<'_>) -> Result<Vec<Integer>> {
    if j == 0 {
        let shortest = if term.cumulative { 0 } else { r };
        return Ok(parallel::map(r > 1 << 14, term.sigma, |below| all_words(below + 1, shortest, r)));
    }
    let later = Term { goal: j * term.sigma, length: r, ..*term };
    let count = TermCount::new(later, 0, 0, Wanted::Poles, options).expect("a place has slack");
    let series = count.series(meter)?;
    let arrangements = later.arrangements(0);
    Ok(series.raised.into_iter().chain([series.total]).map(|value| value * &arrangements).collect())
}

/// The words of the term that first differ from the word within the `prefix`, by a smaller letter.
fn before_in_prefix(
    term: &Term,
    prefix: &BoundPrefix<'_>,
    constants: &Constants,
    options: &Options,
    meter: Meter<'_>,
) -> Result<Integer> {
    let len = prefix.letters.len();
    if len == 0 {
        return Ok(Integer::ZERO);
    }
    let blocking = blocking(term, prefix.arch.arches() as f64 / len as f64);
    let (j, r) = arches_and_letters_left(term, prefix.places(len - 1..len)[0], len - 1);
    let mut values = first_values(term, j, r, options, meter.without_progress())?;

    let mut total = Integer::ZERO;
    let mut end = len;
    while end > 0 {
        let start = end.saturating_sub(block_steps(blocking, term.length));
        let steps = UpwardSteps { term, places: &prefix.places(start..end), start, constants, blocking };
        let block = Transfer::of(&steps, 0..end - start, meter.part(1.0 / len as f64))?;
        values = block.apply(values, Precision::Exact).into_iter().map(Near::rounded).collect();
        total += values.pop().expect("the total follows the values");
        end = start;
    }
    Ok(total)
}
