//! Seeded random rules, each with a test of words that shares nothing with the library.

use std::collections::BTreeSet;
use std::rc::Rc;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use regex_automata::meta::Regex;
use uniword::rules::{self, Amount};
use uniword::{Alphabet, Letter, Rule};

use crate::oracle::{Word, is_subsequence};

/// With one that is no word character, and one that is not ASCII.
const LETTERS: [char; 5] = ['a', 'b', ' ', 'é', 'c'];

pub fn letters(sigma: usize) -> Alphabet {
    Alphabet::chars(&String::from_iter(&LETTERS[..sigma])).unwrap()
}

fn text(word: &[Letter]) -> String {
    word.iter().map(|&letter| LETTERS[usize::from(letter)]).collect()
}

type Test = Rc<dyn Fn(&[Letter]) -> bool>;

#[derive(Clone)]
pub struct Checked {
    pub rule: Rule,
    pub holds: Test,
}

fn checked(rule: Rule, holds: impl Fn(&[Letter]) -> bool + 'static) -> Checked {
    Checked { rule, holds: Rc::new(holds) }
}

pub struct Dice {
    generator: ChaCha8Rng,
    pub sigma: usize,
    /// About the longest word that rules are to be tried on.
    pub n: usize,
    pub allows_shares: bool,
}

impl Dice {
    pub fn new(seed: u64, sigma: usize, n: usize) -> Self {
        Self { generator: ChaCha8Rng::seed_from_u64(seed), sigma, n, allows_shares: true }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.generator.next_u32() as usize % bound
    }

    pub fn word(&mut self, len: usize) -> Word {
        (0..len).map(|_| self.below(self.sigma) as Letter).collect()
    }

    fn short_word(&mut self, fewest: usize, spread: usize) -> Word {
        let len = fewest + self.below(spread);
        self.word(len)
    }

    pub fn pattern(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 8 } else { 18 }) {
            0..=2 => text(&self.word(1)),
            3 => ".".to_owned(),
            4 => ".*".to_owned(),
            5 => format!("[{}]", text(&self.word(2))),
            6 => format!("[^{}]", text(&self.word(1))),
            7 => ["", "^", "$", r"\b", r"\B", r"\w", r"(?-u:\b)", r"\<", r"\b{end}", "(?i:A)", "[a-z&&[^b]]"]
                [self.below(11)]
            .to_owned(),
            8..=11 => self.pattern(depth - 1) + &self.pattern(depth - 1),
            12 | 13 => format!("(?:{}|{})", self.pattern(depth - 1), self.pattern(depth - 1)),
            _ => format!(
                "({}){}",
                self.pattern(depth - 1),
                ["*", "*", "+", "+?", "?", "{2}", "{2,}", "{0,3}", "{1,2}"][self.below(9)]
            ),
        }
    }

    fn regex(&mut self) -> Checked {
        let pattern = [self.pattern(3), [".*", "", ""][self.below(3)].to_owned(), self.pattern(2)].concat();
        let matcher = Regex::new(&format!("^(?s:{pattern})$")).unwrap();
        checked(rules::regex_in(&pattern, rules::Dialect::Rust), move |word| matcher.is_match(&text(word)))
    }

    fn content(&mut self) -> Checked {
        // Few different sets, so that several bounds often share one.
        let set = [vec![0], vec![0], vec![0, self.sigma as Letter - 1], self.word(1)][self.below(4)].clone();
        let is_share = self.allows_shares && self.below(2) == 0;
        let scale = if is_share { 100 } else { self.n + 1 };
        let mut ends = [self.below(scale) as u64, self.below(scale) as u64, self.below(scale + 1) as u64];
        ends.sort_unstable();
        let [low, _, high] = ends;
        let amount = if is_share { Amount::percent } else { Amount::Letters };
        checked(rules::content(text(&set), amount(low), amount(high)), move |word| {
            let count = word.iter().filter(|letter| set.contains(letter)).count() as u64;
            let len = word.len() as u64;
            if is_share { (low * len..=high * len).contains(&(100 * count)) } else { (low..=high).contains(&count) }
        })
    }

    fn automaton(&mut self) -> Checked {
        let mut arc = || (self.below(4) as u64, Some(self.word(1)).filter(|_| self.below(6) > 0), self.below(4) as u64);
        let arcs: Vec<(u64, Option<Word>, u64)> = (0..14).map(|_| arc()).collect();
        let last = self.below(4) as u64;
        let named = arcs.iter().map(|(from, label, to)| (*from, label.as_deref().map(text), *to));
        checked(rules::automaton(named, 0, [last]), move |word| {
            let after = |states: &BTreeSet<u64>, read: Option<Word>| -> BTreeSet<u64> {
                arcs.iter()
                    .filter(|(from, label, _)| states.contains(from) && *label == read)
                    .map(|arc| arc.2)
                    .collect()
            };
            let closed = |states| (0..4).fold(states, |states, _| &after(&states, None) | &states);
            word.iter()
                .fold(closed([0].into()), |states, &letter| closed(after(&states, Some(vec![letter]))))
                .contains(&last)
        })
    }

    pub fn rule(&mut self, depth: usize) -> Checked {
        match self.below(if depth == 0 { 12 } else { 26 }) {
            0..=2 => self.regex(),
            3..=5 => self.content(),
            6 | 7 => {
                let factors: Vec<Word> = (0..=self.below(3)).map(|_| self.short_word(2, 3)).collect();
                let rule = rules::avoid(factors.iter().map(|factor| text(factor)));
                checked(rule, move |word| {
                    !factors.iter().any(|factor| word.windows(factor.len()).any(|part| part == factor))
                })
            }
            8 => {
                let longest = 1 + self.below(3);
                checked(rules::max_run(longest as u64), move |word| {
                    word.chunk_by(|a, b| a == b).all(|run| run.len() <= longest)
                })
            }
            9 => checked(rules::no_repeats(), |word| BTreeSet::from_iter(word).len() == word.len()),
            10 => {
                let whole = self.short_word(self.n, 2 * self.n + 1);
                checked(rules::subsequence_of(&whole[..]), move |word| is_subsequence(word, &whole))
            }
            11 => self.automaton(),
            12..=18 => {
                let (a, b) = (self.rule(depth - 1), self.rule(depth - 1));
                checked(a.rule & b.rule, move |word| (a.holds)(word) && (b.holds)(word))
            }
            19..=22 => {
                let (a, b) = (self.rule(depth - 1), self.rule(depth - 1));
                checked(a.rule | b.rule, move |word| (a.holds)(word) || (b.holds)(word))
            }
            _ => {
                let a = self.rule(depth - 1);
                checked(!a.rule, move |word| !(a.holds)(word))
            }
        }
    }
}
