//! The possible orders of a protocol, as an automaton with a layer of nodes for each letter of an order.
//!
//! An order is possible if a walk reads it, with any letters between. After a prefix of the order, the *frontier* has each node
//! that such a walk can just have entered, with the fewest letters for that. Only a cap on the length makes those matter.

use std::collections::VecDeque;

use hashbrown::HashMap;

use super::walks::Walks;
use crate::error::{Result, check_limit};
use crate::job::{Allowance, Options};
use crate::numbers::{Natural, One, Zero};
use crate::sizes::Letter;

/// Every pass over the orders of a protocol recurses on their letters.
pub(crate) const MAX_ORDER: usize = 500;

/// Frontiers are remembered until they have this many entries together.
const KEPT_ENTRIES: usize = 1 << 22;

/// What a node or a frontier takes in its table, besides its entries.
const ENTRY_BYTES: usize = 160;

/// The nodes after which no order is possible, and at which one ends.
pub(super) const NONE: u32 = 0;
const END: u32 = 1;

/// Nodes of the graph, each with the fewest letters that lead to it.
type Frontier = Vec<(u32, u32)>;

#[derive(Debug)]
pub(super) struct PossibleOrders {
    pub start: u32,
    /// For each node, the node after each letter.
    rows: Vec<Box<[u32]>>,
    completions: Vec<Natural>,
}

struct OrderFinder<'a> {
    walks: &'a Walks,
    found: PossibleOrders,
    by_row: HashMap<Box<[u32]>, u32>,
    by_frontier: HashMap<(usize, Frontier), u32>,
    kept_entries: usize,
    /// For each node of the graph, one that has the same orders after it. Without a cap, all that reach one another have.
    leaders: Vec<u32>,
    /// For each node of the graph, the number of the last search that came by, and of the last that queued it.
    last_visit: Vec<u64>,
    last_queued: Vec<u64>,
    visits: u64,
    /// The memory of the frontiers on the way down.
    way_bytes: f64,
    options: &'a Options,
    steps: Allowance<'a>,
}

impl OrderFinder<'_> {
    /// The frontier after each letter. It is a breadth-first search, which the nodes of the frontier join when it is their turn.
    fn after_each_letter(&mut self, frontier: &Frontier) -> Result<Vec<Frontier>> {
        let mut waiting: VecDeque<(u32, u32)> = frontier.iter().copied().collect();
        waiting.make_contiguous().sort_unstable_by_key(|&(_, length)| length);
        let mut queue = VecDeque::new();
        let mut next = vec![Frontier::new(); self.walks.sigma];
        self.visits += 1;
        loop {
            let is_due =
                waiting.front().is_some_and(|first| queue.front().is_none_or(|&(_, length)| first.1 <= length));
            let Some((node, length)) = (if is_due { waiting.pop_front() } else { queue.pop_front() }) else { break };
            if self.last_visit[node as usize] == self.visits {
                continue;
            }
            self.last_visit[node as usize] = self.visits;
            let longer = if self.walks.is_capped { length + 1 } else { length };
            for &(letter, to) in
                self.walks.arcs(node).iter().filter(|&&(_, to)| self.walks.can_end(to, longer as usize))
            {
                // Lengths never fall, so a node that has just been noted needs no second entry.
                let leader = self.leaders[to as usize];
                let after = &mut next[usize::from(letter)];
                if after.last().is_none_or(|&(last, _)| last != leader) {
                    after.push((leader, longer));
                }
                if self.last_queued[to as usize] != self.visits {
                    self.last_queued[to as usize] = self.visits;
                    queue.push_back((to, longer));
                }
            }
            self.steps.spend(4 * self.walks.arcs(node).len())?;
        }
        self.steps.spend(self.walks.sigma)?;
        Ok(next)
    }

    /// The node for the orders of `left` more letters after a frontier.
    fn node(&mut self, mut frontier: Frontier, left: usize) -> Result<u32> {
        if frontier.is_empty() || left == 0 {
            return Ok(if frontier.is_empty() { NONE } else { END });
        }
        frontier.sort_unstable();
        frontier.dedup_by_key(|&mut (node, _)| node);
        let key = (left, frontier);
        if let Some(&node) = self.by_frontier.get(&key) {
            return Ok(node);
        }

        let next = self.after_each_letter(&key.1)?;
        let row = next.into_iter().map(|frontier| self.node(frontier, left - 1)).collect::<Result<Box<[u32]>>>()?;
        let PossibleOrders { rows, completions, .. } = &mut self.found;
        let node = *self.by_row.entry(row).or_insert_with_key(|row| {
            completions.push(row.iter().map(|&next| &completions[next as usize]).sum());
            rows.push(row.clone());
            rows.len() as u32 - 1
        });
        if self.kept_entries < KEPT_ENTRIES {
            self.kept_entries += key.1.capacity() + ENTRY_BYTES / 8;
            self.by_frontier.insert(key, node);
        }
        let node_bytes = 8 * self.walks.sigma + ENTRY_BYTES + 2 * left;
        let bytes = rows.len() as f64 * node_bytes as f64 + 8.0 * self.kept_entries as f64;
        self.options.afford_so_far("the set of possible orders", self.way_bytes + bytes)?;
        Ok(node)
    }
}

impl PossibleOrders {
    pub fn new(walks: &Walks, k: usize, options: &Options) -> Result<Self> {
        check_limit("the length k of orders under rules", k as u128, MAX_ORDER)?;
        let way_bytes = (k + 2) as f64 * (16 * walks.arc_count() + 24 * walks.sigma) as f64;
        options.afford("the set of possible orders", way_bytes)?;
        options.run_alone("finding possible orders", |meter| {
            let nowhere: Box<[u32]> = vec![NONE; walks.sigma].into();
            let mut finder = OrderFinder {
                walks,
                found: Self {
                    start: NONE,
                    rows: vec![nowhere.clone(); 2],
                    completions: vec![Natural::ZERO, Natural::ONE],
                },
                by_row: HashMap::from_iter([(nowhere, NONE)]),
                by_frontier: HashMap::new(),
                kept_entries: 0,
                leaders: if walks.is_capped { (0..walks.nodes() as u32).collect() } else { walks.leaders() },
                last_visit: vec![0; walks.nodes()],
                last_queued: vec![0; walks.nodes()],
                visits: 0,
                way_bytes,
                options,
                steps: Allowance::unlimited(meter),
            };
            let first = if walks.can_end(walks.start(), 0) { vec![(walks.start(), 0)] } else { Vec::new() };
            Ok(Self { start: finder.node(first, k)?, ..finder.found })
        })
    }

    #[inline]
    pub fn next(&self, node: u32, letter: Letter) -> u32 {
        self.rows[node as usize][usize::from(letter)]
    }

    pub fn after(&self, prefix: &[Letter]) -> u32 {
        prefix.iter().fold(self.start, |node, &letter| self.next(node, letter))
    }

    /// The possible orders that start with `prefix`, which has no repeats if those are left out.
    pub fn completions(&self, prefix: &mut Vec<Letter>, no_repeats: bool) -> Natural {
        let node = self.after(prefix);
        if !no_repeats || node == NONE || node == END {
            return self.completions[node as usize].clone();
        }
        let mut sum = Natural::ZERO;
        for letter in (0..=Letter::MAX).take(self.rows[0].len()) {
            if !prefix.contains(&letter) {
                prefix.push(letter);
                sum += self.completions(prefix, no_repeats);
                prefix.pop();
            }
        }
        sum
    }
}
