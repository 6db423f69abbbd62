//! Watches the columns that no option names, and notes those that would change the answer.

use super::fields::{Column, Fields, STANDARD_TIME};
use super::times::{Clock, Scale, Stamp};
use crate::letters::Id;
use crate::quoting::{argument, quoted};
use crate::remarks::Remarks;
use crate::table::is_same_name;

// Names of columns, in lower case and without what is no letter or digit. A better one comes earlier.
const CASE_NAMES: &str = "caseconceptname caseid case casekey caseno casenumber casename traceid trace \
                          processinstanceid processinstance sessionid session runid run testcaseid testcase testid";
const TIME_NAMES: &str = "time ts t at when date datetime epoch unixtime eventtime starttime endtime completetime \
                          seq seqno sequence sequencenumber";
const STAGE_NAMES: &str = "lifecycletransition lifecycle transition eventtype";

/// Parts of the names of dates that do not tell when an event took place.
const OTHER_DATES: [&str; 7] = ["due", "birth", "deadline", "expir", "plan", "valid", "schedul"];

const MAX_TIME_COLUMNS: usize = 4;

/// The number of texts that are no times, after which a column is no longer watched.
const MAX_UNREAD: u32 = 100;

fn squashed(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_among(names: &str, column: &Column) -> bool {
    names.split_whitespace().any(|name| name == squashed(&column.name))
}

fn best_among(names: &str, columns: &[Column]) -> Option<Column> {
    names.split_whitespace().find_map(|name| columns.iter().find(|column| is_among(name, column))).cloned()
}

/// What is not text cannot be a hint.
fn text<'a>(fields: &'a impl Fields, column: &Column) -> &'a str {
    fields.get(column).ok().flatten().unwrap_or("")
}

/// A column that may hold the cases of a log that is read as one word.
struct LikelyCase {
    column: Column,
    first_value: String,
    has_another: bool,
}

/// A column that may tell the start of an activity from its end.
struct Stages {
    column: Column,
    /// For each event, whether it was seen to start and to complete.
    seen: Vec<[bool; 2]>,
    /// How the log spells `complete`.
    complete: String,
    counted_twice: Option<String>,
}

impl Stages {
    fn watch(&mut self, text: &str, id: Id, event: &str) {
        let Some(stage) = ["start", "complete"].iter().position(|name| name.eq_ignore_ascii_case(text)) else {
            return;
        };
        if stage == 1 && self.complete.is_empty() {
            self.complete = text.to_owned();
        }
        self.seen.resize(self.seen.len().max(id as usize + 1), [false; 2]);
        self.seen[id as usize][stage] = true;
        if self.seen[id as usize] == [true; 2] {
            self.counted_twice.get_or_insert_with(|| event.to_owned());
        }
    }
}

/// A column that may hold times, or one of dates with one of times of day.
struct LikelyTime {
    columns: Vec<Column>,
    clock: Clock,
    unread: u32,
    /// The time of each case's last event.
    last: Vec<Option<Stamp>>,
    /// For each order of dates, the first line at which a case goes back in time.
    goes_back: [Option<u64>; 3],
    /// Whether it has done so under every order, after which no row can change the verdict.
    has_gone_back: bool,
    advances: bool,
}

impl LikelyTime {
    fn new(columns: Vec<Column>) -> Self {
        Self {
            columns,
            clock: Clock::default(),
            unread: 0,
            last: Vec::new(),
            goes_back: [None; 3],
            has_gone_back: false,
            advances: false,
        }
    }

    /// The candidates, judged by their names and by the first event.
    fn find(fields: &impl Fields, unused: &[Column]) -> Vec<Self> {
        if let Some(standard) = unused.iter().find(|column| is_same_name(&column.name, STANDARD_TIME)) {
            return vec![Self::new(vec![standard.clone()])];
        }
        let scale = |column: &Column| Clock::default().read(text(fields, column), 0).ok().map(|stamp| stamp.scale);
        let is_likely = |column: &&Column| {
            let name = squashed(&column.name);
            let holds_dates = scale(column).is_some_and(|scale| scale != Scale::Number);
            is_among(TIME_NAMES, column)
                || name.contains("timestamp")
                || (holds_dates && !OTHER_DATES.iter().any(|part| name.contains(part)))
        };
        let likely: Vec<Column> = unused.iter().filter(is_likely).cloned().collect();
        let is_pair = |date: &Column, time: &Column| {
            scale(date) == Some(Scale::Local)
                && !text(fields, date).contains(':')
                && scale(time) == Some(Scale::TimeOfDay)
        };
        likely.chunk_by(is_pair).take(MAX_TIME_COLUMNS).map(|columns| Self::new(columns.to_vec())).collect()
    }

    /// Returns the memory that this has newly taken.
    fn watch(&mut self, fields: &impl Fields, case: usize, line: u64) -> u64 {
        if self.unread == MAX_UNREAD || self.has_gone_back {
            return 0;
        }
        let stamp = match (text(fields, &self.columns[0]), self.columns.get(1).map(|time| text(fields, time))) {
            ("", _) | (_, Some("")) => return 0,
            (date, Some(time)) => self.clock.read(&format!("{date} {time}"), line),
            (time, None) => self.clock.read(time, line),
        };
        let Ok(stamp) = stamp else {
            self.unread += 1;
            return 0;
        };
        let new_cases = (case + 1).saturating_sub(self.last.len());
        self.last.resize(self.last.len() + new_cases, None);
        if let Some(last) = self.last[case].replace(stamp) {
            for order in self.clock.orders() {
                let change = stamp.under(order).cmp(&last.under(order));
                if change.is_lt() {
                    self.goes_back[order].get_or_insert(line);
                    self.has_gone_back = self.line_going_back().is_some();
                }
                self.advances |= change.is_gt();
            }
        }
        (2 * new_cases * size_of::<Option<Stamp>>()) as u64
    }

    /// A line by which it has gone back, however its dates are read.
    fn line_going_back(&self) -> Option<u64> {
        self.clock.orders().try_fold(0, |line, order| Some(self.goes_back[order]?.max(line)))
    }
}

pub struct Doubts {
    case: Option<LikelyCase>,
    stages: Option<Stages>,
    times: Vec<LikelyTime>,
}

impl Doubts {
    /// Chooses what to watch from the `fields` of the first event.
    pub fn new(fields: &impl Fields, used: &[Column], is_one_word: bool, is_sorted: bool) -> Self {
        let mut unused = fields.columns();
        unused.retain(|column| !used.iter().any(|other| is_same_name(&column.name, &other.name)));
        let likely_case =
            |column: Column| LikelyCase { first_value: text(fields, &column).to_owned(), column, has_another: false };
        Self {
            case: if is_one_word { best_among(CASE_NAMES, &unused).map(likely_case) } else { None },
            stages: best_among(STAGE_NAMES, &unused).map(|column| Stages {
                column,
                seen: Vec::new(),
                complete: String::new(),
                counted_twice: None,
            }),
            times: if is_sorted { Vec::new() } else { LikelyTime::find(fields, &unused) },
        }
    }

    /// Looks at an event, with its number and name unless it is skipped. Returns the memory that this has newly taken.
    pub fn watch(&mut self, fields: &impl Fields, case: usize, event: Option<(Id, &str)>, line: u64) -> u64 {
        if let Some(likely) = &mut self.case {
            likely.has_another |= text(fields, &likely.column) != likely.first_value;
        }
        let Some((id, name)) = event else { return 0 };
        if let Some(stages) = &mut self.stages {
            stages.watch(text(fields, &stages.column), id, name);
        }
        let mut bytes = 0;
        for times in &mut self.times {
            bytes += times.watch(fields, case, line);
        }
        bytes
    }

    pub fn report(&self, file: &str, remarks: &Remarks) {
        if let Some(LikelyCase { column, has_another: true, .. }) = &self.case {
            let name = argument(&column.name);
            remarks.add("unused case", || format!("{file} was read as one word; --case {name} makes one of each case"));
        }
        if let Some(Stages { column, complete, counted_twice: Some(event), .. }) = &self.stages {
            let event = quoted(event);
            let filter = argument(&format!("{}={complete}", column.name)).into_owned();
            remarks.add("unused stage", || {
                format!("{file}: {event} counts twice, at its start and when complete; --where {filter} keeps one")
            });
        }
        // A log in the order of its starts may go back in its ends.
        let follows_a_time = self.times.iter().any(|times| times.advances && times.line_going_back().is_none());
        let going_back = self.times.iter().find_map(|times| Some((times, times.line_going_back()?)));
        if !follows_a_time && let Some((times, line)) = going_back {
            let flags: Vec<String> =
                times.columns.iter().map(|column| format!("--time {}", argument(&column.name))).collect();
            let name = quoted(&times.columns[times.columns.len() - 1].name);
            let flags = flags.join(" ");
            remarks.add("unused time", || {
                format!("{file}, line {line}: {name} runs backwards, but the order of the file was kept; {flags} sorts by it")
            });
        }
    }
}
