//! The words of a protocol as walks in a graph, of at most some length.

use crate::automata::{ALWAYS, Adjacency, DEAD, Dfa, Effort, NEVER, State};
use crate::error::Result;
use crate::rules::{Compiled, Parts};
use crate::sizes::{Lengths, Letter};

#[derive(Debug)]
pub(crate) struct Walks {
    /// It has a column for each letter.
    dfa: Dfa,
    /// Each letter of a node that leads anywhere, with the node after it.
    arcs: Adjacency<(Letter, State)>,
    /// The fewest letters from each node to the end of a word.
    to_end: Vec<u32>,
    pub sigma: usize,
    /// The most letters of a word, if they have a bound.
    pub cap: Option<usize>,
    /// Whether the graph has longer walks than that.
    pub is_capped: bool,
}

impl Walks {
    /// A word has from `min` to `max` letters. With `no_repeats`, a node knows which ones have come.
    pub(super) fn new(
        parts: &Parts,
        lengths: Option<Lengths>,
        (min, max): (usize, usize),
        no_repeats: bool,
        effort: &mut Effort<'_>,
    ) -> Result<Self> {
        let rule = Compiled::new(parts, lengths, effort)?.with_runs_of_single_letters(usize::MAX, effort)?;
        let sigma = rule.minterms.sigma();
        // Only a tally needs the whole length. Otherwise it is enough to count up to the least.
        let counted_length = if rule.counter.is_used() { max } else { min };

        // A key is the rule's state, the tally, the length, and a bit for each letter that has come.
        let start = [vec![rule.dfa.start, 0, 0], vec![0; if no_repeats { sigma.div_ceil(32) } else { 0 }]].concat();
        effort.subject = format!("{}{}", parts.rule, if no_repeats { " without repeats" } else { "" });
        let dfa = Dfa::from_keys(&start, sigma, effort, |key, states, row, _| {
            let (state, tally, length) = (key[0], key[1], key[2] as usize);
            let mut next = key.to_vec();
            for (letter, to) in row.iter_mut().enumerate().filter(|_| length < max) {
                let (minterm, has_come, bit) =
                    (rule.minterms.of(letter as Letter), 3 + letter / 32, 1 << (letter % 32));
                next.copy_from_slice(key);
                next[0] = rule.dfa.row(state)[minterm];
                next[1] += u32::from(rule.counted[minterm]);
                next[2] += u32::from(length < counted_length);
                if next[0] == DEAD || (no_repeats && key[has_come] & bit != 0) {
                    continue;
                }
                next.get_mut(has_come).into_iter().for_each(|bits| *bits |= bit);
                *to = states.find(&next);
            }
            let obeys = rule.counter.outcomes(length).accept(rule.dfa.verdict(state), tally as usize);
            Ok(if obeys && length >= min { ALWAYS } else { 0 })
        })?;

        let nodes = 0..dfa.states() as State;
        let arcs_of = |from| (0..=Letter::MAX).zip(dfa.row(from)).map(move |(letter, &to)| (from, (letter, to)));
        let arcs = nodes.clone().flat_map(arcs_of).filter(|&(_, (_, to))| to != DEAD);
        let backwards = Adjacency::new(dfa.states(), arcs.clone().map(|(from, (_, to))| (to, from)));
        let to_end = backwards.distances(nodes.filter(|&node| dfa.verdict(node) != 0), |from| from);
        let longest = dfa.extent().map(|(_, longest)| longest).filter(|&longest| longest != NEVER);
        let longest = longest.map_or(usize::MAX, |longest| longest as usize);
        let cap = Some(max.min(longest)).filter(|&cap| cap < usize::MAX);
        Ok(Self { arcs: Adjacency::new(dfa.states(), arcs), dfa, to_end, sigma, cap, is_capped: max < longest })
    }

    pub fn start(&self) -> State {
        self.dfa.start
    }

    pub fn nodes(&self) -> usize {
        self.to_end.len()
    }

    pub fn arc_count(&self) -> usize {
        self.arcs.items()
    }

    #[inline]
    pub fn arcs(&self, node: State) -> &[(Letter, State)] {
        self.arcs.of(node)
    }

    /// Whether a prefix of this length that leads to `node` can be finished.
    #[inline]
    pub fn can_end(&self, node: State, length: usize) -> bool {
        node != DEAD && self.cap.is_none_or(|cap| length + self.to_end[node as usize] as usize <= cap)
    }

    #[inline]
    pub fn to_end(&self, node: State) -> u32 {
        self.to_end[node as usize]
    }

    /// The node that a prefix leads to.
    #[inline]
    pub fn after(&self, prefix: &[Letter]) -> State {
        prefix.iter().fold(self.start(), |node, &letter| self.dfa.row(node)[usize::from(letter)])
    }

    #[inline]
    pub fn accepts(&self, word: &[Letter]) -> bool {
        self.cap.is_none_or(|cap| word.len() <= cap) && self.to_end(self.after(word)) == 0
    }
}
