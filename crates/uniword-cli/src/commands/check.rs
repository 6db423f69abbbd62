//! `uniword check`

use anyhow::{Context as _, Result};
use uniword::{Alphabet, Fault, Inspector, Lengths, Metric, Rule, Scanner};
use uniword_input::{Reading, Word, Words, number};

use super::each_word::{Field, each, each_scan, fields};
use super::verdict::Verdict;
use crate::args::{self, NO_ALPHABET, NO_TABLE, RULES, RuleArgs, WordArgs};
use crate::context::Context;
use crate::output::Value;

#[derive(clap::Args)]
pub struct Args {
    /// The index is at least K. It may be left out beside rules, -n, --exact or --distance
    #[arg(short, value_name = "K", required_unless_present_any = [RULES, "n", "exact", "distance"], allow_negative_numbers = true, value_parser = number::small)]
    k: Option<u64>,

    /// The index is exactly K
    #[arg(long)]
    exact: bool,

    /// The length is N, or one in A..B or ..B
    #[arg(short, value_name = "N", allow_negative_numbers = true, value_parser = args::lengths)]
    n: Option<Lengths>,

    /// Any two words are at least D apart. A barcode may have parts: several columns, or bases with + or - between them
    #[arg(long, value_name = "D", allow_negative_numbers = true, value_parser = number::small)]
    pub distance: Option<u64>,

    /// The distance: edit, sequence, or hamming for substitutions only, as Illumina's converters count [default: edit]
    #[arg(long, value_name = "NAME", requires = "distance")]
    pub metric: Option<Metric>,

    /// Compare only the rows of a table that agree in this column [default: Lane, if there is one]
    #[arg(long, value_name = "COLUMN", requires = "distance", conflicts_with_all = NO_TABLE)]
    pub pool: Option<String>,

    #[command(flatten)]
    pub words: WordArgs,
    #[command(flatten)]
    rules: RuleArgs,
}

impl Args {
    pub fn k(&self) -> u64 {
        self.k.unwrap_or(0)
    }

    /// Whether a word can be k-universal and still no member.
    pub fn has_class(&self) -> bool {
        self.rules.are_given() || self.n.is_some() || self.exact
    }

    /// How the words are read: over the alphabet that is given, or else over that of the rules if they have one.
    pub fn reading(&self, context: &mut Context) -> Result<Reading> {
        let alphabet = self.rules.any_alphabet(&self.words.alphabet, self.k(), context)?;
        Ok(self.words.reading_over(alphabet))
    }

    pub fn inspector(&self, alphabet: &Alphabet, context: &mut Context) -> Result<Inspector> {
        let rule = self.rules.rule(alphabet, context)?.unwrap_or_else(|| Rule::all([]));
        Ok(Inspector::new(&rule, self.n, self.k(), self.exact, alphabet, &context.options)?)
    }

    /// The fields about one word, and whether it passes. `word` holds the witness of its `scanner`, if that has one.
    pub fn judge<'a>(
        &self,
        word: &'a Word,
        scanner: &Scanner,
        fault: Option<&'a Fault>,
        is_json: bool,
    ) -> (Vec<Field<'a>>, bool) {
        let universal = scanner.prefix().is_some();
        let mut fields =
            fields(word, [("universal", Value::Flag(universal)), ("index", Value::Number(scanner.index()))]);
        fields.push(("absent", if universal { Value::Null } else { Value::Word(&word.letters, &word.alphabet) }));
        if self.k.is_none() && !is_json {
            fields.retain(|(name, _)| !["universal", "absent"].contains(name));
        }
        if self.has_class() {
            fields.extend([
                ("member", Value::Flag(fault.is_none())),
                ("fault", fault.map_or(Value::Null, |fault| Value::Text(fault.reason.as_str().into()))),
                ("position", fault.and_then(|fault| fault.position).map_or(Value::Null, Value::Number)),
            ]);
        }
        (fields, universal && fault.is_none())
    }
}

/// Checks each word by itself, as it is read.
pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let mut words = args.words.open_with(args.reading(context)?, context)?;
    let mut verdict = Verdict::new(words.are_finite(), context);
    let aim = |scanner: Scanner| scanner.with_witness(args.k());
    let mut answer = |word: &Word, scanner: &Scanner, fault: Option<&Fault>, context: &mut Context| {
        let (fields, passes) = args.judge(word, scanner, fault, context.out.json);
        context.found_counterexample |= !passes;
        context.out.row(&fields)?;
        verdict.go_on(context)
    };
    if !args.has_class() {
        each_scan(words, aim, context, |word, scanner, context| answer(word, scanner, None, context))?;
        return verdict.finish();
    }

    // Lengths and the index need no alphabet, so any one serves for them.
    let alphabet = if args.rules.are_given() { words.fix_alphabet()?.context(NO_ALPHABET)? } else { Alphabet::dna() };
    let inspector = args.inspector(&alphabet, context)?;
    let mut inspection = inspector.inspection();
    let next =
        |words: &mut Words, word: &mut Word, (scanner, fault): &mut (Scanner, Option<Fault>), context: &Context| {
            let is_read = words.inspect_next(word, scanner, &mut inspection, aim, &context.options)?;
            *fault = inspection.finish(scanner.index());
            Ok(is_read)
        };
    each(words, (Scanner::new(0)?, None), true, context, next, |word, (scanner, fault), context| {
        answer(word, scanner, fault.as_ref(), context)
    })?;
    verdict.finish()
}
