//! The base of `uniword.Series`.

use pyo3::prelude::*;
use uniword::Integer;

use crate::errors::exception;
use crate::integers;
use crate::letters::Letters;
use crate::rules::{BoundRule, described};
use crate::runner::Runner;

type Object<'py> = Bound<'py, PyAny>;

#[pyclass(frozen, eq, module = "uniword._native")]
#[derive(PartialEq)]
pub struct Series(uniword::counting::Series);

#[pymethods]
impl Series {
    #[new]
    fn new(k: &Object<'_>, exact: bool, letters: &Letters, rule: Option<&BoundRule>, runner: Runner) -> PyResult<Self> {
        let words = described(letters, rule).with_index(integers::index(k, exact)?);
        runner.run(k.py(), usize::MAX, move |options| uniword::counting::series(&words, &options)).map(Self)
    }

    fn function(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let notation = format.parse().map_err(exception)?;
        Ok(py.detach(|| self.0.function(notation)))
    }

    /// The order and the start of the recurrence, the growth and its bits.
    fn figures(&self) -> (u128, u128, String, Option<String>) {
        (self.0.order(), self.0.start(), self.0.growth(), self.0.bits())
    }

    /// The degree and the constant.
    fn leading_term(&self) -> (Option<u64>, Option<String>) {
        (self.0.degree(), self.0.constant())
    }

    fn terms<'py>(&self, count: &Object<'py>, runner: Runner) -> PyResult<Vec<Object<'py>>> {
        let (py, series) = (count.py(), self.0.clone());
        let count = integers::size(count, "count")?;
        integers::all_to_python(py, &runner.with_check().run(py, count, move |options| series.terms(count, &options))?)
    }

    /// The numerator, the denominator and the signature.
    fn expand<'py>(&self, py: Python<'py>, runner: Runner) -> PyResult<[Vec<Object<'py>>; 3]> {
        let series = self.0.clone();
        let expansion = runner.with_check().run(py, usize::MAX, move |options| series.expand(&options))?;
        let convert = |numbers: &[Integer]| -> PyResult<Vec<_>> {
            numbers.iter().map(|number| integers::signed_to_python(py, number)).collect()
        };
        Ok([convert(expansion.numerator())?, convert(expansion.denominator())?, convert(&expansion.signature())?])
    }
}
