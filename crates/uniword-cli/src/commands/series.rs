//! `uniword series`

use std::io::Write;

use anyhow::Result;
use uniword::Integer;
use uniword::counting::{Notation, Series};

use crate::args::{AlphabetArgs, IndexArgs, RuleArgs};
use crate::context::Context;
use crate::output::{Items, Value};

/// The latest start of a recurrence that is listed beside a factored function. The factors say the same in one line.
const LATEST_LISTED_START: u128 = 100;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    index: IndexArgs,

    /// How to write it: text, latex, python or sympy
    #[arg(long, default_value = "text")]
    format: Notation,

    #[command(flatten)]
    alphabet: AlphabetArgs,
    #[command(flatten)]
    rules: RuleArgs,
}

struct Coefficients<'a>(&'a [Integer]);

impl Items for Coefficients<'_> {
    fn item(&self, index: usize) -> Option<Value<'_>> {
        self.0.get(index).map(|coefficient| Value::Digits(coefficient.to_string()))
    }
}

fn write_json(series: &Series, notation: Notation, context: &mut Context) -> Result<()> {
    let expansion = series.expand(&context.options)?;
    context.out.json_line(&[
        ("function", Value::Text(series.function(notation).into())),
        ("numerator", Value::List(&Coefficients(expansion.numerator()))),
        ("denominator", Value::List(&Coefficients(expansion.denominator()))),
        ("signature", Value::List(&Coefficients(&expansion.signature()))),
        ("start", Value::Number(series.start().try_into()?)),
        ("growth", Value::Digits(series.growth())),
        ("bits", series.bits().map_or(Value::Null, Value::Digits)),
        ("degree", series.degree().map_or(Value::Null, Value::Number)),
        ("constant", series.constant().map_or(Value::Null, Value::Digits)),
    ])
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let words = args.rules.describe(&args.alphabet, args.index.bound(), context)?;
    let series = uniword::counting::series(&words, &context.options)?;
    if context.out.json {
        return write_json(&series, args.format, context);
    }

    let recurrence = if !series.is_factored() || series.start() <= LATEST_LISTED_START {
        series.expand(&context.options)?.recurrence(args.format)
    } else {
        format!("of order {} for n >= {}; --json lists it", series.order(), series.start())
    };
    let growth = match series.bits() {
        Some(bits) if bits == "1" => format!("{}, or 1 bit a letter", series.growth()),
        Some(bits) => format!("{}, or {bits} bits a letter", series.growth()),
        None => "0, since there are finitely many words".to_owned(),
    };
    writeln!(context.out, "function    {}", series.function(args.format))?;
    writeln!(context.out, "recurrence  {recurrence}")?;
    match series.leading_term(args.format) {
        Some(term) if args.format == Notation::Latex => writeln!(context.out, "asymptotic  a_n \\sim {term}")?,
        Some(term) => writeln!(context.out, "asymptotic  a(n) ~ {term}")?,
        None if series.bits().is_some() => writeln!(context.out, "asymptotic  none, since the counts oscillate")?,
        None => {}
    }
    Ok(writeln!(context.out, "growth      {growth}")?)
}
