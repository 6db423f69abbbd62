//! The mean and the variance of the index, without its distribution.

use crate::error::Result;
use crate::family::Moments;
use crate::job::{Method, Options};
use crate::regular::choices_of_arches;
use crate::rules::Description;

/// The exact mean and variance of the index, over the words of one length that obey the rule.
/// On a small alphabet that takes nearly linear time.
///
/// ```
/// use uniword::counting::index_moments;
/// use uniword::{Alphabet, Description, Options};
///
/// let moments = index_moments(&Description::new(Alphabet::numbers(2)?).with_lengths(4), &Options::new())?;
/// assert_eq!(format!("{} {}", moments.mean().unwrap(), moments.variance().unwrap()), "1.125 0.359375");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// As [`distribution`](crate::counting::distribution).
pub fn index_moments(words: &Description, options: &Options) -> Result<Moments> {
    // Nothing is ranked, so a forced engine has no bearing.
    let options = options.clone().method(Method::Auto);
    let n = words.length(&options)?;
    Ok(Moments::of_choices(choices_of_arches(&words.rule_or_all(), n, &words.alphabet, &options)?))
}
