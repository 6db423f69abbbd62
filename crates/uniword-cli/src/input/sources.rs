//! Where input comes from.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use encoding_rs::Encoding;

use super::decode::decode;
use super::text::Text;
use crate::escape::quoted;

/// Hears what share of a file has been read, if its size is known.
pub type Watcher = Arc<dyn Fn(Option<f64>) + Send + Sync>;

pub(super) enum Source {
    Argument(usize, String),
    File(Text),
}

/// The arguments and then the files of a command, or else standard input.
pub struct Sources {
    arguments: VecDeque<(usize, String)>,
    files: VecDeque<PathBuf>,
    encoding: Option<&'static Encoding>,
    watcher: Watcher,
    /// Whether a line number alone would not say where a word came from.
    pub(super) are_several: bool,
}

struct Watched {
    reader: Box<dyn Read>,
    read: u64,
    size: Option<u64>,
    watcher: Watcher,
}

impl Read for Watched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.read += count as u64;
        (self.watcher)(self.size.map(|size| self.read as f64 / size as f64));
        Ok(count)
    }
}

impl Sources {
    pub fn new(
        arguments: &[String],
        files: &[PathBuf],
        encoding: Option<&'static Encoding>,
        watcher: Watcher,
    ) -> Result<Self> {
        for argument in arguments {
            let is_file = Path::new(argument).metadata().is_ok_and(|found| !found.is_dir());
            ensure!(!is_file, "{} names a file; to read it, use -i {argument}", quoted(argument));
        }
        let mut files = VecDeque::from(files.to_vec());
        if arguments.is_empty() && files.is_empty() {
            files.push_back("-".into());
        }
        let are_several = files.len() + usize::from(!arguments.is_empty()) > 1;
        Ok(Self { arguments: (1..).zip(arguments.iter().cloned()).collect(), files, encoding, watcher, are_several })
    }

    pub fn has_standard_input(&self) -> bool {
        self.files.iter().any(|path| path == Path::new("-"))
    }

    /// Whether all that is still to be opened is arguments and regular files.
    pub(super) fn are_finite(&self) -> bool {
        self.files.iter().all(|path| if path == Path::new("-") { Path::new("/dev/stdin") } else { path }.is_file())
    }

    /// All the text of the next file, if that is at most `most` bytes.
    pub fn whole_text(&mut self, most: usize) -> Result<String> {
        let Some(Source::File(mut text)) = self.next()? else { return Ok(String::new()) };
        while text.fill()? {
            ensure!(text.window().len() <= most, "{} is longer than the limit of {most} bytes", text.name);
        }
        Ok(text.piece(text.window().len()).text(false)?.to_owned())
    }

    pub(super) fn next(&mut self) -> Result<Option<Source>> {
        if let Some((number, text)) = self.arguments.pop_front() {
            return Ok(Some(Source::Argument(number, text)));
        }
        let Some(path) = self.files.pop_front() else { return Ok(None) };
        let is_standard = path == Path::new("-");
        let name = if is_standard { "standard input".to_owned() } else { path.display().to_string() };
        let is_typed = is_standard && io::stdin().is_terminal();
        let open = || -> Result<Box<dyn Read>> {
            let (reader, size): (Box<dyn Read>, _) = if is_standard {
                (Box::new(io::stdin().lock()), None)
            } else {
                let file = File::open(&path)?;
                let size = Some(file.metadata()?.len()).filter(|&size| size > 0);
                (Box::new(file), size)
            };
            let watcher = if is_typed { Arc::new(|_| ()) } else { Arc::clone(&self.watcher) };
            decode(Box::new(Watched { reader, read: 0, size, watcher }), self.encoding)
        };
        let reader = open().with_context(|| format!("cannot read {name}"))?;
        Ok(Some(Source::File(Text::new(reader, name.into(), is_typed))))
    }
}
