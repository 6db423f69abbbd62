//! The options that choose a class.

use anyhow::{Result, ensure};
use clap::Args;
use uniword::{Alphabet, Lengths, Order, Rule, UniversalWords};

use super::alphabet::AlphabetArgs;
use super::rules::{RULES, RuleArgs};
use crate::context::Context;
use crate::output::Fasta;
use uniword_input::number;

/// Reads `N`, `A..B` or `..B` as lengths.
pub fn lengths(text: &str) -> Result<Lengths> {
    let (min, max) = number::range(text)?;
    Ok((usize::try_from(min)?..=usize::try_from(max)?).into())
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
    pub fn lengths(&self, rule: Option<&Rule>, alphabet: &Alphabet, context: &Context) -> Result<Lengths> {
        if let Some(given) = self.n {
            return Ok(given);
        }
        Ok(uniword::finite_lengths(rule.unwrap_or(&Rule::all([])), alphabet, &context.options)?)
    }
}

#[derive(Args)]
pub struct OrderArgs {
    /// The order over a range of lengths: shortlex or lex
    #[arg(long, default_value = "shortlex")]
    pub order: Order,
}

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct VerifyArgs {
    /// Check each answer by an independent route, modulo a random prime, before printing it
    #[arg(long)]
    pub verify: bool,
}

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct FastaArgs {
    /// Write FASTA records, named by their number from 1
    #[arg(long)]
    fasta: bool,
}

impl FastaArgs {
    pub fn apply(&self, alphabet: &Alphabet, context: &mut Context) -> Result<()> {
        ensure!(!(self.fasta && context.out.json), "--fasta and --json are two formats; give one of them");
        if self.fasta {
            context.out.fasta = Some(Fasta::new(alphabet)?);
        }
        Ok(())
    }
}

impl VerifyArgs {
    pub fn apply(&self, context: &mut Context) {
        context.options = context.options.clone().verify(self.verify);
    }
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
        context: &Context,
    ) -> Result<UniversalWords> {
        let class = UniversalWords::new(n, self.k(), alphabet)?;
        let class = class.with_exact(self.exact).with_order(order).with_options(context.options.clone());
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
    pub fn class(&self, context: &mut Context) -> Result<UniversalWords> {
        let alphabet = self.rules.alphabet(&self.alphabet, self.index.k(), context)?;
        let rule = self.rules.rule(&alphabet, context)?;
        let lengths = self.length.lengths(rule.as_ref(), &alphabet, context)?;
        self.index.class(lengths, self.order.order, alphabet, rule, context)
    }
}
