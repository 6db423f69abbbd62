//! Any pattern or automaton file gives a class or an error. The engines and the listing agree on the
//! class, and a pattern has the members that regex-automata matches.
#![no_main]

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use regex_automata::meta::Regex;
use uniword::rules::Dialect;
use uniword::running::Method;
use uniword::{Alphabet, Error, Letter, Natural, Options, Order, UniversalWords, rules};

const LONGEST: usize = 3;

/// The number of reports after which a large automaton is given up. They come at most every 20 ms.
const PATIENCE: u32 = 8;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&mode, Ok(text))) = data.split_first().map(|(mode, text)| (mode, str::from_utf8(text))) else { return };
    let [is_file, has_tokens, is_lex, exact] = [1, 2, 4, 8].map(|bit| mode & bit != 0);
    let alphabet =
        if has_tokens { Alphabet::tokens(["a", "<", "b>c", "0"], ",") } else { Alphabet::chars("aB 0é") }.unwrap();
    let dialect = [None, None, Some(Dialect::Python), Some(Dialect::JavaScript)][usize::from(mode >> 4 & 3)];
    let is_search = mode & 64 != 0;
    let pattern = match dialect {
        Some(dialect) => (if is_search { rules::search_in } else { rules::regex_in })(text, dialect),
        None => (if is_search { rules::search } else { rules::regex })(text),
    };
    // The default alphabet causes no refusal.
    let default_alphabet = uniword::rules::pattern_alphabet(&pattern);
    assert!(matches!(default_alphabet, Ok(Some(_)) | Err(Error::BadPattern { .. })), "{default_alphabet:?}");
    let Ok(rule) = (if is_file { rules::automaton_from_text(text) } else { Ok(pattern) }) else { return };

    let reports = AtomicU32::new(0);
    let hook = move |_| {
        if reports.fetch_add(1, Relaxed) < PATIENCE { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let options = Options::new().threads(1).max_memory(16 << 20).hook(hook);
    let all = UniversalWords::new(..=LONGEST, 0, alphabet.clone()).unwrap().with_exact(exact);
    let all = all.with_order(if is_lex { Order::Lex } else { Order::Shortlex });
    let class = all.clone().with_options(options.clone()).with_rule(rule.clone());
    let class = match class.and_then(|class| class.count().map(|_| class)) {
        Ok(class) => class,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };

    let members: Vec<Vec<Letter>> = all.iter().unwrap().filter(|word| class.contains(word)).collect();
    let ranks: Vec<Natural> = (0..members.len()).map(Natural::from).collect();
    for method in [Method::Table, Method::Sweep, Method::Halves] {
        let class = class.clone().with_options(Options::new().threads(1).method(method).verify(true));
        assert!(class.iter().unwrap().eq(members.iter().cloned()));
        assert_eq!(class.count().unwrap(), members.len());
        assert_eq!(class.unrank_batch(&ranks).unwrap(), members.iter().collect());
        assert_eq!(class.rank_batch(&members.iter().collect()).unwrap(), ranks);
    }

    // Cutting repeats to the lengths changes no short word.
    if let Ok(uncut) = UniversalWords::new(..=1000, 0, alphabet.clone()).unwrap().with_options(options).with_rule(rule)
    {
        assert!(all.iter().unwrap().filter(|word| uncut.contains(word)).eq(members.iter().cloned()));
    }

    // A comment could swallow the closing bracket, and in uniword an accent composes with its letter.
    if !is_file && !has_tokens && dialect.is_none() && !text.contains(['#', '\u{301}', '\u{341}']) {
        let whole = if is_search { format!("(?s:{text})") } else { format!(r"\A(?s:{text})\z") };
        let Ok(matcher) = Regex::new(&whole) else { return };
        assert!(all.iter().unwrap().filter(|word| matcher.is_match(&alphabet.format(word).unwrap())).eq(members));
    }
});
