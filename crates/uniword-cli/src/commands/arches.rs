//! `uniword arches`

use std::io::Write;
use std::ops::Range;

use anyhow::{Result, ensure};

use super::each_word::{each_word, fields};
use crate::args::WordArgs;
use crate::context::Context;
use crate::escape;
use crate::output::{Items, Output, Value};
use uniword_input::Word;

/// Red, blue, green and orange, as in the paper's figure.
const COLOURS: [&str; 4] = ["\x1b[31m", "\x1b[34m", "\x1b[32m", "\x1b[33m"];
const PLAIN: &str = "\x1b[0m";

#[derive(clap::Args)]
pub struct Args {
    /// Write BED: the name, start and end of each arch and of the rest, in the record as written
    #[arg(long)]
    bed: bool,
    #[command(flatten)]
    words: WordArgs,
}

fn arches(ends: &[usize]) -> impl Iterator<Item = Range<usize>> {
    [0].iter().chain(ends).zip(ends).map(|(&start, &end)| start..end)
}

/// A word's arches, and where they end in it as it is written, from where they end among its letters.
struct Arches<'a>(&'a Word, &'a [usize]);
struct Ends<'a>(&'a Word, &'a [usize]);

impl Items for Arches<'_> {
    fn item(&self, index: usize) -> Option<Value<'_>> {
        let Self(word, ends) = self;
        let end = *ends.get(index)?;
        Some(Value::Word(&word.letters[ends[..index].last().copied().unwrap_or(0)..end], &word.alphabet))
    }
}

impl Items for Ends<'_> {
    fn item(&self, index: usize) -> Option<Value<'_>> {
        let Self(word, ends) = self;
        ends.get(index).map(|&end| Value::Number(word.written(end)))
    }
}

fn bed(word: &Word, ends: &[usize], out: &mut Output) -> Result<()> {
    let id = word.id();
    // Other tools match this name against the record's, and no spreadsheet opens BED.
    let name = escape::visible(&id);
    for (arch, number) in arches(ends).zip(1u64..) {
        writeln!(out, "{name}\t{}\t{}\tarch{number}", word.written(arch.start), word.written(arch.end))?;
    }
    let rest = word.written(ends.last().copied().unwrap_or(0));
    if rest < word.length() {
        writeln!(out, "{name}\t{rest}\t{}\trest", word.length())?;
    }
    Ok(())
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    ensure!(!(args.bed && context.out.json), "--bed and --json are two formats; choose one");
    each_word(&args.words, false, context, |word, Context { out, .. }| {
        let letters = &word.letters;
        let alphabet = &word.alphabet;
        let ends = uniword::arch_ends(letters, alphabet)?;
        let rest = &letters[ends.last().copied().unwrap_or(0)..];
        if args.bed {
            return bed(word, &ends, out);
        }
        if out.json {
            let own = [
                ("index", Value::Number(ends.len() as u64)),
                ("arches", Value::List(&Arches(word, &ends))),
                ("rest", Value::Word(rest, alphabet)),
                ("ends", Value::List(&Ends(word, &ends))),
            ];
            return out.json_line(&fields(word, own));
        }
        out.has_blank_word |= letters.is_empty();
        for (arch, colour) in arches(&ends).zip(COLOURS.iter().cycle()) {
            let (on, off) = if out.colour { (*colour, PLAIN) } else { ("", "") };
            write!(out, "{on}{}{off} | ", escape::visible(&alphabet.format(&letters[arch])?))?;
        }
        Ok(writeln!(out, "{}", escape::visible(&alphabet.format(rest)?))?)
    })
}
