//! The options that several commands share.

use std::path::PathBuf;

use anyhow::{Context as _, Result, anyhow};
use clap::Args;
use uniword::{Alphabet, Lengths, Order, UniversalWords};

use crate::context::Context;
use crate::input::{Reading, Sources, Words};
use crate::number;

#[derive(Args)]
#[command(next_help_heading = "Alphabet")]
pub struct AlphabetArgs {
    /// The letters 1..N: written 1234 up to 9 letters, and 1 2 10 above
    #[arg(short, long, value_name = "N", group = "letters", allow_negative_numbers = true, value_parser = number::size)]
    sigma: Option<usize>,

    /// Your own letters, in order: characters, or tokens with --sep
    #[arg(short, long, value_name = "LETTERS", group = "letters", allow_hyphen_values = true)]
    alphabet: Option<String>,

    /// Characters as a regex class names them, in the order written: a-z0-9
    #[arg(long, value_name = "CLASS", group = "letters", allow_hyphen_values = true)]
    charset: Option<String>,

    /// ACGT, in either case
    #[arg(long, group = "letters")]
    dna: bool,

    /// ACGU, in either case
    #[arg(long, group = "letters")]
    rna: bool,

    /// The 20 amino acids, in either case
    #[arg(long, group = "letters")]
    protein: bool,

    /// What separates the letters of the alphabet and of words; \t is a tab
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    sep: Option<String>,
}

/// The first stretch of `letters` that looks like a range, such as `a-z`.
fn range_in(letters: &str) -> Option<String> {
    let kinds = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    let is_range = |three: &&[char]| {
        three[1] == '-' && three[0] < three[2] && kinds.iter().any(|is_kind| is_kind(three[0]) && is_kind(three[2]))
    };
    letters.chars().collect::<Vec<_>>().windows(3).find(is_range).map(String::from_iter)
}

fn characters(letters: &str, context: &mut Context) -> Result<Alphabet> {
    let advice = range_in(letters).map(|range| format!("-a takes {range} as three letters; --charset reads ranges"));
    let alphabet = Alphabet::chars(letters).map_err(|error| match (&error, &advice) {
        (uniword::Error::RepeatedLetter { .. }, Some(advice)) => anyhow!("{error}; {advice}"),
        (uniword::Error::RepeatedLetter { .. }, _) if letters.contains([',', ' ']) => {
            anyhow!("{error}; if the letters are tokens, name their separator with --sep")
        }
        _ => error.into(),
    })?;
    advice.map(|advice| context.note(advice)).transpose()?;
    Ok(alphabet)
}

impl AlphabetArgs {
    fn separator(&self) -> Option<&str> {
        self.sep.as_deref().map(|sep| if sep == "\\t" { "\t" } else { sep }).filter(|sep| !sep.is_empty())
    }

    pub fn given(&self, context: &mut Context) -> Result<Option<Alphabet>> {
        let alphabet = match (self.sigma, &self.alphabet, self.separator()) {
            (_, Some(letters), Some(sep)) => return Ok(Some(Alphabet::tokens(Alphabet::split(letters, sep), sep)?)),
            (_, Some(letters), None) => characters(letters, context)?,
            (Some(sigma), ..) => Alphabet::numbers(sigma)?,
            _ if self.dna => Alphabet::dna(),
            _ if self.rna => Alphabet::rna(),
            _ if self.protein => Alphabet::protein(),
            _ => match &self.charset {
                Some(class) => Alphabet::charset(class).context("--charset")?,
                None => return Ok(None),
            },
        };
        Ok(Some(self.separator().map_or(Ok(alphabet.clone()), |sep| alphabet.with_separator(sep))?))
    }

    pub fn required(&self, context: &mut Context) -> Result<Alphabet> {
        self.given(context)?.context("name the alphabet: -s N, -a LETTERS, --charset CLASS, --dna, --rna or --protein")
    }
}

/// Reads `N`, `A..B` or `..B` as lengths.
pub fn lengths(text: &str) -> Result<Lengths> {
    let (min, max) = number::range(text)?;
    Ok((usize::try_from(min)?..=usize::try_from(max)?).into())
}

/// The index that members have.
#[derive(Args)]
pub struct IndexArgs {
    /// The index is at least K
    #[arg(short, value_name = "K", allow_negative_numbers = true, value_parser = number::small)]
    pub k: u64,

    /// The index is exactly K
    #[arg(long)]
    pub exact: bool,
}

#[derive(Args)]
pub struct LengthArgs {
    /// The length N, or all lengths in A..B or ..B; numbers may be written 1e6, 2^20 or 1,000
    #[arg(short, value_name = "N", allow_negative_numbers = true, value_parser = lengths)]
    pub n: Lengths,
}

#[derive(Args)]
pub struct OrderArgs {
    /// The order over a range of lengths: shortlex or lex
    #[arg(long, default_value = "shortlex")]
    pub order: Order,
}

impl IndexArgs {
    pub fn class(
        &self,
        n: Lengths,
        order: &OrderArgs,
        alphabet: Alphabet,
        context: &Context,
    ) -> Result<UniversalWords> {
        let class = UniversalWords::new(n, self.k, alphabet)?;
        Ok(class.with_exact(self.exact).with_order(order.order).with_options(context.options.clone()))
    }
}

#[derive(Args)]
pub struct ClassArgs {
    #[command(flatten)]
    pub length: LengthArgs,
    #[command(flatten)]
    index: IndexArgs,
    #[command(flatten)]
    order: OrderArgs,
    #[command(flatten)]
    alphabet: AlphabetArgs,
}

impl ClassArgs {
    pub fn class(&self, context: &mut Context) -> Result<UniversalWords> {
        self.index.class(self.length.n, &self.order, self.alphabet.required(context)?, context)
    }
}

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
    pub fn sources(&self, arguments: &[String], context: &Context) -> Result<Sources> {
        Sources::new(arguments, &self.input, self.encoding, context.progress.watcher())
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
    alphabet: AlphabetArgs,
}

impl WordArgs {
    pub fn reading(&self, context: &mut Context) -> Result<Reading> {
        Ok(Reading {
            alphabet: self.alphabet.given(context)?,
            separator: self.alphabet.separator().unwrap_or("").to_owned(),
            whole: self.whole,
            plain: self.plain,
            skip_foreign: self.skip_foreign,
            skip_codes: true,
        })
    }

    pub fn open_with(&self, reading: Reading, context: &Context) -> Result<Words> {
        Ok(Words::new(self.files.sources(&self.words, context)?, reading, context.budget))
    }

    pub fn open(&self, context: &mut Context) -> Result<Words> {
        self.open_with(self.reading(context)?, context)
    }
}
