//! The options that choose a class.

use anyhow::Result;
use clap::Args;
use uniword::{Alphabet, Lengths, Order, Rule, UniversalWords};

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
    pub exact: bool,
}

#[derive(Args)]
pub struct LengthArgs {
    /// The length N, or all lengths in A..B or ..B; numbers may be written 1e6, 2^20 or 1,000. It may be left out
    /// if the rules leave finitely many words
    #[arg(short, value_name = "N", required_unless_present = RULES, allow_negative_numbers = true, value_parser = lengths)]
    n: Option<Lengths>,
}

impl LengthArgs {
    pub fn lengths(&self, rule: Option<&Rule>, alphabet: &Alphabet, host: &impl Host) -> Result<Lengths> {
        if let Some(given) = self.n {
            return Ok(given);
        }
        Ok(uniword::finite_lengths(rule.unwrap_or(&Rule::all([])), alphabet, host.options())?)
    }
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

    pub fn class(
        &self,
        n: Lengths,
        order: Order,
        alphabet: Alphabet,
        rule: Option<Rule>,
        host: &impl Host,
    ) -> Result<UniversalWords> {
        let class = UniversalWords::new(n, self.k(), alphabet)?;
        let class = class.with_exact(self.exact).with_order(order).with_options(host.options().clone());
        match rule {
            Some(rule) => Ok(class.with_rule(rule)?),
            None => Ok(class),
        }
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
    pub fn class(&self, host: &mut impl Host) -> Result<UniversalWords> {
        let alphabet = self.rules.alphabet(&self.alphabet, self.index.k(), host)?;
        let rule = self.rules.rule(&alphabet, host)?;
        let lengths = self.length.lengths(rule.as_ref(), &alphabet, host)?;
        self.index.class(lengths, self.order.order, alphabet, rule, host)
    }
}
