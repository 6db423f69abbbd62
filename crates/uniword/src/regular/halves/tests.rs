//! The halves against the table, with leaves and sections so short that every way through them is taken.

use std::sync::Arc;

use super::rank::rank;
use super::sections::Rings;
use super::unrank::unrank;
use crate::automata::Effort;
use crate::family::{IndexBound, Span};
use crate::job::{Meter, Options};
use crate::letters::{Alphabet, Batch};
use crate::numbers::{Natural, One, SignificantBits, Zero};
use crate::regular::model::Model;
use crate::regular::rows::{Profile, Viable};
use crate::regular::table::RuleTable;
use crate::rules::{self, Rule, StagedRule};

fn check(letters: &str, rule: &Rule, k: u64, exact: bool, span: Span) {
    let (options, alphabet) = (&Options::new(), Alphabet::chars(letters).unwrap());
    let staged = StagedRule::new(rule, &alphabet, (span.min..=span.max).into(), options).unwrap();
    let compiled = Arc::clone(staged.compiled(options).unwrap());
    let model =
        &Effort::run(options, |effort| Model::new(compiled, span, IndexBound { k, exact }, effort)).unwrap().unwrap();
    let span = model.span;
    let viable = Viable::new(&model.layer(span), &model.size(span), options).unwrap();
    let table = RuleTable::build(model, span, Meter::SILENT).unwrap();

    // The first and the last members, some in between, and the borders between the prefixes of those.
    let count = table.count();
    let measured = Profile::new(&model.layer(Span { lex: false, ..span }), 0);
    assert!(count.significant_bits() as f64 <= measured.bits(span.max, span.max - span.min + 1), "{rule}");
    let mut ranks: Vec<Natural> = [0u32, 1, 3, 6].map(|part| count * Natural::from(part) / Natural::from(7u32)).into();
    let mut words = Batch::new();
    table.unrank(model, &ranks, &mut words);
    for (word, kept) in
        words.iter().flat_map(|word| [1, 90, word.len() / 2, word.len().saturating_sub(1)].map(|kept| (word, kept)))
    {
        let smallest = [&word[..kept.min(word.len())], &vec![0; span.max]].concat();
        table.rank(model, &[&smallest[..span.max]], &mut ranks);
    }
    ranks.extend([count.clone(), Natural::from(40u32)]);
    for near_an_end in [count >> 300u32, count >> 1000u32] {
        ranks.extend([count - &near_an_end, near_an_end]);
    }
    let before: Vec<Natural> =
        ranks.iter().filter(|&rank| *rank > Natural::ZERO).map(|rank| rank - Natural::ONE).collect();
    ranks.extend(before);
    ranks.retain(|rank| rank < count);
    words.clear();
    table.unrank(model, &ranks, &mut words);

    let mut rings = Rings::new(model);
    for (head_letters, leaf_letters) in [(3, 5), (20, 64)] {
        rings.head_letters = head_letters;
        rings.leaf_letters = leaf_letters;
        for (word, expected) in words.iter().zip(&ranks) {
            assert_eq!(rank(model, &rings, span, word, Meter::SILENT).as_ref(), Ok(expected), "{rule}");
            assert_eq!(unrank(model, &rings, &viable, span, expected, Meter::SILENT).as_deref(), Ok(word), "{rule}");
        }
    }
}

#[test]
fn ranks_at_the_borders_between_prefixes() {
    for (letters, rule, k, exact) in [
        ("ACGT", rules::max_run(3), 0, false),
        ("ACGT", rules::max_run(2) & rules::avoid(["GA"]), 1, false),
        ("abc", rules::avoid(["aba"]), 1, true),
        ("abcdefg", rules::max_run(2), 1, false),
        ("ab", rules::regex("a*b*"), 0, false),
        ("abc", rules::regex("a*b*c*a*b*c*"), 0, false),
        // Periodic; with a growth that depends on the parity; and with parts that grow more slowly than the whole.
        ("abcd", rules::regex("(a[bcd]{2}|b[ab]{2})*"), 0, false),
        ("abcd", rules::regex("(([abc]{2})*d|[ab]([ab]{2})*c)*"), 0, false),
        ("abcd", rules::regex("[bcd]*(a[ab]*)?"), 0, false),
        ("abcd", rules::regex("[abc]*d[ab]*|a*"), 0, false),
        ("abcd", rules::regex("[abcd]{0,900}"), 0, false),
    ] {
        for min in [900, 898, 400, 0] {
            check(letters, &rule, k, exact, Span { min, max: 900, lex: min < 900 });
        }
    }
}
