//! Jumps and bulk writing against plain stepping, also on iterators that are partly used.

use proptest::prelude::*;
use uniword::listing::Iter;
use uniword::running::Method;
use uniword::{Alphabet, Batch, UniversalWords, rules};

use crate::oracle::{Spec, Word, nat, numbers, seeded};

fn stepped(mut words: Iter) -> Vec<Word> {
    std::iter::from_fn(|| words.next_word().map(<[u16]>::to_vec)).collect()
}

fn assert_lines(words: Iter, alphabet: &Alphabet, limit: usize) {
    let expected: String = words.clone().take(limit).map(|word| alphabet.format(&word).unwrap() + "\n").collect();
    let mut written = Vec::new();
    words.write_lines(Some(&nat(limit)), &mut written).unwrap();
    assert!(written == expected.as_bytes(), "{alphabet} {limit}");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn jumps_match_steps(form in 0..6usize, start in 0..4usize, moves in prop::collection::vec((any::<bool>(), 0..3usize, 0..4000usize), 1..8)) {
        let class = Spec::plain(9, 2, 3).family(7)[form].class(Method::Auto);
        let inner = [1, 0, 2, 2, 1, 0, 0, 1, 2];
        let mut fast = match start {
            0 => class.iter().unwrap(),
            1 => class.iter().unwrap().reversed(),
            2 => class.iter_from(&inner).unwrap(),
            _ => class.iter_down_from(&inner).unwrap(),
        };
        let mut plain = stepped(fast.clone()).into_iter();
        for (back, kind, far) in moves {
            let n = if kind == 0 { far % 3 } else { far };
            if back {
                prop_assert_eq!(fast.nth_back(n), plain.nth_back(n));
            } else {
                prop_assert_eq!(fast.nth(n), plain.nth(n));
            }
            prop_assert_eq!(fast.remaining().unwrap(), plain.len());
            prop_assert_eq!(fast.clone().last(), plain.as_slice().last().cloned());
        }
        prop_assert_eq!(stepped(fast), plain.collect::<Vec<_>>());
    }

    #[test]
    fn bulk_lines_match_single_words(
        shape in prop::sample::select(vec![(15, 4, 2), (32, 3, 4), (32, 8, 4), (50, 9, 3), (90, 2, 5), (24, 1, 20), (9, 2, 3)]),
        form in 0..6usize,
        spelling in 0..4usize,
        share in 0..100usize,
        size in 0..20_000usize,
    ) {
        let (n, k, sigma) = shape;
        let spec = Spec::plain(n, k, sigma).family(n - 3)[form];
        let alphabet = match spelling {
            0 => numbers(sigma),
            1 => Alphabet::chars(&('α'..).take(sigma).collect::<String>()).unwrap(),
            2 => Alphabet::tokens(('a'..).take(sigma), ",").unwrap(),
            _ => Alphabet::chars(&('a'..).take(sigma).collect::<String>()).unwrap(),
        };
        let class = UniversalWords::new(spec.min..=n, k, alphabet.clone()).unwrap().with_exact(spec.exact).with_order(spec.order);
        let start = class.count().unwrap() * nat(share) / nat(100);
        let run = class.iter_ranks(start.clone()..start + nat(size)).unwrap();
        assert_lines(run.clone(), &alphabet, usize::MAX);
        assert_lines(run.reversed(), &alphabet, size / 2);
        assert_lines(class.iter().unwrap(), &alphabet, size);
    }
}

#[test]
fn bulk_lines_of_tokens_of_every_width() {
    for width in 1..=17 {
        let alphabet = Alphabet::tokens(["a", "b", "c"].map(|letter| letter.repeat(width)), ",").unwrap();
        assert_lines(UniversalWords::new(12, 1, alphabet.clone()).unwrap().iter().unwrap(), &alphabet, 5000);
    }
}

#[test]
fn bulk_lines_under_a_rule_on_more_letters_than_a_key_holds() {
    let alphabet = Alphabet::charset("0-9A-Za-z!#%+=@").unwrap();
    assert_eq!(alphabet.size(), 68);
    let class = UniversalWords::new(4, 0, alphabet.clone()).unwrap().with_rule(rules::no_repeats()).unwrap();
    assert_lines(class.iter().unwrap(), &alphabet, 30_000);
}

#[test]
fn a_jump_to_the_last_word_and_past_it() {
    let class = Spec::plain(9, 1, 3).class(Method::Auto);
    let all = stepped(class.iter().unwrap());
    assert_eq!(class.iter().unwrap().nth(all.len() - 1).as_ref(), all.last());
    assert_eq!(class.iter().unwrap().nth(all.len()), None);
    for count in [2, all.len() - 2] {
        let mut words = class.iter().unwrap();
        words.jump(count).unwrap();
        assert_eq!(words.next().as_ref(), all.get(count));
    }
    assert_eq!(class.iter().unwrap().nth_back(all.len() - 1).as_ref(), all.first());
}

#[test]
fn the_largest_alphabet_lists_permutations() {
    let class = Spec::plain(65_536, 1, 65_536).class(Method::Auto);
    let sorted: Word = (0..=u16::MAX).collect();
    let mut words = class.iter().unwrap();
    assert_eq!(words.next().unwrap(), sorted);
    assert_eq!(words.next().unwrap()[65_533..], [65_533, 65_535, 65_534]);
    assert!(words.next_back().unwrap().iter().rev().eq(&sorted));
    // The longest way back: everything after the first letter descends.
    let turning: Word = [0].into_iter().chain((1..=u16::MAX).rev()).collect();
    let next = class.iter_from(&turning).unwrap().nth(1).unwrap();
    assert_eq!((&next[..2], &next[2..]), (&[1, 0][..], &sorted[2..]));
}

#[test]
fn a_batch_is_read_from_both_ends() {
    let words: Vec<Word> = vec![vec![0, 1], vec![], vec![2], vec![1, 1, 0]];
    let batch: Batch = words.iter().collect();
    assert!(batch.iter().rev().eq(words.iter().rev()));
    assert!(batch.clone().into_iter().rev().eq(words.iter().rev().cloned()));

    let (mut lent, mut owned) = (batch.iter(), batch.clone().into_iter());
    assert_eq!((lent.next(), lent.next_back(), lent.len()), (Some(&words[0][..]), Some(&words[3][..]), 2));
    assert_eq!((owned.next(), owned.next_back(), owned.len()), (Some(words[0].clone()), Some(words[3].clone()), 2));
}
