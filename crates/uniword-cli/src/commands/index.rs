//! `uniword index`

use anyhow::Result;
use uniword::words::Scanner;

use super::each_word::{each_scan, each_word, fields};
use crate::args::WordArgs;
use crate::context::Context;
use crate::output::Value;
use uniword_args::number;
use uniword_input::Codes;

#[derive(clap::Args)]
pub struct Args {
    /// Also give the length of the shortest K-universal prefix
    #[arg(short, value_name = "K", allow_negative_numbers = true, value_parser = number::small)]
    k: Option<u64>,

    /// Give the largest index among the rotations; this holds each word in memory
    #[arg(long, conflicts_with = "k")]
    circular: bool,

    #[command(flatten)]
    words: WordArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    if args.circular {
        return each_word(&args.words, Codes::Skipped, true, context, |word, context| {
            let index = uniword::words::circular_index(&word.letters, &word.alphabet, &context.options)?;
            context.out.row(&fields(word, [("length", Value::Number(word.length())), ("index", Value::Number(index))]))
        });
    }
    let aim = |scanner: Scanner| match args.k {
        Some(k) => scanner.with_goal(k),
        None => scanner,
    };
    each_scan(args.words.open(args.words.reading(context)?, context)?, aim, context, |word, scanner, context| {
        // This runs for millions of reads, so the fields are made in place.
        let fields = [
            ("id", Value::Text(word.id())),
            ("length", Value::Number(scanner.length())),
            ("index", Value::Number(scanner.index())),
            ("skipped", Value::Number(word.skipped)),
            ("alphabet", Value::Letters(&word.alphabet)),
            ("prefix", scanner.prefix().map_or(Value::Null, Value::Number)),
        ];
        let [without_prefix @ .., _] = &fields;
        context.out.row(if args.k.is_some() { &fields } else { without_prefix })
    })
}
