//! `uniword arches`

use std::io::Write;
use std::ops::Range;

use anyhow::{Result, ensure};

use super::each_word::{each_word, fields};
use crate::args::WordArgs;
use crate::context::Context;
use crate::escape;
use crate::input::Word;
use crate::output::{Output, Value};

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
                ("arches", Value::List(arches(&ends).map(|arch| Value::Word(&letters[arch], alphabet)).collect())),
                ("rest", Value::Word(rest, alphabet)),
                ("ends", Value::List(ends.iter().map(|&end| Value::Number(word.written(end))).collect())),
            ];
            return out.json_line(&fields(word, own));
        }
        for (arch, colour) in arches(&ends).zip(COLOURS.iter().cycle()) {
            let (on, off) = if out.colour { (*colour, PLAIN) } else { ("", "") };
            write!(out, "{on}{}{off} | ", escape::visible(&alphabet.format(&letters[arch])?))?;
        }
        Ok(writeln!(out, "{}", escape::visible(&alphabet.format(rest)?))?)
    })
}
