//! The base of `uniword.UniversalWords`.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use uniword::running::Method;
use uniword::sampling::Sampling;
use uniword::{Batch, Error, Fault, Letter, Natural, UniversalWords};

use crate::errors::{exception, in_batch, pointing_to_quick};
use crate::integers::{self, to_python};
use crate::iterator::WordIterator;
use crate::letters::Letters;
use crate::rules::{BoundRule, described};
use crate::runner::Runner;
use crate::steering::Steering;
use crate::words::ask;

/// One query on a class within these sizes is over before releasing the GIL would be.
const TINY_LENGTH: usize = 128;
const TINY_SIGMA: usize = 32;

type Object<'py> = Bound<'py, PyAny>;

#[pyclass(frozen, subclass, generic, module = "uniword._native")]
pub struct Class {
    /// On one thread, for tiny queries. Other calls bring their own options.
    class: UniversalWords,
    #[pyo3(get, name = "_letters")]
    pub letters: Py<Letters>,
    pub runner: Runner,
    is_tiny: bool,
}

impl Class {
    /// Runs a call that handles `words` words. The outer error is Python's, the inner the library's.
    fn attempt<T: Send + 'static>(
        &self,
        py: Python<'_>,
        words: usize,
        work: impl Fn(UniversalWords) -> uniword::Result<T> + Send + Sync + 'static,
    ) -> PyResult<uniword::Result<T>> {
        let class = self.class.clone();
        self.runner.attempt(py, class.lengths().max().max(1).saturating_mul(words), move |options| {
            work(class.clone().with_options(options))
        })
    }

    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        words: usize,
        work: impl Fn(UniversalWords) -> uniword::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        self.attempt(py, words, work)?.map_err(exception)
    }

    pub fn longest(&self) -> usize {
        self.class.lengths().max()
    }

    fn encode(&self, word: &Object<'_>) -> PyResult<Vec<Letter>> {
        self.letters.get().encode(word)
    }

    fn fault_of(&self, py: Python<'_>, word: &[Letter]) -> PyResult<Option<Fault>> {
        if self.class.contains(word) {
            return Ok(None);
        }
        let word = word.to_vec();
        self.run(py, 1, move |class| class.fault(&word))
    }

    fn ranks_of<'py>(&self, py: Python<'py>, words: Batch, strict: bool) -> PyResult<Vec<Object<'py>>> {
        let rank = if strict { UniversalWords::rank_batch } else { UniversalWords::members_before_batch };
        integers::all_to_python(py, &self.run(py, words.len(), move |class| rank(&class, &words))?)
    }
}

#[pymethods]
impl Class {
    /// With `absent`, which is a word and whether minimal ones are wanted, the class is its absent subsequences.
    #[new]
    #[pyo3(signature = (lengths, k, letters, exact, order, rule, runner, absent = None))]
    #[allow(clippy::too_many_arguments, reason = "a subclass can only be made through this one constructor")]
    fn new(
        lengths: Option<[Object<'_>; 2]>,
        k: &Object<'_>,
        letters: Py<Letters>,
        exact: bool,
        order: &str,
        rule: Option<&BoundRule>,
        runner: Runner,
        absent: Option<(Object<'_>, bool)>,
    ) -> PyResult<Self> {
        let runner = runner.with_check();
        if let Some((word, minimal)) = absent {
            let make =
                if minimal { uniword::words::minimal_absent_words } else { uniword::words::shortest_absent_words };
            let class =
                ask([&word], letters.get(), &runner, move |[word], alphabet, options| make(word, alphabet, options))?;
            return Ok(Self { class: class.with_options(runner.options.clone()), letters, runner, is_tiny: false });
        }
        let mut words = described(letters.get(), rule).with_order(order.parse().map_err(exception)?);
        words.lengths = lengths.as_ref().map(integers::lengths).transpose()?;
        words.index = integers::index(k, exact)?;
        let class = match rule {
            Some(_) => runner.run(k.py(), 1, move |options| UniversalWords::of(&words, &options))?,
            None => UniversalWords::of(&words, &runner.options).map_err(exception)?,
        };

        let class = class.with_options(runner.options.clone().threads(1));
        let is_small = class.lengths().max() <= TINY_LENGTH && class.alphabet().size() <= TINY_SIGMA;
        let is_tiny = is_small && rule.is_none() && runner.method != Method::Blocks;
        Ok(Self { class, letters, runner, is_tiny })
    }

    fn _span(&self) -> (usize, usize) {
        (self.class.lengths().min(), self.class.lengths().max())
    }

    /// The number of members.
    #[getter]
    fn cardinality<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let count =
            if self.is_tiny { self.class.count().map_err(exception)? } else { self.run(py, 1, |class| class.count())? };
        to_python(py, &count)
    }

    /// The rank of a member: the number of members before it.
    ///
    /// Raises ValueError for any other word, whose rank would name a neighbour. With `strict=False` it counts the
    /// members before any word of the class's letters and lengths.
    #[pyo3(signature = (word, /, *, strict = true))]
    fn rank<'py>(&self, word: &Object<'py>, strict: bool) -> PyResult<Object<'py>> {
        let py = word.py();
        let word = self.encode(word)?;
        let rank = if strict { UniversalWords::rank } else { UniversalWords::members_before };
        let rank = if self.is_tiny {
            rank(&self.class, &word).map_err(exception)?
        } else {
            self.run(py, 1, move |class| rank(&class, &word))?
        };
        to_python(py, &rank)
    }

    /// The member that has `rank` members before it.
    ///
    /// Raises IndexError unless 0 <= rank < cardinality.
    #[pyo3(signature = (rank, /))]
    fn unrank<'py>(&self, rank: &Object<'py>) -> PyResult<Object<'py>> {
        let py = rank.py();
        let rank = integers::rank(rank)?;
        let word = if self.is_tiny {
            self.class.unrank(rank).map_err(exception)
        } else {
            self.run(py, 1, move |class| class.unrank(rank.clone()))
        };
        self.letters.get().decode(py, &word?)
    }

    fn __contains__(&self, word: &Object<'_>) -> PyResult<bool> {
        match self.encode(word) {
            Err(error)
                if error.is_instance_of::<PyValueError>(word.py())
                    || error.is_instance_of::<PyTypeError>(word.py()) =>
            {
                let alphabet = self.letters.bind(word.py()).getattr("alphabet")?;
                word.py().import("uniword._arguments")?.call_method1("refuse_other_type", (word, alphabet))?;
                Ok(false)
            }
            word => Ok(self.class.contains(&word?)),
        }
    }

    fn __bool__(&self, py: Python<'_>) -> PyResult<bool> {
        self.run(py, 1, |class| class.has_members())
    }

    /// For a class without members.
    fn _count_up_to<'py>(&self, most: &Object<'py>) -> PyResult<Object<'py>> {
        let py = most.py();
        let most = integers::count(most)?;
        to_python(py, &self.run(py, 1, move |class| class.count_up_to(most.clone()))?)
    }

    fn _why_empty(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.run(py, 1, |class| Ok(class.why_empty()))
    }

    fn _steering(&self, py: Python<'_>) -> PyResult<Steering> {
        self.run(py, 1, |class| uniword::front_end::Steering::new(&class)).map(Steering)
    }

    /// The reason and the position, for a word over the class's letters.
    fn _fault(&self, word: &Object<'_>) -> PyResult<Option<(String, Option<u64>)>> {
        Ok(self.fault_of(word.py(), &self.encode(word)?)?.map(|fault| (fault.reason, fault.position)))
    }

    fn _count_prefix<'py>(&self, prefix: &Object<'py>) -> PyResult<Object<'py>> {
        let py = prefix.py();
        let prefix = self.encode(prefix)?;
        to_python(py, &self.run(py, 1, move |class| class.count_prefix(&prefix))?)
    }

    fn _probability<'py>(&self, prefix: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        let py = prefix.py();
        let prefix = self.encode(prefix)?;
        let share = self.run(py, 1, move |class| Ok(class.prefix_probability(&prefix)?.lowest_terms()))?;
        integers::all_to_python(py, &<[Natural; 2]>::from(share))
    }

    fn _rank_batch<'py>(&self, words: &Object<'py>, strict: bool) -> PyResult<Vec<Object<'py>>> {
        self.ranks_of(words.py(), self.letters.get().encode_all(words)?, strict)
    }

    /// Ranks `count` words that are given end to end, as two bytes for each letter's place.
    fn _rank_flat<'py>(
        &self,
        py: Python<'py>,
        places: &[u8],
        count: usize,
        strict: bool,
    ) -> PyResult<Vec<Object<'py>>> {
        let places: Vec<Letter> = places.as_chunks().0.iter().map(|&bytes| Letter::from_ne_bytes(bytes)).collect();
        let length = places.len() / count.max(1);
        self.ranks_of(py, (0..count).map(|row| &places[row * length..][..length]).collect(), strict)
    }

    fn _unrank_batch<'py>(&self, ranks: &Object<'py>, flat: bool) -> PyResult<(usize, Object<'py>)> {
        let py = ranks.py();
        let given = ranks.try_iter()?;
        let mut ranks = Vec::new();
        for (index, rank) in given.enumerate() {
            py.check_signals()?;
            ranks.push(integers::rank(&rank?).map_err(|error| in_batch(py, error, index))?);
        }
        let words = self.run(py, ranks.len(), move |class| class.unrank_batch(&ranks))?;
        Ok((words.len(), self.letters.get().decode_all(py, &words, flat)?))
    }

    /// `quick` is `None` for whichever way is faster.
    fn _sample<'py>(
        &self,
        count: &Object<'py>,
        seed: &Object<'py>,
        distinct: bool,
        by_length: bool,
        quick: Option<bool>,
        flat: bool,
    ) -> PyResult<(usize, Object<'py>)> {
        let py = count.py();
        let count = integers::size(count, "count")?;
        let seed = integers::small(seed, "seed")?;
        let sampling = Sampling::new().distinct(distinct).by_length(by_length);
        let sampling = quick.map_or(sampling.whichever_is_faster(), |quick| sampling.quick(quick));
        let draw = move |class: UniversalWords| class.sampler(count as u64, seed, sampling)?.next_batch(count);
        let words = self.attempt(py, count, draw)?.map_err(|error| match quick {
            _ if matches!(&error, Error::TooManySamples { count, .. } if *count == 0u32) => {
                let reason = self.class.why_empty().map(|reason| format!("; {reason}"));
                PyValueError::new_err(error.to_string() + &reason.unwrap_or_default())
            }
            Some(false) => pointing_to_quick(py, error),
            _ => exception(error),
        })?;
        Ok((words.len(), self.letters.get().decode_all(py, &words, flat)?))
    }

    fn _shard<'py>(&self, index: &Object<'py>, count: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        let py = index.py();
        let index = integers::small(index, "index")?;
        let count = integers::small(count, "count")?;
        let ranks = self.run(py, 1, move |class| class.shard(index, count))?;
        integers::all_to_python(py, &[ranks.start, ranks.end])
    }

    fn _plan(&self, queries: &Object<'_>) -> PyResult<(Option<String>, u64, String)> {
        let py = queries.py();
        let queries = integers::size(queries, "queries")?;
        let plan = self.run(py, 1, move |class| Ok(class.plan(uniword::running::Job::Unranks(queries))))?;
        Ok((plan.method.map(|method| method.to_string()), plan.memory, plan.to_string()))
    }

    /// The members with `ranks` in a range, or from a `word` on, or all; without the first `taken`.
    fn _iterate(
        this: &Bound<'_, Self>,
        ranks: Option<[Object<'_>; 2]>,
        word: Option<Object<'_>>,
        reverse: bool,
        taken: u64,
    ) -> PyResult<WordIterator> {
        let py = this.py();
        let me = this.get();
        let word = word.as_ref().map(|word| me.encode(word)).transpose()?;
        let range = match &ranks {
            Some([start, stop]) => Some(integers::rank(start)?..integers::rank(stop)?),
            None => None,
        };
        let spelled = word.as_ref().map(|word| me.letters.get().decode(py, word)).transpose()?;
        let words = me.run(py, 1, move |class| {
            let mut words = match (&range, &word) {
                (_, Some(word)) if reverse => class.iter_down_from(word)?,
                (_, Some(word)) => class.iter_from(word)?,
                (range, None) => {
                    let words = match range {
                        Some(range) => class.iter_ranks(range.clone())?,
                        None => class.iter()?,
                    };
                    if reverse { words.reversed() } else { words }
                }
            };
            words.jump(taken)?;
            Ok(words)
        })?;
        let origin = (this, ranks, spelled, reverse).into_pyobject(py)?.unbind();
        Ok(WordIterator::new(words, taken, me.letters.clone_ref(py), origin))
    }

    /// Lets the collector free a class whose `progress` is a method of its owner.
    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.letters)?;
        visit.call(&self.runner.progress)
    }
}
