//! `uniword distribution`

use std::io::Write;

use anyhow::Result;

use crate::args::{AlphabetArgs, RuleArgs};
use crate::context::Context;
use crate::output::Value;
use uniword_input::number;

/// The characters in the bar of the most likely index.
const BAR: f64 = 30.0;

/// The width of a probability with an exponent.
const PROBABILITY_WIDTH: usize = 22;

#[derive(clap::Args)]
pub struct Args {
    /// The length of the words
    #[arg(short, value_name = "N", allow_negative_numbers = true, value_parser = number::size)]
    n: usize,
    #[command(flatten)]
    alphabet: AlphabetArgs,
    #[command(flatten)]
    rules: RuleArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let alphabet = args.rules.alphabet(&args.alphabet, 0, context)?;
    let spread = match args.rules.rule(&alphabet, context)? {
        Some(rule) => uniword::distribution_under(&rule, args.n, &alphabet, &context.options)?,
        None => uniword::distribution(args.n, &alphabet, &context.options)?,
    };
    if spread.counts().iter().all(|count| *count == 0u32) {
        context.note("no word obeys the rules, so the probabilities and the mean are given as 0")?;
    }
    let out = &mut context.out;
    let counts = spread.counts();
    let mean = spread.mean().to_string();
    if !out.is_terminal || out.json {
        for (index, count) in counts.iter().enumerate() {
            let probability = Value::Digits(spread.probability(index).to_string());
            let mut fields = vec![
                ("index", Value::Number(index as u64)),
                ("count", Value::Exact(count)),
                ("probability", probability),
            ];
            if out.json {
                fields.push(("mean", Value::Digits(mean.clone())));
            }
            out.row(&fields)?;
        }
    } else {
        let likeliest = (0..counts.len()).max_by_key(|&index| &counts[index]).unwrap_or(0);
        let peak = spread.probability(likeliest).to_f64();
        let width = |column: usize| ["index".len(), PROBABILITY_WIDTH, BAR as usize, 0][column];
        out.cells(["index", "probability", "", "count"], width)?;
        for (index, count) in counts.iter().enumerate() {
            let probability = spread.probability(index);
            let bar = "█".repeat((BAR * probability.to_f64() / peak).round() as usize);
            out.cells([index.to_string(), probability.to_string(), bar, count.to_string()], width)?;
        }
    }
    if !out.json {
        writeln!(out, "# mean {mean}")?;
    }
    Ok(())
}
