//! The options that say where words come from, and how they are read.

use std::path::PathBuf;

use anyhow::{Context as _, Result};
use clap::Args;
use uniword::Alphabet;

use super::alphabet::AlphabetArgs;
use crate::context::Context;
use crate::input::{Reading, Sources, Words};
use crate::number;

/// Words, and the length of the subsequences that they are asked about.
#[derive(Args)]
pub struct GoalArgs {
    /// The length of the subsequences
    #[arg(short, value_name = "K", allow_negative_numbers = true, value_parser = number::small)]
    pub k: u64,

    #[command(flatten)]
    pub words: WordArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct FileArgs {
    /// Read FILE, which may be gzipped; - is standard input. May be repeated
    #[arg(short, long, value_name = "FILE")]
    input: Vec<PathBuf>,

    /// The encoding of files without a byte-order mark, such as windows-1252 [default: UTF-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static encoding_rs::Encoding>,
}

fn encoding(label: &str) -> Result<&'static encoding_rs::Encoding> {
    encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
        .context("known names include windows-1252, macintosh and utf-16le")
}

impl FileArgs {
    pub fn sources(&self, arguments: &[String], context: &mut Context) -> Result<Sources> {
        context.sources(arguments, &self.input, self.encoding)
    }
}

#[derive(Args)]
pub struct WordArgs {
    /// The words; without any, those of -i or of standard input, one a line or as FASTA or FASTQ
    #[arg(value_name = "WORD", help_heading = None::<&str>)]
    words: Vec<String>,

    #[command(flatten)]
    files: FileArgs,

    /// Take each plain file as a single word
    #[arg(long)]
    whole: bool,

    /// Take every line as a word, even if it starts with >, @ or ;
    #[arg(long)]
    plain: bool,

    /// Skip and count what is no letter, instead of stopping
    #[arg(long)]
    skip_foreign: bool,

    #[command(flatten)]
    pub alphabet: AlphabetArgs,
}

impl WordArgs {
    pub fn reading(&self, context: &mut Context) -> Result<Reading> {
        Ok(self.reading_over(self.alphabet.given(context)?))
    }

    pub fn reading_over(&self, alphabet: Option<Alphabet>) -> Reading {
        Reading {
            alphabet,
            separator: self.alphabet.separator().unwrap_or("").to_owned(),
            whole: self.whole,
            plain: self.plain,
            skip_foreign: self.skip_foreign,
            skip_codes: true,
            is_rule: false,
        }
    }

    pub fn open_with(&self, reading: Reading, context: &mut Context) -> Result<Words> {
        Ok(Words::new(self.files.sources(&self.words, context)?, reading, context.budget))
    }

    pub fn open(&self, context: &mut Context) -> Result<Words> {
        self.open_with(self.reading(context)?, context)
    }
}
