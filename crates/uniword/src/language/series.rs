//! The generating function of a class, with its recurrence and its growth.

use std::sync::Arc;

use super::arch_series::ArchSeries;
use super::expansion::Expansion;
use crate::error::Result;
use crate::family::IndexBound;
use crate::job::Options;
use crate::numbers::Notation;
use crate::numbers::polynomials::LargestRoot;
use crate::regular::recurrence_under;
use crate::rules::{Description, LeastIndex, Rule};

#[derive(Clone, Debug)]
enum SeriesForm {
    Factored(ArchSeries),
    Expanded(Arc<Expansion>),
}

/// The sum of a(n)·xⁿ, where a(n) is the number of members of length n. It is made by [`series`].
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

/// The generating function of the words of every length that have the index and obey the rule.
///
/// Without a rule, its time does not grow with k. Under one, the recurrence is proved on the integers.
///
/// ```
/// use uniword::counting::{Notation, series};
/// use uniword::{Alphabet, Description, IndexBound, Options, rules};
///
/// let (words, options) = (Description::new(Alphabet::chars("ab")?), Options::new());
/// let universal = series(&words.clone().with_index(IndexBound::at_least(2)), &options)?;
/// assert_eq!(universal.function(Notation::Text), "2^2*x^4/((1 - x)^2*(1 - 2*x))");
/// assert_eq!(series(&words.with_rule(rules::avoid(["bb"])), &options)?.growth(), "1.61803398874989");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the rule cannot be read or is too large, if a bound on content is a share of the length, and if the job is over
/// budget or cancelled.
pub fn series(words: &Description, options: &Options) -> Result<Series> {
    let Some(rule) = &words.rule else {
        let product = ArchSeries::new(words.index, words.alphabet.size(), options)?;
        return Ok(Series { growth: LargestRoot::Whole(product.growth()), form: SeriesForm::Factored(product) });
    };
    if let Some(least) = LeastIndex::of(rule, &words.alphabet)? {
        let (index, rule) = match least.narrow(words.index) {
            IndexBound::NOTHING => (IndexBound::at_least(0), Some(Rule::any([]))),
            narrowed => (narrowed, least.others),
        };
        return series(&Description { index, rule, ..words.clone() }, options);
    }

    let (recurrence, bound) = recurrence_under(rule, words.index, &words.alphabet, options)?;
    let expansion = Expansion::of_recurrence(recurrence);
    let growth =
        options.run_alone("finding the growth", |meter| LargestRoot::of(&expansion.denominator, bound, meter))?;
    Ok(Series { form: SeriesForm::Expanded(Arc::new(expansion)), growth })
}
