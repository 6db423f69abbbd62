//! Finds the length of the member at a shortlex rank, with few counts.

use crate::error::Result;
use crate::numbers::{Natural, Zero, log2};

/// After this many interpolations the search halves its range instead, whatever the counts do.
const INTERPOLATIONS: usize = 12;

/// A length above `low` and up to `high`, at which log₂ of the count may be `target`. The `points` are the
/// lengths that have been tried, each with that logarithm.
fn next_guess(points: &[(f64, f64)], target: f64, low: usize, high: usize) -> usize {
    let [.., (x0, y0), (x1, y1)] = *points else { return high };
    let secant_is_of_use = points.len() < INTERPOLATIONS && y0 != y1 && x1 > low as f64 - 1.0;
    if !secant_is_of_use {
        return low + (high - low).div_ceil(2);
    }
    let estimate = x1 + (target - y1) * (x1 - x0) / (y1 - y0);
    (estimate as usize).clamp(low + 1, high)
}

/// The length in `min..=max` of the member at `rank`, and the number of shorter members.
///
/// `shorter(len)` counts the members below that length. Its logarithm is smooth and nearly
/// straight, so the secant through the last two counts lands within a few tries. Most ranks
/// belong to the longest words, which is where the search starts.
pub(crate) fn find_length(
    min: usize,
    max: usize,
    rank: &Natural,
    shorter: impl Fn(usize) -> Result<Natural>,
) -> Result<(usize, Natural)> {
    let mut low = min;
    let mut below = Natural::ZERO;
    let mut high = max;
    let target = log2(rank);
    let mut points: Vec<(f64, f64)> = Vec::new();
    while low < high {
        let len = if *rank == 0u32 { low + 1 } else { next_guess(&points, target, low, high) };
        let count = shorter(len)?;
        points.push((len as f64, log2(&count)));
        if count <= *rank {
            low = len;
            below = count;
        } else {
            high = len - 1;
        }
    }
    Ok((low, below))
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::numbers::{natural, power};

    #[test]
    fn every_length_is_found_in_few_counts() {
        // Counts that grow exponentially, and counts that grow as a polynomial.
        type Shorter = fn(usize) -> Natural;
        let growths: [(Shorter, usize); 2] =
            [(|len| natural(power(3, len) - power(3, 50)), 5), (|len| natural(power(len - 50, 6)), 23)];
        for (shorter, most) in growths {
            for len in 50..=2000 {
                for rank in [shorter(len), shorter(len + 1) - Natural::from(1u32)] {
                    let counts = Cell::new(0);
                    let found = find_length(50, 2000, &rank, |len| {
                        counts.set(counts.get() + 1);
                        Ok(shorter(len))
                    });
                    assert_eq!(found, Ok((len, shorter(len))));
                    let allowed = if len == 2000 || rank == 0u32 {
                        1
                    } else if len < 60 {
                        23
                    } else {
                        most
                    };
                    assert!(counts.get() <= allowed, "{len}: {} counts", counts.get());
                }
            }
        }
    }
}
