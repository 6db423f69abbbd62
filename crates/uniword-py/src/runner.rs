//! Runs the library's calls without the GIL, and so that Ctrl-C ends them.
//!
//! Python handles signals on its main thread only, and one product of huge numbers cannot be
//! interrupted. So long work goes to a thread of its own while the caller waits and watches; after
//! Ctrl-C the caller returns at once, and that thread stops at its next report.

use std::collections::BTreeSet;
use std::ffi::CString;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyRuntimeError, PyRuntimeWarning, PyUserWarning};
use pyo3::intern;
use pyo3::prelude::*;
use uniword::front_end::Vocabulary;
use uniword::running::{Method, Note, Progress, Topic};
use uniword::{Error, Options};

use crate::errors::exception;
use crate::integers;

/// Work on at most this many letters is first tried on the calling thread, for this long.
const TRIED_LETTERS: usize = 20_000;
const TRIED_FOR: Duration = Duration::from_millis(30);

const WATCHED_EVERY: Duration = Duration::from_millis(50);

const NO_CHECK: &str = "verify=True checks nothing here; it covers classes, count_table and distribution";

/// The arguments that the library's advice points to.
const ARGUMENTS: Vocabulary = Vocabulary {
    quick: "quick=True",
    search: "rules.search",
    dialect: "dialect=",
    strands: ["both_strands=True", "both_strands=False"],
    charset: "charset()",
    max_memory: "Options(max_memory=...)",
};

/// Python's `Options`.
pub struct Runner {
    pub options: Options,
    pub method: Method,
    pub progress: Option<Py<PyAny>>,
    /// Whether a double check is asked for that the call does not have.
    lacks_check: bool,
}

/// What the working thread and the watching one tell each other.
#[derive(Default)]
struct Shared {
    is_stopped: AtomicBool,
    news: Mutex<News>,
    /// Those that are told with the answer.
    notes: Mutex<BTreeSet<String>>,
}

#[derive(Default)]
struct News {
    progress: Option<Progress>,
    long_job: Option<Duration>,
    /// Notes on time, which are of no use after the call.
    advice: BTreeSet<String>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a, 'py> FromPyObject<'a, 'py> for Runner {
    type Error = PyErr;

    fn extract(given: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        let method = given.getattr(intern!(given.py(), "method"))?.extract::<String>()?.parse().map_err(exception)?;
        let threads = integers::size(&given.getattr(intern!(given.py(), "threads"))?, "threads")?;
        let verify = given.getattr(intern!(given.py(), "verify"))?.is_truthy()?;
        let mut options = Options::new().with_vocabulary(&ARGUMENTS).method(method).threads(threads).verify(verify);
        let max_memory = integers::small(&given.getattr(intern!(given.py(), "max_memory"))?, "max_memory")?;
        if max_memory != Options::DEFAULT_MAX_MEMORY {
            options = options.max_memory(max_memory);
        }
        Ok(Self {
            options,
            method,
            progress: given.getattr(intern!(given.py(), "progress"))?.extract()?,
            lacks_check: verify,
        })
    }
}

impl Runner {
    /// For calls that the double check covers. Others warn if it is asked for.
    pub fn with_check(self) -> Self {
        Self { lacks_check: false, ..self }
    }

    /// Runs `work` on about `letters` letters. The outer error is Python's, the inner the library's.
    pub fn attempt<T: Send + 'static>(
        &self,
        py: Python<'_>,
        letters: usize,
        work: impl Fn(Options) -> uniword::Result<T> + Send + Sync + 'static,
    ) -> PyResult<uniword::Result<T>> {
        let shared = Arc::new(Shared::default());
        let heard = Arc::clone(&shared);
        let hear = move |note: &Note| {
            if matches!(note.topic, Topic::Time | Topic::FasterWay) {
                lock(&heard.news).advice.insert(note.text.clone());
            } else {
                lock(&heard.notes).insert(note.text.clone());
            }
        };
        let outcome = self.try_then_watch(py, letters, &shared, move |options| work(options.on_note(hear.clone())))?;
        let mut notes = Vec::from_iter(std::mem::take(&mut *lock(&shared.notes)));
        notes.extend(std::mem::take(&mut lock(&shared.news).advice));
        if self.lacks_check {
            notes.push(NO_CHECK.to_owned());
        }
        for note in notes {
            PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(note)?, 2)?;
        }
        Ok(outcome)
    }

    fn try_then_watch<T: Send + 'static>(
        &self,
        py: Python<'_>,
        letters: usize,
        shared: &Arc<Shared>,
        work: impl Fn(Options) -> uniword::Result<T> + Send + Sync + 'static,
    ) -> PyResult<uniword::Result<T>> {
        if letters <= TRIED_LETTERS {
            let deadline = Instant::now() + TRIED_FOR;
            let hurried = self.options.clone().hook(move |_| stop_if(Instant::now() > deadline));
            match py.detach(|| work(hurried)) {
                Err(Error::Cancelled) => {}
                done => return Ok(done),
            }
        }
        self.watch(py, shared, work)
    }

    /// Runs `work` on a thread of its own, and passes its news on.
    fn watch<T: Send + 'static>(
        &self,
        py: Python<'_>,
        shared: &Arc<Shared>,
        work: impl FnOnce(Options) -> T + Send + 'static,
    ) -> PyResult<T> {
        let [reporter, announcer] = [Arc::clone(shared), Arc::clone(shared)];
        let report = move |progress| {
            lock(&reporter.news).progress = Some(progress);
            stop_if(reporter.is_stopped.load(Relaxed))
        };
        let options =
            self.options.clone().hook(report).on_long_job(move |time| lock(&announcer.news).long_job = Some(time));
        let (sender, mut receiver) = mpsc::channel();
        std::thread::Builder::new().spawn(move || sender.send(work(options)).is_ok())?;

        let mut has_warned = false;
        loop {
            let waiting = &mut receiver;
            match py.detach(move || waiting.recv_timeout(WATCHED_EVERY)) {
                Ok(done) => return Ok(done),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("uniword failed; please report this"));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            let mut news = std::mem::take(&mut *lock(&shared.news));
            if has_warned {
                news.long_job = None;
            }
            has_warned |= news.long_job.is_some();
            if let Err(raised) = self.tell(py, news) {
                shared.is_stopped.store(true, Relaxed);
                return Err(raised);
            }
        }
    }

    /// Runs signal handlers, warnings and the callback, any of which may raise.
    fn tell(&self, py: Python<'_>, news: News) -> PyResult<()> {
        py.check_signals()?;
        if let Some(time) = news.long_job {
            let minutes = time.as_secs() / 60;
            let time = if minutes < 120 { format!("{minutes} minutes") } else { format!("{} hours", minutes / 60) };
            let message = CString::new(format!("this uniword job is estimated to take about {time}"))?;
            PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), &message, 1)?;
        }
        for advice in news.advice {
            PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), &CString::new(advice)?, 1)?;
        }
        if let Some((callback, progress)) = self.progress.as_ref().zip(news.progress) {
            callback.call1(py, (progress.stage, progress.fraction))?;
        }
        Ok(())
    }

    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        letters: usize,
        work: impl Fn(Options) -> uniword::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        self.attempt(py, letters, work)?.map_err(exception)
    }
}

fn stop_if(stop: bool) -> ControlFlow<()> {
    if stop { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}
