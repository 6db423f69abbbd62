//! `uniword barcodes`

use anyhow::Result;
use uniword::{Batch, Error, Metric, Spacing};

use super::each_word::given_words;
use crate::args::{FastaArgs, IndexArgs, LengthArgs, RuleArgs, SearchArgs, WordArgs};
use crate::context::Context;
use uniword_input::{Reading, Word, number};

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
    #[arg(long, value_name = "NAME", default_value = "edit")]
    metric: Metric,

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

fn note_close_pairs(given: &[Word], letters: &Batch, spacing: Spacing, context: &mut Context) -> Result<()> {
    let pairs = uniword::close_pairs(letters, spacing, &context.options)?;
    for pair in pairs.iter().take(NAMED_PAIRS) {
        let (first, second) = (&given[pair.first], &given[pair.second]);
        context.note(format_args!(
            "{}: the given words {} and {} are only {} apart",
            second.place(),
            first.id(),
            second.id(),
            pair.distance
        ))?;
    }
    if pairs.len() > NAMED_PAIRS {
        context.note(format_args!("{} more given words are too close to earlier ones", pairs.len() - NAMED_PAIRS))?;
    }
    Ok(())
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let spacing = Spacing::new(args.distance, args.metric)?;
    let tuning = args.search.tuning()?;
    let alphabet = args.rules.alphabet(&args.words.alphabet, args.index.k(), context)?;
    let rule = args.rules.rule(&alphabet, context)?;
    let lengths = args.length.lengths(rule.as_ref(), &alphabet, context)?;
    let class = args.index.class(lengths, Default::default(), alphabet.clone(), rule, context)?;
    args.fasta.apply(&alphabet, context)?;

    let reading = Reading { skip_codes: false, refuses_rows: true, ..args.words.reading_over(Some(alphabet.clone())) };
    let given = given_words(&args.words, reading, context, |_, _| Ok(()))?;
    let letters: Batch = given.iter().map(|word| &word.letters).collect();
    let barcodes = uniword::barcodes(&class, spacing, args.count, &letters, tuning).map_err(|error| match error {
        Error::InBatch { index, error } => anyhow::Error::new(*error).context(given[index].place().to_string()),
        other => other.into(),
    });
    if args.count != Some(0) && barcodes.as_ref().map_or_else(found_none, Batch::is_empty) {
        if class.has_members()? {
            context.note("no member was found that keeps its distance from the given words")?;
        } else {
            context.note(class.why_empty().as_deref().unwrap_or("the class is empty"))?;
        }
    }
    let barcodes = barcodes?;
    note_close_pairs(&given, &letters, spacing, context)?;
    context.out.words(&barcodes, &alphabet, &mut Vec::new())
}

fn found_none(error: &anyhow::Error) -> bool {
    matches!(error.downcast_ref(), Some(Error::TooFewBarcodes { found: 0, .. }))
}
