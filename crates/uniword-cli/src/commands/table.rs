//! `uniword table`

use std::io::Write;
use std::ops::RangeInclusive;

use anyhow::{Result, ensure};
use uniword::{IndexBound, Natural};

use crate::args::{AlphabetArgs, LengthArgs, RuleArgs};
use crate::context::Context;
use crate::output::{Output, Value};
use uniword_args::number;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Latex,
}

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

    /// How to write it: text, or latex for a tabular
    #[arg(long, default_value = "text", hide_possible_values = true, ignore_case = true)]
    format: Format,

    #[command(flatten)]
    alphabet: AlphabetArgs,
    #[command(flatten)]
    rules: RuleArgs,
}

/// The counts, with a row for each length and a cell for each k.
struct Counts {
    rows: Vec<Vec<Natural>>,
    lengths: RangeInclusive<u64>,
    ks: RangeInclusive<u64>,
}

impl Counts {
    fn write_bfile(&self, out: &mut Output) -> Result<()> {
        let first = if self.ks.start() == self.ks.end() {
            *self.lengths.start()
        } else if self.rows.len() == 1 {
            *self.ks.start()
        } else {
            1
        };
        for (count, number) in self.rows.iter().flatten().zip(u128::from(first)..) {
            writeln!(out, "{number} {count}")?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut Output) -> Result<()> {
        for (row, n) in self.rows.iter().zip(self.lengths.clone()) {
            for (count, k) in row.iter().zip(self.ks.clone()) {
                out.json_line(&[("n", Value::Number(n)), ("k", Value::Number(k)), ("count", Value::Exact(count))])?;
            }
        }
        Ok(())
    }

    fn write_latex(&self, is_exact: bool, out: &mut Output) -> Result<()> {
        let relation = if is_exact { "index exactly" } else { "index at least" };
        writeln!(out, "% The words of length n and {relation} k")?;
        writeln!(out, "\\begin{{tabular}}{{r|{}}}", "r".repeat(self.ks.clone().count()))?;
        let heading: Vec<String> = self.ks.clone().map(|k| format!("$k = {k}$")).collect();
        writeln!(out, "$n$ & {} \\\\", heading.join(" & "))?;
        writeln!(out, "\\hline")?;
        for (row, n) in self.rows.iter().zip(self.lengths.clone()) {
            let cells: Vec<String> = row.iter().map(Natural::to_string).collect();
            writeln!(out, "{n} & {} \\\\", cells.join(" & "))?;
        }
        Ok(writeln!(out, "\\end{{tabular}}")?)
    }

    fn write_table(&self, out: &mut Output) -> Result<()> {
        let mut heading = vec!["n".to_owned()];
        let mut widths = vec![self.lengths.end().to_string().len()];
        for (column, k) in self.ks.clone().enumerate() {
            let name = format!("k={k}");
            let largest = self.rows.iter().map(|row| &row[column]).max();
            widths.push(largest.map_or(0, |count| count.to_string().len()).max(name.len()));
            heading.push(name);
        }

        out.cells(&heading, |column| widths[column])?;
        for (row, n) in self.rows.iter().zip(self.lengths.clone()) {
            let texts = std::iter::once(n.to_string()).chain(row.iter().map(Natural::to_string));
            out.cells(texts, |column| widths[column])?;
        }
        Ok(())
    }
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let formats =
        [("--bfile", args.bfile), ("--format latex", args.format == Format::Latex), ("--json", context.out.json)];
    let given: Vec<&str> = formats.into_iter().filter(|&(_, is_given)| is_given).map(|(name, _)| name).collect();
    ensure!(given.len() < 2, "{} and {} are two formats; choose one", given[0], given[1]);
    let index = IndexBound { k: args.k.map_or(0, |(_, high)| high), exact: args.exact };
    let mut words = args.rules.describe(&args.alphabet, index, context)?;
    words.lengths = args.length.n;
    let n = words.finite_lengths(&context.options)?;
    let possible = (1, (n.max() / words.alphabet.size()).max(1) as u64);
    let (low, high) = args.k.unwrap_or(if words.rule.is_some() { (0, 0) } else { possible });
    let rows = uniword::counting::count_table(&words.with_lengths(n), low..=high, &context.options)?;

    let counts = Counts { rows, lengths: n.min() as u64..=n.max() as u64, ks: low..=high };
    let out = &mut context.out;
    if args.bfile {
        counts.write_bfile(out)
    } else if args.format == Format::Latex {
        counts.write_latex(args.exact, out)
    } else if out.json {
        counts.write_json(out)
    } else {
        counts.write_table(out)
    }
}
