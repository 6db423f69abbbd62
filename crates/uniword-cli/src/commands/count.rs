//! `uniword count`

use anyhow::{Context as _, Result, ensure};
use uniword::UniversalWords;

use crate::args::{AlphabetArgs, LengthArgs, OrderArgs};
use crate::context::Context;
use crate::number;
use crate::output::Value;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    length: LengthArgs,

    /// The index is at least K
    #[arg(short, value_name = "K", required_unless_present = "arches", allow_negative_numbers = true, value_parser = number::small)]
    k: Option<u64>,

    /// The index is exactly K
    #[arg(long)]
    exact: bool,

    /// Count only the members that start with WORD
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    prefix: Option<String>,

    /// Count the words that are one arch
    #[arg(long, conflicts_with_all = ["exact", "prefix", "probability"])]
    arches: bool,

    /// Give the share of all words of those lengths, to 15 digits
    #[arg(long)]
    probability: bool,

    #[command(flatten)]
    order: OrderArgs,
    #[command(flatten)]
    alphabet: AlphabetArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let alphabet = args.alphabet.required(context)?;
    let n = args.length.n;
    if args.arches {
        ensure!(args.k.is_none_or(|k| k == 1), "--arches counts words that are one arch, so -k must be 1 or left out");
        let count = uniword::count_arches(n, &alphabet, &context.options)?;
        return context.out.bare(&[("count", Value::Exact(&count))]);
    }
    let prefix = alphabet.parse(args.prefix.as_deref().unwrap_or("")).context("--prefix")?;
    let class = UniversalWords::new(n, args.k.unwrap_or(0), alphabet)?
        .with_exact(args.exact)
        .with_options(context.options.clone());
    context.explain(|| class.count_plan())?;
    if args.probability {
        return context.out.bare(&[("probability", Value::Digits(class.prefix_probability(&prefix)?.to_string()))]);
    }
    context.out.bare(&[("count", Value::Exact(&class.count_prefix(&prefix)?))])
}
