//! Ranks that go up against the plain walk, on words that span many leaves and blocks.

use crate::family::{IndexBound, Order};
use crate::job::{Meter, Options};
use crate::letters::ArchState;
use crate::numbers::Natural;
use crate::numbers::chance::{Dice, SeededDice};
use crate::sizes::Letter;
use crate::universal::shape::Shape;
use crate::universal::tail::Tail;
use crate::universal::walk::{Form, Walk};

fn by_plain_steps(shape: Shape, word: &[Letter]) -> Natural {
    let options = Options::new();
    let mut walk =
        Walk::start(shape, &Form::LeanPoles.counts(&shape, &options), Form::LeanPoles, Meter::SILENT).unwrap();
    let mut rest = word;
    while !rest.is_empty() && !walk.is_free() && walk.completions != 0u32 {
        walk.follow(&rest[..1], Meter::SILENT).unwrap();
        rest = &rest[1..];
    }
    let tail = if walk.is_free() { Tail::after(&shape, walk.len).rank(rest) } else { Natural::from(0u32) };
    walk.into_passed() + tail
}

/// Around 31 letters the leaves move from vectors to big integers.
#[test]
fn going_up_gives_the_ranks_of_the_walk() {
    let mut dice = SeededDice::new(50, 0);
    for (sigma, n) in [(2, 900), (3, 900), (4, 1200), (7, 900), (8, 900), (9, 700), (20, 800), (30, 700), (33, 500)] {
        for round in 0..12 {
            let mut word = vec![0; n - dice.below(2) as usize * dice.below(n as u64 / 2) as usize];
            dice.fill(&mut word, sigma);
            let index = ArchState::after(&word, sigma).arches() as u64;
            let k = [index, index / 3, index + 1, (n / sigma) as u64 - 2][round % 4];
            let min = if word.len() < n || round % 3 == 0 { n / 2 } else { n };
            let bound = IndexBound { k, exact: round >= 6 };
            let shape = Shape::new((min..=n).into(), bound, sigma, Order::Lex).unwrap();
            let found = super::rank(&shape, &word, &Options::new(), Meter::SILENT).unwrap();
            assert!(found == by_plain_steps(shape, &word), "{shape:?}");
        }
    }
}
