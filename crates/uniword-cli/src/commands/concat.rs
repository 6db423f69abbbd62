//! `uniword concat`

use anyhow::Result;

use super::each_word::all_words;
use crate::args::GoalArgs;
use crate::context::Context;
use crate::output::Value;
use uniword_input::Codes;

pub fn run(args: &GoalArgs, context: &mut Context) -> Result<()> {
    all_words(&args.words, usize::MAX, Codes::Skipped, false, context, |words, [skipped, alphabet], context| {
        let set: Vec<_> = words.iter().map(|word| &word.letters).collect();
        let count = uniword::words::least_concatenation(&set, args.k, &words[0].alphabet, &context.options)?;
        context.out.bare(&[skipped, alphabet, ("count", Value::Digits(count.to_string()))])
    })
}
