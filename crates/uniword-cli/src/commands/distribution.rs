//! `uniword distribution`

use std::io::Write;

use anyhow::Result;
use uniword::counting::Ratio;
use uniword::running::Topic;
use uniword::{Description, IndexBound};

use crate::args::{AlphabetArgs, RuleArgs};
use crate::context::Context;
use crate::output::Value;
use uniword_args::number;

/// The characters in the bar of the most likely index.
const BAR: f64 = 30.0;

/// The width of a probability with an exponent.
const PROBABILITY_WIDTH: usize = 22;

const NO_WORDS: &str = "no word of that length obeys the rules";

#[derive(clap::Args)]
pub struct Args {
    /// The length of the words
    #[arg(short, value_name = "N", allow_negative_numbers = true, value_parser = number::size)]
    n: usize,

    /// Give only the mean and the variance, which is far faster for long words
    #[arg(long)]
    summary: bool,
    #[command(flatten)]
    alphabet: AlphabetArgs,
    #[command(flatten)]
    rules: RuleArgs,
}

fn summarise(words: &Description, context: &mut Context) -> Result<()> {
    let Some(moments) = uniword::counting::rounded_moments(words, &context.options)? else {
        context.note(Topic::Empty, NO_WORDS)?;
        return context.out.row(&[("mean", Value::Null), ("variance", Value::Null)]);
    };
    context.out.row(&[("mean", Value::Digits(moments.mean)), ("variance", Value::Digits(moments.variance))])
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let words = args.rules.describe(&args.alphabet, IndexBound::at_least(0), context)?.with_lengths(args.n);
    if args.summary {
        return summarise(&words, context);
    }
    let spread = uniword::counting::distribution(&words, &context.options)?;
    let mean = spread.mean();
    if mean.is_none() {
        context.note(Topic::Empty, NO_WORDS)?;
    }
    let out = &mut context.out;
    let counts = spread.counts();
    let shown_mean = Value::of_ratio(mean.clone());
    if !out.is_terminal || out.json || mean.is_none() {
        for (index, count) in counts.iter().enumerate() {
            let probability = Value::of_ratio(spread.probability(index));
            let mut fields = vec![
                ("index", Value::Number(index as u64)),
                ("count", Value::Exact(count)),
                ("probability", probability),
            ];
            if out.json {
                fields.push(("mean", shown_mean.clone()));
            }
            out.row(&fields)?;
        }
    } else {
        let likeliest = (0..counts.len()).max_by_key(|&index| &counts[index]).unwrap_or(0);
        let probability = |index| -> Ratio { spread.probability(index).expect("there are words") };
        let peak = probability(likeliest).to_f64();
        let width = |column: usize| ["index".len(), PROBABILITY_WIDTH, BAR as usize, 0][column];
        out.cells(["index", "probability", "", "count"], width)?;
        for (index, count) in counts.iter().enumerate() {
            let probability = probability(index);
            let bar = "█".repeat((BAR * probability.to_f64() / peak).round() as usize);
            out.cells([index.to_string(), probability.to_string(), bar, count.to_string()], width)?;
        }
    }
    if !out.json
        && let Some(mean) = mean
    {
        writeln!(out, "# mean {mean}")?;
    }
    Ok(())
}
