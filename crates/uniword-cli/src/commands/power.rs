//! `uniword power`

use anyhow::Result;

use super::each_word::{bare, each_word};
use crate::args::GoalArgs;
use crate::context::Context;
use crate::output::Value;
use uniword_input::Codes;

pub fn run(args: &GoalArgs, context: &mut Context) -> Result<()> {
    each_word(&args.words, Codes::Skipped, false, context, |word, context| {
        let copies = uniword::words::least_power(&word.letters, args.k, &word.alphabet, &context.options)?;
        bare(word, "power", Value::Digits(copies.to_string()), context)
    })
}
