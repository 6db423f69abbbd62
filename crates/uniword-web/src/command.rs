//! A class as the command spells it, quoted so that it can be pasted.

use uniword::front_end::{Kind, Strands, other_meaning};
use uniword::rules::{Amount, Word, pattern_alphabet};
use uniword::{Alphabet, Description, Order, Rule};
use uniword_args::quoting::argument;

/// A value that could pass for an option is joined to its flag.
fn option(flag: &str, value: impl ToString) -> String {
    let value = value.to_string();
    format!("{flag}{}{}", if value.starts_with('-') { "=" } else { " " }, argument(&value))
}

/// The page's rules come from options, which hold text.
pub fn text(word: &Word) -> &str {
    let Word::Text(text) = word else { unreachable!("the page reads no files") };
    text
}

/// The rules that must all hold.
pub fn rules_of(words: &Description) -> &[Rule] {
    words.rule.as_ref().map_or(&[], Rule::conjuncts)
}

/// What a rule asks, and whether it is negated.
pub fn kind_of(rule: &Rule) -> (&Kind, bool) {
    match rule.kind() {
        Kind::Not(negated) => (negated.kind(), true),
        kind => (kind, false),
    }
}

/// Whether the command would take the alphabet from the patterns.
fn has_alphabet_of_patterns(words: &Description) -> bool {
    let are_patterns = rules_of(words).iter().all(|rule| matches!(kind_of(rule).0, Kind::Regex(_)));
    let of_patterns = words.rule.as_ref().and_then(|rule| pattern_alphabet(rule).ok().flatten());
    words.index.k == 0 && are_patterns && of_patterns.as_ref() == Some(&words.alphabet)
}

fn alphabet(alphabet: &Alphabet) -> String {
    let presets = [("--dna", Alphabet::dna()), ("--rna", Alphabet::rna()), ("--protein", Alphabet::protein())];
    if let Some((flag, _)) = presets.into_iter().find(|(_, preset)| preset == alphabet) {
        return flag.to_owned();
    }
    if Alphabet::numbers(alphabet.size()).as_ref() == Ok(alphabet) {
        return option("-s", alphabet.size());
    }
    let (separator, letters) = (alphabet.separator(), alphabet.letters().join(alphabet.separator()));
    if separator.is_empty() && other_meaning(&letters).is_none() {
        return option("-a", letters);
    }
    format!("{} {}", option("-a", letters), option("--sep", separator))
}

fn content(letters: &Word, low: Amount, high: Amount) -> String {
    let high = if high == Amount::Letters(u64::MAX) { String::new() } else { high.to_string() };
    match letters {
        // Only that option names its letters one by one.
        Word::Names(_) => option("--gc", format!("{low}..{high}")),
        _ => option("--content", format!("{}={low}..{high}", text(letters))),
    }
}

/// The options for one rule, and the one that holds for all rules of its kind.
fn rule(rule: &Rule) -> (Vec<String>, Option<String>) {
    let (kind, is_negated) = kind_of(rule);
    let one = |option: String| (vec![option], None);
    match kind {
        Kind::Regex(pattern) => {
            let flag = format!(
                "--{}{}",
                if is_negated { "not-" } else { "" },
                if pattern.is_search { "search" } else { "regex" }
            );
            (vec![option(&flag, &pattern.text)], pattern.dialect.map(|dialect| option("--dialect", dialect)))
        }
        Kind::Avoid { words, strands } => {
            let flag = match strands {
                Strands::Both => Some("--both-strands".to_owned()),
                Strands::One => Some("--one-strand".to_owned()),
                Strands::Unstated => None,
            };
            (words.iter().map(|word| option("--avoid", text(word))).collect(), flag)
        }
        Kind::MaxRun(longest) => one(option("--max-run", longest)),
        Kind::Content { letters, low, high } => one(content(letters, *low, *high)),
        Kind::NoRepeats => one("--no-repeats".to_owned()),
        Kind::SubsequenceOf(word) => {
            one(option(if is_negated { "--absent-from" } else { "--subsequence-of" }, text(word)))
        }
        Kind::CongruentTo(word, k) => one(option("--congruent-to", format!("{k}:{}", text(word)))),
        Kind::NormalForm(k) => one(option("--normal-form", k)),
        _ => unreachable!("no option of the page makes {rule}"),
    }
}

/// The command `verb` for some `words`, with `more` arguments at its end.
pub fn command(verb: &str, words: &Description, more: &[&str]) -> String {
    let mut all = vec![format!("uniword {verb}")];
    if let Some(lengths) = words.lengths {
        let (min, max) = (lengths.min(), lengths.max());
        all.push(option("-n", if min == max { max.to_string() } else { format!("{min}..{max}") }));
    }
    if verb != "distribution" && (words.index.k > 0 || words.rule.is_none()) {
        all.push(option("-k", words.index.k));
    }
    all.extend(words.index.exact.then(|| "--exact".to_owned()));
    all.extend((words.order == Order::Lex).then(|| option("--order", "lex")));
    all.extend((!has_alphabet_of_patterns(words)).then(|| alphabet(&words.alphabet)));

    let mut shared = Vec::new();
    for (own, for_all) in rules_of(words).iter().map(rule) {
        all.extend(own);
        if let Some(option) = for_all.filter(|option| !shared.contains(option)) {
            shared.push(option);
        }
    }
    all.extend(shared);
    all.extend(more.iter().map(|text| argument(text).into_owned()));
    all.join(" ")
}
