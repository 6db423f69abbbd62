//! The words of a protocol as walks in a graph, of at most some length.

use hashbrown::HashMap;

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
        let mut start = vec![rule.dfa.start, 0, 0];
        if no_repeats {
            start.resize(3 + sigma.div_ceil(32), 0);
        }
        effort.subject = format!("{}{}", parts.rule, if no_repeats { " without repeats" } else { "" });
        let dfa = Dfa::from_keys(&start, sigma, effort, |key, states, row, _| {
            let state = key[0];
            let tally = key[1];
            let length = key[2] as usize;
            let obeys = rule.counter.outcomes(length).accept(rule.dfa.verdict(state), tally as usize);
            let verdict = if obeys && length >= min { ALWAYS } else { 0 };
            if length >= max {
                return Ok(verdict);
            }

            let mut next = key.to_vec();
            for (letter, to) in row.iter_mut().enumerate() {
                let minterm = rule.minterms.of(letter as Letter);
                let (bits_place, bit) = (3 + letter / 32, 1 << (letter % 32));
                next.copy_from_slice(key);
                next[0] = rule.dfa.row(state)[minterm];
                if next[0] == DEAD || (no_repeats && key[bits_place] & bit != 0) {
                    continue;
                }
                if rule.counted[minterm] {
                    next[1] += 1;
                }
                if length < counted_length {
                    next[2] += 1;
                }
                if no_repeats {
                    next[bits_place] |= bit;
                }
                *to = states.find(&next);
            }
            Ok(verdict)
        })?;

        let nodes = 0..dfa.states() as State;
        let arcs_of = |from| dfa.ways_on(from).map(move |(letter, to)| (from, (letter as Letter, to)));
        let arcs = nodes.clone().flat_map(arcs_of);
        let backwards = Adjacency::new(dfa.states(), arcs.clone().map(|(from, (_, to))| (to, from)));
        let to_end = backwards.distances(nodes.filter(|&node| dfa.verdict(node) != 0), |from| from);
        let longest = match dfa.extent() {
            Some((_, longest)) if longest != NEVER => longest as usize,
            _ => usize::MAX,
        };
        let most = max.min(longest);
        let cap = (most < usize::MAX).then_some(most);
        Ok(Self { arcs: Adjacency::new(dfa.states(), arcs), dfa, to_end, sigma, cap, is_capped: max < longest })
    }

    pub fn start(&self) -> State {
        self.dfa.start
    }

    pub fn nodes(&self) -> usize {
        self.to_end.len()
    }

    /// For each node, the first of those that it can reach and be reached from.
    pub fn leaders(&self) -> Vec<State> {
        let nodes = 0..self.nodes() as State;
        let arcs = nodes.clone().flat_map(|from| self.arcs(from).iter().map(move |&(_, to)| (from, to)));
        let components = Adjacency::new(self.nodes(), arcs).components();
        let mut firsts = HashMap::new();
        nodes.map(|node| *firsts.entry(components[node as usize]).or_insert(node)).collect()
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
