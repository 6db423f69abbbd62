//! What can go wrong, and how it is worded.

use malachite_nz::natural::Natural;
use unicode_width::UnicodeWidthStr;

use crate::sizes::{Lengths, Letter, MAX_LENGTH};

/// The result of a call that can be refused.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A refused call, with the offending values. Positions in words count letters from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant says what its fields are")]
pub enum Error {
    /// An alphabet without letters.
    #[error("the alphabet is empty; it needs at least one letter")]
    EmptyAlphabet,

    /// An alphabet that lists a letter twice.
    #[error("the alphabet repeats the letter {}, at positions {first} and {second}", quoted(.letter))]
    RepeatedLetter { letter: String, first: usize, second: usize },

    /// A letter that could not be told apart in a written word.
    #[error("letter {position} of the alphabet, {}, {reason}", quoted(.letter))]
    UnusableLetter { letter: String, position: usize, reason: &'static str },

    /// A separator that could not keep the letters of a written word apart.
    #[error("the separator {} must be some text without a line break", quoted(.separator))]
    UnusableSeparator { separator: String },

    /// A word with a letter from outside its alphabet.
    #[error("{} at position {position} is not a letter of the alphabet {alphabet}", quoted(.letter))]
    ForeignLetter { letter: String, position: usize, alphabet: String },

    /// A word whose length no member of the class may have.
    #[error("the word has {length} letters, but the class has words of length {allowed}")]
    WrongLength { length: usize, allowed: Lengths },

    /// A word that has no rank, since it is no member. See [`members_before`](crate::UniversalWords::members_before).
    #[error("the word is no member: {reason}")]
    NotInClass { reason: String },

    /// A range of lengths that runs backwards.
    #[error("the lengths {min}..{max} run backwards; give the shorter one first")]
    BackwardLengths { min: usize, max: usize },

    /// A rank that is not below the number of members.
    #[error("rank {} is past the end: {}", brief(.rank), ranks_of(.count))]
    RankOutOfRange { rank: Natural, count: Natural },

    /// More samples than the class can give.
    #[error(
        "cannot draw {wanted} {}sample{}: the class has {} members",
        if *.distinct { "distinct " } else { "" },
        if *.wanted == 1 { "" } else { "s" },
        brief(.count)
    )]
    TooManySamples { wanted: u64, distinct: bool, count: Natural },

    /// A quick sample whose tries all failed, in a class that is too large to rank in. It may have no members.
    #[error("no sample was found in {tries} tries, and there is none by ranks either: {error}")]
    TooManyTries { tries: u64, error: Box<Error> },

    /// A shard that does not exist.
    #[error("there is no shard {index} of {count}: shards count from 0 and stay below their number")]
    NoSuchShard { index: u64, count: u64 },

    /// A size above one of the fixed limits.
    #[error("{what} is {value}, above the limit of {limit}")]
    AboveLimit { what: &'static str, value: u128, limit: u64 },

    /// A job whose estimated memory, in bytes, is above [`Options::max_memory`](crate::Options::max_memory).
    /// A job that grows is refused as soon as it passes the budget. What it `needed` is then only a running total.
    #[error("{job} needs {}", above_budget(*.needed, *.budget, *.is_running_total))]
    OverBudget { job: &'static str, needed: u64, budget: u64, is_running_total: bool },

    /// A goal that no edits of the kind reach.
    #[error("index {k} cannot be reached: {reason}")]
    Unreachable { k: u64, reason: String },

    /// Words that lack a letter, so that no number of them is universal.
    #[error("index {k} cannot be reached: the letter {} never occurs", quoted(.letter))]
    MissingLetter { k: u64, letter: String, index: Letter },

    /// A set of words that has none. An export that failed must not pass for a log.
    #[error("there are no words to take the coverage of")]
    NoWords,

    /// A name that is none of the choices.
    #[error("{} is not a known {what}; choose from {choices}", quoted(.name))]
    UnknownName { what: &'static str, name: String, choices: String },

    /// A pattern or a class of characters that cannot be read. The position counts characters from 1.
    /// Its message has two further lines: the pattern, and a mark under the place.
    #[error("position {position} of the pattern: {reason}\n{}", marked(.pattern, *.position))]
    BadPattern { pattern: String, position: usize, reason: String },

    /// A rule that allows words of any length, where all its words are asked for.
    #[error("the rules set no limit on the length, which is at least {shortest}")]
    NoLongestWord { shortest: usize },

    /// A rule that makes no sense, or not over its alphabet.
    #[error("{reason}")]
    BadRule { reason: String },

    /// A fault within a rule.
    #[error("{rule}: {error}")]
    InRule { rule: String, error: Box<Error> },

    /// A rule whose automaton passes one of the fixed limits.
    #[error("the automaton for {rule} needs more than the limit of {limit} {what}")]
    RuleTooLarge { rule: String, what: &'static str, limit: u64 },

    /// A forced engine that the class does not have.
    #[error("the method {method} has no meaning {family}; choose from auto, {choices}")]
    NoSuchEngine { method: &'static str, family: &'static str, choices: String },

    /// Numbers that [`Scanner::save`](crate::words::Scanner::save) cannot have given.
    #[error("the saved state of the scanner is damaged")]
    DamagedState,

    /// One item of a batch was refused. Items count from 0.
    #[error("item {index}: {error}")]
    InBatch { index: usize, error: Box<Error> },

    /// An answer that failed the [double check](crate::Options::verify).
    #[error(
        "a {what} failed its check modulo {prime}, so no answer is given; that is a fault in uniword or in \
         this machine. Please report it, with the command or call and its input"
    )]
    Mismatch { what: &'static str, prime: u64 },

    /// An empty class whose automata are too large for the [double check](crate::Options::verify).
    #[error("the class was found to be empty, but is too large for the double check to confirm that")]
    TooLargeToCheck,

    /// A word of a quick sample that failed the [double check](crate::Options::verify).
    #[error(
        "a word that was drawn is no member, so no answer is given; that is a fault in uniword or in this machine. \
         Please report it, with the command or call"
    )]
    NoMember,

    /// The words of a search, which failed the check that each answer gets.
    #[error(
        "the words that were found fail their check, so no answer is given; that is a fault in uniword or in this machine. \
         Please report it, with the command or call"
    )]
    FailedCheck,

    /// An effort that is negative or not finite.
    #[error("the effort is {effort}, but must be a number from 0 up")]
    BadEffort { effort: String },

    /// A distance that asks for nothing.
    #[error("the distance is 0, but must be at least 1")]
    ZeroDistance,

    /// Barcodes of different lengths, for which no metric is named.
    #[error(
        "the barcodes have {length} and {other} letters, so name the metric: hamming compares the places that both have, \
         sequence suits a barcode that the read goes on after, and edit one whose end is known"
    )]
    UnequalLengths { length: usize, other: usize },

    /// A class of several lengths, where one is needed.
    #[error("this job is for words of one length, but the class has the lengths {lengths}")]
    SeveralLengths { lengths: Lengths },

    /// A class that is too large for the search for as many barcodes as possible.
    #[error("the class is too large to search whole, which works for up to {limit} members")]
    TooLargeToSearch { limit: u64 },

    /// A search that ended with fewer barcodes than were asked for.
    #[error("only {found} of the {wanted} barcodes were found")]
    TooFewBarcodes { wanted: u64, found: u64 },

    /// The hook asked to stop.
    #[error("cancelled")]
    Cancelled,
}

impl Error {
    pub(crate) fn in_batch(self, index: usize) -> Self {
        Self::InBatch { index, error: Box::new(self) }
    }

    /// The refusal of a `job` that has passed the budget on its way, and may need far more.
    #[doc(hidden)]
    pub fn outgrown(job: &'static str, needed: u64, budget: u64) -> Self {
        Self::OverBudget { job, needed, budget, is_running_total: true }
    }

    pub(crate) fn bad_rule(reason: impl Into<String>) -> Self {
        Self::BadRule { reason: reason.into() }
    }

    /// Names the rule that a fault is in, unless the message does that already.
    pub(crate) fn in_rule(self, rule: &str) -> Self {
        match self {
            Self::BadPattern { .. } | Self::InRule { .. } | Self::RuleTooLarge { .. } | Self::Cancelled => self,
            other => Self::InRule { rule: rule.to_owned(), error: Box::new(other) },
        }
    }

    /// Adds to a refusal of ranks how many `tries` to do without them have failed, if any have.
    pub(crate) fn after_tries(self, tries: u64) -> Self {
        if tries > 0 && self.is_about_size() { Self::TooManyTries { tries, error: Box::new(self) } } else { self }
    }

    /// Whether a job was refused as too large for the budget, or for the limits on automata.
    pub fn is_about_size(&self) -> bool {
        matches!(self.cause(), Self::OverBudget { .. } | Self::RuleTooLarge { .. })
    }

    /// The fault itself, without the item, rule or sample that it is in.
    pub fn cause(&self) -> &Self {
        match self {
            Self::InBatch { error, .. } | Self::InRule { error, .. } | Self::TooManyTries { error, .. } => {
                Self::cause(error)
            }
            other => other,
        }
    }

    /// A fault at the byte `offset` of a pattern.
    pub(crate) fn in_pattern(pattern: &str, offset: usize, reason: impl ToString) -> Self {
        let position = pattern[..offset].chars().count() + 1;
        Self::BadPattern { pattern: pattern.to_owned(), position, reason: reason.to_string() }
    }
}

fn above_budget(needed: u64, budget: u64, is_running_total: bool) -> String {
    let (needed, budget) = (size(needed), size(budget));
    if is_running_total {
        return format!("more than the budget of {budget} of memory");
    }
    if needed == budget {
        return format!("memory just above the budget of {budget}");
    }
    format!("about {needed} of memory, above the budget of {budget}")
}

/// Refuses a `value` above `limit`.
pub(crate) fn check_limit(what: &'static str, value: u128, limit: usize) -> Result<()> {
    if value > limit as u128 {
        return Err(Error::AboveLimit { what, value, limit: limit as u64 });
    }
    Ok(())
}

/// Refuses lengths that run backwards or are too long.
pub(crate) fn check_lengths(lengths: Lengths) -> Result<Lengths> {
    if lengths.min() > lengths.max() {
        return Err(Error::BackwardLengths { min: lengths.min(), max: lengths.max() });
    }
    check_limit("the length n", lengths.max() as u128, MAX_LENGTH)?;
    Ok(lengths)
}

/// Looks `name` up among the `choices` for a `what`.
pub(crate) fn choose<T: Copy>(what: &'static str, name: &str, choices: &[(&str, T)]) -> Result<T> {
    choices.iter().find(|(known, _)| *known == name).map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|&(known, _)| known).collect();
        Error::UnknownName { what, name: name.to_owned(), choices: names.join(", ") }
    })
}

/// Longer texts and numbers are cut in messages.
const SHOWN: usize = 60;

/// A user's text in quotes, with anything invisible escaped.
pub fn quoted(text: &str) -> String {
    let head: String = text.chars().take(SHOWN).collect();
    let more = if head.len() < text.len() { "…" } else { "" };
    format!("'{}{more}'", head.escape_debug())
}

/// A character of a pattern. Only those that cannot be seen are escaped.
fn typed(c: char) -> String {
    if c.is_ascii_graphic() { c.to_string() } else { c.escape_debug().to_string() }
}

/// As [`quoted`], for a pattern: its backslashes and quotes stay as they are.
pub fn as_typed(pattern: &str) -> String {
    let more = if pattern.chars().nth(SHOWN).is_some() { "…" } else { "" };
    format!("'{}{more}'", pattern.chars().take(SHOWN).map(typed).collect::<String>())
}

/// Two lines: the part of a pattern around a position, and a mark under that.
fn marked(pattern: &str, position: usize) -> String {
    let place = position.saturating_sub(1);
    let ellipsis = |is_cut: bool| if is_cut { "…" } else { "" };
    let first = place.saturating_sub(SHOWN);
    let part = |from: usize, to: usize| pattern.chars().take(to).skip(from).map(typed).collect::<String>();
    let before = format!("  {}{}", ellipsis(first > 0), part(first, place));
    let end = first + 2 * SHOWN;
    let is_cut = pattern.chars().nth(end).is_some();
    format!("{before}{}{}\n{}^", part(place, end), ellipsis(is_cut), " ".repeat(before.width()))
}

fn brief(number: &Natural) -> String {
    let digits = number.to_string();
    let length = digits.len();
    let end = SHOWN / 4;
    if length <= SHOWN {
        return digits;
    }
    format!("{}…{} ({length} digits)", &digits[..end], &digits[length - end..])
}

fn ranks_of(count: &Natural) -> String {
    if *count == 0u32 {
        return "the class is empty".to_owned();
    }
    format!("ranks run from 0 to {}", brief(&(count - Natural::from(1u32))))
}

/// A number of bytes in the largest binary unit that it fills.
pub(crate) fn size(bytes: u64) -> String {
    const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    match bytes.max(1).ilog2() as usize / 10 {
        0 => format!("{bytes} bytes"),
        _ if bytes == u64::MAX => "16 EiB or more".to_owned(),
        unit => format!("{:.1} {}", bytes as f64 / (1u64 << (10 * unit)) as f64, UNITS[unit]),
    }
}
