//! `uniword absent`

use anyhow::{Context as _, Result};
use clap::ArgGroup;
use uniword::{Letter, Natural, Options, UniversalWords};

use super::each_word::{bare, bare_with, each_word};
use super::sample::draw;
use super::sizes::rank_digits;
use crate::args::{StrictArgs, VerifyArgs, WordArgs};
use crate::context::Context;
use crate::output::Value;
use uniword_args::number;
use uniword_input::Codes;
use uniword_input::Word;

/// The letters in one batch of words that are verified.
const BATCH_LETTERS: usize = 1 << 20;

#[derive(clap::Args)]
#[command(group = ArgGroup::new("question").args(["count", "limit", "rank", "unrank", "sample"]))]
pub struct Args {
    /// List every shortest absent subsequence, not just the first
    #[arg(long, conflicts_with = "minimal")]
    all: bool,

    /// List every minimal one: those that become present if any letter is deleted
    #[arg(long)]
    minimal: bool,

    /// Give their number instead
    #[arg(long)]
    count: bool,

    /// List at most C for each word
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    limit: Option<String>,

    /// Give how many of them come before WORD, which must be one of them
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    rank: Option<String>,

    #[command(flatten)]
    strict: StrictArgs,

    /// Give the one at RANK, counting from 0
    #[arg(long, value_name = "RANK", allow_negative_numbers = true)]
    unrank: Option<String>,

    /// Draw C of them uniformly at random
    #[arg(long, value_name = "C", allow_negative_numbers = true, value_parser = number::small)]
    sample: Option<u64>,

    /// A number below 2^64 that fixes the sample for good [default: a random one, shown by -v]
    #[arg(long, value_name = "S", requires = "sample", allow_negative_numbers = true, value_parser = number::small)]
    seed: Option<u64>,

    /// Draw none twice
    #[arg(long, requires = "sample")]
    distinct: bool,

    #[command(flatten)]
    verify: VerifyArgs,
    #[command(flatten)]
    words: WordArgs,
}

impl Args {
    fn has_one_answer(&self) -> bool {
        self.count || self.rank.is_some() || self.unrank.is_some()
    }

    fn lists(&self) -> bool {
        !self.has_one_answer() && (self.all || self.minimal || self.limit.is_some() || self.sample.is_some())
    }
}

fn class(word: &Word, args: &Args, options: &Options) -> uniword::Result<UniversalWords> {
    let make = if args.minimal { uniword::words::minimal_absent_words } else { uniword::words::shortest_absent_words };
    make(&word.letters, &word.alphabet, options)
}

fn print(word: &Word, absent: &[Letter], context: &mut Context) -> Result<()> {
    bare(word, "word", Value::Word(absent, &word.alphabet), context)
}

/// Lists the members by their ranks, so that the double check sees each.
fn list_by_ranks(word: &Word, class: &UniversalWords, limit: Option<Natural>, context: &mut Context) -> Result<()> {
    let count = class.count()?;
    let end = match limit {
        Some(limit) => limit.min(count),
        None => count,
    };
    let all_ranks = std::iter::successors(Some(Natural::from(0u32)), |rank| Some(rank + Natural::from(1u32)));
    let mut ranks = all_ranks.take_while(|rank| *rank < end);
    loop {
        let batch: Vec<Natural> = ranks.by_ref().take(BATCH_LETTERS.div_ceil(class.lengths().max() + 1)).collect();
        if batch.is_empty() {
            return Ok(());
        }
        for absent in &class.unrank_batch(&batch)? {
            print(word, absent, context)?;
        }
    }
}

fn list(word: &Word, class: &UniversalWords, limit: Option<Natural>, context: &mut Context) -> Result<()> {
    let mut members = class.iter()?;
    if !context.out.json {
        return Ok(members.write_lines(limit.as_ref(), &mut context.out)?);
    }
    for _ in 0..limit.and_then(|limit| u128::try_from(&limit).ok()).unwrap_or(u128::MAX) {
        let Some(absent) = members.next_word() else { break };
        print(word, absent, context)?;
    }
    Ok(())
}

fn answer(word: &Word, args: &Args, context: &mut Context) -> Result<()> {
    let class = class(word, args, &context.options)?;
    let digits = rank_digits(&class, context);
    if args.count {
        context.explain(|| class.plan(uniword::running::Job::Count))?;
        return bare(word, "count", Value::Exact(&class.count()?), context);
    }
    if let Some(text) = &args.rank {
        let absent = word.alphabet.parse(text).context("--rank")?;
        let is_member = class.contains(&absent);
        let rank = if args.strict.is_on() { class.rank(&absent) } else { class.members_before(&absent) };
        let rank = rank.context("--rank")?;
        return bare_with(word, ("rank", Value::Exact(&rank)), Some(("member", Value::Flag(is_member))), context);
    }
    if let Some(text) = &args.unrank {
        context.explain(|| class.plan(uniword::running::Job::Unranks(1)))?;
        let rank = number::rank(text, digits).context("--unrank")?;
        let absent = class.unrank(rank.clone())?;
        let found = ("word", Value::Word(&absent, &word.alphabet));
        return bare_with(word, found, Some(("rank", Value::Exact(&rank))), context);
    }
    if let Some(count) = args.sample {
        let sampling = uniword::sampling::Sampling::new().distinct(args.distinct);
        return draw(&class, count, args.seed, sampling, context, |drawn, context| {
            for absent in drawn {
                print(word, absent, context)?;
            }
            Ok(())
        });
    }
    let limit = args.limit.as_deref().map(|text| number::natural(text, digits)).transpose().context("--limit")?;
    if args.verify.verify { list_by_ranks(word, &class, limit, context) } else { list(word, &class, limit, context) }
}

fn first(word: &Word, args: &Args, context: &mut Context) -> Result<()> {
    let absent = if args.verify.verify {
        class(word, args, &context.options)?.unrank(0u32)?
    } else {
        uniword::words::shortest_absent(&word.letters, &word.alphabet)?
    };
    bare(word, "absent", Value::Word(&absent, &word.alphabet), context)
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    args.verify.apply(context);
    each_word(&args.words, Codes::Skipped, false, context, |word, context| {
        if args.lists() || args.has_one_answer() { answer(word, args, context) } else { first(word, args, context) }
    })
}
