//! `uniword cover`

use anyhow::Result;

use uniword::running::Topic;

use super::each_word::Notes;
use crate::args::{GoalArgs, ProtocolArgs, SearchArgs};
use crate::context::Context;

#[derive(clap::Args)]
#[command(
    mut_arg("words", |arg| arg.help("Tests that exist already, as those of -i are; only new ones are printed")),
    mut_arg("no_repeats", |arg| arg.help("No letter stands twice; without -n, each stands once if the rules allow it: a sequence covering array"))
)]
pub struct Args {
    #[command(flatten)]
    goal: GoalArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    protocol: ProtocolArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let (k, tuning) = (args.goal.k, args.search.tuning()?);
    let words = &args.goal.words;
    let mut given = Vec::new();
    // Standard input is only read if it is named.
    if words.are_given() {
        let input;
        (given, input) = args.protocol.tests(words, context)?;
        Notes::of(&given).tell_as_notes(&input, context)?;
    }
    let alphabet = match given.first() {
        Some(word) => word.alphabet.clone(),
        None => args.protocol.rules.alphabet(&words.alphabet, k.max(1), context)?,
    };

    let protocol = args.protocol.protocol(&alphabet, &given, context)?;
    let earlier = given.iter().map(|word| &word.letters).collect();
    let tests = uniword::cover(k, &protocol, &earlier, tuning, &context.options)?;
    if tests.is_empty() {
        let why = if given.is_empty() { "is possible" } else { "is both possible and missing" };
        context.note(Topic::Empty, format_args!("no order of {k} letters {why}, so no test is needed"))?;
    }
    context.out.words(&tests, &alphabet, &mut Vec::new())
}
