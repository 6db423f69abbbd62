//! Reads an automaton in OpenFst's text format.

use super::rule::{Automaton, Kind, Rule, Transition};
use crate::error::{Error, Result, quoted};

/// One line of the text.
enum Line<'a> {
    Arc {
        from: u64,
        to: u64,
        label: &'a str,
    },
    Final(u64),
    /// A line of infinite weight, which says nothing but may name the start.
    Absent(u64),
}

/// The fields of a line. Where tabs separate them, a label may hold spaces.
fn fields(line: &str) -> Vec<&str> {
    let by_tabs: Vec<&str> = line.split('\t').map(str::trim).filter(|field| !field.is_empty()).collect();
    let has_states = by_tabs.len() > 2 && by_tabs[..2].iter().all(|field| state(field).is_ok());
    if has_states { by_tabs } else { line.split_whitespace().collect() }
}

fn state(field: &str) -> Result<u64, String> {
    field.parse().map_err(|_| {
        format!("{} is no state; a line is FROM TO LETTER, or a final state, and states are numbers", quoted(field))
    })
}

/// Whether a weight, if there is one, leaves its line in force.
fn is_finite(weight: Option<&str>) -> Result<bool, String> {
    let Some(weight) = weight else { return Ok(true) };
    let value = weight.parse::<f64>().ok().filter(|value| !value.is_nan());
    let unreadable = || format!("{} is no weight, and an automaton has one letter on each arc", quoted(weight));
    value.map(|value| value != f64::INFINITY).ok_or_else(unreadable)
}

fn read_line<'a>(fields: &[&'a str]) -> Result<Line<'a>, String> {
    let from = state(fields[0])?;
    let (arc, weight) = match fields[1..] {
        [] => (None, None),
        [weight] => (None, Some(weight)),
        [to, label] => (Some((to, label)), None),
        // An acceptor that is printed as a transducer has each label twice.
        [to, label, again] if label == again => (Some((to, label)), None),
        [to, label, weight] => (Some((to, label)), Some(weight)),
        [to, label, again, weight] if label == again => (Some((to, label)), Some(weight)),
        _ => return Err(format!("it has {} fields, but an arc is FROM TO LETTER", fields.len())),
    };
    Ok(match arc {
        _ if !is_finite(weight)? => Line::Absent(from),
        Some((to, label)) => Line::Arc { from, to: state(to)?, label },
        None => Line::Final(from),
    })
}

/// The word is accepted by an automaton in OpenFst's text format, deterministic or not.
///
/// A line is `FROM TO LETTER` for an arc, or a final state alone. The first line's state is the start.
/// `<eps>` reads nothing, and `<space>` a space. Finite weights, and lines that start with `#`, are ignored.
///
/// # Errors
/// [`Error::BadRule`] with the first line that has neither form.
pub fn automaton_from_text(text: &str) -> Result<Rule> {
    let mut automaton = Automaton { transitions: Vec::new(), start: 0, finals: Vec::new(), unit: "line" };
    let mut start = None;
    for (line, place) in text.lines().zip(1..) {
        let fields = fields(line.trim_start_matches('\u{feff}'));
        if fields.first().is_none_or(|first| first.starts_with(['#', ';'])) {
            continue;
        }
        let line = read_line(&fields).map_err(|reason| Error::bad_rule(format!("line {place}: {reason}")))?;
        let (Line::Arc { from, .. } | Line::Final(from) | Line::Absent(from)) = line;
        automaton.start = *start.get_or_insert(from);
        match line {
            Line::Arc { to, label, .. } => {
                let label = match label {
                    "<eps>" | "<epsilon>" => None,
                    "<space>" => Some(" ".to_owned()),
                    letter => Some(letter.to_owned()),
                };
                automaton.transitions.push(Transition { from, label, to, place });
            }
            Line::Final(_) => automaton.finals.push(from),
            Line::Absent(_) => {}
        }
    }
    Ok(Rule::new(Kind::Automaton(automaton)))
}
