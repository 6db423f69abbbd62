//! The options that say which words may be tests.

use anyhow::Result;
use clap::Args;
use uniword::{Alphabet, Lengths, Protocol, Rule};

use super::class::lengths;
use super::rules::RuleArgs;
use crate::context::Context;
use uniword_input::Word;

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct ProtocolArgs {
    /// A test has the length N, or one in A..B or ..B
    #[arg(short, value_name = "N", allow_negative_numbers = true, value_parser = lengths)]
    pub n: Option<Lengths>,

    #[command(flatten)]
    pub rules: RuleArgs,
}

impl ProtocolArgs {
    /// Notes those of the `words` that do not keep to it.
    pub fn protocol(&self, alphabet: &Alphabet, words: &[Word], context: &mut Context) -> Result<Protocol> {
        let rule = self.rules.rule(alphabet, context)?.unwrap_or_else(|| Rule::all([]));
        let protocol = Protocol::new(alphabet, &rule, self.n, &context.options)?;
        let mut faults = words.iter().filter_map(|word| Some((word, protocol.fault(&word.letters)?)));
        if let Some((word, fault)) = faults.next() {
            let more = match faults.count() {
                0 => String::new(),
                more => format!(", and {more} more of the {} words are no valid tests", words.len()),
            };
            let (id, place) = (word.id(), word.place());
            context.note(format_args!(
                "{place}: the word {id} {fault}{more}; orders that are not possible do not count"
            ))?;
        }
        Ok(protocol)
    }
}
