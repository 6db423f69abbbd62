//! One function for each part of the page. Numbers that can be long are strings.

use std::sync::atomic::Ordering::Relaxed;

use anyhow::anyhow;
use serde_json::{Value, json};
use uniword::counting::Notation;
use uniword::sampling::Sampling;
use uniword::{IndexBound, Letter, Natural, Order};
use uniword_args::number;

use crate::command::command;
use crate::python::Python;
use crate::query::Query;
use crate::refusals::Refusal;

/// A page of members or a sample has this many words, or fewer if they would pass this many letters.
const MOST_WORDS: usize = 8;
const MOST_LETTERS: usize = 200_000;

/// The letters of a word that are drawn with their arches.
const DRAWN_LETTERS: usize = 160;

const MOST_RANK_DIGITS: usize = 10_000_000;

/// One part of the page: the lines that give its answer, and the way to it here.
struct Part<'a> {
    command: String,
    python: String,
    work: Box<dyn FnOnce() -> anyhow::Result<Value> + 'a>,
}

fn python(query: &Query) -> Python<'_> {
    Python(query.class.description())
}

fn page_words(query: &Query) -> usize {
    (MOST_LETTERS / query.class.lengths().max().max(1)).clamp(1, MOST_WORDS)
}

fn count(query: &Query) -> Part<'_> {
    let work = || {
        let (class, count) = (&query.class, query.class.count()?);
        let why_empty = if count == 0u32 { class.why_empty() } else { None };
        let notes = query.news.notes.lock().expect("there is one thread").clone();
        Ok(json!({ "count": count.to_string(), "whyEmpty": why_empty, "notes": notes }))
    };
    let values = format!("{}.cardinality", python(query).words());
    Part {
        command: command("count", query.class.description(), &[]),
        python: python(query).line("UniversalWords", &values),
        work: Box::new(work),
    }
}

fn members<'a>(query: &'a Query, rank: &str) -> Result<Part<'a>, Refusal> {
    let first = number::rank(rank, MOST_RANK_DIGITS).map_err(|error| Refusal::of(error).beside("rank"))?;
    let size = page_words(query);
    let end = &first + Natural::from(size);
    let command =
        command("list", query.class.description(), &["--skip", &first.to_string(), "--limit", &size.to_string()]);
    let values = format!("*{}[{first}:{end}], sep=\"\\n\"", python(query).words());

    let work = move || {
        let class = &query.class;
        let mut words = if first == 0u32 { class.iter()? } else { class.iter_from(&class.unrank(first.clone())?)? };
        let mut members = Vec::new();
        for (offset, word) in words.by_ref().take(size).enumerate() {
            let rank = &first + Natural::from(offset);
            members.push(json!({ "rank": rank.to_string(), "word": class.alphabet().format(&word)? }));
        }
        let previous = (first > 0u32).then(|| (&first - first.clone().min(size.into())).to_string());
        let next = words.next().is_some().then(|| end.to_string());
        Ok(json!({ "members": members, "previous": previous, "next": next }))
    };
    Ok(Part { command, python: python(query).line("UniversalWords", &values), work: Box::new(work) })
}

/// A request without a `count`, `distinct` and `byLength` is the page's own.
fn sample<'a>(query: &'a Query, request: &Value, seed: &str) -> Result<Part<'a>, Refusal> {
    let seed = number::small(seed).map_err(|error| Refusal::of(error).beside("seed"))?;
    let count = request["count"].as_u64().unwrap_or(page_words(query) as u64);
    let is_quick = request["quick"] == true;
    let sampling =
        Sampling::new().quick(is_quick).distinct(request["distinct"] == true).by_length(request["byLength"] == true);
    let work = move || {
        let words = query.class.sampler(count, seed, sampling)?.next_batch(count as usize)?;
        let words: uniword::Result<Vec<String>> =
            words.iter().map(|word| query.class.alphabet().format(word)).collect();
        Ok(json!({ "words": words? }))
    };
    let (flag, argument) = if is_quick { (" --quick", ", quick=True") } else { ("", "") };
    let command =
        command("sample", query.class.description(), &["-c", &count.to_string(), "--seed", &seed.to_string()]) + flag;
    let values = format!("*{}.sample({count}, seed={seed}{argument}), sep=\"\\n\"", python(query).words());
    Ok(Part { command, python: python(query).line("UniversalWords", &values), work: Box::new(work) })
}

fn parsed(query: &Query, word: &str) -> Result<Vec<Letter>, Refusal> {
    query.class.alphabet().parse(word).map_err(|error| Refusal::of(error).beside("word"))
}

/// The arches of a word, which need no count.
fn arches(query: &Query, text: &str) -> Result<Value, Refusal> {
    let (word, alphabet) = (parsed(query, text)?, query.class.alphabet());
    let ends = uniword::words::arch_ends(&word, alphabet).map_err(Refusal::of)?;
    let absent = uniword::words::shortest_absent(&word, alphabet)
        .and_then(|absent| alphabet.format(&absent))
        .map_err(Refusal::of)?;
    let drawn: Vec<&str> =
        word.iter().take(DRAWN_LETTERS).map(|&letter| &*alphabet.letters()[usize::from(letter)]).collect();
    let drawn_ends = &ends[..ends.partition_point(|&end| end <= DRAWN_LETTERS)];
    Ok(json!({ "letters": drawn, "ends": drawn_ends, "length": word.len(), "index": ends.len(), "absent": absent }))
}

fn rank<'a>(query: &'a Query, text: &str) -> Result<Part<'a>, Refusal> {
    let word = parsed(query, text)?;
    let fault = query.class.fault(&word).map_err(Refusal::of)?;
    let words = query.class.description().clone();
    let (verb, method, words) =
        if fault.is_some() { ("check", "fault", words.with_order(Order::Shortlex)) } else { ("rank", "rank", words) };
    let work = move || match fault {
        Some(fault) => Ok(json!({ "reason": fault.reason })),
        None => Ok(json!({ "rank": query.class.rank(&word)?.to_string() })),
    };
    let values = format!("{}.{method}({})", python(query).words(), python(query).word(text));
    let command = command(verb, &words, &["--", text]);
    Ok(Part { command, python: python(query).line("UniversalWords", &values), work: Box::new(work) })
}

fn series(query: &Query) -> Part<'_> {
    let (class, python) = (&query.class, python(query));
    let work = || {
        let series = uniword::counting::series(class.description(), &query.library_options)?;
        Ok(
            json!({ "function": series.function(Notation::Text), "growth": series.growth(), "bits": series.bits(), "leadingTerm": series.leading_term(Notation::Text) }),
        )
    };
    let values = format!("series({}, {}{}{}).function", class.k(), python.alphabet(), python.exact(), python.rule());
    let mut words = class.description().clone().with_order(Order::Shortlex);
    words.lengths = None;
    Part { command: command("series", &words, &[]), python: python.line("series", &values), work: Box::new(work) }
}

/// Over the longest words that obey the rules, whatever their index.
fn distribution(query: &Query) -> Part<'_> {
    let (class, python) = (&query.class, python(query));
    let n = class.lengths().max();
    let words =
        class.description().clone().with_lengths(n).with_index(IndexBound::at_least(0)).with_order(Order::Shortlex);
    let command = command("distribution", &words, &[]);
    let work = move || {
        let spread = uniword::counting::distribution(&words, &query.library_options)?;
        let shares = (0..spread.counts().len()).filter_map(|index| spread.probability(index));
        let shares: Vec<String> = shares.map(|share| share.to_string()).collect();
        let mean = spread.mean().map(|mean| mean.to_string());
        let IndexBound { k, exact } = class.description().index;
        Ok(json!({ "length": n, "k": k, "exact": exact, "shares": shares, "mean": mean }))
    };
    let values =
        format!("*map(float, distribution({n}, {}{}).probabilities), sep=\"\\n\"", python.alphabet(), python.rule());
    Part { command, python: python.line("distribution", &values), work: Box::new(work) }
}

pub fn answer(query: &Query, request: &Value) -> Result<Value, Refusal> {
    query.news.is_too_long.store(false, Relaxed);
    let text = request["text"].as_str().unwrap_or_default();
    let Part { command, python, work } = match request["part"].as_str().unwrap_or_default() {
        "count" => count(query),
        "members" => members(query, text)?,
        "sample" => sample(query, request, text)?,
        "arches" => return arches(query, text),
        "rank" => rank(query, text)?,
        "series" => series(query),
        "distribution" => distribution(query),
        other => return Err(Refusal::of(anyhow!("{other} is no part of the page"))),
    };
    let mut answer = work().map_err(|error| {
        let is_past_the_end = matches!(error.downcast_ref(), Some(uniword::Error::RankOutOfRange { .. }));
        let mut refusal = if is_past_the_end { Refusal::of(error).beside("rank") } else { Refusal::of(error) };
        refusal.command = refusal.needs.as_ref().map(|needs| with_option(&command, needs));
        refusal
    })?;
    answer["command"] = command.into();
    answer["python"] = python.into();
    Ok(answer)
}

/// The `option` goes first, since a word may end the command.
fn with_option(command: &str, option: &str) -> String {
    command.replacen("uniword", &format!("uniword{option}"), 1)
}
