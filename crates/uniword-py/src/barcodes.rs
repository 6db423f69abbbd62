//! Members that keep a distance from one another.

use crate::letters::Letters;
use crate::runner::Runner;
use pyo3::prelude::*;
use uniword::Alphabet;
use uniword::barcodes::{Kit, Metric, Spacing};

use crate::class::Class;
use crate::cover::tuning;
use crate::errors::exception;
use crate::integers;

type Object<'py> = Bound<'py, PyAny>;

/// Without a `metric`, all `lengths` must be equal.
fn spacing(distance: &Object<'_>, metric: Option<&str>, lengths: impl Iterator<Item = usize>) -> PyResult<Spacing> {
    let metric = metric.map_or_else(|| Metric::by_default(lengths), str::parse).map_err(exception)?;
    Spacing::new(integers::small(distance, "distance")?, metric).map_err(exception)
}

#[pyfunction]
pub fn barcodes<'py>(
    words: &Class,
    distance: &Object<'py>,
    metric: Option<&str>,
    count: Option<&Object<'py>>,
    given: &Object<'py>,
    seed: &Object<'py>,
    effort: f64,
) -> PyResult<Object<'py>> {
    let (py, letters) = (distance.py(), words.letters.get());
    let count = count.map(|count| integers::small(count, "count")).transpose()?;
    let given = letters.encode_all(given)?;
    let lengths = given.iter().map(<[_]>::len).chain([words.longest()]);
    let (spacing, tuning) = (spacing(distance, metric, lengths)?, tuning(seed, effort)?);
    let found = words.run(py, usize::MAX, move |class| uniword::barcodes(&class, spacing, count, &given, tuning))?;
    letters.decode_all(py, &found, false)
}

/// The two places and the distance of each pair. `codes` are the letters again, if they are bases and their codes.
#[pyfunction]
pub fn close_pairs(
    words: &Object<'_>,
    distance: &Object<'_>,
    metric: Option<&str>,
    letters: &Letters,
    codes: Option<&str>,
    runner: Runner,
) -> PyResult<Vec<(usize, usize, usize)>> {
    let words = letters.encode_all(words)?;
    let spacing = spacing(distance, metric, words.iter().map(<[_]>::len))?;
    let mut kit = Kit::new();
    if let Some(codes) = codes {
        kit = kit.with_base_codes(&Alphabet::chars(codes).map_err(exception)?);
    }
    for word in &words {
        kit.push(0, &[Some(word)]);
    }
    let pairs = runner.run(distance.py(), words.letters().len(), move |options| kit.collisions(spacing, &options))?;
    Ok(pairs.iter().map(|pair| (pair.first, pair.second, pair.distance)).collect())
}
