//! `uniword formula`

use anyhow::Result;
use uniword::{Formula, Notation};

use crate::args::{AlphabetArgs, IndexArgs};
use crate::context::Context;
use crate::output::Value;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    index: IndexArgs,

    /// How to write it: text, latex or python
    #[arg(long, default_value = "text")]
    format: Notation,

    #[command(flatten)]
    alphabet: AlphabetArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let formula = Formula::new(args.index.k, args.index.exact, &args.alphabet.required(context)?, &context.options)?;
    context.out.bare(&[("formula", Value::Text(formula.format(args.format).into()))])
}
