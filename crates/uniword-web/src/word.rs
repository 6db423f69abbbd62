//! The parts of the page that are about one given word.

use anyhow::anyhow;
use serde_json::{Value, json};
use uniword::{Alphabet, Letter, Order};

use crate::command::command;
use crate::part::{LINE_BYTES, Part};
use crate::python::Python;
use crate::query::Query;
use crate::refusals::Refusal;

/// The letters of a word that are drawn with their arches.
const DRAWN_LETTERS: usize = 160;

/// A word as it was pasted, on one line. A sequence may have a FASTA header, and the numbers and spaces of a GenBank record.
fn on_one_line(text: &str, alphabet: &Alphabet) -> anyhow::Result<String> {
    let mut lines: Vec<&str> = text.lines().filter(|line| !line.is_empty()).collect();
    let is_header =
        |line: &&str| line.starts_with('>') && !alphabet.letters().iter().any(|letter| letter.starts_with('>'));
    if lines.len() > 1 && is_header(&lines[0]) {
        lines.remove(0);
        if let Some(header) = lines.iter().copied().find(is_header) {
            return Err(anyhow!("a second record starts at {}; paste one", uniword::front_end::quoted(header)));
        }
    }
    let mut word = lines.join(alphabet.separator());
    if alphabet.separator().is_empty() {
        let has_spaces = alphabet.letters().iter().any(|letter| letter.contains(char::is_whitespace));
        let has_numbers = alphabet.ignores_case() && word.contains(' ') && lines.len() > 1;
        word.retain(|c| (has_spaces || !c.is_whitespace()) && !(has_numbers && c.is_ascii_digit()));
    }
    Ok(word)
}

fn parsed(text: &str, alphabet: &Alphabet) -> Result<Vec<Letter>, Refusal> {
    let parse = || anyhow::Ok(alphabet.parse(&on_one_line(text, alphabet)?)?);
    parse().map_err(|error| Refusal::of(error).beside("word"))
}

/// The arches of a word, which need only the alphabet.
pub fn arches(query: &Query, text: &str) -> Result<Value, Refusal> {
    let alphabet = &query.words.alphabet;
    let word = parsed(text, alphabet)?;
    let ends = uniword::words::arch_ends(&word, alphabet).map_err(Refusal::of)?;
    let absent = uniword::words::shortest_absent(&word, alphabet)
        .and_then(|absent| alphabet.format(&absent))
        .map_err(Refusal::of)?;
    let drawn: Vec<&str> =
        word.iter().take(DRAWN_LETTERS).map(|&letter| &*alphabet.letters()[usize::from(letter)]).collect();
    let drawn_ends = &ends[..ends.partition_point(|&end| end <= DRAWN_LETTERS)];
    Ok(json!({ "letters": drawn, "ends": drawn_ends, "length": word.len(), "index": ends.len(), "absent": absent }))
}

/// Its rank or its fault. Where the form has no length, or another one, that is among the words of its own length.
pub fn rank<'a>(query: &'a Query, text: &str) -> Result<Part<'a>, Refusal> {
    let alphabet = &query.words.alphabet;
    let word = parsed(text, alphabet)?;
    let text = alphabet.format(&word).map_err(Refusal::of)?;
    let own_length = || query.class_of(&query.words.clone().with_lengths(word.len()));

    let mut other_lengths = None;
    let (class, has_own_length) = match query.class() {
        Err(refusal) if refusal.is_about_the_length() => (own_length()?, true),
        Err(refusal) => return Err(refusal),
        Ok(class) if (class.lengths().min()..=class.lengths().max()).contains(&word.len()) => (class.clone(), false),
        Ok(class) => match own_length() {
            // A wrong length is the first fault of a word, and would hide this one.
            Ok(own) if !own.contains(&word) => {
                other_lengths = Some(class.lengths().to_string());
                (own, false)
            }
            _ => (class.clone(), false),
        },
    };

    let fault = class.fault(&word).map_err(Refusal::of)?;
    let words = class.description().clone();
    let (verb, method, words) =
        if fault.is_some() { ("check", "fault", words.with_order(Order::Shortlex)) } else { ("rank", "rank", words) };

    let python = Python(&words);
    let is_long = text.len() > LINE_BYTES;
    let mut arguments = if is_long { vec!["-i", "word.txt"] } else { vec!["--", &text] };
    // The command reads headers, comments and names of files, unless it is told not to.
    if !text.chars().all(char::is_alphanumeric) {
        arguments.insert(0, "--plain");
    }
    let spelled = if is_long { python.word_in_file("word.txt") } else { python.word(&text) };
    let (command, python) = (
        command(verb, &words, &arguments),
        python.line("UniversalWords", &format!("{}.{method}({spelled})", python.words())),
    );

    let file = is_long.then(|| json!({ "name": "word", "text": text }));
    let work = move || {
        let mut answer = json!({ "length": word.len(), "hasOwnLength": has_own_length, "otherLengths": other_lengths, "file": file });
        match fault {
            Some(fault) => answer["reason"] = fault.reason.into(),
            None => answer["rank"] = class.rank(&word)?.to_string().into(),
        }
        Ok(answer)
    };
    Ok(Part { command, python, work: Box::new(work) })
}
