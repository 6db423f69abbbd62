//! The options that say where words come from, and how they are read.

use std::path::PathBuf;

use anyhow::{Context as _, Result};
use clap::Args;
use uniword::Alphabet;

use crate::context::Context;
use uniword_args::AlphabetArgs;
use uniword_input::number;
use uniword_input::{Columns, Encoding, Reading, Request, Sources, TimeFormat, WordColumns, Words};

/// The options under which a file is no table of words.
pub const NO_TABLE: [&str; 6] = ["plain", "whole", "event", "case", "time", "filters"];

pub const LOG_HEADING: &str = "Event logs (CSV, TSV, JSON Lines or XES)";
pub const TABLE_HEADING: &str = "Tables of words, and sample sheets";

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
    encoding: Option<Encoding>,
}

fn encoding(label: &str) -> Result<Encoding> {
    Encoding::named(label).context("known names include windows-1252, macintosh and utf-16le")
}

impl FileArgs {
    pub fn request<'a>(&'a self, arguments: &'a [String]) -> Request<'a> {
        Request { arguments, files: &self.input, encoding: self.encoding, dash_is_letter: false }
    }

    pub fn sources(&self, arguments: &[String], context: &mut Context) -> Result<Sources> {
        context.sources(&self.request(arguments))
    }
}

#[derive(Args)]
#[command(next_help_heading = LOG_HEADING)]
struct LogArgs {
    /// The column of the events; if repeated, the cells are joined by + [default: concept:name]
    #[arg(long, value_name = "COLUMN", conflicts_with = "plain")]
    event: Vec<String>,

    /// The column of the cases, each of which is one word; with --event alone, a table is one word
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["plain", "whole"])]
    case: Option<String>,

    /// Sort the events by this column of dates, times or numbers; if repeated, the cells are joined by a space
    /// [default: the order of the file]
    #[arg(long, value_name = "COLUMN", conflicts_with = "plain")]
    time: Vec<String>,

    /// How the times are spelled, as for strftime: '%d/%m/%Y %H:%M'
    #[arg(long, value_name = "FORMAT", requires = "time", value_parser = TimeFormat::new)]
    time_format: Option<TimeFormat>,

    /// Keep only the events that have VALUE in COLUMN; if repeated, all must hold
    #[arg(long = "where", value_name = "COLUMN=VALUE", conflicts_with = "plain", value_parser = filter)]
    filters: Vec<(String, String)>,
}

#[derive(Args)]
#[command(next_help_heading = TABLE_HEADING)]
struct TableArgs {
    /// The column of the words: a heading in any case, or a number from 1 if there is no heading. May be repeated
    /// [default in a sample sheet: index and index2]
    #[arg(long, value_name = "COLUMN", conflicts_with_all = NO_TABLE)]
    column: Vec<String>,

    /// The column that names each row [default: a sample sheet's Sample_ID, or else the row's line]
    #[arg(long, value_name = "COLUMN", conflicts_with_all = NO_TABLE)]
    id: Option<String>,
}

fn filter(text: &str) -> Result<(String, String)> {
    let parts = text.split_once('=').filter(|(column, _)| !column.trim().is_empty());
    let (column, value) = parts.context("write a column and its value, as in lifecycle:transition=complete")?;
    Ok((column.to_owned(), value.to_owned()))
}

#[derive(Args)]
pub struct WordArgs {
    /// The words; without any, those of -i or of standard input: one a line, FASTA, FASTQ, a table or an event log
    #[arg(value_name = "WORD", help_heading = None::<&str>)]
    words: Vec<String>,

    #[command(flatten)]
    files: FileArgs,

    /// Take each plain file or log as a single word
    #[arg(long)]
    whole: bool,

    /// Take every line as a word, whatever the file looks like
    #[arg(long)]
    plain: bool,

    /// Take an empty line as the empty word, instead of skipping it
    #[arg(long, conflicts_with_all = ["whole", "event", "case", "time", "filters"])]
    keep_empty: bool,

    /// Skip and count what is no letter, instead of stopping
    #[arg(long)]
    skip_foreign: bool,

    #[command(flatten)]
    table: TableArgs,

    #[command(flatten)]
    log: LogArgs,

    #[command(flatten)]
    pub alphabet: AlphabetArgs,
}

impl WordArgs {
    /// Whether any words or files are named.
    pub fn are_given(&self) -> bool {
        !(self.words.is_empty() && self.files.input.is_empty())
    }

    pub fn reading(&self, context: &mut Context) -> Result<Reading> {
        Ok(self.reading_over(self.alphabet.given(context)?))
    }

    pub fn reading_over(&self, alphabet: Option<Alphabet>) -> Reading {
        Reading {
            alphabet,
            separator: self.alphabet.separator().unwrap_or("").to_owned(),
            whole: self.whole,
            plain: self.plain,
            keep_empty: self.keep_empty,
            skip_foreign: self.skip_foreign,
            skip_codes: true,
            columns: Columns {
                event: self.log.event.clone(),
                case: self.log.case.clone(),
                time: self.log.time.clone(),
                time_format: self.log.time_format.clone(),
                filters: self.log.filters.clone(),
            },
            word_columns: WordColumns { words: self.table.column.clone(), id: self.table.id.clone(), pool: None },
            ..Reading::default()
        }
    }

    pub fn sources(&self, reading: &Reading, context: &mut Context) -> Result<Sources> {
        let dash_is_letter = reading.alphabet.as_ref().is_some_and(|alphabet| alphabet.letter("-").is_some());
        context.sources(&Request { dash_is_letter, ..self.files.request(&self.words) })
    }

    pub fn open_with(&self, reading: Reading, context: &mut Context) -> Result<Words> {
        Ok(Words::new(self.sources(&reading, context)?, reading, context.budget))
    }

    pub fn open(&self, context: &mut Context) -> Result<Words> {
        self.open_with(self.reading(context)?, context)
    }
}
