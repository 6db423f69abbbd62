//! Integers between Python and Rust. Long ones cross as bytes, so no limit on decimal digits applies.

use pyo3::exceptions::{PyIndexError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use uniword::{IndexBound, Integer, Lengths, Natural};

/// The sign and size of anything that has `__index__`.
fn signed(value: &Bound<'_, PyAny>) -> PyResult<(bool, Natural)> {
    if let Ok(small) = value.extract::<u64>() {
        return Ok((false, small.into()));
    }
    let py = value.py();
    let value = py.import(intern!(py, "operator"))?.call_method1(intern!(py, "index"), (value,))?;
    let limbs = value.call_method0(intern!(py, "bit_length"))?.extract::<usize>()?.div_ceil(64);
    let bytes = value.abs()?.call_method1(intern!(py, "to_bytes"), (8 * limbs, intern!(py, "little")))?;
    let limbs = bytes.cast::<PyBytes>()?.as_bytes().as_chunks().0.iter().map(|&limb| u64::from_le_bytes(limb));
    Ok((value.lt(0)?, Natural::from_owned_limbs_asc(limbs.collect())))
}

/// For a message, which must stay short.
fn shown(negative: bool, size: &Natural) -> String {
    let sign = if negative { "-" } else { "" };
    u128::try_from(size).map_or_else(|_| format!("beyond {sign}2**128"), |size| format!("{sign}{size}"))
}

pub fn rank(value: &Bound<'_, PyAny>) -> PyResult<Natural> {
    let (is_negative, size) = signed(value)?;
    if is_negative {
        return Err(PyIndexError::new_err(format!("rank {} is negative; ranks count from 0", shown(true, &size))));
    }
    Ok(size)
}

pub fn count(value: &Bound<'_, PyAny>) -> PyResult<Natural> {
    let (is_negative, size) = signed(value)?;
    if is_negative {
        return Err(PyValueError::new_err(format!("the count {} is negative", shown(true, &size))));
    }
    Ok(size)
}

/// The argument `name`, from 0 to 2^64 − 1.
pub fn small(value: &Bound<'_, PyAny>, name: &str) -> PyResult<u64> {
    let (negative, size) = signed(value)?;
    match u64::try_from(&size) {
        Ok(small) if !negative => Ok(small),
        _ => Err(PyValueError::new_err(format!(
            "{name} is {}, but must be from 0 to {}",
            shown(negative, &size),
            u64::MAX
        ))),
    }
}

/// As [`small`]. The library holds sizes to limits far below the largest.
pub fn size(value: &Bound<'_, PyAny>, name: &str) -> PyResult<usize> {
    Ok(usize::try_from(small(value, name)?).unwrap_or(usize::MAX))
}

pub fn index(k: &Bound<'_, PyAny>, exact: bool) -> PyResult<IndexBound> {
    Ok(IndexBound { k: small(k, "k")?, exact })
}

pub fn lengths([min, max]: &[Bound<'_, PyAny>; 2]) -> PyResult<Lengths> {
    Ok((size(min, "n")?..=size(max, "n")?).into())
}

pub fn to_python<'py>(py: Python<'py>, value: &Natural) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(small) = u64::try_from(value) {
        return Ok(PyInt::new(py, small).into_any());
    }
    let bytes: Vec<u8> = value.as_limbs_asc().iter().flat_map(|limb| limb.to_le_bytes()).collect();
    py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), (PyBytes::new(py, &bytes), intern!(py, "little")))
}

pub fn signed_to_python<'py>(py: Python<'py>, value: &Integer) -> PyResult<Bound<'py, PyAny>> {
    let size = to_python(py, value.unsigned_abs_ref())?;
    if *value < 0u32 { size.neg() } else { Ok(size) }
}

pub fn all_to_python<'py>(py: Python<'py>, values: &[Natural]) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let mut integers = Vec::with_capacity(values.len());
    for value in values {
        py.check_signals()?;
        integers.push(to_python(py, value)?);
    }
    Ok(integers)
}
