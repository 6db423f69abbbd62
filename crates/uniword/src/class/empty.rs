//! Why a class has no members.

use super::set::UniversalWords;
use crate::family::IndexBound;
use crate::job::Options;
use crate::rules::{Description, LengthBounds, Rule, extent};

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
        let asked = self.k();
        if self.index() == IndexBound::NOTHING && asked < self.index().k {
            return Some(format!("every word that obeys the rules has an index above {asked}"));
        }
        let goal = u128::from(self.index().k) * sigma as u128;
        if goal > lengths.max() as u128 {
            return Some(format!("a word of index {} has at least {}", self.index().k, letters(goal)));
        }
        let rule = self.rule()?;
        if self.family().contradicts_itself() {
            return Some(
                "no numbers of letters fit all the bounds on content, with the other rules and the index".to_owned(),
            );
        }
        let options = Options::new().max_memory(MEMORY.min(self.options.memory_budget().bytes));

        let too_long_or_short = match extent(rule, self.alphabet(), &options).ok()? {
            None => "no word of any length obeys the rules".to_owned(),
            Some(LengthBounds { shortest, .. }) if shortest > lengths.max() => {
                let bound = if rule.conjuncts().len() > 1 { "at least " } else { "" };
                format!("the shortest word that obeys the rules has {bound}{}", letters(shortest as u64))
            }
            Some(LengthBounds { longest: Some(longest), .. }) if longest < lengths.min() => {
                format!("no word that obeys the rules has more than {}", letters(longest as u64))
            }
            // The patterns allow words that are this long, so they were not meant as searches.
            Some(_) => return None,
        };
        if self.has_members_as_search(rule, options) {
            let advice = "a pattern must match the whole word, but would match as a search";
            return Some(format!("{too_long_or_short}; {advice} ({})", self.options.vocabulary.search));
        }
        Some(too_long_or_short)
    }

    /// Whether there would be members if the patterns of `rule` had only to match somewhere.
    fn has_members_as_search(&self, rule: &Rule, options: Options) -> bool {
        let Some(searching) = rule.with_searches() else { return false };
        let description = Description { rule: Some(searching), index: self.index(), ..self.description().clone() };
        let class = Self::of(&description, &options);
        class.is_ok_and(|class| matches!(class.members(), Ok(Some(_))))
    }
}
