//! Members that keep a distance from one another.

use crate::letters::Letters;
use crate::runner::Runner;
use pyo3::prelude::*;
use uniword::Spacing;

use crate::class::Class;
use crate::cover::tuning;
use crate::errors::exception;
use crate::integers;

type Object<'py> = Bound<'py, PyAny>;

fn spacing(distance: &Object<'_>, metric: &str) -> PyResult<Spacing> {
    Spacing::new(integers::small(distance, "distance")?, metric.parse().map_err(exception)?).map_err(exception)
}

#[pyfunction]
pub fn barcodes<'py>(
    words: &Class,
    distance: &Object<'py>,
    metric: &str,
    count: Option<&Object<'py>>,
    given: &Object<'py>,
    seed: &Object<'py>,
    effort: f64,
) -> PyResult<Object<'py>> {
    let (py, letters) = (distance.py(), words.letters.get());
    let (spacing, tuning) = (spacing(distance, metric)?, tuning(seed, effort)?);
    let count = count.map(|count| integers::small(count, "count")).transpose()?;
    let given = letters.encode_all(given)?;
    let found = words.run(py, usize::MAX, move |class| uniword::barcodes(&class, spacing, count, &given, tuning))?;
    letters.decode_all(py, &found, false)
}

/// The two places and the distance of each pair.
#[pyfunction]
pub fn close_pairs(
    words: &Object<'_>,
    distance: &Object<'_>,
    metric: &str,
    letters: &Letters,
    runner: Runner,
) -> PyResult<Vec<(usize, usize, usize)>> {
    let spacing = spacing(distance, metric)?;
    let words = letters.encode_all(words)?;
    let size = words.letters().len();
    let pairs = runner.run(distance.py(), size, move |options| uniword::close_pairs(&words, spacing, &options))?;
    Ok(pairs.iter().map(|pair| (pair.first, pair.second, pair.distance)).collect())
}
