//! `uniword arches`

use std::io::Write;
use std::ops::Range;

use anyhow::{Result, ensure};

use super::each_word::{each_word, fields};
use crate::args::WordArgs;
use crate::context::Context;
use crate::escape;
use crate::output::{Items, Output, Value};
use uniword_input::Codes;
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

/// The arches of a word, as a list in JSON.
struct Arches<'a> {
    word: &'a Word,
    /// Where the arches end among the letters.
    ends: &'a [usize],
}

/// Where the arches end in the word as it is written, with the positions that were skipped.
struct WrittenEnds<'a>(&'a Arches<'a>);

impl Items for Arches<'_> {
    fn item(&self, index: usize) -> Option<Value<'_>> {
        let end = *self.ends.get(index)?;
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        Some(Value::Word(&self.word.letters[start..end], &self.word.alphabet))
    }
}

impl Items for WrittenEnds<'_> {
    fn item(&self, index: usize) -> Option<Value<'_>> {
        let Arches { word, ends } = self.0;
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
    each_word(&args.words, Codes::Skipped, false, context, |word, Context { out, .. }| {
        let letters = &word.letters;
        let alphabet = &word.alphabet;
        let ends = uniword::words::arch_ends(letters, alphabet)?;
        let rest = &letters[ends.last().copied().unwrap_or(0)..];
        if args.bed {
            return bed(word, &ends, out);
        }
        if out.json {
            let list = Arches { word, ends: &ends };
            let own = [
                ("index", Value::Number(ends.len() as u64)),
                ("arches", Value::List(&list)),
                ("rest", Value::Word(rest, alphabet)),
                ("ends", Value::List(&WrittenEnds(&list))),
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
