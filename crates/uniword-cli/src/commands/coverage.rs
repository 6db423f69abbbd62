//! `uniword coverage`

use std::io::Write;

use anyhow::{Result, ensure};
use uniword::coverage::Coverage;
use uniword::rules::Amount;
use uniword::running::Topic;
use uniword::{Alphabet, Natural};
use uniword_args::letters::as_options;
use uniword_args::percentage;

use super::each_word::answer_all;
use super::sizes::batch_size;
use crate::args::{GoalArgs, ProtocolArgs};
use crate::context::Context;
use crate::output::Value;

const NO_REPEATS: &str = "Take only orders of different letters, as a sequence covering array does; beside -n or a rule, no letter of a test stands twice";

#[derive(clap::Args)]
#[command(mut_arg("no_repeats", |arg| arg.help(NO_REPEATS)))]
pub struct Args {
    /// List the orders that no word holds
    #[arg(long)]
    missing: bool,

    /// Exit with 1 if less than this share is covered, as in 95 or 99.5%. It needs a named alphabet, and some order to cover
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true, value_parser = percent)]
    fail_under: Option<(u64, u64)>,

    #[command(flatten)]
    goal: GoalArgs,
    #[command(flatten)]
    protocol: ProtocolArgs,
}

/// A percentage as a fraction.
fn percent(text: &str) -> Result<(u64, u64)> {
    let Amount::Share(numerator, denominator) = percentage(text)? else { unreachable!("a percentage is a share") };
    ensure!(numerator <= denominator, "no share is above 100%");
    Ok((numerator, denominator))
}

/// The first orders are shown at once, and later ones in batches.
fn list_missing(coverage: &Coverage, k: usize, alphabet: &Alphabet, context: &mut Context) -> Result<()> {
    let mut missing = coverage.missing()?;
    let mut text = Vec::new();
    let mut size = 1;
    while !context.out.is_unread() {
        let orders = missing.next_batch(size)?;
        if orders.is_empty() {
            break;
        }
        context.out.words(&orders, alphabet, &mut text)?;
        context.out.flush()?;
        size = batch_size(k).min(2 * size);
    }
    Ok(())
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let k = args.goal.k;
    let (tests, input) = args.protocol.tests(&args.goal.words, context)?;
    ensure!(
        args.fail_under.is_none() || tests.iter().all(|test| !test.has_own_letters),
        "--fail-under cannot miss a letter that never occurs unless the alphabet is named; add {}, with any that it lacks",
        as_options(&tests[0].alphabet)
    );
    answer_all(&tests, &input, !args.missing, context, |words, [skipped, shown_alphabet], context| {
        let alphabet = &words[0].alphabet;
        let letters: Vec<_> = words.iter().map(|word| &word.letters).collect();
        let mut coverage = uniword::coverage::coverage(&letters, k, alphabet, &context.options)?;
        if args.protocol.restricts_tests() {
            coverage = coverage.under(&args.protocol.protocol(alphabet, words, context)?)?;
            if coverage.total() == 0u32 {
                context.note(Topic::Empty, format_args!("no order of {k} letters is possible, so none is missing"))?;
            }
        } else if args.protocol.rules.no_repeats {
            coverage = coverage.with_no_repeats(true);
            if k > alphabet.size() as u64 {
                context.note(
                    Topic::Empty,
                    format_args!("{alphabet} has no order of {k} different letters, so none is missing"),
                )?;
            }
        }
        if let Some((numerator, denominator)) = args.fail_under {
            ensure!(coverage.total() > 0u32, "--fail-under has nothing to check, since there is no order to cover");
            context.out.outlive_reader();
            let scaled = |count: Natural, factor: u64| count * Natural::from(factor);
            context.found_counterexample =
                scaled(coverage.covered()?, denominator) < scaled(coverage.total(), numerator);
        }
        if args.missing {
            return list_missing(&coverage, k as usize, alphabet, context);
        }
        let (total, covered) = (coverage.total(), coverage.covered()?);
        let mut fields = vec![
            ("k", Value::Number(k)),
            ("total", Value::Exact(&total)),
            ("covered", Value::Exact(&covered)),
            ("share", Value::of_ratio(coverage.share()?)),
            skipped,
            shown_alphabet,
        ];
        if args.protocol.restricts_tests() {
            fields.push(("broken", Value::Number(coverage.broken())));
        }
        context.out.row(&fields)
    })
}
