//! One line of progress on standard error, for work that takes over a second.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

use uniword_input::Watcher;

const SHOWN_AFTER: Duration = Duration::from_secs(1);
const REDRAWN_EVERY: Duration = Duration::from_millis(100);

/// The length of the bar, in its own units.
const UNITS: f64 = 1000.0;

#[derive(Clone, Copy)]
struct Task {
    name: &'static str,
    started: Instant,
    updated: Instant,
    /// `None` if the end is not known.
    fraction: Option<f64>,
}

impl Task {
    fn update(slot: &mut Option<Self>, name: &'static str, fraction: Option<f64>) {
        let now = Instant::now();
        // Threads report out of order by a little; a new call of the library starts from nothing.
        let goes_on = |task: &Self| task.name == name && fraction.unwrap_or(0.0) >= task.fraction.unwrap_or(0.0) / 2.0;
        let started = slot.filter(goes_on).map_or(now, |task| task.started);
        *slot = Some(Self { name, started, updated: now, fraction });
    }
}

struct State {
    /// Nothing is drawn until the terminal has been quiet for a while.
    quiet_since: Instant,
    /// The command's way through its input or output.
    overall: Option<Task>,
    /// The library's way through one call.
    stage: Option<Task>,
    bar: Option<ProgressBar>,
}

impl State {
    fn draw(&mut self) {
        if self.quiet_since.elapsed() < SHOWN_AFTER {
            return;
        }
        let is_current = |stage: &Task| {
            self.overall
                .is_none_or(|overall| overall.updated + SHOWN_AFTER < Instant::now() && overall.updated < stage.updated)
        };
        let Some(task) = self.stage.filter(is_current).or(self.overall) else { return };
        let style = ProgressStyle::with_template("{prefix} {bar:30} {wide_msg}").expect("the template is valid");
        let bar = self.bar.get_or_insert_with(|| ProgressBar::new(UNITS as u64).with_style(style));
        let spent = task.started.elapsed();
        let left = |fraction: f64| Duration::try_from_secs_f64(spent.as_secs_f64() * (1.0 - fraction) / fraction).ok();
        bar.set_prefix(task.name);
        bar.set_position((task.fraction.unwrap_or(0.0) * UNITS) as u64);
        bar.set_message(match task.fraction.and_then(|fraction| Some((fraction, left(fraction)?))) {
            Some((fraction, left)) if fraction < 1.0 && left.as_secs() < u64::from(u32::MAX) => {
                format!("{:.0}%, about {} left", 100.0 * fraction, HumanDuration(left))
            }
            _ => format!("{} so far", HumanDuration(spent)),
        });
    }
}

/// Does nothing unless standard error is a terminal.
#[derive(Clone)]
pub struct Progress(Option<Arc<Mutex<State>>>);

impl Progress {
    pub fn new() -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let state = State { quiet_since: Instant::now(), overall: None, stage: None, bar: None };
        let progress = Self(Some(Arc::new(Mutex::new(state))));
        let shown = progress.clone();
        // Without this thread there is no bar, and nothing else is lost.
        _ = std::thread::Builder::new().spawn(move || {
            loop {
                std::thread::sleep(REDRAWN_EVERY);
                if let Some(mut state) = shown.lock() {
                    state.draw();
                }
            }
        });
        progress
    }

    pub fn is_shown(&self) -> bool {
        self.0.is_some()
    }

    fn lock(&self) -> Option<MutexGuard<'_, State>> {
        self.0.as_ref().map(|state| state.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn stage(&self, name: &'static str, fraction: f64) {
        if let Some(mut state) = self.lock() {
            Task::update(&mut state.stage, name, Some(fraction));
        }
    }

    pub fn overall(&self, name: &'static str, fraction: Option<f64>) {
        if let Some(mut state) = self.lock() {
            Task::update(&mut state.overall, name, fraction);
        }
    }

    /// For the input layer to report through.
    pub fn watcher(&self) -> Watcher {
        let progress = self.clone();
        Arc::new(move |fraction| progress.overall("reading", fraction))
    }

    /// Makes room for other text on the terminal. The bar stays away until there is more to report.
    pub fn clear(&self) {
        if let Some(mut state) = self.lock() {
            if let Some(bar) = state.bar.take() {
                bar.finish_and_clear();
            }
            state.quiet_since = Instant::now();
            state.overall = None;
            state.stage = None;
        }
    }
}
