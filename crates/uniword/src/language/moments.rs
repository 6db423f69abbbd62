//! The mean and the variance of the index, without its distribution.

use crate::error::{Result, check_lengths};
use crate::family::Moments;
use crate::job::{Method, Options};
use crate::letters::Alphabet;
use crate::regular::choices_of_arches;
use crate::rules::Rule;

/// The exact mean and variance of the index of a uniform word of length `n`. On a small alphabet that takes nearly linear time.
///
/// ```
/// use uniword::{Alphabet, Options, index_moments};
///
/// let moments = index_moments(4, &Alphabet::numbers(2)?, &Options::new())?;
/// assert_eq!(format!("{} {}", moments.mean().unwrap(), moments.variance().unwrap()), "1.125 0.359375");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If `n` is above [`MAX_LENGTH`](crate::MAX_LENGTH), or the job is over budget or cancelled.
pub fn index_moments(n: usize, alphabet: &Alphabet, options: &Options) -> Result<Moments> {
    index_moments_under(&Rule::all([]), n, alphabet, options)
}

/// As [`index_moments`], among the words that obey a rule.
///
/// # Errors
/// As that function, and as [`with_rule`](crate::UniversalWords::with_rule).
pub fn index_moments_under(rule: &Rule, n: usize, alphabet: &Alphabet, options: &Options) -> Result<Moments> {
    check_lengths(n.into())?;
    // Nothing is ranked, so a forced engine has no bearing.
    let options = options.clone().method(Method::Auto);
    Ok(Moments::of_choices(choices_of_arches(rule, n, alphabet, &options)?))
}
