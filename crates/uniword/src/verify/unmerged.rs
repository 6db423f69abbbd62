//! The double check's own product of a rule and the arches.
//!
//! It starts from the automaton of each rule that must hold, and shares nothing else with the engines: their
//! intersection, their product with the arches, their merged states and their judgement that a class is empty are all
//! left aside. No two states are merged here, and none is left out for being of no use.

use std::sync::Arc;

use hashbrown::HashMap;

use crate::automata::{ALWAYS, DEAD, Dfa, Verdict};
use crate::error::Result;
use crate::family::{IndexBound, Node, Paths, Visit};
use crate::job::{Meter, Options};
use crate::rules::Compiled;
use crate::sizes::Letter;

/// The most numbers that the states and their moves may take together, and the memory for each.
const MAX_NUMBERS: usize = 1 << 23;
const BYTES_PER_NUMBER: f64 = 24.0;

/// A check of this many steps takes a second or two, and is always affordable.
const FEW_STEPS: f64 = 5e7;

/// The most times that a longer check may be slower than on the engines' own states.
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
#[derive(Clone, Copy, PartialEq, Eq)]
enum LetterStanding {
    Had,
    Lacked,
    Last,
}

const STANDINGS: [LetterStanding; 3] = [LetterStanding::Had, LetterStanding::Lacked, LetterStanding::Last];

/// Some letters of one minterm, and where they lead.
#[derive(Clone, Copy, Default)]
struct Target {
    letters: u32,
    to: Option<u32>,
}

pub(crate) struct Unmerged {
    rule: Arc<Compiled>,
    index: IndexBound,
    /// For each state and minterm: where the letters of each standing lead.
    moves: Vec<[Target; 3]>,
    verdicts: Vec<Verdict>,
}

impl Unmerged {
    /// `None` if a check of words of up to `longest` letters is not affordable on it.
    /// `usual_steps` is what that check would take on the engines' states.
    pub fn new(
        rule: &Arc<Compiled>,
        index: IndexBound,
        longest: usize,
        usual_steps: f64,
        options: &Options,
    ) -> Result<Option<Self>> {
        let mut product = Self { rule: Arc::clone(rule), index, moves: Vec::new(), verdicts: Vec::new() };
        let most_steps = FEW_STEPS.max(MOST_SLOWDOWN * usual_steps);
        options.run_alone("checking", |meter| {
            let is_affordable =
                product.explore(longest, options, meter)? && product.takes_at_most(most_steps, longest, meter)?;
            Ok(is_affordable.then_some(product))
        })
    }

    fn minterms(&self) -> usize {
        self.rule.part_minterms.count()
    }

    /// The automaton of each rule that has one.
    fn automata(&self) -> impl Iterator<Item = &Dfa> {
        self.rule.parts.iter().filter_map(Option::as_deref)
    }

    fn size_of(&self, minterm: usize) -> u32 {
        self.rule.part_minterms.letters(minterm).len() as u32
    }

    /// What `seen` is at the start of an arch.
    fn nothing_seen(&self, arches: u64) -> Vec<u32> {
        let matters = arches < self.index.k || self.index.exact || self.rule.distinct;
        vec![0; if matters { self.minterms() } else { 0 }]
    }

    /// The state after a letter of `minterm`, unless no member goes on like that.
    fn after(&self, state: &FullState, minterm: usize, standing: LetterStanding) -> Option<FullState> {
        let (is_new, run) = match (standing, state.last) {
            (LetterStanding::Last, Some(last)) => (!last.is_seen, last.run + 1),
            _ => (standing == LetterStanding::Lacked, 1),
        };
        let parts: Vec<u32> =
            self.automata().zip(&state.parts).map(|(automaton, &part)| automaton.row(part)[minterm]).collect();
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
            if self.index.exact && next.arches == self.index.k {
                return None;
            }
            next.arches = self.index.k.min(next.arches + 1);
            if !self.rule.distinct {
                next.seen = self.nothing_seen(next.arches);
                next.last = last.map(|last| LastLetter { is_seen: false, ..last });
            }
        }
        Some(next)
    }

    fn verdict(&self, state: &FullState) -> Verdict {
        if state.arches < self.index.k {
            return 0;
        }
        self.automata().zip(&state.parts).fold(ALWAYS, |all, (automaton, &part)| all & automaton.verdict(part))
    }

    /// How many letters of a minterm have each standing.
    fn letters_by_standing(&self, state: &FullState, minterm: usize) -> [u32; 3] {
        let seen = state.seen.get(minterm).copied().unwrap_or(0);
        let unseen = self.size_of(minterm) - seen;
        match state.last {
            Some(last) if last.minterm == minterm && last.is_seen => [seen - 1, unseen, 1],
            Some(last) if last.minterm == minterm => [seen, unseen - 1, 1],
            _ => [seen, unseen, 0],
        }
    }

    /// Finds the states of all words of up to `longest` letters, the nearest first. Tells whether they fit.
    fn explore(&mut self, longest: usize, options: &Options, meter: Meter<'_>) -> Result<bool> {
        let parts: Vec<u32> = self.automata().map(|automaton| automaton.start).collect();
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
            self.verdicts.push(self.verdict(&state));
            for minterm in 0..self.minterms() {
                let mut moves = self.letters_by_standing(&state, minterm).map(|letters| Target { letters, to: None });
                for (target, standing) in moves.iter_mut().zip(STANDINGS) {
                    if target.letters == 0 || distance >= longest {
                        continue;
                    }
                    let Some(next) = self.after(&state, minterm, standing) else { continue };
                    if !numbers.contains_key(&next) {
                        numbers.insert(next.clone(), numbers.len() as u32);
                        waiting.push_back((next.clone(), distance + 1));
                    }
                    target.to = Some(numbers[&next]);
                }
                self.moves.push(moves);
            }
            meter.check_cancelled()?;
        }
        Ok(true)
    }

    /// Whether one pass over all lengths has at most `most_steps` steps.
    fn takes_at_most(&self, most_steps: f64, longest: usize, meter: Meter<'_>) -> Result<bool> {
        let mut last_reached = vec![0; self.verdicts.len()];
        let mut reached = vec![0];
        let mut steps = 0.0;
        for len in 1..=longest {
            for state in std::mem::take(&mut reached) {
                self.moves((state, 0), &mut |(next, _), _| {
                    steps += if self.rule.counter.is_used() { len as f64 } else { 1.0 };
                    if last_reached[next as usize] != len {
                        last_reached[next as usize] = len;
                        reached.push(next);
                    }
                });
            }
            if steps > most_steps || reached.is_empty() {
                break;
            }
            meter.check_cancelled_at(len)?;
        }
        Ok(steps <= most_steps)
    }

    /// Where the letters of a minterm and a standing lead, and how many they are.
    fn step(&self, (state, tally): Node, minterm: usize, standing: LetterStanding) -> Option<(Node, u32)> {
        let Target { letters, to } = self.moves[state as usize * self.minterms() + minterm][standing as usize];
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
                let has_seen_letters =
                    self.moves[node.0 as usize * self.minterms() + minterm][LetterStanding::Had as usize].letters > 0;
                let standing = if self.rule.longest_run.is_some() && word[..len].last() == Some(&letter) {
                    LetterStanding::Last
                } else if has_seen_letters && is_seen[usize::from(letter)] {
                    LetterStanding::Had
                } else {
                    LetterStanding::Lacked
                };
                Some(self.step(node, minterm, standing)?.0)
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

            if !is_seen[usize::from(letter)] {
                is_seen[usize::from(letter)] = true;
                unseen -= 1;
            }
            if unseen == 0 && !self.rule.distinct {
                is_seen.fill(false);
                unseen = minterms.sigma();
            }
        }
        Some(node)
    }

    fn moves(&self, node: Node, visit: &mut dyn FnMut(Node, u32)) {
        for minterm in 0..self.minterms() {
            for standing in STANDINGS {
                if let Some((next, letters)) = self.step(node, minterm, standing) {
                    visit(next, letters);
                }
            }
        }
    }

    fn accepts(&self, (state, tally): Node, len: usize) -> bool {
        self.rule.counter.outcomes(len).accept(self.verdicts[state as usize], tally as usize)
    }

    fn stage(&self, _: Node, len: usize) -> usize {
        len
    }
}
