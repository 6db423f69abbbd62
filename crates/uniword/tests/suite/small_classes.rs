//! Every small class against the definition.

use uniword::running::Method;
use uniword::{Batch, Natural};

use crate::oracle::{ENGINES, Word, for_small_classes, nat, words_up_to};

#[test]
fn every_engine_ranks_every_word_and_unranks_every_rank() {
    for_small_classes(|spec, all, members| {
        let expected: Vec<Natural> =
            all.iter().map(|w| nat(members.partition_point(|m| spec.key(m) < spec.key(w)))).collect();
        let ranks: Vec<Natural> = (0..members.len()).map(nat).collect();
        for method in ENGINES {
            let class = spec.class(method);
            assert_eq!(class.members_before_batch(&all.iter().collect()).unwrap(), expected, "{spec:?} {method}");
            assert_eq!(class.unrank_batch(&ranks).unwrap(), members.iter().collect::<Batch>(), "{spec:?} {method}");
            assert_eq!(class.count().unwrap(), members.len(), "{spec:?} {method}");
            assert!(class.unrank(members.len()).is_err(), "{spec:?} {method}");
        }
    });
}

#[test]
fn counts_and_membership() {
    for_small_classes(|spec, all, members| {
        let class = spec.class(Method::Auto);
        assert_eq!(class.count().unwrap(), members.len(), "{spec:?}");
        assert_eq!(class.has_members(), Ok(!members.is_empty()), "{spec:?}");
        assert!(all.iter().filter(|word| class.contains(word)).eq(members), "{spec:?}");
        let (numerator, denominator) = class.probability().unwrap().lowest_terms();
        assert_eq!(numerator * nat(all.len()), denominator * nat(members.len()), "{spec:?}");
        for prefix in words_up_to(if spec.sigma < 3 { spec.max + 1 } else { 3 }, spec.sigma) {
            let expected = members.iter().filter(|member| member.starts_with(&prefix)).count();
            assert_eq!(class.count_prefix(&prefix).unwrap(), expected, "{spec:?} {prefix:?}");
        }
    });
}

#[test]
fn listing_from_any_word_in_both_directions() {
    for_small_classes(|spec, all, members| {
        let class = spec.class(Method::Auto);
        assert_eq!(class.iter().unwrap().collect::<Vec<_>>(), members, "{spec:?}");
        assert!(class.iter().unwrap().rev().eq(members.iter().rev().cloned()), "{spec:?}");
        for word in all {
            let below = members.partition_point(|m| spec.key(m) < spec.key(word));
            let upto = members.partition_point(|m| spec.key(m) <= spec.key(word));
            let up: Vec<Word> = class.iter_from(word).unwrap().take(2).collect();
            let down: Vec<Word> = class.iter_down_from(word).unwrap().take(2).collect();
            assert!(up.iter().eq(members[below..].iter().take(2)), "{spec:?} {word:?}");
            assert!(down.iter().eq(members[..upto].iter().rev().take(2)), "{spec:?} {word:?}");
        }
    });
}

#[test]
fn shards_cover_the_class_evenly() {
    for_small_classes(|spec, _, members| {
        let class = spec.class(Method::Auto);
        let shards: Vec<Vec<Word>> =
            (0..3).map(|i| class.iter_ranks(class.shard(i, 3).unwrap()).unwrap().collect()).collect();
        assert_eq!(shards.concat(), members, "{spec:?}");
        assert!(shards.iter().all(|shard| shard.len().abs_diff(members.len() / 3) <= 1), "{spec:?}");
    });
}

#[test]
fn only_members_have_a_rank() {
    let class = uniword::UniversalWords::new(4, 2, uniword::Alphabet::chars("ab").unwrap()).unwrap();
    let (member, other) = ([0, 1, 1, 0], [1, 1, 1, 1]);
    assert_eq!((class.rank(&member).unwrap(), class.members_before(&other).unwrap()), (nat(1), nat(4)));
    assert!(matches!(class.rank(&other), Err(uniword::Error::NotInClass { .. })));
    let batch = class.rank_batch(&[member, other].into_iter().collect());
    assert!(matches!(batch, Err(uniword::Error::InBatch { index: 1, .. })));
}
