//! The options that name an alphabet.

use std::cell::OnceCell;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::Args;
use uniword::Alphabet;
use uniword::front_end::{OtherMeaning, other_meaning};

use crate::host::Host;
use crate::letters::listed_alphabet;
use crate::quoting::{argument, quoted};
use crate::{invisible, number};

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

    /// A file of letters is read once.
    #[arg(skip)]
    read: OnceCell<Option<Alphabet>>,
}

/// The way to say that each character of `-a` is a letter.
const AS_CHARACTERS: &str = "--sep '' takes each character as a letter";

/// Refuses characters that may be meant as a class or as tokens.
fn refuse_other_meaning(letters: &str) -> Result<()> {
    match other_meaning(letters) {
        None => Ok(()),
        Some(OtherMeaning::Class(class)) => {
            let charset = argument(letters);
            bail!("in -a, {class} may be a class of characters; --charset {charset} reads it so, and {AS_CHARACTERS}")
        }
        Some(OtherMeaning::Tokens(mark)) => {
            let (shown, mark) = (quoted(letters), mark.to_string());
            bail!("-a {shown} may be a list; --sep {} reads it so, and {AS_CHARACTERS}", argument(&mark))
        }
    }
}

/// Refuses letters that hold something which cannot be seen, as pasted text often does.
fn refuse_invisible(alphabet: &Alphabet) -> Result<()> {
    for letter in alphabet.letters() {
        if let Some(name) = invisible::first_in(letter) {
            bail!("the alphabet holds {name}, which cannot be seen; delete it, or keep it with --sep ''");
        }
    }
    Ok(())
}

fn characters(letters: &str) -> Result<Alphabet> {
    Alphabet::chars(letters).map_err(|error| match error {
        uniword::Error::RepeatedLetter { .. } if letters.contains([',', ' ']) => {
            anyhow!("{error}; if the letters are tokens, name their separator with --sep")
        }
        _ => error.into(),
    })
}

impl AlphabetArgs {
    pub fn separator(&self) -> Option<&str> {
        match self.sep.as_deref()? {
            "" => None,
            "\\t" => Some("\t"),
            sep => Some(sep),
        }
    }

    /// Whether `--sep ''` says that each character is a letter, whatever it looks like.
    pub fn are_characters(&self) -> bool {
        self.sep.as_deref() == Some("")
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

    /// The letters of `--alphabet-file`.
    fn listed(&self, text: &str) -> Result<Alphabet> {
        let trimmed = text.lines().map(|line| line.trim_start_matches('\u{feff}').trim());
        let letters: Vec<&str> = trimmed.filter(|line| !line.is_empty()).collect();
        ensure!(!letters.is_empty(), "it has no letters");
        listed_alphabet(&letters, self.separator().unwrap_or(""))
    }

    /// The letters of `-a`.
    fn typed(&self, letters: &str) -> Result<Alphabet> {
        if let Some(sep) = self.separator() {
            return Ok(Alphabet::tokens(Alphabet::split(letters, sep), sep)?);
        }
        if !self.are_characters() {
            refuse_other_meaning(letters)?;
        }
        characters(letters)
    }

    pub fn given(&self, host: &mut impl Host) -> Result<Option<Alphabet>> {
        if let Some(read) = self.read.get() {
            return Ok(read.clone());
        }
        let read = self.read_once(host)?;
        Ok(self.read.get_or_init(|| read).clone())
    }

    fn read_once(&self, host: &mut impl Host) -> Result<Option<Alphabet>> {
        let listed = match (&self.alphabet_file, &self.alphabet) {
            (Some(path), _) => {
                let text = host.text_of(path, MAX_FILE_BYTES)?;
                Some(self.listed(&text).with_context(|| path.display().to_string())?)
            }
            (_, Some(letters)) => Some(self.typed(letters)?),
            _ => None,
        };
        if let Some(alphabet) = listed {
            if !self.are_characters() {
                refuse_invisible(&alphabet)?;
            }
            return Ok(Some(alphabet));
        }

        let alphabet = match (self.sigma, &self.charset) {
            (Some(sigma), _) => Alphabet::numbers(sigma)?,
            (_, Some(class)) => Alphabet::charset(class).context("--charset")?,
            _ if self.dna => Alphabet::dna(),
            _ if self.rna => Alphabet::rna(),
            _ if self.protein => Alphabet::protein(),
            _ => return Ok(None),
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
