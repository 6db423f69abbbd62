//! The letters that can follow a prefix, in order, as runs that have equally many completions.

use super::product::Graph;
use crate::letters::ArchState;
use crate::regular::automata::{Adjacency, Classes, State, USELESS};
use crate::regular::compile::Compiled;
use crate::sizes::Letter;

/// The segments of all states are stored if the states times the runs of classes are at most this many.
const MOST_STORED: usize = 1 << 22;

/// Neighbouring letters that lead into one block.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub block: u32,
    pub letters: u32,
    pub first: Letter,
    /// Whether they add to the tally.
    pub counted: bool,
}

/// What the graph knows of a prefix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub state: State,
    pub tally: u32,
}

/// Neighbouring letters of one class.
#[derive(Debug)]
struct Run {
    class: usize,
    start: usize,
    end: usize,
}

/// The graph as words go through it, letter by letter.
#[derive(Debug)]
pub(crate) struct Ways {
    pub graph: Graph,
    classes: Classes,
    counted: Vec<bool>,
    runs: Vec<Run>,
    /// An empty list where the segments have to be found each time.
    stored: Adjacency<Segment>,
}

impl Ways {
    pub fn new(graph: Graph, rule: &Compiled) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for (letter, class) in rule.classes.by_letter().enumerate() {
            match runs.last_mut() {
                Some(run) if run.class == class => run.end += 1,
                _ => runs.push(Run { class, start: letter, end: letter + 1 }),
            }
        }
        let mut ways = Self {
            graph,
            classes: rule.classes.clone(),
            counted: rule.counted.clone(),
            runs,
            stored: Adjacency::empty(),
        };

        let stores = ways.graph.states() * ways.runs.len() <= MOST_STORED;
        let any_arch = ways.arch();
        let mut segments = Vec::new();
        for state in 0..ways.graph.states() as State {
            segments.clear();
            if stores && (0..ways.classes.count()).all(|class| ways.is_uniform(state, class)) {
                ways.find_segments(state, &any_arch, &mut segments);
            }
            ways.stored.push(&segments);
        }
        ways
    }

    pub fn sigma(&self) -> usize {
        self.classes.sigma()
    }

    /// The empty prefix.
    pub fn start(&self) -> Place {
        Place { state: self.graph.starts[0], tally: 0 }
    }

    /// Its arch state. That is only kept up to date where the graph splits classes.
    pub fn arch(&self) -> ArchState {
        ArchState::new(if self.graph.splits_classes { self.sigma() } else { 1 })
    }

    #[inline]
    pub fn block(&self, place: Place) -> u32 {
        self.graph.block_of[place.state as usize]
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
    pub fn advance(&self, place: &mut Place, arch: &mut ArchState, letter: Letter) -> bool {
        let class = self.classes.of(letter);
        let is_new = self.graph.splits_classes && arch.push(letter);
        place.state = self.graph.next(place.state, class, is_new);
        place.tally += u32::from(self.counted[class]);
        is_new
    }

    fn block_after(&self, state: State, class: usize, is_new: bool) -> u32 {
        self.graph.block_of[self.graph.next(state, class, is_new) as usize]
    }

    /// Whether it makes no difference to the counts which letters of a class are seen.
    fn is_uniform(&self, state: State, class: usize) -> bool {
        self.block_after(state, class, false) == self.block_after(state, class, true)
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
            let is_uniform = self.is_uniform(state, run.class);
            let mut start = run.start;
            while start < run.end {
                let is_new = !is_uniform && !arch.has_seen(start as Letter);
                let other_kind = (!is_uniform).then(|| arch.nearest(start as Letter, is_new, false)).flatten();
                let end = other_kind.map_or(run.end, |letter| run.end.min(letter.into()));
                let block = self.block_after(state, run.class, is_new);
                let counted = self.counted[run.class];
                append(segments, Segment { block, letters: (end - start) as u32, first: start as Letter, counted });
                start = end;
            }
        }
    }
}

fn append(segments: &mut Vec<Segment>, next: Segment) {
    match segments.last_mut() {
        _ if next.block == USELESS => {}
        Some(last) if (last.block, last.counted, last.end()) == (next.block, next.counted, next.first.into()) => {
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
pub(crate) struct Trail {
    pub place: Place,
    pub arch: ArchState,
    /// For each letter: the place before it, and whether it was new.
    earlier: Vec<(Place, bool)>,
}

impl Trail {
    /// What a trail holds for each letter, while its list grows.
    pub const BYTES_PER_LETTER: usize = 2 * size_of::<(Place, bool)>();

    pub fn new(ways: &Ways) -> Self {
        Self { place: ways.start(), arch: ways.arch(), earlier: Vec::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.earlier.len()
    }

    #[inline]
    pub fn push(&mut self, ways: &Ways, letter: Letter) {
        let before = self.place;
        let is_new = ways.advance(&mut self.place, &mut self.arch, letter);
        self.earlier.push((before, is_new));
    }

    /// Takes back the last letter, which is `letter`.
    #[inline]
    pub fn pop(&mut self, letter: Letter) {
        let was_new;
        (self.place, was_new) = self.earlier.pop().expect("there is a letter");
        if was_new {
            self.arch.pop_new(letter);
        }
    }
}
