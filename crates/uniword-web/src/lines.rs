//! A class as the command and as Python spell it, quoted so that it can be pasted.

use clap::ArgMatches;
use serde_json::Value;
use uniword::front_end::other_meaning;
use uniword::rules::{Amount, Dialect};
use uniword::{Alphabet, Order, UniversalWords};
use uniword_args::{Content, quoting};

/// Python prints no integer of more digits, unless it is told to.
const PYTHON_DIGITS: f64 = 4300.0;

pub fn command<'a>(verb: &str, options: impl Iterator<Item = &'a Vec<String>>, more: &[&str]) -> String {
    let mut quoted: Vec<_> = options.flatten().map(|argument| quoting::argument(argument)).collect();
    quoted.extend(more.iter().copied().map(quoting::argument));
    format!("uniword {verb} {}", quoted.join(" "))
}

/// A string in JSON is one in Python too.
fn string(text: &str) -> String {
    Value::from(text).to_string()
}

/// Spells the parts of one class in Python.
pub struct Python<'a> {
    pub class: &'a UniversalWords,
    pub matches: &'a ArgMatches,
}

impl Python<'_> {
    fn values<T: Clone + Send + Sync + 'static>(&self, option: &str) -> impl Iterator<Item = &T> {
        self.matches.get_many::<T>(option).into_iter().flatten()
    }

    fn ignores_case(&self) -> bool {
        ["dna", "rna", "protein"].iter().any(|name| self.matches.get_flag(name))
    }

    /// Some letters: a `str` if each letter of the alphabet is one character, and otherwise a tuple.
    fn letters<'l>(&self, letters: impl Iterator<Item = &'l str>) -> String {
        let alphabet = self.class.alphabet();
        if alphabet.separator().is_empty() && alphabet.letters().iter().all(|letter| letter.chars().count() == 1) {
            return string(&letters.collect::<String>());
        }
        format!("({})", letters.map(|letter| string(letter) + ",").collect::<String>())
    }

    pub fn alphabet(&self) -> String {
        let letters = self.class.alphabet().letters();
        let spelled = self.letters(letters.iter().map(String::as_str));
        if spelled.starts_with('"') && other_meaning(&letters.concat()).is_some() {
            format!("charset({spelled})")
        } else {
            spelled
        }
    }

    /// A word of the alphabet, or a motif that holds codes for several bases.
    pub fn word(&self, text: &str) -> String {
        let alphabet = self.class.alphabet();
        match alphabet.parse(text) {
            Ok(word) => self.letters(word.iter().map(|&letter| alphabet.letters()[usize::from(letter)].as_str())),
            Err(_) if self.ignores_case() => string(&text.to_uppercase()),
            Err(_) => self.letters(Alphabet::split(text, alphabet.separator())),
        }
    }

    fn patterns(&self) -> Vec<String> {
        let dialect = self.matches.get_one::<Dialect>("dialect").map(|dialect| format!(", \"{dialect}\""));
        let mut all = Vec::new();
        for (option, maker) in [
            ("regex", "rules.regex"),
            ("not_regex", "~rules.regex"),
            ("search", "rules.search"),
            ("not_search", "~rules.search"),
        ] {
            for pattern in self.values::<String>(option) {
                let has_lower_case = self.ignores_case() && pattern.contains(|c: char| c.is_ascii_lowercase());
                let pattern = if has_lower_case { format!("(?i:{pattern})") } else { pattern.clone() };
                all.push(format!("{maker}({}{})", string(&pattern), dialect.as_deref().unwrap_or("")));
            }
        }
        all
    }

    fn content(&self, content: &Content, letters: String) -> String {
        let end = |amount: Amount| match amount {
            Amount::Letters(u64::MAX) => "None".to_owned(),
            Amount::Share(..) => format!("\"{amount}\""),
            _ => amount.to_string(),
        };
        format!("rules.content({letters}, {}, {})", end(content.low), end(content.high))
    }

    /// The argument for the rules with a comma before it, or nothing.
    pub fn rule(&self) -> String {
        let mut all = self.patterns();
        let motifs: Vec<String> = self.values::<String>("avoid").map(|motif| self.word(motif)).collect();
        if !motifs.is_empty() {
            let strands = match ["both_strands", "one_strand"].map(|flag| self.matches.get_flag(flag)) {
                [true, _] => ", both_strands=True",
                [_, true] => ", both_strands=False",
                _ => "",
            };
            all.push(format!("rules.avoid({}{strands})", motifs.join(", ")));
        }
        all.extend(self.values::<u64>("max_run").map(|run| format!("rules.max_run({run})")));
        all.extend(self.values::<Content>("gc").map(|gc| self.content(gc, string("GC"))));
        all.extend(self.values::<Content>("content").map(|bound| self.content(bound, self.word(&bound.letters))));
        if self.matches.get_flag("no_repeats") {
            all.push("rules.no_repeats()".to_owned());
        }
        for (option, maker) in [("subsequence_of", "rules.subsequence_of"), ("absent_from", "~rules.subsequence_of")] {
            all.extend(self.values::<String>(option).map(|word| format!("{maker}({})", self.word(word))));
        }
        for (k, word) in self.values::<(u64, String)>("congruent_to") {
            all.push(format!("rules.congruent_to({}, {k})", self.word(word)));
        }
        all.extend(self.values::<u64>("normal_form").map(|k| format!("rules.normal_form({k})")));
        if all.is_empty() { String::new() } else { format!(", rule={}", all.join(" & ")) }
    }

    pub fn exact(&self) -> &'static str {
        if self.matches.get_flag("exact") { ", exact=True" } else { "" }
    }

    pub fn words(&self) -> String {
        let (min, max) = (self.class.lengths().min(), self.class.lengths().max());
        let n = if min == max { max.to_string() } else { format!("({min}, {max})") };
        let order = if self.matches.get_one("order") == Some(&Order::Lex) { ", order=\"lex\"" } else { "" };
        format!("UniversalWords({n}, {}, {}{}{order}{})", self.class.k(), self.alphabet(), self.exact(), self.rule())
    }

    /// The line that prints `values`, in which `name` comes from the package.
    pub fn line(&self, name: &str, values: &str) -> String {
        let digits = (self.class.lengths().max() + 1) as f64 * (self.class.alphabet().size() as f64).log10();
        let long_numbers = if digits > PYTHON_DIGITS { "import sys; sys.set_int_max_str_digits(0); " } else { "" };
        let rules = if self.rule().is_empty() { "" } else { ", rules" };
        let charset = if self.alphabet().starts_with("charset") { ", charset" } else { "" };
        format!("{long_numbers}from uniword import {name}{charset}{rules}; print({values})")
    }
}
