//! The engines and the listing agree on any class and word, also under a rule.
#![no_main]

use uniword::running::Method;
use uniword::{Alphabet, Letter, Natural, Options, Order, UniversalWords, rules};

libfuzzer_sys::fuzz_target!(|input: ([u8; 5], &[u8])| {
    let ([sigma, k, shorter, longer, form], runs) = input;
    let sigma = [1, 2, 2, 3, 3, 4, 4, 5, 7][usize::from(sigma) % 9];
    // High bytes are runs of one letter, which put the word on the borders between prefixes.
    let run = |&byte: &u8| {
        vec![Letter::from(byte % 16) % sigma as Letter; if byte < 192 { 1 } else { usize::from(byte) - 180 }]
    };
    let rule = match form >> 3 {
        0..16 => None,
        longest @ 16..20 => Some(rules::max_run(u64::from(longest) - 15)),
        20..24 => Some(rules::max_run(5) & rules::regex("1*[^1]*1*")),
        24..28 => Some(rules::regex("(1..|[^1].)*")),
        _ => Some(rules::avoid(["11"]) | rules::content("1", 2, 3)),
    };
    let word: Vec<Letter> = runs.iter().flat_map(run).take(if rule.is_some() { 1100 } else { 500 }).collect();
    let n = word.len();
    let lengths = if form & 4 == 0 { n..=n } else { n.saturating_sub(shorter.into())..=n + usize::from(longer) };
    let k = usize::from(k) % if rule.is_some() { 2 } else { n / sigma + 2 };
    let class = UniversalWords::new(lengths, k as u64, Alphabet::numbers(sigma).unwrap()).unwrap();
    let [second, third] = if rule.is_some() { [Method::Sweep, Method::Halves] } else { [Method::Walk, Method::Blocks] };
    let class = rule.into_iter().try_fold(class, UniversalWords::with_rule).unwrap();
    let answers = [Method::Table, second, third].map(|method| {
        let order = if form & 2 == 0 { Order::Shortlex } else { Order::Lex };
        let class = class
            .clone()
            .with_exact(form & 1 == 1)
            .with_order(order)
            .with_options(Options::new().method(method).threads(1).verify(true));
        let (count, rank) = (class.count().unwrap(), class.members_before(&word).unwrap());
        assert_eq!(class.unrank(rank.clone()).ok(), class.iter_from(&word).unwrap().next());
        let before = (rank > 0u32).then(|| class.unrank(&rank - Natural::from(1u32)).unwrap());
        assert_eq!(before, class.iter_down_from(&word).unwrap().find(|other| *other != word));
        (count, rank)
    });
    assert!(answers[0] == answers[1] && answers[0] == answers[2]);
});
