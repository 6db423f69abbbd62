//! Ways to make a row, and to change one, that keep to the protocol.

use hashbrown::HashSet;

use crate::coverage::walks::Walks;
use crate::error::Result;
use crate::job::Allowance;
use crate::numbers::chance::{Dice, SeededDice};
use crate::sizes::Letter;

/// The steps of offering a place to a breadth-first search.
const SEARCH_STEPS: usize = 12;

/// A search that only makes a row better gives up after this many places.
const MOST_PLACES: usize = 1 << 20;

/// A change mostly takes out, puts in or moves at most this many letters.
const PIECE: usize = 3;

pub(super) struct Router<'a> {
    pub walks: &'a Walks,
    /// Whether repeats are forbidden, which the graph does not know. All letters are then alike.
    pub no_repeats: bool,
    pub dice: SeededDice,
}

/// What a breadth-first search has found, and how it came there.
#[derive(Clone, Copy)]
struct Place<P> {
    progress: P,
    node: u32,
    /// Of the row.
    length: usize,
    /// The number of the place before it, and the letter between the two.
    before: usize,
    letter: Letter,
}

impl Router<'_> {
    pub fn below(&mut self, bound: usize) -> usize {
        self.dice.below(bound as u64) as usize
    }

    pub fn allows(&self, row: &[Letter]) -> bool {
        let has_repeat = || (1..row.len()).any(|place| row[..place].contains(&row[place]));
        self.walks.accepts(row) && !(self.no_repeats && has_repeat())
    }

    /// Extends `row` by as few letters as reach a goal, and tells whether any do. Ties fall at random.
    ///
    /// `advance` gives the progress after a letter, and `is_goal` hears the progress and the node.
    fn extend<P: Copy + Eq + std::hash::Hash>(
        &mut self,
        row: &mut Vec<Letter>,
        start: P,
        most_places: usize,
        advance: impl Fn(P, Letter) -> P,
        is_goal: impl Fn(P, u32) -> bool,
        steps: &mut Allowance<'_>,
    ) -> Result<bool> {
        let mut found =
            vec![Place { progress: start, node: self.walks.after(row), length: row.len(), before: 0, letter: 0 }];
        let mut seen: HashSet<(P, u32)> = HashSet::new();
        let mut next = 0;
        while next < found.len() && found.len() <= most_places {
            let Place { progress, node, length, .. } = found[next];
            if is_goal(progress, node) {
                row.resize(length, 0);
                while next > 0 {
                    let place = found[next];
                    row[place.length - 1] = place.letter;
                    next = place.before;
                }
                return Ok(true);
            }
            let arcs = self.walks.arcs(node);
            let (early, late) = arcs.split_at(self.below(arcs.len() + 1));
            for &(letter, to) in late.iter().chain(early).filter(|&&(_, to)| self.walks.can_end(to, length + 1)) {
                let progress = advance(progress, letter);
                if seen.insert((progress, to)) {
                    found.push(Place { progress, node: to, length: length + 1, before: next, letter });
                }
            }
            steps.spend(SEARCH_STEPS * (1 + arcs.len()))?;
            next += 1;
        }
        Ok(false)
    }

    /// Appends as few letters as finish a row that can be finished.
    fn finish(&mut self, row: &mut Vec<Letter>) {
        let mut node = self.walks.after(row);
        while self.walks.to_end(node) > 0 {
            let nearer =
                self.walks.arcs(node).iter().filter(|&&(_, to)| self.walks.to_end(to) < self.walks.to_end(node));
            let &(letter, to) = nearer.clone().nth(self.below(nearer.count())).expect("some arc leads nearer");
            row.push(letter);
            node = to;
        }
    }

    /// A walk of up to k arches, which always goes on to the nearest letter that its open arch lacks.
    pub fn arches(&mut self, k: usize, steps: &mut Allowance<'_>) -> Result<Vec<Letter>> {
        let mut row = Vec::new();
        let arches = if self.no_repeats { k.min(1) } else { k };
        for _ in 0..arches {
            let mut is_seen = vec![false; self.walks.sigma];
            loop {
                let is_new_after = |_, letter: Letter| !is_seen[usize::from(letter)];
                if !self.extend(&mut row, false, usize::MAX, is_new_after, |is_new, _| is_new, steps)? {
                    break;
                }
                is_seen[usize::from(row[row.len() - 1])] = true;
                steps.spend(row.len())?;
            }
        }
        self.finish(&mut row);
        Ok(row)
    }

    /// A shortest row that holds both an order and an earlier row, if there is one.
    pub fn merged(
        &mut self,
        earlier: &[Letter],
        order: &[Letter],
        steps: &mut Allowance<'_>,
    ) -> Result<Option<Vec<Letter>>> {
        if self.walks.cap == Some(earlier.len()) || (self.no_repeats && !earlier.is_empty()) {
            return Ok(None);
        }
        let walks = self.walks;
        if self.no_repeats {
            let others = (0..=Letter::MAX).filter(|letter| !order.contains(letter));
            let length = order.len().max(walks.to_end(walks.start()) as usize);
            return Ok(Some(order.iter().copied().chain(others).take(length).collect()));
        }
        // The progress is how many letters of each word the row holds.
        let past = |word: &[Letter], held: usize, letter| if word.get(held) == Some(&letter) { held + 1 } else { held };
        let advance = |(a, b), letter| (past(earlier, a, letter), past(order, b, letter));
        let is_goal = |held, node| held == (earlier.len(), order.len()) && walks.to_end(node) == 0;
        let most_places = if earlier.is_empty() { usize::MAX } else { MOST_PLACES };
        let mut row = Vec::new();
        Ok(self.extend(&mut row, (0, 0), most_places, advance, is_goal, steps)?.then_some(row))
    }

    /// Some letters of a row: mostly few.
    fn piece(&mut self, length: usize) -> std::ops::Range<usize> {
        let start = self.below(length + 1);
        let most = if self.below(8) == 0 { length } else { PIECE };
        start..start + self.below(most.min(length - start) + 1)
    }

    /// Puts a random walk of `letters` letters into a row, or a shorter one that gets stuck.
    fn insert_walk(&mut self, row: &mut Vec<Letter>, place: usize, letters: usize) {
        let mut node = self.walks.after(&row[..place]);
        for place in place..place + letters {
            let arcs = self.walks.arcs(node);
            let Some(&(letter, to)) = arcs.get(self.below(arcs.len().max(1))) else { return };
            row.insert(place, letter);
            node = to;
        }
    }

    /// Changes a row at random. The result may break the protocol.
    pub fn change(&mut self, row: &mut Vec<Letter>) {
        let piece = self.piece(row.len());
        let letters = if self.below(2) == 0 { piece.len() } else { self.below(PIECE + 1) };
        match self.below(8) {
            0..=2 => {
                // The piece changes places with all that comes before or after it, up to some place.
                let place = self.below(row.len() - piece.len() + 1);
                if place < piece.start {
                    row[place..piece.end].rotate_right(piece.len())
                } else {
                    row[piece.start..place + piece.len()].rotate_left(piece.len())
                }
            }
            3..=4 => {
                row.drain(piece.clone());
                self.insert_walk(row, piece.start, letters);
            }
            5..=6 => {
                row.drain(piece);
                let place = self.below(row.len() + 1);
                self.insert_walk(row, place, letters);
            }
            _ => {
                row.truncate(piece.start);
                self.insert_walk(row, piece.start, letters);
                if self.walks.can_end(self.walks.after(row), row.len()) {
                    self.finish(row);
                }
            }
        }
    }
}
