//! Protocols, and the tests that cover their orders.

use pyo3::prelude::*;
use uniword::running::Tuning;

use crate::errors::exception;
use crate::integers;
use crate::letters::Letters;
use crate::rules::{BoundRule, described};
use crate::runner::Runner;

type Object<'py> = Bound<'py, PyAny>;

#[pyclass(frozen, module = "uniword._native")]
pub struct Protocol(pub uniword::coverage::Protocol);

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
        let mut tests = described(letters, rule);
        tests.lengths = lengths.as_ref().map(integers::lengths).transpose()?;
        // Whatever uses the protocol warns that it has no double check.
        runner.with_check().run(py, 1, move |options| uniword::coverage::Protocol::new(&tests, &options)).map(Self)
    }

    /// The place of the first word that does not keep to it, and why.
    fn first_fault(&self, words: &Object<'_>, letters: &Letters, runner: Runner) -> PyResult<Option<(usize, String)>> {
        let (py, protocol, words) = (words.py(), self.0.clone(), letters.encode_all(words)?);
        let Some(place) = words.iter().position(|word| !protocol.contains(word)) else { return Ok(None) };
        let fault = runner.with_check().run(py, 1, move |options| protocol.fault(&words[place], &options))?;
        Ok(fault.map(|fault| (place, fault.reason)))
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
