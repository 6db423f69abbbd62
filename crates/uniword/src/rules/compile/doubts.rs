//! Rules that have two meanings. Each is refused with a spelling for both. Those of patterns are in `patterns/doubts.rs`.

use super::sites::{bare_site, has_cut, other_strand};
use crate::error::quoted;
use crate::job::Vocabulary;
use crate::letters::{Alphabet, Bases};
use crate::rules::amount::Amount;
use crate::rules::rule::{Kind, Strands};
use crate::rules::word::Word;

/// Bounds on content from this number up may be percentages that lack their sign.
const LEAST_PERCENTAGE: u64 = 20;

/// A site with a cut that is not its own reverse complement.
fn of_sites(words: &[Word], vocabulary: &Vocabulary) -> Option<String> {
    for word in words {
        if let Word::Text(text) = word
            && has_cut(text)
            && let Some(other) = other_strand(&bare_site(text))
        {
            let ([both, one], site) = (vocabulary.strands, quoted(text));
            return Some(format!(
                "the enzyme of {site} also cuts at {other}, which has the site on the other strand; \
                 {both} avoids both, and {one} only the site as it is written"
            ));
        }
    }
    None
}

/// A range of numbers of letters that no word reaches the end of, and that looks like one of percentages.
/// A bound with an open end never is, so that a script can loop over lengths.
fn of_content(low: u64, high: u64, alphabet: &Alphabet, longest: u64) -> Option<String> {
    let may_be_percentages = LEAST_PERCENTAGE <= low && low < high && high <= 100 && high > longest;
    if !may_be_percentages || !(Bases::of(alphabet).is_some() || low + high == 100) {
        return None;
    }
    Some(format!(
        "this counts letters, of which a word has at most {longest}; write a share as {low}%..{high}%, \
         or numbers of letters as two bounds with an open end each"
    ))
}

/// What else a rule may mean for words of up to `longest` letters.
pub(super) fn of_rule(kind: &Kind, alphabet: &Alphabet, longest: u64, vocabulary: &Vocabulary) -> Option<String> {
    match *kind {
        Kind::Avoid { ref words, strands: Strands::Unstated } if Bases::of(alphabet).is_some() => {
            of_sites(words, vocabulary)
        }
        Kind::Content { low: Amount::Letters(low), high: Amount::Letters(high), .. } => {
            of_content(low, high, alphabet, longest)
        }
        Kind::Automaton(ref automaton) => automaton.doubt.clone(),
        _ => None,
    }
}
