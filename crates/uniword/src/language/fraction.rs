//! Writing a generating function in factors.

use crate::numbers::polynomials::Factored;
use crate::numbers::{Integer, Notation};

/// A power of a polynomial, as one factor of a product.
pub(super) fn as_factor(base: &[Integer], exponent: u128, notation: Notation) -> String {
    let summands = notation.monomials(base, "x");
    let sum = notation.sum(&summands);
    notation.power(&if summands.len() > 1 { format!("({sum})") } else { sum }, &exponent.to_string())
}

pub(super) fn fraction(above: &[String], below: &[String], notation: Notation) -> String {
    let product = |factors: &[String]| factors.iter().fold("1".to_owned(), |all, factor| notation.product(all, factor));
    // A sum that stands alone needs no brackets.
    let alone = |factors: &[String]| match factors.iter().filter(|factor| *factor != "1").collect::<Vec<_>>()[..] {
        [only] if only.starts_with('(') && only.ends_with(')') => only[1..only.len() - 1].to_owned(),
        _ => product(factors),
    };
    match below {
        [] => alone(above),
        _ if notation == Notation::Latex => format!("\\frac{{{}}}{{{}}}", alone(above), alone(below)),
        [only] => format!("{}/{only}", product(above)),
        _ => format!("{}/({})", product(above), product(below)),
    }
}

pub(super) fn of_factors(numerator: &Factored, denominator: &Factored, notation: Notation) -> String {
    let powers = |factored: &Factored| -> Vec<String> {
        factored.powers.iter().map(|power| as_factor(&power.base, power.exponent as u128, notation)).collect()
    };
    let mut above = vec![notation.number(&numerator.constant), notation.power("x", &numerator.power_of_x.to_string())];
    above.extend(powers(numerator));
    fraction(&above, &powers(denominator), notation)
}
