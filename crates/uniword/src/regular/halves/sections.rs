//! Cuts a word into sections, each with the ring of just the lumps that it can still reach.
//!
//! After the last arch only the rule's own lumps are left, and for a small k that is nearly the whole word.

use std::sync::Arc;

use super::ring::{LEAF_LETTERS, Polynomial, Ring};
use crate::automata::{Adjacency, Lump, NEVER};
use crate::error::Result;
use crate::family::Span;
use crate::job::{Cache, Meter};
use crate::numbers::{Natural, most_bits, natural};
use crate::regular::model::{HEAD_LETTERS, Model};

/// How many times longer each further section is.
const HEAD_GROWTH: usize = 16;

/// The number of rings that are kept, and of powers of x.
pub(super) const KEPT_RINGS: usize = 3;
pub(super) const KEPT_POWERS: usize = 2;

/// The lumps that reach one another share a ring: their number as a component, and whether it is cumulative.
type RingKey = (u32, bool);

/// What the queries on one class share.
pub(crate) struct Rings {
    edges: Adjacency<u32>,
    components: Vec<u32>,
    rings: Cache<RingKey, Ring>,
    powers: Cache<(RingKey, usize), Polynomial>,
    /// Tests make these small.
    pub(super) head_letters: usize,
    pub(super) leaf_letters: usize,
}

impl Rings {
    pub fn new(model: &Model) -> Self {
        let edges = model.lumps().forwards();
        let (head_letters, leaf_letters) = (HEAD_LETTERS, LEAF_LETTERS);
        Self {
            components: edges.components(),
            edges,
            rings: Cache::new(),
            powers: Cache::new(),
            head_letters,
            leaf_letters,
        }
    }

    fn reachable(&self, lump: Lump) -> Vec<bool> {
        self.edges.distances([lump.0].into_iter(), |to| to).into_iter().map(|distance| distance != NEVER).collect()
    }

    pub(super) fn ring(&self, model: &Model, lump: Lump, span: Span, meter: Meter<'_>) -> Result<Arc<Ring>> {
        let cumulative = span.min < span.max;
        let make = || Ring::new(model, lump, &self.reachable(lump), cumulative, meter);
        self.rings.get((self.components[lump.index()], cumulative), KEPT_RINGS, make)
    }

    fn power_of_x(&self, ring: &Ring, key: RingKey, exponent: usize, meter: Meter<'_>) -> Result<Arc<Polynomial>> {
        self.powers.get((key, exponent), KEPT_POWERS, || ring.modulus.power(exponent, meter))
    }

    /// The completions of the lump `start` by exactly `length` letters.
    pub(super) fn completions(&self, model: &Model, start: Lump, length: usize, meter: Meter<'_>) -> Result<Natural> {
        let ring = self.ring(model, start, Span { min: length, max: length, lex: false }, meter)?;
        let head = self.head_letters.min(length);
        let mut sum = ring.of_lump(start).clone();
        for _ in 0..head {
            ring.modulus.times_x(&mut sum);
        }
        let power = self.power_of_x(&ring, (self.components[start.index()], false), length - head, meter)?;
        Ok(natural(ring.value_of(&sum, &power)))
    }

    /// Whether a lump leads to others that do not lead back.
    fn can_shrink(&self, lump: Lump) -> bool {
        let mut reached = self.reachable(lump).into_iter().zip(&self.components);
        reached.any(|(is_reached, &component)| is_reached && component != self.components[lump.index()])
    }
}

/// The letters after which `end` or more are left. It is halved again and again, down to its leaves.
pub(super) struct Section {
    pub ring: Arc<Ring>,
    pub end: usize,
    /// What turns its sum into a number: x^`end`, less the completions that are too short.
    pub power: Polynomial,
    leaf_letters: usize,
    /// x^l, for the letters l of a part at each height below the whole. A leaf has height 0.
    pub halves: Vec<Polynomial>,
}

impl Section {
    pub fn height(&self) -> usize {
        self.halves.len()
    }

    /// Where the first half of a part ends, if the part ends at `end`.
    pub fn middle(&self, height: usize, end: usize) -> usize {
        end + (self.leaf_letters << (height - 1))
    }

    /// About the bits by which completions grow across a part.
    pub fn growth_bits(&self, height: usize) -> u64 {
        match (self.halves.get(height), self.halves.last()) {
            (Some(part), _) => most_bits(part),
            (None, Some(half)) => 2 * most_bits(half),
            (None, None) => 0,
        }
    }
}

/// Hands out the sections of one word in a layer.
pub(super) struct Cutter<'a> {
    model: &'a Model,
    rings: &'a Rings,
    span: Span,
    head_letters: usize,
    last_component: Option<u32>,
}

impl<'a> Cutter<'a> {
    pub fn new(model: &'a Model, rings: &'a Rings, span: Span) -> Self {
        Self { model, rings, span, head_letters: rings.head_letters, last_component: None }
    }

    /// The section that starts in a lump with `left` letters left, at least one.
    pub fn next(&mut self, lump: Lump, left: usize, meter: Meter<'_>) -> Result<Section> {
        let meter = meter.without_progress();
        let component = self.rings.components[lump.index()];
        let has_moved_on = self.last_component != Some(component);
        self.last_component = Some(component);
        let mut end = 0;
        if has_moved_on && left / 2 > self.head_letters && self.rings.can_shrink(lump) {
            end = left - self.head_letters;
            self.head_letters = self.head_letters.saturating_mul(HEAD_GROWTH);
        }
        // In dictionary order, completions that leave `lengths` or more letters unused are too short.
        let lengths = self.span.max - self.span.min + 1;
        let has_too_short = lengths > 1 && left > lengths;
        if has_too_short {
            end = end.max(lengths);
        }

        let ring = self.rings.ring(self.model, lump, self.span, meter)?;
        let power_of_x = |exponent: usize| self.rings.power_of_x(&ring, (component, lengths > 1), exponent, meter);
        let mut power = Polynomial::clone(&*power_of_x(end)?);
        if has_too_short {
            for (all, too_short) in power.iter_mut().zip(power_of_x(end - lengths)?.iter()) {
                *all -= too_short;
            }
        }

        let leaves = (left - end).div_ceil(self.rings.leaf_letters).next_power_of_two();
        let leaf_letters = (left - end).div_ceil(leaves);
        let mut halves: Vec<Polynomial> = Vec::new();
        for _ in 0..leaves.ilog2() {
            halves.push(match halves.last() {
                None => ring.modulus.power(leaf_letters, meter)?,
                Some(half) => ring.modulus.square(half.clone(), meter)?,
            });
        }
        Ok(Section { ring, end, power, leaf_letters, halves })
    }
}
