//! An event log in XES (IEEE 1849): traces of events, each with attributes that have a key and a value.

use anyhow::{Context, Result, bail, ensure};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::cases::Cases;
use super::events::{Events, Layout};
use super::fields::{Column, Fields, STANDARD_EVENT, look_up};
use crate::file::{NOT_UTF_8, Text, transcoded};
use crate::place::Place;
use crate::reading::Reading;
use crate::table::{Feed, MAX_ITEM_BYTES, is_same_name};
use uniword_args::quoting::quoted;

const MAX_DEPTH: usize = 256;

/// In tables, the attributes of a trace have this prefix.
const TRACE_PREFIX: &str = "case:";

/// Whether the text starts as XES can: with a declaration, a comment, `<log` or `<xes:log`.
pub fn opens_as_xes(head: &[u8]) -> bool {
    let Some(tag) = head.trim_ascii_start().strip_prefix(b"<") else { return false };
    let after_prefix = &tag[tag.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count()..];
    [&b"?xml"[..], b"log", b"!--", b"!DOCTYPE"].iter().any(|start| tag.starts_with(start))
        || after_prefix.starts_with(b":log")
}

/// The name of the first element, if the text starts as XML.
pub fn xml_root(head: &str) -> Option<String> {
    if !head.trim_start().starts_with('<') {
        return None;
    }
    let mut reader = Reader::from_str(head);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.name().as_ref().to_owned()),
            Event::Eof => return None,
            _ => {}
        }
    }
}

pub fn is_xes(text: &Text, reading: &Reading) -> bool {
    if !opens_as_xes(text.head()) {
        return false;
    }
    let head = String::from_utf8_lossy(text.head());
    // Tags can also be the tokens of a plain word.
    let is_markup = head.trim_start().starts_with("<?xml") || head.contains("key=") || head.contains("xes.version");
    xml_root(&head).is_some_and(|root| root.rsplit(':').next() == Some("log"))
        && (is_markup || reading.columns.are_given())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    Log,
    Trace,
    Event,
    /// An attribute, and whatever is nested in one or describes the log.
    Other,
}

/// The keys and values of a trace or an event. Their memory is used again for the next.
#[derive(Default)]
struct Attributes {
    pairs: Vec<(String, Option<String>)>,
    count: usize,
    bytes: usize,
}

impl Attributes {
    fn clear(&mut self) {
        self.count = 0;
        self.bytes = 0;
    }

    fn add(&mut self, tag: &BytesStart<'_>) -> Result<()> {
        self.bytes += tag.len() + size_of::<(String, String)>();
        ensure!(self.bytes <= MAX_ITEM_BYTES, "the attributes are longer than the limit of {MAX_ITEM_BYTES} bytes");
        if self.count == self.pairs.len() {
            self.pairs.push(Default::default());
        }
        let (key, value) = &mut self.pairs[self.count];
        self.count += 1;
        key.clear();
        let mut room = value.take().unwrap_or_default();
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute?;
            // A value that is damaged only matters if it is asked for.
            match (attribute.key.as_ref(), attribute.normalized_value(XmlVersion::Implicit1_0)) {
                ("key", text) => text?.trim().clone_into(key),
                ("value", Ok(text)) => {
                    text.trim().clone_into(&mut room);
                    *value = Some(std::mem::take(&mut room));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn keys(&self) -> impl Iterator<Item = &String> {
        self.pairs[..self.count].iter().map(|(key, _)| key)
    }

    fn get(&self, key: &str) -> Result<Option<&str>> {
        let found = look_up(self.pairs[..self.count].iter().map(|(key, value)| (key, value.as_deref())), key);
        match found {
            Some(None) => bail!("the attribute {} has no proper value", quoted(key)),
            found => Ok(found.flatten()),
        }
    }
}

/// The attributes of the open event, and of its trace.
#[derive(Default)]
struct Open {
    event: Attributes,
    trace: Attributes,
}

impl Fields for Open {
    const NOUN: &'static str = "attribute";

    fn get(&self, column: &Column) -> Result<Option<&str>> {
        match (self.event.get(&column.name)?, column.name.strip_prefix(TRACE_PREFIX)) {
            (None, Some(key)) => self.trace.get(key),
            (value, _) => Ok(value),
        }
    }

    fn columns(&self) -> Vec<Column> {
        let names = self.event.keys().cloned().chain(self.trace.keys().map(|key| format!("{TRACE_PREFIX}{key}")));
        names.map(|name| Column { name, place: 0 }).collect()
    }
}

struct Parser<'a, 'b> {
    reading: &'a Reading,
    events: Events<'a, 'b>,
    elements: Vec<Element>,
    attributes: Open,
    /// The attribute that names a trace, and the case of the open trace once it has one.
    trace_key: &'a str,
    trace: Option<usize>,
    event_line: u64,
}

impl Parser<'_, '_> {
    fn start(&mut self, tag: &BytesStart<'_>, line: u64) -> Result<()> {
        ensure!(self.elements.len() < MAX_DEPTH, "the tags are nested deeper than the limit of {MAX_DEPTH}");
        let parent = self.elements.last().copied();
        let element = match (parent, tag.local_name().as_ref()) {
            (None, "log") => Element::Log,
            (None, other) => bail!("{} stands outside the log", quoted(other)),
            (Some(Element::Log), "trace") => Element::Trace,
            (Some(Element::Log | Element::Trace), "event") => Element::Event,
            _ => Element::Other,
        };
        self.elements.push(element);
        match (element, parent) {
            (Element::Trace, _) if self.reading.columns.case.is_none() && !self.reading.whole => {
                self.trace = Some(self.events.cases.open(line)?);
            }
            (Element::Event, _) => self.event_line = line,
            (Element::Other, Some(Element::Trace)) => self.trace_attribute(tag, line)?,
            (Element::Other, Some(Element::Event)) => self.attributes.event.add(tag)?,
            _ => {}
        }
        Ok(())
    }

    fn trace_attribute(&mut self, tag: &BytesStart<'_>, line: u64) -> Result<()> {
        let trace = &mut self.attributes.trace;
        trace.add(tag)?;
        if trace.keys().last().is_some_and(|key| is_same_name(key, self.trace_key))
            && let Some(name) = trace.get(self.trace_key)?
        {
            match self.trace {
                _ if self.reading.columns.case.is_some() => {
                    self.trace = Some(self.events.cases.named(name, None, line)?)
                }
                Some(case) => self.trace = Some(self.events.cases.rename(case, name)?),
                None => {}
            }
        }
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        match self.elements.pop() {
            Some(Element::Event) => {
                self.events.add(&self.attributes, self.trace, self.event_line)?;
                self.attributes.event.clear();
            }
            Some(Element::Trace) => {
                self.trace = None;
                self.attributes.trace.clear();
            }
            _ => {}
        }
        Ok(())
    }
}

/// The text in the encoding that its XML declaration names, unless the user has named one.
fn as_declared(text: Text) -> Text {
    let declared = match Reader::from_reader(text.head()).read_event() {
        Ok(Event::Decl(declaration)) if !text.has_named_encoding => declaration.encoder(),
        _ => None,
    };
    let Some(encoding) = declared.filter(|&own| own != encoding_rs::UTF_8 && own.is_ascii_compatible()) else {
        return text;
    };
    let (name, supply) = (text.name.clone(), text.supply);
    Text::new(transcoded(Feed::new(text).unlimited(), Some(encoding)), name, supply)
}

pub fn read_xes(text: Text, cases: &mut Cases<'_>) -> Result<()> {
    let reading = cases.reading;
    let name = text.name.clone();
    let at = |line: u64| Place::Line(name.clone(), line).to_string();
    let case = reading.columns.case.as_deref();
    let mut parser = Parser {
        reading,
        events: Events::new(name.clone(), &Layout::Traces, cases)?,
        elements: Vec::new(),
        attributes: Open::default(),
        trace_key: case.map_or(STANDARD_EVENT, |key| key.strip_prefix(TRACE_PREFIX).unwrap_or(key)),
        trace: None,
        event_line: 0,
    };

    let mut reader = Reader::from_reader(Feed::new(as_declared(text)));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        let line = reader.get_ref().text.line;
        reader.get_mut().end_item(line);
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag)) => parser.start(&tag, line).with_context(|| at(line))?,
            Ok(Event::End(_)) => parser.end().with_context(|| at(parser.event_line))?,
            Ok(Event::Eof) if parser.elements.is_empty() => return parser.events.finish(),
            Ok(Event::Eof) => bail!("{}: the XES is cut off before its log ends", at(line)),
            Ok(_) => {}
            Err(quick_xml::Error::Io(error)) => bail!("{error}"),
            Err(quick_xml::Error::Encoding(_)) => bail!("{}: the text {NOT_UTF_8}", at(line)),
            Err(error) => bail!("{}: the XES is cut off or damaged ({error})", at(line)),
        }
    }
}
