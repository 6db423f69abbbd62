//! The options that name an alphabet.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use clap::Args;
use uniword::Alphabet;

use crate::host::Host;
use uniword_input::{listed_alphabet, number};

/// Far more than the most letters take.
const MAX_FILE_BYTES: usize = 1 << 26;

pub const NO_ALPHABET: &str =
    "name the alphabet: -s N, -a LETTERS, --charset CLASS, --alphabet-file FILE, --dna, --rna or --protein";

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

    /// The letters in FILE, one a line. Unless each is one character, words have a comma or --sep between them
    #[arg(long, value_name = "FILE", group = "letters")]
    alphabet_file: Option<PathBuf>,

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

fn characters(letters: &str, host: &mut impl Host) -> Result<Alphabet> {
    let advice = range_in(letters).map(|range| format!("-a takes {range} as three letters; --charset reads ranges"));
    let alphabet = Alphabet::chars(letters).map_err(|error| match (&error, &advice) {
        (uniword::Error::RepeatedLetter { .. }, Some(advice)) => anyhow!("{error}; {advice}"),
        (uniword::Error::RepeatedLetter { .. }, _) if letters.contains([',', ' ']) => {
            anyhow!("{error}; if the letters are tokens, name their separator with --sep")
        }
        _ => error.into(),
    })?;
    if let Some(advice) = advice {
        host.note(advice)?;
    }
    Ok(alphabet)
}

impl AlphabetArgs {
    pub fn separator(&self) -> Option<&str> {
        match self.sep.as_deref()? {
            "" => None,
            "\\t" => Some("\t"),
            sep => Some(sep),
        }
    }

    pub fn is_given(&self) -> bool {
        self.sigma.is_some()
            || self.alphabet.is_some()
            || self.charset.is_some()
            || self.alphabet_file.is_some()
            || self.dna
            || self.rna
            || self.protein
    }

    fn in_file(&self, path: &Path, host: &mut impl Host) -> Result<Alphabet> {
        let text = host.text_of(path, MAX_FILE_BYTES)?;
        let trimmed = text.lines().map(|line| line.trim_start_matches('\u{feff}').trim());
        let letters: Vec<&str> = trimmed.filter(|line| !line.is_empty()).collect();
        listed_alphabet(&letters, self.separator().unwrap_or("")).with_context(|| path.display().to_string())
    }

    pub fn given(&self, host: &mut impl Host) -> Result<Option<Alphabet>> {
        if let Some(path) = &self.alphabet_file {
            return self.in_file(path, host).map(Some);
        }
        let alphabet = match (self.sigma, &self.alphabet, self.separator()) {
            (_, Some(letters), Some(sep)) => return Ok(Some(Alphabet::tokens(Alphabet::split(letters, sep), sep)?)),
            (_, Some(letters), None) => characters(letters, host)?,
            (Some(sigma), ..) => Alphabet::numbers(sigma)?,
            _ if self.dna => Alphabet::dna(),
            _ if self.rna => Alphabet::rna(),
            _ if self.protein => Alphabet::protein(),
            _ => match &self.charset {
                Some(class) => Alphabet::charset(class).context("--charset")?,
                None => return Ok(None),
            },
        };
        match self.separator() {
            Some(sep) => Ok(Some(alphabet.with_separator(sep)?)),
            None => Ok(Some(alphabet)),
        }
    }

    pub fn required(&self, host: &mut impl Host) -> Result<Alphabet> {
        self.given(host)?.context(NO_ALPHABET)
    }
}
