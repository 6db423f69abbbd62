//! A *lump* is a set of states that have equally many completions of every length. Rows count lumps, not states.

use std::ops::Range;

use crate::automata::{Adjacency, NEVER, USELESS, Verdict};

/// So many letters lead from a lump into the lump `to`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub to: u32,
    /// Whether they add to the tally.
    pub counted: bool,
    pub letters: u32,
}

impl Edge {
    /// The edges that lead somewhere, with those that do the same as one.
    pub(super) fn joined(edges: impl Iterator<Item = Self>) -> Vec<Self> {
        let mut edges: Vec<Self> = edges.filter(|each| each.to != USELESS).collect();
        edges.sort_unstable_by_key(|each| (each.to, each.counted));
        edges.dedup_by(|later, earlier| {
            let is_same = (later.to, later.counted) == (earlier.to, earlier.counted);
            earlier.letters += if is_same { later.letters } else { 0 };
            is_same
        });
        edges
    }
}

/// A number for each lump, kept so that the lumps with small numbers are quickly bounded.
#[derive(Debug)]
struct Hull {
    /// The least number up to each lump, and from each lump on.
    up_to: Vec<u32>,
    from: Vec<u32>,
}

impl Hull {
    fn new(numbers: impl DoubleEndedIterator<Item = u32> + Clone) -> Self {
        let least_so_far = |least: &mut u32, number: u32| {
            *least = number.min(*least);
            Some(*least)
        };
        let mut from: Vec<u32> = numbers.clone().rev().scan(u32::MAX, least_so_far).collect();
        from.reverse();
        Self { up_to: numbers.scan(u32::MAX, least_so_far).collect(), from }
    }

    /// From the first to the last lump whose number is at most `most`.
    fn at_most(&self, most: u32) -> Range<usize> {
        self.up_to.partition_point(|&least| least > most)..self.from.partition_point(|&least| least <= most)
    }
}

/// Lumps are numbered by their distance from the start, so those of one position lie close together.
#[derive(Debug)]
pub(crate) struct Lumps {
    pub edges: Adjacency<Edge>,
    pub verdicts: Vec<Verdict>,
    /// The most letters that lead on from one lump.
    pub degree: u32,
    /// The length of each lump's shortest completion, and of its longest or [`NEVER`].
    pub shortest: Vec<u32>,
    pub longest: Vec<u32>,
    /// Over the shortest prefix, the longest prefix negated, and the same for completions.
    hulls: [Hull; 4],
}

impl Lumps {
    pub(super) fn new(edges: Adjacency<Edge>, verdicts: Vec<Verdict>, starts: impl Iterator<Item = u32>) -> Self {
        let lumps = 0..edges.nodes() as u32;
        let forwards = Self::forwards_of(&edges);
        let backwards = forwards.reversed();

        let earliest = forwards.distances(starts, |lump| lump);
        let latest = forwards.longest_paths();
        let accepting = lumps.clone().filter(|&lump| verdicts[lump as usize] != 0);
        let shortest = backwards.distances(accepting, |lump| lump);
        let longest = backwards.longest_paths();

        let plain = |numbers: &[u32]| Hull::new(numbers.iter().copied());
        let negated = |numbers: &[u32]| Hull::new(numbers.iter().map(|number| NEVER - number));
        let hulls = [plain(&earliest), negated(&latest), plain(&shortest), negated(&longest)];
        let degree = lumps.map(|lump| edges.of(lump).iter().map(|each| each.letters).sum()).max().unwrap_or(0);
        Self { edges, verdicts, degree, shortest, longest, hulls }
    }

    fn forwards_of(edges: &Adjacency<Edge>) -> Adjacency<u32> {
        let ends = (0..edges.nodes() as u32).flat_map(|lump| edges.of(lump).iter().map(move |edge| (lump, edge.to)));
        Adjacency::new(edges.nodes(), ends)
    }

    /// Where the edges of each lump lead.
    pub fn forwards(&self) -> Adjacency<u32> {
        Self::forwards_of(&self.edges)
    }

    pub fn count(&self) -> usize {
        self.verdicts.len()
    }

    /// A range that holds every lump with a prefix and a completion of lengths between these pairs.
    pub fn live(&self, prefix: (usize, usize), completion: (usize, usize)) -> Range<usize> {
        let limits = [prefix.1 as u32, NEVER - prefix.0 as u32, completion.1 as u32, NEVER - completion.0 as u32];
        let ranges = self.hulls.iter().zip(limits).map(|(hull, limit)| hull.at_most(limit));
        ranges.fold(0..self.count(), |all, each| all.start.max(each.start)..all.end.min(each.end))
    }
}
