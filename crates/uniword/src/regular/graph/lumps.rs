//! A *lump* is a set of states that have equally many completions of every length. Rows count lumps, not states.

use std::ops::Range;

use crate::automata::{Adjacency, Lump, NEVER, Verdict};

/// Some letters that lead from a lump into the lump `to`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub to: Lump,
    /// Whether they add to the tally.
    pub counted: bool,
    pub letters: u32,
}

impl Edge {
    /// The edges that lead somewhere, with those that do the same as one.
    pub(super) fn joined(edges: impl Iterator<Item = Self>) -> Vec<Self> {
        let mut sorted: Vec<Self> = edges.filter(|edge| edge.to != Lump::USELESS).collect();
        sorted.sort_unstable_by_key(|edge| (edge.to, edge.counted));
        let groups = sorted.chunk_by(|a, b| (a.to, a.counted) == (b.to, b.counted));
        groups.map(|same| Self { letters: same.iter().map(|edge| edge.letters).sum(), ..same[0] }).collect()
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
    fn new(numbers: Vec<u32>) -> Self {
        let (mut up_to, mut from) = (numbers.clone(), numbers);
        for lump in 1..up_to.len() {
            up_to[lump] = up_to[lump].min(up_to[lump - 1]);
        }
        for lump in (1..from.len()).rev() {
            from[lump - 1] = from[lump - 1].min(from[lump]);
        }
        Self { up_to, from }
    }

    /// From the first to the last lump whose number is at most `most`.
    fn at_most(&self, most: u32) -> Range<usize> {
        self.up_to.partition_point(|&least| least > most)..self.from.partition_point(|&least| least <= most)
    }
}

/// Lumps are numbered by their distance from the start, so those of one position lie close together.
#[derive(Debug)]
pub(crate) struct Lumps {
    edges: Adjacency<Edge>,
    verdicts: Vec<Verdict>,
    /// The most letters that lead on from one lump.
    pub degree: u32,
    shortest: Vec<u32>,
    longest: Vec<u32>,
    /// Over the shortest prefix, the longest prefix negated, and the same for completions.
    hulls: [Hull; 4],
}

impl Lumps {
    pub(super) fn new(edges: Adjacency<Edge>, verdicts: Vec<Verdict>, starts: impl Iterator<Item = Lump>) -> Self {
        let lumps = 0..edges.nodes() as u32;
        let forwards = Self::forwards_of(&edges);
        let backwards = forwards.reversed();

        let earliest = forwards.distances(starts.map(|start| start.0), |lump| lump);
        let latest = forwards.longest_paths();
        let accepting = lumps.clone().filter(|&lump| verdicts[lump as usize] != 0);
        let shortest = backwards.distances(accepting, |lump| lump);
        let longest = backwards.longest_paths();

        let negated = |numbers: &[u32]| numbers.iter().map(|number| NEVER - number).collect();
        let hulls = [earliest, negated(&latest), shortest.clone(), negated(&longest)].map(Hull::new);
        let degree = lumps.map(|lump| edges.of(lump).iter().map(|edge| edge.letters).sum()).max().unwrap_or(0);
        Self { edges, verdicts, degree, shortest, longest, hulls }
    }

    fn forwards_of(edges: &Adjacency<Edge>) -> Adjacency<u32> {
        let ends = (0..edges.nodes() as u32).flat_map(|lump| edges.of(lump).iter().map(move |edge| (lump, edge.to.0)));
        Adjacency::new(edges.nodes(), ends)
    }

    /// Where the edges of each lump lead.
    pub fn forwards(&self) -> Adjacency<u32> {
        Self::forwards_of(&self.edges)
    }

    pub fn count(&self) -> usize {
        self.verdicts.len()
    }

    pub fn all(&self) -> impl Iterator<Item = Lump> + use<> {
        (0..self.count() as u32).map(Lump)
    }

    #[inline]
    pub fn edges(&self, lump: Lump) -> &[Edge] {
        self.edges.of(lump.0)
    }

    /// The edges of all lumps together.
    pub fn edge_count(&self) -> usize {
        self.edges.items()
    }

    #[inline]
    pub fn verdict(&self, lump: Lump) -> Verdict {
        self.verdicts[lump.index()]
    }

    /// The length of a lump's shortest completion.
    #[inline]
    pub fn shortest(&self, lump: Lump) -> usize {
        self.shortest[lump.index()] as usize
    }

    /// The greatest length that any lump's shortest completion has.
    pub fn depth(&self) -> usize {
        self.shortest.iter().copied().max().unwrap_or(0) as usize
    }

    /// The length of a lump's longest completion, or [`NEVER`].
    pub fn longest(&self, lump: Lump) -> usize {
        self.longest[lump.index()] as usize
    }

    /// A range that holds every lump with a prefix and a completion of lengths between these pairs.
    pub fn live(&self, prefix: (usize, usize), completion: (usize, usize)) -> Range<usize> {
        let limits = [prefix.1 as u32, NEVER - prefix.0 as u32, completion.1 as u32, NEVER - completion.0 as u32];
        let ranges = self.hulls.iter().zip(limits).map(|(hull, limit)| hull.at_most(limit));
        ranges.fold(0..self.count(), |all, edge| all.start.max(edge.start)..all.end.min(edge.end))
    }
}
