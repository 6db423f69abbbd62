//! The generating function of a class, with its recurrence and its growth.

use std::sync::Arc;

use super::arch_series::ArchSeries;
use super::asymptotics::Asymptotics;
use super::expansion::Expansion;
use super::fraction::of_factors;
use crate::error::Result;
use crate::family::IndexBound;
use crate::job::{Meter, Options};
use crate::numbers::polynomials::Factored;
use crate::numbers::{Natural, Notation, Zero, cost};
use crate::regular::recurrence_under;
use crate::rules::{Description, LeastIndex, Rule};

/// Finitely many words give a polynomial at little cost. Splitting one of a higher degree than this would take far longer.
const SPLIT_DEGREE: usize = 5000;

/// Terms are held twice: as they are found, and as their caller converts them.
const COPIES: f64 = 2.0;

/// A series under a rule, both ways.
#[derive(Debug)]
struct Found {
    expansion: Expansion,
    numerator: Factored,
    denominator: Factored,
}

impl Found {
    fn new(expansion: Expansion, meter: Meter<'_>) -> Result<Self> {
        let mut numerator = Factored::roughly(&expansion.numerator);
        if expansion.denominator.len() > 1 || expansion.numerator.len() - numerator.power_of_x <= SPLIT_DEGREE + 1 {
            numerator = Factored::of(&expansion.numerator, meter)?;
        }
        let denominator = Factored::of(&expansion.denominator, meter)?;
        Ok(Self { expansion, numerator, denominator })
    }
}

#[derive(Clone, Debug)]
enum SeriesForm {
    Arches(ArchSeries),
    UnderRule(Arc<Found>),
}

/// The sum of a(n)·xⁿ, where a(n) is the number of members of length n. It is made by [`series`].
///
/// Two are equal if all their counts are.
#[derive(Clone, Debug)]
pub struct Series {
    form: SeriesForm,
    asymptotics: Asymptotics,
}

impl Series {
    /// Writes it as a fraction in x, in lowest terms and in factors.
    /// Under a rule those are a power of x, each 1 − cx for an integer c, and one for each further multiplicity.
    pub fn function(&self, notation: Notation) -> String {
        match &self.form {
            SeriesForm::Arches(product) => product.function(notation),
            SeriesForm::UnderRule(found) => of_factors(&found.numerator, &found.denominator, notation),
        }
    }

    /// Whether its factors may be far shorter than its coefficients: in the paper's family, and where a pole is multiple.
    pub fn is_factored(&self) -> bool {
        match &self.form {
            SeriesForm::Arches(_) => true,
            SeriesForm::UnderRule(found) => found.denominator.powers.iter().any(|power| power.exponent > 1),
        }
    }

    /// The number of earlier counts that the recurrence goes back.
    pub fn order(&self) -> u128 {
        match &self.form {
            SeriesForm::Arches(product) => product.order(),
            SeriesForm::UnderRule(found) => found.expansion.denominator.len() as u128 - 1,
        }
    }

    /// The least length from which on the recurrence holds. It is at least the order.
    pub fn start(&self) -> u128 {
        match &self.form {
            SeriesForm::Arches(product) => product.start(),
            SeriesForm::UnderRule(found) => found.expansion.first_counts.len() as u128,
        }
    }

    /// The limit superior of the n-th root of a(n): an integer, or else rounded to 15 digits. It is 0 for finitely many words.
    pub fn growth(&self) -> String {
        self.asymptotics.growth.clone()
    }

    /// The logarithm of the growth to base 2, in the same way: the bits that a letter of a long member can store.
    /// `None` for finitely many words.
    pub fn bits(&self) -> Option<String> {
        self.asymptotics.bits.clone()
    }

    /// The d in a(n) ~ C·n^d·ρⁿ, where ρ is the growth. `None` if the counts end, or have no such limit.
    pub fn degree(&self) -> Option<u64> {
        self.asymptotics.leading_term.as_ref().map(|&(degree, _)| degree)
    }

    /// The C there: exact, or else rounded to 15 digits.
    pub fn constant(&self) -> Option<String> {
        self.asymptotics.leading_term.as_ref().map(|(_, constant)| constant.clone())
    }

    /// Writes C·n^d·ρⁿ.
    pub fn leading_term(&self, notation: Notation) -> Option<String> {
        let (degree, constant) = self.asymptotics.leading_term.as_ref()?;
        let constant = match constant.split_once('e') {
            Some((digits, exponent)) if notation == Notation::Latex => format!("{digits} \\cdot 10^{{{exponent}}}"),
            _ => constant.clone(),
        };
        let polynomial = notation.product(constant, &notation.power("n", &degree.to_string()));
        Some(notation.product(polynomial, &notation.power(&self.growth(), "n")))
    }

    /// The first `count` counts: a(0), a(1), …
    ///
    /// # Errors
    /// If the job is over budget or cancelled.
    pub fn terms(&self, count: usize, options: &Options) -> Result<Vec<Natural>> {
        if matches!(&self.form, SeriesForm::Arches(product) if product.shortest() >= count as u128) {
            options.afford("the list of terms", count as f64 * cost::bytes(0.0))?;
            return Ok(vec![Natural::ZERO; count]);
        }
        let mean_bits = count as f64 * self.bits().map_or(0.0, |bits| bits.parse().unwrap_or(0.0)) / 2.0;
        options.afford("the list of terms", COPIES * count as f64 * cost::bytes(mean_bits))?;
        let expansion = self.expand(options)?;
        options.run_alone("expanding", |meter| expansion.terms(count, meter))
    }

    /// The coefficients and the recurrence.
    ///
    /// # Errors
    /// If multiplying out the factors is over budget or cancelled.
    pub fn expand(&self, options: &Options) -> Result<Expansion> {
        match &self.form {
            SeriesForm::Arches(product) => product.expand(options),
            SeriesForm::UnderRule(found) => Ok(found.expansion.clone()),
        }
    }
}

impl PartialEq for Series {
    fn eq(&self, other: &Self) -> bool {
        if let (SeriesForm::Arches(own), SeriesForm::Arches(others)) = (&self.form, &other.form) {
            return own == others;
        }
        if (self.order(), self.start(), self.growth()) != (other.order(), other.start(), other.growth()) {
            return false;
        }
        // One of the two has been multiplied out, so the other is no longer.
        let options = Options::new().unlimited();
        self.expand(&options) == other.expand(&options)
    }
}

impl Eq for Series {}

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
    let sigma = words.alphabet.size();
    let Some(rule) = &words.rule else {
        let form = SeriesForm::Arches(ArchSeries::new(words.index, sigma, options)?);
        return Ok(Series { form, asymptotics: Asymptotics::of_arches(words.index, sigma as u64) });
    };
    if let Some(least) = LeastIndex::of(rule, &words.alphabet)? {
        let (index, rule) = match least.narrow(words.index) {
            IndexBound::NOTHING => (IndexBound::at_least(0), Some(Rule::any([]))),
            narrowed => (narrowed, least.others),
        };
        return series(&Description { index, rule, ..words.clone() }, options);
    }

    let (recurrence, roots) = recurrence_under(rule, words.index, &words.alphabet, options)?;
    let found = options.run_alone("factoring", |meter| Found::new(Expansion::of_recurrence(recurrence), meter))?;
    let find_growth = |meter: Meter<'_>| Asymptotics::of(&found.numerator, &found.denominator, &roots, meter);
    let asymptotics = options.run_alone("finding the growth", find_growth)?;
    Ok(Series { form: SeriesForm::UnderRule(Arc::new(found)), asymptotics })
}
