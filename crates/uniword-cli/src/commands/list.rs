//! `uniword list`

use std::io::{self, Write};

use anyhow::{Context as _, Result};
use uniword::listing::Iter;
use uniword::{Natural, UniversalWords};

use super::sizes::rank_digits;
use crate::args::{ClassArgs, FastaArgs};
use crate::context::Context;
use crate::output::Output;
use crate::progress::Progress;
use uniword_args::number;

/// Up to this length, counting what is left for the progress bar takes no time to speak of.
const COUNTED_LENGTH: usize = 200;

#[derive(clap::Args)]
pub struct Args {
    /// Leave out the first R words that would be listed
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    skip: Option<String>,

    /// List at most C words
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    limit: Option<String>,

    /// Start at WORD, or at the next member in the direction of the listing
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    from: Option<String>,

    /// List from the last member down
    #[arg(long)]
    reverse: bool,

    /// List only part I of N equal ranges of ranks; I counts from 0
    #[arg(long, value_name = "I/N", value_parser = number::shard)]
    shard: Option<(u64, u64)>,

    #[command(flatten)]
    fasta: FastaArgs,
    #[command(flatten)]
    class: ClassArgs,
}

/// Passes the lines of a listing on, reports their progress, and watches for the empty word.
struct Watched<'a> {
    out: &'a mut Output,
    progress: &'a Progress,
    lines: usize,
    total: Option<u128>,
    /// Whether the next byte starts a line.
    is_at_line_start: bool,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // The empty word is the first member in both orders, so its line is the first or the last.
        let starts_blank = self.is_at_line_start && bytes.starts_with(b"\n");
        self.out.has_blank_word |= starts_blank || bytes.ends_with(b"\n\n");

        let written = self.out.write(bytes)?;
        if let Some(&last) = bytes[..written].last() {
            self.is_at_line_start = last == b'\n';
        }
        if self.progress.is_shown() {
            self.lines += memchr::memchr_iter(b'\n', &bytes[..written]).count();
            self.progress.overall("listing", self.total.map(|total| self.lines as f64 / total as f64));
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// The words of the shard, from the starting word on, in the direction.
fn select(args: &Args, class: &UniversalWords) -> Result<Iter> {
    let from = args.from.as_deref().map(|text| class.alphabet().parse(text)).transpose().context("--from")?;
    let words = match (args.shard, from) {
        (None, None) => class.iter()?,
        (None, Some(word)) => {
            return if args.reverse { class.iter_down_from(&word) } else { class.iter_from(&word) }.context("--from");
        }
        (Some((index, count)), from) => {
            let mut ranks = class.shard(index, count)?;
            if let Some(word) = from {
                let rank = class.members_before(&word).context("--from")?;
                if args.reverse {
                    let after_word = if class.contains(&word) { rank + Natural::from(1u32) } else { rank };
                    ranks.end = ranks.end.min(after_word);
                } else {
                    ranks.start = ranks.start.max(rank);
                }
            }
            class.iter_ranks(ranks)?
        }
    };
    Ok(if args.reverse { words.reversed() } else { words })
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let class = args.class.class(context)?;
    args.fasta.apply(class.alphabet(), context)?;
    let digits = rank_digits(&class, context);
    let skip = args.skip.as_deref().map(|text| number::rank(text, digits)).transpose().context("--skip")?;
    let limit = args.limit.as_deref().map(|text| number::natural(text, digits)).transpose().context("--limit")?;
    context.explain(|| {
        if args.shard.is_some() || skip.is_some() {
            format!("listing by successors; to find the start: {}", class.plan(uniword::running::Job::Unranks(1)))
        } else {
            "listing by successors, which needs no engine".to_owned()
        }
    })?;
    let mut words = select(args, &class)?;
    context.explain_if_empty(&class)?;
    words.jump(skip.unwrap_or_default())?;
    let is_counted = context.progress.is_shown() && class.lengths().max() <= COUNTED_LENGTH;
    let remaining = if is_counted { words.remaining().ok() } else { None };
    let total = remaining.iter().chain(&limit).min().and_then(|total| u128::try_from(total).ok());
    if context.out.has_plain_words() {
        let out =
            Watched { out: &mut context.out, progress: &context.progress, lines: 0, total, is_at_line_start: true };
        return Ok(words.write_lines(limit.as_ref(), out)?);
    }
    for line in 0..limit.and_then(|limit| u128::try_from(&limit).ok()).unwrap_or(u128::MAX) {
        let Some(word) = words.next_word() else { break };
        context.out.word_record(word, class.alphabet())?;
        context.progress.overall("listing", total.map(|total| line as f64 / total as f64));
    }
    Ok(())
}
