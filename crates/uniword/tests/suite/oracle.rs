//! Slow answers from the definitions, which share nothing with the library.

use std::collections::{BTreeSet, HashMap};

use proptest::test_runner::{Config, RngSeed};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use uniword::running::Method;
use uniword::{Alphabet, Letter, Natural, Options, Order, UniversalWords};

pub type Word = Vec<Letter>;

pub const ENGINES: [Method; 3] = [Method::Table, Method::Walk, Method::Blocks];

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2023), failure_persistence: None, ..Config::default() }
}

pub fn numbers(sigma: usize) -> Alphabet {
    Alphabet::numbers(sigma).unwrap()
}

pub fn nat(value: usize) -> Natural {
    value.into()
}

pub fn random_word(n: usize, sigma: usize, seed: u64) -> Word {
    let mut generator = ChaCha8Rng::seed_from_u64(seed);
    (0..n).map(|_| (generator.next_u32() as usize % sigma) as Letter).collect()
}

/// All words of length `n`, in dictionary order.
pub fn words(n: usize, sigma: usize) -> Vec<Word> {
    let longer = |word: Word| (0..sigma).map(move |letter| [&word[..], &[letter as Letter]].concat());
    (0..n).fold(vec![vec![]], |all, _| all.into_iter().flat_map(longer).collect())
}

/// All words of length up to `n`, in shortlex order.
pub fn words_up_to(n: usize, sigma: usize) -> Vec<Word> {
    (0..=n).flat_map(|length| words(length, sigma)).collect()
}

pub fn is_subsequence(part: &[Letter], word: &[Letter]) -> bool {
    let mut rest = word.iter();
    part.iter().all(|letter| rest.any(|other| other == letter))
}

/// The largest k such that every word of length k is a subsequence.
pub fn index(word: &[Letter], sigma: usize) -> u64 {
    (1..).take_while(|&k| words(k, sigma).iter().all(|part| is_subsequence(part, word))).count() as u64
}

/// The parameters of a class.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    pub min: usize,
    pub max: usize,
    pub k: u64,
    pub sigma: usize,
    pub exact: bool,
    pub order: Order,
}

impl Spec {
    pub fn plain(n: usize, k: u64, sigma: usize) -> Self {
        Self { min: n, max: n, k, sigma, exact: false, order: Order::Shortlex }
    }

    /// This class, and its forms with an exact index and with lengths from `min` in both orders.
    pub fn family(self, min: usize) -> Vec<Self> {
        let lengths = [self, Self { min, ..self }, Self { min, order: Order::Lex, ..self }];
        lengths.into_iter().flat_map(|spec| [spec, Self { exact: true, ..spec }]).collect()
    }

    pub fn class(self, method: Method) -> UniversalWords {
        let class = UniversalWords::new(self.min..=self.max, self.k, numbers(self.sigma)).unwrap();
        class.with_exact(self.exact).with_order(self.order).with_options(Options::new().method(method))
    }

    pub fn admits(self, index: u64) -> bool {
        index == self.k || (index > self.k && !self.exact)
    }

    /// What words are sorted by.
    pub fn key(self, word: &[Letter]) -> (usize, Word) {
        (if self.order == Order::Lex { 0 } else { word.len() }, word.to_vec())
    }

    /// The count, and the rank of `word`, by pushing all words through the automaton of
    /// (arches, letters seen) together with how they compare to `word` so far.
    pub fn count_and_rank(self, word: &[Letter]) -> (Natural, Natural) {
        use std::cmp::Ordering::{Equal, Greater, Less};
        let mut states = HashMap::from([((0, BTreeSet::new(), Equal), nat(1))]);
        let (mut count, mut rank) = (nat(0), nat(0));
        for len in 0..=self.max {
            let mut next = HashMap::new();
            for ((arches, seen, side), ways) in states {
                if len >= self.min && self.admits(arches) {
                    count += &ways;
                    let by_length = len.cmp(&word.len());
                    if (if self.order == Order::Lex { side.then(by_length) } else { by_length.then(side) }) == Less {
                        rank += &ways;
                    }
                }
                for letter in 0..self.sigma as Letter {
                    let mut seen = seen.clone();
                    seen.insert(letter);
                    let side = side.then(word.get(len).map_or(Greater, |other| letter.cmp(other)));
                    let (arches, seen) =
                        if seen.len() == self.sigma { (arches + 1, BTreeSet::new()) } else { (arches, seen) };
                    *next.entry((arches.min(self.k + 1), seen, side)).or_default() += &ways;
                }
            }
            states = next;
        }
        (count, rank)
    }
}

/// Calls `check` on every small class, with all words of its lengths and its members, both in order.
pub fn for_small_classes(mut check: impl FnMut(Spec, &[Word], &[Word])) {
    for (sigma, longest) in [(1, 4), (2, 8), (3, 6), (4, 5), (5, 5)] {
        let indexed: Vec<(Word, u64)> =
            words_up_to(longest, sigma).into_iter().map(|w| (w.clone(), index(&w, sigma))).collect();
        for max in 0..=longest {
            for min in BTreeSet::from([0, max / 2, max.saturating_sub(1)]) {
                for k in 0..=(max / sigma + 1) as u64 {
                    for spec in Spec::plain(max, k, sigma).family(min).into_iter().skip(if min == 0 { 0 } else { 2 }) {
                        let mut all: Vec<_> =
                            indexed.iter().filter(|(w, _)| (spec.min..=max).contains(&w.len())).collect();
                        all.sort_by_key(|(word, _)| spec.key(word));
                        let members: Vec<Word> =
                            all.iter().filter(|(_, i)| spec.admits(*i)).map(|(w, _)| w.clone()).collect();
                        check(spec, &all.into_iter().map(|(w, _)| w.clone()).collect::<Vec<_>>(), &members);
                    }
                }
            }
        }
    }
}

/// The index of a word too long for [`index`]: how often all letters can be collected in turn.
pub fn greedy_index(word: &[Letter], sigma: usize) -> u64 {
    let mut seen = BTreeSet::new();
    let full = |letter: &&Letter| seen.insert(**letter) && seen.len() == sigma && !std::mem::take(&mut seen).is_empty();
    word.iter().filter(full).count() as u64
}

/// All short words over one to four letters, each with the size of its alphabet.
pub fn short_words() -> impl Iterator<Item = (Word, usize)> {
    [(4, 1), (9, 2), (7, 3), (5, 4)]
        .into_iter()
        .flat_map(|(n, sigma)| words_up_to(n, sigma).into_iter().map(move |word| (word, sigma)))
}

/// The words over an alphabet that obey any `rule`, and have this index.
pub fn described(
    alphabet: &uniword::Alphabet,
    rule: Option<&uniword::Rule>,
    k: u64,
    exact: bool,
) -> uniword::Description {
    let mut words = uniword::Description::new(alphabet.clone()).with_index(uniword::IndexBound { k, exact });
    words.rule = rule.cloned();
    words
}
