//! Members picked letter by letter, for the Hypothesis strategy.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::letters::Letters;

#[pyclass(module = "uniword._native")]
pub struct Steering(pub uniword::front_end::Steering);

#[pymethods]
impl Steering {
    /// Those that have members.
    #[getter]
    fn lengths(&self) -> Vec<usize> {
        self.0.lengths.clone()
    }

    /// The member with a letter for each `width` bytes, which are one or two.
    fn word<'py>(
        &mut self,
        py: Python<'py>,
        picks: &[u8],
        width: usize,
        letters: &Letters,
    ) -> PyResult<Bound<'py, PyAny>> {
        let pick = |bytes: &[u8]| u16::from_be_bytes([bytes[0], bytes[bytes.len() - 1]]);
        let word = self.0.word(&picks.chunks(width).map(pick).collect::<Vec<_>>());
        letters.decode(py, word.ok_or_else(|| PyValueError::new_err("no member has that length"))?)
    }
}
