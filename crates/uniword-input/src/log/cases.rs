//! Gathers the events of a log into cases, and makes a word of each.

use std::rc::Rc;

use anyhow::{Context, Result, bail, ensure};
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;
use uniword::{Alphabet, Letter};

use super::case_names::examine_case_name;
use super::times::{Clock, Days, Time, start_of_day};
use crate::letters::{Dictionary, Id, Lookalikes, Target, refuse_lost, remark_invisible, token_alphabet};
use crate::place::{Header, Place};
use crate::quoting::quoted;
use crate::reading::Reading;

/// What an event and its time take in a list that may have as much room again, and a case besides its name.
const EVENT_BYTES: u64 = 2 * size_of::<Option<Letter>>() as u64;
const TIME_BYTES: u64 = 2 * size_of::<Time>() as u64 + 8;
const CASE_BYTES: u64 = 2 * size_of::<Case>() as u64 + 256;

struct Case {
    header: Header,
    /// Whether the log gives its name.
    is_named: bool,
    /// `None` for an event that is skipped.
    events: Vec<Option<Letter>>,
    times: Vec<Time>,
}

/// The date of an event, while later dates may still tell which of its numbers is the month.
struct OpenDate {
    case: usize,
    event: usize,
    days: Days,
}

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

    /// Hands on the next case, if there is one.
    pub fn next(&mut self, header: &mut Header, target: &mut impl Target) -> Result<bool> {
        let Some(case) = self.cases.next() else { return Ok(false) };
        for event in case.events {
            match event {
                Some(letter) => target.letter(letter, false)?,
                None => target.skip(),
            }
        }
        *header = case.header;
        target.check().with_context(|| header.place.to_string())?;
        Ok(true)
    }
}

pub struct Cases<'a> {
    file: Rc<str>,
    reading: &'a Reading,
    cases: Vec<Case>,
    by_name: HashMap<String, usize>,
    whole_file: Option<usize>,
    /// The case of the last event, which is often that of the next.
    latest: usize,
    events: Dictionary,
    alike_cases: Lookalikes,
    alike_events: Lookalikes,
    clock: Clock,
    open_dates: Vec<OpenDate>,
    bytes: u64,
    budget: u64,
}

impl<'a> Cases<'a> {
    pub fn new(file: Rc<str>, reading: &'a Reading, clock: Clock, budget: u64) -> Result<Self> {
        if let Some(alphabet) = &reading.alphabet
            && alphabet.separator().is_empty()
            && alphabet.letter(",").is_some()
        {
            bail!("{file} is an event log, but the alphabet {alphabet} was read as characters; add --sep ,");
        }
        Ok(Self {
            file,
            reading,
            cases: Vec::new(),
            by_name: HashMap::default(),
            whole_file: None,
            latest: 0,
            events: Dictionary::default(),
            alike_cases: Lookalikes::default(),
            alike_events: Lookalikes::default(),
            clock,
            open_dates: Vec::new(),
            bytes: 0,
            budget,
        })
    }

    #[inline]
    pub fn spend(&mut self, bytes: u64) -> Result<()> {
        self.bytes += bytes;
        let (needed, budget) = (self.bytes, self.budget);
        ensure!(needed <= budget, uniword::Error::OverBudget { job: "reading more of this log", needed, budget });
        Ok(())
    }

    fn push(&mut self, name: String, is_named: bool, line: u64) -> usize {
        let header = Header::new(Place::Line(self.file.clone(), line), Some(name));
        self.cases.push(Case { header, is_named, events: Vec::new(), times: Vec::new() });
        self.cases.len() - 1
    }

    /// Opens a case that no name leads back to. Until it is renamed, it goes by its number.
    pub fn open(&mut self, line: u64) -> Result<usize> {
        self.spend(CASE_BYTES)?;
        Ok(self.push((self.cases.len() + 1).to_string(), false, line))
    }

    pub fn rename(&mut self, case: usize, name: &str) -> Result<()> {
        self.cases[case].header.name = Some(name.to_owned());
        self.cases[case].is_named = true;
        self.spend(name.len() as u64)
    }

    /// The case of the events that belong to no other.
    pub fn whole_file(&mut self, line: u64) -> usize {
        let case = self.whole_file.unwrap_or_else(|| self.push(self.file.to_string(), false, line));
        *self.whole_file.insert(case)
    }

    pub fn named(&mut self, name: &str, line: u64) -> Result<usize> {
        if self.cases.get(self.latest).is_some_and(|case| case.header.name.as_deref() == Some(name)) {
            return Ok(self.latest);
        }
        self.latest = match self.by_name.get(name) {
            Some(&case) => case,
            None => self.open_named(name, line)?,
        };
        Ok(self.latest)
    }

    fn open_named(&mut self, name: &str, line: u64) -> Result<usize> {
        let place = Place::Line(self.file.clone(), line);
        examine_case_name(name, &place, &self.reading.remarks)?;
        if let Some(earlier) = self.alike_cases.add(name, |other| self.by_name.contains_key(other)) {
            self.remark_lookalike("cases", &earlier, name, &place);
        }

        // A name beyond ASCII may be among the lookalikes too, in two forms.
        let copies = if name.is_ascii() { 2 } else { 4 };
        self.spend(CASE_BYTES + copies * name.len() as u64)?;
        self.by_name.insert(name.to_owned(), self.cases.len());
        Ok(self.push(name.to_owned(), true, line))
    }

    /// `kind` is "cases" or "events".
    fn remark_lookalike(&self, kind: &'static str, earlier: &str, later: &str, place: &Place) {
        self.reading.remarks.add(kind, || {
            let names = format!("{} and {}", quoted(earlier), quoted(later));
            format!("{place}: {names} are two {kind}, though they differ only in the width or form of their characters")
        });
    }

    pub fn has_case(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub fn has_event(&self, event: &str) -> bool {
        self.events.spellings.get(event.as_bytes()).is_some()
    }

    /// The letter of an event that is not among the spellings so far, or why it has none.
    fn learn(&mut self, event: &str, line: u64) -> Result<Result<Id, String>> {
        if event.is_empty() {
            return Ok(Err("the event has no name".to_owned()));
        }
        if let Some(alphabet) = &self.reading.alphabet {
            ensure!(
                !alphabet.separator().is_empty() || Alphabet::split(event, "").count() == 1,
                "the event {} is not one character, as those of the alphabet {alphabet} are; name their separator with --sep",
                quoted(event)
            );
            let foreign = || format!("the event {} is not a letter of the alphabet {alphabet}", quoted(event));
            return Ok(alphabet.letter(event).map(Id::from).ok_or_else(foreign));
        }
        let letter: String = event.nfc().collect();
        if let Some(id) = self.events.id(&letter) {
            return Ok(Ok(id));
        }
        refuse_lost(event)?;
        if event.contains(|c: char| c.is_control() && c != '\t') {
            return Ok(Err(format!("the event {} holds a control character", quoted(event))));
        }
        Dictionary::check_size(self.events.letters.len() + 1, self.events.bytes + letter.len())?;
        let place = Place::Line(self.file.clone(), line);
        remark_invisible(event, || place.to_string(), &self.reading.remarks);
        if let Some(earlier) = self.alike_events.add(&letter, |other| self.events.id(other).is_some()) {
            self.remark_lookalike("events", &earlier, &letter, &place);
        }
        Ok(Ok(self.events.add(letter)))
    }

    /// Returns the number of the event, unless it is skipped.
    pub fn add(&mut self, case: usize, event: &str, time: Option<&str>, line: u64) -> Result<Option<Id>> {
        let id = match self.events.spellings.get(event.as_bytes()) {
            Some(id) => Some(id),
            None => match self.learn(event, line)? {
                Ok(id) => {
                    self.events.spellings.remember(event, id);
                    Some(id)
                }
                Err(_) if self.reading.skip_foreign => None,
                Err(why) => bail!("{why}; --skip-foreign leaves such events out"),
            },
        };
        self.cases[case].events.push(id.map(|id| id as Letter));
        if let Some(time) = time {
            self.add_time(case, time, line)?;
        }
        self.spend(EVENT_BYTES)?;
        Ok(id)
    }

    fn add_time(&mut self, case: usize, text: &str, line: u64) -> Result<()> {
        let stamp = self.clock.read(text, line)?;
        let day = self.clock.settled(&stamp.days);
        if day.is_none() {
            self.open_dates.push(OpenDate { case, event: self.cases[case].times.len(), days: stamp.days });
            self.spend(2 * size_of::<OpenDate>() as u64)?;
        }
        self.cases[case].times.push(day.map_or(0, start_of_day) + stamp.time);
        self.spend(TIME_BYTES)
    }

    /// Sorts the events of the file into an alphabet, and renumbers them to match.
    fn own_alphabet(&mut self) -> Result<Alphabet> {
        let letters = &self.events.letters;
        ensure!(!letters.is_empty(), "a log without events has no alphabet of its own; name one with -a and --sep");
        let mut sorted: Vec<&str> = letters.iter().map(String::as_str).collect();
        sorted.sort_unstable();
        let alphabet = token_alphabet(&sorted, &self.reading.separator)?;
        if self.reading.separator.is_empty() && alphabet.separator() != "," {
            let separator = quoted(alphabet.separator());
            let remark = || format!("{}: an event holds a comma, so words are written with {separator}", self.file);
            self.reading.remarks.add("separator", remark);
        }
        let places: Vec<Option<Letter>> = letters.iter().map(|letter| alphabet.letter(letter)).collect();
        for event in self.cases.iter_mut().flat_map(|case| &mut case.events) {
            *event = event.and_then(|id| places[usize::from(id)]);
        }
        Ok(alphabet)
    }

    /// Tells of the cases that may pass midnight or New Year, where their times do not show it.
    fn doubt_cycles(&self) {
        let Some(cycle) = self.clock.cycle() else { return };
        for case in &self.cases {
            if let (Some(&earliest), Some(&latest)) = (case.times.iter().min(), case.times.iter().max())
                && cycle.may_be_passed(earliest, latest)
            {
                let remark = || format!("{}: the times of this case {}", case.header.place, cycle.doubt);
                self.reading.remarks.add("cycle", remark);
            }
        }
    }

    pub fn finish(mut self) -> Result<Log> {
        self.clock.finish(&self.file)?;
        for OpenDate { case, event, days } in &self.open_dates {
            self.cases[*case].times[*event] += start_of_day(self.clock.settled(days).context("a date is ambiguous")?);
        }
        self.doubt_cycles();
        // A trace that a filter has emptied is left out, as its case would be in a table.
        if !self.reading.columns.filters.is_empty() {
            self.cases.retain(|case| !case.events.is_empty());
        }
        if self.cases.is_empty() {
            return Ok(Log::default());
        }
        for case in self.cases.iter_mut().filter(|case| !case.times.is_sorted()) {
            let mut order: Vec<usize> = (0..case.events.len()).collect();
            order.sort_by_key(|&index| case.times[index]);
            case.events = order.into_iter().map(|index| case.events[index]).collect();
        }
        let alphabet = match self.reading.alphabet.clone() {
            Some(given) => given,
            None => self.own_alphabet().with_context(|| self.file.to_string())?,
        };
        Ok(Log { cases: self.cases.into_iter(), alphabet: Some(alphabet), bytes: self.bytes })
    }
}
