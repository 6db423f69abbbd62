//! `uniword normalize`

use anyhow::Result;

use super::each_word::{bare, each_word};
use crate::args::GoalArgs;
use crate::context::Context;
use crate::output::Value;
use uniword_input::Codes;

pub fn run(args: &GoalArgs, context: &mut Context) -> Result<()> {
    each_word(&args.words, Codes::Refused, false, context, |word, context| {
        let form = uniword::words::normal_form(&word.letters, args.k, &word.alphabet, &context.options)?;
        bare(word, "word", Value::Word(&form, &word.alphabet), context)
    })
}
