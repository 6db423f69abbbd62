//! Where results go: standard output, a stream or a file, packed with gzip if its name says so.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use flate2::Compression;
use flate2::write::GzEncoder;
use same_file::Handle;

use super::columns::Columns;
use super::draft::Draft;
use super::fasta::Fasta;
use super::target::Target;
use super::value::Line;
use crate::progress::Progress;

/// No larger than the pieces of a listing, which then pass through without a copy.
const BUFFER_BYTES: usize = 1 << 13;

/// Endings that promise a format which is never written.
const OTHER_FORMATS: [&str; 24] = [
    "7z", "bam", "bgz", "bz2", "cram", "doc", "docx", "fastq", "feather", "fq", "h5", "lz4", "npy", "ods", "parquet",
    "pdf", "tar", "tgz", "xes", "xls", "xlsx", "xz", "zip", "zst",
];

const JSON_ENDINGS: [&str; 3] = ["json", "jsonl", "ndjson"];

enum Writer {
    Plain(Box<dyn Write>),
    Gzip(Box<GzEncoder<Box<dyn Write>>>),
}

/// What a reader that has gone away means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reader {
    /// The end of the command.
    Needed,
    /// Nothing: the status is an answer too.
    Dispensable,
    Gone,
}

/// Names the destination in its errors, and keeps the progress bar out of its way.
struct Sink {
    writer: Writer,
    name: String,
    reader: Reader,
    shares_terminal: Option<Progress>,
}

pub struct Output {
    sink: BufWriter<Sink>,
    draft: Option<Draft>,
    pub json: bool,
    pub fasta: Option<Fasta>,
    pub is_terminal: bool,
    pub colour: bool,
    /// The file or stream of `-o`.
    path: Option<PathBuf>,
    /// Whether the empty word has been written as a blank line, which readers skip.
    pub has_blank_word: bool,
    /// Whether a table has its heading.
    pub(super) has_heading: bool,
    /// The rows that wait to be aligned on a terminal.
    pub(super) columns: Columns,
    pub(super) line: Line,
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == ErrorKind::BrokenPipe)
}

impl Sink {
    /// Does `action`, or takes it as `done` if there is nobody to read the result.
    fn attempt<T>(&mut self, done: T, action: impl FnOnce(&mut Writer) -> io::Result<T>) -> io::Result<T> {
        if self.reader == Reader::Gone {
            return Ok(done);
        }
        match action(&mut self.writer) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe && self.reader == Reader::Dispensable => {
                self.reader = Reader::Gone;
                Ok(done)
            }
            Err(error) => Err(io::Error::new(error.kind(), format!("cannot write to {}: {error}", self.name))),
            success => success,
        }
    }

    fn finish(&mut self) -> io::Result<()> {
        self.attempt((), |writer| match writer {
            Writer::Plain(_) => Ok(()),
            Writer::Gzip(packer) => packer.try_finish(),
        })
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(progress) = &self.shares_terminal {
            progress.clear();
        }
        self.attempt(bytes.len(), |writer| match writer {
            Writer::Plain(plain) => plain.write(bytes),
            Writer::Gzip(packer) => packer.write(bytes),
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt((), |writer| match writer {
            Writer::Plain(plain) => plain.flush(),
            // Nobody reads a packed file line by line, and each flush would cost compression.
            Writer::Gzip(_) => Ok(()),
        })
    }
}

/// Standard output without the standard library's search for line ends.
fn standard_output() -> Box<dyn Write> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        return Box::new(File::from(descriptor));
    }
    Box::new(io::stdout())
}

fn open(path: Option<&Path>) -> Result<(Box<dyn Write>, Option<Draft>)> {
    Ok(match path.map_or(Ok(Target::StandardOutput), Target::find)? {
        Target::StandardOutput => (standard_output(), None),
        Target::StandardError => (Box::new(io::stderr()), None),
        Target::Stream(path) => (Box::new(File::options().append(true).open(path)?), None),
        Target::File(path) => {
            let (draft, file) = Draft::create(path)?;
            (Box::new(file), Some(draft))
        }
    })
}

/// The one of some `endings` that a name has, before any `.gz`.
fn ending_among(path: Option<&Path>, endings: &[&'static str]) -> Option<&'static str> {
    let name = path?.file_name()?.to_string_lossy().to_lowercase();
    let (_, own) = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?;
    endings.iter().copied().find(|&ending| ending == own)
}

impl Output {
    pub fn open(path: Option<&Path>, json: bool, progress: Progress) -> Result<Self> {
        let path = path.filter(|&path| path != Path::new("-"));
        let name = path.map_or("standard output".to_owned(), |path| path.display().to_string());
        if let Some(ending) = ending_among(path, &OTHER_FORMATS) {
            bail!(
                "{name} would hold text, and not what .{ending} promises; choose a name such as .txt, or .txt.gz to pack it"
            );
        }
        if let Some(ending) = ending_among(path, &JSON_ENDINGS) {
            ensure!(json, "a name that ends in .{ending} promises JSON; add --json, or choose another name");
        }
        let (writer, draft) = open(path).with_context(|| format!("cannot write to {name}"))?;

        let writer = if path.and_then(Path::extension).is_some_and(|ending| ending.eq_ignore_ascii_case("gz")) {
            Writer::Gzip(Box::new(GzEncoder::new(writer, Compression::default())))
        } else {
            Writer::Plain(writer)
        };

        let is_terminal = path.is_none() && io::stdout().is_terminal();
        // Making this stream also turns on the escape codes of a Windows console, if it has them.
        let colour = path.is_none() && anstream::stdout().current_choice() == anstream::ColorChoice::AlwaysAnsi;
        let sink = Sink { writer, name, reader: Reader::Needed, shares_terminal: is_terminal.then_some(progress) };
        let sink = BufWriter::with_capacity(BUFFER_BYTES, sink);

        Ok(Self {
            sink,
            draft,
            json,
            fasta: None,
            is_terminal,
            colour,
            path: path.map(Path::to_owned),
            has_blank_word: false,
            has_heading: false,
            columns: Columns::default(),
            line: Line::default(),
        })
    }

    /// The one of some `endings` that the name of the output has.
    pub fn ending(&self, endings: &[&'static str]) -> Option<&'static str> {
        ending_among(self.path.as_deref(), endings)
    }

    /// Refuses to read a file, or else standard input, that the output is to replace.
    pub fn refuse_as_input(&self, input: Option<&Path>) -> Result<()> {
        let Some(output) = self.path.as_deref().filter(|path| self.draft.is_some() && path.is_file()) else {
            return Ok(());
        };
        let input = match input {
            // Opening a pipe could wait, or take from it.
            Some(path) if !path.is_file() => return Ok(()),
            Some(path) => Handle::from_path(path),
            None => Handle::stdin(),
        };
        let is_same = input.is_ok_and(|input| Handle::from_path(output).is_ok_and(|output| input == output));
        ensure!(!is_same, "-o would replace {}, which is also read; write to another name", output.display());
        Ok(())
    }

    /// Writes the line in hand, and ends it.
    #[inline]
    pub(super) fn end_line(&mut self) -> Result<()> {
        self.line.bytes.push(b'\n');
        self.write_line_so_far()
    }

    #[inline]
    pub(super) fn write_line_so_far(&mut self) -> Result<()> {
        let written = self.sink.write_all(&self.line.bytes);
        self.line.bytes.clear();
        Ok(written?)
    }

    /// From now on a closed pipe is no error, and what is written to it is dropped.
    pub fn outlive_reader(&mut self) {
        self.sink.get_mut().reader = Reader::Dispensable;
    }

    /// Whether the reader has been outlived.
    pub fn is_unread(&self) -> bool {
        self.sink.get_ref().reader == Reader::Gone
    }

    /// Ends a run that went well.
    pub fn commit(mut self) -> Result<()> {
        self.flush()?;
        self.sink.get_mut().finish()?;
        let name = &self.sink.get_ref().name;
        if let Some(draft) = self.draft {
            draft.commit().with_context(|| format!("cannot write to {name}"))?;
        }
        Ok(())
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.sink.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.columns.write(&mut self.sink)?;
        self.sink.flush()
    }
}
