//! The logs of one command. Cases of one name in several files may be one run or several, so the user must say which.

use std::hash::BuildHasher;
use std::rc::Rc;

use anyhow::{Result, bail};
use foldhash::HashMap;
use foldhash::quality::FixedState;
use uniword_args::quoting::quoted;

use super::cases::{Cases, Log};
use super::json::read_json_lines;
use super::table::read_table;
use super::xes::read_xes;
use crate::file::{Sources, Text};
use crate::kinds::Kind;
use crate::reading::{Reading, SharedCases};

#[derive(Default)]
pub struct Logs {
    /// The names of the cases so far, as hashes, each with the number of its file.
    files_of_cases: HashMap<u64, usize>,
    files: Vec<Rc<str>>,
    has_events: bool,
    /// Why `--where` has kept no event of a file, for the first such file.
    unmatched: Option<String>,
}

fn gather(text: Text, kind: Kind, cases: &mut Cases<'_>) -> Result<()> {
    match kind {
        Kind::Table => read_table(text, cases),
        Kind::JsonLines => read_json_lines(text, cases),
        Kind::Xes => read_xes(text, cases),
        _ => bail!("{} is no event log, so --shared-cases cannot join it to one", text.name),
    }
}

impl Logs {
    /// Reads one log. If cases are to be joined, it reads all later `sources` with it.
    pub fn read(
        &mut self,
        text: Text,
        kind: Kind,
        sources: &mut Sources,
        reading: &Reading,
        recognise: impl Fn(&mut Text, &Reading) -> Result<Kind>,
    ) -> Result<Log> {
        let file = text.name.clone();
        let held = 2 * (self.files_of_cases.capacity() * size_of::<(u64, usize)>()) as u64;
        let mut cases = Cases::new(file.clone(), reading, sources.budget.saturating_sub(held))?;
        gather(text, kind, &mut cases)?;
        while reading.columns.shared_cases == Some(SharedCases::Join)
            && let Some(mut text) = sources.next_file()?
        {
            if text.has_more()? {
                let kind = recognise(&mut text, reading)?;
                gather(text, kind, &mut cases)?;
            }
        }
        self.unmatched = self.unmatched.take().or(cases.unmatched.take());

        let log = cases.finish()?;
        self.has_events |= !log.is_done();
        if sources.are_several && reading.columns.shared_cases.is_none() {
            self.refuse_shared_cases(&log, file)?;
        }
        Ok(log)
    }

    fn refuse_shared_cases(&mut self, log: &Log, file: Rc<str>) -> Result<()> {
        let number = self.files.len();
        for name in log.case_names() {
            let first = *self.files_of_cases.entry(FixedState::default().hash_one(name)).or_insert(number);
            if let Some(other) = self.files.get(first) {
                bail!(
                    "the case {} is in both {other} and {file}; \
                     --shared-cases join makes one case of them, and --shared-cases apart one for each file",
                    quoted(name)
                );
            }
        }
        self.files.push(file);
        Ok(())
    }

    /// After the last source. Refuses a value of `--where` that has kept nothing, since it is likely to be misspelt.
    pub fn finish(&mut self) -> Result<()> {
        match self.unmatched.take() {
            Some(why) if !self.has_events => bail!(why),
            _ => Ok(()),
        }
    }
}
