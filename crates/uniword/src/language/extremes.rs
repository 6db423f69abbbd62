//! The index over a whole language, at any length: Adamson, Fleischmann, Huch, Koß, Manea and Nowotka,
//! *k-Universality of Regular Languages*.
//!
//! The least index, and whether the greatest is bounded, take polynomial time. A bounded greatest index
//! is NP-hard in σ, and is found by a search of the automaton times the arch state.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use crate::automata::{Adjacency, Effort, State, States};
use crate::error::{Result, check_limit};
use crate::job::Options;
use crate::regular::SeenCounts;
use crate::rules::{Compiled, Description, Parts};
use crate::sizes::{Letter, MAX_LENGTH};

/// The steps of offering one node to the search for the least index.
const OFFER_STEPS: usize = 4;

/// An index that a language reaches, and one of its shortest words that has it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extreme {
    /// The index.
    pub index: u64,
    /// The word.
    pub word: Vec<Letter>,
}

/// The words of all lengths that obey a rule. It is made by [`language`].
#[derive(Clone, Debug)]
pub struct Language {
    rule: Arc<Compiled>,
    least: Option<Extreme>,
    greatest: Option<Extreme>,
    options: Options,
}

impl Language {
    /// Whether no word obeys the rule.
    pub fn is_empty(&self) -> bool {
        self.least.is_none()
    }

    /// The least index. `None` if the language is empty.
    pub fn least(&self) -> Option<&Extreme> {
        self.least.as_ref()
    }

    /// The greatest index. `None` if the language is empty, or its indices have no bound.
    pub fn greatest(&self) -> Option<&Extreme> {
        self.greatest.as_ref()
    }

    /// Whether some word is k-universal.
    pub fn some_universal(&self, k: u64) -> bool {
        !self.is_empty() && self.greatest().is_none_or(|greatest| greatest.index >= k)
    }

    /// Whether every word is k-universal. That holds for an empty language.
    pub fn all_universal(&self, k: u64) -> bool {
        self.least().is_none_or(|least| least.index >= k)
    }

    /// A shortest k-universal word, if there is one.
    ///
    /// # Errors
    /// If the search passes the limits on automata, or the job is over budget or cancelled.
    pub fn shortest_universal(&self, k: u64) -> Result<Option<Vec<Letter>>> {
        if !self.some_universal(k) {
            return Ok(None);
        }
        check_limit("the length k·σ of the word", u128::from(k) * self.rule.minterms.sigma() as u128, MAX_LENGTH)?;
        Effort::run(&self.options, |effort| {
            effort.subject = format!("{} at index {k}", self.rule.rule);
            Ok(most_arches(&self.rule, k as u32, effort)?.map(|found| found.word))
        })
    }
}

/// The least and the greatest index among the words of any length that obey the rule.
///
/// ```
/// use uniword::counting::language;
/// use uniword::{Alphabet, Description, Options, rules};
///
/// let described = Description::new(Alphabet::chars("ab")?).with_rule(rules::regex("(ab){2,3}a*"));
/// let words = language(&described, &Options::new())?;
/// assert_eq!((words.least().unwrap().index, words.greatest().unwrap().index), (2, 3));
/// assert!(words.all_universal(2) && !words.some_universal(4));
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// As [`with_rule`](crate::UniversalWords::with_rule), and if a bound on content is a share of the length.
pub fn language(words: &Description, options: &Options) -> Result<Language> {
    options.method.check_under_rule()?;
    Effort::run(options, |effort| {
        let rule = Compiled::new(&Parts::new(&words.rule_or_all(), &words.alphabet, None, effort)?, None, effort)?;
        // Two letters that take turns make arches, where three can leave one out.
        let rule = rule.with_runs_of_single_letters(2, effort)?;
        let least = least_index(&rule, effort)?;
        effort.subject = format!("{} with its arches", rule.rule);
        let greatest = if !uses_every_letter(&rule, |_, _| Some(0)) {
            // Every word has the index 0.
            least.clone()
        } else if has_cycle_with_every_letter(&rule) {
            None
        } else {
            most_arches(&rule, u32::MAX, effort)?
        };
        Ok(Language { rule: Arc::new(rule), least, greatest, options: options.clone() })
    })
}

/// The transitions that lead somewhere: a state, a minterm and the next state.
fn transitions(rule: &Compiled) -> impl Iterator<Item = (State, usize, State)> + Clone {
    let of_state = move |from| rule.dfa.ways_on(from).map(move |(minterm, to)| (from, minterm, to));
    (0..rule.dfa.states() as State).flat_map(of_state)
}

fn edges(rule: &Compiled) -> Adjacency<State> {
    Adjacency::new(rule.dfa.states(), transitions(rule).map(|(from, _, to)| (from, to)))
}

/// Whether some group of transitions reads every letter. Groups are numbered as states are.
fn uses_every_letter(rule: &Compiled, group_of: impl Fn(State, State) -> Option<u32>) -> bool {
    let minterms = rule.minterms.count();
    let mut is_read = vec![false; rule.dfa.states() * minterms];
    for (from, minterm, to) in transitions(rule) {
        if let Some(group) = group_of(from, to) {
            is_read[group as usize * minterms + minterm] = true;
        }
    }
    is_read.chunks(minterms).any(|group| !group.contains(&false))
}

/// Whether a word can go on making arches for ever.
fn has_cycle_with_every_letter(rule: &Compiled) -> bool {
    let components = edges(rule).components();
    uses_every_letter(rule, |from, to| {
        let component = components[from as usize];
        (component == components[to as usize]).then_some(component)
    })
}

/// The word that leads to a node of a search. Each node has the one before it and a letter, or nothing.
fn word_to(node: usize, origins: &[Option<(u32, Letter)>], rule: &Compiled) -> Vec<Letter> {
    let steps = std::iter::successors(origins[node], |&(before, _)| origins[before as usize]);
    let mut word: Vec<Letter> = steps.map(|(_, letter)| letter).collect();
    word.reverse();

    // The searches repeat only the first letter of a minterm. Under a limit on runs, it takes turns with the second.
    if rule.longest_run.is_some() {
        for place in 1..word.len() {
            let minterm = rule.minterms.of(word[place]);
            if word[place] == word[place - 1]
                && let &[_, second, ..] = rule.minterms.letters(minterm)
            {
                word[place] = second;
            }
        }
    }
    word
}

/// A word has index at most j exactly when j single letters cut it into pieces that each lack a letter.
/// So this is a shortest path, by cuts and then by length, on pairs of a state and the minterm of that letter.
fn least_index(rule: &Compiled, effort: &mut Effort<'_>) -> Result<Option<Extreme>> {
    let minterms = rule.minterms.count();
    effort.hold(rule.dfa.states(), rule.dfa.states() * minterms, 0)?;
    let mut costs = vec![(u32::MAX, 0); rule.dfa.states() * minterms];
    let mut origins = vec![None; costs.len()];
    let nodes_of = |state: State| state as usize * minterms..(state as usize + 1) * minterms;
    let mut queue: BinaryHeap<_> = nodes_of(rule.dfa.start).map(|node| Reverse(((0, 0), node))).collect();
    costs[nodes_of(rule.dfa.start)].fill((0, 0));

    while let Some(Reverse(((cuts, len), node))) = queue.pop() {
        let (state, lacking) = ((node / minterms) as State, node % minterms);
        if costs[node] < (cuts, len) {
            continue;
        }
        if rule.dfa.verdict(state) != 0 {
            return Ok(Some(Extreme { index: cuts.into(), word: word_to(node, &origins, rule) }));
        }
        effort.spend(OFFER_STEPS * (2 * minterms + queue.len().max(1).ilog2() as usize))?;
        for (minterm, next) in rule.dfa.ways_on(state) {
            // Only the first letter of a minterm is ever read, so a minterm of several can always lack another.
            let letters = rule.minterms.letters(minterm);
            let is_cut = minterm == lacking && letters.len() == 1;
            let same_piece = nodes_of(next).start + lacking;
            let (cost, targets) = if is_cut {
                ((cuts + 1, len + 1), nodes_of(next))
            } else {
                ((cuts, len + 1), same_piece..same_piece + 1)
            };
            for target in targets {
                if cost < costs[target] {
                    costs[target] = cost;
                    origins[target] = Some((node as u32, letters[0]));
                    queue.push(Reverse((cost, target)));
                }
            }
        }
    }
    Ok(None)
}

/// A shortest word with the most arches, or with `enough` of them, by a breadth-first search.
/// A key is the automaton's state, the arches done, and the open arch.
fn most_arches(rule: &Compiled, enough: u32, effort: &mut Effort<'_>) -> Result<Option<Extreme>> {
    let seen = SeenCounts::new(&rule.minterms);
    let mut states = States::new();
    states.find(&[&[rule.dfa.start, 0][..], &vec![0; seen.words()]].concat());
    let mut origins = vec![None; states.len()];
    let mut best: Option<(u32, usize)> = None;
    let mut next = Vec::new();
    let mut node = 1;
    while node < states.len() && best.is_none_or(|(most, _)| most < enough) {
        let key = states.key(node as State).to_vec();
        let (state, arches) = (key[0], key[1]);
        if rule.dfa.verdict(state) != 0 && best.is_none_or(|(most, _)| arches > most) {
            best = Some((arches, node));
        }
        // A new letter is never worse than a repeat of its minterm. A minterm's letters are seen in order.
        let closes = seen.lacking(&key[2..]) == 1;
        for (minterm, target) in rule.dfa.ways_on(state) {
            let (repeats, news) = seen.split(&key[2..], minterm);
            let is_new = news > 0 && arches < enough;
            key.clone_into(&mut next);
            next[0] = target;
            if is_new && closes {
                next[1] += 1;
                next[2..].fill(0);
            } else if is_new {
                seen.add(&mut next[2..], minterm);
            }
            if states.find(&next) as usize == origins.len() {
                let letter = rule.minterms.letters(minterm)[if is_new { repeats as usize } else { 0 }];
                origins.push(Some((node as u32, letter)));
            }
            states.account(1, effort)?;
        }
        node += 1;
    }
    Ok(best.map(|(arches, node)| Extreme { index: arches.into(), word: word_to(node, &origins, rule) }))
}
