//! Questions about given words.

use pyo3::prelude::*;
use uniword::{Alphabet, Letter, Options};

use crate::errors::exception;
use crate::integers;
use crate::letters::Letters;
use crate::runner::Runner;

type Object<'py> = Bound<'py, PyAny>;

/// Asks the library about `N` words.
pub fn ask<const N: usize, T: Send + 'static>(
    words: [&Object<'_>; N],
    letters: &Letters,
    runner: &Runner,
    question: impl Fn([&[Letter]; N], &Alphabet, &Options) -> uniword::Result<T> + Send + Sync + 'static,
) -> PyResult<T> {
    let py = words[0].py();
    let alphabet = letters.core.clone();
    let words = words.iter().map(|word| letters.encode(word)).collect::<PyResult<Vec<_>>>()?;
    let size = words.iter().map(Vec::len).sum();
    let work = move |options| question(std::array::from_fn(|index| &words[index][..]), &alphabet, &options);
    runner.attempt(py, size, work)?.map_err(|error| letters.exception(py, error))
}

#[pyfunction]
pub fn arch_ends(word: &Object<'_>, letters: &Letters, runner: Runner) -> PyResult<Vec<usize>> {
    ask([word], letters, &runner, |[word], alphabet, _| uniword::words::arch_ends(word, alphabet))
}

#[pyfunction]
pub fn shortest_absent<'py>(word: &Object<'py>, letters: &Letters, runner: Runner) -> PyResult<Object<'py>> {
    let absent = ask([word], letters, &runner, |[word], alphabet, _| uniword::words::shortest_absent(word, alphabet))?;
    letters.decode(word.py(), &absent)
}

#[pyfunction]
pub fn circular_index(word: &Object<'_>, letters: &Letters, runner: Runner) -> PyResult<u64> {
    ask([word], letters, &runner, |[word], alphabet, options| uniword::words::circular_index(word, alphabet, options))
}

#[pyfunction]
pub fn least_power(word: &Object<'_>, k: &Object<'_>, letters: &Letters, runner: Runner) -> PyResult<u64> {
    let k = integers::small(k, "k")?;
    ask([word], letters, &runner, move |[word], alphabet, options| {
        uniword::words::least_power(word, k, alphabet, options)
    })
}

#[pyfunction]
pub fn least_concatenation(words: &Object<'_>, k: &Object<'_>, letters: &Letters, runner: Runner) -> PyResult<u128> {
    let py = k.py();
    let k = integers::small(k, "k")?;
    let words = letters.encode_all(words)?;
    let alphabet = letters.core.clone();
    let size = words.letters().len();
    let work =
        move |options| uniword::words::least_concatenation(&words.iter().collect::<Vec<_>>(), k, &alphabet, &options);
    runner.attempt(py, size, work)?.map_err(|error| letters.exception(py, error))
}

#[pyfunction]
pub fn edit_distance<'py>(
    word: &Object<'py>,
    k: &Object<'py>,
    by: &str,
    letters: &Letters,
    runner: Runner,
) -> PyResult<(usize, Object<'py>)> {
    let k = integers::small(k, "k")?;
    let kind = by.parse().map_err(exception)?;
    let edit = ask([word], letters, &runner, move |[word], alphabet, options| {
        uniword::words::edit_distance(word, k, kind, alphabet, options)
    })?;
    Ok((edit.distance, letters.decode(word.py(), &edit.word)?))
}

#[pyfunction]
pub fn normal_form<'py>(
    word: &Object<'py>,
    k: &Object<'py>,
    letters: &Letters,
    runner: Runner,
) -> PyResult<Object<'py>> {
    let k = integers::small(k, "k")?;
    let form = ask([word], letters, &runner, move |[word], alphabet, options| {
        uniword::words::normal_form(word, k, alphabet, options)
    })?;
    letters.decode(word.py(), &form)
}

#[pyfunction]
pub fn is_congruent(
    u: &Object<'_>,
    v: &Object<'_>,
    k: &Object<'_>,
    letters: &Letters,
    runner: Runner,
) -> PyResult<bool> {
    let k = integers::small(k, "k")?;
    ask([u, v], letters, &runner, move |[u, v], alphabet, options| {
        uniword::words::is_congruent(u, v, k, alphabet, options)
    })
}

#[pyfunction]
pub fn distinguishing_word<'py>(
    u: &Object<'py>,
    v: &Object<'py>,
    letters: &Letters,
    runner: Runner,
) -> PyResult<Option<Object<'py>>> {
    let found = ask([u, v], letters, &runner, |[u, v], alphabet, options| {
        uniword::words::distinguishing_word(u, v, alphabet, options)
    })?;
    found.map(|word| letters.decode(u.py(), &word)).transpose()
}

#[pyfunction]
pub fn largest_congruent_k(u: &Object<'_>, v: &Object<'_>, letters: &Letters, runner: Runner) -> PyResult<Option<u64>> {
    ask([u, v], letters, &runner, |[u, v], alphabet, options| {
        uniword::words::largest_congruent_k(u, v, alphabet, options)
    })
}

#[pyfunction]
pub fn count_subsequences<'py>(
    word: &Object<'py>,
    k: &Object<'_>,
    letters: &Letters,
    runner: Runner,
) -> PyResult<Object<'py>> {
    let k = integers::small(k, "k")?;
    let count = ask([word], letters, &runner, move |[word], alphabet, options| {
        uniword::words::count_subsequences(word, k, alphabet, options)
    })?;
    integers::to_python(word.py(), &count)
}
