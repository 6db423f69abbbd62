//! The options that say where words come from, and how they are read.

use std::io::IsTerminal;
use std::path::PathBuf;

use anyhow::{Context as _, Result, bail};
use clap::Args;

use crate::context::Context;
use uniword_args::quoting::quoted;
use uniword_args::{AlphabetArgs, Found, RuleArgs, number};
use uniword_input::{
    Codes, Columns, Condition, Encoding, Reading, Request, SharedCases, Sources, TimeFormat, WordColumns, Words,
};

/// The options under which a file is no table of words.
pub const NO_TABLE: [&str; 7] = ["plain", "whole", "event", "case", "time", "then_by", "conditions"];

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
    /// Read FILE, which may be a workbook, or packed with gzip or bzip2; - is standard input. May be repeated
    #[arg(short, long, value_name = "FILE")]
    input: Vec<PathBuf>,

    /// The encoding of files without a byte-order mark, such as windows-1252 [default: UTF-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,

    /// The sheet of a workbook, if several have cells
    #[arg(long, value_name = "NAME")]
    worksheet: Option<String>,
}

fn encoding(label: &str) -> Result<&'static Encoding> {
    // That name leaves the order of the bytes to the mark, which is heeded under every name.
    let label = if label.eq_ignore_ascii_case("utf-16") { "utf-8" } else { label };
    Encoding::for_label_no_replacement(label.as_bytes())
        .context("name it as the web does, such as windows-1252, latin1, macintosh and utf-16le")
}

impl FileArgs {
    pub fn request<'a>(&'a self, arguments: &'a [String]) -> Request<'a> {
        Request {
            arguments,
            files: &self.input,
            encoding: self.encoding,
            worksheet: self.worksheet.as_deref(),
            dash_is_letter: false,
        }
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

    /// The column of the cases, each of which is one word [default: case:concept:name, or the traces of XES]
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["plain", "whole"])]
    case: Option<String>,

    /// Sort the events by this column of dates, times or numbers; if repeated, the cells are joined by a space
    /// [default: time:timestamp in a table with the standard columns, or else the order of the file]
    #[arg(long, value_name = "COLUMN", conflicts_with = "plain")]
    time: Vec<String>,

    /// How the times are spelled, as for strftime: '%d/%m/%Y %H:%M'
    #[arg(long, value_name = "FORMAT", requires = "time", value_parser = TimeFormat::new)]
    time_format: Option<TimeFormat>,

    /// Sort the events that have equal times by this column
    #[arg(long, value_name = "COLUMN", conflicts_with = "plain")]
    then_by: Option<String>,

    /// Where times do not settle the order of events, the file does: for ties beside --time, and for all events without it
    #[arg(long)]
    file_order: bool,

    /// Keep only the events that have VALUE in COLUMN, or with != another; if repeated, all must hold
    #[arg(long = "where", value_name = "COLUMN=VALUE", conflicts_with = "plain", value_parser = condition)]
    conditions: Vec<Condition>,

    /// Cases of one name in several files are one case (join), or one for each file (apart)
    #[arg(long, value_name = "HOW", value_parser = shared_cases)]
    shared_cases: Option<SharedCases>,

    /// Take each name as it is written, even NA, a list, a heading, or one that differs from another only in its case
    #[arg(long)]
    literal_names: bool,
}

#[derive(Args)]
#[command(next_help_heading = TABLE_HEADING)]
struct TableArgs {
    /// The column of the words: a heading in any case, or a number from 1 if there is no heading. May be repeated
    /// [default in a sample sheet: index and index2]
    #[arg(long, value_name = "COLUMN", conflicts_with_all = NO_TABLE)]
    column: Vec<String>,

    /// The column that names each row [default: a sample sheet's samples, or else the row's line]
    #[arg(long, value_name = "COLUMN", conflicts_with_all = NO_TABLE)]
    id: Option<String>,
}

fn condition(text: &str) -> Result<Condition> {
    let parts = text.split_once('=').filter(|(column, _)| !column.trim().is_empty());
    let (column, value) = parts.context("write a column and its value, as in lifecycle:transition=complete")?;
    let (column, is_negated) = column.strip_suffix('!').map_or((column, false), |column| (column, true));
    Ok(Condition { column: column.to_owned(), value: value.to_owned(), is_negated })
}

fn shared_cases(text: &str) -> Result<SharedCases> {
    match text {
        "join" => Ok(SharedCases::Join),
        "apart" => Ok(SharedCases::Apart),
        _ => bail!("choose from join, apart"),
    }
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

    /// Take every line and argument as a word, whatever it looks like
    #[arg(long)]
    plain: bool,

    /// Take an empty line, cell or record as the empty word
    #[arg(long, conflicts_with_all = ["whole", "event", "case", "time", "conditions"])]
    pub keep_empty: bool,

    /// Skip and count what is no letter, instead of stopping
    #[arg(long)]
    pub skip_foreign: bool,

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

    /// Whether the words are arguments that name no file, or would have to be typed at a terminal.
    pub fn are_only_typed(&self) -> bool {
        let names_file = |word: &String| word == "-" || std::path::Path::new(word).exists();
        let is_typed =
            if self.words.is_empty() { std::io::stdin().is_terminal() } else { !self.words.iter().any(names_file) };
        self.files.input.is_empty() && is_typed
    }

    /// Refuses words as arguments beside `-i`. They are more likely further values of an option such as `--avoid`.
    pub fn refuse_stray_words(&self) -> Result<()> {
        match self.words.iter().find(|&word| word != "-" && !std::path::Path::new(word).is_file()) {
            Some(word) if !self.files.input.is_empty() => bail!(
                "{} stands beside -i; if it is another value of an option, repeat that option, and if it is a word, put it in a file",
                quoted(word)
            ),
            _ => Ok(()),
        }
    }

    pub fn reading(&self, context: &mut Context) -> Result<Reading> {
        Ok(Reading {
            alphabet: self.alphabet.given(context)?,
            separator: self.alphabet.separator().unwrap_or("").to_owned(),
            are_characters: self.alphabet.are_characters(),
            whole: self.whole,
            plain: self.plain,
            keep_empty: self.keep_empty,
            skip_foreign: self.skip_foreign,
            codes: Codes::Skipped,
            columns: Columns {
                event: self.log.event.clone(),
                case: self.log.case.clone(),
                time: self.log.time.clone(),
                time_format: self.log.time_format.clone(),
                then_by: self.log.then_by.clone(),
                file_order: self.log.file_order,
                shared_cases: self.log.shared_cases,
                literal_names: self.log.literal_names,
                conditions: self.log.conditions.clone(),
            },
            word_columns: WordColumns { words: self.table.column.clone(), id: self.table.id.clone(), pool: None },
            ..Reading::default()
        })
    }

    pub fn sources(&self, reading: &Reading, context: &mut Context) -> Result<Sources> {
        let dash_is_letter = reading.alphabet.as_ref().is_some_and(|alphabet| alphabet.letter("-").is_some());
        context.sources(&Request { dash_is_letter, ..self.files.request(&self.words) })
    }

    pub fn open(&self, reading: Reading, context: &mut Context) -> Result<Words> {
        Ok(Words::new(self.sources(&reading, context)?, reading))
    }

    /// Adds to a `reading` what some rules show about the words.
    pub fn beside_rules(
        &self,
        mut reading: Reading,
        rules: &RuleArgs,
        k: u64,
        context: &mut Context,
    ) -> Result<Reading> {
        if reading.alphabet.is_none() {
            if let Some(labels) = rules.labels(&self.alphabet, context)? {
                reading.separator = labels.separator().to_owned();
            }
            if k == 0 {
                reading.spelled = rules.spelled_characters();
            }
        }
        Ok(reading)
    }

    /// Opens the input beside some rules. First its content tells its kind, and then the alphabet is found.
    pub fn settle(
        &self,
        reading: Reading,
        rules: &RuleArgs,
        k: u64,
        context: &mut Context,
    ) -> Result<(Words, Option<Found>)> {
        if rules.are_given() {
            self.refuse_stray_words()?;
        }
        let mut words = self.open(self.beside_rules(reading, rules, k, context)?, context)?;
        let found = rules.find_alphabet(&self.alphabet, words.look()?, k, context)?;
        Ok((words, found))
    }
}
