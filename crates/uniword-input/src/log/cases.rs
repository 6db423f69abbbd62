//! Gathers the events of a log into cases, and makes a word of each.

use std::rc::Rc;

use anyhow::{Context, Result, bail, ensure};
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;
use uniword::{Alphabet, Letter};

use uniword_args::letters::token_alphabet;
use uniword_args::quoting::quoted;

use super::names::{Lookalikes, refuse_doubtful_case};
use super::stages::Stages;
use super::timeline::{Case, Timeline};
use crate::letters::{Dictionary, Id, Target, UNKNOWN, refuse_lost};
use crate::place::Place;
use crate::reading::{Reading, SharedCases};
use crate::record::Header;

/// What an event takes in a list that may have as much room again, and a case besides its name.
const EVENT_BYTES: u64 = 2 * size_of::<Option<Letter>>() as u64;
const CASE_BYTES: u64 = 2 * size_of::<Case>() as u64 + 256;

/// The cases in order of first appearance, and the alphabet if there is a case.
#[derive(Default)]
pub struct Log {
    cases: std::vec::IntoIter<Case>,
    pub alphabet: Option<Alphabet>,
    /// The memory that they take.
    pub bytes: u64,
}

impl Log {
    pub fn is_done(&self) -> bool {
        self.cases.len() == 0
    }

    pub fn case_names(&self) -> impl Iterator<Item = &str> {
        self.cases.as_slice().iter().filter(|case| case.is_named).filter_map(|case| case.header.name.as_deref())
    }

    /// Numbers the events as in another alphabet. Those that it lacks are refused, or skipped if that is asked for.
    pub fn move_to(&mut self, other: &Alphabet, skip_foreign: bool) -> Result<()> {
        let Some(own) = self.alphabet.replace(other.clone()) else { return Ok(()) };
        let places: Vec<Option<Letter>> = own.letters().iter().map(|event| other.letter(event)).collect();
        for case in self.cases.as_mut_slice() {
            for event in &mut case.events {
                let Some(letter) = event.map(usize::from) else { continue };
                *event = places[letter];
                ensure!(
                    event.is_some() || skip_foreign,
                    "{}: the case has the event {}, which is not a letter of the alphabet {other}; --skip-foreign leaves such events out",
                    case.header.place,
                    quoted(&own.letters()[letter])
                );
            }
        }
        Ok(())
    }

    /// Hands on the next case, if there is one.
    pub fn next(&mut self, header: &mut Header, target: &mut impl Target) -> Result<bool> {
        let Some(case) = self.cases.next() else { return Ok(false) };
        for event in case.events {
            match event {
                Some(letter) => target.letter(letter, false)?,
                None => target.skip(UNKNOWN),
            }
        }
        *header = case.header;
        target.check().with_context(|| header.place.to_string())?;
        Ok(true)
    }
}

/// The cases of one log, or of several that are joined.
pub struct Cases<'a> {
    /// The file in hand.
    file: Rc<str>,
    pub reading: &'a Reading,
    cases: Vec<Case>,
    by_name: HashMap<String, usize>,
    whole_file: Option<usize>,
    /// The case of the last event, which is often that of the next.
    latest: usize,
    events: Dictionary,
    has_events: bool,
    alike_cases: Lookalikes,
    alike_events: Lookalikes,
    pub timeline: Timeline,
    pub stages: Stages,
    /// Why `--where` has kept no event of some file.
    pub unmatched: Option<String>,
    bytes: u64,
    budget: u64,
}

impl<'a> Cases<'a> {
    pub fn new(file: Rc<str>, reading: &'a Reading, budget: u64) -> Result<Self> {
        if let Some(alphabet) = &reading.alphabet
            && alphabet.separator().is_empty()
            && alphabet.letter(",").is_some()
        {
            bail!(
                "{file} is an event log, but the alphabet {alphabet} is one of characters; name its events with -a and --sep"
            );
        }
        Ok(Self {
            file,
            reading,
            cases: Vec::new(),
            by_name: HashMap::default(),
            whole_file: None,
            latest: 0,
            events: Dictionary::default(),
            has_events: false,
            alike_cases: Lookalikes::of_cases(),
            alike_events: Lookalikes::of_events(),
            timeline: Timeline::default(),
            stages: Stages::default(),
            unmatched: None,
            bytes: 0,
            budget,
        })
    }

    /// `points_may_group` tells that the file comes from a place that writes a thousand as `1.000`.
    pub fn start_file(&mut self, file: Rc<str>, points_may_group: bool) {
        self.timeline.start_file(file.clone(), points_may_group);
        self.file = file;
    }

    pub fn has_events(&self) -> bool {
        self.has_events
    }

    #[inline]
    pub fn spend(&mut self, bytes: u64) -> Result<()> {
        self.bytes += bytes;
        let (needed, budget) = (self.bytes, self.budget);
        ensure!(needed <= budget, uniword::Error::outgrown("reading this log", needed, budget));
        Ok(())
    }

    fn push(&mut self, name: String, is_named: bool, line: u64) -> usize {
        let header = Header::new(Place::Line(self.file.clone(), line), Some(name));
        self.cases.push(Case { header, is_named, events: Vec::new(), rows: Vec::new() });
        self.cases.len() - 1
    }

    /// Opens a case that no name leads back to. Until it is renamed, it goes by its number.
    pub fn open(&mut self, line: u64) -> Result<usize> {
        self.spend(CASE_BYTES)?;
        Ok(self.push((self.cases.len() + 1).to_string(), false, line))
    }

    /// Names a case that has just been opened. If cases are joined, this may lead back to an earlier one.
    pub fn rename(&mut self, case: usize, name: &str) -> Result<usize> {
        if self.reading.columns.shared_cases == Some(SharedCases::Join) {
            let earlier = *self.by_name.entry(name.to_owned()).or_insert(case);
            if earlier != case && case + 1 == self.cases.len() && self.cases[case].events.is_empty() {
                self.cases.pop();
                return Ok(earlier);
            }
        }
        self.cases[case].header.name = Some(name.to_owned());
        self.cases[case].is_named = true;
        self.spend(2 * name.len() as u64)?;
        Ok(case)
    }

    /// The case of the events that belong to no other.
    pub fn whole_file(&mut self, line: u64) -> usize {
        let case = self.whole_file.unwrap_or_else(|| self.push(self.file.to_string(), false, line));
        *self.whole_file.insert(case)
    }

    /// `column` is that of the cases, if the log is a table.
    pub fn named(&mut self, name: &str, column: Option<&str>, line: u64) -> Result<usize> {
        if self.cases.get(self.latest).is_some_and(|case| case.header.name.as_deref() == Some(name)) {
            return Ok(self.latest);
        }
        self.latest = match self.by_name.get(name) {
            Some(&case) => case,
            None => self.open_named(name, column, line)?,
        };
        Ok(self.latest)
    }

    fn open_named(&mut self, name: &str, column: Option<&str>, line: u64) -> Result<usize> {
        ensure!(!name.is_empty(), "the event has no case");
        refuse_lost(name)?;
        // An accent may be composed or not.
        let composed: String = if name.is_ascii() { name.to_owned() } else { name.nfc().collect() };
        if composed != name
            && let Some(&case) = self.by_name.get(&composed)
        {
            return Ok(case);
        }
        if !self.reading.columns.literal_names {
            refuse_doubtful_case(name, column)?;
            self.alike_cases.add(&composed, |other| self.by_name.contains_key(other))?;
        }

        // A name beyond ASCII may be among the lookalikes too, in two forms.
        let copies = if name.is_ascii() { 2 } else { 4 };
        self.spend(CASE_BYTES + copies * name.len() as u64)?;
        self.by_name.insert(composed, self.cases.len());
        Ok(self.push(name.to_owned(), true, line))
    }

    /// The letter of an event that is not among the spellings so far, or why it has none.
    fn learn(&mut self, event: &str) -> Result<Result<Id, String>> {
        if event.is_empty() {
            return Ok(Err("the event has no name; give it one".to_owned()));
        }
        if let Some(alphabet) = &self.reading.alphabet {
            ensure!(
                !alphabet.separator().is_empty() || Alphabet::split(event, "").count() == 1,
                "the event {} is not one character, as those of the alphabet {alphabet} are; name their separator with --sep",
                quoted(event)
            );
            let foreign = || {
                format!(
                    "the event {} is not a letter of the alphabet {alphabet}; name all events with -a",
                    quoted(event)
                )
            };
            return Ok(alphabet.letter(event).map(Id::from).ok_or_else(foreign));
        }
        let letter: String = event.nfc().collect();
        if let Some(id) = self.events.id(&letter) {
            return Ok(Ok(id));
        }
        refuse_lost(event)?;
        if event.contains(|c: char| c.is_control() && c != '\t') {
            return Ok(Err(format!("the event {} holds a control character; delete that", quoted(event))));
        }
        Dictionary::check_size(self.events.letters.len() + 1, self.events.bytes + letter.len())?;
        if !self.reading.columns.literal_names {
            self.alike_events.add(&letter, |other| self.events.id(other).is_some())?;
        }
        Ok(Ok(self.events.add(letter)))
    }

    /// Returns the number of the event, unless it is skipped.
    pub fn add(&mut self, case: usize, event: &str) -> Result<Option<Id>> {
        let id = match self.events.spellings.get(event.as_bytes()) {
            Some(id) => Some(id),
            None => match self.learn(event)? {
                Ok(id) => {
                    self.events.spellings.remember(event, id);
                    Some(id)
                }
                Err(_) if self.reading.skip_foreign => None,
                Err(why) => bail!("{why}, or leave such events out with --skip-foreign"),
            },
        };
        self.cases[case].events.push(id.map(|id| id as Letter));
        self.has_events = true;
        self.spend(EVENT_BYTES)?;
        Ok(id)
    }

    /// Gives the last event of a case its row in the timeline.
    #[inline]
    pub fn add_row(&mut self, case: usize, line: u64) -> Result<()> {
        self.cases[case].rows.push(self.timeline.add_row(line)?);
        self.spend(self.timeline.row_bytes())
    }

    /// Sorts the events of the file into an alphabet, and renumbers them to match.
    fn own_alphabet(&mut self) -> Result<Alphabet> {
        let letters = &self.events.letters;
        ensure!(!letters.is_empty(), "a log without events has no alphabet of its own; name one with -a and --sep");
        let mut sorted: Vec<&str> = letters.iter().map(String::as_str).collect();
        sorted.sort_unstable();
        let alphabet = token_alphabet(&sorted, &self.reading.separator)?;
        let places: Vec<Option<Letter>> = letters.iter().map(|letter| alphabet.letter(letter)).collect();
        for event in self.cases.iter_mut().flat_map(|case| &mut case.events) {
            *event = event.and_then(|id| places[usize::from(id)]);
        }
        Ok(alphabet)
    }

    pub fn finish(mut self) -> Result<Log> {
        // A trace that a filter has emptied is left out, as its case would be in a table.
        if !self.reading.columns.conditions.is_empty() {
            self.cases.retain(|case| !case.events.is_empty());
        }
        if self.cases.is_empty() {
            return Ok(Log::default());
        }
        self.timeline.put_in_order(&mut self.cases, self.reading.columns.file_order)?;
        let alphabet = match self.reading.alphabet.clone() {
            Some(given) => given,
            None => self.own_alphabet().with_context(|| self.file.to_string())?,
        };
        Ok(Log { cases: self.cases.into_iter(), alphabet: Some(alphabet), bytes: self.bytes })
    }
}
