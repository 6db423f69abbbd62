//! Ranking and unranking by blocks: each leap builds or guesses one block, and applies it to the walk.

use super::estimate::blocking;
use super::guess::Guesser;
use super::linear_map::Builder;
use crate::error::Result;
use crate::job::Meter;
use crate::sizes::Letter;
use crate::universal::walk::Walk;

/// Follows the letters of a word that is being ranked.
pub(in crate::universal) fn follow(walk: &mut Walk, mut letters: &[Letter], meter: Meter<'_>) -> Result<()> {
    if letters.is_empty() {
        return Ok(());
    }
    let builder = Builder::new(walk);
    let meter = meter.part(1.0 / letters.len() as f64);
    while !letters.is_empty() {
        let (now, later) = letters.split_at(blocking(&walk.shape).steps(walk.bits() as f64).min(letters.len()));
        let block = builder.build(walk.len, &walk.arch, now, meter)?;
        builder.apply(&block, now, walk);
        letters = later;
    }
    Ok(())
}

/// Unranks onto `word` until the walk has arrived.
pub(in crate::universal) fn descend(walk: &mut Walk, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<()> {
    if walk.has_arrived() {
        return Ok(());
    }
    let builder = Builder::new(walk);
    let guesser = Guesser::new(&builder, walk.shape.sigma, meter.part(1.0 / walk.shape.max as f64));
    descend_by(&builder, &guesser, walk, word, meter)
}

fn descend_by(
    builder: &Builder,
    guesser: &Guesser<'_>,
    walk: &mut Walk,
    word: &mut Vec<Letter>,
    meter: Meter<'_>,
) -> Result<()> {
    // A guess cannot see where a word ends in dictionary order. Halving the length of a refuted
    // guess finds that place, or any other fault, for the price of a few blocks.
    let mut trusted = usize::MAX;
    while !walk.has_arrived() {
        let start = word.len();
        let most = blocking(&walk.shape).steps(walk.bits() as f64).min(trusted);
        let bits = (most as f64 * (walk.shape.sigma as f64).log2()) as u64 + 1;
        let Some(block) = guesser.guess(walk, bits, most, word)? else {
            walk.descend(1, word, meter.part(0.0))?;
            trusted = trusted.saturating_add(1);
            continue;
        };
        let mut moved = walk.clone();
        builder.apply(&block, &word[start..], &mut moved);
        // The one check that answers rest on: the rank lies among the completions of the prefix.
        if moved.rank >= 0u32 && moved.rank < moved.completions {
            *walk = moved;
            trusted = trusted.saturating_add(trusted / 4 + 1);
        } else {
            word.truncate(start);
            trusted = block.letters / 2;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::int;
    use crate::universal::count::ClassCount;
    use crate::universal::shape::Shape;
    use crate::universal::walk::Form;
    use crate::{Options, Order};

    #[test]
    fn wrong_guesses_never_reach_the_answer() {
        let shape = Shape::new(900.into(), 150, 3, true, Order::Shortlex).unwrap();
        let counts = ClassCount::with_poles(&shape, &Options::new());
        let start = Walk::start(shape, &counts, Form::Poles, Meter::SILENT).unwrap();
        let builder = Builder::new(&start);
        let mut reckless = Guesser::new(&builder, shape.sigma, Meter::SILENT);
        reckless.noise = 0;
        for sevenths in 0..7 {
            let mut plain = Walk { rank: &start.completions * int(sevenths) / int(7), ..start.clone() };
            let mut fast = plain.clone();
            let mut expected = Vec::new();
            let mut found = Vec::new();
            plain.descend(usize::MAX, &mut expected, Meter::SILENT).unwrap();
            descend_by(&builder, &reckless, &mut fast, &mut found, Meter::SILENT).unwrap();
            assert_eq!(found, expected);
        }
    }
}
