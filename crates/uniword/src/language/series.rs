//! The generating function of a class, with its recurrence and its growth.

use std::sync::Arc;

use super::arch_series::ArchSeries;
use super::expansion::Expansion;
use crate::error::Result;
use crate::family::IndexBound;
use crate::job::Options;
use crate::letters::Alphabet;
use crate::numbers::Notation;
use crate::numbers::polynomials::LargestRoot;
use crate::regular::recurrence_under;
use crate::rules::{LeastIndex, Rule};

#[derive(Clone, Debug)]
enum SeriesForm {
    Factored(ArchSeries),
    Expanded(Arc<Expansion>),
}

/// The sum of a(n)·xⁿ, where a(n) is the number of members of length n. It is made by [`series`] and [`series_under`].
#[derive(Clone, Debug)]
pub struct Series {
    form: SeriesForm,
    growth: LargestRoot,
}

impl Series {
    /// Writes it as a fraction in x, in lowest terms. The paper's family keeps its factors.
    pub fn function(&self, notation: Notation) -> String {
        match &self.form {
            SeriesForm::Factored(product) => product.function(notation),
            SeriesForm::Expanded(expansion) => expansion.function(notation),
        }
    }

    /// Whether it is a product, whose coefficients have yet to be multiplied out.
    pub fn is_factored(&self) -> bool {
        matches!(self.form, SeriesForm::Factored(_))
    }

    /// The number of earlier counts that the recurrence goes back.
    pub fn order(&self) -> u128 {
        match &self.form {
            SeriesForm::Factored(product) => product.order(),
            SeriesForm::Expanded(expansion) => expansion.denominator.len() as u128 - 1,
        }
    }

    /// The least length from which on the recurrence holds. It is at least the order.
    pub fn start(&self) -> u128 {
        match &self.form {
            SeriesForm::Factored(product) => product.start(),
            SeriesForm::Expanded(expansion) => expansion.first_counts.len() as u128,
        }
    }

    /// The limit superior of the n-th root of a(n): an integer, or else rounded to 15 digits. It is 0 for finitely many words.
    pub fn growth(&self) -> String {
        self.growth.digits()
    }

    /// The logarithm of the growth to base 2, in the same way: the bits that a letter of a long member can store.
    /// `None` for finitely many words.
    pub fn bits(&self) -> Option<String> {
        self.growth.digits_of_logarithm()
    }

    /// The coefficients and the recurrence.
    ///
    /// # Errors
    /// If multiplying out the factors is over budget or cancelled.
    pub fn expand(&self, options: &Options) -> Result<Expansion> {
        match &self.form {
            SeriesForm::Factored(product) => product.expand(options),
            SeriesForm::Expanded(expansion) => Ok(Expansion::clone(expansion)),
        }
    }
}

/// The generating function of the words of index at least `k`, or exactly `k`. Its time does not grow with k.
///
/// ```
/// use uniword::{Alphabet, Notation, Options, series};
///
/// let words = series(2, false, &Alphabet::numbers(2)?, &Options::new())?;
/// assert_eq!(words.function(Notation::Text), "2^2*x^4/((1 - x)^2*(1 - 2*x))");
/// assert_eq!(words.expand(&Options::new())?.signature(), [4, -5, 2]);
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the job is over budget or cancelled.
pub fn series(k: u64, exact: bool, alphabet: &Alphabet, options: &Options) -> Result<Series> {
    let product = ArchSeries::new(IndexBound { k, exact }, alphabet.size(), options)?;
    Ok(Series { growth: LargestRoot::Whole(product.growth()), form: SeriesForm::Factored(product) })
}

/// As [`series`], for the words that obey a rule. The recurrence is proved on the integers.
///
/// ```
/// use uniword::{Alphabet, Notation, Options, rules, series_under};
///
/// let words = series_under(&rules::avoid(["bb"]), 0, false, &Alphabet::chars("ab")?, &Options::new())?;
/// assert_eq!(words.function(Notation::Text), "(1 + x)/(1 - x - x^2)");
/// assert_eq!(words.growth(), "1.61803398874989");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// As [`with_rule`](crate::UniversalWords::with_rule), if a bound on content is a share of the length, and if the
/// job is over budget or cancelled.
pub fn series_under(rule: &Rule, k: u64, exact: bool, alphabet: &Alphabet, options: &Options) -> Result<Series> {
    if let Some(least) = LeastIndex::of(rule, alphabet)? {
        let IndexBound { k, exact } = match least.narrow(IndexBound { k, exact }) {
            IndexBound::NOTHING => return series_under(&Rule::any([]), 0, false, alphabet, options),
            narrowed => narrowed,
        };
        return match &least.others {
            Some(others) => series_under(others, k, exact, alphabet, options),
            None => series(k, exact, alphabet, options),
        };
    }

    let (recurrence, bound) = recurrence_under(rule, IndexBound { k, exact }, alphabet, options)?;
    let expansion = Expansion::of_recurrence(recurrence);
    let growth =
        options.run_alone("finding the growth", |meter| LargestRoot::of(&expansion.denominator, bound, meter))?;
    Ok(Series { form: SeriesForm::Expanded(Arc::new(expansion)), growth })
}
