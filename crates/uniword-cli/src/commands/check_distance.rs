//! `uniword check --distance`, which holds all words in memory.

use std::io::Write;

use anyhow::{Context as _, Result};
use uniword::{Fault, Inspector, Kit, LeastDistance, Letter, Scanner, Spacing};
use uniword_input::{Barcode, Barcodes};

use super::check::Args;
use crate::context::Context;
use crate::escape;
use crate::output::Value;

const ILLUMINA: &str =
    "distances were measured by edit; Illumina's converters count substitutions, as --metric hamming does";

/// Tests one part of a barcode as a word, in which N is skipped.
fn inspect_part(
    part: &[Letter],
    all: &Barcodes,
    inspector: Option<&Inspector>,
    k: u64,
) -> Result<(Scanner, Option<Fault>)> {
    let is_unknown = |letter: Letter| Some(letter) == all.wildcard;
    let mut scanner = Scanner::new(all.alphabet.size())?.with_witness(k);
    for &letter in part {
        if is_unknown(letter) {
            scanner.skip();
        } else {
            scanner.push(letter)?;
        }
    }

    let Some(inspector) = inspector else { return Ok((scanner, None)) };
    let mut inspection = inspector.inspection();
    for &letter in part {
        if is_unknown(letter) {
            inspection.skip();
        } else {
            inspection.push(letter);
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
    k: u64,
) -> Result<(Scanner, Option<Fault>)> {
    let has_several_parts = barcode.parts.iter().flatten().count() > 1;
    let mut scans = Vec::new();
    let mut first_fault = None;
    for (part, number) in barcode.parts.iter().zip(1..) {
        let Some(part) = part else { continue };
        let (scanner, fault) = inspect_part(part, all, inspector, k)?;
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
        None => inspect_part(&[], all, inspector, k),
    }
}

fn least_distance(least: LeastDistance, list: &[Barcode]) -> String {
    match least {
        LeastDistance::Between(pair) => format!(
            "least distance {}, between {} and {}",
            pair.distance,
            list[pair.first].label.id(),
            list[pair.second].label.id()
        ),
        LeastDistance::AtLeast(distance) => {
            format!("least distance {distance} or more; a larger --distance looks further")
        }
        _ => "no least distance, since no two words are compared".to_owned(),
    }
}

pub fn run(args: &Args, distance: u64, context: &mut Context) -> Result<()> {
    let metric = args.metric.unwrap_or_default();
    let spacing = Spacing::new(distance, metric)?;
    let mut reading = args.reading(context)?;
    reading.word_columns.pool.clone_from(&args.pool);
    let sources = args.words.sources(&reading, context)?;
    let barcodes = Barcodes::read(sources, reading, metric, context.budget)?.context("there is nothing to check")?;
    let inspector = if args.has_class() { Some(args.inspector(&barcodes.alphabet, context)?) } else { None };

    let mut kit = barcodes.wildcard.map_or_else(Kit::new, |unknown| Kit::new().with_wildcard(unknown));
    for barcode in &barcodes.list {
        kit.push(barcode.pool, &barcode.parts.iter().map(Option::as_deref).collect::<Vec<_>>());
    }
    let audit = kit.audit(spacing, &context.options)?;

    context.out.outlive_reader();
    let mut pairs = audit.pairs.iter().peekable();
    for (place, barcode) in barcodes.list.iter().enumerate() {
        let (scanner, fault) = inspect(barcode, &barcodes, inspector.as_ref(), args.k())?;
        let mut word = barcode.label.clone();
        word.alphabet = barcodes.alphabet.clone();
        word.letters = scanner.witness(&context.options)?.unwrap_or_default();
        let (mut fields, passes) = args.judge(&word, &scanner, fault.as_ref(), context.out.json);

        let pair = pairs.next_if(|pair| pair.second == place);
        fields.push(("close_to", pair.map_or(Value::Null, |pair| Value::Text(barcodes.list[pair.first].label.id()))));
        fields.push(("distance", pair.map_or(Value::Null, |pair| Value::Number(pair.distance as u64))));
        context.found_counterexample |= !passes || pair.is_some();
        context.out.row(&fields)?;
    }

    if barcodes.are_from_sheet && args.metric.is_none() {
        context.note(ILLUMINA)?;
    }
    context.tell_remarks();
    let line = least_distance(audit.least, &barcodes.list);
    if context.out.json { context.note(line) } else { Ok(writeln!(context.out, "# {}", escape::visible(&line))?) }
}
