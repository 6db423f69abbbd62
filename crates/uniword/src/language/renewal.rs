//! Bounds on the mean and the variance of the index, in short numbers. There is no rule here.
//!
//! After an arch a random word starts afresh: the ends of arches are a renewal process. Let u(i) be the chance that an arch
//! ends at letter i, and U(i) = u(1) + … + u(i). Then the mean index is U(n), and the mean number of pairs of arches is the
//! sum of u(i)·U(n − i). Both grow with every u(i), so bounds on those give bounds on them.

use malachite_base::num::arithmetic::traits::{SaturatingSub, Square};

use crate::error::Result;
use crate::job::{Meter, Options};
use crate::numbers::{AddMulAssign, Integer, Natural, One, Ratio, Zero, cost, int, natural};

/// What a state takes in a step, besides a pass over its number.
const STATE_NS: f64 = 25.0;

/// The chances settle by one bit in about this many times σ·ln³σ letters.
const LETTERS_PER_BIT: f64 = 0.03;

/// The least and the greatest value that a number can have.
pub(super) type Enclosure = [Ratio; 2];

/// The chances u(i), in units of 2^−`bits`. Each is at most `error` units too low, and none is too high.
struct Chances {
    first: Vec<Natural>,
    /// The least of the last row, which stands for every later chance.
    later: Natural,
    error: Natural,
}

/// The chances up to letter `n`, or up to where they have settled.
///
/// Row m has, for each number q of letters in the open arch, the chance that an arch ends with the (m + 1)-th letter from
/// there. A cell is a weighted mean of two in the row before. So a rounding is never amplified, and no later cell leaves
/// the range of a row.
fn chances(n: usize, sigma: usize, bits: u64, meter: Meter<'_>) -> Result<Chances> {
    let letters: Vec<Natural> = (0..=sigma).map(Natural::from).collect();
    let mut row = vec![Natural::ZERO; sigma + 1];
    row[sigma - 1] = (Natural::ONE << bits) / &letters[sigma];
    let mut first = Vec::new();
    loop {
        first.push(row[0].clone());
        let roundings = Natural::from(first.len());
        if first.len() == n {
            return Ok(Chances { first, later: Natural::ZERO, error: roundings });
        }
        if first.len().is_multiple_of(sigma) {
            let least = row[..sigma].iter().min().expect("there is a letter");
            let spread = row[..sigma].iter().max().expect("there is a letter") - least;
            if spread <= &roundings << 1u32 {
                return Ok(Chances { first, later: least.clone(), error: spread + roundings });
            }
        }

        // With σ letters the arch is closed, and the next one is empty.
        row[sigma] = row[0].clone();
        for q in 0..sigma {
            let (own, later) = row.split_at_mut(q + 1);
            own[q] *= &letters[q];
            own[q].add_mul_assign(&later[0], &letters[sigma - q]);
            own[q] /= &letters[sigma];
        }
        meter.add(1.0)?;
    }
}

/// The mean index in units, and the mean number of pairs in square units, if each chance is `raised` by some units.
///
/// Write u(i) = c + w(i), where c is the later chance. Then w ends with the first chances, and so do the sums.
fn index_and_pairs(n: usize, chances: &Chances, raised: &Natural) -> (Natural, Natural) {
    let later = int(&chances.later + raised);
    let excess = |i: usize| int(chances.first[i - 1].clone()) - int(chances.later.clone());
    let known = chances.first.len();
    let mut excess_up_to = vec![Integer::ZERO];
    for i in 1..=known {
        excess_up_to.push(&excess_up_to[i - 1] + excess(i));
    }

    let mut pairs = (&later).square() * ((int(n) * int(n - 1)) >> 1u32);
    for i in 1..=known {
        let with_later_arches = &later * int(n - i) * int(2) + &excess_up_to[known.min(n - i)];
        pairs.add_mul_assign(excess(i), with_later_arches);
    }
    (natural(later * int(n) + &excess_up_to[known]), natural(pairs))
}

/// The mean and the variance of the index at a positive length `n`, from numbers of `bits` bits.
pub(super) fn enclosed_moments(n: usize, sigma: usize, bits: u64, options: &Options) -> Result<[Enclosure; 2]> {
    let settling = LETTERS_PER_BIT * bits as f64 * sigma as f64 * ((sigma as f64).ln() + 1.0).powi(3);
    let steps = settling.min(n as f64);
    options.afford("finding the moments", (4.0 * steps + 2.0 * sigma as f64) * cost::bytes(bits as f64 + 128.0))?;
    options.announce(steps * sigma as f64 * (STATE_NS + 4.0 * cost::pass(bits as f64)));
    let chances = options.run_alone("counting", |meter| chances(n, sigma, bits, meter.part(1.0 / steps)))?;

    let (least_index, least_pairs) = index_and_pairs(n, &chances, &Natural::ZERO);
    let (most_index, most_pairs) = index_and_pairs(n, &chances, &chances.error);
    // i² = 2·C(i, 2) + i
    let square = |pairs: Natural, index: &Natural| (pairs << 1u32) + (index << bits);
    let least_variance = square(least_pairs, &least_index).saturating_sub((&most_index).square());
    let most_variance = square(most_pairs, &most_index) - (&least_index).square();

    let mean = [least_index, most_index].map(|units| Ratio::new(units, Natural::ONE << bits));
    Ok([mean, [least_variance, most_variance].map(|units| Ratio::new(units, Natural::ONE << (2 * bits)))])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::index_moments;
    use crate::letters::Alphabet;
    use crate::rules::Description;

    /// With few bits the roundings are large, and the chances settle early.
    #[test]
    fn the_bounds_hold_the_exact_moments_however_coarse_they_are() {
        let is_at_most = |low: &Ratio, high: &Ratio| {
            let ((above, below), (other_above, other_below)) = (low.lowest_terms(), high.lowest_terms());
            above * other_below <= other_above * below
        };
        for sigma in [2, 3, 4, 7, 20] {
            for n in (1..50).chain([97, 400, 3001]) {
                let words = Description::new(Alphabet::numbers(sigma).unwrap()).with_lengths(n);
                let exact = index_moments(&words, &Options::new()).unwrap();
                for bits in [4, 9, 20, 41, 128] {
                    let enclosures = enclosed_moments(n, sigma, bits, &Options::new()).unwrap();
                    for ([low, high], value) in enclosures.iter().zip([exact.mean(), exact.variance()]) {
                        let value = value.unwrap();
                        assert!(is_at_most(low, &value) && is_at_most(&value, high), "{sigma} {n} {bits}");
                    }
                }
            }
        }
    }
}
