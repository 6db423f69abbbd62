//! `uniword language`

use anyhow::Result;
use uniword::IndexBound;
use uniword::counting::Extreme;

use crate::args::{AlphabetArgs, RuleArgs};
use crate::context::Context;
use crate::output::Value;
use uniword_args::number;

#[derive(clap::Args)]
pub struct Args {
    /// Also tell whether some, and whether all, words are K-universal, and give a shortest one that is
    #[arg(short, value_name = "K", allow_negative_numbers = true, value_parser = number::small)]
    k: Option<u64>,
    #[command(flatten)]
    alphabet: AlphabetArgs,
    #[command(flatten)]
    rules: RuleArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let words = args.rules.describe(&args.alphabet, IndexBound::at_least(args.k.unwrap_or(0)), context)?;
    let language = uniword::counting::language(&words, &context.options)?;
    let shortest = match args.k {
        Some(k) => language.shortest_universal(k)?,
        None => None,
    };

    let index = |extreme: &Extreme| Value::Number(extreme.index);
    let word = |letters| Value::Word(letters, &words.alphabet);
    let no_bound = if context.out.json || language.is_empty() { Value::Null } else { Value::Text("inf".into()) };
    let mut fields = vec![
        ("empty", Value::Flag(language.is_empty())),
        ("least", language.least().map_or(Value::Null, index)),
        ("least_word", language.least().map_or(Value::Null, |least| word(&least.word))),
        ("greatest", language.greatest().map_or(no_bound, index)),
        ("greatest_word", language.greatest().map_or(Value::Null, |greatest| word(&greatest.word))),
    ];
    if let Some(k) = args.k {
        fields.push(("some", Value::Flag(language.some_universal(k))));
        fields.push(("all", Value::Flag(language.all_universal(k))));
        fields.push(("word", shortest.as_deref().map_or(Value::Null, word)));
    }
    context.out.row(&fields)
}
