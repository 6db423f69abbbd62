//! Members in order.

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{PyTraverseError, PyVisit};
use uniword::listing::Iter;

use crate::guarded::Guarded;
use crate::letters::Letters;

struct Place {
    words: Iter,
    taken: u64,
}

/// An iterator over consecutive members. It can be pickled at any point.
#[pyclass(frozen, generic, module = "uniword._native")]
pub struct WordIterator {
    place: Guarded<Place>,
    letters: Py<Letters>,
    /// The class and the arguments that it was made with.
    origin: Py<PyTuple>,
}

impl WordIterator {
    /// `words` are what is left of those of `origin` after `taken`.
    pub fn new(words: Iter, taken: u64, letters: Py<Letters>, origin: Py<PyTuple>) -> Self {
        Self { place: Guarded::new(Place { words, taken }), letters, origin }
    }
}

#[pymethods]
impl WordIterator {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        // Loops in C, such as the one in `list`, look for no signals themselves.
        py.check_signals()?;
        let word = self.place.with(py, |place| {
            let word = place.words.next()?;
            place.taken += 1;
            Some(word)
        });
        word.map(|word| self.letters.get().decode(py, &word)).transpose()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyAny>)> {
        let restore = py.import("uniword._pickles")?.getattr("iterator_v1")?;
        let taken = self.place.with(py, |place| place.taken);
        Ok((restore, self.origin.bind(py).add((taken,))?))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.letters)?;
        visit.call(&self.origin)
    }
}
