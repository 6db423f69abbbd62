//! Simon's two rules have the members that the definition gives, by sets of subsequences.
#![no_main]

use std::collections::{BTreeSet, HashSet};

use uniword::{Alphabet, Letter, Options, UniversalWords, rules};

type Word = Vec<Letter>;

/// For each size of the alphabet from 1, the longest words that are compared.
const LONGEST: [usize; 4] = [9, 7, 5, 4];

fn subsequences(word: &[Letter], k: usize) -> BTreeSet<Word> {
    let mut all = BTreeSet::from([Word::new()]);
    for &letter in word {
        let shorter = all.iter().filter(|part| part.len() < k);
        let longer: Vec<Word> = shorter.map(|part| [part, &[letter][..]].concat()).collect();
        all.extend(longer);
    }
    all
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&mode, letters)) = data.split_first() else { return };
    let (sigma, k) = (1 + usize::from(mode % 4), usize::from(mode >> 2 & 7));
    let word: Word = letters.iter().take(14).map(|&byte| Letter::from(byte) % sigma as Letter).collect();
    let alphabet = Alphabet::numbers(sigma).unwrap();
    let all = UniversalWords::new(..=LONGEST[sigma - 1], 0, alphabet.clone()).unwrap();
    let all = all.with_options(Options::new().threads(1));

    let (rule, members): (_, Vec<Word>) = if word.is_empty() && mode >> 5 == 0 {
        let mut seen = HashSet::new();
        let is_first = |other: &Word| seen.insert(subsequences(other, k));
        (rules::normal_form(k as u64), all.iter().unwrap().filter(is_first).collect())
    } else {
        let own = subsequences(&word, k);
        let congruent = all.iter().unwrap().filter(|other| subsequences(other, k) == own);
        (rules::congruent_to(&alphabet.format(&word).unwrap()[..], k as u64), congruent.collect())
    };
    let class = all.clone().with_rule(rule).unwrap();
    assert_eq!(class.count().unwrap(), members.len());
    assert!(class.iter().unwrap().eq(members.iter().cloned()));
    assert!(all.iter().unwrap().filter(|word| class.fault(word).unwrap().is_none()).eq(members));
});
