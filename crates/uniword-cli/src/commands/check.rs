//! `uniword check`

use anyhow::{Context as _, Result, ensure};
use uniword::barcodes::Metric;
use uniword::words::{Inspector, Scanner};
use uniword::{Alphabet, Fault, IndexBound, Lengths};
use uniword_args::number;
use uniword_input::{Codes, EmptyCells, Reading, Word, Words};

use super::each_word::{Field, OneAlphabet, each, each_scan, fields};
use super::verdict::Verdict;
use crate::args::{self, NO_ALPHABET, NO_TABLE, RuleArgs, WordArgs};
use crate::context::Context;
use crate::output::Value;

#[derive(clap::Args)]
pub struct Args {
    /// The index is at least K. It may be left out beside rules, -n, --exact or --distance, and for a sample sheet
    #[arg(short, value_name = "K", allow_negative_numbers = true, value_parser = number::small)]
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

    /// The distance: edit, sequence, or hamming for substitutions only, as Illumina's converters count [default: hamming for a sample sheet, or else edit]
    #[arg(long, value_name = "NAME")]
    pub metric: Option<Metric>,

    /// Compare only the rows of a table that agree in this column [default: Lane, if there is one]
    #[arg(long, value_name = "COLUMN", conflicts_with_all = NO_TABLE)]
    pub pool: Option<String>,

    #[command(flatten)]
    pub words: WordArgs,
    #[command(flatten)]
    pub rules: RuleArgs,
}

impl Args {
    pub fn k(&self) -> u64 {
        self.k.unwrap_or(0)
    }

    /// Whether anything is asked of each word by itself.
    pub fn judges_words(&self) -> bool {
        self.k.is_some() || self.has_class()
    }

    /// Whether a word can be k-universal and still no member.
    pub fn has_class(&self) -> bool {
        self.rules.are_given() || self.n.is_some() || self.exact
    }

    pub fn inspector(&self, alphabet: &Alphabet, context: &mut Context) -> Result<Inspector> {
        let mut members = self.rules.over(alphabet.clone(), context)?;
        members.index = IndexBound { k: self.k(), exact: self.exact };
        members.lengths = self.n;
        Ok(Inspector::new(&members, &context.options)?)
    }

    /// The row of results for one word, and whether the word passes.
    ///
    /// The `scanner` has read the word, and `word` now holds an absent word of k letters, if there is one.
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

/// Checks each word by itself, as it is read. Only distances need all words at once.
pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    if args.distance.is_some() || !args.judges_words() {
        return super::check_distance::run(args, context);
    }
    ensure!(
        args.metric.is_none() && args.pool.is_none(),
        "beside -k, -n or rules, --metric and --pool need --distance"
    );
    args.words.refuse_stray_words()?;
    let codes = if args.has_class() { Codes::Judged } else { Codes::Skipped };
    let reading = Reading { codes, empty_cells: EmptyCells::Kept, ..args.words.reading(context)? };
    let (mut words, found) = args.words.settle(reading, &args.rules, args.k(), context)?;
    let mut report =
        Report { args, verdict: Verdict::new(words.are_finite, context), alphabet: OneAlphabet::default() };
    if !args.has_class() {
        let aim = |scanner: Scanner| scanner.with_witness(args.k());
        each_scan(words, aim, context, |word, scanner, context| report.add(word, scanner, None, context))?;
        return report.verdict.finish();
    }

    // Lengths and the index need no alphabet, so any one serves for them.
    let mut alphabet = Alphabet::dna();
    if args.rules.are_given() {
        alphabet = found.context(NO_ALPHABET)?.alphabet;
        words.fix_alphabet(&alphabet)?;
    }
    inspect_each(words, &args.inspector(&alphabet, context)?, &mut report, context)?;
    report.verdict.finish()
}

/// Prints a row for each word, and keeps the verdict on all of them.
struct Report<'a> {
    args: &'a Args,
    verdict: Verdict,
    alphabet: OneAlphabet,
}

impl Report<'_> {
    fn add(&mut self, word: &Word, scanner: &Scanner, fault: Option<&Fault>, context: &mut Context) -> Result<()> {
        if self.args.k.is_some() || self.args.exact {
            self.alphabet.admit(word)?;
        }
        let (fields, passes) = self.args.judge(word, scanner, fault, context.out.json);
        context.found_counterexample |= !passes;
        context.out.row(&fields)?;
        self.verdict.go_on(context)
    }
}

/// What has been found of the word that was read last.
struct Findings {
    scanner: Scanner,
    fault: Option<Fault>,
}

/// Takes each word through the `inspector` while its arches are counted.
fn inspect_each(words: Words, inspector: &Inspector, report: &mut Report<'_>, context: &mut Context) -> Result<()> {
    let args = report.args;
    let mut inspection = inspector.inspection();
    let read_next = |words: &mut Words, word: &mut Word, found: &mut Findings, context: &Context| {
        let aim = |scanner: Scanner| scanner.with_witness(args.k());
        let is_read = words.inspect_next(word, &mut found.scanner, &mut inspection, aim, &context.options)?;
        found.fault = inspection.finish(found.scanner.index());
        if found.fault.is_none() && word.is_record && !args.words.keep_empty {
            found.fault = inspection.lack_of_letters();
        }
        Ok(is_read)
    };
    let nothing_yet = Findings { scanner: Scanner::new(0)?, fault: None };
    each(words, nothing_yet, true, context, read_next, |word, found, context| {
        report.add(word, &found.scanner, found.fault.as_ref(), context)
    })
}
