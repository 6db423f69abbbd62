//! The audit of barcodes that exist, against all pairs.

use uniword::barcodes::{Kit, LeastDistance, Metric, Spacing};
use uniword::{Letter, Options};

use crate::oracle::{Word, random_word};
use crate::rule_oracle::Dice;

const N: Letter = 3;

fn edit_distance(a: &[Letter], b: &[Letter]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.iter().enumerate() {
        let mut next = vec![i + 1];
        for (j, y) in b.iter().enumerate() {
            next.push((row[j] + usize::from(x != y)).min(row[j + 1] + 1).min(next[j] + 1));
        }
        row = next;
    }
    row[b.len()]
}

fn distance(a: &[Letter], b: &[Letter], metric: Metric) -> usize {
    let to_prefix = |a: &[Letter], b: &[Letter]| (0..=b.len()).map(|end| edit_distance(a, &b[..end])).min().unwrap();
    match metric {
        Metric::Hamming => a.iter().zip(b).filter(|&(&x, &y)| x != y && x != N && y != N).count(),
        Metric::Sequence => to_prefix(a, b).min(to_prefix(b, a)),
        _ => edit_distance(a, b),
    }
}

fn random_part(dice: &mut Dice, may_lack: bool) -> Option<Word> {
    let length = 4 + dice.below(2) * dice.below(4);
    let part = (0..length).map(|_| if dice.below(20) == 0 { N } else { dice.below(3) as Letter }).collect();
    if may_lack && dice.below(8) == 0 { None } else { Some(part) }
}

#[test]
fn the_audit_agrees_with_all_pairs() {
    for seed in 0..900 {
        let mut dice = Dice::new(seed, 3, 0);
        let metric = [Metric::Edit, Metric::Hamming, Metric::Sequence][seed as usize % 3];
        let (parts, may_lack, wanted) = (1 + dice.below(3), dice.below(3) == 0, 1 + dice.below(3));
        let mut rows: Vec<(u64, Vec<Option<Word>>)> = Vec::new();
        for _ in 0..dice.below(4) * dice.below(12) {
            let mut row: Vec<_> = (0..parts).map(|_| random_part(&mut dice, may_lack)).collect();
            if let Some((_, earlier)) = rows.get(dice.below(40)) {
                row[0].clone_from(&earlier[0]);
            }
            rows.push((dice.below(2) as u64, row));
        }

        let apart = |first: usize, second: usize| {
            let shared = rows[first].1.iter().zip(&rows[second].1).filter_map(|(a, b)| a.as_ref().zip(b.as_ref()));
            (rows[first].0 == rows[second].0).then(|| shared.map(|(a, b)| distance(a, b, metric)).max().unwrap_or(0))
        };
        let all: Vec<_> = (0..rows.len())
            .flat_map(|second| (0..second).filter_map(move |first| Some((first, second, apart(first, second)?))))
            .collect();
        let mut expected: Vec<_> = all.iter().copied().filter(|pair| pair.2 < wanted).collect();
        expected.dedup_by_key(|pair| pair.1);

        let mut kit = Kit::new().with_wildcard(N);
        for (pool, row) in &rows {
            kit.push(*pool, &row.iter().map(Option::as_deref).collect::<Vec<_>>());
        }
        let audit = kit.audit(Spacing::new(wanted as u64, metric).unwrap(), &Options::new()).unwrap();
        assert_eq!(
            audit.pairs.iter().map(|pair| (pair.first, pair.second, pair.distance)).collect::<Vec<_>>(),
            expected,
            "seed {seed}"
        );
        match (audit.least, all.iter().map(|pair| pair.2).min()) {
            (LeastDistance::Between(pair), least) => {
                assert_eq!([Some(pair.distance), apart(pair.first, pair.second)], [least; 2], "seed {seed}")
            }
            (found, least) => assert_eq!((found, least), (LeastDistance::NoPair, None), "seed {seed}"),
        }
    }
}

#[test]
fn the_search_for_the_least_distance_gives_up_on_many_far_words() {
    let mut kit = Kit::new();
    for seed in 0..4000 {
        kit.push(0, &[Some(&random_word(60, 4, seed))]);
    }
    let audit = kit.audit(Spacing::new(3, Metric::Edit).unwrap(), &Options::new()).unwrap();
    assert!(audit.pairs.is_empty() && matches!(audit.least, LeastDistance::AtLeast(3..)), "{audit:?}");
}

/// Bases, R for A or G, and N.
const MEANINGS: [&str; 6] = ["A", "C", "G", "T", "AG", "ACGT"];

#[test]
fn stated_mismatches_and_codes_agree_with_all_pairs() {
    let alphabet = uniword::Alphabet::chars("ACGTRN").unwrap();
    let differ =
        |(&x, &y): (&Letter, &Letter)| !MEANINGS[x as usize].chars().any(|base| MEANINGS[y as usize].contains(base));
    for seed in 0..900 {
        let mut dice = Dice::new(seed, 3, 0);
        let (wanted, is_strict) = (1 + dice.below(4), dice.below(3) == 0);
        let mut rows: Vec<[(Word, Option<u8>); 2]> = Vec::new();
        for _ in 0..dice.below(10) {
            let earlier = rows.get(dice.below(20)).cloned();
            rows.push([0, 1].map(|part| {
                let new = (0..5 + dice.below(3)).map(|_| [0, 1, 2, 3, 0, 1, 2, 3, 4, 5][dice.below(10)]).collect();
                let letters = match &earlier {
                    Some(row) if dice.below(3) > 0 => row[part].0.clone(),
                    _ => new,
                };
                (letters, [None, Some(0), Some(0), Some(1), Some(2)][dice.below(5)])
            }));
        }

        let collide = |first: usize, second: usize| {
            let parts = [0, 1].map(|part| {
                let [(a, one), (b, other)] = [&rows[first][part], &rows[second][part]];
                let allowed = |stated: &Option<u8>| stated.map_or((wanted - 1) as f64 / 2.0, f64::from);
                let apart = a.iter().zip(b).filter(|&pair| differ(pair)).count();
                (apart, apart < wanted, apart as f64 <= allowed(one) + allowed(other))
            });
            let in_one = parts.iter().any(|&(apart, near, confused)| apart > 0 && (near || confused));
            parts.iter().all(|part| part.1) || parts.iter().all(|part| part.2) || (is_strict && in_one)
        };
        let first_of = |second: usize| Some(((0..second).find(|&first| collide(first, second))?, second));

        let mut kit = Kit::new().with_base_codes(&alphabet);
        for [one, other] in &rows {
            kit.push_allowing(7, &[Some(&one.0), Some(&other.0)], &[one.1, other.1]);
        }
        kit.judge_parts_alone(if is_strict { 7 } else { 8 });
        let pairs = kit.collisions(Spacing::new(wanted as u64, Metric::Hamming).unwrap(), &Options::new()).unwrap();
        let found: Vec<_> = pairs.iter().map(|pair| (pair.first, pair.second)).collect();
        assert_eq!(found, (0..rows.len()).filter_map(first_of).collect::<Vec<_>>(), "seed {seed}");
    }
}

#[test]
fn the_least_distance_of_long_words_is_that_of_all_pairs() {
    let words: Vec<Word> = (0..8).map(|seed| random_word(150 + seed as usize, 3, seed)).collect();
    let mut kit = Kit::new();
    for word in &words {
        kit.push(0, &[Some(word)]);
    }
    for metric in [Metric::Edit, Metric::Hamming, Metric::Sequence] {
        let pairs = (0..words.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let least = pairs.map(|(first, second)| distance(&words[first], &words[second], metric)).min().unwrap();
        for wanted in [1, least, least + 1, 200] {
            let audit = kit.audit(Spacing::new(wanted as u64, metric).unwrap(), &Options::new()).unwrap();
            assert!(matches!(audit.least, LeastDistance::Between(pair) if pair.distance == least), "{audit:?}");
        }
    }
}
