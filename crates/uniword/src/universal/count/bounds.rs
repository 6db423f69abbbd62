//! Upper bounds on the length of a count, for estimates of time and memory.

use crate::universal::shape::Shape;

/// Halvings in the search for the best radius. Any radius gives a true bound.
const SEARCH_ROUNDS: usize = 40;

/// Covers the rounding of floats, for counts of up to 2^34 bits.
const ROUNDING_BITS: f64 = 1.0;

pub(crate) fn log2_factorial(n: usize) -> f64 {
    (2..=n).map(|i| (i as f64).log2()).sum()
}

/// An upper bound on log₂ `[x^m] G(x)`, for `G = ∏_{v<σ} (1 − vx)^(−order)`, times `1/(1 − σx)`
/// if `free`. No coefficient is negative, so each is at most `G(x)/x^m` for any x below the poles.
pub(crate) fn coefficient_bits(sigma: usize, order: usize, free: bool, m: usize) -> f64 {
    let poles = || (1..sigma).map(|v| (v as f64, order as f64)).chain(free.then_some((sigma as f64, 1.0)));
    let largest_pole = if free { sigma } else { sigma - 1 };
    let (mut low, mut high) = (0.0, 1.0 / largest_pole as f64);
    if m == 0 {
        return 0.0;
    }
    for _ in 0..SEARCH_ROUNDS {
        let x = (low + high) / 2.0;
        let mean: f64 = poles().map(|(v, a)| a * v * x / (1.0 - v * x)).sum();
        if mean < m as f64 {
            low = x;
        } else {
            high = x;
        }
    }
    -poles().map(|(v, a)| a * (1.0 - v * low).log2()).sum::<f64>() - m as f64 * f64::log2(low)
}

/// An upper bound on log₂ of the number of members.
pub(crate) fn count_bits(shape: &Shape) -> f64 {
    let k = shape.goal / shape.sigma;
    let slack = shape.max - shape.goal;
    let sigma = shape.sigma as f64;
    let mut bits = coefficient_bits(shape.sigma, k, true, slack);
    if shape.exact {
        // The rest is an unfinished arch. Its choices of new letters weigh less than 3σ.
        bits = bits.min(coefficient_bits(shape.sigma, k + 1, false, slack) + (3.0 * sigma).log2());
    }
    let one_length = (bits + k as f64 * log2_factorial(shape.sigma)).min(shape.max as f64 * sigma.log2());
    one_length + ((shape.max - shape.min + 1) as f64).log2() + ROUNDING_BITS
}
