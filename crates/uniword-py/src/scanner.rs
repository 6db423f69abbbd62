//! The base of `uniword.Scanner`.

use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use uniword::Options;

use crate::errors::exception;
use crate::guarded::Guarded;
use crate::integers;
use crate::letters::Letters;

type Object<'py> = Bound<'py, PyAny>;

/// The base of `uniword.Scanner`.
#[pyclass(frozen, subclass, generic, module = "uniword._native")]
pub struct Scanner {
    scanner: Guarded<uniword::words::Scanner>,
    #[pyo3(get, name = "_letters")]
    letters: Py<Letters>,
}

#[pymethods]
impl Scanner {
    #[new]
    fn new(letters: Py<Letters>, k: Option<Object<'_>>) -> PyResult<Self> {
        let mut scanner = uniword::words::Scanner::new(letters.get().core.size()).map_err(exception)?;
        if let Some(k) = k {
            scanner = scanner.with_witness(integers::small(&k, "k")?);
        }
        Ok(Self { scanner: Guarded::new(scanner), letters })
    }

    /// Reads the next piece of the word. A piece with a foreign letter is not read at all.
    fn feed(&self, piece: &Object<'_>) -> PyResult<()> {
        let letters = self.letters.get().encode(piece)?;
        let read = |scanner: &mut uniword::words::Scanner| {
            for letter in letters {
                scanner.push(letter)?;
            }
            Ok(())
        };
        self.scanner.with(piece.py(), read).map_err(exception)
    }

    /// The index of what has been read.
    #[getter]
    fn index(&self, py: Python<'_>) -> u64 {
        self.scanner.with(py, |scanner| scanner.index())
    }

    /// The number of letters read.
    #[getter]
    fn length(&self, py: Python<'_>) -> u64 {
        self.scanner.with(py, |scanner| scanner.length())
    }

    /// The length of the shortest k-universal prefix, or None while there is none.
    #[getter]
    fn prefix(&self, py: Python<'_>) -> Option<u64> {
        self.scanner.with(py, |scanner| scanner.prefix())
    }

    /// A word of length k that is no subsequence of what has been read, or None if there is none.
    fn witness<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let witness = self.scanner.with(py, |scanner| scanner.witness(&Options::new())).map_err(exception)?;
        witness.map(|word| self.letters.get().decode(py, &word)).transpose()
    }

    fn _save(&self, py: Python<'_>) -> Vec<u64> {
        self.scanner.with(py, |scanner| scanner.save())
    }

    fn _restore(&self, py: Python<'_>, numbers: Vec<u64>) -> PyResult<()> {
        // The second number is the size of the alphabet.
        if numbers.get(1) != Some(&(self.letters.get().core.size() as u64)) {
            return Err(exception(uniword::Error::DamagedState));
        }
        let restored = uniword::words::Scanner::restore(&numbers).map_err(exception)?;
        self.scanner.with(py, |scanner| *scanner = restored);
        Ok(())
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.letters)
    }
}
