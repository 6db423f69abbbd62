//! Unranking. Several ranks go down the rows together, so each row is fetched or made once for all.
//!
//! At each position, a rank passes the letters whose completions all come before it, and loses their number.

use super::counts::Row;
use super::layer::Layer;
use crate::letters::{ArchState, Batch};
use crate::numbers::Natural;
use crate::numbers::limbs::{decrement, difference, take_multiples};
use crate::regular::graph::{FAN_LETTERS, Fans, Place, Segment, Ways};
use crate::sizes::Letter;

struct Lane {
    place: Place,
    arch: ArchState,
    /// The row that its word starts at.
    first_row: usize,
    /// The letters that it may still take; 0 once its word is complete.
    left: usize,
    /// The letters that it has.
    len: usize,
}

pub(crate) struct Lanes<'a> {
    ways: &'a Ways,
    fans: Option<&'a Fans>,
    layer: Layer<'a>,
    lanes: Vec<Lane>,
    /// For each lane, `width` limbs: its rank among the completions of its prefix.
    ranks: Vec<u64>,
    width: usize,
    /// For each lane, room for the longest word.
    letters: Vec<Letter>,
    spare: Vec<Segment>,
}

impl<'a> Lanes<'a> {
    /// `width` is that of the layer's last row.
    pub fn new(ways: &'a Ways, fans: Option<&'a Fans>, layer: Layer<'a>, width: usize) -> Self {
        Self { ways, fans, layer, lanes: Vec::new(), ranks: Vec::new(), width, letters: Vec::new(), spare: Vec::new() }
    }

    /// Adds a rank among the words that start at a row.
    #[inline]
    pub fn add(&mut self, rank: &Natural, first_row: usize) {
        self.lanes.push(Lane { place: self.ways.start(), arch: self.ways.arch(), first_row, left: first_row, len: 0 });
        self.ranks.extend_from_slice(rank.as_limbs_asc());
        self.ranks.resize(self.lanes.len() * self.width, 0);
        self.letters.resize(self.letters.len().max(self.lanes.len() * self.layer.span.max), 0);
    }

    /// The first row that any lane starts at.
    pub fn first_row(&self) -> usize {
        self.lanes.iter().map(|lane| lane.first_row).max().unwrap_or(0)
    }

    /// Finds the next letter of each lane that has one more left than `row` is for.
    pub fn step(&mut self, left: usize, row: &Row) {
        if self.layer.span.lex {
            self.end_words(left + 1);
        }
        match row.width {
            1 => self.step_narrow::<1>(left, row),
            2 => self.step_narrow::<2>(left, row),
            3 => self.step_narrow::<3>(left, row),
            4 => self.step_narrow::<4>(left, row),
            5 => self.step_narrow::<5>(left, row),
            6 => self.step_narrow::<6>(left, row),
            7 => self.step_narrow::<7>(left, row),
            8 => self.step_narrow::<8>(left, row),
            width => self.step_by_segments(left, row, width),
        }
    }

    /// In dictionary order, a prefix that is a member is the first of its own completions.
    fn end_words(&mut self, left: usize) {
        let Some(outcomes) = self.layer.ending(left) else { return };
        for (lane, rank) in self.lanes.iter_mut().zip(self.ranks.chunks_exact_mut(self.width)) {
            let verdict = self.layer.blocks.verdicts[self.ways.block(lane.place) as usize];
            if lane.left == left && outcomes.accept(verdict, lane.place.tally as usize) && !decrement(rank) {
                lane.left = 0;
            }
        }
    }

    /// With the row's width as a constant, numbers stay in registers.
    #[inline(never)]
    fn step_narrow<const WIDTH: usize>(&mut self, left: usize, row: &Row) {
        let Some(fans) = self.fans else { return self.step_by_segments(left, row, WIDTH) };
        self.each_lane(left, |lane, rank| {
            let letter = choose_in_fan::<WIDTH>(rank, fans, lane.place, row);
            fans.advance(&mut lane.place, letter);
            letter as Letter
        });
    }

    #[inline(always)]
    fn step_by_segments(&mut self, left: usize, row: &Row, width: usize) {
        let ways = self.ways;
        let mut spare = std::mem::take(&mut self.spare);
        self.each_lane(
            left,
            #[inline(always)]
            |lane, rank| {
                let segments = ways.segments(lane.place.state, &lane.arch, &mut spare);
                let letter = choose(&mut rank[..width], segments, lane.place.tally, row);
                ways.advance(&mut lane.place, &mut lane.arch, letter);
                letter
            },
        );
        self.spare = spare;
    }

    /// Appends the letter that `step` finds to each word that is at the row above `left`.
    #[inline(always)]
    fn each_lane(&mut self, left: usize, mut step: impl FnMut(&mut Lane, &mut [u64]) -> Letter) {
        let words = self.letters.chunks_exact_mut(self.layer.span.max);
        for ((lane, rank), word) in self.lanes.iter_mut().zip(self.ranks.chunks_exact_mut(self.width)).zip(words) {
            if lane.left == left + 1 {
                word[lane.len] = step(lane, rank);
                lane.len += 1;
                lane.left = left;
            }
        }
    }

    /// Appends the words, and leaves no lanes.
    pub fn finish(&mut self, words: &mut Batch) {
        for (index, lane) in self.lanes.drain(..).enumerate() {
            words.push(&self.letters[index * self.layer.span.max..][..lane.len]);
        }
        self.ranks.clear();
    }
}

/// The letter that `rank` falls under. The completions of smaller letters are taken from it.
#[inline(always)]
fn choose(rank: &mut [u64], segments: &[Segment], tally: u32, row: &Row) -> Letter {
    for segment in segments {
        let passed = take_multiples(rank, row.weight(segment, tally, rank.len()), segment.letters.into());
        if passed < u64::from(segment.letters) {
            return segment.first + passed as Letter;
        }
    }
    unreachable!("a rank is below the completions of its prefix")
}

/// As [`choose`], without a branch: which letter comes next cannot be predicted.
#[inline(always)]
fn choose_in_fan<const WIDTH: usize>(rank: &mut [u64], fans: &Fans, place: Place, row: &Row) -> usize {
    let rank = rank.first_chunk_mut::<WIDTH>().expect("ranks are as wide as the widest row");
    let cells = row.cells::<WIDTH>();
    // What is left of the rank after each number of letters, until it turns negative.
    let mut rests = [*rank; FAN_LETTERS];
    let mut passed = 0;
    let mut has_passed_all = true;
    for letter in 0..FAN_LETTERS - 1 {
        let (block, tally) = fans.cell_after(place, letter);
        let is_negative;
        (rests[letter + 1], is_negative) = difference(&rests[letter], &cells[row.band.cell_from_one(block, tally)]);
        has_passed_all &= !is_negative;
        passed += usize::from(has_passed_all);
    }
    *rank = rests[passed];
    passed
}
