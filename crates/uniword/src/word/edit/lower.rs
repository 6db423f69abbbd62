//! The fewest letters to remove so that at most k arches are left.
//!
//! A word has at most k arches exactly when k single letters cut it into pieces that each lack a
//! letter. A piece costs the occurrences of its rarest letter. The table of costs is made one
//! number of cuts at a time, and the cuts are found by halving, as in Hirschberg's alignment.

use crate::error::Result;
use crate::job::Meter;
use crate::sizes::Letter;

/// One letter of one row of costs.
const CELL_NS: f64 = 3.0;

/// The expected time for a word of `n` letters. Halving makes the table about twice.
pub(super) fn expected_ns(n: usize, k: usize) -> f64 {
    2.0 * n as f64 * (k + 1) as f64 * CELL_NS
}

/// The least cost of each prefix of `letters` with at most `cuts` cuts.
fn costs<'a>(
    letters: impl ExactSizeIterator<Item = &'a Letter> + Clone,
    cuts: usize,
    sigma: usize,
    meter: Meter<'_>,
) -> Result<Vec<u32>> {
    let n = letters.len();
    let mut costs = vec![u32::MAX; n + 1];
    // The least cost so far if the open piece is to lack each letter.
    let mut lacking = vec![0u32; sigma];
    for _ in 0..=cuts {
        lacking.fill(0);
        let mut least = 0;
        let mut ties = sigma;
        for (&letter, cost) in letters.clone().zip(&mut costs) {
            // Remove this letter, or cut here. Costs never fall along the word, so of all cuts
            // since a letter's last occurrence, the one on that occurrence is the cheapest.
            let slot = &mut lacking[usize::from(letter)];
            let (old, new) = (*slot, (*slot + 1).min(*cost));
            *slot = new;
            *cost = least;
            // This is the inner loop, and a branch here could not be predicted.
            ties -= usize::from(old == least && new > old);
            if ties == 0 {
                least += 1;
                ties = lacking.iter().filter(|&&cost| cost == least).count();
            }
        }
        costs[n] = least;
        meter.add(n as f64)?;
    }
    Ok(costs)
}

fn mark(word: &[Letter], cuts: usize, sigma: usize, marked: &mut [bool], meter: Meter<'_>) -> Result<()> {
    if word.len() < sigma {
        return Ok(());
    }
    let Some(others) = cuts.checked_sub(1) else {
        let mut counts = vec![0u32; sigma];
        for &letter in word {
            counts[usize::from(letter)] += 1;
        }
        let rarest = (0..sigma).min_by_key(|&letter| counts[letter]);
        for (marked, &letter) in marked.iter_mut().zip(word) {
            *marked = Some(letter.into()) == rarest;
        }
        return Ok(());
    };
    let (left, right) = (others / 2, others - others / 2);
    let cut = {
        let before = costs(word.iter(), left, sigma, meter)?;
        let after = costs(word.iter().rev(), right, sigma, meter)?;
        (0..word.len()).min_by_key(|&cut| before[cut] + after[word.len() - 1 - cut]).expect("the word is not empty")
    };
    mark(&word[..cut], left, sigma, &mut marked[..cut], meter)?;
    mark(&word[cut + 1..], right, sigma, &mut marked[cut + 1..], meter)
}

/// Whether each letter is one of the fewest that must go.
pub(super) fn marks(word: &[Letter], k: usize, sigma: usize, meter: Meter<'_>) -> Result<Vec<bool>> {
    let mut marked = vec![false; word.len()];
    mark(word, k, sigma, &mut marked, meter.part(0.5 / (word.len() as f64 * (k + 1) as f64)))?;
    Ok(marked)
}
