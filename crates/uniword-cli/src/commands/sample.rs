//! `uniword sample`

use std::hash::{BuildHasher, RandomState};

use anyhow::Result;
use uniword::running::Topic;
use uniword::sampling::Sampling;
use uniword::{Batch, Error, UniversalWords};

use super::sizes::batch_size;
use crate::args::{ClassArgs, FastaArgs, VerifyArgs};
use crate::context::Context;
use uniword_args::number;

#[derive(clap::Args)]
pub struct Args {
    /// How many words to draw
    #[arg(short, long, default_value = "1", allow_negative_numbers = true, value_parser = number::small)]
    count: u64,

    /// A number below 2^64 that fixes the words, for good unless --quick [default: a random one, shown by -v]
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = number::small)]
    seed: Option<u64>,

    /// Draw no word twice
    #[arg(long)]
    distinct: bool,

    /// Draw the words without their ranks: just as uniform, and far faster for long ones. A seed then fixes them only
    /// within one release [default without --seed: whichever is faster]
    #[arg(long)]
    quick: bool,

    /// For benchmarks: as --quick, but keep to tries even where ranks are faster
    #[arg(long, hide = true, requires = "quick")]
    only_tries: bool,

    /// Make each length that has members equally likely, and then each member of that length
    #[arg(long)]
    by_length: bool,

    #[command(flatten)]
    fasta: FastaArgs,
    #[command(flatten)]
    verify: VerifyArgs,
    #[command(flatten)]
    class: ClassArgs,
}

/// Draws `count` members, and hands them to `print` in batches.
pub fn draw(
    class: &UniversalWords,
    count: u64,
    seed: Option<u64>,
    sampling: Sampling,
    context: &mut Context,
    mut print: impl FnMut(&Batch, &mut Context) -> Result<()>,
) -> Result<()> {
    // The standard library keys its hashers from the operating system's randomness.
    let seed = seed.unwrap_or_else(|| RandomState::new().hash_one(()));
    let size = batch_size(class.lengths().max());
    let mut drawn = 0;
    let mut sampler = class.sampler(count, seed, sampling)?;
    context.explain(|| {
        if sampler.is_quick() {
            format!("seed {seed}; drawn without ranks, so --quick --seed {seed} repeats it")
        } else {
            format!("seed {seed}; {}", class.plan(uniword::running::Job::Unranks(count.min(size as u64) as usize)))
        }
    })?;
    while drawn < count {
        let words = sampler.next_batch(size)?;
        print(&words, context)?;
        drawn += words.len() as u64;
        context.progress.overall("sampling", Some(drawn as f64 / count as f64));
    }
    Ok(())
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    args.verify.apply(context);
    let class = args.class.class(context)?;
    args.fasta.apply(class.alphabet(), context)?;
    let mut text = Vec::new();
    let print = |words: &Batch, context: &mut Context| context.out.words(words, class.alphabet(), &mut text);
    let sampling = Sampling::new().distinct(args.distinct).by_length(args.by_length).quick(args.quick);
    let has_choice = args.seed.is_none() && !args.quick;
    let sampling = if has_choice { sampling.whichever_is_faster() } else { sampling };

    let sampling = if args.only_tries { sampling.only_tries() } else { sampling };

    let is_by_ranks = args.seed.is_some() && !args.quick;
    let Err(error) = draw(&class, args.count, args.seed, sampling, context, print) else { return Ok(()) };
    if is_by_ranks && error.downcast_ref().is_some_and(Error::is_about_size) {
        context.note(Topic::FasterWay, "--quick needs no ranks, and is just as uniform; its seeds name other words")?;
    }
    let is_empty = matches!(error.downcast_ref(), Some(Error::TooManySamples { count, .. }) if *count == 0u32);
    if is_empty && let Some(reason) = class.why_empty() {
        context.note(Topic::Empty, reason)?;
    }
    Err(error)
}
