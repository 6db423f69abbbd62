//! The alphabet that patterns get if none is named.

use std::collections::{BTreeSet, HashSet};
use std::ops::RangeInclusive;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::error::{Error, Result, quoted};
use crate::job::{Options, Topic};
use crate::letters::{Alphabet, can_be_letter};
use crate::patterns::{Literal, Use, dialects};
use crate::rules::rule::{Kind, Rule};
use crate::sizes::MAX_LETTERS;

const PRINTABLE_ASCII: RangeInclusive<char> = ' '..='~';

/// If the ranges have too many characters, each is cut to the first of these widths at which they fit.
const WIDTHS: [usize; 5] = [usize::MAX, 4096, 256, 16, 1];

/// The most characters that a note names.
const SHOWN: usize = 3;

/// Adds what the patterns in `rule` spell out, and tells whether it has any patterns.
fn add_spelled(rule: &Rule, literals: &mut Vec<Literal>, options: &Options) -> Result<bool> {
    if let Kind::Regex(pattern) = rule.kind() {
        literals.extend(dialects::literals(pattern, options.vocabulary)?);
        return Ok(true);
    }
    let mut has_patterns = false;
    for part in rule.parts() {
        has_patterns |= add_spelled(part, literals, options)?;
    }
    Ok(has_patterns)
}

/// The single characters that the patterns of a rule spell out, as far as they can be read without an alphabet.
pub fn spelled_characters(rule: &Rule) -> String {
    let mut literals = Vec::new();
    _ = add_spelled(rule, &mut literals, &Options::new());
    literals.iter().filter(|literal| literal.first == literal.last).map(|literal| literal.first).collect()
}

/// Printable ASCII, and the first `width` characters of each range. `None` if that is too many.
fn characters(ranges: &BTreeSet<(char, char)>, width: usize) -> Option<BTreeSet<char>> {
    let mut characters: BTreeSet<char> = PRINTABLE_ASCII.collect();
    for &(first, last) in ranges {
        for c in (first..=last).take(width).filter(|&c| c == '\t' || !c.is_control()) {
            characters.insert(c);
            if characters.len() > MAX_LETTERS {
                return None;
            }
        }
    }
    Some(characters)
}

/// Keeps those that a written word can give back. Of two spellings of one character, that is the composed one.
fn keep_letters(characters: &mut BTreeSet<char>) {
    characters.retain(|&c| can_be_letter(c));
    let is_composed = |c: &char| is_nfc(c.encode_utf8(&mut [0; 4]));
    let mut taken: HashSet<String> = characters.iter().copied().filter(is_composed).map(String::from).collect();
    characters.retain(|c| is_composed(c) || taken.insert(c.nfc().collect()));
}

/// Refuses a pattern that asks for characters which the `letters` lack. `must_match` is false under a negation.
fn refuse_unmatched(rule: &Rule, must_match: bool, letters: &BTreeSet<char>, options: &Options) -> Result<()> {
    if let Kind::Regex(pattern) = rule.kind()
        && let Some(missing) = dialects::missing_character(pattern, must_match, letters)?
    {
        let (missing, charset) = (quoted(&missing.to_string()), options.vocabulary.charset);
        let reason = format!(
            "it asks for characters such as {missing}, of which the default alphabet has none; name an alphabet ({charset})"
        );
        return Err(Error::bad_rule(reason).in_rule(&rule.to_string()));
    }
    let is_negation = matches!(rule.kind(), Kind::Not(_));
    for part in rule.parts() {
        let part = if is_negation { &part.clone().named(&rule.to_string()) } else { part };
        refuse_unmatched(part, must_match != is_negation, letters, options)?;
    }
    Ok(())
}

/// As [`pattern_alphabet`], with a note on what is left out.
pub fn noted_pattern_alphabet(rule: &Rule, options: &Options) -> Result<Option<Alphabet>> {
    let mut literals = Vec::new();
    if !add_spelled(rule, &mut literals, options)? {
        return Ok(None);
    }
    let ranges_of = |is_wanted: fn(Use) -> bool| -> BTreeSet<(char, char)> {
        let wanted = literals.iter().filter(|literal| is_wanted(literal.used));
        // `[^\t]` does not ask for a tab as a letter.
        let first =
            |own: &Literal| if own.used == (Use::InClass { negated: true }) { own.first.max(' ') } else { own.first };
        wanted.map(|literal| (first(literal), literal.last)).collect()
    };
    let ranges = ranges_of(|_| true);
    let fitting = WIDTHS.into_iter().find_map(|width| Some((width, characters(&ranges, width)?)));
    let (width, mut letters) = fitting.unwrap_or((0, PRINTABLE_ASCII.collect()));
    keep_letters(&mut letters);
    refuse_unmatched(rule, true, &letters, options)?;

    if width < usize::MAX {
        options.note(Topic::Alphabet, format_args!(
            "the patterns spell out more than {MAX_LETTERS} characters, so the alphabet has at most the first {width} of each range"
        ));
    }
    // A character in a negated class is not missed.
    let wanted = ranges_of(|used| used != Use::InClass { negated: true });
    let spelled = wanted.into_iter().flat_map(|(first, last)| (first..=last).take(width));
    let left_out: BTreeSet<char> = spelled.filter(|c| !letters.contains(c)).collect();
    if !left_out.is_empty() {
        let mut names: Vec<String> = left_out.iter().take(SHOWN).map(|&c| format!("U+{:04X}", u32::from(c))).collect();
        if left_out.len() > SHOWN {
            names.push(format!("and {} more", left_out.len() - SHOWN));
        }
        options.note(
            Topic::Alphabet,
            format_args!("the alphabet leaves out what cannot be a letter of a written word: {}", names.join(", ")),
        );
    }
    Alphabet::of_code_points(letters).map(Some)
}

/// Printable ASCII and any other characters that the rule's patterns spell out, by code point. Where a pattern
/// ignores case, it spells out both cases. The alphabet leaves out the characters that
/// cannot be letters, such as line breaks and lone accents. `None` if the rule has no pattern.
///
/// # Errors
/// If a pattern cannot be read, or has a class such as `\p{Greek}` that is left without a letter.
pub fn pattern_alphabet(rule: &Rule) -> Result<Option<Alphabet>> {
    noted_pattern_alphabet(rule, &Options::new())
}
