//! What the commands on words share: the loop, the common fields, and the notes at the end.

use std::io::Write;
use std::time::{Duration, Instant};

use anyhow::{Context as _, Result, bail};
use uniword::Alphabet;
use uniword::running::Topic;
use uniword::words::Scanner;
use uniword_args::letters::{as_options, shared_alphabet};

use crate::args::WordArgs;
use crate::context::Context;
use crate::output::Value;
use uniword_input::{Codes, EmptyCells, Reading, Word, Words};

/// A value and its name.
pub type Field<'a> = (&'static str, Value<'a>);

/// No result has more fields than this.
const MOST_FIELDS: usize = 12;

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
    pub fn of(words: &[Word]) -> Self {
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
        if has_fields || context.out.json { Ok(()) } else { self.tell_as_notes(words, context) }
    }

    pub fn tell_as_notes(self, words: &Words, context: &mut Context) -> Result<()> {
        let Some(alphabet) = self.alphabet else { return context.note(Topic::Empty, "the input holds no words") };
        if words.guesses_alphabet() {
            if self.alphabets_differ {
                context.note(Topic::Alphabet, "no alphabet was given, so each word had its own; --json shows them")?;
            } else {
                context.note(Topic::Alphabet, format_args!("no alphabet was given, so {alphabet} was used"))?;
            }
        }
        if self.skipped > 0 {
            context.note(
                Topic::Skipped,
                format_args!("positions skipped because they hold no letter: {}", self.skipped),
            )?;
        }
        Ok(())
    }
}

/// For answers that are compared or stored. Over its own letters, AAAA would be as universal as ACGTACGT.
#[derive(Default)]
pub struct OneAlphabet(Option<Alphabet>);

impl OneAlphabet {
    /// Refuses a word whose own letters are not those of the words before it.
    #[inline]
    pub fn admit(&mut self, word: &Word) -> Result<()> {
        if !word.has_own_letters {
            return Ok(());
        }
        let first = self.0.get_or_insert_with(|| word.alphabet.clone());
        if *first != word.alphabet {
            let both = shared_alphabet([&*first, &word.alphabet].into_iter(), "")?;
            bail!(
                "{}: the word has the letters {}, and those before it {first}; name one alphabet for all, as in {}",
                word.place(),
                word.alphabet,
                as_options(&both)
            );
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

/// How words are read for results that do not name them, unless in JSON: none may be left out.
pub fn with_every_row(reading: Reading, context: &Context) -> Reading {
    if context.out.json { reading } else { Reading { empty_cells: EmptyCells::Refused, ..reading } }
}

/// Answers each word, held in memory. `has_fields` is as for [`Notes::tell`].
pub fn each_word(
    args: &WordArgs,
    codes: Codes,
    has_fields: bool,
    context: &mut Context,
    mut answer: impl FnMut(&Word, &mut Context) -> Result<()>,
) -> Result<()> {
    let reading = Reading { codes, ..args.reading(context)? };
    let reading = if has_fields { reading } else { with_every_row(reading, context) };
    each(
        args.open(reading, context)?,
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
    codes: Codes,
    has_fields: bool,
    context: &mut Context,
    answer: impl FnOnce(&[Word], [Field<'_>; 2], &mut Context) -> Result<()>,
) -> Result<()> {
    let mut words = args.open(Reading { codes, ..args.reading(context)? }, context)?;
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
