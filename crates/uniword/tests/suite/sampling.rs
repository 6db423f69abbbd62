//! Samples are uniform, and a seed names its words for good.

use std::collections::{HashMap, HashSet};
use std::iter::repeat_with;

use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use uniword::running::Method;
use uniword::sampling::Sampling;
use uniword::{Batch, Natural};

use crate::oracle::{ENGINES, Spec, Word, index, words_up_to};

/// The first 32 bytes of ChaCha20's stream for the all-zero key: RFC 8439, appendix A.1, vector 1.
const ZERO_KEY_STREAM: [u64; 4] =
    [0x903d_f1a0_ade0_b876, 0x28bd_8653_e56a_5d40, 0x1aed_8da0_b819_d2bd, 0xc70d_778b_ccef_36a8];

#[test]
fn seed_zero_reads_the_published_stream() {
    let ranks = |n, count| {
        let class = Spec::plain(n, 0, 2).class(Method::Auto);
        class.rank_batch(&class.sample(count, 0).unwrap()).unwrap()
    };
    assert_eq!(ranks(64, 4), ZERO_KEY_STREAM);
    assert_eq!(ranks(8, 4), ZERO_KEY_STREAM.map(|word| word & 0xff));
    assert_eq!(ranks(256, 1), [Natural::from_limbs_asc(&ZERO_KEY_STREAM)]);
}

#[test]
fn every_member_is_about_equally_likely() {
    let class = Spec::plain(5, 2, 2).family(0)[2].class(Method::Auto);
    let distinct = (0..20_000).map(|seed| {
        class.sampler(3, seed, uniword::sampling::Sampling::new().distinct(true)).unwrap().last().unwrap().unwrap()
    });
    let plain = class.sample(20_000, 7).unwrap();
    for words in [plain.iter().map(<[u16]>::to_vec).collect::<Vec<_>>(), distinct.collect()] {
        let mut seen: HashMap<Word, f64> = HashMap::new();
        for word in words {
            *seen.entry(word).or_default() += 1.0;
        }
        assert_eq!(seen.len(), 20);
        // With 19 degrees of freedom, χ² passes 43.8 once in a thousand.
        assert!(seen.values().map(|count| (count - 1000.0).powi(2) / 1000.0).sum::<f64>() < 43.8);
    }
}

#[test]
fn a_full_distinct_sample_is_the_class() {
    let class = Spec::plain(8, 2, 3).class(Method::Auto);
    let words: HashSet<Word> = class
        .sampler(1800, 3, uniword::sampling::Sampling::new().distinct(true))
        .unwrap()
        .map(Result::unwrap)
        .collect();
    assert_eq!(words, class.iter().unwrap().collect());
}

#[test]
fn a_distinct_sample_of_one_more_than_the_class_is_refused() {
    // Long words, but few of them.
    let tight = Spec::plain(40, 20, 2).class(Method::Auto);
    let alternating = Spec::plain(200, 0, 2).class(Method::Auto).with_rule(uniword::rules::max_run(1)).unwrap();
    let mixed = Spec::plain(200, 0, 2).class(Method::Auto).with_exact(true);
    for (class, count) in [(tight, 1 << 20), (alternating, 2), (mixed, 2)] {
        assert!(class.sampler(count, 0, uniword::sampling::Sampling::new().distinct(true)).is_ok());
        assert!(matches!(
            class.sampler(count + 1, 0, uniword::sampling::Sampling::new().distinct(true)).err(),
            Some(uniword::Error::TooManySamples { .. })
        ));
    }
}

#[test]
fn engines_and_batch_sizes_do_not_change_a_sample() {
    let spec = Spec::plain(120, 12, 4);
    let expected = spec.class(Method::Auto).sample(30, 11).unwrap();
    for method in ENGINES {
        let singly: Batch = spec
            .class(method)
            .sampler(99, 11, uniword::sampling::Sampling::new())
            .unwrap()
            .take(30)
            .map(Result::unwrap)
            .collect();
        assert_eq!(singly, expected);
    }
}

/// The steps of the manual's page on stability, on the members themselves.
fn by_length_as_documented(members: &[Word], count: usize, seed: u64, distinct: bool) -> Batch {
    let mut key = [0; 32];
    key[..8].copy_from_slice(&seed.to_le_bytes());
    let mut stream = ChaCha20Rng::from_seed(key);
    let mut below = |bound: usize| match bound {
        1 => 0,
        _ => repeat_with(|| stream.next_u64() as usize % bound.next_power_of_two()).find(|&x| x < bound).unwrap(),
    };
    let mut lengths: Vec<Vec<Word>> = members.chunk_by(|a, b| a.len() == b.len()).map(Vec::from).collect();
    let next_word = |_| {
        let length = below(lengths.len());
        let place = below(lengths[length].len());
        if !distinct {
            return lengths[length][place].clone();
        }
        lengths[length].swap(0, place);
        let word = lengths[length].remove(0);
        lengths.retain(|left| !left.is_empty());
        word
    };
    (0..count).map(next_word).collect()
}

#[test]
fn a_sample_by_length_follows_its_documented_steps_in_either_order() {
    for spec in Spec::plain(7, 1, 2).family(1).into_iter().filter(|spec| spec.min < spec.max) {
        let is_member = |word: &Word| word.len() % 3 != 1 && spec.admits(index(word, 2));
        let members: Vec<Word> = words_up_to(7, 2).into_iter().filter(is_member).collect();
        let class = spec.class(Method::Auto).with_rule(!uniword::rules::regex(".(...)*")).unwrap();
        for (seed, distinct) in [(0, false), (7, true), (u64::MAX, true)] {
            let sampling = Sampling::new().by_length(true).distinct(distinct);
            let words = class.sampler(members.len() as u64, seed, sampling).unwrap().map(Result::unwrap);
            assert_eq!(words.collect::<Batch>(), by_length_as_documented(&members, members.len(), seed, distinct));
        }
    }
}
