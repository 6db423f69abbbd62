//! Python's rules as the library's, and the questions about a whole language.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use uniword::counting::Extreme;
use uniword::front_end::noted_pattern_alphabet;
use uniword::rules::{self, Amount, Word};
use uniword::{Description, Letter, Rule};

use crate::errors::exception;
use crate::integers;
use crate::letters::Letters;
use crate::runner::Runner;

type Object<'py> = Bound<'py, PyAny>;

/// A rule, and the alphabet whose letters have the names that it uses.
#[pyclass(frozen, module = "uniword._native")]
pub struct BoundRule(Description);

/// The words over some `letters` that obey a `rule`, if there is one.
pub fn described(letters: &Letters, rule: Option<&BoundRule>) -> Description {
    rule.map_or_else(|| Description::new(letters.core.clone()), |rule| rule.0.clone())
}

/// A `str`, or a list of names.
fn word(given: &Object<'_>) -> PyResult<Word> {
    Ok(if given.is_instance_of::<PyString>() { Word::Text(given.extract()?) } else { Word::Names(given.extract()?) })
}

/// A number of letters, or a pair for a share.
fn amount(given: &Object<'_>) -> PyResult<Amount> {
    match given.extract::<[Object<'_>; 2]>() {
        Ok([part, whole]) => {
            Ok(Amount::Share(integers::small(&part, "a numerator")?, integers::small(&whole, "a denominator")?))
        }
        Err(_) => integers::small(given, "a number of letters").map(Amount::Letters),
    }
}

/// Reads a tuple of a kind and its arguments.
fn rule(tree: &Object<'_>) -> PyResult<Rule> {
    let argument = |index: usize| tree.get_item(index);
    let text = |index: usize| argument(index)?.extract::<String>();
    let parts = || tree.try_iter()?.skip(1).map(|part| rule(&part?)).collect::<PyResult<Vec<_>>>();
    Ok(match &*text(0)? {
        "regex" if tree.len()? == 2 => rules::regex(&text(1)?),
        "search" if tree.len()? == 2 => rules::search(&text(1)?),
        "regex" => rules::regex_in(&text(1)?, text(2)?.parse().map_err(exception)?),
        "search" => rules::search_in(&text(1)?, text(2)?.parse().map_err(exception)?),
        "automaton_from_text" => rules::automaton_from_text(&text(1)?).map_err(exception)?,
        "avoid" => {
            let words = argument(1)?.try_iter()?.map(|given| word(&given?)).collect::<PyResult<Vec<_>>>()?;
            match argument(2)?.extract()? {
                Some(true) => rules::avoid_on_both_strands(words),
                Some(false) => rules::avoid_on_one_strand(words),
                None => rules::avoid(words),
            }
        }
        "max_run" => rules::max_run(integers::small(&argument(1)?, "the longest run")?),
        "content" => rules::content(word(&argument(1)?)?, amount(&argument(2)?)?, amount(&argument(3)?)?),
        "no_repeats" => rules::no_repeats(),
        "subsequence_of" => rules::subsequence_of(word(&argument(1)?)?),
        "congruent_to" => rules::congruent_to(word(&argument(1)?)?, integers::small(&argument(2)?, "k")?),
        "normal_form" => rules::normal_form(integers::small(&argument(1)?, "k")?),
        "automaton" => {
            let transitions: Vec<(u64, Option<String>, u64)> = argument(1)?.extract()?;
            rules::automaton(transitions, argument(2)?.extract()?, argument(3)?.extract::<Vec<u64>>()?)
        }
        "all" => Rule::all(parts()?),
        "any" => Rule::any(parts()?),
        "stored" => rule(&argument(1)?)?.stored(),
        "not" => !rule(&argument(1)?)?,
        other => return Err(PyValueError::new_err(format!("{other} is no kind of rule in this release"))),
    })
}

#[pymethods]
impl BoundRule {
    #[new]
    fn new(tree: &Object<'_>, letters: &Letters, names: Vec<String>, are_tokens: bool) -> PyResult<Self> {
        Ok(Self(Description::new(letters.core.clone().with_names(names, are_tokens)).with_rule(rule(tree)?)))
    }
}

/// The default alphabet of a pattern.
#[pyfunction]
pub fn pattern_alphabet(tree: &Object<'_>, runner: Runner) -> PyResult<String> {
    let rule = rule(tree)?;
    let alphabet = runner.with_check().run(tree.py(), 1, move |options| noted_pattern_alphabet(&rule, &options))?;
    Ok(alphabet.map(|alphabet| alphabet.letters().concat()).unwrap_or_default())
}

/// The least index and its word, the greatest and its word; and for `k`, whether some and all words
/// are k-universal, and a shortest one that is.
type Answers<'py> = (Option<(u64, Object<'py>)>, Option<(u64, Object<'py>)>, bool, bool, Option<Object<'py>>);

#[pyfunction]
pub fn language<'py>(rule: &BoundRule, k: &Object<'py>, letters: &Letters, runner: Runner) -> PyResult<Answers<'py>> {
    let py = k.py();
    let k = integers::small(k, "k")?;
    let words = rule.0.clone();
    let (language, shortest) = runner.run(py, 1, move |options| {
        let language = uniword::counting::language(&words, &options)?;
        let shortest: Option<Vec<Letter>> = language.shortest_universal(k)?;
        Ok((language, shortest))
    })?;
    let spelled = |extreme: &Extreme| letters.decode(py, &extreme.word).map(|word| (extreme.index, word));
    Ok((
        language.least().map(spelled).transpose()?,
        language.greatest().map(spelled).transpose()?,
        language.some_universal(k),
        language.all_universal(k),
        shortest.map(|word| letters.decode(py, &word)).transpose()?,
    ))
}
