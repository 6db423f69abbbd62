//! One function for each part of the page that is about a class. Numbers that can be long are strings.

use std::sync::atomic::Ordering::Relaxed;

use anyhow::anyhow;
use serde_json::{Value, json};
use uniword::counting::Notation;
use uniword::front_end::Kind;
use uniword::sampling::Sampling;
use uniword::{IndexBound, Natural, Order, UniversalWords};
use uniword_args::number;

use crate::command::{command, kind_of, rules_of, text};
use crate::part::{LINE_BYTES, Part};
use crate::python::Python;
use crate::query::Query;
use crate::refusals::Refusal;
use crate::word;

/// A page of members or a usual sample has this many words, or fewer if they would pass this many letters.
const USUAL_WORDS: usize = 8;
const USUAL_LETTERS: usize = 200_000;

/// The most letters in a sample of several words, with the ends of their lines.
const MOST_SAMPLE_LETTERS: u64 = 20_000_000;

/// The letters of an alphabet that are named beside a count.
const NAMED_LETTERS: usize = 100;

const MOST_RANK_DIGITS: usize = 10_000_000;

fn usual_words(class: &UniversalWords) -> usize {
    (USUAL_LETTERS / class.lengths().max().max(1)).clamp(1, USUAL_WORDS)
}

/// What a count is of.
fn counted(class: &UniversalWords) -> Value {
    let (words, letters) = (class.description(), class.alphabet().letters());
    let mut motifs = Vec::new();
    for rule in rules_of(words) {
        if let (Kind::Avoid { words, .. }, _) = kind_of(rule) {
            motifs.extend(words.iter().map(text));
        }
    }
    json!({
        "shortest": class.lengths().min(),
        "longest": class.lengths().max(),
        "k": words.index.k.to_string(),
        "exact": words.index.exact,
        "sigma": letters.len(),
        "letters": letters[..letters.len().min(NAMED_LETTERS)],
        "otherRules": rules_of(words).len() - motifs.len(),
        "motifs": motifs,
    })
}

fn count(query: &Query) -> Result<Part<'_>, Refusal> {
    let class = query.class()?;
    let work = || {
        let count = class.count()?;
        let why_empty = if count == 0u32 { class.why_empty() } else { None };
        let notes = query.news.notes.lock().expect("there is one thread").clone();
        Ok(json!({ "count": count.to_string(), "counted": counted(class), "whyEmpty": why_empty, "notes": notes }))
    };
    let python = Python(class.description());
    Ok(Part {
        command: command("count", class.description(), &[]),
        python: python.line("UniversalWords", &format!("{}.cardinality", python.words())),
        work: Box::new(work),
    })
}

fn members<'a>(query: &'a Query, rank: &str) -> Result<Part<'a>, Refusal> {
    let class = query.class()?;
    let first = number::rank(rank, MOST_RANK_DIGITS).map_err(|error| Refusal::of(error).beside("rank"))?;
    let size = usual_words(class);
    let end = &first + Natural::from(size);

    let (python, digits) = (Python(class.description()), first.to_string());
    let is_long = digits.len() > LINE_BYTES;
    let (command, words) = if is_long {
        let words = format!("{}.unrank_batch(map(int, open(\"ranks.txt\")))", python.words());
        (command("unrank", class.description(), &["-i", "ranks.txt"]), words)
    } else {
        let words = format!("{}[{first}:{end}]", python.words());
        (command("list", class.description(), &["--skip", &digits, "--limit", &size.to_string()]), words)
    };

    let work = move || {
        let mut words = if first == 0u32 { class.iter()? } else { class.iter_from(&class.unrank(first.clone())?)? };
        let mut ranks = Vec::new();
        let mut members = Vec::new();
        for (offset, word) in words.by_ref().take(size).enumerate() {
            let rank = (&first + Natural::from(offset)).to_string();
            members.push(json!({ "rank": rank, "word": class.alphabet().format(&word)? }));
            ranks.push(rank);
        }
        let previous = (first > 0u32).then(|| (&first - first.clone().min(size.into())).to_string());
        let next = words.next().is_some().then(|| end.to_string());
        let file = is_long.then(|| json!({ "name": "ranks", "text": ranks.join("\n") }));
        Ok(json!({ "members": members, "previous": previous, "next": next, "file": file }))
    };
    Ok(Part { command, python: python.line("UniversalWords", &python.each_of(&words)), work: Box::new(work) })
}

fn sample_size(class: &UniversalWords, given: &Value) -> Result<u64, Refusal> {
    let Some(given) = given.as_str() else { return Ok(usual_words(class) as u64) };
    let count = number::small(given).map_err(|error| Refusal::of(error).beside("count"))?;
    let most = (MOST_SAMPLE_LETTERS / (class.lengths().max() as u64 + 1)).max(1);
    if count > most {
        let error =
            anyhow!("the page holds up to {most} such words, and {count} are more; the command draws any number");
        return Err(Refusal::of(error).beside("count"));
    }
    Ok(count)
}

/// The page itself asks for neither `distinct` nor `byLength`.
fn sample<'a>(query: &'a Query, request: &Value, seed: &str) -> Result<Part<'a>, Refusal> {
    let class = query.class()?;
    let seed = number::small(seed).map_err(|error| Refusal::of(error).beside("seed"))?;
    let count = sample_size(class, &request["count"])?;
    let is_quick = request["quick"] == true;
    let sampling =
        Sampling::new().quick(is_quick).distinct(request["distinct"] == true).by_length(request["byLength"] == true);
    let work = move || {
        let words = class.sampler(count, seed, sampling)?.next_batch(count as usize)?;
        let words: uniword::Result<Vec<String>> = words.iter().map(|word| class.alphabet().format(word)).collect();
        Ok(json!({ "words": words? }))
    };
    let (flag, argument) = if is_quick { (" --quick", ", quick=True") } else { ("", "") };
    let command =
        command("sample", class.description(), &["-c", &count.to_string(), "--seed", &seed.to_string()]) + flag;
    let python = Python(class.description());
    let words = format!("{}.sample({count}, seed={seed}{argument})", python.words());
    Ok(Part { command, python: python.line("UniversalWords", &python.each_of(&words)), work: Box::new(work) })
}

fn series(query: &Query) -> Result<Value, Refusal> {
    let mut words = query.words.clone().with_order(Order::Shortlex);
    words.lengths = None;
    let work = || {
        let series = uniword::counting::series(&words, &query.library_options)?;
        Ok(json!({
            "function": series.function(Notation::Text),
            "leadingTerm": series.leading_term(Notation::Text),
            "growth": series.growth(),
            "bits": series.bits(),
        }))
    };
    let python = Python(&words);
    let values =
        format!("series({}, {}{}{}).function", words.index.k, python.alphabet(), python.exact(), python.rule());
    let part =
        Part { command: command("series", &words, &[]), python: python.line("series", &values), work: Box::new(work) };

    // A rule that cannot be read is a fault of the form, and not of the series.
    part.answer().map_err(|refusal| match query.class() {
        Err(of_class) if !of_class.is_about_the_length() => of_class,
        _ => refusal,
    })
}

/// Over the longest words that obey the rules, whatever their index.
fn distribution(query: &Query) -> Result<Part<'_>, Refusal> {
    let class = query.class()?;
    let n = class.lengths().max();
    let words =
        class.description().clone().with_lengths(n).with_index(IndexBound::at_least(0)).with_order(Order::Shortlex);
    let command = command("distribution", &words, &[]);
    let work = move || {
        let spread = uniword::counting::distribution(&words, &query.library_options)?;
        let shares = (0..spread.counts().len()).filter_map(|index| spread.probability(index));
        let shares: Vec<String> = shares.map(|share| share.to_string()).collect();
        let mean = spread.mean().map(|mean| mean.to_string());
        Ok(json!({ "counted": counted(class), "shares": shares, "mean": mean }))
    };
    let python = Python(class.description());
    let values =
        format!("*map(float, distribution({n}, {}{}).probabilities), sep=\"\\n\"", python.alphabet(), python.rule());
    Ok(Part { command, python: python.line("distribution", &values), work: Box::new(work) })
}

pub fn answer(query: &Query, request: &Value) -> Result<Value, Refusal> {
    query.news.is_too_long.store(false, Relaxed);
    let text = request["text"].as_str().unwrap_or_default();
    let mut answer = match request["part"].as_str().unwrap_or_default() {
        "count" => count(query)?.answer(),
        "members" => members(query, text)?.answer(),
        "sample" => sample(query, request, text)?.answer(),
        "arches" => word::arches(query, text),
        "rank" => word::rank(query, text)?.answer(),
        "series" => series(query),
        "distribution" => distribution(query)?.answer(),
        other => Err(Refusal::of(anyhow!("{other} is no part of the page"))),
    }?;
    answer["hasSpace"] = query.words.alphabet.letters().iter().any(|letter| letter.contains(' ')).into();
    Ok(answer)
}
