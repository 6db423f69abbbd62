//! Which letters can follow a prefix: it can be finished exactly when its slack is not negative.

use super::shape::Shape;
use crate::family::{Prefix, Span};
use crate::letters::ArchState;
use crate::sizes::Letter;

/// Seen letters are keyed by one machine word.
const MAX_KEYED_SIGMA: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct ArchPrefix {
    class: Shape,
    layer: Shape,
    arch: ArchState,
    /// Whether each letter was new.
    new: Vec<bool>,
    /// All unseen letters lie between these two. Without slack an arch takes its letters in order,
    /// so the bounds spare a search of the alphabet at each position.
    lowest_unseen: Letter,
    highest_unseen: Letter,
}

impl ArchPrefix {
    pub fn new(class: Shape) -> Self {
        let arch = ArchState::new(class.sigma);
        let highest_unseen = (class.sigma - 1) as Letter;
        Self { class, layer: class, arch, new: Vec::new(), lowest_unseen: 0, highest_unseen }
    }

    /// The nearest unseen letter at or beyond `from`.
    fn unseen_from(&mut self, from: Letter, downwards: bool) -> Option<Letter> {
        let (lowest, highest) = (self.lowest_unseen, self.highest_unseen);
        if (downwards && from < lowest) || (!downwards && from > highest) {
            return None;
        }
        let found = self.arch.nearest(from.clamp(lowest, highest), false, downwards)?;
        if downwards && from >= highest {
            self.highest_unseen = found;
        } else if !downwards && from <= lowest {
            self.lowest_unseen = found;
        }
        Some(found)
    }

    /// About the most endings of `letters` letters. Each letter back offers any letter while slack
    /// may be left, and otherwise only the unseen.
    fn endings(&self, letters: usize) -> f64 {
        let sigma = self.class.sigma;
        let free = letters.min(self.class.max - self.class.goal);
        let placings: f64 = (0..free).map(|i| (sigma * (letters - i)) as f64 / (free - i) as f64).product();
        let orders: f64 = (0..letters - free).map(|i| (i % sigma + 1) as f64).product();
        placings * orders
    }
}

impl Prefix for ArchPrefix {
    fn sigma(&self) -> usize {
        self.class.sigma
    }

    fn span(&self) -> Span {
        self.class.span()
    }

    fn aim(&mut self, len: usize) -> bool {
        self.layer = self.class.layer(len);
        true
    }

    #[inline]
    fn push(&mut self, letter: Letter) {
        self.new.push(self.arch.push(letter));
        if self.arch.distinct() == 0 {
            self.lowest_unseen = 0;
            self.highest_unseen = (self.class.sigma - 1) as Letter;
        }
    }

    #[inline]
    fn pop(&mut self, letter: Letter) {
        if self.new.pop() != Some(true) {
            return;
        }
        if self.arch.distinct() == 0 {
            // The letter closed an arch, and is the only one that this lacks now.
            self.lowest_unseen = letter;
            self.highest_unseen = letter;
        } else {
            self.lowest_unseen = self.lowest_unseen.min(letter);
            self.highest_unseen = self.highest_unseen.max(letter);
        }
        self.arch.pop_new(letter);
    }

    #[inline]
    fn is_viable(&self) -> bool {
        self.layer.viable(self.new.len(), self.arch.progress())
    }

    #[inline]
    fn is_member(&self) -> bool {
        self.layer.accepts(self.new.len(), self.arch.progress())
    }

    #[inline]
    fn letter_from(&mut self, from: Letter, downwards: bool) -> Option<Letter> {
        match self.layer.choices(self.new.len(), &self.arch) {
            (true, true) => Some(from),
            (true, false) => self.arch.nearest(from, true, downwards),
            (false, true) => self.unseen_from(from, downwards),
            (false, false) => None,
        }
    }

    fn key(&self) -> u128 {
        let t = self.arch.progress();
        if self.layer.is_free(t) { u128::MAX } else { (t as u128) << 64 | u128::from(self.arch.mask()) }
    }

    fn ending_letters(&self, longest: usize, most: usize, _: usize) -> usize {
        if self.class.sigma > MAX_KEYED_SIGMA {
            return 0;
        }
        (1..=longest).take_while(|&letters| self.endings(letters) <= most as f64).count()
    }
}
