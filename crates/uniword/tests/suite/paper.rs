//! The library against `examples/paper.rs`, and that against brute force.

#[path = "../../examples/paper.rs"]
#[allow(dead_code, reason = "the example has a `main` of its own")]
mod example;

use example::{Symbol, Universal};
use uniword::Letter;

use crate::oracle::{ENGINES, Spec, index, nat, random_word, words};

/// The paper counts symbols from 1, and the library its letters from 0.
fn symbols(word: &[Letter]) -> Vec<Symbol> {
    word.iter().map(|&letter| Symbol::from(letter) + 1).collect()
}

#[test]
fn the_papers_algorithm_agrees_with_the_definition() {
    for (sigma, longest) in [(1, 4), (2, 8), (3, 7)] {
        for (n, k) in (0..=longest).flat_map(|n| (0..=4).map(move |k| (n, k))) {
            let paper = Universal::new(n, k, sigma);
            let mut members = Vec::new();
            for word in words(n, sigma) {
                assert_eq!(paper.rank(&symbols(&word)), members.len(), "{word:?} at k = {k}");
                if index(&word, sigma) >= k as u64 {
                    members.push(symbols(&word));
                }
            }
            assert_eq!(paper.count(), members.len());
            let listed = std::iter::successors(paper.unrank(nat(0)), |word| paper.successor(word));
            assert_eq!(listed.collect::<Vec<_>>(), members);
        }
    }
}

#[test]
fn every_engine_agrees_with_the_papers_algorithm() {
    for (n, k, sigma) in [(9, 0, 3), (12, 4, 3), (32, 3, 4), (150, 50, 2), (300, 36, 4), (200, 2, 20), (90, 1, 70)] {
        let paper = Universal::new(n, k, sigma);
        let last = paper.count() - nat(1);
        for method in ENGINES {
            let class = Spec::plain(n, k as u64, sigma).class(method);
            assert_eq!(class.count().unwrap(), paper.count());

            for seventh in 0..=7 {
                let rank = &last * nat(seventh) / nat(7);
                let member = class.unrank(rank.clone()).unwrap();
                assert_eq!(Some(symbols(&member)), paper.unrank(rank));
                let next = class.iter_from(&member).unwrap().nth(1);
                assert_eq!(next.as_deref().map(symbols), paper.successor(&symbols(&member)));

                let any = random_word(n, sigma, seventh as u64);
                assert_eq!(class.members_before(&any).unwrap(), paper.rank(&symbols(&any)), "{method:?} on {any:?}");
            }
        }
    }
}
