//! The state of the walk after a prefix, and one step from it.

use super::surplus::Surplus;
use crate::error::Result;
use crate::job::Meter;
use crate::letters::{ArchState, LOCATE_BITS};
use crate::numbers::{AddMulAssign, Integer, Natural, Precision, SignificantBits, SubMulAssign, Zero, int};
use crate::sizes::Letter;
use crate::universal::shape::Shape;

/// The state after a prefix, in a class that is not in shortlex order.
#[derive(Clone, Debug)]
pub(crate) struct Walk {
    pub shape: Shape,
    pub len: usize,
    pub arch: ArchState,
    pub terms: Vec<Surplus>,
    /// The members that start with the prefix: h.
    pub completions: Integer,
    /// The rank in hand, less the members before the prefix.
    pub rank: Integer,
    pub precision: Precision,
    /// Whether the terms with one more arch are left out: see `fold.rs`.
    pub is_folded: bool,
}

/// The members that follow each kind of letter.
pub(crate) struct Weights {
    pub repeat: Integer,
    pub new: Integer,
    /// δ of each term.
    deltas: Vec<Integer>,
}

fn leading(value: &Integer, shift: u64) -> u64 {
    u64::try_from(&(value >> shift)).unwrap_or(if *value < 0u32 { 0 } else { u64::MAX })
}

impl Walk {
    pub fn is_free(&self) -> bool {
        self.shape.is_free(self.arch.progress())
    }

    pub fn is_tight(&self) -> bool {
        self.shape.is_tight(self.len, self.arch.progress())
    }

    /// Whether the prefix is a member, and so the first of its completions.
    pub fn accepts(&self) -> bool {
        self.shape.accepts(self.len, self.arch.progress())
    }

    /// Whether unranking is over, or all that is left of it is a change of base.
    pub fn has_arrived(&self) -> bool {
        self.is_free() || self.is_tight() || (self.accepts() && self.rank == 0u32)
    }

    /// The length of the numbers in hand.
    pub fn bits(&self) -> u64 {
        self.completions.significant_bits()
    }

    /// What the prefix itself weighs. Next to rounded numbers, one word is nothing.
    fn own_weight(&self) -> Integer {
        if self.accepts() && self.precision == Precision::Exact { int(1) } else { Integer::ZERO }
    }

    pub fn weights(&mut self) -> Weights {
        self.unfold();
        let t = self.arch.progress();
        let q = self.arch.distinct();
        let sigma = self.shape.sigma;
        // Where no letter is a repeat, all weigh the same and δ is not needed.
        let read = |surplus: &Surplus| match surplus.term.slack(self.len, t) {
            Some(m) if q > 0 => surplus.read(t, m, self.precision),
            _ => Integer::ZERO,
        };
        let deltas: Vec<Integer> = self.terms.iter().map(read).collect();
        let mut repeat = &self.completions - self.own_weight();
        for delta in &deltas {
            repeat.sub_mul_assign(delta, &int(sigma - q));
        }
        self.precision.divide(&mut repeat, &int(sigma));
        let new = match deltas.split_first() {
            Some((first, others)) => others.iter().fold(&repeat + first, |sum, delta| sum + delta),
            None => repeat.clone(),
        };
        Weights { repeat, new, deltas }
    }

    pub fn weight<'a>(&self, letter: Letter, weights: &'a Weights) -> &'a Integer {
        if self.arch.has_seen(letter) { &weights.repeat } else { &weights.new }
    }

    /// Takes from the rank the members that come before the prefix followed by `letter`.
    fn pass(&mut self, letter: Letter, weights: &Weights) {
        let (repeats, news) = self.arch.smaller(letter);
        self.rank -= self.own_weight();
        self.rank.sub_mul_assign(&weights.repeat, &int(repeats));
        self.rank.sub_mul_assign(&weights.new, &int(news));
    }

    /// Finds the letter that the rank falls under, and takes the members before it from the rank.
    /// Only letters from `first` to `last` are tried. [`unpass`](Self::unpass) undoes this.
    pub fn choose(&mut self, weights: &Weights, first: Letter, last: Letter) -> Letter {
        let shift = weights.repeat.significant_bits().max(weights.new.significant_bits()).saturating_sub(LOCATE_BITS);
        let rank = leading(&self.rank, shift);
        let repeat = leading(&weights.repeat, shift);
        let new = leading(&weights.new, shift);
        let mut letter = self.arch.locate(rank, repeat, new).0.clamp(first, last);
        self.pass(letter, weights);
        // The leading bits only propose; the full numbers decide.
        while self.rank < 0u32 && letter > first {
            letter -= 1;
            self.rank += self.weight(letter, weights);
        }
        while self.rank >= *self.weight(letter, weights) && letter < last {
            self.rank -= self.weight(letter, weights);
            letter += 1;
        }
        letter
    }

    pub fn unpass(&mut self, letter: Letter, weights: &Weights) {
        let (repeats, news) = self.arch.smaller(letter);
        self.rank += self.own_weight();
        self.rank.add_mul_assign(&weights.repeat, &int(repeats));
        self.rank.add_mul_assign(&weights.new, &int(news));
    }

    /// Appends `letter` to the prefix. The rank is already past the members before it.
    pub fn enter(&mut self, letter: Letter, weights: Weights) {
        let t = self.arch.progress();
        let new = self.arch.push(letter);
        self.len += 1;
        self.completions = if new { weights.new } else { weights.repeat };
        let mut deltas = weights.deltas.iter();
        self.terms.retain_mut(|surplus| {
            let delta = deltas.next().expect("there is one for each term");
            let open = surplus.term.open_slack(self.len, self.arch.progress()).is_some();
            if open {
                surplus.follow(t, new, delta, self.precision);
            }
            open
        });
    }

    /// Appends `letters` to the prefix, for a caller that moves the numbers itself.
    pub fn extend_prefix(&mut self, letters: &[Letter]) {
        for &letter in letters {
            self.arch.push(letter);
        }
        self.len += letters.len();
    }

    pub fn drop_closed_terms(&mut self) {
        self.terms.retain(|surplus| surplus.term.open_slack(self.len, self.arch.progress()).is_some());
    }

    /// The step to length `len` costs about as much as there are letters left.
    pub fn share_of_step(&self, len: usize) -> f64 {
        2.0 * (self.shape.max - len) as f64 / (self.shape.max as f64).powi(2)
    }

    fn report(&self, meter: Meter<'_>) -> Result<()> {
        meter.add(self.share_of_step(self.len))
    }

    /// Follows the letters of a word that is being ranked.
    pub fn follow(&mut self, letters: &[Letter], meter: Meter<'_>) -> Result<()> {
        for &letter in letters {
            let weights = self.weights();
            self.pass(letter, &weights);
            self.enter(letter, weights);
            self.report(meter)?;
        }
        Ok(())
    }

    /// Unranks up to `most` letters onto `word`.
    pub fn descend(&mut self, most: usize, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<()> {
        for _ in 0..most {
            if self.has_arrived() {
                break;
            }
            let weights = self.weights();
            let letter = self.choose(&weights, 0, (self.shape.sigma - 1) as Letter);
            self.enter(letter, weights);
            word.push(letter);
            self.report(meter)?;
        }
        Ok(())
    }

    /// The members before the prefix, for a walk that started with rank 0.
    pub fn into_passed(self) -> Natural {
        crate::numbers::natural(-self.rank)
    }
}
