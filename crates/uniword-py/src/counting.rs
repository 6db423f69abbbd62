//! Counts that belong to no single class.

use pyo3::prelude::*;
use uniword::Natural;
use uniword::counting::{Formula, Moments};

use crate::errors::exception;
use crate::integers::{self, all_to_python, to_python};
use crate::letters::Letters;
use crate::rules::{BoundRule, described};
use crate::runner::Runner;

type Object<'py> = Bound<'py, PyAny>;

#[pyfunction]
pub fn count_arches<'py>(lengths: [Object<'py>; 2], letters: &Letters, runner: Runner) -> PyResult<Object<'py>> {
    let py = lengths[0].py();
    let lengths = integers::lengths(&lengths)?;
    let alphabet = letters.core.clone();
    to_python(
        py,
        &runner.run(py, lengths.max(), move |options| uniword::counting::count_arches(lengths, &alphabet, &options))?,
    )
}

/// The words of length `n` that hold every letter, or those that do not.
#[pyfunction]
pub fn count_by_letters<'py>(n: &Object<'py>, all: bool, letters: &Letters, runner: Runner) -> PyResult<Object<'py>> {
    let count = if all { uniword::counting::count_one_universal } else { uniword::counting::count_index_zero };
    let py = n.py();
    let n = integers::size(n, "n")?;
    let alphabet = letters.core.clone();
    to_python(py, &runner.run(py, n, move |options| count(n, &alphabet, &options))?)
}

#[pyfunction]
pub fn count_table<'py>(
    lengths: [Object<'py>; 2],
    ks: [Object<'py>; 2],
    exact: bool,
    letters: &Letters,
    rule: Option<&BoundRule>,
    runner: Runner,
) -> PyResult<Vec<Vec<Object<'py>>>> {
    let py = ks[0].py();
    let words =
        described(letters, rule).with_lengths(integers::lengths(&lengths)?).with_index(integers::index(&ks[0], exact)?);
    let ks = words.index.k..=integers::small(&ks[1], "k")?;
    let rows = runner
        .with_check()
        .run(py, usize::MAX, move |options| uniword::counting::count_table(&words, ks.clone(), &options))?;
    rows.iter().map(|row| all_to_python(py, row)).collect()
}

/// The counts; then the numerator and denominator of each probability and of the mean, if there are words.
#[pyfunction]
pub fn distribution<'py>(
    n: &Object<'py>,
    letters: &Letters,
    rule: Option<&BoundRule>,
    runner: Runner,
) -> PyResult<[Vec<Object<'py>>; 2]> {
    let py = n.py();
    let n = integers::size(n, "n")?;
    let words = described(letters, rule).with_lengths(n);
    let (spread, fractions) = runner.with_check().run(py, usize::MAX, move |options| {
        let spread = uniword::counting::distribution(&words, &options)?;
        let ratios = (0..spread.counts().len()).map(|index| spread.probability(index)).chain([spread.mean()]).flatten();
        let fractions: Vec<Natural> = ratios.flat_map(|ratio| <[Natural; 2]>::from(ratio.lowest_terms())).collect();
        Ok((spread, fractions))
    })?;
    Ok([all_to_python(py, spread.counts())?, all_to_python(py, &fractions)?])
}

/// The numerator and denominator of the mean, and those of the variance. None if there are no words.
#[pyfunction]
pub fn index_moments<'py>(
    n: &Object<'py>,
    letters: &Letters,
    rule: Option<&BoundRule>,
    runner: Runner,
) -> PyResult<Vec<Object<'py>>> {
    let py = n.py();
    let n = integers::size(n, "n")?;
    let words = described(letters, rule).with_lengths(n);
    let terms = runner.run(py, n, move |options| {
        let moments = uniword::counting::index_moments(&words, &options)?;
        let ratios = [moments.mean(), moments.variance()].into_iter().flatten();
        Ok(ratios.flat_map(|ratio| <[Natural; 2]>::from(ratio.lowest_terms())).collect::<Vec<_>>())
    })?;
    all_to_python(py, &terms)
}

/// The numerator and denominator of the variance, from the number of words of each index.
#[pyfunction]
pub fn variance<'py>(py: Python<'py>, counts: Vec<Object<'py>>) -> PyResult<Vec<Object<'py>>> {
    let counts = counts.iter().map(integers::count).collect::<PyResult<Vec<_>>>()?;
    let terms = py.detach(|| Moments::of_counts(&counts).variance().map(|ratio| ratio.lowest_terms()));
    terms.map_or(Ok(Vec::new()), |terms| all_to_python(py, &<[Natural; 2]>::from(terms)))
}

#[pyfunction]
pub fn formula(
    k: &Object<'_>,
    exact: bool,
    format: &str,
    letters: &Letters,
    rule: Option<&BoundRule>,
    runner: Runner,
) -> PyResult<String> {
    let notation = format.parse().map_err(exception)?;
    let words = described(letters, rule).with_index(integers::index(k, exact)?);
    runner.run(k.py(), usize::MAX, move |options| Ok(Formula::new(&words, &options)?.format(notation)))
}
