//! For tests: dice that fall every possible way in turn, so that the chance of each outcome is found exactly.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use malachite_base::num::arithmetic::traits::Gcd;

use super::dice::Dice;
use crate::numbers::{Natural, One, Zero};
use crate::sizes::Letter;

/// A numerator and a denominator, in lowest terms.
pub(crate) type Fraction = (Natural, Natural);

pub(crate) struct EveryWay {
    /// For each throw of this run: how it falls, and in how many ways it can.
    script: Vec<(u64, u64)>,
    thrown: usize,
    chance: Fraction,
}

impl EveryWay {
    /// The chance of each outcome of `experiment`, which must end after a bounded number of throws.
    pub fn chances<T: Ord>(mut experiment: impl FnMut(&mut Self) -> T) -> BTreeMap<T, Fraction> {
        let mut chances = BTreeMap::new();
        let mut script = Vec::new();
        loop {
            let mut dice = Self { script, thrown: 0, chance: (Natural::ONE, Natural::ONE) };
            let (above, below) = chances.entry(experiment(&mut dice)).or_insert((Natural::ZERO, Natural::ONE));
            *above = &*above * &dice.chance.1 + &dice.chance.0 * &*below;
            *below *= &dice.chance.1;
            let common = (&*above).gcd(&*below);
            *above /= &common;
            *below /= &common;

            script = dice.script;
            while script.pop_if(|(way, ways)| *way + 1 == *ways).is_some() {}
            let Some((way, _)) = script.last_mut() else { return chances };
            *way += 1;
        }
    }

    fn fall(&mut self, ways: u64) -> u64 {
        if self.thrown == self.script.len() {
            self.script.push((0, ways));
        }
        self.thrown += 1;
        self.script[self.thrown - 1].0
    }
}

impl Dice for EveryWay {
    fn below(&mut self, bound: u64) -> u64 {
        self.chance.1 *= Natural::from(bound);
        self.fall(bound)
    }

    fn bits(&mut self, bits: u32) -> u32 {
        self.below(1 << bits) as u32
    }

    fn chance(&mut self, favourable: u64, all: u64) -> bool {
        self.long_chance(favourable.into(), &all.into())
    }

    fn long_chance(&mut self, favourable: Natural, all: &Natural) -> bool {
        assert!(favourable <= *all, "a chance is above 1");
        if favourable == 0u32 || favourable == *all {
            return favourable > 0u32;
        }
        let happens = self.fall(2) == 0;
        self.chance.0 *= if happens { favourable } else { all - favourable };
        self.chance.1 *= all;
        happens
    }

    fn fill(&mut self, letters: &mut [Letter], sigma: usize) {
        letters.fill_with(|| self.below(sigma as u64) as Letter);
    }
}

/// The number of arches, from their definition.
pub(crate) fn index_of(word: &[Letter], sigma: usize) -> usize {
    let end = (1..=word.len()).find(|&end| (0..sigma).all(|letter| word[..end].contains(&(letter as Letter))));
    end.map_or(0, |end| 1 + index_of(&word[end..], sigma))
}

/// Checks that a try can end in just the members of these lengths, and in each with the same chance.
pub(crate) fn check_uniform(
    lengths: RangeInclusive<usize>,
    sigma: usize,
    is_member: impl Fn(&[Letter]) -> bool,
    try_once: impl Fn(&mut EveryWay, &mut Vec<Letter>) -> bool,
) -> Result<(), &'static str> {
    let mut chances = EveryWay::chances(|dice| {
        let mut word = Vec::new();
        try_once(dice, &mut word).then_some(word)
    });
    chances.remove(&None);

    let spell = |length: usize, number: usize| -> Vec<Letter> {
        (0..length).map(|place| (number / sigma.pow(place as u32) % sigma) as Letter).collect()
    };
    let words = lengths.flat_map(|length| (0..sigma.pow(length as u32)).map(move |number| spell(length, number)));
    let members: BTreeSet<_> = words.filter(|word| is_member(word)).map(Some).collect();
    if !chances.keys().eq(&members) {
        return Err("the words are not the members");
    }
    let different: BTreeSet<&Fraction> = chances.values().collect();
    if different.len() > 1 { Err("the chances differ") } else { Ok(()) }
}
