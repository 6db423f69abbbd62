//! The options that say which words may be tests.

use anyhow::Result;
use clap::Args;
use uniword::{Alphabet, Lengths, Protocol, Rule};

use super::words::WordArgs;
use crate::context::Context;
use uniword_args::{RuleArgs, lengths};
use uniword_input::{Reading, Word, listed_alphabet};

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
    /// How tests are read. Without an alphabet, their letters are parted as the labels of an automaton are.
    pub fn reading(&self, words: &WordArgs, context: &mut Context) -> Result<Reading> {
        let mut reading = words.reading(context)?;
        if reading.alphabet.is_none()
            && let Some(labels) = self.rules.labels(&words.alphabet, context)?
        {
            reading.separator = labels.separator().to_owned();
        }
        Ok(reading)
    }

    /// If tests over their own letters lack a label of an automaton, gives them the labels and then their other letters.
    pub fn add_labels(&self, tests: &mut [Word], words: &WordArgs, context: &mut Context) -> Result<()> {
        if words.alphabet.is_given() {
            return Ok(());
        }
        let (Some(labels), Some(first)) = (self.rules.labels(&words.alphabet, context)?, tests.first()) else {
            return Ok(());
        };
        let own = first.alphabet.clone();
        if labels.letters().iter().all(|label| own.letter(label).is_some()) {
            return Ok(());
        }
        let others = own.letters().iter().filter(|letter| labels.letter(letter).is_none());
        let letters: Vec<&str> = labels.letters().iter().chain(others).map(String::as_str).collect();
        Word::move_to(tests, &listed_alphabet(&letters, own.separator())?)
    }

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
