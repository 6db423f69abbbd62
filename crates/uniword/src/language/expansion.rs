//! A generating function as two lists of coefficients, and the recurrence that they stand for.

use crate::error::Result;
use crate::job::Meter;
use crate::numbers::polynomials::times;
use crate::numbers::{Integer, LinearRecurrence, Natural, Notation, SubMulAssign, Zero, natural};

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

    /// The first `count` counts.
    pub(super) fn terms(&self, count: usize, meter: Meter<'_>) -> Result<Vec<Natural>> {
        let mut terms: Vec<Integer> = self.first_counts.iter().take(count).cloned().collect();
        while terms.len() < count {
            meter.check_cancelled()?;
            let mut next = Integer::ZERO;
            for (c, earlier) in self.denominator[1..].iter().zip(terms.iter().rev()) {
                next.sub_mul_assign(c, earlier);
            }
            terms.push(next);
        }
        Ok(terms.into_iter().map(natural).collect())
    }

    /// Writes the recurrence, with the lengths for which it holds and the counts before those. Zeros at their start are counted.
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
        let words = |text: &str| if is_latex { format!("\\text{{ {text} }}") } else { text.to_owned() };
        let zeros = self.first_counts.iter().take_while(|count| **count == 0u32).count();
        let after = match zeros {
            0 => words("after"),
            1 => words("after 1 zero and then"),
            _ => words(&format!("after {zeros} zeros and then")),
        };
        let counts: Vec<String> = self.first_counts[zeros..].iter().map(|count| notation.number(count)).collect();
        format!("{equation}, {after} {}", counts.join(", "))
    }
}
