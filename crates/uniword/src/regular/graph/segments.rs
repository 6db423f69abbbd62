//! The letters that can follow a prefix, in order, as runs that have equally many completions.

use super::product::Graph;
use crate::letters::ArchState;
use crate::regular::automata::{Adjacency, Minterms, State, USELESS};
use crate::regular::compile::Compiled;
use crate::sizes::Letter;

/// The segments of all states are stored if the states times the runs of minterms are at most this many.
const MOST_STORED: usize = 1 << 22;

/// Neighbouring letters that lead into one lump.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub lump: u32,
    pub letters: u32,
    pub first: Letter,
    /// Whether they add to the tally.
    pub counted: bool,
}

/// What the graph knows of a prefix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reached {
    pub state: State,
    pub tally: u32,
}

/// Neighbouring letters of one minterm.
#[derive(Debug)]
struct Run {
    minterm: usize,
    start: usize,
    end: usize,
}

/// The graph as words go through it, letter by letter.
#[derive(Debug)]
pub(crate) struct LetterGraph {
    pub graph: Graph,
    minterms: Minterms,
    counted: Vec<bool>,
    runs: Vec<Run>,
    /// An empty list where the segments have to be found each time.
    stored: Adjacency<Segment>,
}

impl LetterGraph {
    pub fn new(graph: Graph, rule: &Compiled) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for (letter, minterm) in rule.minterms.by_letter().enumerate() {
            match runs.last_mut() {
                Some(run) if run.minterm == minterm => run.end += 1,
                _ => runs.push(Run { minterm, start: letter, end: letter + 1 }),
            }
        }
        let mut letter_graph = Self {
            graph,
            minterms: rule.minterms.clone(),
            counted: rule.counted.clone(),
            runs,
            stored: Adjacency::empty(),
        };

        let stores = letter_graph.graph.states() * letter_graph.runs.len() <= MOST_STORED;
        let any_arch = letter_graph.arch();
        let mut segments = Vec::new();
        for state in 0..letter_graph.graph.states() as State {
            segments.clear();
            if stores && (0..letter_graph.minterms.count()).all(|minterm| letter_graph.is_uniform(state, minterm)) {
                letter_graph.find_segments(state, &any_arch, &mut segments);
            }
            letter_graph.stored.push(&segments);
        }
        letter_graph
    }

    pub fn sigma(&self) -> usize {
        self.minterms.sigma()
    }

    /// The empty prefix.
    pub fn start(&self) -> Reached {
        Reached { state: self.graph.starts[0], tally: 0 }
    }

    /// Its arch state. That is only kept up to date where the graph splits minterms.
    pub fn arch(&self) -> ArchState {
        ArchState::new(if self.graph.splits_minterms { self.sigma() } else { 1 })
    }

    #[inline]
    pub fn lump(&self, reached: Reached) -> u32 {
        self.graph.lump_of[reached.state as usize]
    }

    /// About how many segments a state has.
    pub fn usual_segments(&self) -> f64 {
        let stored = (0..self.stored.nodes() as State).filter(|&state| !self.stored.of(state).is_empty()).count();
        match stored {
            0 => self.runs.len() as f64,
            _ => self.stored.items() as f64 / stored as f64,
        }
    }

    /// Moves a prefix on by a letter, and tells whether the arch state took it as new.
    #[inline(always)]
    pub fn advance(&self, reached: &mut Reached, arch: &mut ArchState, letter: Letter) -> bool {
        let minterm = self.minterms.of(letter);
        let is_new = self.graph.splits_minterms && arch.push(letter);
        reached.state = self.graph.next(reached.state, minterm, is_new);
        reached.tally += u32::from(self.counted[minterm]);
        is_new
    }

    fn lump_after(&self, state: State, minterm: usize, is_new: bool) -> u32 {
        self.graph.lump_of[self.graph.next(state, minterm, is_new) as usize]
    }

    /// Whether it makes no difference to the counts which letters of a minterm are seen.
    fn is_uniform(&self, state: State, minterm: usize) -> bool {
        self.lump_after(state, minterm, false) == self.lump_after(state, minterm, true)
    }

    /// The segments of a state, less those that no word goes on with. `spare` is room for them.
    #[inline]
    pub fn segments<'a>(&'a self, state: State, arch: &ArchState, spare: &'a mut Vec<Segment>) -> &'a [Segment] {
        match self.stored.of(state) {
            [] => {
                self.find_segments(state, arch, spare);
                spare
            }
            stored => stored,
        }
    }

    #[inline(never)]
    fn find_segments(&self, state: State, arch: &ArchState, segments: &mut Vec<Segment>) {
        segments.clear();
        for run in &self.runs {
            let is_uniform = self.is_uniform(state, run.minterm);
            let mut start = run.start;
            while start < run.end {
                let is_new = !is_uniform && !arch.has_seen(start as Letter);
                let other_kind = (!is_uniform).then(|| arch.nearest(start as Letter, is_new, false)).flatten();
                let end = other_kind.map_or(run.end, |letter| run.end.min(letter.into()));
                let lump = self.lump_after(state, run.minterm, is_new);
                let counted = self.counted[run.minterm];
                append(segments, Segment { lump, letters: (end - start) as u32, first: start as Letter, counted });
                start = end;
            }
        }
    }
}

fn append(segments: &mut Vec<Segment>, next: Segment) {
    match segments.last_mut() {
        _ if next.lump == USELESS => {}
        Some(last) if (last.lump, last.counted, last.end()) == (next.lump, next.counted, next.first.into()) => {
            last.letters += next.letters;
        }
        _ => segments.push(next),
    }
}

impl Segment {
    /// The letter after its last.
    #[inline]
    pub fn end(&self) -> u32 {
        u32::from(self.first) + self.letters
    }
}

/// A prefix that can take letters back.
#[derive(Clone, Debug)]
pub(crate) struct PrefixStack {
    pub reached: Reached,
    pub arch: ArchState,
    /// For each letter: what was reached before it, and whether it was new.
    earlier: Vec<(Reached, bool)>,
}

impl PrefixStack {
    /// What a stack holds for each letter, while its list grows.
    pub const BYTES_PER_LETTER: usize = 2 * size_of::<(Reached, bool)>();

    pub fn new(letter_graph: &LetterGraph) -> Self {
        Self { reached: letter_graph.start(), arch: letter_graph.arch(), earlier: Vec::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.earlier.len()
    }

    #[inline]
    pub fn push(&mut self, letter_graph: &LetterGraph, letter: Letter) {
        let before = self.reached;
        let is_new = letter_graph.advance(&mut self.reached, &mut self.arch, letter);
        self.earlier.push((before, is_new));
    }

    /// Takes back the last letter, which is `letter`.
    #[inline]
    pub fn pop(&mut self, letter: Letter) {
        let was_new;
        (self.reached, was_new) = self.earlier.pop().expect("there is a letter");
        if was_new {
            self.arch.pop_new(letter);
        }
    }
}
