//! The letters that can follow a prefix, in order, as segments that have equally many completions.

use super::product::Graph;
use super::recent::LetterKind;
use crate::automata::{Adjacency, Lump, Minterms, State};
use crate::letters::ArchState;
use crate::rules::Compiled;
use crate::sizes::Letter;

/// The segments of all states are stored if the states times the intervals of minterms are at most this many.
const MOST_STORED: usize = 1 << 22;

/// Neighbouring letters that lead into one lump.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub lump: Lump,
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
    /// Its last letter, if the graph has runs.
    pub last: Option<Letter>,
}

/// Neighbouring letters of one minterm.
#[derive(Debug)]
struct Interval {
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
    intervals: Vec<Interval>,
    /// An empty list where the segments have to be found each time.
    stored: Adjacency<Segment>,
}

impl LetterGraph {
    pub fn new(graph: Graph, rule: &Compiled) -> Self {
        let mut intervals: Vec<Interval> = Vec::new();
        for (letter, minterm) in rule.minterms.by_letter().enumerate() {
            match intervals.last_mut() {
                Some(interval) if interval.minterm == minterm => interval.end += 1,
                _ => intervals.push(Interval { minterm, start: letter, end: letter + 1 }),
            }
        }
        let mut letter_graph = Self {
            graph,
            minterms: rule.minterms.clone(),
            counted: rule.counted.clone(),
            intervals,
            stored: Adjacency::empty(),
        };

        let stores = letter_graph.graph.states() * letter_graph.intervals.len() <= MOST_STORED;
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
        Reached { state: self.graph.starts[0], tally: 0, last: None }
    }

    /// Its arch state. That is only kept up to date where the graph splits minterms.
    pub fn arch(&self) -> ArchState {
        ArchState::new(if self.graph.splits_minterms { self.sigma() } else { 1 })
    }

    #[inline]
    pub fn lump(&self, reached: Reached) -> Lump {
        self.graph.lump_of[reached.state as usize]
    }

    /// About how many segments a state has.
    pub fn usual_segments(&self) -> f64 {
        let stored = (0..self.stored.nodes() as State).filter(|&state| !self.stored.of(state).is_empty()).count();
        let others = if stored == 0 { self.intervals.len() as f64 } else { self.stored.items() as f64 / stored as f64 };
        // The last letter cuts a segment in three.
        if self.graph.has_runs() { others + 2.0 } else { others }
    }

    /// Moves a prefix on by a letter, and tells whether the arch state took it as new.
    #[inline(always)]
    pub fn advance(&self, reached: &mut Reached, arch: &mut ArchState, letter: Letter) -> bool {
        let minterm = self.minterms.of(letter);
        let is_new = self.graph.splits_minterms && arch.push(letter);
        let mut kind = LetterKind::by_arch(is_new);
        if self.graph.has_runs() {
            if reached.last == Some(letter) {
                kind = LetterKind::Same;
            }
            reached.last = Some(letter);
        }
        reached.state = self.graph.next(reached.state, minterm, kind);
        reached.tally += u32::from(self.counted[minterm]);
        is_new
    }

    fn lump_after(&self, state: State, minterm: usize, kind: LetterKind) -> Lump {
        self.graph.lump_of[self.graph.next(state, minterm, kind) as usize]
    }

    /// Whether it makes no difference to the counts which letters of a minterm are seen.
    fn is_uniform(&self, state: State, minterm: usize) -> bool {
        !self.graph.splits_minterms
            || self.lump_after(state, minterm, LetterKind::Seen) == self.lump_after(state, minterm, LetterKind::Unseen)
    }

    /// The segments after a prefix, less those that no word goes on with. `spare` is room for them.
    #[inline]
    pub fn segments<'a>(&'a self, reached: Reached, arch: &ArchState, spare: &'a mut Vec<Segment>) -> &'a [Segment] {
        match (self.stored.of(reached.state), reached.last) {
            ([], _) => self.find_segments(reached.state, arch, spare),
            (stored, None) => return stored,
            (stored, Some(_)) => stored.clone_into(spare),
        }
        if let Some(last) = reached.last {
            self.set_apart(last, reached.state, spare);
        }
        spare
    }

    /// Gives the last letter a segment of its own. So far it has been taken for one of the others.
    fn set_apart(&self, last: Letter, state: State, segments: &mut Vec<Segment>) {
        let (minterm, next_letter) = (self.minterms.of(last), u32::from(last) + 1);
        let own = Segment {
            lump: self.lump_after(state, minterm, LetterKind::Same),
            letters: 1,
            first: last,
            counted: self.counted[minterm],
        };

        let mut place = segments.partition_point(|segment| segment.end() < next_letter);
        if let Some(&around) = segments.get(place).filter(|segment| segment.first <= last) {
            segments[place] = Segment { letters: around.end() - next_letter, first: last.wrapping_add(1), ..around };
            segments.insert(place, Segment { letters: (last - around.first).into(), ..around });
            place += 1;
        }
        segments.insert(place, own);
        segments.retain(|segment| segment.letters > 0 && segment.lump != Lump::USELESS);
    }

    #[inline(never)]
    fn find_segments(&self, state: State, arch: &ArchState, segments: &mut Vec<Segment>) {
        segments.clear();
        for interval in &self.intervals {
            let is_uniform = self.is_uniform(state, interval.minterm);
            let mut start = interval.start;
            while start < interval.end {
                let is_new = !is_uniform && !arch.has_seen(start as Letter);
                let other_kind = if is_uniform { None } else { arch.nearest(start as Letter, is_new, false) };
                let end = other_kind.map_or(interval.end, |letter| interval.end.min(letter.into()));
                let lump = self.lump_after(state, interval.minterm, LetterKind::by_arch(is_new));
                let counted = self.counted[interval.minterm];
                append(segments, Segment { lump, letters: (end - start) as u32, first: start as Letter, counted });
                start = end;
            }
        }
    }
}

fn append(segments: &mut Vec<Segment>, next: Segment) {
    if next.lump == Lump::USELESS {
        return;
    }
    match segments.last_mut() {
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
        let (before, was_new) = self.earlier.pop().expect("there is a letter");
        self.reached = before;
        if was_new {
            self.arch.pop_new(letter);
        }
    }
}
