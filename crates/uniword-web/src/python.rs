//! A class as Python spells it.

use serde_json::Value;
use uniword::front_end::{Kind, Strands, other_meaning};
use uniword::rules::{Amount, Dialect, Word};
use uniword::{Alphabet, Description, Order, Rule};

use crate::command::{kind_of, rules_of, text};

/// Python prints no integer of more digits, unless it is told to.
const PYTHON_DIGITS: f64 = 4300.0;

/// A string in JSON is one in Python too.
fn string(text: &str) -> String {
    Value::from(text).to_string()
}

/// Spells the parts of one class in Python.
pub struct Python<'a>(pub &'a Description);

impl Python<'_> {
    fn has_characters(&self) -> bool {
        let alphabet = &self.0.alphabet;
        alphabet.separator().is_empty() && alphabet.letters().iter().all(|letter| letter.chars().count() == 1)
    }

    /// The word on the one line of a file.
    pub fn word_in_file(&self, name: &str) -> String {
        let (alphabet, text) = (&self.0.alphabet, format!("open({}, encoding=\"utf-8\").read()[:-1]", string(name)));
        if self.has_characters() {
            return text;
        }
        if !alphabet.separator().is_empty() {
            return format!("{text}.split({})", string(alphabet.separator()));
        }
        // Some letters are several code points, so the longest that fits is the next one.
        let letters = format!("sorted({}, key=len, reverse=True)", self.alphabet());
        format!("re.findall(\"|\".join(map(re.escape, {letters})), {text})")
    }

    /// Some letters: a `str` if each letter of the alphabet is one character, and otherwise a tuple.
    fn letters<'l>(&self, letters: impl Iterator<Item = &'l str>) -> String {
        if self.has_characters() {
            return string(&letters.collect::<String>());
        }
        format!("({})", letters.map(|letter| string(letter) + ",").collect::<String>())
    }

    pub fn alphabet(&self) -> String {
        let letters = self.0.alphabet.letters();
        let spelled = self.letters(letters.iter().map(String::as_str));
        if spelled.starts_with('"') && other_meaning(&letters.concat()).is_some() {
            let escaped = |letter: &String| {
                if letter.contains(|c: char| c.is_ascii_punctuation()) { format!("\\{letter}") } else { letter.clone() }
            };
            format!("charset({})", string(&letters.iter().map(escaped).collect::<String>()))
        } else {
            spelled
        }
    }

    /// A word of the alphabet, or a motif that holds codes for several bases.
    pub fn word(&self, text: &str) -> String {
        let alphabet = &self.0.alphabet;
        match alphabet.parse(text) {
            Ok(word) => self.letters(word.iter().map(|&letter| alphabet.letters()[usize::from(letter)].as_str())),
            Err(_) if alphabet.ignores_case() => string(&text.to_uppercase()),
            Err(_) => self.letters(Alphabet::split(text, alphabet.separator())),
        }
    }

    /// To Python, a character of several code points is a token.
    fn with_tokens(&self, pattern: &str) -> String {
        if self.has_characters() || !self.0.alphabet.separator().is_empty() {
            return pattern.to_owned();
        }
        let spelled = |own: &str| if own.chars().count() > 1 { format!("<{own}>") } else { own.to_owned() };
        Alphabet::split(pattern, "").map(spelled).collect()
    }

    /// The command reads bases in either case, and so do its patterns in the dialect of Rust. Python has to be told.
    fn pattern(&self, text: &str, dialect: Option<Dialect>) -> String {
        let text = &self.with_tokens(text);
        let is_rust = dialect.is_none_or(|dialect| dialect == Dialect::Rust);
        let needs_flag = is_rust && self.0.alphabet.ignores_case() && text.contains(|c: char| c.is_ascii_lowercase());
        let pattern = if needs_flag { string(&format!("(?i:{text})")) } else { string(text) };
        pattern + &dialect.map(|dialect| format!(", \"{dialect}\"")).unwrap_or_default()
    }

    fn one_rule(&self, rule: &Rule) -> String {
        let end = |amount: &Amount| match amount {
            Amount::Letters(u64::MAX) => "None".to_owned(),
            Amount::Share(..) => format!("\"{amount}\""),
            _ => amount.to_string(),
        };
        let (kind, is_negated) = kind_of(rule);
        let call = match kind {
            Kind::Regex(pattern) if pattern.is_search => {
                format!("search({})", self.pattern(&pattern.text, pattern.dialect))
            }
            Kind::Regex(pattern) => format!("regex({})", self.pattern(&pattern.text, pattern.dialect)),
            Kind::Avoid { words, strands } => {
                let words: Vec<String> = words.iter().map(|word| self.word(text(word))).collect();
                let strands = match strands {
                    Strands::Both => ", both_strands=True",
                    Strands::One => ", both_strands=False",
                    Strands::Unstated => "",
                };
                format!("avoid({}{strands})", words.join(", "))
            }
            Kind::MaxRun(longest) => format!("max_run({longest})"),
            Kind::Content { letters: Word::Names(names), low, high } => {
                format!("content({}, {}, {})", self.letters(names.iter().map(String::as_str)), end(low), end(high))
            }
            Kind::Content { letters, low, high } => {
                format!("content({}, {}, {})", self.word(text(letters)), end(low), end(high))
            }
            Kind::NoRepeats => "no_repeats()".to_owned(),
            Kind::SubsequenceOf(word) => format!("subsequence_of({})", self.word(text(word))),
            Kind::CongruentTo(word, k) => format!("congruent_to({}, {k})", self.word(text(word))),
            Kind::NormalForm(k) => format!("normal_form({k})"),
            _ => unreachable!("no option of the page makes {rule}"),
        };
        format!("{}rules.{call}", if is_negated { "~" } else { "" })
    }

    /// The argument for the rules with a comma before it, or nothing.
    pub fn rule(&self) -> String {
        let all: Vec<String> = rules_of(self.0).iter().map(|rule| self.one_rule(rule)).collect();
        if all.is_empty() { String::new() } else { format!(", rule={}", all.join(" & ")) }
    }

    pub fn exact(&self) -> &'static str {
        if self.0.index.exact { ", exact=True" } else { "" }
    }

    pub fn words(&self) -> String {
        let n = match self.0.lengths {
            None => "None".to_owned(),
            Some(lengths) if lengths.min() == lengths.max() => lengths.max().to_string(),
            Some(lengths) => format!("({}, {})", lengths.min(), lengths.max()),
        };
        let order = if self.0.order == Order::Lex { ", order=\"lex\"" } else { "" };
        format!("UniversalWords({n}, {}, {}{}{order}{})", self.0.index.k, self.alphabet(), self.exact(), self.rule())
    }

    /// Prints each of some words on a line, as the page spells them.
    pub fn each_of(&self, words: &str) -> String {
        if self.has_characters() {
            return format!("*{words}, sep=\"\\n\"");
        }
        format!("*map({}.join, {words}), sep=\"\\n\"", string(self.0.alphabet.separator()))
    }

    /// The line that prints `values`, in which `name` comes from the package.
    pub fn line(&self, name: &str, values: &str) -> String {
        let longest = self.0.lengths.map_or(0, |lengths| lengths.max());
        let digits = (longest + 1) as f64 * (self.0.alphabet.size() as f64).log10();
        let long_numbers = if digits > PYTHON_DIGITS { "import sys; sys.set_int_max_str_digits(0); " } else { "" };
        let rules = if self.0.rule.is_some() { ", rules" } else { "" };
        let charset = if self.alphabet().starts_with("charset") { ", charset" } else { "" };
        let patterns = if values.contains("(re.findall(") { "import re; " } else { "" };
        format!("{long_numbers}{patterns}from uniword import {name}{charset}{rules}; print({values})")
    }
}
