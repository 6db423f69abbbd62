//! The paper's formulas for words of index 0, 1-universal words and arches.

use super::sum::ClassCount;
use crate::error::{Result, check_lengths, check_limit};
use crate::family::{IndexBound, Order};
use crate::job::Options;
use crate::letters::Alphabet;
use crate::numbers::{DivExactAssign, Integer, Natural, One, Ratio, Zero, all_words, cost, int, natural, power};
use crate::sizes::{Lengths, MAX_LENGTH};
use crate::universal::shape::Shape;

/// `Σ_{i=1..σ} (−1)^(i+1) · C(σ, i) · (σ − i)^n`, with 0^0 = 1: the words that lack a letter.
fn lacking_a_letter(n: usize, sigma: usize, options: &Options) -> Result<Integer> {
    check_limit("the length n", n as u128, MAX_LENGTH)?;
    options.afford("counting", cost::WORKSPACE * n as f64 * (sigma as f64).log2() / 8.0)?;
    if n < sigma {
        return Ok(power(sigma, n));
    }
    // Each power costs about one squaring of its full length.
    let bits = n as f64 * (sigma as f64).log2();
    options.announce(sigma as f64 * cost::product(bits / 2.0, bits / 2.0) * 2.0);
    options.run_alone("counting", |meter| {
        let mut sum = Integer::ZERO;
        let mut signed_binomial = -Integer::ONE;
        for i in 1..=sigma {
            signed_binomial *= -int(sigma - i + 1);
            signed_binomial.div_exact_assign(int(i));
            sum += power(sigma - i, n) * &signed_binomial;
            meter.add(1.0 / sigma as f64)?;
        }
        Ok(sum)
    })
}

fn holding_every_letter(n: usize, sigma: usize, options: &Options) -> Result<Integer> {
    let lacking = lacking_a_letter(n, sigma, options)?;
    Ok(power(sigma, n) - lacking)
}

/// The number of words of length `n` whose index is exactly 0, in σ powers.
///
/// # Errors
/// If `n` is above [`MAX_LENGTH`], or the job is over budget or cancelled.
pub fn count_index_zero(n: usize, alphabet: &Alphabet, options: &Options) -> Result<Natural> {
    lacking_a_letter(n, alphabet.size(), options).map(natural)
}

/// The number of 1-universal words of length `n`, in σ powers.
///
/// # Errors
/// As [`count_index_zero`].
pub fn count_one_universal(n: usize, alphabet: &Alphabet, options: &Options) -> Result<Natural> {
    holding_every_letter(n, alphabet.size(), options).map(natural)
}

/// The number of words of the given lengths that are one arch: a last letter, after a word that holds
/// all the others and not that one.
///
/// ```
/// use uniword::counting::count_arches;
/// use uniword::{Alphabet, Options};
///
/// assert_eq!(count_arches(4, &Alphabet::numbers(3)?, &Options::new())?, 18);
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// As [`count_index_zero`].
pub fn count_arches(lengths: impl Into<Lengths>, alphabet: &Alphabet, options: &Options) -> Result<Natural> {
    let lengths = check_lengths(lengths.into())?;
    let others = alphabet.size() - 1;
    let Some(max) = lengths.max().checked_sub(1) else { return Ok(Natural::ZERO) };
    let min = lengths.min().saturating_sub(1);
    let before_last = if min == max {
        natural(holding_every_letter(max, others, options)?)
    } else if others == 0 {
        // Only the empty word is made of no letters.
        if min == 0 { Natural::ONE } else { Natural::ZERO }
    } else {
        match Shape::new((min..=max).into(), IndexBound::at_least(1), others, Order::Shortlex) {
            Some(shape) => ClassCount::of(&shape, options).run(options)?,
            None => Natural::ZERO,
        }
    };
    Ok(before_last * Natural::from(alphabet.size()))
}

/// The share of those among all words of the lengths. At one length n, it is the chance that a collector has all σ coupons
/// with the n-th one, and no sooner.
///
/// # Errors
/// As [`count_index_zero`].
pub fn arch_probability(lengths: impl Into<Lengths>, alphabet: &Alphabet, options: &Options) -> Result<Ratio> {
    let lengths = check_lengths(lengths.into())?;
    options
        .afford("the probability", cost::WORKSPACE * lengths.max() as f64 * (alphabet.size() as f64).log2() / 8.0)?;
    let arches = count_arches(lengths, alphabet, options)?;
    Ok(Ratio::new(arches, natural(all_words(alphabet.size(), lengths.min(), lengths.max()))))
}
