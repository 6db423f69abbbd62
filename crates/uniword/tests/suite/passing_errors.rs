//! An error belongs to the call that met it: it is not kept, repeated for ever, or turned into a panic.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use uniword::running::Method;
use uniword::words::minimal_absent_words;
use uniword::{Alphabet, Error, Options, Order, UniversalWords};

/// A word of DNA with no short period.
fn long_word(length: u64) -> Vec<u16> {
    (0..length).map(|place| (place.wrapping_mul(place).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 62) as u16).collect()
}

#[test]
fn a_class_that_was_changed_under_bad_options_works_under_others() {
    let alphabet = Alphabet::chars("ab").unwrap();
    let absent = minimal_absent_words(&alphabet.parse("aab").unwrap(), &alphabet, &Options::new()).unwrap();
    let changed = absent.with_options(Options::new().method(Method::Walk)).with_order(Order::Shortlex);
    assert!(matches!(changed.count(), Err(Error::NoSuchEngine { .. })));
    let words: Vec<_> = changed.with_options(Options::new()).iter().unwrap().collect();
    assert_eq!(words, ["ba", "bb", "aaa"].map(|word| alphabet.parse(word).unwrap()));
}

#[test]
fn a_sampler_ends_where_an_error_would_repeat() {
    let is_cancelled = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_cancelled);
    let options = Options::new()
        .hook(move |_| if flag.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) });
    let class = UniversalWords::new(20_000, 2000, Alphabet::dna()).unwrap().with_options(options);
    let sampler = class.sampler(3, 1, uniword::sampling::Sampling::new()).unwrap();
    is_cancelled.store(true, Relaxed);
    assert_eq!(sampler.take(5).collect::<Vec<_>>(), [Err(Error::Cancelled)]);
}

#[test]
fn a_prefix_is_not_counted_by_a_method_that_the_class_lacks() {
    let class = UniversalWords::new(8, 1, Alphabet::dna()).unwrap().with_options(Options::new().method(Method::Sweep));
    assert!(matches!(class.count_prefix(&[0]), Err(Error::NoSuchEngine { .. })));
}

#[test]
fn a_jump_takes_steps_where_ranks_are_refused() {
    let options = Options::new().max_memory(32 << 20);
    let absent = minimal_absent_words(&long_word(100_000), &Alphabet::dna(), &options).unwrap();
    assert!(absent.count().unwrap_err().is_about_size());
    let (mut jumped, mut stepped) = (absent.iter().unwrap(), absent.iter().unwrap());
    jumped.jump(2100u32).unwrap();
    for _ in 0..2100 {
        stepped.next_word();
    }
    assert!(jumped.next().unwrap() == stepped.next().unwrap());
}
