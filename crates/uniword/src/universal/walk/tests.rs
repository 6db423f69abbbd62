//! The kernel against the plain steps, and starts that are derived against those that are counted.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::kernel::{self, GridLayout};
use super::on_grids::follow_on_grid;
use super::surplus::{Surplus, Values};
use super::unit::Unit;
use super::*;
use crate::family::{IndexBound, Order};
use crate::job::{Meter, Options, parallel};
use crate::letters::ArchState;
use crate::numbers::lanes::all_levels;
use crate::numbers::{Integer, Precision, UnsignedAbs, Zero, int, power};
use crate::sizes::{Letter, MAX_LENGTH};
use crate::universal::count::{ClassCount, Term};
use crate::universal::shape::Shape;

pub(crate) fn start(shape: Shape) -> Walk {
    counted_start(shape, Form::Poles)
}

/// All that later steps can depend on.
pub(crate) fn state(walk: &Walk) -> (Integer, Integer, Vec<Integer>) {
    let live = |surplus: &Surplus| {
        let poles = surplus.poles().iter().zip(surplus.term.orders(walk.arch.progress()));
        poles.filter(|&(_, order)| order > 0).map(|(g, _)| g.clone()).collect::<Vec<_>>()
    };
    (walk.completions.clone(), walk.rank.clone(), walk.terms.iter().flat_map(live).collect())
}

fn random_shape(random: &mut ChaCha8Rng) -> Shape {
    let mut below = |limit: usize| random.next_u32() as usize % limit;
    let sigma = [2, 3, 4, 7, 8, 9, 10, 20, 31, 32, 34, 70][below(12)];
    let k = 1 + below(160 / sigma);
    let max = k * sigma + [below(4), below(80), below(500)][below(3)];
    let min = [max, max, below(max + 1)][below(3)];
    Shape::new((min..=max).into(), IndexBound { k: k as u64, exact: below(2) == 0 }, sigma, Order::Lex).unwrap()
}

#[test]
fn grids_agree_with_plain_steps_on_random_classes() {
    let mut random = ChaCha8Rng::seed_from_u64(13);
    for round in 0..90 {
        let shape = random_shape(&mut random);
        let origin = start(shape);
        let rank = match round % 6 {
            0 => Integer::ZERO,
            1 => &origin.completions - int(1),
            _ => (&origin.completions * int(random.next_u64())) >> 64u32,
        };
        let mut plain = Walk { rank, ..origin.clone() };
        let mut fast = plain.clone();
        let (mut word, mut found) = (Vec::new(), Vec::new());
        plain.descend(usize::MAX, &mut word, Meter::SILENT).unwrap();
        descend(&mut fast, usize::MAX, &mut found, Meter::SILENT).unwrap();
        assert_eq!((&found, state(&fast)), (&word, state(&plain)), "{shape:?}");

        let prefix = &word[..word.len() * 2 / 3];
        let mut plain = origin.clone();
        plain.follow(prefix, Meter::SILENT).unwrap();
        for level in all_levels() {
            let mut fast = origin.clone();
            follow_on_grid(&mut fast, prefix, kernel::base(&shape).unwrap(), level, Meter::SILENT).unwrap();
            assert_eq!(state(&fast), state(&plain), "{shape:?}");
        }
    }
}

fn counted_start(shape: Shape, form: Form) -> Walk {
    Walk::start(shape, &ClassCount::with_poles(&shape, &Options::new()), form, Meter::SILENT).unwrap()
}

#[test]
fn tiles_and_threads_agree_with_plain_steps() {
    let shape = Shape::new((2500..=3000).into(), IndexBound { k: 30, exact: true }, 20, Order::Lex).unwrap();
    let mut plain = start(shape);
    plain.rank = &plain.completions * int(5) / int(11);
    let origin = plain.clone();
    let mut word = Vec::new();
    plain.descend(usize::MAX, &mut word, Meter::SILENT).unwrap();
    for threads in [1, 3] {
        let mut fast = origin.clone();
        parallel::within(threads, || follow(&mut fast, &word, Meter::SILENT)).unwrap();
        assert_eq!(state(&fast), state(&plain));
    }
}

/// The words have much or little slack, and spend it evenly, first or last. Their ranks are at a border, or just past it.
#[test]
fn a_walk_in_units_agrees_with_plain_steps() {
    let mut random = ChaCha8Rng::seed_from_u64(15);
    for (sigma, k, slack) in [(2, 700, 400), (3, 300, 9), (5, 120, 700), (20, 14, 3), (20, 14, 600), (90, 3, 200)] {
        for (round, (spread, exact)) in [(0, false), (0, true), (2, true)].into_iter().enumerate() {
            let n = k * sigma + slack;
            let origin = start(
                Shape::new((n - spread..=n).into(), IndexBound { k: k as u64, exact }, sigma, Order::Lex).unwrap(),
            );
            let mut shorter = origin.clone();
            Unit::out_of(&mut shorter);
            assert!(shorter.bits() + 500 < origin.bits());

            let mut word: Vec<Letter> = (0..k * sigma).map(|place| (place % sigma) as Letter).collect();
            for _ in 0..slack - 1 {
                let place = [random.next_u32() as usize % word.len(), 0, word.len() - 2][round];
                word.insert(place, word[place]);
            }
            for cut in [word.len() / 2, word.len()] {
                let (mut plain, mut fast) = (origin.clone(), origin.clone());
                let bound = &word[..origin.shape.bound_letters(&word[..cut])];
                plain.follow(bound, Meter::SILENT).unwrap();
                follow(&mut fast, bound, Meter::SILENT).unwrap();
                assert_eq!(state(&fast), state(&plain), "{:?}", origin.shape);

                let mut plain = Walk { rank: int(round) - plain.rank, ..origin.clone() };
                let mut fast = plain.clone();
                let (mut expected, mut found) = (Vec::new(), Vec::new());
                for most in [n / 3, usize::MAX] {
                    plain.descend(most, &mut expected, Meter::SILENT).unwrap();
                    descend(&mut fast, most, &mut found, Meter::SILENT).unwrap();
                    assert_eq!((&found, state(&fast)), (&expected, state(&plain)), "{:?}", origin.shape);
                }
            }
        }
    }
}

/// The largest alphabet that the kernel takes with four terms at length `n`, with as many arches as fit.
fn largest_shape(n: usize) -> Shape {
    let shape = |sigma: usize| {
        Shape::new((n - 1..=n).into(), IndexBound { k: (n / sigma - 2) as u64, exact: true }, sigma, Order::Lex)
            .unwrap()
    };
    (2..=crate::MAX_LETTERS).map(shape).take_while(|shape| kernel::base(shape).is_some()).last().unwrap()
}

/// For one, two and four terms: the largest alphabet, and then the most arches, that leave a digit the given `bits`.
fn fullest_shapes(bits: usize) -> [Shape; 3] {
    [(0, false), (0, true), (1, true)].map(|(spread, exact)| {
        let shape = |sigma: usize, k: usize| {
            let n = (k + 2) * sigma;
            Shape::new((n - spread..=n).into(), IndexBound { k: k as u64, exact }, sigma, Order::Lex).unwrap()
        };
        let fits = |shape: &Shape| kernel::base(shape).is_some_and(|base| base.bits >= bits);
        let sigma = (2..).map(|sigma| shape(sigma, 2)).take_while(fits).last().unwrap().sigma;
        (2..).map(|k| shape(sigma, k)).take_while(fits).last().unwrap()
    })
}

/// No real walk of these sizes fits a test. Numbers whose digits are all as large as can be are a harder case.
#[test]
fn the_worst_digits_stay_exact_at_the_largest_sizes() {
    let longest_binary = Shape::new(MAX_LENGTH.into(), IndexBound { k: 3, exact: false }, 2, Order::Lex).unwrap();
    let widest =
        Shape::new(1_000_000.into(), IndexBound { k: 15, exact: false }, crate::MAX_LETTERS, Order::Lex).unwrap();
    let largest = [largest_shape(1_000_000), largest_shape(MAX_LENGTH), longest_binary, widest];
    for shape in largest.into_iter().chain([45, 42, 39, 35].into_iter().flat_map(fullest_shapes)) {
        let base = kernel::base(&shape).unwrap();
        let sigma = shape.sigma;
        let worst = power(2, 6 * base.bits) - int(1);
        let last = (sigma - 1) as Letter;
        let half = (sigma / 2) as Letter;
        for (seen, letter) in [(1, 0), (1, last), (half, half), (last, last), (last, last - 1), (last.max(2) - 1, last)]
        {
            for signs in [[1, 1], [-1, -1], [1, -1]] {
                let poles = || Values::Poles((0..sigma - 1).map(|index| &worst * int(signs[index % 2])).collect());
                let walk = Walk {
                    shape,
                    len: usize::from(seen),
                    arch: ArchState::after(&(0..seen).collect::<Vec<_>>(), sigma),
                    terms: Term::all_of(&shape).into_iter().map(|term| Surplus { term, values: poles() }).collect(),
                    completions: worst.clone(),
                    rank: Integer::ZERO,
                    precision: Precision::Rounded,
                    is_folded: false,
                };
                check_one_step(&walk, letter);
            }
        }
    }
}

/// These numbers do not divide, so results differ by the rounding of the units. A fault would show far higher.
fn check_one_step(walk: &Walk, letter: Letter) {
    let base = kernel::base(&walk.shape).unwrap();
    let layout = GridLayout::of(walk, base);
    let mut plain = walk.clone();
    plain.follow(&[letter], Meter::SILENT).unwrap();
    let mut all_digits = Vec::new();
    for level in all_levels() {
        let mut fast = walk.clone();
        let mut grid = layout.load(walk, &Integer::ZERO, 1, level);
        let mut pass = layout.blank_step();
        layout.aim(&mut pass, &Move::take(fast.len, &mut fast.arch, letter));
        grid.step(&mut pass);
        fast.len += 1;
        let digits: Vec<f64> = layout.columns().flat_map(|column| grid.column(column)).collect();
        assert!(digits.iter().all(|digit| digit.abs() <= base.value && digit.fract() == 0.0));
        all_digits.push(digits);
        fast.rank = layout.unload(grid, &mut fast);

        let sigma = walk.shape.sigma as u64;
        let (fast, plain) = (state(&fast), state(&plain));
        assert!((fast.0 - plain.0).unsigned_abs() <= 16u32);
        assert!((fast.1 - plain.1).unsigned_abs() <= 32 * sigma);
        assert_eq!(fast.2.len(), plain.2.len());
        assert!(fast.2.iter().zip(&plain.2).all(|(fast, plain)| (fast - plain).unsigned_abs() <= 2 * sigma + 2));
    }
    assert!(all_digits.iter().all(|digits| *digits == all_digits[0]));
}

#[test]
fn classes_beyond_the_bound_take_plain_steps() {
    let sigma = crate::MAX_LETTERS;
    let shape = Shape::new((2 * sigma + 1..=2 * sigma + 3).into(), IndexBound { k: 1, exact: true }, sigma, Order::Lex)
        .unwrap();
    assert!(kernel::base(&shape).is_none());
}
