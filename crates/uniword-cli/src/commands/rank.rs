//! `uniword rank`

use std::collections::HashMap;
use std::io::Write;

use anyhow::{Context as _, Result, bail};
use uniword::{Alphabet, Batch, Description, Error, Lengths, Rule, UniversalWords};
use uniword_args::letters::as_options;
use uniword_args::{Found, Origin, Seen};

use super::each_word::{Notes, OneAlphabet, fields, with_every_row};
use super::sizes::batch_size;
use super::verdict::Verdict;
use crate::args::{self, IndexArgs, NO_ALPHABET, OrderArgs, RuleArgs, StrictArgs, VerifyArgs, WordArgs};
use crate::context::Context;
use crate::output::{Value, is_closed_pipe};
use uniword_input::{Codes, Reading, Word, Words};

/// When words come in many lengths, the classes up to this length keep their tables.
const KEPT_LENGTH: usize = 128;

/// Classes under a rule are costly to make, and are kept at any length in this share of the budget.
const KEPT_SHARE: u64 = 4;

#[derive(clap::Args)]
pub struct Args {
    /// The length N, or all lengths in A..B or ..B [default: all lengths of rules that leave finitely many words, or else the length of each word]
    #[arg(short, value_name = "N", allow_negative_numbers = true, value_parser = args::lengths)]
    n: Option<Lengths>,
    #[command(flatten)]
    index: IndexArgs,
    #[command(flatten)]
    order: OrderArgs,
    #[command(flatten)]
    strict: StrictArgs,
    #[command(flatten)]
    verify: VerifyArgs,
    #[command(flatten)]
    words: WordArgs,
    #[command(flatten)]
    rules: RuleArgs,
}

/// The classes that earlier words were in, each with the memory that it is reckoned to hold.
#[derive(Default)]
struct Earlier {
    classes: HashMap<Lengths, (UniversalWords, u64)>,
    bytes: u64,
}

impl Earlier {
    fn take(&mut self, n: Lengths, alphabet: &Alphabet) -> Option<UniversalWords> {
        let (class, bytes) = self.classes.remove(&n)?;
        self.bytes -= bytes;
        if class.alphabet() == alphabet { Some(class) } else { None }
    }

    /// Keeps a short class of the paper's, and one under a rule while there is room.
    fn keep(&mut self, class: UniversalWords, budget: u64) {
        let has_rule = class.rule().is_some();
        let bytes = if has_rule { class.plan(uniword::running::Job::Ranks(1)).memory } else { 0 };
        let is_kept =
            if has_rule { self.bytes + bytes <= budget / KEPT_SHARE } else { class.lengths().max() <= KEPT_LENGTH };
        if !is_kept {
            return;
        }
        self.bytes += bytes;
        if let Some((_, replaced_bytes)) = self.classes.insert(class.lengths(), (class, bytes)) {
            self.bytes -= replaced_bytes;
        }
    }
}

/// Words of one class that wait to be ranked together.
#[derive(Default)]
struct Pending {
    rule: Option<Rule>,
    /// `None` if each word is in the class of its own length.
    lengths: Option<Lengths>,
    class: Option<UniversalWords>,
    earlier: Earlier,
    batch: Batch,
    /// For JSON: each word without its letters, and whether it is a member.
    details: Vec<(Word, bool)>,
    explained: bool,
}

impl Pending {
    /// Ranks what is waiting, and goes on with another class.
    fn change_class(&mut self, n: Lengths, alphabet: &Alphabet, args: &Args, context: &mut Context) -> Result<()> {
        self.flush(context)?;
        let class = match self.earlier.take(n, alphabet) {
            Some(class) => class,
            None => {
                let mut words = Description::new(alphabet.clone()).with_lengths(n).with_index(args.index.bound());
                words.rule = self.rule.clone();
                UniversalWords::of(&words.with_order(args.order.order), &context.options)?
            }
        };
        if let Some(earlier) = self.class.replace(class) {
            self.earlier.keep(earlier, context.budget);
        }
        Ok(())
    }

    fn add(&mut self, word: &Word, words: &Words, args: &Args, context: &mut Context) -> Result<()> {
        let n = self.lengths.unwrap_or(word.letters.len().into());
        if !self.class.as_ref().is_some_and(|class| class.lengths() == n && *class.alphabet() == word.alphabet) {
            self.change_class(n, &word.alphabet, args, context)?;
        }
        let class = self.class.as_ref().context("a class was just chosen")?;
        let is_member = class.contains(&word.letters);
        if !is_member && (args.strict.is_on() || !(n.min()..=n.max()).contains(&word.letters.len())) {
            class.require_member(&word.letters).with_context(|| word.place().to_string())?;
        }

        self.batch.push(&word.letters);
        if context.out.json {
            self.details.push((word.label(), is_member));
        }
        if words.is_drained() || self.batch.len() >= batch_size(n.max()) {
            self.flush(context)?;
            context.out.flush()?;
        }
        Ok(())
    }

    fn flush(&mut self, context: &mut Context) -> Result<()> {
        if self.batch.is_empty() {
            return Ok(());
        }
        let class = self.class.as_ref().context("words wait only in a class")?;
        if context.out.is_unread() {
            self.batch.clear();
            self.details.clear();
            return Ok(());
        }
        if !self.explained {
            self.explained = true;
            context.explain(|| class.plan(uniword::running::Job::Ranks(self.batch.len())))?;
        }
        let ranks = class.members_before_batch(&self.batch);
        self.batch.clear();
        let ranks = ranks?;
        if context.out.json {
            for ((word, is_member), rank) in self.details.drain(..).zip(&ranks) {
                context
                    .out
                    .json_line(&fields(&word, [("rank", Value::Exact(rank)), ("member", Value::Flag(is_member))]))?;
            }
        } else {
            for rank in &ranks {
                context.out.number(rank)?;
            }
        }
        Ok(())
    }
}

/// The alphabet under rules. `unrank` sees no file, so it must not find another one from the rules alone.
fn alphabet_for_both_ways(found: Option<Found>, args: &Args, context: &mut Context) -> Result<Alphabet> {
    let Found { alphabet, origin } = found.context(NO_ALPHABET)?;
    if origin == Origin::Input
        && let Ok(Some(of_rules)) =
            args.rules.find_alphabet(&args.words.alphabet, Seen::default(), args.index.k(), context)
        && of_rules.alphabet != alphabet
    {
        let named = as_options(&alphabet);
        bail!(
            "the input has the letters {alphabet}, but unrank would take others from the rules; name the alphabet for both, as in {named}"
        );
    }
    Ok(alphabet)
}

/// The lengths that every other command takes without `-n`. `None` where those would ask for it.
fn lengths_of(words: &Description, context: &Context) -> Result<Option<Lengths>> {
    match words.finite_lengths(&context.options) {
        Err(error) if matches!(error.cause(), Error::NoLongestWord { .. } | Error::RuleTooLarge { .. }) => Ok(None),
        lengths => Ok(Some(lengths?)),
    }
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    args.verify.apply(context);
    let reading = with_every_row(Reading { codes: Codes::Refused, ..args.words.reading(context)? }, context);
    let (mut words, found) = args.words.settle(reading, &args.rules, args.index.k(), context)?;
    let mut pending = Pending { lengths: args.n, ..Pending::default() };
    if args.rules.are_given() {
        let alphabet = alphabet_for_both_ways(found, args, context)?;
        words.fix_alphabet(&alphabet)?;
        let described = args.rules.over(alphabet, context)?;
        if args.n.is_none() {
            pending.lengths = lengths_of(&described, context)?;
        }
        pending.rule = described.rule;
    }
    words.longest = pending.lengths.map_or(words.longest, |n| n.max().min(words.longest));

    let (mut notes, mut one_alphabet) = (Notes::default(), OneAlphabet::default());
    let mut verdict = args.strict.strict.then(|| Verdict::new(words.are_finite, context));
    let mut read_all = || {
        let mut word = Word::default();
        while words.next(&mut word)? {
            one_alphabet.admit(&word)?;
            notes.add(&word);
            pending.add(&word, &words, args, context)?;
            if let Some(verdict) = &mut verdict {
                verdict.go_on(context)?;
            }
        }
        anyhow::Ok(())
    };
    // The words before a bad one still get their ranks.
    let outcome = read_all();
    match pending.flush(context) {
        // A reader that has left must not hide a bad word.
        Err(closed) if is_closed_pipe(&closed) => outcome.and(Err(closed)),
        flushed => flushed.and(outcome),
    }?;
    notes.tell(&words, false, context)?;
    verdict.map_or(Ok(()), Verdict::finish)
}
