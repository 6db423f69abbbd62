//! What a user may be told beside an answer.
//!
//! A note never stands in for a refusal: a script that reads none still gets what its author meant. Input that has two
//! meanings is an error. So nothing that reads a file or parses a rule can make a note.

use std::fmt;

/// All that a note can be about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Topic {
    /// How long a job will take.
    Time,
    /// A faster way to an answer that is just as good.
    FasterWay,
    /// Why there are no words, or no orders.
    Empty,
    /// The alphabet that was taken where none was named.
    Alphabet,
    /// How many positions held no letter.
    Skipped,
    /// That a blank line of the output is the empty word.
    EmptyWord,
    /// Which of the given tests or barcodes do not meet the job's own demands.
    GivenWords,
    /// What the [double check](crate::Options::verify) does not cover.
    DoubleCheck,
    /// The least distance, where the output has no line for it.
    LeastDistance,
    /// Which engine runs, and the seed of a sample.
    Plan,
}

/// Information that leaves the answer right. It is displayed as its text.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub topic: Topic,
    /// A sentence for people. The wording may change.
    pub text: String,
}

impl Note {
    /// A note on a `topic`.
    pub fn new(topic: Topic, text: impl fmt::Display) -> Self {
        Self { topic, text: text.to_string() }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
