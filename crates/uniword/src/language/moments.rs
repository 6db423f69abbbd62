//! The mean and the variance of the index, without its distribution.

use super::renewal::enclosed_moments;
use crate::error::Result;
use crate::family::Moments;
use crate::job::{Method, Options};
use crate::numbers::Ratio;
use crate::regular::choices_of_arches;
use crate::rules::Description;

/// Short numbers start with this many bits, which is nearly always enough.
const FIRST_BITS: u64 = 128;

/// The mean and the variance of the index, each as a [`Ratio`] is displayed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RoundedMoments {
    /// The expected index of a uniform word.
    pub mean: String,
    /// The variance of that index.
    pub variance: String,
}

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

/// The same to 15 digits, all of which are right. `None` if there are no words.
/// Without a rule that needs no long numbers, and from some length on its time does not grow.
///
/// ```
/// use uniword::counting::rounded_moments;
/// use uniword::{Alphabet, Description, Options};
///
/// // On two letters the mean tends to n/3 − 2/9.
/// let words = Description::new(Alphabet::numbers(2)?).with_lengths(900_000_000);
/// assert_eq!(rounded_moments(&words, &Options::new())?.unwrap().mean, "299999999.777778");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// As [`index_moments`].
pub fn rounded_moments(words: &Description, options: &Options) -> Result<Option<RoundedMoments>> {
    let (n, sigma) = (words.length(options)?, words.alphabet.size());
    if words.rule.is_none() && n >= sigma {
        let exact_bits = n as f64 * (sigma as f64).log2();
        let mut bits = FIRST_BITS;
        while (bits as f64) < exact_bits {
            let [mean, variance] = enclosed_moments(n, sigma, bits, options)?;
            if let (Some(mean), Some(variance)) = (Ratio::digits_between(&mean), Ratio::digits_between(&variance)) {
                return Ok(Some(RoundedMoments { mean, variance }));
            }
            bits *= 2;
        }
    }
    let exact = index_moments(words, options)?;
    let (Some(mean), Some(variance)) = (exact.mean(), exact.variance()) else { return Ok(None) };
    Ok(Some(RoundedMoments { mean: mean.to_string(), variance: variance.to_string() }))
}
