//! `uniword unrank`

use std::io::Write;

use anyhow::Result;
use uniword::{Error, Natural, UniversalWords};

use super::sizes::{batch_size, rank_digits};
use crate::args::{ClassArgs, FastaArgs, FileArgs, VerifyArgs};
use crate::context::Context;
use crate::output::Value;
use uniword_input::Ranks;

#[derive(clap::Args)]
pub struct Args {
    /// The ranks; without any, those of -i or of standard input, one a line
    #[arg(value_name = "RANK", allow_negative_numbers = true)]
    ranks: Vec<String>,
    #[command(flatten)]
    fasta: FastaArgs,
    #[command(flatten)]
    verify: VerifyArgs,
    #[command(flatten)]
    class: ClassArgs,
    #[command(flatten)]
    files: FileArgs,
}

fn print(class: &UniversalWords, ranks: &[Natural], text: &mut Vec<u8>, context: &mut Context) -> Result<()> {
    let words = class.unrank_batch(ranks)?;
    if context.out.json {
        for (rank, word) in ranks.iter().zip(words.iter()) {
            context.out.json_line(&[("rank", Value::Exact(rank)), ("word", Value::Word(word, class.alphabet()))])?;
        }
    } else {
        context.out.words(&words, class.alphabet(), text)?;
    }
    Ok(context.out.flush()?)
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    args.verify.apply(context);
    let class = args.class.class(context)?;
    args.fasta.apply(class.alphabet(), context)?;
    let mut ranks = Ranks::new(args.files.sources(&args.ranks, context)?, rank_digits(&class, context));
    let mut text = Vec::new();
    let mut explained = false;
    loop {
        // The ranks before a bad one still get their words.
        let more = ranks.refill(batch_size(class.lengths().max()));
        if !ranks.batch.is_empty() && !explained {
            explained = true;
            if class.suits_listing(&ranks.batch) {
                context.explain(|| "listing is tried before any engine, since these ranks are among the first")?;
            } else {
                context.explain(|| class.plan(uniword::running::Job::Unranks(ranks.batch.len())))?;
            }
        }
        if let Err(error) = print(&class, &ranks.batch, &mut text, context) {
            let Some(Error::InBatch { index, error }) = error.downcast_ref().cloned() else { return Err(error) };
            print(&class, &ranks.batch[..index], &mut text, context)?;
            context.explain_if_empty(&class)?;
            return Err(anyhow::Error::new(*error).context(ranks.place(index).to_string()));
        }
        if !more? {
            return Ok(());
        }
    }
}
