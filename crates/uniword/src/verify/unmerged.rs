//! The double check's own product of a rule and the arches.
//!
//! It starts from the automaton of each rule that must hold, and shares nothing else with the engines: their
//! intersection, their product with the arches, their merged states and their judgement that a class is empty are all
//! left aside. No two states are merged here, and none is left out for being of no use.

use std::sync::Arc;

use hashbrown::HashMap;

use crate::automata::{ALWAYS, DEAD, Verdict};
use crate::error::Result;
use crate::family::{Node, Paths, Visit};
use crate::job::{Meter, Options};
use crate::rules::Compiled;
use crate::sizes::Letter;

/// The most numbers that the states and their moves may take together, and the memory for each.
const MAX_NUMBERS: usize = 1 << 23;
const BYTES_PER_NUMBER: f64 = 24.0;

/// A check of so many steps takes a second or two, and is always affordable.
const FEW_STEPS: f64 = 5e7;

/// A longer one may take so many times the steps that it would on the engines' own states.
const MOST_SLOWDOWN: f64 = 16.0;

#[derive(Clone, PartialEq, Eq, Hash)]
struct FullState {
    /// The state of each rule's automaton.
    parts: Vec<u32>,
    /// The finished arches, up to k.
    arches: u64,
    /// For each minterm, how many of its letters the open arch has. Empty once that makes no difference.
    seen: Vec<u32>,
    /// Under a limit on runs that is no automaton.
    last: Option<LastLetter>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct LastLetter {
    minterm: usize,
    run: u64,
    /// Whether the open arch has it.
    is_seen: bool,
}

/// The letters of a minterm that the open arch has, those that it lacks, and apart from both the last letter.
const HAD: usize = 0;
const LACKED: usize = 1;
const LAST: usize = 2;

/// Some letters of one minterm, and where they lead.
#[derive(Clone, Copy, Default)]
struct Target {
    letters: u32,
    to: Option<u32>,
}

pub(crate) struct Unmerged {
    rule: Arc<Compiled>,
    k: u64,
    exact: bool,
    /// For each state and minterm: where each kind of letter leads.
    moves: Vec<[Target; 3]>,
    verdicts: Vec<Verdict>,
}

impl Unmerged {
    /// `None` if a check of words of up to `longest` letters is not affordable on it.
    /// `usual_steps` is what that check would take on the engines' states.
    pub fn new(
        rule: &Arc<Compiled>,
        k: u64,
        exact: bool,
        longest: usize,
        usual_steps: f64,
        options: &Options,
    ) -> Result<Option<Self>> {
        let mut product = Self { rule: Arc::clone(rule), k, exact, moves: Vec::new(), verdicts: Vec::new() };
        let most_steps = FEW_STEPS.max(MOST_SLOWDOWN * usual_steps);
        let is_affordable = options.run_alone("checking", |meter| {
            Ok(product.explore(longest, options, meter)? && product.takes_at_most(most_steps, longest, meter)?)
        })?;
        Ok(is_affordable.then_some(product))
    }

    fn minterms(&self) -> usize {
        self.rule.part_minterms.count()
    }

    fn size_of(&self, minterm: usize) -> u32 {
        self.rule.part_minterms.letters(minterm).len() as u32
    }

    /// What `seen` is at the start of an arch.
    fn nothing_seen(&self, arches: u64) -> Vec<u32> {
        let matters = arches < self.k || self.exact || self.rule.distinct;
        vec![0; if matters { self.minterms() } else { 0 }]
    }

    /// The state after a letter of `minterm`, unless no member goes on like that.
    fn after(&self, state: &FullState, minterm: usize, kind: usize) -> Option<FullState> {
        let same = state.last.filter(|_| kind == LAST);
        let (is_new, run) = same.map_or((kind == LACKED, 1), |last| (!last.is_seen, last.run + 1));
        let automata = self.rule.parts.iter().flatten();
        let parts: Vec<u32> =
            automata.zip(&state.parts).map(|(automaton, &part)| automaton.row(part)[minterm]).collect();
        if parts.contains(&DEAD)
            || (self.rule.distinct && !is_new)
            || self.rule.longest_run.is_some_and(|longest| run > longest)
        {
            return None;
        }
        let last = self.rule.longest_run.map(|_| LastLetter { minterm, run, is_seen: !state.seen.is_empty() });
        let mut next = FullState { parts, last, ..state.clone() };
        if !is_new || next.seen.is_empty() {
            return Some(next);
        }
        next.seen[minterm] += 1;
        if (0..self.minterms()).all(|minterm| next.seen[minterm] == self.size_of(minterm)) {
            if self.exact && next.arches == self.k {
                return None;
            }
            next.arches = self.k.min(next.arches + 1);
            if !self.rule.distinct {
                next.seen = self.nothing_seen(next.arches);
                next.last = last.map(|last| LastLetter { is_seen: false, ..last });
            }
        }
        Some(next)
    }

    /// Finds the states of all words of up to `longest` letters, the nearest first. Tells whether they fit.
    fn explore(&mut self, longest: usize, options: &Options, meter: Meter<'_>) -> Result<bool> {
        let parts: Vec<u32> = self.rule.parts.iter().flatten().map(|automaton| automaton.start).collect();
        let start = FullState { parts, arches: 0, seen: self.nothing_seen(0), last: None };
        let numbers_per_state = start.parts.len() + start.seen.len() + 3 * self.minterms() + 12;
        let mut numbers: HashMap<FullState, u32> = HashMap::from([(start.clone(), 0)]);
        let mut waiting = std::collections::VecDeque::from([(start, 0)]);
        let mut afforded = 0;
        while let Some((state, distance)) = waiting.pop_front() {
            if numbers.len() * numbers_per_state > afforded {
                afforded = 2 * numbers.len() * numbers_per_state;
                if afforded > 2 * MAX_NUMBERS || !options.fits(afforded as f64 * BYTES_PER_NUMBER) {
                    return Ok(false);
                }
            }
            let automata = self.rule.parts.iter().flatten();
            let verdict =
                automata.zip(&state.parts).fold(ALWAYS, |all, (automaton, &part)| all & automaton.verdict(part));
            self.verdicts.push(if state.arches == self.k { verdict } else { 0 });
            for minterm in 0..self.minterms() {
                let seen = state.seen.get(minterm).copied().unwrap_or(0);
                let mut letters = [seen, self.size_of(minterm) - seen, 0];
                if let Some(last) = state.last.filter(|last| last.minterm == minterm) {
                    letters[if last.is_seen { HAD } else { LACKED }] -= 1;
                    letters[LAST] = 1;
                }
                let moves = [HAD, LACKED, LAST].map(|kind| {
                    let letters = letters[kind];
                    let next = (letters > 0 && distance < longest).then(|| self.after(&state, minterm, kind)).flatten();
                    let unused_number = numbers.len() as u32;
                    let number = |next: FullState| {
                        *numbers.entry(next).or_insert_with_key(|next| {
                            waiting.push_back((next.clone(), distance + 1));
                            unused_number
                        })
                    };
                    Target { letters, to: next.map(number) }
                });
                self.moves.push(moves);
            }
            meter.add(0.0)?;
        }
        Ok(true)
    }

    /// Whether one pass over all lengths has at most so many steps.
    fn takes_at_most(&self, most_steps: f64, longest: usize, meter: Meter<'_>) -> Result<bool> {
        let mut last_reached = vec![0; self.verdicts.len()];
        let mut reached = vec![0];
        let mut steps = 0.0;
        for len in 1..=longest {
            for state in std::mem::take(&mut reached) {
                self.moves((state, 0), &mut |(next, _), _| {
                    steps += if self.rule.counter.is_used() { len as f64 } else { 1.0 };
                    if std::mem::replace(&mut last_reached[next as usize], len) != len {
                        reached.push(next);
                    }
                });
            }
            if steps > most_steps || reached.is_empty() {
                break;
            }
            meter.tick(len, usize::MAX)?;
        }
        Ok(steps <= most_steps)
    }

    /// Where a kind of letters of a minterm leads.
    fn step(&self, (state, tally): Node, minterm: usize, kind: usize) -> Option<(Node, u32)> {
        let Target { letters, to } = self.moves[state as usize * self.minterms() + minterm][kind];
        Some(((to?, tally + u32::from(self.rule.part_counted[minterm])), letters))
    }
}

impl Paths for Unmerged {
    fn follow(&self, word: &[Letter], visit: Visit<'_>) -> Option<Node> {
        let minterms = &self.rule.part_minterms;
        let mut node = (0, 0);
        let mut is_seen = vec![false; minterms.sigma()];
        let mut unseen = minterms.sigma();
        let mut smaller: Vec<(Node, u32)> = Vec::new();
        for (len, &letter) in word.iter().enumerate() {
            let next = |letter: Letter| {
                let minterm = minterms.of(letter);
                // A state that has forgotten the open arch takes every letter as new.
                let has_seen_letters = self.moves[node.0 as usize * self.minterms() + minterm][HAD].letters > 0;
                let kind = match self.rule.longest_run {
                    Some(_) if word[..len].last() == Some(&letter) => LAST,
                    _ if has_seen_letters && is_seen[usize::from(letter)] => HAD,
                    _ => LACKED,
                };
                Some(self.step(node, minterm, kind)?.0)
            };
            smaller.clear();
            for other in (0..letter).filter_map(next) {
                match smaller.last_mut() {
                    Some((last, letters)) if *last == other => *letters += 1,
                    _ => smaller.push((other, 1)),
                }
            }
            visit(len, node, &smaller);
            node = next(letter)?;

            unseen -= usize::from(!std::mem::replace(&mut is_seen[usize::from(letter)], true));
            if unseen == 0 && !self.rule.distinct {
                is_seen.fill(false);
                unseen = minterms.sigma();
            }
        }
        Some(node)
    }

    fn moves(&self, node: Node, visit: &mut dyn FnMut(Node, u32)) {
        let all =
            (0..self.minterms()).flat_map(|minterm| [HAD, LACKED, LAST].map(|kind| self.step(node, minterm, kind)));
        all.flatten().for_each(|(next, letters)| visit(next, letters));
    }

    fn accepts(&self, (state, tally): Node, len: usize) -> bool {
        self.rule.counter.outcomes(len).accept(self.verdicts[state as usize], tally as usize)
    }

    fn stage(&self, _: Node, len: usize) -> usize {
        len
    }
}
