//! The options that say which words may be tests.

use anyhow::{Result, ensure};
use clap::Args;
use uniword::coverage::Protocol;
use uniword::running::Topic;
use uniword::{Alphabet, Lengths};
use uniword_args::letters::listed_alphabet;
use uniword_args::{Found, Origin, RuleArgs, lengths};
use uniword_input::{Codes, Word, Words};

use super::words::WordArgs;
use crate::context::Context;

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct ProtocolArgs {
    /// A test has the length N, or one in A..B or ..B
    #[arg(short, value_name = "N", allow_negative_numbers = true, value_parser = lengths)]
    pub n: Option<Lengths>,

    #[command(flatten)]
    pub rules: RuleArgs,
}

/// If the tests lack one of an automaton's `labels`, gives them the labels and then their other letters.
fn add_labels(tests: &mut [Word], labels: &Alphabet) -> Result<()> {
    let own = tests[0].alphabet.clone();
    if !labels.letters().iter().all(|label| own.letter(label).is_some()) {
        let others = own.letters().iter().filter(|letter| labels.letter(letter).is_none());
        let letters: Vec<&str> = labels.letters().iter().chain(others).map(String::as_str).collect();
        Word::move_to(tests, &listed_alphabet(&letters, own.separator())?)?;
    }
    for test in tests {
        test.has_own_letters = false;
    }
    Ok(())
}

impl ProtocolArgs {
    /// Whether some words over the alphabet are no tests. In `coverage`, `--no-repeats` alone only leaves out some orders.
    pub fn restricts_tests(&self) -> bool {
        self.n.is_some() || self.rules.have_more_than_no_repeats()
    }

    /// Reads all tests, over one alphabet. There is at least one.
    pub fn tests(&self, args: &WordArgs, context: &mut Context) -> Result<(Vec<Word>, Words)> {
        let mut reading = args.reading(context)?;
        if self.restricts_tests() {
            reading.codes = Codes::Refused;
        }
        // Orders depend on every letter, as an index above 0 does.
        let (mut words, found) = args.settle(reading, &self.rules, 1, context)?;
        if let Some(Found { alphabet, origin: Origin::Bases }) = &found {
            words.fix_alphabet(alphabet)?;
        }
        let mut tests = words.all(usize::MAX)?;
        ensure!(!tests.is_empty(), "there are no words in the input");
        if let Some(Found { alphabet, origin: Origin::Labels }) = &found {
            add_labels(&mut tests, alphabet)?;
        }
        Ok((tests, words))
    }

    /// Names the first of the `words` that does not keep to it.
    pub fn protocol(&self, alphabet: &Alphabet, words: &[Word], context: &mut Context) -> Result<Protocol> {
        let mut tests = self.rules.over(alphabet.clone(), context)?;
        tests.lengths = self.n;
        let protocol = Protocol::new(&tests, &context.options)?;
        if let Some(word) = words.iter().find(|word| !protocol.contains(&word.letters))
            && let Some(fault) = protocol.fault(&word.letters, &context.options)?
        {
            let (id, place) = (word.id(), word.place());
            context.note(Topic::GivenWords, format_args!("{place}: the word {id} covers nothing: {fault}"))?;
        }
        Ok(protocol)
    }
}
