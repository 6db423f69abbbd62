//! Why a class has no members.

use super::set::UniversalWords;
use crate::job::Options;
use crate::regular::{LengthBounds, extent};

/// An explanation is not worth automata of more bytes than this.
const MEMORY: u64 = 32 << 20;

fn letters(number: impl Into<u128>) -> String {
    match number.into() {
        1 => "1 letter".to_owned(),
        number => format!("{number} letters"),
    }
}

impl UniversalWords {
    /// For a class without members: why it has none, where that is quick to tell. The wording may change.
    ///
    /// ```
    /// use uniword::{Alphabet, UniversalWords, rules};
    ///
    /// let class = UniversalWords::new(5, 0, Alphabet::chars("ab")?)?.with_rule(rules::regex("a{8,}"))?;
    /// assert_eq!(class.why_empty().unwrap(), "the shortest word that obeys the rules has 8 letters");
    /// # Ok::<(), uniword::Error>(())
    /// ```
    pub fn why_empty(&self) -> Option<String> {
        let (lengths, sigma) = (self.lengths(), self.alphabet().size());
        let goal = u128::from(self.k()) * sigma as u128;
        if goal > lengths.max() as u128 {
            return Some(format!("a word of index {} has at least {}", self.k(), letters(goal)));
        }
        let rule = self.rule()?;
        // The notes on the rule have been given.
        let options = Options::new().max_memory(MEMORY.min(self.options.memory_budget().bytes));

        let by_length = extent(rule, self.alphabet(), &options).ok().and_then(|extent| match extent {
            None => Some("no word of any length obeys the rules".to_owned()),
            Some(LengthBounds { shortest, .. }) if shortest > lengths.max() => Some(format!(
                "the shortest word that obeys the rules has {}{}",
                "at least ".repeat(usize::from(rule.conjuncts().len() > 1)),
                letters(shortest as u64)
            )),
            Some(LengthBounds { longest, .. }) => longest
                .filter(|&longest| longest < lengths.min())
                .map(|longest| format!("no word that obeys the rules has more than {}", letters(longest as u64))),
        });

        let searched = rule.with_searches().and_then(|rule| {
            let class = Self::new(lengths, self.k(), self.alphabet().clone()).ok()?.with_exact(self.exact);
            let has_members = matches!(class.with_options(options).with_rule(rule).ok()?.family(), Ok(Some(_)));
            has_members.then(|| {
                "a pattern must match the whole word, but would match as a search (--search, or rules.search)"
                    .to_owned()
            })
        });
        by_length.into_iter().chain(searched).reduce(|first, second| format!("{first}; {second}"))
    }
}
