//! What the commands on words share: the loop, the common fields, and the notes at the end.

use std::io::Write;
use std::time::{Duration, Instant};

use anyhow::{Context as _, Result};
use uniword::{Alphabet, Scanner};

use crate::args::WordArgs;
use crate::context::Context;
use crate::output::Value;
use uniword_input::{Reading, Word, Words};

/// A value and its name.
pub type Field<'a> = (&'static str, Value<'a>);

/// No result has more fields than this.
const MOST_FIELDS: usize = 11;

/// On a terminal, results are shown at least this often. Rows that are shown together are aligned together.
const SHOWN_EVERY: Duration = Duration::from_millis(200);

/// What the user must hear of if the output has no field for it.
#[derive(Default)]
pub struct Notes {
    skipped: u64,
    alphabet: Option<Alphabet>,
    alphabets_differ: bool,
}

impl Notes {
    fn of(words: &[Word]) -> Self {
        let mut notes = Self::default();
        for word in words {
            notes.add(word);
        }
        notes
    }

    #[inline]
    pub fn add(&mut self, word: &Word) {
        self.skipped += word.skipped;
        self.alphabets_differ |= *self.alphabet.get_or_insert_with(|| word.alphabet.clone()) != word.alphabet;
    }

    /// `has_fields` tells that the output showed the alphabet and what was skipped.
    pub fn tell(self, words: &Words, has_fields: bool, context: &mut Context) -> Result<()> {
        let is_shown = self.alphabet.is_some() && (has_fields || context.out.json);
        if is_shown { Ok(()) } else { self.tell_as_notes(words, context) }
    }

    fn tell_as_notes(self, words: &Words, context: &mut Context) -> Result<()> {
        let Some(alphabet) = self.alphabet else { return context.note("the input holds no words") };
        if words.guesses_alphabet() {
            if self.alphabets_differ {
                context.note("no alphabet was given, and the words' own differ; --json shows each")?;
            } else {
                context.note(format_args!("no alphabet was given, so {alphabet} was used"))?;
            }
        }
        if self.skipped > 0 {
            context.note(format_args!("positions skipped because they hold no letter: {}", self.skipped))?;
        }
        Ok(())
    }
}

/// The fields of a result about `word`: its id, `own` fields, what was skipped, and the alphabet.
#[inline]
pub fn fields<'a>(word: &'a Word, own: impl IntoIterator<Item = Field<'a>>) -> Vec<Field<'a>> {
    let mut fields = Vec::with_capacity(MOST_FIELDS);
    fields.push(("id", Value::Text(word.id())));
    fields.extend(own);
    fields.extend([("skipped", Value::Number(word.skipped)), ("alphabet", Value::Letters(&word.alphabet))]);
    fields
}

/// Prints one value about `word`: bare, or in JSON among the common fields.
pub fn bare<'a>(word: &'a Word, name: &'static str, value: Value<'a>, context: &mut Context) -> Result<()> {
    bare_with(word, (name, value), None, context)
}

/// The same, with a `detail` that only JSON shows.
pub fn bare_with<'a>(word: &'a Word, main: Field<'a>, detail: Option<Field<'a>>, context: &mut Context) -> Result<()> {
    if context.out.json {
        context.out.json_line(&fields(word, [main].into_iter().chain(detail)))
    } else {
        context.out.bare(&[main])
    }
}

/// `next` reads a word, and whatever else `answer` needs.
pub fn each<T>(
    mut words: Words,
    mut extra: T,
    has_fields: bool,
    context: &mut Context,
    mut next: impl FnMut(&mut Words, &mut Word, &mut T, &Context) -> Result<bool>,
    mut answer: impl FnMut(&Word, &T, &mut Context) -> Result<()>,
) -> Result<()> {
    let mut notes = Notes::default();
    let mut shown = Instant::now();
    let mut word = Word::default();
    while next(&mut words, &mut word, &mut extra, context)? {
        notes.add(&word);
        answer(&word, &extra, context).map_err(|error| {
            if error.is::<uniword::Error>() { error.context(word.place().to_string()) } else { error }
        })?;
        if words.is_drained() || (context.out.is_terminal && shown.elapsed() >= SHOWN_EVERY) {
            context.out.flush()?;
            shown = Instant::now();
        }
        if context.found_counterexample && context.out.is_unread() {
            // The status is settled, and nobody reads the rest.
            return Ok(());
        }
    }
    notes.tell(&words, has_fields, context)
}

/// Answers each word, held in memory. `has_fields` is as for [`Notes::tell`].
pub fn each_word(
    args: &WordArgs,
    has_fields: bool,
    context: &mut Context,
    mut answer: impl FnMut(&Word, &mut Context) -> Result<()>,
) -> Result<()> {
    each(
        args.open(context)?,
        (),
        has_fields,
        context,
        |words, word, (), _| words.next(word),
        |word, (), context| answer(word, context),
    )
}

/// Answers each word from a scan of it, in a table.
pub fn each_scan(
    words: Words,
    aim: impl Fn(Scanner) -> Scanner,
    context: &mut Context,
    answer: impl FnMut(&Word, &Scanner, &mut Context) -> Result<()>,
) -> Result<()> {
    let next = |words: &mut Words, word: &mut Word, scanner: &mut Scanner, context: &Context| {
        words.scan_next(word, scanner, &aim, &context.options)
    };
    each(words, Scanner::new(0)?, true, context, next, answer)
}

/// Answers up to `most` words together. They share the alphabet of the first.
pub fn all_words(
    args: &WordArgs,
    most: usize,
    has_fields: bool,
    context: &mut Context,
    answer: impl FnOnce(&[Word], [Field<'_>; 2], &mut Context) -> Result<()>,
) -> Result<()> {
    let mut words = args.open(context)?;
    answer_all(&words.all(most)?, &words, has_fields, context, answer)
}

/// The same for `all` words that have been read.
pub fn answer_all(
    all: &[Word],
    words: &Words,
    has_fields: bool,
    context: &mut Context,
    answer: impl FnOnce(&[Word], [Field<'_>; 2], &mut Context) -> Result<()>,
) -> Result<()> {
    let notes = Notes::of(all);
    let alphabet =
        &all.first().context("there are no words; give them as arguments, with -i or on standard input")?.alphabet;
    answer(all, [("skipped", Value::Number(notes.skipped)), ("alphabet", Value::Letters(alphabet))], context)?;
    notes.tell(words, has_fields, context)
}

/// The words that are named, for a command that needs none. Standard input is only read if it is named.
///
/// `adjust` may change them before their alphabet is noted.
pub fn given_words(
    args: &WordArgs,
    reading: Reading,
    context: &mut Context,
    adjust: impl FnOnce(&mut [Word], &mut Context) -> Result<()>,
) -> Result<Vec<Word>> {
    if !args.are_given() {
        return Ok(Vec::new());
    }
    let mut words = args.open_with(reading, context)?;
    let mut all = words.all(usize::MAX)?;
    adjust(&mut all, context)?;
    if all.is_empty() {
        context.note("the input has no words, so none is taken to exist already")?;
    }
    Notes::of(&all).tell_as_notes(&words, context)?;
    Ok(all)
}
