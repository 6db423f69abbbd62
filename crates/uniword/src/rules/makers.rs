//! The rules that others are built from.

use std::sync::Arc;

use super::amount::Amount;
use super::rule::{Absence, Automaton, Kind, Rule, Strands, Transition};
use super::word::Word;
use crate::patterns::{Dialect, Pattern};
use crate::sizes::Letter;

fn of_pattern(text: &str, dialect: Option<Dialect>, is_search: bool) -> Rule {
    Rule::new(Kind::Regex(Pattern { text: text.to_owned(), dialect, is_search }))
}

/// The word matches `pattern` as a whole.
///
/// The syntax is the regex crate's, with look-around. `.` and classes range over the alphabet, and `.` includes a line
/// break. In an alphabet of tokens, a token is written `<open>`. Syntax that another [`Dialect`] reads otherwise is refused.
pub fn regex(pattern: &str) -> Rule {
    of_pattern(pattern, None, false)
}

/// As [`regex`], in a named dialect.
///
/// ```
/// use uniword::rules::{Dialect, regex_in};
/// use uniword::{Alphabet, UniversalWords};
///
/// let password = regex_in(r"(?=.*\d)(?=.*[a-z]).{,3}", Dialect::Python);
/// assert_eq!(UniversalWords::new(3, 0, Alphabet::chars("aB1")?)?.with_rule(password)?.count()?, 12);
/// # Ok::<(), uniword::Error>(())
/// ```
pub fn regex_in(pattern: &str, dialect: Dialect) -> Rule {
    of_pattern(pattern, Some(dialect), false)
}

/// `pattern` matches somewhere in the word. It is read as by [`regex`].
pub fn search(pattern: &str) -> Rule {
    of_pattern(pattern, None, true)
}

/// As [`search`], in a named dialect. A pattern of a JSON Schema is a search in [`Dialect::JavaScript`].
pub fn search_in(pattern: &str, dialect: Dialect) -> Rule {
    of_pattern(pattern, Some(dialect), true)
}

fn avoiding(words: impl IntoIterator<Item = impl Into<Word>>, strands: Strands) -> Rule {
    Rule::new(Kind::Avoid { words: words.into_iter().map(Into::into).collect(), strands })
}

/// The word has none of `words` as a factor. Over ACGT and ACGU, IUPAC codes stand for their bases, and
/// the marks of a cut, as in `G^AATTC`, are left out.
///
/// An enzyme finds its site on either strand. So a site with a cut is refused here unless it is its own reverse complement.
pub fn avoid(words: impl IntoIterator<Item = impl Into<Word>>) -> Rule {
    avoiding(words, Strands::Unstated)
}

/// As [`avoid`], and their reverse complements too. The alphabet must be ACGT or ACGU.
pub fn avoid_on_both_strands(words: impl IntoIterator<Item = impl Into<Word>>) -> Rule {
    avoiding(words, Strands::Both)
}

/// As [`avoid`], and even a site such as `GGTCTC(1/5)` is avoided only as it is written.
pub fn avoid_on_one_strand(words: impl IntoIterator<Item = impl Into<Word>>) -> Rule {
    avoiding(words, Strands::One)
}

/// The word has no letter more than `longest` times in a row.
pub fn max_run(longest: u64) -> Rule {
    Rule::new(Kind::MaxRun(longest))
}

/// From `low` to `high` letters of the word, both ends included, are among `letters`.
///
/// ```
/// use uniword::rules::{Amount, content};
/// use uniword::{Alphabet, UniversalWords};
///
/// let balanced = content("GC", Amount::percent(40), Amount::percent(60));
/// assert_eq!(UniversalWords::new(2, 0, Alphabet::dna())?.with_rule(balanced)?.count()?, 8);
/// # Ok::<(), uniword::Error>(())
/// ```
pub fn content(letters: impl Into<Word>, low: impl Into<Amount>, high: impl Into<Amount>) -> Rule {
    Rule::new(Kind::Content { letters: letters.into(), low: low.into(), high: high.into() })
}

/// The word has no letter twice.
pub fn no_repeats() -> Rule {
    Rule::new(Kind::NoRepeats)
}

/// The word is a subsequence of `word`.
pub fn subsequence_of(word: impl Into<Word>) -> Rule {
    Rule::new(Kind::SubsequenceOf(word.into()))
}

/// The word has the same subsequences of up to `k` letters as `word`: it is in its class under Simon's congruence.
///
/// ```
/// use uniword::{Alphabet, UniversalWords, rules};
///
/// let class = UniversalWords::new(4, 0, Alphabet::chars("ab")?)?.with_rule(rules::congruent_to("aab", 2))?;
/// assert_eq!(class.alphabet().format(&class.unrank(0u32)?)?, "aaab");
/// # Ok::<(), uniword::Error>(())
/// ```
pub fn congruent_to(word: impl Into<Word>, k: u64) -> Rule {
    Rule::new(Kind::CongruentTo(word.into(), k))
}

/// The word is the first in shortlex order among those with its subsequences of up to `k` letters. So there is one for each class.
pub fn normal_form(k: u64) -> Rule {
    Rule::new(Kind::NormalForm(k))
}

/// The word is a shortest or a minimal absent subsequence of `word`.
pub(crate) fn absent_from(word: Arc<[Letter]>, absence: Absence) -> Rule {
    Rule::new(Kind::AbsentFrom(word, absence))
}

/// The word is accepted by an automaton, deterministic or not.
///
/// A transition is a state, a letter and the next state. One with the letter `None` reads nothing.
///
/// ```
/// use uniword::{Alphabet, UniversalWords, rules};
///
/// let door = rules::automaton([(0, Some("open"), 1), (1, Some("close"), 0)], 0, [0]);
/// let events = Alphabet::tokens(["open", "close"], ",")?;
/// assert_eq!(UniversalWords::new(..=5, 0, events)?.with_rule(door)?.count()?, 3);
/// # Ok::<(), uniword::Error>(())
/// ```
pub fn automaton<S: Into<String>>(
    transitions: impl IntoIterator<Item = (u64, Option<S>, u64)>,
    start: u64,
    finals: impl IntoIterator<Item = u64>,
) -> Rule {
    let numbered = |((from, label, to), place): ((u64, Option<S>, u64), usize)| Transition {
        from,
        label: label.map(Into::into),
        to,
        place,
    };
    let transitions = transitions.into_iter().zip(1..).map(numbered).collect();
    Rule::new(Kind::Automaton(Automaton {
        transitions,
        start,
        finals: finals.into_iter().collect(),
        is_from_text: false,
        doubt: None,
    }))
}
