//! Which alphabet a job has. This is the one place that decides it; docs/input.md prints the same table.
//!
//! The kind of the input is known before, and the rules are read after, over the alphabet that is found here.

use anyhow::{Context, Result, bail};
use uniword::front_end::{bare_site, noted_pattern_alphabet};
use uniword::running::{Note, Topic};
use uniword::{Alphabet, Rule};

use crate::alphabet::{AlphabetArgs, NO_ALPHABET};
use crate::host::Host;
use crate::letters::own_alphabet;
use crate::rules::RuleArgs;

/// Rules look like DNA if they spell out nothing but bases and their codes, and one word has this many bases.
const TELLING_BASES: usize = 4;
const BASES: &str = "ACGTU";
const CODES: &str = "RYSWKMBDHVN";

/// What may stand between the letters of such a pattern.
const PATTERN_SYNTAX: &str = "[](){}|.*+?^$,:!=<0123456789";

/// What the start of the input has shown.
#[derive(Default)]
pub struct Seen {
    /// The alphabet of a sequence file, a sample sheet or an event log.
    pub alphabet: Option<Alphabet>,
    /// Whether the first plain word consists of bases.
    pub starts_with_bases: bool,
}

/// Where an alphabet comes from. An earlier one goes before a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Named,
    Labels,
    Input,
    /// DNA or RNA, since a rule is about bases.
    Bases,
    Patterns,
    /// The words of `--subsequence-of` and `--congruent-to`.
    RuleWords,
}

pub struct Found {
    pub alphabet: Alphabet,
    pub origin: Origin,
}

impl RuleArgs {
    /// Whether the patterns and the words to avoid spell out nothing but bases.
    fn spell_out_bases(&self) -> bool {
        let sites: Vec<String> = self.avoid.iter().map(|site| bare_site(site)).collect();
        let texts = self.pattern_texts().chain(&sites);
        let words: Vec<&str> = texts.flat_map(|text| text.split(|c| PATTERN_SYNTAX.contains(c))).collect();
        let has_only_codes = |word: &&str| word.chars().all(|c| BASES.contains(c) || CODES.contains(c));
        let is_telling = |word: &&str| word.chars().filter(|&c| BASES.contains(c)).count() >= TELLING_BASES;
        words.iter().all(has_only_codes) && words.iter().any(is_telling)
    }

    /// Whether such rules have the same members over printable ASCII as over their bases.
    fn allow_only_bases(&self) -> bool {
        let spells_each_letter = |pattern: &String| !pattern.contains('.') && !pattern.contains("[^");
        let is_plain = |text: &String| !text.contains(|c| CODES.contains(c));
        self.regex.iter().any(spells_each_letter)
            && self.pattern_texts().all(is_plain)
            && self.avoid.iter().all(|site| is_plain(site) && bare_site(site) == *site)
            && self.avoid_file.is_empty()
    }

    /// The alphabet of a job, unless each of its words is to have its own letters.
    ///
    /// The index depends on every letter, so patterns and the words of rules give an alphabet only at k = 0.
    pub fn find_alphabet(
        &self,
        given: &AlphabetArgs,
        seen: Seen,
        k: u64,
        host: &mut impl Host,
    ) -> Result<Option<Found>> {
        let found = |alphabet: Alphabet, origin: Origin| Ok(Some(Found { alphabet, origin }));
        if let Some(named) = given.given(host)? {
            return found(named, Origin::Named);
        }

        let labels = self.labels(given, host)?;
        let are_characters =
            given.separator().is_none() && labels.as_ref().is_none_or(|own| own.separator().is_empty());
        let has_patterns = k == 0 && are_characters && self.pattern_texts().next().is_some();
        let may_be_dna = are_characters && self.spell_out_bases() && !self.allow_only_bases();
        let is_dna = self.are_about_bases() || (may_be_dna && seen.starts_with_bases);
        let patterns_decide = has_patterns && seen.alphabet.is_none() && !is_dna;

        if let Some(labels) = labels
            && !patterns_decide
        {
            return found(labels, Origin::Labels);
        }
        if let Some(of_input) = seen.alphabet {
            return found(of_input, Origin::Input);
        }
        if is_dna {
            let has_uracil = self.pattern_texts().chain(&self.avoid).any(|text| text.contains('U'));
            let bases = if has_uracil { Alphabet::rna() } else { Alphabet::dna() };
            return found(given.separator().map_or(Ok(bases.clone()), |sep| bases.with_separator(sep))?, Origin::Bases);
        }
        if patterns_decide {
            if may_be_dna {
                bail!(
                    "the rules spell out only bases; name the alphabet: --dna or --rna, or --charset ' -~' for any text"
                );
            }
            let of_patterns = noted_pattern_alphabet(&Rule::all(self.patterns()), host.options())?;
            return found(of_patterns.expect("there is a pattern"), Origin::Patterns);
        }
        if k > 0 {
            return Ok(None);
        }
        let words = self.congruent_to.iter().map(|(_, word)| word).chain(&self.subsequence_of).map(String::as_str);
        let own = own_alphabet(words, given.separator().unwrap_or("")).context("the word of a rule")?;
        Ok(own.map(|alphabet| Found { alphabet, origin: Origin::RuleWords }))
    }

    /// The alphabet of a job that reads no words.
    pub fn alphabet(&self, given: &AlphabetArgs, k: u64, host: &mut impl Host) -> Result<Alphabet> {
        let Found { alphabet, origin } = self.find_alphabet(given, Seen::default(), k, host)?.context(NO_ALPHABET)?;
        if !matches!(origin, Origin::Named | Origin::Patterns) {
            host.note(Note::new(Topic::Alphabet, format_args!("no alphabet was given, so {alphabet} was used")))?;
        }
        Ok(alphabet)
    }
}
