//! `uniword table`

use std::io::Write;

use anyhow::{Result, ensure};

use crate::args::{AlphabetArgs, LengthArgs, RuleArgs};
use crate::context::Context;
use crate::output::Value;
use uniword_input::number;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    length: LengthArgs,

    /// The index is at least K, for K or all in A..B [default: 1 up to the highest possible, or with a rule 0]
    #[arg(short, value_name = "K", allow_negative_numbers = true, value_parser = number::range)]
    k: Option<(u64, u64)>,

    /// The index is exactly K
    #[arg(long)]
    exact: bool,

    /// Write an OEIS b-file: numbered by n for one k, by k for one n, and otherwise row by row from 1
    #[arg(long)]
    bfile: bool,

    #[command(flatten)]
    alphabet: AlphabetArgs,
    #[command(flatten)]
    rules: RuleArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    ensure!(!(args.bfile && context.out.json), "--bfile and --json are two formats; choose one");
    let alphabet = args.rules.alphabet(&args.alphabet, args.k.map_or(0, |(_, high)| high), context)?;
    let rule = args.rules.rule(&alphabet, context)?;
    let n = args.length.lengths(rule.as_ref(), &alphabet, context)?;
    let possible = (1, (n.max() / alphabet.size()).max(1) as u64);
    let (low, high) = args.k.unwrap_or(if rule.is_some() { (0, 0) } else { possible });
    let rows = match &rule {
        Some(rule) => uniword::count_table_under(rule, n, low..=high, args.exact, &alphabet, &context.options)?,
        None => uniword::count_table(n, low..=high, args.exact, &alphabet, &context.options)?,
    };
    let out = &mut context.out;
    let lengths = n.min() as u64..;
    if args.bfile {
        let first = if low == high {
            lengths.start
        } else if rows.len() == 1 {
            low
        } else {
            1
        };
        return rows
            .iter()
            .flatten()
            .zip(u128::from(first)..)
            .try_for_each(|(count, number)| Ok(writeln!(out, "{number} {count}")?));
    }
    if out.json {
        return rows.iter().zip(lengths).try_for_each(|(row, n)| {
            let line = |(count, k)| {
                out.json_line(&[("n", Value::Number(n)), ("k", Value::Number(k)), ("count", Value::Exact(count))])
            };
            row.iter().zip(low..=high).try_for_each(line)
        });
    }
    let heading: Vec<String> = ["n".to_owned()].into_iter().chain((low..=high).map(|k| format!("k={k}"))).collect();
    let texts = |(row, n): (&Vec<_>, u64)| {
        [n.to_string()].into_iter().chain(row.iter().map(ToString::to_string)).collect::<Vec<_>>()
    };
    let largest = |column: usize| rows.iter().map(|row| &row[column]).max().map(ToString::to_string);
    let widest =
        |column: usize| column.checked_sub(1).map_or(Some(n.max().to_string()), largest).map_or(0, |text| text.len());
    let widths: Vec<usize> = (0..heading.len()).map(|column| heading[column].len().max(widest(column))).collect();
    let width = |column: usize| widths[column];
    out.cells(&heading, width)?;
    rows.iter().zip(lengths).try_for_each(|row| out.cells(texts(row), width))
}
