//! Hands a pattern to its dialect.

use std::collections::BTreeSet;

use unicode_normalization::is_nfc;

use super::character_classes::{folded, range};
use super::literals::{self, Literal, Mode};
use super::other_cases::other_cases;
use super::parser::Reading;
use super::pattern::{Dialect, Pattern};
use super::spelling::{Respelled, Spelling};
use super::tree::Tree;
use super::{javascript, python, rust, thompson};
use crate::automata::{Effort, Nfa, Sets};
use crate::error::{Error, Result};
use crate::job::Vocabulary;
use crate::letters::can_be_letter;

/// `None` for the default dialect.
fn read_foreign(text: &str, dialect: Dialect, spelling: Option<&Spelling<'_>>) -> Option<Result<Reading>> {
    match dialect {
        Dialect::Rust => None,
        Dialect::Python => Some(python::read(text, spelling)),
        Dialect::JavaScript => Some(javascript::read(text, spelling)),
    }
}

/// Adds to a refusal by the default dialect which others would take the pattern.
fn with_advice(mut error: Error, pattern: &Pattern, spelling: Option<&Spelling<'_>>, vocabulary: &Vocabulary) -> Error {
    if let Error::BadPattern { reason, .. } = &mut error
        && pattern.dialect.is_none()
        && !reason.contains(vocabulary.dialect)
        && spelling.is_none_or(Spelling::has_plain_characters)
    {
        let takes = |dialect: &Dialect| {
            let reading = read_foreign(&pattern.text, *dialect, spelling);
            matches!(reading, Some(Ok(reading)) if !reading.is_forgiving)
        };
        let others: Vec<String> = Dialect::ALL.into_iter().filter(takes).map(|dialect| dialect.to_string()).collect();
        if !others.is_empty() {
            *reason += &format!("; it is valid in the dialect {} ({})", others.join(" or "), vocabulary.dialect);
        }
    }
    error
}

/// The characters that a pattern spells out, in both cases where it ignores case.
pub(crate) fn literals(pattern: &Pattern, vocabulary: &Vocabulary) -> Result<Vec<Literal>> {
    if let Some(reading) = read_foreign(&pattern.text, pattern.dialect.unwrap_or_default(), None) {
        return Ok(reading?.literals);
    }
    let parsed = rust::Parsed::new(Respelled::of_characters(&pattern.text));
    let mut parsed = parsed.map_err(|error| with_advice(error, pattern, None, vocabulary))?;
    let mut found = Vec::new();
    literals::for_each_leaf(&mut parsed.ast, &mut Mode::new(false), &mut |leaf, mode| {
        for literal in literals::of_leaf(leaf) {
            found.push(literal);
            found.extend(other_cases(literal, &folded(range(literal.first, literal.last), mode)));
        }
        Ok(())
    })?;
    Ok(found)
}

/// A character that a pattern asks for in vain, if its alphabet is to be the `letters`.
///
/// That is one of a class that has none of the letters, unless all of it is white space and marks, as `[\r\n]` is.
/// Even those count if the pattern `must_match` and cannot without them.
pub(crate) fn missing_character(pattern: &Pattern, must_match: bool, letters: &BTreeSet<char>) -> Result<Option<char>> {
    let tree = match read_foreign(&pattern.text, pattern.dialect.unwrap_or_default(), None) {
        Some(reading) => Some(reading?.tree),
        None => rust::Parsed::new(Respelled::of_characters(&pattern.text))?.unrestricted_tree()?,
    };
    let Some(tree) = tree else { return Ok(None) };
    let mut unmatched = Vec::new();
    let can_match = tree.can_match(letters, &mut unmatched);
    let mut missing = unmatched.iter().flat_map(|class| class.iter()).flat_map(|range| range.start()..=range.end());
    if must_match && !can_match {
        return Ok(missing.next());
    }
    Ok(missing.find(|&c| can_be_letter(c) && !c.is_whitespace() && !c.is_control() && is_nfc(&c.to_string())))
}

fn tree(pattern: &Pattern, spelling: &Spelling<'_>, effort: &mut Effort<'_>) -> Result<Tree> {
    let dialect = pattern.dialect.unwrap_or_default();
    let Some(reading) = read_foreign(&pattern.text, dialect, Some(spelling)) else {
        let tree = rust::tree(&pattern.text, pattern.dialect.is_none(), spelling, effort);
        return tree.map_err(|error| with_advice(error, pattern, Some(spelling), effort.vocabulary()));
    };
    if !spelling.has_plain_characters() {
        let alphabet = spelling.alphabet.show_names();
        return Err(Error::bad_rule(format!(
            "the dialect {dialect} needs letters of one character, unlike {alphabet}; the dialect rust reads tokens"
        )));
    }
    Ok(reading?.tree)
}

/// It is right for words of at most `longest` letters.
pub(crate) fn automaton(
    pattern: &Pattern,
    longest: u64,
    spelling: &Spelling<'_>,
    sets: &mut Sets,
    effort: &mut Effort<'_>,
) -> Result<Nfa> {
    let mut tree = tree(pattern, spelling, effort)?;
    tree.cut(longest);
    if !pattern.is_search {
        return thompson::automaton(&tree, spelling, sets, effort);
    }
    tree.open_end();
    let mut nfa = thompson::automaton(&tree, spelling, sets, effort)?;
    nfa.match_anywhere(sets.add(&spelling.alphabet.all_letters()));
    Ok(nfa)
}
