//! A wrong guess only costs time, so no test of answers notices one. These hold guesses to the plain steps.

use super::tests::start;
use super::{kernel, *};
use crate::family::{IndexBound, Order};
use crate::job::Meter;
use crate::numbers::{Integer, int};
use crate::sizes::Letter;
use crate::universal::shape::Shape;

/// Walks at ranks in the open, and at both sides of the border before a prefix of 20 letters.
fn walks(shape: Shape) -> Vec<(Walk, bool)> {
    let origin = start(shape);
    let at = |rank: Integer| Walk { rank, ..origin.clone() };
    let inner = &origin.completions * int(314_159) / int(1_000_003);
    let mut further = at(inner.clone());
    further.descend(20, &mut Vec::new(), Meter::SILENT).unwrap();
    let border = &inner - further.rank;
    vec![(at(inner), true), (at(&border - int(1)), false), (at(border), false)]
}

#[test]
fn guesses_are_right_and_use_up_their_bits() {
    for (lengths, k, sigma, exact) in
        [(900..=900, 290, 2, false), (700..=900, 100, 4, true), (900..=900, 12, 20, false), (400..=400, 1, 70, true)]
    {
        let shape = Shape::new(lengths.into(), IndexBound { k, exact }, sigma, Order::Lex).unwrap();
        let noise = noise_bits(sigma);
        for (walk, is_in_the_open) in walks(shape) {
            let mut word = Vec::new();
            walk.clone().descend(usize::MAX, &mut word, Meter::SILENT).unwrap();
            let rounded = || walk.rounded(shape.bits_of(100) + noise);

            let (mut by_both, mut on_grid) = (Vec::new(), Vec::new());
            rounded().guess(noise, usize::MAX, &mut by_both);
            rounded().guess_on_grid(kernel::base(&shape).unwrap(), noise, usize::MAX, &mut on_grid);
            let mut plain = rounded();
            let one_by_one: Vec<Letter> = std::iter::from_fn(|| plain.guess_one(noise)).collect();
            for guess in [by_both, on_grid, one_by_one] {
                assert!(word.starts_with(&guess), "{shape:?}");
                assert!(guess.len() >= if is_in_the_open { 90 } else { 10 }, "{shape:?}: {}", guess.len());
            }
        }
    }
}

#[test]
fn the_possible_letters_are_those_with_members_after_them() {
    fn check(walk: Walk) {
        let after = |letter: Letter| {
            let mut next = walk.clone();
            next.follow(&[letter], Meter::SILENT).unwrap();
            Some((letter, next)).filter(|(_, next)| next.completions > 0u32)
        };
        if walk.is_free() || walk.is_tight() || walk.len == walk.shape.max {
            return assert_eq!(walk.possible_letters(), None);
        }
        let (letters, walks): (Vec<Letter>, Vec<Walk>) = (0..3).filter_map(after).unzip();
        assert_eq!(walk.possible_letters(), Some((letters[0], letters[letters.len() - 1])));
        for walk in walks {
            check(walk);
        }
    }
    for (min, exact) in [(6, false), (6, true), (4, true)] {
        check(start(Shape::new((min..=6).into(), IndexBound { k: 1, exact }, 3, Order::Lex).unwrap()));
    }
}

#[test]
fn a_rounded_rank_beyond_the_completions_gives_the_nearest_letter() {
    let mut walk = start(Shape::new(60.into(), IndexBound { k: 5, exact: false }, 4, Order::Lex).unwrap());
    for (rank, expected) in [(int(-1), 0), (&walk.completions + int(1), 3)] {
        assert_eq!(Walk { rank, ..walk.clone() }.choose(&walk.weights(), 0, 3), expected);
    }
}
