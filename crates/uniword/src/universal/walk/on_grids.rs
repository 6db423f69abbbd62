//! Ranking and unranking by the kernel, some hundred letters to a grid.
//!
//! A walk on coefficients, and a class beyond the kernel's bound, take the plain steps instead.

use super::guess::{descend_by_guesses, noise_bits};
use super::kernel::{self, GridLayout};
use super::moves::Move;
use super::step::Walk;
use super::unit::Unit;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::grid::{Base, steps_per_grid};
use crate::numbers::lanes::Level;
use crate::numbers::{Integer, Zero};
use crate::sizes::Letter;

/// Fewer letters than this do not repay the copying.
const MIN_LETTERS: usize = 4;

/// With fewer bits than this above the noise, guesses are too short to pay.
const MIN_USEFUL_BITS: u64 = 32;

/// Moves `walk` along `letters` on one grid.
pub(super) fn follow_on_grid(
    walk: &mut Walk,
    letters: &[Letter],
    base: Base,
    level: Level,
    meter: Meter<'_>,
) -> Result<()> {
    walk.unfold();
    let steps = Move::along(walk.len, &walk.arch, letters);
    let layout = GridLayout::of(walk, base);
    let mut grid = layout.load(walk, &Integer::ZERO, steps.len(), level);
    // The grid has the poles now, and a second copy would only take memory.
    for surplus in &mut walk.terms {
        surplus.set_poles(Vec::new());
    }
    grid.steps(
        steps.len(),
        layout.blank_step(),
        |pass, index| layout.aim(pass, &steps[index]),
        |indices| meter.add(indices.map(|index| walk.share_of_step(steps[index].len + 1)).sum()),
    )?;
    walk.extend_prefix(letters);
    let less_passed = layout.unload(grid, walk);
    walk.rank += less_passed;
    Ok(())
}

/// The progress of the prefix with `letters` after it.
fn progress_after(walk: &Walk, letters: &[Letter]) -> usize {
    walk.arch.progress_along(letters).last().unwrap_or(walk.arch.progress())
}

/// Follows the letters of a word that is being ranked.
pub(crate) fn follow(walk: &mut Walk, mut letters: &[Letter], meter: Meter<'_>) -> Result<()> {
    if letters.len() < MIN_LETTERS || kernel::base_for(walk).is_none() {
        return walk.follow(letters, meter);
    }
    let mut unit = Unit::out_of(walk);
    while letters.len() >= MIN_LETTERS
        && let Some(base) = kernel::base_for(walk)
    {
        let (now, later) = letters.split_at(steps_per_grid(walk.bits() as f64, base).min(letters.len()));
        unit.reach(walk, progress_after(walk, now));
        follow_on_grid(walk, now, base, Level::new(), meter)?;
        letters = later;
    }
    unit.put_back(walk);
    walk.follow(letters, meter)
}

/// Unranks up to `most` letters onto `word`.
pub(crate) fn descend(walk: &mut Walk, most: usize, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<()> {
    if most < MIN_LETTERS || walk.has_arrived() || kernel::base_for(walk).is_none() {
        return walk.descend(most, word, meter);
    }
    let mut unit = Unit::out_of(walk);
    descend_by_guesses(walk, word.len().saturating_add(most), word, meter, |walk, most, word| {
        // If no guess comes of it, a single step follows.
        unit.reach(walk, walk.arch.progress() + 1);
        if most < MIN_LETTERS {
            return Ok(None);
        }
        let Some(base) = kernel::base_for(walk) else { return Ok(None) };
        let start = word.len();
        guess_for_grid(walk, &mut unit, steps_per_grid(walk.bits() as f64, base).min(most), word);
        if word.len() == start {
            return Ok(None);
        }
        unit.reach(walk, progress_after(walk, &word[start..]));
        let mut moved = walk.clone();
        follow_on_grid(&mut moved, &word[start..], base, Level::new(), meter)?;
        Ok(Some(moved))
    })?;
    unit.put_back(walk);
    Ok(())
}

/// Appends a guess of up to `letters` letters to `word`, if that pays.
fn guess_for_grid(walk: &mut Walk, unit: &mut Unit, letters: usize, word: &mut Vec<Letter>) {
    let noise = noise_bits(walk.shape.sigma);
    let bits = walk.shape.bits_of(letters) + noise;
    // With little slack, most bits are in the unit.
    unit.give(walk, bits.saturating_sub(walk.bits()));
    if walk.bits() >= noise + MIN_USEFUL_BITS {
        walk.rounded(bits).guess(noise, word.len() + letters, word);
    }
}
