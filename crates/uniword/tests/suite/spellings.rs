//! Anchors, classes of characters and amounts, against the regex crate and against their definitions.

use regex_automata::meta::Regex;
use uniword::rules::pattern_alphabet;
use uniword::rules::{self, Amount};
use uniword::{Alphabet, Rule, UniversalWords, charset};

use crate::oracle::words_up_to;

fn under(rule: Rule, n: usize, alphabet: &Alphabet) -> UniversalWords {
    UniversalWords::new(..=n, 0, alphabet.clone()).unwrap().with_rule(rule).unwrap()
}

#[test]
fn every_anchor_between_every_two_kinds_of_letter() {
    let bytes = *b"\n\r a\xe9";
    let alphabet = Alphabet::bytes(&bytes).unwrap();
    let lines = ["^", "$", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)"].map(str::to_owned);
    let words = [r"\b", r"\B", r"\b{start}", r"\b{end}", r"\b{start-half}", r"\b{end-half}"];
    for anchor in words.iter().flat_map(|look| [format!("(?u:{look})"), format!("(?-u:{look})")]).chain(lines) {
        for pattern in [format!("{anchor}.*"), format!(".{anchor}.*")] {
            let matcher = Regex::new(&format!("^(?s:{pattern})$")).unwrap();
            let class = under(rules::regex(&pattern), 2, &alphabet);
            for word in words_up_to(2, bytes.len()) {
                let text: String = word.iter().map(|&letter| char::from(bytes[usize::from(letter)])).collect();
                assert_eq!(class.contains(&word), matcher.is_match(&text), "{pattern} on {text:?}");
            }
        }
    }
}

#[test]
fn a_charset_has_the_characters_of_its_class_in_the_order_written() {
    for (class, expected) in [
        ("x-z0-2y", "xyz012"),
        ("[c-d][ab]", "cdab"),
        ("ba--", "ba"),
        ("d-fa-c--be", "dfac"),
        ("d-fa-c--[be]", "dfac"),
        ("d-fa-c--[^be]", "eb"),
        ("d-fa-c&&[be]", "eb"),
        ("d-fa-c&&[^be]", "dfac"),
        ("d-f~~[xe-g]", "dxg"),
        (r"[:xdigit:]--\d", "ABCDEFabcdef"),
        (r"\w--[:alpha:]", "0123456789_"),
        (r"\s", "\t\n\x0b\x0c\r "),
    ] {
        assert_eq!(charset(class).unwrap(), expected, "{class}");
        let matcher = Regex::new(&format!("[{class}]")).unwrap();
        assert!(('\0'..='\x7f').all(|c| matcher.is_match(&c.to_string()) == expected.contains(c)), "{class}");
    }
    for (class, message) in [
        ("ab\\pL", r"position 3 of the pattern: a property changes"),
        ("az-a", "position 2 of the pattern: invalid character class range"),
        ("^a", "all but some"),
        ("a[^b]", "position 2 of the pattern: an alphabet cannot be all but some"),
        ("a\\D", "all but some"),
        ("a[:^digit:]", "all but some"),
        ("a-c~~[^b]", "all but some"),
        ("a]b", "position 2 of the pattern: this ends the class"),
        ("\u{20000}-\u{30000}", "65537, above the limit"),
    ] {
        let error = charset(class).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_pattern_brings_the_characters_that_it_spells_out() {
    let beyond_ascii = |rule: Rule| Some(pattern_alphabet(&rule).unwrap()?.size() - 95);
    for (pattern, more) in [
        ("a.\\w", 0),
        ("(é|ü)+ß", 3),
        ("[éü]", 2),
        ("[α-γ]", 3),
        ("[a[^é]]", 1),
        ("[α-γ--ü]", 4),
        ("[^\\n]", 0),
        ("[^a[\\n]]", 0),
        ("[^a][[^\\n]é]", 1),
    ] {
        assert_eq!(beyond_ascii(rules::regex(pattern)), Some(more), "{pattern}");
    }
    assert_eq!(beyond_ascii(rules::regex("é") & !rules::regex("ü") & rules::max_run(1)), Some(2));
    assert_eq!(beyond_ascii(rules::max_run(1) | rules::no_repeats()), None);
}

#[test]
fn letters_are_found_however_they_are_composed() {
    let members = |pattern: &str, alphabet: Alphabet| {
        under(rules::regex(pattern), 1, &alphabet).iter().unwrap().collect::<Vec<_>>()
    };
    // Decomposed, this syllable is three times as long.
    assert_eq!(members("<\u{1112}\u{1161}\u{11ab}>", Alphabet::tokens(["a", "한"], ",").unwrap()), [[1]]);
    // The sign for ångström is that letter too, and the accent after it is an item of its own.
    assert_eq!(members("[\u{212b}\u{300}]", Alphabet::chars("aÅ").unwrap()), [[1]]);
    assert_eq!(members("[b-é]", Alphabet::chars("ace\u{301}ü").unwrap()), [[1], [2]]);
    assert_eq!(members("[b-\u{f0001}]", Alphabet::chars("a\u{f0001}\u{f0002}").unwrap()), [[1]]);
}

#[test]
fn amounts_are_read_exactly() {
    for (text, expected) in [
        (" 12 ", Amount::Letters(12)),
        ("40 %", Amount::Share(40, 100)),
        ("37.5%", Amount::Share(375, 1000)),
        (".25%", Amount::Share(25, 10_000)),
        ("0.0000000000000001%", Amount::Share(1, 10u64.pow(18))),
    ] {
        assert_eq!(text.parse(), Ok(expected), "{text}");
    }
    for text in ["", "%", "1.5", "-1", "1e2%", "0.00000000000000001%"] {
        assert!(text.parse::<Amount>().is_err(), "{text}");
    }
    // Three of eight letters, in any places.
    let share: Amount = "37.5%".parse().unwrap();
    let class = under(rules::content("a", share, share), 9, &Alphabet::chars("ab").unwrap());
    assert_eq!(class.count().unwrap(), 1 + 56);
}

#[test]
fn all_of_no_rules_hold_and_any_of_them_does_not() {
    let count = |rule| under(rule, 2, &Alphabet::dna()).count().unwrap();
    assert_eq!([count(Rule::all([])), count(Rule::any([])), count(!Rule::any([]))], [21, 0, 21]);
    assert_eq!(count(Rule::any([]) & rules::max_run(1)), 0);
}

#[test]
fn a_deep_rule_is_described_briefly() {
    let run = rules::max_run;
    let nested = |wrap: fn(Rule) -> Rule| (0..9).fold(run(1), |rule, _| wrap(rule)).to_string();
    assert_eq!(((run(1) | run(2)) & !run(3)).to_string(), "(max_run(1) | max_run(2)) & not max_run(3)");
    for text in [
        nested(|rule| (rule | rules::no_repeats()) & rules::no_repeats()),
        nested(|rule| (rule & rules::no_repeats()) | rules::no_repeats()),
        nested(|rule| !(rule | rules::no_repeats())),
        nested(|rule| !rule | rules::no_repeats()),
    ] {
        assert!(text.contains('…') && !text.contains("max_run"), "{text}");
    }
}
