//! A class, read from the options in the page's address.

use std::cell::OnceCell;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use anyhow::{Result, anyhow};
use clap::builder::Resettable;
use clap::{Arg, Args, Command, FromArgMatches};
use uniword::rules::Word;
use uniword::running::{Method, Note};
use uniword::{Alphabet, Description, Options, UniversalWords};
use uniword_args::{ClassArgs, FLAGS, Host};

use crate::command::command;
use crate::refusals::Refusal;

/// What a tab can be sure to get.
const MAX_MEMORY: u64 = 1 << 30;

#[derive(Args)]
struct PageArgs {
    #[command(flatten)]
    class: ClassArgs,
    #[arg(long, default_value = "auto")]
    method: Method,
}

/// What the library has told of the request at hand.
#[derive(Default)]
pub struct News {
    pub notes: Mutex<Vec<String>>,
    pub is_too_long: AtomicBool,
}

impl News {
    fn note(&self, text: String) {
        let mut notes = self.notes.lock().expect("there is one thread");
        if !notes.contains(&text) {
            notes.push(text);
        }
    }
}

struct Page {
    options: Options,
    news: Arc<News>,
}

fn no_files(path: &Path) -> anyhow::Error {
    anyhow!("the page reads no files, such as {}; the command does", path.display())
}

impl Host for Page {
    fn options(&self) -> &Options {
        &self.options
    }

    fn note(&mut self, note: Note) -> Result<()> {
        self.news.note(note.text);
        Ok(())
    }

    fn text_of(&mut self, path: &Path, _: usize) -> Result<String> {
        Err(no_files(path))
    }

    fn motifs(&mut self, path: &Path, _: &Alphabet, _: bool) -> Result<Vec<Word>> {
        Err(no_files(path))
    }
}

pub struct Query {
    /// The names and values, as they were given.
    pub options: Vec<(String, String)>,
    /// Without lengths if none are given, or if they cannot be read. A series and a given word need none.
    pub words: Description,
    length_refusal: Option<Refusal>,
    class: OnceCell<Result<UniversalWords, Refusal>>,
    pub library_options: Options,
    pub news: Arc<News>,
}

/// One option as the command takes it. A value that could pass for an option is joined to its name.
fn as_arguments(command: &Command, name: &str, value: &str) -> Vec<String> {
    let flag = if name.chars().count() == 1 { format!("-{name}") } else { format!("--{name}") };
    let is_switch = command.get_arguments().any(|arg| arg.get_long() == Some(name) && !arg.get_action().takes_values());
    if is_switch && ["", "1", "true", "on"].contains(&value) {
        return vec![flag];
    }
    if is_switch || value.starts_with('-') { vec![format!("{flag}={value}")] } else { vec![flag, value.to_owned()] }
}

fn library_options(method: Method, news: &Arc<News>, report: fn(&str, f64)) -> Options {
    let [watched, announced, noted] = [Arc::clone(news), Arc::clone(news), Arc::clone(news)];
    let hook = move |progress: uniword::running::Progress| {
        report(progress.stage, progress.fraction);
        if watched.is_too_long.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let options = Options::new().with_vocabulary(&FLAGS).method(method).max_memory(MAX_MEMORY).hook(hook);
    options
        .on_long_job(move |_| announced.is_too_long.store(true, Relaxed))
        .on_note(move |note| noted.note(note.text.clone()))
}

/// Unlike the command, the page asks for neither the length nor k.
fn parse<'a>(options: impl Iterator<Item = &'a (String, String)>) -> Result<PageArgs, Refusal> {
    let optional = |arg: Arg| arg.required_unless_present(Resettable::Reset);
    let parser = PageArgs::augment_args(Command::new("uniword").no_binary_name(true));
    let parser = parser.mut_arg("n", optional).mut_arg("k", optional);
    let arguments: Vec<_> = options.map(|(name, value)| as_arguments(&parser, name, value)).collect();
    let matches = parser.try_get_matches_from(arguments.concat()).map_err(|error| Refusal::of_arguments(&error))?;
    PageArgs::from_arg_matches(&matches).map_err(|error| Refusal::of_arguments(&error))
}

impl Query {
    /// `report` hears the stage of long work, and the fraction of it that is done.
    pub fn read(options: Vec<(String, String)>, report: fn(&str, f64)) -> Result<Self, Refusal> {
        let (args, length_refusal) = match parse(options.iter()) {
            Ok(args) => (args, None),
            Err(refusal) => (parse(options.iter().filter(|(name, _)| name != "n"))?, Some(refusal)),
        };
        let news = Arc::default();
        let mut page = Page { options: library_options(args.method, &news, report), news };
        let ClassArgs { rules, alphabet, index, .. } = &args.class;
        rules.alphabet(alphabet, index.k(), &mut page).map_err(|error| Refusal::of(error).beside("alphabet"))?;
        let words = args.class.description(&mut page).map_err(Refusal::of)?;
        Ok(Self {
            options,
            words,
            length_refusal,
            class: OnceCell::new(),
            library_options: page.options,
            news: page.news,
        })
    }

    /// The class of some `words`. A refusal is about the form.
    pub fn class_of(&self, words: &Description) -> Result<UniversalWords, Refusal> {
        UniversalWords::of(words, &self.library_options).map_err(|error| {
            let mut refusal = Refusal::of(error).of_class();
            refusal.command = refusal.needs.as_ref().map(|needs| command("count", words, &[]) + needs);
            refusal
        })
    }

    pub fn class(&self) -> Result<&UniversalWords, Refusal> {
        let make = || match &self.length_refusal {
            Some(refusal) => Err(refusal.clone().of_class()),
            None if self.words.lengths.is_none() && self.words.rule.is_none() => {
                Err(Refusal::of(anyhow!("give a length, to count and list the words")).beside("n").of_class())
            }
            None => self.class_of(&self.words),
        };
        self.class.get_or_init(make).as_ref().map_err(Refusal::clone)
    }
}
