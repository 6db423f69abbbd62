//! Protocols, and the tests that cover their orders.

use pyo3::prelude::*;
use uniword::{Rule, Tuning};

use crate::errors::exception;
use crate::integers;
use crate::letters::Letters;
use crate::rules::BoundRule;
use crate::runner::Runner;

type Object<'py> = Bound<'py, PyAny>;

#[pyclass(frozen, module = "uniword._native")]
pub struct Protocol(pub uniword::Protocol);

#[pymethods]
impl Protocol {
    #[new]
    fn new(
        py: Python<'_>,
        lengths: Option<[Object<'_>; 2]>,
        rule: Option<&BoundRule>,
        letters: &Letters,
        runner: Runner,
    ) -> PyResult<Self> {
        let lengths = lengths.as_ref().map(integers::lengths).transpose()?;
        let free = || BoundRule { rule: Rule::all([]), alphabet: letters.core.clone() };
        let BoundRule { rule, alphabet } = rule.cloned().unwrap_or_else(free);
        // Whatever uses the protocol warns that it has no double check.
        runner
            .with_check()
            .run(py, 1, move |options| uniword::Protocol::new(&alphabet, &rule, lengths, &options))
            .map(Self)
    }

    /// The place of each word that does not keep to it, and why.
    fn faults(&self, words: &Object<'_>, letters: &Letters) -> PyResult<Vec<(usize, String)>> {
        let words = letters.encode_all(words)?;
        Ok(words.iter().enumerate().filter_map(|(place, word)| Some((place, self.0.fault(word)?))).collect())
    }
}

pub fn tuning(seed: &Object<'_>, effort: f64) -> PyResult<Tuning> {
    Tuning::new(integers::small(seed, "seed")?, effort).map_err(exception)
}

#[pyfunction]
pub fn cover<'py>(
    k: &Object<'py>,
    protocol: &Protocol,
    given: &Object<'py>,
    seed: &Object<'py>,
    effort: f64,
    letters: &Letters,
    runner: Runner,
) -> PyResult<Object<'py>> {
    let py = k.py();
    let k = integers::small(k, "k")?;
    let tuning = tuning(seed, effort)?;
    let (protocol, given) = (protocol.0.clone(), letters.encode_all(given)?);
    let tests = runner.run(py, usize::MAX, move |options| uniword::cover(k, &protocol, &given, tuning, &options))?;
    letters.decode_all(py, &tests, false)
}
