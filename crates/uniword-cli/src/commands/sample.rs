//! `uniword sample`

use std::hash::{BuildHasher, RandomState};

use anyhow::Result;
use uniword::{Batch, UniversalWords};

use super::sizes::batch_size;
use crate::args::{ClassArgs, VerifyArgs};
use crate::context::Context;
use uniword_input::number;

#[derive(clap::Args)]
pub struct Args {
    /// How many words to draw
    #[arg(short, long, default_value = "1", allow_negative_numbers = true, value_parser = number::small)]
    count: u64,

    /// A number below 2^64 that fixes the words for good [default: a random one, shown by -v]
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = number::small)]
    seed: Option<u64>,

    /// Draw no word twice
    #[arg(long)]
    distinct: bool,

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
    distinct: bool,
    context: &mut Context,
    mut print: impl FnMut(&Batch, &mut Context) -> Result<()>,
) -> Result<()> {
    // The standard library keys its hashers from the operating system's randomness.
    let seed = seed.unwrap_or_else(|| RandomState::new().hash_one(()));
    let size = batch_size(class.lengths().max());
    let mut drawn = 0;
    let mut sampler = class.sampler(count, seed, distinct)?;
    context.explain(|| format!("seed {seed}; {}", class.plan(count.min(size as u64) as usize)))?;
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
    let mut text = Vec::new();
    let print = |words: &Batch, context: &mut Context| context.out.words(words, class.alphabet(), &mut text);
    draw(&class, args.count, args.seed, args.distinct, context, print)
}
