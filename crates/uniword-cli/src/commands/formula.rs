//! `uniword formula`

use anyhow::Result;
use uniword::counting::{Formula, Notation};

use crate::args::{AlphabetArgs, IndexArgs, RuleArgs, hide_rule};
use crate::context::Context;
use crate::output::Value;

#[derive(clap::Args)]
#[command(mut_args(hide_rule), mut_arg("k", |k| k.help("The index is at least K")))]
pub struct Args {
    #[command(flatten)]
    index: IndexArgs,

    /// How to write it: text, latex, python or sympy
    #[arg(long, default_value = "text")]
    format: Notation,

    #[command(flatten)]
    alphabet: AlphabetArgs,
    #[command(flatten)]
    rules: RuleArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let words = args.rules.describe(&args.alphabet, args.index.bound(), context)?;
    let formula = Formula::new(&words, &context.options)?;
    context.out.bare(&[("formula", Value::Text(formula.format(args.format).into()))])
}
