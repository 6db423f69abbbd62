//! Blocks against the plain steps.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::guess::Guesser;
use super::linear_map::BlockBuilder;
use super::queries::descend_with_noise;
use super::*;
use crate::family::{IndexBound, Order};
use crate::job::Meter;
use crate::numbers::{SignificantBits, int};
use crate::sizes::Letter;
use crate::universal::shape::Shape;
use crate::universal::walk::tests::{start, state};
use crate::universal::walk::{self, Walk, noise_bits};

fn plain_word(walk: &Walk) -> Vec<Letter> {
    let mut word = Vec::new();
    walk.clone().descend(usize::MAX, &mut word, Meter::SILENT).unwrap();
    word
}

/// The walk at this share of the members.
fn walk_at(shape: Shape, numerator: u32, denominator: u32) -> Walk {
    let origin = start(shape);
    Walk { rank: &origin.completions * int(numerator) / int(denominator), ..origin }
}

#[test]
fn wrong_guesses_never_reach_the_answer() {
    let shape = Shape::new(900.into(), IndexBound { k: 150, exact: true }, 3, Order::Shortlex).unwrap();
    for sevenths in 0..7 {
        let mut walk = walk_at(shape, sevenths, 7);
        let expected = plain_word(&walk);
        let mut found = Vec::new();
        descend_with_noise(&mut walk, 0, &mut found, Meter::SILENT).unwrap();
        assert_eq!(found, expected);
    }
}

/// Cuts fall anywhere: at the start of an arch, in the last one, at the goal, and where a term runs out of slack.
/// Now and then single steps come between the blocks.
#[test]
fn an_exact_index_in_blocks_agrees_with_plain_steps_after_any_prefix() {
    let mut random = ChaCha8Rng::seed_from_u64(17);
    let mut folded = 0;
    for _ in 0..120 {
        let mut below = |limit: usize| random.next_u32() as usize % limit;
        // Vectors take the factors for up to 28 letters, or 29 if they are folded.
        let sigma = [2, 2, 3, 4, 4, 5, 9, 20, 28, 29, 30][below(11)];
        let k = 1 + below(48 / sigma);
        let max = k * sigma + [below(2 * sigma), below(400 / sigma)][below(2)];
        let min = [max, below(max + 1)][below(2)];
        let shape = Shape::new((min..=max).into(), IndexBound { k: k as u64, exact: true }, sigma, Order::Lex).unwrap();
        let mut plain = walk_at(shape, below(1000) as u32, 1000);
        let mut fast = plain.clone();
        let word = plain_word(&plain);
        for letters in word.chunks(1 + below(30)) {
            plain.follow(letters, Meter::SILENT).unwrap();
            match below(8) {
                0 => fast.follow(letters, Meter::SILENT),
                1 => walk::follow(&mut fast, letters, Meter::SILENT),
                _ => follow(&mut fast, letters, Meter::SILENT),
            }
            .unwrap();
            folded += usize::from(fast.is_folded);
            let mut unfolded = fast.clone();
            unfolded.unfold();
            assert_eq!(state(&unfolded), state(&plain), "{shape:?} after {}", plain.len);
        }
    }
    assert!(folded > 300);
}

/// A wrong or short guess only costs time, so no test of answers notices one.
#[test]
fn folded_guesses_are_right_and_use_up_their_bits() {
    for (lengths, k, sigma) in
        [(9000..=9000, 3, 3), (3000..=4000, 480, 4), (4000..=4000, 900, 4), (1300..=1300, 17, 16)]
    {
        let walk = walk_at(
            Shape::new(lengths.into(), IndexBound { k, exact: true }, sigma, Order::Lex).unwrap(),
            314_159,
            1_000_003,
        );
        let noise = noise_bits(sigma);
        let guesser = Guesser { builder: &BlockBuilder::new(&walk), noise, leaf_bits: 1500, meter: Meter::SILENT };
        let (bits, mut guess) = (3500, Vec::new());
        guesser.guess(&walk, bits, usize::MAX, &mut guess).unwrap();
        let mut plain = walk.clone();
        let mut expected = Vec::new();
        plain.descend(guess.len(), &mut expected, Meter::SILENT).unwrap();
        assert_eq!(guess, expected);
        assert!(walk.bits() - plain.bits() > bits - 20, "{:?}", walk.shape);
    }
}

/// At a border a guess takes a single step, which unfolds its walk. In the last arch that is for good.
#[test]
fn ranks_at_a_border_in_the_last_arch() {
    let shape = Shape::new(5000.into(), IndexBound { k: 1, exact: true }, 4, Order::Lex).unwrap();
    let origin = start(shape);
    for (border, filler) in [(900, 0), (1700, 2)] {
        let mut expected: Vec<Letter> = (0..4000).map(|place| place % 3).chain([3]).chain([1; 999]).collect();
        expected[border..border + 1200].fill(filler);
        let mut plain = origin.clone();
        plain.follow(&expected, Meter::SILENT).unwrap();
        let mut found = Vec::new();
        descend(&mut Walk { rank: -plain.rank, ..origin.clone() }, &mut found, Meter::SILENT).unwrap();
        assert_eq!(found, expected);
    }
}

/// No answer depends on a spent pole, but one that outgrew h would make every guess work on its full length.
#[test]
fn no_pole_outgrows_the_completions_in_a_long_last_arch() {
    let word: Vec<Letter> = (0..900).map(|place| place % 3).collect();
    let ways = [Walk::follow, walk::follow, follow];
    for (k, exact) in [(1, false), (1, true), (0, true)] {
        for (first, second) in ways.into_iter().flat_map(|first| ways.map(|second| (first, second))) {
            let mut walk = start(Shape::new(1000.into(), IndexBound { k, exact }, 4, Order::Lex).unwrap());
            first(&mut walk, &word[..50], Meter::SILENT).unwrap();
            second(&mut walk, &word[50..], Meter::SILENT).unwrap();
            let longest = walk.terms.iter().flat_map(|surplus| surplus.poles()).map(SignificantBits::significant_bits);
            // The poles of a term with one more arch may exceed h by a factor of about its slack.
            assert!(longest.max().unwrap() <= walk.bits() + 10, "{:?}", walk.shape);
        }
    }
}
