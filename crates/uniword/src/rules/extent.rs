//! How short and how long the words that obey a rule can be.

use super::amount::Amount;
use super::compile::{Compiled, LeastIndex, Parts};
use super::rule::{Kind, Rule};
use crate::automata::{Effort, NEVER};
use crate::error::{Error, Result};
use crate::job::Options;
use crate::letters::Alphabet;
use crate::sizes::Lengths;

/// No word that obeys a rule is shorter or longer than this.
pub(crate) struct LengthBounds {
    pub shortest: usize,
    pub longest: Option<usize>,
}

fn has_part(rule: &Rule, is_wanted: fn(&Kind) -> bool) -> bool {
    is_wanted(rule.kind()) || rule.parts().iter().any(|part| has_part(part, is_wanted))
}

/// That of the conjuncts without an unwanted part. `None` if no word obeys them.
fn extent_without(
    rule: &Rule,
    is_unwanted: fn(&Kind) -> bool,
    alphabet: &Alphabet,
    options: &Options,
) -> Result<Option<LengthBounds>> {
    let (no_repeats, others): (Vec<&Rule>, _) =
        rule.conjuncts().iter().partition(|part| *part.kind() == Kind::NoRepeats);
    let kept = Rule::all(others.into_iter().filter(|part| !has_part(part, is_unwanted)).cloned());
    let compiled = Effort::run(options, |effort| {
        Compiled::new(&Parts::new(&kept, alphabet, None, effort)?, None, effort)?.with_runs_of_single_letters(1, effort)
    })?;
    let Some((shortest, longest)) = compiled.dfa.extent() else { return Ok(None) };
    let mut longest = (longest != NEVER).then_some(longest as usize);
    if !no_repeats.is_empty() {
        longest = Some(longest.unwrap_or(usize::MAX).min(alphabet.size()));
    }
    Ok(Some(LengthBounds { shortest: shortest as usize, longest }))
}

/// Bounds on content make large automata, so they are only heeded if the rest has no longest word. Shares never are.
pub(crate) fn extent(rule: &Rule, alphabet: &Alphabet, options: &Options) -> Result<Option<LengthBounds>> {
    if let Some(least) = LeastIndex::of(rule, alphabet)? {
        let universal_from = least.k as usize * alphabet.size();
        let of_others = extent(&least.others.unwrap_or_else(|| Rule::all([])), alphabet, options)?;
        return Ok(of_others.map(|bounds| LengthBounds { shortest: bounds.shortest.max(universal_from), ..bounds }));
    }

    let is_content = |kind: &Kind| matches!(kind, Kind::Content { .. });
    let is_share = |kind: &Kind| {
        matches!(kind, Kind::Content { low: Amount::Share(..), .. } | Kind::Content { high: Amount::Share(..), .. })
    };
    match extent_without(rule, is_content, alphabet, options)? {
        Some(LengthBounds { longest: None, .. }) if has_part(rule, is_content) => {
            extent_without(rule, is_share, alphabet, options)
        }
        found => Ok(found),
    }
}

/// The lengths of a language that has finitely many words.
pub(crate) fn finite_lengths(rule: &Rule, alphabet: &Alphabet, options: &Options) -> Result<Lengths> {
    match extent(rule, alphabet, options)? {
        Some(LengthBounds { shortest, longest: Some(longest) }) => Ok((shortest.min(longest)..=longest).into()),
        Some(LengthBounds { shortest, .. }) => Err(Error::NoLongestWord { shortest }),
        None => Ok(0.into()),
    }
}
