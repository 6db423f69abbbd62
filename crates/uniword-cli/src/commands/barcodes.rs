//! `uniword barcodes`

use anyhow::{Context as _, Result, ensure};
use uniword::barcodes::{Metric, Spacing};
use uniword::running::Topic;
use uniword::{Alphabet, Batch, Error, UniversalWords};
use uniword_args::number;
use uniword_input::{Barcodes, Reading};

use crate::args::{FastaArgs, IndexArgs, LengthArgs, RuleArgs, SearchArgs, WordArgs};
use crate::context::Context;

/// The most pairs of given words that get a note each for being too close.
const NAMED_PAIRS: usize = 10;

#[derive(clap::Args)]
#[command(
    mut_arg("n", |arg| arg.help("The length of a barcode. It may be left out if the rules leave just one")),
    mut_arg("k", |arg| arg.required_unless_present("distance").help("The index is at least K [default: 0]")),
    mut_arg("words", |arg| arg.help("Barcodes that exist already, as those of -i are; new ones keep away from them"))
)]
pub struct Args {
    #[command(flatten)]
    length: LengthArgs,

    /// Any two barcodes are at least D apart. At 3, a decoder that uses the same metric can correct one error
    #[arg(long, value_name = "D", allow_negative_numbers = true, value_parser = number::small)]
    distance: u64,

    /// The distance: edit (Levenshtein's) if a barcode's end in the read is known, sequence if the read goes on after it, or hamming for substitutions only
    /// [default: hamming beside a sample sheet, or else edit]
    #[arg(long, value_name = "NAME")]
    metric: Option<Metric>,

    /// How many barcodes to choose [default: as many as the search finds]
    #[arg(short, long, allow_negative_numbers = true, value_parser = number::small)]
    count: Option<u64>,

    #[command(flatten)]
    index: IndexArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    fasta: FastaArgs,
    #[command(flatten)]
    words: WordArgs,
    #[command(flatten)]
    rules: RuleArgs,
}

fn note_close_pairs(given: &Barcodes, spacing: Spacing, context: &mut Context) -> Result<()> {
    let pairs = given.kit(None).collisions(spacing, &context.options)?;
    for pair in pairs.iter().take(NAMED_PAIRS) {
        let [first, second] = [pair.first, pair.second].map(|in_kit| &given.list[given.place_of(in_kit)].label);
        let (place, distance) = (second.place(), pair.distance);
        let note = format!("{place}: the given words {} and {} are only {distance} apart", first.id(), second.id());
        context.note(Topic::GivenWords, note)?;
    }
    if pairs.len() > NAMED_PAIRS {
        let others = pairs.len() - NAMED_PAIRS;
        context.note(Topic::GivenWords, format_args!("{others} more given words are too close to earlier ones"))?;
    }
    Ok(())
}

/// The barcodes that exist, as `check` reads them.
fn read_given(args: &Args, alphabet: &Alphabet, context: &mut Context) -> Result<Option<Barcodes>> {
    if !args.words.are_given() {
        return Ok(None);
    }
    let reading = Reading { alphabet: Some(alphabet.clone()), ..args.words.reading(context)? };
    let given = Barcodes::read(args.words.sources(&reading, context)?, reading, |_| Ok(None))?;
    let given = given.context("the input holds no barcodes to keep away from; without any, leave out -i")?;
    let needed = given.most_mismatches().map_or(0, |mismatches| 2 * u64::from(mismatches) + 1);
    ensure!(
        args.distance >= needed,
        "the sheet allows {} mismatches in an index, which needs --distance {needed}",
        needed / 2
    );
    Ok(Some(given))
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let tuning = args.search.tuning()?;
    let mut description = args.rules.describe(&args.words.alphabet, args.index.bound(), context)?;
    description.lengths = args.length.n;
    let class = UniversalWords::of(&description, &context.options)?;
    let (alphabet, lengths) = (description.alphabet, class.lengths());
    args.fasta.apply(&alphabet, context)?;

    let given = read_given(args, &alphabet, context)?;
    let (metric, words) = match &given {
        Some(given) => (given.metric(args.metric, Some(lengths.max()))?, given.words()?),
        None => (args.metric.unwrap_or_default(), Batch::new()),
    };
    let spacing = Spacing::new(args.distance, metric)?;
    let barcodes = uniword::barcodes(&class, spacing, args.count, &words, tuning);
    if args.count != Some(0) && barcodes.as_ref().map_or_else(found_none, Batch::is_empty) {
        if class.has_members()? {
            context.note(Topic::Empty, "no member was found that keeps its distance from the given words")?;
        } else {
            context.note(Topic::Empty, class.why_empty().as_deref().unwrap_or("the class is empty"))?;
        }
    }
    let barcodes = barcodes?;
    if let Some(given) = &given {
        note_close_pairs(given, spacing, context)?;
    }
    context.out.words(&barcodes, &alphabet, &mut Vec::new())
}

fn found_none(error: &Error) -> bool {
    matches!(error, Error::TooFewBarcodes { found: 0, .. })
}
