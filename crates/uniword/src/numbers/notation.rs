//! The ways to write formulas: for people, for LaTeX and for programs.

use std::str::FromStr;

use super::big::{Integer, SignificantBits};
use crate::error::{Error, Result, choose};

/// Python refuses decimal literals above 4,300 digits; numbers above this many bits go in hex.
const PYTHON_DECIMAL_BITS: u64 = 14_000;

/// Python's compiler recurses on a chain of sums, and SymPy reads with it. These are the most summands in one chain:
/// before Python gets a `sum(...)`, and before the other notations get brackets.
const PYTHON_CHAIN: usize = 100;
const BRACKETED_CHAIN: usize = 400;

/// A way to write a [`Formula`](crate::counting::Formula) or a [`Series`](crate::counting::Series).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// For people: `2^n - 2 for n >= 1`.
    #[default]
    Text,
    /// For LaTeX's math mode.
    Latex,
    /// One Python expression. That of a formula is exact in integers for every n ≥ 0.
    Python,
    /// One expression for SymPy's `sympify`. A formula is a `Piecewise` if it does not hold for every n ≥ 0.
    SymPy,
}

impl FromStr for Notation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        choose(
            "format",
            name,
            &[("text", Self::Text), ("latex", Self::Latex), ("python", Self::Python), ("sympy", Self::SymPy)],
        )
    }
}

/// Whether a summand is subtracted, and the text of its size.
pub(crate) type Summand = (bool, String);

fn chain(summands: &[Summand]) -> String {
    let mut text = String::new();
    for (is_negative, size) in summands {
        text += match (text.is_empty(), is_negative) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        text += size;
    }
    text
}

impl Notation {
    /// The size of a number, without its sign.
    pub(crate) fn number(self, value: &Integer) -> String {
        let size = value.unsigned_abs_ref();
        if matches!(self, Self::Python | Self::SymPy) && size.significant_bits() > PYTHON_DECIMAL_BITS {
            format!("{size:#x}")
        } else {
            size.to_string()
        }
    }

    pub(crate) fn power(self, base: &str, exponent: &str) -> String {
        match self {
            _ if exponent == "0" || base == "1" => "1".to_owned(),
            _ if exponent == "1" => base.to_owned(),
            Self::Text => format!("{base}^{exponent}"),
            Self::Latex => format!("{base}^{{{exponent}}}"),
            Self::Python | Self::SymPy => format!("{base}**{exponent}"),
        }
    }

    /// A factor 1 is left out.
    pub(crate) fn product(self, left: String, right: &str) -> String {
        match self {
            _ if right == "1" => left,
            _ if left == "1" => right.to_owned(),
            Self::Latex if right.starts_with(|c: char| c.is_ascii_digit()) => left + " \\cdot " + right,
            Self::Latex => left + right,
            _ => left + "*" + right,
        }
    }

    /// The terms of a polynomial that are not 0, by rising powers.
    pub(crate) fn monomials(self, coefficients: &[Integer], variable: &str) -> Vec<Summand> {
        let monomial = |(degree, c): (usize, &Integer)| {
            (*c < 0u32, self.product(self.number(c), &self.power(variable, &degree.to_string())))
        };
        coefficients.iter().enumerate().filter(|(_, c)| **c != 0u32).map(monomial).collect()
    }

    pub(crate) fn sum(self, summands: &[Summand]) -> String {
        match self {
            _ if summands.is_empty() => "0".to_owned(),
            Self::Python if summands.len() > PYTHON_CHAIN => {
                format!("sum([{}])", summands.chunks(1).map(chain).collect::<Vec<_>>().join(", "))
            }
            Self::Text | Self::SymPy if summands.len() > BRACKETED_CHAIN => {
                let in_brackets = |part| (false, format!("({})", chain(part)));
                self.sum(&summands.chunks(BRACKETED_CHAIN).map(in_brackets).collect::<Vec<_>>())
            }
            _ => chain(summands),
        }
    }
}
