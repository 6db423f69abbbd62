//! `uniword edit`

use anyhow::Result;

use super::each_word::{each_word, fields};
use crate::args::GoalArgs;
use crate::context::Context;
use crate::output::Value;
use uniword_input::Codes;

#[derive(clap::Args)]
pub struct Args {
    /// The kind of edit: insert (to index at least K), delete or substitute (to exactly K)
    #[arg(long, value_name = "KIND")]
    by: uniword::words::EditKind,

    #[command(flatten)]
    goal: GoalArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    each_word(&args.goal.words, Codes::Refused, true, context, |word, context| {
        let edit =
            uniword::words::edit_distance(&word.letters, args.goal.k, args.by, &word.alphabet, &context.options)?;
        let mut fields = fields(word, [("distance", Value::Number(edit.distance as u64))]);
        fields.push(("word", Value::Word(&edit.word, &word.alphabet)));
        context.out.row(&fields)
    })
}
