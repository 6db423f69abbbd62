//! The count as a formula in n: a polynomial times `v^n` for each v up to σ.

use super::closed_form::{distances, excess_bits, neighbours};
use crate::error::{Error, Result};
use crate::family::IndexBound;
use crate::job::{Meter, Options};
use crate::numbers::{
    DivExact, DivExactAssign, Factorial, Gcd, Integer, Lcm, Natural, Notation, One, Pow, SubMulAssign, UnsignedAbs,
    Zero, cost, int, lcm_up_to, power,
};
use crate::rules::Description;

/// `base^n` times a polynomial in n over a denominator.
#[derive(Clone, Debug)]
struct FormulaPart {
    base: usize,
    /// Constant term first.
    polynomial: Vec<Integer>,
    denominator: Integer,
}

impl FormulaPart {
    /// The residue at `v` for `k` arches (see the closed form), with `N = n − k` left as a variable.
    fn new(k: usize, sigma: usize, v: usize, lcm: &Integer, meter: Meter<'_>) -> Result<Self> {
        if v == sigma || k == 0 {
            let constant = if v == sigma { Integer::ONE } else { Integer::ZERO };
            return Ok(Self { base: v, polynomial: vec![constant], denominator: Integer::ONE });
        }
        let orders: Vec<usize> = (1..=sigma).map(|u| if u < sigma { k } else { 1 }).collect();
        let mut series = (k > 1).then(|| neighbours(&orders, v, lcm));
        // Horner's rule on Σ_i C(N, i)·(Λ/v)^i·[y^(k−1−i)], cleared of the denominator (k − 1)!.
        let mut polynomial = vec![Integer::ONE];
        let mut falling = Integer::ONE;
        let ratio = if k > 1 { lcm.div_exact(int(v)) } else { Integer::ONE };
        for i in (0..k - 1).rev() {
            for c in &mut polynomial {
                *c *= &ratio;
            }
            polynomial.insert(0, Integer::ZERO);
            for degree in 1..polynomial.len() {
                let (lower, higher) = polynomial.split_at_mut(degree);
                lower[degree - 1].sub_mul_assign(&higher[0], &int(k + i));
            }
            falling *= int(i + 1);
            if let Some(series) = &mut series {
                series.step();
                polynomial[0] += &series.total * &falling;
            }
            meter.add(1.0 / k as f64)?;
        }
        let scale = int(Natural::factorial(sigma as u64)).pow(k as u64);
        for c in &mut polynomial {
            *c *= &scale;
        }
        let denominator = falling * lcm.pow(k as u64 - 1) * power(v, k) * distances(&orders, v);
        meter.add(1.0 / k as f64)?;
        Ok(Self { base: v, polynomial, denominator })
    }

    fn minus(mut self, other: &Self) -> Self {
        self.polynomial.resize(self.polynomial.len().max(other.polynomial.len()), Integer::ZERO);
        for c in &mut self.polynomial {
            *c *= &other.denominator;
        }
        for (c, o) in self.polynomial.iter_mut().zip(&other.polynomial) {
            c.sub_mul_assign(o, &self.denominator);
        }
        self.denominator *= &other.denominator;
        self
    }

    /// In lowest terms, over a positive denominator. `None` if it is 0.
    fn reduced(mut self) -> Option<Self> {
        self.polynomial.truncate(self.polynomial.iter().rposition(|c| *c != 0u32)? + 1);
        let common =
            self.polynomial.iter().fold((&self.denominator).unsigned_abs(), |g, c| g.gcd(c.unsigned_abs_ref()));
        let common = Integer::from_sign_and_abs(self.denominator > 0u32, common);
        for c in self.polynomial.iter_mut().chain([&mut self.denominator]) {
            c.div_exact_assign(&common);
        }
        Some(self)
    }

    /// Whether the part is negative, and the text of its size, with the polynomial times `scale`.
    fn write(&self, scale: &Integer, denominator: &Integer, notation: Notation) -> (bool, String) {
        let negative = self.polynomial.last().is_some_and(|c| *c < 0u32);
        let sizes: Vec<Integer> =
            self.polynomial.iter().map(|c| if negative { -(c * scale) } else { c * scale }).collect();
        let mut monomials = notation.monomials(&sizes, "n");
        monomials.reverse();
        let sum = notation.sum(&monomials);
        let grouped = if monomials.len() > 1 { format!("({sum})") } else { sum.clone() };
        let factor = match notation {
            _ if *denominator == 1u32 => grouped,
            Notation::Latex => format!("\\frac{{{sum}}}{{{denominator}}}"),
            _ => format!("{grouped}/{}", notation.number(denominator)),
        };
        let power = notation.power(&self.base.to_string(), "n");
        (negative, notation.product(factor, &power))
    }
}

/// The number of k-universal words as a closed form in their length n.
///
/// ```
/// use uniword::counting::{Formula, Notation};
/// use uniword::{Alphabet, Description, IndexBound, Options};
///
/// let formula = Formula::new(&Description::new(Alphabet::numbers(2)?).with_index(IndexBound::at_least(2)), &Options::new())?;
/// assert_eq!(formula.format(Notation::Text), "2^n - (4*n - 4) for n >= 2");
/// # Ok::<(), uniword::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula {
    parts: Vec<FormulaPart>,
    /// The least n for which the parts give the count.
    from: u128,
    /// Whether there is one word of length `from − 1`. Below `from` there are no others.
    one_below: bool,
}

const NO_FORMULA: &str = "formula is for classes without a rule; under one, series gives the generating function";

impl Formula {
    /// The formula for the index and the alphabet of some `words`, in O(σk(k + σ)) operations.
    ///
    /// # Errors
    /// Under a rule, and if the job is over budget or cancelled.
    pub fn new(words: &Description, options: &Options) -> Result<Self> {
        if words.rule.is_some() {
            return Err(Error::bad_rule(NO_FORMULA.to_owned()));
        }
        let (IndexBound { k, exact }, sigma) = (words.index, words.alphabet.size());
        // An exact index is the difference of two formulas, for k arches and for one more.
        let (from, formulas) = if exact { (u128::from(k) + 1, 2.0) } else { (u128::from(k), 1.0) };
        let arches = if sigma == 1 { 0 } else { usize::try_from(from).unwrap_or(usize::MAX) };
        let bits = excess_bits(sigma, arches) + arches as f64 * (arches as f64 + 2.0).log2();
        options.afford("the formula", sigma as f64 * arches as f64 * (bits + 128.0))?;
        // For each base: Horner's rule on k coefficients, and a gcd for each of them.
        let horner = (arches as f64).powi(2) * cost::pass(bits / 2.0) / 2.0;
        let reducing = (arches + sigma.ilog2() as usize) as f64 * cost::conversion(bits / 2.0);
        options.announce(sigma as f64 * (horner + reducing) * formulas);
        let lcm = if arches > 1 { lcm_up_to(sigma) } else { Integer::ONE };
        let parts = options.run_alone("expanding", |meter| {
            let meter = meter.part(1.0 / (formulas * sigma as f64));
            let mut parts = Vec::new();
            for v in (1..=sigma).rev() {
                let mut part = FormulaPart::new(arches, sigma, v, &lcm, meter)?;
                if exact {
                    part = FormulaPart::new(arches.saturating_sub(1), sigma, v, &lcm, meter)?.minus(&part);
                }
                parts.extend(part.reduced());
            }
            Ok(parts)
        })?;
        Ok(Self { parts, from, one_below: exact && (k == 0 || sigma == 1) })
    }

    /// Writes the formula, with the lengths for which it holds.
    pub fn format(&self, notation: Notation) -> String {
        if notation == Notation::Python {
            return self.in_python();
        }
        let parts: Vec<_> =
            self.parts.iter().map(|part| part.write(&Integer::ONE, &part.denominator, notation)).collect();
        let sum = notation.sum(&parts);
        match (self.from, notation) {
            (1.., Notation::SymPy) => self.as_piecewise(&sum),
            (0, _) => sum,
            (from, Notation::Latex) => format!("{sum} \\quad (n \\ge {from})"),
            (from, _) => format!("{sum} for n >= {from}"),
        }
    }

    /// SymPy's form of a `sum` that holds from some length on.
    fn as_piecewise(&self, sum: &str) -> String {
        let from = self.from;
        if self.one_below {
            format!("Piecewise(({sum}, n >= {from}), (1, Eq(n, {})), (0, True))", from - 1)
        } else {
            format!("Piecewise(({sum}, n >= {from}), (0, True))")
        }
    }

    /// Over one denominator, so that the only division is exact.
    fn in_python(&self) -> String {
        let (notation, from) = (Notation::Python, self.from);
        let common =
            int(self.parts.iter().fold(Natural::ONE, |lcm, part| lcm.lcm(part.denominator.unsigned_abs_ref())));
        let scaled = |part: &FormulaPart| part.write(&(&common).div_exact(&part.denominator), &Integer::ONE, notation);
        let sum = notation.sum(&self.parts.iter().map(scaled).collect::<Vec<_>>());
        let value = if common == 1u32 { sum } else { format!("({sum})//{}", notation.number(&common)) };
        match from {
            0 => value,
            _ if self.one_below => format!("{value} if n >= {from} else 1 if n == {} else 0", from - 1),
            _ => format!("{value} if n >= {from} else 0"),
        }
    }
}
