//! When the answers of a class go through the double check, and what that takes.

use super::set::UniversalWords;
use crate::error::{Error, Result};
use crate::letters::Batch;
use crate::numbers::Natural;
use crate::sizes::Letter;
use crate::verify::Checker;

/// What the double check holds for each letter, and takes for each letter of a word and of the alphabet.
const CHECK_BYTES: f64 = 40.0;
const RULE_CHECK_BYTES: f64 = 300.0;
const CHECK_NS: f64 = 10.0;

impl UniversalWords {
    /// Refuses a call whose double check would not fit the budget, before its answer is worked out.
    pub(crate) fn afford_check(&self) -> Result<()> {
        if !self.options.verify {
            return Ok(());
        }
        let bytes_per_letter = if self.rule().is_some() { RULE_CHECK_BYTES } else { CHECK_BYTES };
        self.options.afford("the double check", self.lengths().max() as f64 * bytes_per_letter)
    }

    /// Tells the caller if the double check of this number of `words` is a long job.
    pub(crate) fn announce_check(&self, words: usize) {
        self.options.announce(CHECK_NS * words as f64 * self.lengths().max() as f64 * self.alphabet().size() as f64);
    }

    /// Runs a double check on a number of `words`, if the options ask for one.
    fn verify(&self, words: usize, check: impl FnOnce(&Checker<'_>) -> Result<()> + Send) -> Result<()> {
        if !self.options.verify {
            return Ok(());
        }
        let paths = match self.members()? {
            Some(members) => members.paths(&self.options)?,
            None => self.family().paths_of_empty(&self.options)?,
        };
        let sigma = self.alphabet().size();
        self.announce_check(words);
        self.options.run_alone("checking", |meter| check(&Checker::new(self.span(), sigma, self.index(), paths, meter)))
    }

    /// Checks that the words are members, and have these ranks.
    pub(crate) fn verify_words(&self, words: &Batch, ranks: &[Natural]) -> Result<()> {
        self.verify(words.len(), |checker| {
            let is_member = |word: &&[Letter]| self.contains(word) && checker.may_be_member(word);
            checker.agree("word", ranks.len() as u64, words.iter().filter(is_member).count() as u64)?;
            checker.check_ranks("word", words.iter(), ranks)
        })
    }

    /// Gives back words that were drawn without ranks. The double check tests each against the parts of the rule, one by one.
    pub(crate) fn checked_members(&self, words: Batch) -> Result<Batch> {
        if !self.options.verify {
            return Ok(words);
        }
        for word in &words {
            if self.fault(word)?.is_some() {
                return Err(Error::NoMember);
            }
        }
        Ok(words)
    }

    pub(crate) fn verify_count(&self, prefix: &[Letter], count: &Natural) -> Result<()> {
        self.verify(1, |checker| checker.check_count(prefix, count))
    }

    /// Checks the number of members of each of the class's lengths.
    pub(crate) fn verify_by_length(&self, counts: &[&Natural]) -> Result<()> {
        self.afford_check()?;
        self.verify(1, |checker| checker.check_by_length(counts))
    }

    pub(crate) fn verify_ranks(&self, words: &[&[Letter]], ranks: &[Natural]) -> Result<()> {
        self.verify(words.len(), |checker| checker.check_ranks("rank", words.iter().copied(), ranks))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::family::{Family, IndexBound, Members, Order, Paths};
    use crate::job::Options;
    use crate::letters::Alphabet;
    use crate::numbers::One;
    use crate::rules;
    use std::sync::Arc;

    fn classes() -> Vec<UniversalWords> {
        let free = UniversalWords::new(20..=40, 3, Alphabet::dna()).unwrap().with_options(Options::new().verify(true));
        let under_rule = free.clone().with_rule(rules::max_run(2) & rules::content("GC", 8, 15)).unwrap();
        vec![free.clone().with_index(IndexBound::exactly(3)).with_order(Order::Lex), free, under_rule]
    }

    #[test]
    fn an_answer_that_is_off_by_one_is_caught() {
        for class in classes() {
            let count = class.count().unwrap();
            let ranks = [&count / Natural::from(3u32), &count >> 1];
            let words = class.unrank_batch(&ranks).unwrap();
            let one = Natural::ONE;
            // The faults of the last pair would cancel in a plain sum.
            for wrong in [[&ranks[0] + &one, ranks[1].clone()], [&ranks[0] + &one, &ranks[1] - &one]] {
                assert!(matches!(class.verify_words(&words, &wrong), Err(Error::Mismatch { .. })));
            }
            let refusal = class.verify_count(&[], &(count - one)).unwrap_err();
            assert!(refusal.to_string().contains("Please report it"));
        }
    }

    /// A family that overlooks its members.
    struct Blind(Arc<dyn Family>);

    impl Family for Blind {
        fn admits(&self, word: &[Letter]) -> bool {
            self.0.admits(word)
        }

        fn members(&self, _: &Options) -> Result<Option<&dyn Members>> {
            Ok(None)
        }

        fn has_members(&self) -> Option<bool> {
            Some(false)
        }

        fn paths_of_empty(&self, options: &Options) -> Result<Option<&dyn Paths>> {
            self.0.paths_of_empty(options)
        }
    }

    #[test]
    fn a_class_that_is_wrongly_judged_empty_is_caught() {
        for mut class in classes() {
            class.shared = Arc::new(class.shared.with_family(Arc::new(Blind(Arc::clone(&class.shared.family)))));
            let is_caught = |error: Option<Error>| matches!(error, Some(Error::Mismatch { .. }));
            assert!(is_caught(class.count().err()) && is_caught(class.members_before(&[3; 40]).err()));
            assert!(is_caught(class.unrank(0u32).err()) && is_caught(class.sample(1, 1).err()));
        }
    }

    #[test]
    fn no_call_gives_what_a_faulty_family_has_found() {
        let [exact, free, _] = &classes()[..] else { unreachable!() };
        let mut faulty = exact.clone();
        let other = free.clone().with_order(Order::Lex);
        other.count().unwrap();
        faulty.shared = Arc::new(faulty.shared.with_family(Arc::clone(&other.shared.family)));
        let word = exact.sample(1, 1).unwrap().letters;
        let is_caught = |error: Option<Error>| matches!(error, Some(Error::Mismatch { .. }));
        assert!(is_caught(faulty.count().err()) && is_caught(faulty.count_prefix(&[1]).err()));
        assert!(
            is_caught(faulty.members_before(&word).err())
                && is_caught(faulty.unrank(exact.members_before(&word).unwrap()).err())
        );
        assert!(is_caught(faulty.sample(3, 1).err()));
    }
}
