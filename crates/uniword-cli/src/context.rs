//! What every command works with: the library's options, the output, and standard error.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use anyhow::{Result, ensure};
use indicatif::HumanDuration;
use uniword::running::{Note, Topic};
use uniword::{Options, UniversalWords};
use uniword_args::FLAGS;

use crate::escape::visible;
use crate::global::Global;
use crate::output::Output;
use crate::progress::Progress;
use uniword_input::{Request, Sources};

/// Longer estimates are not worth their digits.
const AGES: Duration = Duration::from_secs(1000 * 365 * 24 * 3600);

/// The most notes of the library that are shown.
const MAX_NOTES: usize = 16;

const BLANK_WORD: &str =
    "a blank line of the output is the empty word; --keep-empty reads it back, and --json writes it as \"\"";

fn print_note(note: &Note, progress: &Progress) {
    progress.clear();
    _ = writeln!(io::stderr(), "note: {}", visible(&note.text));
}

/// The library's options, with its reports going to standard error.
fn options(global: &Global, progress: &Progress) -> Options {
    let mut options = Options::new().with_vocabulary(&FLAGS).method(global.method).threads(global.threads.unwrap_or(0));
    if let Some(bytes) = global.max_memory {
        options = options.max_memory(bytes);
    }
    if progress.is_shown() {
        let progress = progress.clone();
        options = options.hook(move |report| {
            progress.stage(report.stage, report.fraction);
            ControlFlow::Continue(())
        });
    }
    let told = Mutex::new(HashSet::new());
    let shown_by = progress.clone();
    options = options.on_note(move |note| {
        let Ok(mut told) = told.lock() else { return };
        if told.len() < MAX_NOTES && told.insert(note.clone()) {
            print_note(note, &shown_by);
        }
    });
    let progress = progress.clone();
    let is_told = AtomicBool::new(false);
    options.on_long_job(move |time| {
        if !is_told.swap(true, Relaxed) {
            let about = if time < AGES { "about" } else { "more than" };
            let time = HumanDuration(time.min(AGES));
            print_note(
                &Note::new(Topic::Time, format_args!("this job is estimated to take {about} {time}")),
                &progress,
            );
        }
    })
}

pub struct Context {
    pub options: Options,
    /// The memory budget in bytes.
    pub budget: u64,
    pub out: Output,
    pub progress: Progress,
    pub verbose: bool,
    /// Whether `check` met a word that fails, or `coverage` too low a share.
    pub found_counterexample: bool,
    is_standard_input_taken: bool,
}

impl Context {
    pub fn new(global: &Global) -> Result<Self> {
        let progress = Progress::new();
        let options = options(global, &progress);
        let out = Output::open(global.output.as_deref(), global.json, progress.clone())?;
        let budget = options.memory_budget().bytes;
        Ok(Self {
            options,
            budget,
            out,
            progress,
            verbose: global.verbose,
            found_counterexample: false,
            is_standard_input_taken: false,
        })
    }

    /// The arguments and files to read. A rule and the words cannot both come from standard input.
    pub fn sources(&mut self, request: &Request<'_>) -> Result<Sources> {
        let sources = Sources::new(request, self.progress.watcher(), self.budget)?;
        for file in request.files {
            self.out.refuse_as_input(Some(file))?;
        }
        if sources.has_standard_input() {
            self.out.refuse_as_input(None)?;
            ensure!(
                !self.is_standard_input_taken,
                "standard input has been read for a rule, and nothing is left of it; put the rule in a file"
            );
            self.is_standard_input_taken = true;
        }
        Ok(sources)
    }

    /// Tells the user something that leaves the answer right.
    pub fn note(&mut self, topic: Topic, text: impl Display) -> Result<()> {
        self.out.flush()?;
        print_note(&Note::new(topic, text), &self.progress);
        Ok(())
    }

    /// A note that is only made under `-v`.
    pub fn explain<T: Display>(&mut self, text: impl FnOnce() -> T) -> Result<()> {
        if self.verbose { self.note(Topic::Plan, text()) } else { Ok(()) }
    }

    /// Says why rules leave a class no members, if they do and that is known.
    pub fn explain_if_empty(&mut self, class: &UniversalWords) -> Result<()> {
        if class.rule().is_some()
            && class.has_members() == Ok(false)
            && let Some(reason) = class.why_empty()
        {
            self.note(Topic::Empty, reason)?;
        }
        Ok(())
    }

    /// Shows what is left of the output, and tells what its reader could miss.
    fn close(&mut self) {
        _ = self.out.flush();
        if self.out.has_blank_word {
            print_note(&Note::new(Topic::EmptyWord, BLANK_WORD), &self.progress);
        }
        self.progress.clear();
    }

    pub fn finish(mut self) -> Result<()> {
        self.close();
        self.out.commit()
    }

    /// After an error: results so far still reach standard output, and no file is replaced.
    pub fn abandon(mut self) {
        self.close();
    }
}
