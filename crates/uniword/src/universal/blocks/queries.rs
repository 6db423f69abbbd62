//! Ranking and unranking by blocks: one block after another is built or guessed, and applied to the walk.

use super::estimate::leaf_bits;
use super::guess::Guesser;
use super::linear_map::BlockBuilder;
use crate::error::Result;
use crate::job::Meter;
use crate::sizes::Letter;
use crate::universal::walk::{Walk, descend_by_guesses, noise_bits};

/// Follows the letters of a word that is being ranked.
pub(crate) fn follow(walk: &mut Walk, mut letters: &[Letter], meter: Meter<'_>) -> Result<()> {
    let meter = meter.part(1.0 / letters.len().max(1) as f64);
    while !letters.is_empty() {
        let builder = BlockBuilder::new(walk);
        let in_reach = &letters[..builder.reach(walk).min(letters.len())];
        let taken = builder.takes(&walk.arch, in_reach);
        let (now, later) = letters.split_at(taken.max(1));
        if taken == 0 {
            walk.follow(now, meter.without_progress())?;
        } else {
            let block = builder.build(walk.len, &walk.arch, now, meter)?;
            builder.apply(&block, now, walk);
        }
        letters = later;
    }
    Ok(())
}

/// Unranks onto `word` until the walk has arrived.
pub(crate) fn descend(walk: &mut Walk, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<()> {
    descend_with_noise(walk, noise_bits(walk.shape.sigma), word, meter)
}

pub(super) fn descend_with_noise(walk: &mut Walk, noise: u64, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<()> {
    descend_by_guesses(walk, usize::MAX, word, meter, |walk, most, word| {
        let builder = BlockBuilder::new(walk);
        let meter = meter.part(1.0 / walk.shape.max as f64);
        let guesser = Guesser { builder: &builder, noise, leaf_bits: leaf_bits(walk.shape.sigma), meter };
        let start = word.len();
        let letters = builder.reach(walk).min(most);
        let Some(block) = guesser.guess(walk, walk.shape.bits_of(letters), letters, word)? else { return Ok(None) };
        let mut moved = walk.clone();
        builder.apply(&block, &word[start..], &mut moved);
        Ok(Some(moved))
    })
}
