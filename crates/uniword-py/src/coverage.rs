//! The bases of `uniword.Coverage` and its missing orders.

use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use uniword::Batch;

use crate::cover::Protocol;
use crate::errors::exception;
use crate::integers;
use crate::letters::Letters;
use crate::runner::Runner;

type Object<'py> = Bound<'py, PyAny>;

#[pyclass(frozen, module = "uniword._native")]
pub struct Coverage(uniword::coverage::Coverage);

/// Only one generator holds it, so nobody waits for its lock.
#[pyclass(frozen, module = "uniword._native")]
pub struct Missing(Arc<Mutex<Option<uniword::coverage::Missing>>>);

#[pymethods]
impl Coverage {
    #[new]
    fn new(
        words: &Object<'_>,
        k: &Object<'_>,
        no_repeats: bool,
        protocol: Option<&Protocol>,
        letters: &Letters,
        runner: Runner,
    ) -> PyResult<Self> {
        let py = k.py();
        let k = integers::small(k, "k")?;
        let words = letters.encode_all(words)?;
        let alphabet = letters.core.clone();
        let size = words.letters().len();
        let protocol = protocol.map(|protocol| protocol.0.clone());
        let work = move |options| {
            let coverage = uniword::coverage::coverage(&words.iter().collect::<Vec<_>>(), k, &alphabet, &options)?;
            match &protocol {
                Some(protocol) => coverage.under(protocol),
                None => Ok(coverage),
            }
        };
        Ok(Self(runner.run(py, size, work)?.with_no_repeats(no_repeats).with_options(runner.options)))
    }

    /// All orders, and the covered ones.
    fn counts<'py>(&self, py: Python<'py>, runner: Runner) -> PyResult<Vec<Object<'py>>> {
        let coverage = self.0.clone();
        let work = move |options| Ok([coverage.total(), coverage.clone().with_options(options).covered()?]);
        integers::all_to_python(py, &runner.run(py, usize::MAX, work)?)
    }

    /// The number of words that are no tests of the protocol.
    fn broken(&self) -> u64 {
        self.0.broken()
    }

    fn missing(&self) -> PyResult<Missing> {
        Ok(Missing(Arc::new(Mutex::new(Some(self.0.missing().map_err(exception)?)))))
    }
}

#[pymethods]
impl Missing {
    fn next_batch<'py>(
        &self,
        py: Python<'py>,
        most: usize,
        letters: &Letters,
        runner: Runner,
    ) -> PyResult<Object<'py>> {
        let shared = Arc::clone(&self.0);
        let work = move |options| {
            let mut slot = shared.lock().unwrap_or_else(PoisonError::into_inner);
            *slot = slot.take().map(|missing| missing.with_options(options));
            slot.as_mut().map_or(Ok(Batch::new()), |missing| missing.next_batch(most))
        };
        letters.decode_all(py, &runner.run(py, most, work)?, false)
    }
}
