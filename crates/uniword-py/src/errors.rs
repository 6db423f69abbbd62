//! The library's refusals as Python's exceptions.

use pyo3::PyTypeInfo;
use pyo3::exceptions::{PyIndexError, PyRuntimeError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use uniword::{Error, Options};

pub fn exception(error: Error) -> PyErr {
    match error.cause() {
        Error::RankOutOfRange { .. } => PyIndexError::new_err(error.to_string()),
        Error::Mismatch { .. } | Error::NoMember | Error::FailedCheck => PyRuntimeError::new_err(error.to_string()),
        Error::NotInClass { .. } => {
            PyValueError::new_err(format!("{error}; strict=False counts the members before it"))
        }
        Error::UnequalLengths { .. } => {
            PyValueError::new_err(format!("{error}; write metric=\"hamming\", for example"))
        }
        Error::NoLongestWord { .. } => PyValueError::new_err(format!("{error}; give n, as in n=(0, 32)")),
        Error::TooLargeToSearch { .. } => PyValueError::new_err(format!("{error}; give a count, as in count=96")),
        Error::OverBudget { .. } => {
            let cap = Options::new().memory_budget().capped_by;
            let within = cap.map(|cap| format!(", within this process's {cap}")).unwrap_or_default();
            PyValueError::new_err(format!("{error}; Options(max_memory=...) raises it{within}"))
        }
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// For a sample by ranks.
pub fn pointing_to_quick(py: Python<'_>, error: Error) -> PyErr {
    if !error.is_about_size() {
        return exception(error);
    }
    PyValueError::new_err(format!("{}; quick=True needs no ranks, and is just as uniform", exception(error).value(py)))
}

/// Names the item of a batch in the refusal that it caused, as the library does.
pub fn in_batch(py: Python<'_>, error: PyErr, index: usize) -> PyErr {
    let kind = error.get_type(py);
    let refusals = [PyIndexError::type_object(py), PyTypeError::type_object(py), PyValueError::type_object(py)];
    if refusals.iter().any(|refusal| refusal.is(&kind)) {
        return PyErr::from_type(kind, format!("item {index}: {}", error.value(py)));
    }
    error
}
