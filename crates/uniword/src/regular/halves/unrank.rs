//! Unranking: the first half of a part's letters depends only on the leading bits of the rank.
//!
//! So each part is tried with just the bits that its length calls for. A letter is taken only if the errors leave no
//! doubt. Otherwise the part gives up, and the one around it goes on from there with more bits; the whole word has them all.

use super::follow::Follower;
use super::forced::skip_forced_start;
use super::ring::{Polynomial, add, dot};
use super::rounded::{RoundedPower, RoundedRank};
use super::sections::{Cutter, Rings, Section};
use crate::error::{Error, Result};
use crate::family::Span;
use crate::job::Meter;
use crate::numbers::{Integer, Natural, One, SubMulAssign, Zero, int, most_bits};
use crate::regular::graph::Segment;
use crate::regular::model::Model;
use crate::regular::rows::Viable;
use crate::sizes::Letter;

/// With this many bits more than the errors can spoil, a letter is in doubt only at a border.
const SPARE_BITS: u64 = 48;

/// The member of a rank within a span of one length, or in dictionary order.
pub(super) fn unrank(
    model: &Model,
    rings: &Rings,
    viable: &Viable,
    span: Span,
    rank: &Natural,
    meter: Meter<'_>,
) -> Result<Vec<Letter>> {
    let mut search = WordFinder {
        prefix: Follower::new(model, span),
        word: Vec::new(),
        is_complete: false,
        is_in_doubt: false,
        viable,
        meter: meter.part(1.0 / span.max.max(1) as f64),
    };
    let mut rank = rank.clone();
    if span.min == span.max {
        rank = skip_forced_start(&mut search.prefix, &mut search.word, &rank, rings, viable, meter.without_progress())?;
        search.meter.add(search.word.len() as f64)?;
    }
    let mut rank = RoundedRank { rank: int(rank), error: Integer::ZERO };
    let mut cutter = Cutter::new(model, rings, span);
    while search.has_letters_above(0) && !search.is_in_doubt {
        let mut section = cutter.next(search.prefix.lump(), search.prefix.left, meter)?;
        let power = RoundedPower { power: std::mem::take(&mut section.power), error: Integer::ZERO };
        search.with_fewer_bits(&section, section.height(), section.end, &power, &mut rank)?;
    }
    // The rank has lost the exact value of every sum, so this proves the word whatever was guessed.
    if rank.rank == 0u32 && search.prefix.is_member() { Ok(search.word) } else { Err(Error::FailedCheck) }
}

/// Each method finds letters in a part of a section, takes their words from the rank, and gives their sum.
struct WordFinder<'a> {
    prefix: Follower<'a>,
    word: Vec<Letter>,
    /// In dictionary order, a word may end early.
    is_complete: bool,
    /// Whether the next letter has been tried with too few bits.
    is_in_doubt: bool,
    viable: &'a Viable,
    meter: Meter<'a>,
}

/// What comes after a prefix.
enum Next {
    Letter(Letter),
    End,
}

impl WordFinder<'_> {
    fn has_letters_above(&self, end: usize) -> bool {
        self.prefix.left > end && !self.is_complete
    }

    fn with_fewer_bits(
        &mut self,
        section: &Section,
        height: usize,
        end: usize,
        power: &RoundedPower,
        rank: &mut RoundedRank,
    ) -> Result<Polynomial> {
        let ring = &*section.ring;
        let needed = section.growth_bits(height) + 2 * ring.noise_bits + ring.lump_bits + SPARE_BITS;
        let mut sum = ring.zero();
        if !self.is_in_doubt
            && let Some(cut_bits) = most_bits(&power.power).checked_sub(needed)
        {
            sum = self.by_halves(section, height, end, &power.cut(cut_bits), &mut rank.cut(cut_bits))?;
            rank.pass(&sum, power, ring);
        }
        if self.has_letters_above(end) {
            add(&mut sum, self.by_halves(section, height, end, power, rank)?);
        }
        Ok(sum)
    }

    fn by_halves(
        &mut self,
        section: &Section,
        height: usize,
        end: usize,
        power: &RoundedPower,
        rank: &mut RoundedRank,
    ) -> Result<Polynomial> {
        if height == 0 {
            return self.one_by_one(section, end, power, rank);
        }
        let ring = &*section.ring;
        let middle = section.middle(height, end);
        let half = &section.halves[height - 1];
        let mut sum = ring.zero();
        if self.has_letters_above(middle) {
            let first =
                self.with_fewer_bits(section, height - 1, middle, &power.times(half, ring, self.meter)?, rank)?;
            sum = ring.modulus.times(first, half, self.meter)?;
        }
        if self.prefix.left <= middle && self.has_letters_above(end) {
            add(&mut sum, self.with_fewer_bits(section, height - 1, end, power, rank)?);
        }
        Ok(sum)
    }

    fn one_by_one(
        &mut self,
        section: &Section,
        end: usize,
        power: &RoundedPower,
        rank: &mut RoundedRank,
    ) -> Result<Polynomial> {
        let ring = &*section.ring;
        let start = self.prefix.clone();
        let found = self.word.len();
        let letters = start.left - end;
        let values = ring.values(&power.power, letters + ring.modulus.degree());
        // At each letter, the rank loses or is compared with up to σ + 1 numbers of completions.
        let numbers = letters * (start.model.letter_graph.sigma() + 1);
        rank.error += (&power.error << (ring.noise_bits + ring.lump_bits)) * int(numbers);

        let (mut spare, mut ways_on) = (Vec::new(), Vec::new());
        while self.has_letters_above(end) {
            self.find_ways_on(&mut spare, &mut ways_on);
            let values = &values[self.prefix.left - 1 - end..];
            let own_weight = self.prefix.is_member().then(|| dot(ring.of_one_word(), values));
            let next = choose(rank, own_weight, &ways_on, |segment| dot(ring.of_lump(segment.lump), values));
            self.is_in_doubt = next.is_none();
            match next {
                None => break,
                Some(Next::End) => self.is_complete = true,
                Some(Next::Letter(letter)) => {
                    self.word.push(letter);
                    self.prefix.advance(letter);
                }
            }
        }
        self.meter.add((self.word.len() - found) as f64)?;
        Ok(start.sum(&self.word[found..], end, ring))
    }

    /// The segments that have completions. Rounded numbers could not tell none from a few.
    fn find_ways_on(&self, spare: &mut Vec<Segment>, ways_on: &mut Vec<Segment>) {
        let Follower { model, span, reached, ref arch, left } = self.prefix;
        let is_viable = |segment: &&Segment| self.viable.has(segment.lump, 0, span.max - left + 1, span, model.lumps());
        ways_on.clear();
        ways_on.extend(model.letter_graph.segments(reached, arch, spare).iter().filter(is_viable));
    }
}

/// What the rank falls under: the prefix itself, if that has a weight, or a letter. `None` if the errors leave that in doubt.
///
/// The true rank is never negative, and never past the last letter. So only the borders between two choices need a margin.
fn choose(
    rank: &mut RoundedRank,
    own_weight: Option<Integer>,
    ways_on: &[Segment],
    weight: impl Fn(&Segment) -> Integer,
) -> Option<Next> {
    let mut rest = rank.rank.clone();
    let mut is_first = true;
    if let Some(own_weight) = own_weight {
        if ways_on.is_empty() {
            return Some(Next::End);
        }
        if rest < own_weight {
            let is_sure = rest + &rank.error < own_weight;
            return is_sure.then_some(Next::End);
        }
        rest -= own_weight;
        is_first = false;
    }
    for (place, segment) in ways_on.iter().enumerate() {
        let weight = weight(segment).max(Integer::ONE);
        let is_last = |passed: u32| place + 1 == ways_on.len() && passed + 1 == segment.letters;
        let fitting = match segment.letters {
            _ if rest < weight => 0,
            1 => 1,
            letters => u32::try_from(&(&rest / &weight)).map_or(letters, |fitting| fitting.min(letters)),
        };
        let passed = if fitting > 0 && is_last(fitting - 1) { fitting - 1 } else { fitting };
        rest.sub_mul_assign(&weight, int(passed));
        is_first &= passed == 0;
        if passed < segment.letters {
            let clears_lower_border = is_first || rest >= rank.error;
            let clears_upper_border = is_last(passed) || &rest + &rank.error < weight;
            if !clears_lower_border || !clears_upper_border {
                return None;
            }
            rank.rank = rest;
            return Some(Next::Letter(segment.first + passed as Letter));
        }
    }
    None
}
