//! `uniword sample`

use std::hash::{BuildHasher, RandomState};

use anyhow::Result;

use super::sizes::batch_size;
use crate::args::ClassArgs;
use crate::context::Context;
use crate::number;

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
    class: ClassArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let class = args.class.class(context)?;
    // The standard library keys its hashers from the operating system's randomness.
    let seed = args.seed.unwrap_or_else(|| RandomState::new().hash_one(()));
    let size = batch_size(class.lengths().max());
    let mut text = Vec::new();
    let mut drawn = 0;
    let mut sampler = class.sampler(args.count, seed, args.distinct)?;
    context.explain(|| format!("seed {seed}; {}", class.plan(args.count.min(size as u64) as usize)))?;
    while drawn < args.count {
        let words = sampler.next_batch(size)?;
        context.out.words(&words, class.alphabet(), &mut text)?;
        drawn += words.len() as u64;
        context.progress.overall("sampling", Some(drawn as f64 / args.count as f64));
    }
    Ok(())
}
