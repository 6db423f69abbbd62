//! `uniword count`

use anyhow::{Context as _, Result, ensure};
use clap::Arg;
use clap::builder::Resettable;

use crate::args::{ClassArgs, RULES, VerifyArgs};
use crate::context::Context;
use crate::output::Value;

fn optional_with_arches(k: Arg) -> Arg {
    k.required_unless_present(Resettable::Reset).required_unless_present_any([RULES, "arches"])
}

#[derive(clap::Args)]
#[command(mut_arg("k", optional_with_arches))]
pub struct Args {
    /// Count only the members that start with WORD
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    prefix: Option<String>,

    /// Count the words that are one arch
    #[arg(long, conflicts_with_all = ["exact", "prefix", "verify"])]
    arches: bool,

    /// Give the share of all words of those lengths, to 15 digits
    #[arg(long)]
    probability: bool,

    #[command(flatten)]
    verify: VerifyArgs,
    #[command(flatten)]
    class: ClassArgs,
}

fn count_arches(args: &ClassArgs, as_share: bool, context: &mut Context) -> Result<()> {
    ensure!(!args.rules.are_given(), "--arches has no meaning under a rule");
    ensure!(
        args.index.given_k().is_none_or(|k| k == 1),
        "--arches counts words that are one arch, so -k must be 1 or left out"
    );
    let words = args.description(context)?;
    let lengths = words.finite_lengths(&context.options)?;
    if as_share {
        let share = uniword::counting::arch_probability(lengths, &words.alphabet, &context.options)?;
        return context.out.bare(&[("probability", Value::Digits(share.to_string()))]);
    }
    let count = uniword::counting::count_arches(lengths, &words.alphabet, &context.options)?;
    context.out.bare(&[("count", Value::Exact(&count))])
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    if args.arches {
        return count_arches(&args.class, args.probability, context);
    }
    args.verify.apply(context);
    let class = args.class.class(context)?;
    let prefix = class.alphabet().parse(args.prefix.as_deref().unwrap_or("")).context("--prefix")?;
    context.explain(|| class.plan(uniword::running::Job::Count))?;
    if args.probability {
        context.out.bare(&[("probability", Value::Digits(class.prefix_probability(&prefix)?.to_string()))])?;
    } else {
        context.out.bare(&[("count", Value::Exact(&class.count_prefix(&prefix)?))])?;
    }
    context.explain_if_empty(&class)
}
