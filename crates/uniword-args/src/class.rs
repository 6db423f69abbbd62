//! The options that choose a class.

use anyhow::Result;
use clap::Args;
use uniword::{Description, IndexBound, Lengths, Order, UniversalWords};

use crate::alphabet::AlphabetArgs;
use crate::host::Host;
use crate::number;
use crate::rules::{RULES, RuleArgs};

/// Reads `N`, `A..B` or `..B` as lengths.
pub fn lengths(text: &str) -> Result<Lengths> {
    let (min, max) = number::range(text)?;
    Ok((number::as_size(min)?..=number::as_size(max)?).into())
}

/// The index that members have.
#[derive(Args)]
pub struct IndexArgs {
    /// The index is at least K; with a rule it may be left out, and is then 0
    #[arg(short, value_name = "K", required_unless_present = RULES, allow_negative_numbers = true, value_parser = number::small)]
    k: Option<u64>,

    /// The index is exactly K
    #[arg(long)]
    exact: bool,
}

#[derive(Args)]
pub struct LengthArgs {
    /// The length N, or all lengths in A..B or ..B; numbers may be written 1e6, 2^20 or 1,000. It may be left out
    /// if the rules leave finitely many words
    #[arg(short, value_name = "N", required_unless_present = RULES, allow_negative_numbers = true, value_parser = lengths)]
    pub n: Option<Lengths>,
}

#[derive(Args)]
pub struct OrderArgs {
    /// The order over a range of lengths: shortlex or lex
    #[arg(long, default_value = "shortlex")]
    pub order: Order,
}

impl IndexArgs {
    pub fn given_k(&self) -> Option<u64> {
        self.k
    }

    pub fn k(&self) -> u64 {
        self.k.unwrap_or(0)
    }

    pub fn bound(&self) -> IndexBound {
        IndexBound { k: self.k(), exact: self.exact }
    }
}

impl RuleArgs {
    /// The words of every length that have an `index` and obey these rules, over the alphabet that is `given` or found.
    pub fn describe(&self, given: &AlphabetArgs, index: IndexBound, host: &mut impl Host) -> Result<Description> {
        let alphabet = self.alphabet(given, index.k, host)?;
        Ok(self.over(alphabet, host)?.with_index(index))
    }

    /// The words over an `alphabet` that obey these rules.
    pub fn over(&self, alphabet: uniword::Alphabet, host: &mut impl Host) -> Result<Description> {
        let mut words = Description::new(alphabet);
        words.rule = self.rule(&words.alphabet, host)?;
        Ok(words)
    }
}

#[derive(Args)]
pub struct ClassArgs {
    #[command(flatten)]
    pub length: LengthArgs,
    #[command(flatten)]
    pub index: IndexArgs,
    #[command(flatten)]
    order: OrderArgs,
    #[command(flatten)]
    pub alphabet: AlphabetArgs,
    #[command(flatten)]
    pub rules: RuleArgs,
}

impl ClassArgs {
    pub fn description(&self, host: &mut impl Host) -> Result<Description> {
        let mut words = self.rules.describe(&self.alphabet, self.index.bound(), host)?.with_order(self.order.order);
        words.lengths = self.length.n;
        Ok(words)
    }

    pub fn class(&self, host: &mut impl Host) -> Result<UniversalWords> {
        Ok(UniversalWords::of(&self.description(host)?, host.options())?)
    }
}
