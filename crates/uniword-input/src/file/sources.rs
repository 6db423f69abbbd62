//! Where input comes from.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufRead, Cursor, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};

use super::decode::{buffered, decoded, unpacked};
use super::text::{Supply, Text};
use super::workbook;
use encoding_rs::Encoding;
use uniword_args::quoting::{argument, quoted};

/// Hears what share of a file has been read, if its size is known.
pub type Watcher = Arc<dyn Fn(Option<f64>) + Send + Sync>;

/// The name of standard input.
const DASH: &str = "-";

/// What a command has been asked to read.
#[derive(Default)]
pub struct Request<'a> {
    pub arguments: &'a [String],
    pub files: &'a [PathBuf],
    pub encoding: Option<&'static Encoding>,
    /// The sheet of a workbook.
    pub worksheet: Option<&'a str>,
    /// Whether the argument `-` is a word, and not standard input.
    pub dash_is_letter: bool,
}

pub enum Source {
    Argument(usize, String),
    File(Text),
}

enum Unopened {
    Argument(usize, String),
    File(PathBuf),
    StandardInput,
}

/// The arguments and then the files of a command, or else standard input.
pub struct Sources {
    waiting: VecDeque<Unopened>,
    encoding: Option<&'static Encoding>,
    worksheet: Option<String>,
    watcher: Watcher,
    /// The most memory that what is read may take.
    pub(crate) budget: u64,
    /// Whether a line number alone would not say where a word came from.
    pub(crate) are_several: bool,
}

struct Watched {
    reader: Box<dyn Read>,
    read: u64,
    size: Option<u64>,
    watcher: Watcher,
    /// A terminal would wait for more if it were asked again.
    has_ended: bool,
}

impl Read for Watched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = if self.has_ended { 0 } else { self.reader.read(buffer)? };
        self.has_ended = count == 0 && !buffer.is_empty();
        self.read += count as u64;
        (self.watcher)(self.size.map(|size| self.read as f64 / size as f64));
        Ok(count)
    }
}

fn is_stored(path: Option<&Path>) -> bool {
    path.unwrap_or(Path::new("/dev/stdin")).is_file()
}

impl Sources {
    pub fn new(request: &Request<'_>, watcher: Watcher, budget: u64) -> Result<Self> {
        let mut waiting = VecDeque::new();
        for (number, text) in (1..).zip(request.arguments) {
            if text == DASH && !request.dash_is_letter {
                waiting.push_back(Unopened::StandardInput);
                continue;
            }
            let is_file = Path::new(text).metadata().is_ok_and(|found| !found.is_dir());
            ensure!(!is_file, "{} names a file; to read it, use -i {}", quoted(text), argument(text));
            waiting.push_back(Unopened::Argument(number, text.clone()));
        }
        let arguments = waiting.iter().filter(|source| matches!(source, Unopened::Argument(..))).count();
        let file = |path: &PathBuf| if path == DASH { Unopened::StandardInput } else { Unopened::File(path.clone()) };
        waiting.extend(request.files.iter().map(file));
        if waiting.is_empty() {
            waiting.push_back(Unopened::StandardInput);
        }
        // The arguments together count as one source.
        let files = waiting.len() - arguments;
        let are_several = files > 1 || (files == 1 && arguments > 0);
        let worksheet = request.worksheet.map(str::to_owned);
        Ok(Self { waiting, encoding: request.encoding, worksheet, watcher, budget, are_several })
    }

    pub fn has_standard_input(&self) -> bool {
        self.waiting.iter().any(|source| matches!(source, Unopened::StandardInput))
    }

    /// Whether all that is still to be opened is arguments and regular files.
    pub(crate) fn are_finite(&self) -> bool {
        self.waiting.iter().all(|source| match source {
            Unopened::Argument(..) => true,
            Unopened::File(path) => is_stored(Some(path)),
            Unopened::StandardInput => is_stored(None),
        })
    }

    /// All the text of the next file, if that is at most `most` bytes.
    pub fn whole_text(&mut self, most: usize) -> Result<String> {
        let Some(Source::File(mut text)) = self.next()? else { return Ok(String::new()) };
        while text.fill()? {
            ensure!(text.window().len() <= most, "{} is longer than the limit of {most} bytes", text.name);
        }
        Ok(text.piece(text.window().len()).text(false)?.to_owned())
    }

    /// The next source, if it is an argument.
    pub(crate) fn next_argument(&self) -> Option<&str> {
        if let Some(Unopened::Argument(_, text)) = self.waiting.front() { Some(text) } else { None }
    }

    /// Opens the next source if it is a file.
    pub(crate) fn next_file(&mut self) -> Result<Option<Text>> {
        if self.next_argument().is_some() {
            return Ok(None);
        }
        match self.next()? {
            Some(Source::File(text)) => Ok(Some(text)),
            _ => Ok(None),
        }
    }

    pub(crate) fn next(&mut self) -> Result<Option<Source>> {
        Ok(match self.waiting.pop_front() {
            None => None,
            Some(Unopened::Argument(number, text)) => Some(Source::Argument(number, text)),
            Some(Unopened::File(path)) => Some(Source::File(self.open(Some(&path))?)),
            Some(Unopened::StandardInput) => Some(Source::File(self.open(None)?)),
        })
    }

    /// Opens a file, or else standard input.
    fn open(&self, path: Option<&Path>) -> Result<Text> {
        let name = path.map_or("standard input".to_owned(), |path| path.display().to_string());
        let supply = match path {
            None if io::stdin().is_terminal() => Supply::Typed,
            _ if is_stored(path) => Supply::Stored,
            _ => Supply::Piped,
        };
        let (reader, is_workbook) = self.text_reader(path, supply).map_err(|error| {
            let is_damage = error.downcast_ref::<io::Error>().is_some_and(|error| error.raw_os_error().is_none());
            error.context(if is_damage {
                format!("{name} is cut off or damaged")
            } else {
                format!("cannot read {name}")
            })
        })?;
        let mut text = Text::new(reader, name.into(), if is_workbook { Supply::Stored } else { supply });
        text.is_workbook = is_workbook;
        text.has_named_encoding = self.encoding.is_some();
        Ok(text)
    }

    /// The content as UTF-8, and whether it is a workbook's.
    fn text_reader(&self, path: Option<&Path>, supply: Supply) -> Result<(Box<dyn Read>, bool)> {
        let (reader, size): (Box<dyn Read>, _) = match path {
            None => (Box::new(io::stdin().lock()), None),
            Some(path) => {
                let file = File::open(path)?;
                let size = Some(file.metadata()?.len()).filter(|&size| size > 0);
                (Box::new(file), size)
            }
        };
        let watcher = if supply == Supply::Typed { Arc::new(|_| ()) } else { Arc::clone(&self.watcher) };
        let mut bytes = unpacked(buffered(Watched { reader, read: 0, size, watcher, has_ended: false }))?;
        if bytes.fill_buf()?.starts_with(workbook::MAGIC) {
            return Ok((Box::new(Cursor::new(workbook::read(bytes, self.worksheet.as_deref(), self.budget)?)), true));
        }
        Ok((decoded(bytes, self.encoding)?, false))
    }
}
