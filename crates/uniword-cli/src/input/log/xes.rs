//! An event log in XES (IEEE 1849): traces of events, each with attributes that have a key and a value.

use anyhow::{Context, Result, anyhow, bail, ensure};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::cases::{Cases, Log};
use super::feed::Feed;
use super::heading::{STANDARD_EVENT, listed};
use crate::escape::quoted;
use crate::input::file::{NOT_UTF_8, Text};
use crate::input::place::Place;
use crate::input::reading::Reading;

const MAX_DEPTH: usize = 256;

/// So many keys of an event are kept for a message.
const KEYS_KEPT: usize = 64;

pub fn opens_as_xml(head: &[u8]) -> bool {
    [&b"<?xml"[..], b"<log", b"<!--"].iter().any(|start| head.trim_ascii_start().starts_with(start))
}

/// Whether the text is XES. Any other declared XML is refused.
pub fn is_xes(text: &Text, reading: &Reading) -> Result<bool> {
    let head = text.head();
    if !opens_as_xml(head) {
        return Ok(false);
    }
    let head = String::from_utf8_lossy(head);
    let mut reader = Reader::from_str(&head);
    let root = loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => break tag.local_name().as_ref().to_owned(),
            Ok(Event::Eof) | Err(_) => break String::new(),
            Ok(_) => {}
        }
    };
    // Tags can also be the tokens of a plain word.
    let is_declared = head.trim_start().starts_with("<?xml");
    let has_attributes = head.contains("key=") || head.contains("xes.version");
    let is_log = root == "log" && (is_declared || has_attributes || reading.columns.are_given());
    ensure!(
        is_log || !is_declared || !reading.separator().is_empty(),
        "{} is XML, but no event log in XES; convert it to XES, CSV or FASTA",
        text.name
    );
    Ok(is_log)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    Log,
    Trace,
    Event,
    /// An attribute, and whatever is nested in one or describes the log.
    Other,
}

/// An attribute that is looked for. A key in the same case goes before others.
struct Wanted<'a> {
    key: Option<&'a str>,
    value: Option<String>,
}

impl<'a> Wanted<'a> {
    fn new(key: Option<&'a str>) -> Self {
        Self { key, value: None }
    }

    /// Takes the value of `tag` if it has the key, and tells whether it did.
    fn offer(&mut self, key: &str, tag: &BytesStart<'_>) -> Result<bool> {
        let fits = |wanted: &str| wanted == key || (self.value.is_none() && wanted.eq_ignore_ascii_case(key));
        if !self.key.is_some_and(fits) {
            return Ok(false);
        }
        self.value = xml_attribute(tag, "value")?;
        Ok(true)
    }

    /// The value, if one is wanted.
    fn take(&mut self, flag: &str, keys: &[String]) -> Result<Option<String>> {
        let missing = |key| anyhow!("the event has no attribute {} for {flag}; it has {}", quoted(key), listed(keys));
        self.key.map(|key| self.value.take().ok_or_else(|| missing(key))).transpose()
    }
}

fn xml_attribute(tag: &BytesStart<'_>, name: &str) -> Result<Option<String>> {
    let Some(attribute) = tag.try_get_attribute(name)? else { return Ok(None) };
    Ok(Some(attribute.normalized_value(XmlVersion::Implicit1_0)?.trim().to_owned()))
}

struct Parser<'a> {
    reading: &'a Reading,
    cases: Cases<'a>,
    open: Vec<Element>,
    /// The case of the open trace, once it has one.
    trace: Option<usize>,
    trace_name: Wanted<'a>,
    event: Wanted<'a>,
    event_case: Wanted<'a>,
    time: Wanted<'a>,
    /// The keys of the open event, and its line.
    keys: Vec<String>,
    event_line: u64,
}

impl Parser<'_> {
    fn start(&mut self, tag: &BytesStart<'_>, line: u64) -> Result<()> {
        ensure!(self.open.len() < MAX_DEPTH, "the tags are nested deeper than the limit of {MAX_DEPTH}");
        let parent = self.open.last().copied();
        let element = match (parent, tag.local_name().as_ref()) {
            (None, "log") => Element::Log,
            (None, other) => bail!("{} stands outside the log", quoted(other)),
            (Some(Element::Log), "trace") => Element::Trace,
            (Some(Element::Log | Element::Trace), "event") => Element::Event,
            _ => Element::Other,
        };
        self.open.push(element);
        match (element, parent) {
            (Element::Trace, _) if self.reading.columns.case.is_none() && !self.reading.whole => {
                self.trace = Some(self.cases.open(line)?);
            }
            (Element::Event, _) => self.event_line = line,
            (Element::Other, Some(Element::Trace)) => self.trace_attribute(tag, line)?,
            (Element::Other, Some(Element::Event)) => self.event_attribute(tag)?,
            _ => {}
        }
        Ok(())
    }

    fn trace_attribute(&mut self, tag: &BytesStart<'_>, line: u64) -> Result<()> {
        let key = xml_attribute(tag, "key")?.unwrap_or_default();
        if self.trace_name.offer(&key, tag)?
            && let Some(name) = &self.trace_name.value
        {
            match self.trace {
                _ if self.reading.columns.case.is_some() => self.trace = Some(self.cases.named(name, line)?),
                Some(case) => self.cases.rename(case, name)?,
                None => {}
            }
        }
        Ok(())
    }

    fn event_attribute(&mut self, tag: &BytesStart<'_>) -> Result<()> {
        let key = xml_attribute(tag, "key")?.unwrap_or_default();
        for wanted in [&mut self.event, &mut self.event_case, &mut self.time] {
            wanted.offer(&key, tag)?;
        }
        if self.keys.len() < KEYS_KEPT {
            self.keys.push(key);
        }
        Ok(())
    }

    fn end_event(&mut self) -> Result<()> {
        let line = self.event_line;
        let event = self.event.take("--event", &self.keys)?.unwrap_or_default();
        let time = self.time.take("--time", &self.keys)?;
        let case = match self.trace {
            Some(case) => case,
            None => match self.event_case.take("--case, nor has its trace", &self.keys)? {
                Some(name) => self.cases.named(&name, line)?,
                None => self.cases.whole_file(line),
            },
        };
        self.event_case.value = None;
        self.keys.clear();
        self.cases.add(case, &event, time.as_deref(), line)
    }
}

pub fn read_xes(text: Text, reading: &Reading, budget: u64) -> Result<Log> {
    let name = text.name.clone();
    let at = |line: u64| Place::Line(name.clone(), line).to_string();
    let columns = &reading.columns;
    // In tables, the attributes of a trace have this prefix.
    let trace_key = columns.case.as_deref().map_or(STANDARD_EVENT, |key| key.strip_prefix("case:").unwrap_or(key));
    let mut parser = Parser {
        reading,
        cases: Cases::new(name.clone(), reading, budget)?,
        open: Vec::new(),
        trace: None,
        trace_name: Wanted::new(Some(trace_key)),
        event: Wanted::new(Some(columns.event.as_deref().unwrap_or(STANDARD_EVENT))),
        event_case: Wanted::new(columns.case.as_deref()),
        time: Wanted::new(columns.time.as_deref()),
        keys: Vec::new(),
        event_line: 0,
    };

    let mut reader = Reader::from_reader(Feed::new(text));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        let line = reader.get_ref().text.line;
        reader.get_mut().end_item(line);
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag)) => parser.start(&tag, line).with_context(|| at(line))?,
            Ok(Event::End(_)) => match parser.open.pop() {
                Some(Element::Event) => parser.end_event().with_context(|| at(parser.event_line))?,
                Some(Element::Trace) => (parser.trace, parser.trace_name.value) = (None, None),
                _ => {}
            },
            Ok(Event::Eof) if parser.open.is_empty() => return parser.cases.finish(),
            Ok(Event::Eof) => bail!("{}: the XES is cut off before its log ends", at(line)),
            Ok(_) => {}
            Err(quick_xml::Error::Io(error)) => bail!("{error}"),
            Err(quick_xml::Error::Encoding(_)) => bail!("{}: the text {NOT_UTF_8}", at(line)),
            Err(error) => bail!("{}: the XES is cut off or damaged ({error})", at(line)),
        }
    }
}
