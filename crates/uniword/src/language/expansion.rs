//! A generating function as two lists of coefficients, and the recurrence that they stand for.

use crate::numbers::polynomials::times;
use crate::numbers::{Integer, LinearRecurrence, Notation, Summand, Zero};

/// A [`Series`](crate::counting::Series) with its numerator and denominator multiplied out. They have no common factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expansion {
    pub(super) numerator: Vec<Integer>,
    pub(super) denominator: Vec<Integer>,
    pub(super) first_counts: Vec<Integer>,
}

/// A polynomial without its highest coefficients that are 0.
fn trimmed(mut coefficients: Vec<Integer>) -> Vec<Integer> {
    let degree = coefficients.iter().rposition(|c| *c != 0u32).unwrap_or(0);
    coefficients.resize(degree + 1, Integer::ZERO);
    coefficients
}

/// A sum as one factor of a product.
pub(super) fn as_factor(summands: &[Summand], notation: Notation) -> String {
    let sum = notation.sum(summands);
    if summands.len() > 1 { format!("({sum})") } else { sum }
}

impl Expansion {
    /// From the shortest recurrence of the counts. Its factors are the denominator, and a common factor would give a shorter one.
    pub(super) fn of_recurrence(recurrence: LinearRecurrence) -> Self {
        let LinearRecurrence { modulus, mut terms } = recurrence;
        let start = modulus.degree();
        terms.truncate(start);
        let denominator = trimmed(modulus.factors);
        Self { numerator: trimmed(times(&denominator, &terms, start)), denominator, first_counts: terms }
    }

    /// The coefficients of the numerator, by rising powers. Without any members that is one 0.
    pub fn numerator(&self) -> &[Integer] {
        &self.numerator
    }

    /// The coefficients of the denominator, by rising powers. The first is 1.
    pub fn denominator(&self) -> &[Integer] {
        &self.denominator
    }

    /// c₁, c₂, … in a(n) = c₁·a(n−1) + c₂·a(n−2) + …, as the OEIS lists them.
    pub fn signature(&self) -> Vec<Integer> {
        self.denominator[1..].iter().map(|c| -c).collect()
    }

    /// The counts a(0), a(1), … that come before the recurrence holds.
    pub fn first_counts(&self) -> &[Integer] {
        &self.first_counts
    }

    /// Writes the recurrence, with the lengths for which it holds and the counts before those.
    pub fn recurrence(&self, notation: Notation) -> String {
        let is_latex = notation == Notation::Latex;
        let mut summands = Vec::new();
        for (c, back) in self.signature().iter().zip(1..).filter(|(c, _)| **c != 0u32) {
            let earlier = if is_latex { format!("a_{{n-{back}}}") } else { format!("a(n-{back})") };
            summands.push((*c < 0u32, notation.product(notation.number(c), &earlier)));
        }

        let sum = notation.sum(&summands);
        let start = self.first_counts.len();
        let equation = if is_latex {
            format!("a_n = {sum} \\quad (n \\ge {start})")
        } else {
            format!("a(n) = {sum} for n >= {start}")
        };
        if start == 0 {
            return equation;
        }
        let counts: Vec<String> = self.first_counts.iter().map(|count| notation.number(count)).collect();
        let after = if is_latex { "\\text{ after }" } else { "after" };
        format!("{equation}, {after} {}", counts.join(", "))
    }

    pub(super) fn function(&self, notation: Notation) -> String {
        let above = notation.monomials(&self.numerator, "x");
        let below = notation.monomials(&self.denominator, "x");
        if self.denominator.len() == 1 {
            return notation.sum(&above);
        }
        if notation == Notation::Latex {
            return format!("\\frac{{{}}}{{{}}}", notation.sum(&above), notation.sum(&below));
        }
        format!("{}/{}", as_factor(&above, notation), as_factor(&below, notation))
    }
}
