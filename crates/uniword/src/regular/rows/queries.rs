//! Unranking. Several ranks go down the rows together, so each row is fetched or made once for all.
//!
//! At each position, a rank passes the letters whose completions all come before it, and loses their number.

use super::counts::Row;
use super::layer::Layer;
use crate::letters::{ArchState, Batch};
use crate::numbers::Natural;
use crate::numbers::limbs::{decrement, difference, take_multiples};
use crate::regular::graph::{FEW_LETTERS, FourLetters, LetterGraph, Reached, Segment};
use crate::sizes::Letter;

struct OpenRank {
    reached: Reached,
    arch: ArchState,
    /// The row that its word starts at.
    first_row: usize,
    /// The letters that it may still take; 0 once its word is complete.
    left: usize,
    /// The letters that it has.
    len: usize,
}

pub(crate) struct Queries<'a> {
    letter_graph: &'a LetterGraph,
    four_letters: Option<&'a FourLetters>,
    layer: Layer<'a>,
    queries: Vec<OpenRank>,
    /// For each query, `width` limbs: its rank among the completions of its prefix.
    ranks: Vec<u64>,
    width: usize,
    /// For each query, room for the longest word.
    letters: Vec<Letter>,
    spare: Vec<Segment>,
}

impl<'a> Queries<'a> {
    /// `width` is that of the layer's last row.
    pub fn new(
        letter_graph: &'a LetterGraph,
        four_letters: Option<&'a FourLetters>,
        layer: Layer<'a>,
        width: usize,
    ) -> Self {
        Self {
            letter_graph,
            four_letters,
            layer,
            queries: Vec::new(),
            ranks: Vec::new(),
            width,
            letters: Vec::new(),
            spare: Vec::new(),
        }
    }

    /// Adds a rank among the words that start at a row.
    #[inline]
    pub fn add(&mut self, rank: &Natural, first_row: usize) {
        self.queries.push(OpenRank {
            reached: self.letter_graph.start(),
            arch: self.letter_graph.arch(),
            first_row,
            left: first_row,
            len: 0,
        });
        self.ranks.extend_from_slice(rank.as_limbs_asc());
        self.ranks.resize(self.queries.len() * self.width, 0);
        self.letters.resize(self.letters.len().max(self.queries.len() * self.layer.span.max), 0);
    }

    /// The first row that any query starts at.
    pub fn first_row(&self) -> usize {
        self.queries.iter().map(|query| query.first_row).max().unwrap_or(0)
    }

    /// Finds the next letter of each query that has one more left than `row` is for.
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
        for (query, rank) in self.queries.iter_mut().zip(self.ranks.chunks_exact_mut(self.width)) {
            let verdict = self.layer.lumps.verdict(self.letter_graph.lump(query.reached));
            if query.left == left && outcomes.accept(verdict, query.reached.tally as usize) {
                let was_positive = decrement(rank);
                if !was_positive {
                    query.left = 0;
                }
            }
        }
    }

    /// With the row's width as a constant, numbers stay in registers.
    #[inline(never)]
    fn step_narrow<const WIDTH: usize>(&mut self, left: usize, row: &Row) {
        let Some(four_letters) = self.four_letters else { return self.step_by_segments(left, row, WIDTH) };
        self.each_query(left, |query, rank| {
            let letter = choose_among_four::<WIDTH>(rank, four_letters, query.reached, row);
            four_letters.advance(&mut query.reached, letter);
            letter as Letter
        });
    }

    #[inline(always)]
    fn step_by_segments(&mut self, left: usize, row: &Row, width: usize) {
        let letter_graph = self.letter_graph;
        let mut spare = std::mem::take(&mut self.spare);
        self.each_query(
            left,
            #[inline(always)]
            |query, rank| {
                let segments = letter_graph.segments(query.reached, &query.arch, &mut spare);
                let letter = choose(&mut rank[..width], segments, query.reached.tally, row);
                letter_graph.advance(&mut query.reached, &mut query.arch, letter);
                letter
            },
        );
        self.spare = spare;
    }

    /// Appends the letter that `step` finds to each word that is at the row above `left`.
    #[inline(always)]
    fn each_query(&mut self, left: usize, mut step: impl FnMut(&mut OpenRank, &mut [u64]) -> Letter) {
        let words = self.letters.chunks_exact_mut(self.layer.span.max);
        for ((query, rank), word) in self.queries.iter_mut().zip(self.ranks.chunks_exact_mut(self.width)).zip(words) {
            if query.left == left + 1 {
                word[query.len] = step(query, rank);
                query.len += 1;
                query.left = left;
            }
        }
    }

    /// Appends the words, and leaves no queries.
    pub fn finish(&mut self, words: &mut Batch) {
        for (index, query) in self.queries.drain(..).enumerate() {
            words.push(&self.letters[index * self.layer.span.max..][..query.len]);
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
fn choose_among_four<const WIDTH: usize>(
    rank: &mut [u64],
    four_letters: &FourLetters,
    reached: Reached,
    row: &Row,
) -> usize {
    let rank = rank.first_chunk_mut::<WIDTH>().expect("ranks are as wide as the widest row");
    let cells = row.cells::<WIDTH>();
    // What is left of the rank after each number of letters, until it turns negative.
    let mut rests = [*rank; FEW_LETTERS];
    let mut passed = 0;
    let mut has_passed_all = true;
    for letter in 0..FEW_LETTERS - 1 {
        let (lump, tally) = four_letters.cell_after(reached, letter);
        let (rest, is_negative) = difference(&rests[letter], &cells[row.band.cell_from_one(lump, tally)]);
        rests[letter + 1] = rest;
        has_passed_all &= !is_negative;
        passed += usize::from(has_passed_all);
    }
    *rank = rests[passed];
    passed
}
