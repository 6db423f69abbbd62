//! `uniword check` of a sample sheet, or with `--distance`. It holds all words in memory.

use std::io::Write;

use anyhow::{Context as _, Result, ensure};
use uniword::barcodes::{ClosePair, LeastDistance, Metric, Spacing};
use uniword::running::Topic;
use uniword::words::{Inspector, Scanner};
use uniword::{Fault, Letter};
use uniword_args::Seen;
use uniword_input::{Barcode, Barcodes, Word};

use super::check::Args;
use super::each_word::Field;
use crate::context::Context;
use crate::escape;
use crate::output::Value;

/// What the converters allow in each index, unless the sheet says otherwise.
const USUAL_MISMATCHES: u8 = 1;

const NO_QUESTION: &str = "say what to check: -k, -n, a rule or --distance. Only a sample sheet needs none of them";

/// Tests one part of a barcode as a word.
fn inspect_part(
    part: &[Letter],
    all: &Barcodes,
    inspector: Option<&Inspector>,
    args: &Args,
) -> Result<(Scanner, Option<Fault>)> {
    let is_code = |letter: Letter| usize::from(letter) >= all.alphabet.size();
    let mut scanner = Scanner::new(all.alphabet.size())?.with_witness(args.k());
    for &letter in part {
        if is_code(letter) {
            scanner.skip();
        } else {
            scanner.push(letter)?;
        }
    }

    let Some(inspector) = inspector else { return Ok((scanner, None)) };
    let mut inspection = inspector.inspection();
    for &letter in part {
        if !is_code(letter) {
            inspection.push(letter);
        } else if args.words.skip_foreign {
            inspection.skip_unknown();
        } else {
            inspection.unknown(all.with_codes.format(&[letter])?.parse()?);
        }
    }
    let fault = inspection.finish(scanner.index());
    Ok((scanner, fault))
}

/// Among the parts of a barcode: the scan with the least index, and the first fault.
fn inspect(
    barcode: &Barcode,
    all: &Barcodes,
    inspector: Option<&Inspector>,
    args: &Args,
) -> Result<(Scanner, Option<Fault>)> {
    let has_several_parts = barcode.parts.iter().filter(|part| part.letters.is_some()).count() > 1;
    let mut scans = Vec::new();
    let mut first_fault = None;
    for (part, number) in barcode.parts.iter().zip(1..) {
        let Some(letters) = &part.letters else { continue };
        let (scanner, fault) = inspect_part(letters, all, inspector, args)?;
        if let Some(mut fault) = fault {
            if has_several_parts {
                fault.reason = format!("part {number}: {fault}");
            }
            first_fault.get_or_insert(fault);
        }
        scans.push(scanner);
    }
    match scans.into_iter().min_by_key(Scanner::index) {
        Some(least) => Ok((least, first_fault)),
        // A row of empty cells is the empty word.
        None => inspect_part(&[], all, inspector, args),
    }
}

fn summary(least: LeastDistance, all: &Barcodes) -> String {
    let id = |in_kit: usize| all.list[all.place_of(in_kit)].label.id();
    let least = match least {
        LeastDistance::Between(pair) => {
            format!("least distance {}, between {} and {}", pair.distance, id(pair.first), id(pair.second))
        }
        LeastDistance::AtLeast(distance) => {
            format!("least distance {distance} or more; a larger --distance looks further")
        }
        _ => return "no least distance, since no two words are compared".to_owned(),
    };
    if all.judge_parts_alone() {
        least + "; IndependentIndexCollisionCheck also judges each index alone"
    } else {
        least
    }
}

fn read(args: &Args, context: &mut Context) -> Result<Barcodes> {
    args.words.refuse_stray_words()?;
    let mut reading = args.words.beside_rules(args.words.reading(context)?, &args.rules, args.k(), context)?;
    reading.word_columns.pool.clone_from(&args.pool);
    let sources = args.words.sources(&reading, context)?;
    let alphabet_of_rules = |first: &Word| {
        let seen = Seen { alphabet: first.is_record.then(|| first.alphabet.clone()), starts_with_bases: false };
        Ok(args.rules.find_alphabet(&args.words.alphabet, seen, args.k(), context)?.map(|found| found.alphabet))
    };
    let nothing = if args.distance.is_some() { "there is nothing to check" } else { NO_QUESTION };
    Barcodes::read(sources, reading, alphabet_of_rules)?.context(nothing)
}

fn collision<'a>(pair: Option<&ClosePair>, all: &'a Barcodes) -> [Field<'a>; 2] {
    let close_to = pair.map_or(Value::Null, |pair| Value::Text(all.list[all.place_of(pair.first)].label.id()));
    [("close_to", close_to), ("distance", pair.map_or(Value::Null, |pair| Value::Number(pair.distance as u64)))]
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    ensure!(args.distance.is_some() || !args.words.are_only_typed(), NO_QUESTION);
    let all = read(args, context)?;
    ensure!(args.distance.is_some() || all.are_from_tables(), NO_QUESTION);
    let (spacing, usual_mismatches) = match args.distance {
        Some(distance) => (Spacing::new(distance, all.metric(args.metric, None)?)?, None),
        None => (Spacing::new(1, all.metric(args.metric.or(Some(Metric::Hamming)), None)?)?, Some(USUAL_MISMATCHES)),
    };
    let inspector = if args.has_class() { Some(args.inspector(&all.alphabet, context)?) } else { None };
    let audit = all.kit(usual_mismatches).audit(spacing, &context.options)?;

    // A sample in several lanes may collide in each. Its first partner is shown.
    let mut collisions: Vec<Option<&ClosePair>> = vec![None; all.list.len()];
    for pair in &audit.pairs {
        let shown = &mut collisions[all.place_of(pair.second)];
        if shown.is_none_or(|other| pair.first < other.first) {
            *shown = Some(pair);
        }
    }
    context.found_counterexample |= !audit.pairs.is_empty();

    context.out.outlive_reader();
    for (barcode, pair) in all.list.iter().zip(collisions) {
        let text = ("barcode", Value::Text(all.text(barcode)?.into()));
        if args.distance.is_none() {
            let lane = barcode.pool().map_or(Value::Null, |pool| Value::Text(pool.into()));
            let mut fields = vec![("id", Value::Text(barcode.label.id())), ("lane", lane), text];
            fields.extend(collision(pair, &all));
            context.out.row(&fields)?;
            continue;
        }
        let (scanner, fault) = inspect(barcode, &all, inspector.as_ref(), args)?;
        let mut word = barcode.label.clone();
        word.alphabet = all.alphabet.clone();
        word.letters = scanner.witness(&context.options)?.unwrap_or_default();
        word.skipped += scanner.skipped();
        let (mut fields, passes) = args.judge(&word, &scanner, fault.as_ref(), context.out.json);
        fields.extend(collision(pair, &all));
        fields.push(text);
        context.found_counterexample |= !passes;
        context.out.row(&fields)?;
    }

    let line = summary(audit.least, &all);
    if context.out.json {
        return context.note(Topic::LeastDistance, line);
    }
    Ok(writeln!(context.out, "# {}", escape::visible(&line))?)
}
