//! Reads an automaton in OpenFst's text format.

use std::collections::HashSet;

use super::rule::{Automaton, Kind, Rule, Transition};
use crate::error::{Error, Result, quoted};

/// The lines that have two meanings, with a spelling for each.
const ZERO_LABEL: &str = "the label 0 may be a letter, or OpenFst's arc that reads nothing; \
                          for the letter write FROM TO 0 with spaces and no weight, and otherwise <eps>";
const OUTPUT_LABEL: &str = "the fourth field may be a weight or an output label; \
                            give a weight a decimal point, or choose a side with fstproject";
const WEIGHTED_FINAL: &str = "two numbers may be a final state and its weight, or an arc that lacks its label; \
                              give a weight a decimal point, or an arc a label such as <eps> or <space>";
const NO_LINES: &str = "the automaton has no lines; one that accepts no word is written 0 0 <eps>";

/// One line of the text.
struct Line<'a> {
    text: &'a str,
    place: usize,
    from: u64,
    /// The next state and the label. Without them the line makes a state final.
    arc: Option<(u64, &'a str)>,
    /// Whether the label stands twice, as when an acceptor is printed as a transducer.
    is_doubled: bool,
    weight: Option<&'a str>,
    /// A line of infinite weight says nothing, but may name the start.
    is_in_force: bool,
}

/// The fields of a line. Where tabs separate them, a label may hold spaces, or be one.
fn fields(line: &str) -> Result<Vec<&str>, String> {
    let mut fields: Vec<&str> = line.trim_start().split('\t').collect();
    let tabs = fields.len() - 1;
    fields.retain(|field| !field.is_empty());
    if tabs < 2 || fields.len() < 2 || fields[..2].iter().any(|field| state(field.trim()).is_err()) {
        return Ok(line.split_whitespace().collect());
    }
    if fields.len() == 2 {
        return Err(
            "the label is empty; write <eps> for an arc that reads nothing, or end the line after a weight".into()
        );
    }
    let is_blank = |field: &str| field.trim().is_empty();
    let label = fields[2];
    let kept = fields.into_iter().filter(|&field| !is_blank(field) || field == label);
    Ok(kept.map(|field| if is_blank(field) { field } else { field.trim() }).collect())
}

fn state(field: &str) -> Result<u64, String> {
    field.parse().map_err(|_| {
        format!("{} is no state; a line is FROM TO LETTER, or a final state, and states are numbers", quoted(field))
    })
}

/// Whether a weight, if there is one, leaves its line in force.
fn is_finite(weight: Option<&str>) -> Result<bool, String> {
    let Some(weight) = weight else { return Ok(true) };
    match weight.parse::<f64>() {
        Ok(value) if !value.is_nan() => Ok(value != f64::INFINITY),
        _ => Err(format!("{} is no weight, and an automaton has one letter on each arc", quoted(weight))),
    }
}

/// `None` for a blank line or a comment.
fn read_line(text: &str, place: usize) -> Result<Option<Line<'_>>, String> {
    let fields = fields(text)?;
    let Some(first) = fields.first().filter(|first| !first.starts_with(['#', ';'])) else { return Ok(None) };
    let from = state(first)?;
    let is_doubled = fields.len() > 3 && fields[2] == fields[3];
    let (arc, weight) = match fields[1..] {
        [] => (None, None),
        [weight] => (None, Some(weight)),
        [to, label] => (Some((to, label)), None),
        [to, label, _] if is_doubled => (Some((to, label)), None),
        [to, label, weight] => (Some((to, label)), Some(weight)),
        [to, label, _, weight] if is_doubled => (Some((to, label)), Some(weight)),
        _ => return Err(format!("it has {} fields, but an arc is FROM TO LETTER", fields.len())),
    };
    let is_in_force = is_finite(weight)?;
    let arc = match arc {
        Some((to, label)) => Some((state(to)?, label)),
        None => None,
    };
    Ok(Some(Line { text, place, from, arc, is_doubled, weight, is_in_force }))
}

/// What the lines show as a whole about the program that wrote them.
#[derive(Default)]
struct Habits {
    states: HashSet<u64>,
    arcs: usize,
    labels: HashSet<String>,
    /// The pairs of a state and a numeric label that have an arc.
    moves: HashSet<(u64, u64)>,
    has_three_fields: bool,
    has_weighted_arc: bool,
    has_bare_final: bool,
    /// The first line with the label 0 that looks printed by OpenFst.
    zero_label: Option<usize>,
    /// The first arc whose weight may be an output label.
    output_label: Option<usize>,
    /// The final states whose weight may be a state: their line, that state, and whether a space follows.
    weighted_finals: Vec<(usize, u64, bool)>,
}

impl Habits {
    fn watch(&mut self, line: &Line<'_>) {
        self.states.insert(line.from);
        let whole_weight = line.weight.and_then(|weight| weight.parse::<u64>().ok());
        let Some((to, label)) = line.arc else {
            self.has_bare_final |= line.weight.is_none();
            if let Some(to) = whole_weight {
                self.weighted_finals.push((line.place, to, line.text.ends_with("  ")));
            }
            return;
        };
        self.states.insert(to);
        self.arcs += 1;
        if !self.labels.contains(label) {
            self.labels.insert(label.to_owned());
        }
        if let Ok(number) = label.parse() {
            self.moves.insert((line.from, number));
        }
        self.has_three_fields |= !line.is_doubled && line.weight.is_none();
        self.has_weighted_arc |= line.weight.is_some();
        if label == "0" && (line.is_doubled || line.weight.is_some() || line.text.trim().contains('\t')) {
            self.zero_label.get_or_insert(line.place);
        }
        if !line.is_doubled && whole_weight.is_some() {
            self.output_label.get_or_insert(line.place);
        }
    }

    /// A line that has two meanings, or that there is no line at all.
    fn doubt(&self) -> Option<String> {
        if self.states.is_empty() {
            return Some(NO_LINES.to_owned());
        }
        let are_numbers = self.labels.iter().all(|label| label.parse::<u64>().is_ok());
        // A state that has each label once has no use for an arc that reads nothing.
        let is_complete = self.moves.len() == self.arcs && self.arcs == self.states.len() * self.labels.len();
        let may_be_arc = |&&(_, to, has_space): &&(usize, u64, bool)| {
            self.states.contains(&to) && (has_space || (self.has_bare_final && !self.has_weighted_arc))
        };

        if let Some(place) = self.zero_label
            && are_numbers
            && !is_complete
        {
            return Some(format!("line {place}: {ZERO_LABEL}"));
        }
        if let Some(place) = self.output_label
            && are_numbers
            && !self.has_three_fields
        {
            return Some(format!("line {place}: {OUTPUT_LABEL}"));
        }
        let (place, ..) = self.weighted_finals.iter().find(may_be_arc)?;
        Some(format!("line {place}: {WEIGHTED_FINAL}"))
    }
}

/// The word is accepted by an automaton in OpenFst's text format, deterministic or not.
///
/// A line is `FROM TO LETTER` for an arc, or a final state alone. The first line's state is the start.
/// `<eps>` reads nothing, and `<space>` a space. Finite weights, and lines that start with `#`, are ignored.
/// A text without lines, or with a line that has two meanings, is refused when the rule is used.
///
/// # Errors
/// [`Error::BadRule`] with the first line that has neither form.
pub fn automaton_from_text(text: &str) -> Result<Rule> {
    let (mut transitions, mut finals) = (Vec::new(), Vec::new());
    let mut start = None;
    let mut habits = Habits::default();
    for (text, place) in text.lines().zip(1..) {
        let line = read_line(text.trim_start_matches('\u{feff}'), place);
        let Some(line) = line.map_err(|reason| Error::bad_rule(format!("line {place}: {reason}")))? else { continue };
        start.get_or_insert(line.from);
        habits.watch(&line);
        if !line.is_in_force {
            continue;
        }
        match line.arc {
            Some((to, label)) => {
                let label = match label {
                    "<eps>" | "<epsilon>" => None,
                    "<space>" => Some(" ".to_owned()),
                    letter => Some(letter.to_owned()),
                };
                transitions.push(Transition { from: line.from, label, to, place });
            }
            None => finals.push(line.from),
        }
    }
    let (start, doubt) = (start.unwrap_or(0), habits.doubt());
    Ok(Rule::new(Kind::Automaton(Automaton { transitions, start, finals, is_from_text: true, doubt })))
}
