//! Picks among options whose exact chances are long fractions, nearly always from one short random number.
//!
//! That number has S values. An option with the chance p gets a whole *share* of them, a little less than S·p, which
//! rounded numbers can tell. The few values that nobody got are open. If one of those comes up, exact numbers give each
//! option what it still lacks, S·p less its share. So rounding changes the time that a pick takes, and never its chances.

use super::dice::Dice;
use super::float::{Exact, Float};
use crate::numbers::Natural;

/// S = 2^`bits`, where `bits` is from 1 to 60.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shares {
    pub bits: u32,
    /// A rounded number may be too large by one part in 2 to this power.
    pub accurate_bits: u32,
}

impl Shares {
    /// More than rounding can add to a share, or take from it.
    fn margin(self) -> u64 {
        (1 << self.bits >> self.accurate_bits) + 1
    }

    /// The share of an option with the chance `part / total`, from rounded numbers.
    pub fn share(self, part: Float, total: Float) -> u64 {
        part.scaled_share(total, self.bits).saturating_sub(self.margin())
    }

    /// The option that one of the `open` values goes to, if any. Each option has its share, and the chance `part / total`.
    pub fn settle(self, dice: &mut impl Dice, open: u64, options: &[(u64, Exact)], total: &Exact) -> Option<usize> {
        let unit = options
            .iter()
            .filter_map(|(_, part)| part.unit())
            .fold(total.unit().expect("the total is positive"), i64::min);
        let total = total.in_units(unit);
        let mut left = &total * Natural::from(open);
        for (option, (share, part)) in options.iter().enumerate() {
            let lacking = (part.in_units(unit) << self.bits) - &total * Natural::from(*share);
            if dice.long_chance(lacking.clone(), &left) {
                return Some(option);
            }
            left -= lacking;
        }
        None
    }

    /// True with the chance `part / total`, for up to 32 bits. The part is rounded, and `exact_part` is seldom asked for.
    pub fn happens(self, dice: &mut impl Dice, part: Float, total: Float, exact_part: impl FnOnce() -> Exact) -> bool {
        let share = self.share(part, total);
        let open = (self.margin() + 1).min((1 << self.bits) - share);
        match u64::from(dice.bits(self.bits)).checked_sub(share) {
            None => true,
            Some(beyond) if beyond >= open => false,
            Some(_) => self.settle(dice, open, &[(share, exact_part())], &total.exact()).is_some(),
        }
    }
}
