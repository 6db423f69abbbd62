//! Whether patterns forbid the same on both strands of DNA.

use hashbrown::HashSet;

use super::parts::Parts;
use crate::automata::{Dfa, Effort, Minterms, State};
use crate::error::Result;
use crate::job::Options;
use crate::letters::{Alphabet, Bases};
use crate::rules::rule::{Kind, Rule};

/// Whether the automaton accepts some word and not its reverse complement.
///
/// The search reads a word forwards from the start. At the same time it reads the reverse complement backwards, from any
/// state that does not accept. It has found such a word once the first state accepts and the second is the start.
fn tells_strands_apart(dfa: &Dfa, minterms: &Minterms, bases: &Bases, effort: &mut Effort<'_>) -> Result<bool> {
    let states = 0..dfa.states() as State;
    let mut sources = vec![[const { Vec::new() }; 4]; dfa.states()];
    for state in states.clone() {
        for base in 0..4 {
            sources[dfa.row(state)[minterms.of(base)] as usize][usize::from(base)].push(state);
        }
    }

    let mut waiting: Vec<(State, State)> =
        states.filter(|&state| dfa.verdict(state) == 0).map(|state| (dfa.start, state)).collect();
    let mut seen: HashSet<(State, State)> = waiting.iter().copied().collect();
    while let Some((forwards, backwards)) = waiting.pop() {
        if dfa.verdict(forwards) != 0 && backwards == dfa.start {
            return Ok(true);
        }
        for base in 0..4 {
            let next = dfa.row(forwards)[minterms.of(base)];
            let earlier = &sources[backwards as usize][usize::from(bases.complement(base))];
            for &source in earlier {
                if seen.insert((next, source)) {
                    waiting.push((next, source));
                }
            }
            effort.spend(earlier.len() + 1)?;
        }
        effort.hold(seen.len(), 0, 0)?;
    }
    Ok(false)
}

/// The parts of `rule` that forbid factors by a pattern, if they allow the reverse complement of one of those factors.
///
/// # Errors
/// If their automaton cannot be built.
pub fn one_sided_pattern(rule: &Rule, alphabet: &Alphabet, options: &Options) -> Result<Option<Rule>> {
    let forbids_factors = |part: &&Rule| matches!(part.kind(), Kind::Not(_)) && part.is_about_a_factor();
    let patterns = Rule::all(rule.conjuncts().iter().filter(forbids_factors).cloned());
    let Some(bases) = Bases::of(alphabet) else { return Ok(None) };
    if patterns.conjuncts().is_empty() {
        return Ok(None);
    }
    let is_one_sided = Effort::run(options, |effort| {
        let parts = Parts::new(&patterns, alphabet, None, effort)?;
        tells_strands_apart(parts.plain(effort)?, parts.minterms(), &bases, effort)
    })?;
    Ok(is_one_sided.then_some(patterns))
}
