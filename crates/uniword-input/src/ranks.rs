//! The ranks of a command's input, in batches.

use anyhow::{Context, Result, ensure};
use uniword::Natural;

use super::file::{READ_BYTES, Source, Sources, Text};
use super::place::Place;
use uniword_args::number;

/// Grouping can at most double the bytes of a number.
const BYTES_PER_DIGIT: usize = 2;

pub struct Ranks {
    sources: Sources,
    max_digits: usize,
    file: Option<Text>,
    /// The batch in hand, all from one source, and the line or argument of each.
    pub batch: Vec<Natural>,
    lines: Vec<u64>,
    source: Place,
}

impl Ranks {
    pub fn new(sources: Sources, max_digits: usize) -> Self {
        Self { sources, max_digits, file: None, batch: Vec::new(), lines: Vec::new(), source: Place::Argument(0) }
    }

    /// Where a rank of the batch came from.
    pub fn place(&self, index: usize) -> Place {
        match &self.source {
            Place::Line(name, _) => Place::Line(name.clone(), self.lines[index]),
            argument => argument.clone(),
        }
    }

    /// Reads up to `most` ranks, and fewer rather than wait. `false` once there are no more.
    /// After an error, the batch holds the ranks before the bad one.
    pub fn refill(&mut self, most: usize) -> Result<bool> {
        self.batch.clear();
        self.lines.clear();
        let Some(text) = &mut self.file else {
            match self.sources.next()? {
                None => return Ok(false),
                Some(Source::File(text)) => {
                    self.source = text.place();
                    self.file = Some(text);
                }
                Some(Source::Argument(number, text)) => {
                    self.source = Place::Argument(number);
                    self.batch.push(number::rank(&text, self.max_digits).with_context(|| self.source.to_string())?);
                }
            }
            return Ok(true);
        };
        if !text.has_more()? {
            self.file = None;
            return Ok(true);
        }
        let longest = BYTES_PER_DIGIT * self.max_digits + READ_BYTES;
        while self.batch.len() < most && !text.window().is_empty() {
            let (length, ends) = text.line_part(longest)?;
            let rank = match number::plain_rank(&text.window()[..length]) {
                Some(rank) => Some(rank.into()),
                None if text.window()[..length].trim_ascii_start().starts_with(b";") && ends => None,
                None => {
                    ensure!(
                        ends,
                        "{}: the line is longer than the limit of {} digits for a rank",
                        text.place(),
                        self.max_digits
                    );
                    let line = text.piece(length).text(false)?.trim_start_matches('\u{feff}').trim();
                    if line.is_empty() {
                        None
                    } else {
                        Some(number::rank(line, self.max_digits).with_context(|| text.place().to_string())?)
                    }
                }
            };
            if let Some(rank) = rank {
                self.batch.push(rank);
                self.lines.push(text.line);
            }
            text.consume_line(length);
        }
        Ok(true)
    }
}
