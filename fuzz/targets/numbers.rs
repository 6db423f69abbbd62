//! Any text is a number or an error, and the readers agree with the standard library's.
#![no_main]

use uniword_args::number;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (any, rank) = (number::natural(text, 300).ok(), number::rank(text, 300).ok());
    _ = (number::range(text), number::bytes(text), number::shard(text));
    assert!(any.as_ref().is_none_or(|value| value.to_string().len() <= 320));
    assert!(any.is_none() || rank.is_none() || any == rank);
    if let Ok(standard) = text.parse::<u128>() {
        assert_eq!((any, &rank), (Some(standard.into()), &Some(standard.into())));
    }
    if let Some(quick) = number::plain_rank(text.as_bytes()) {
        assert_eq!(rank, Some(quick.into()));
    }
});
