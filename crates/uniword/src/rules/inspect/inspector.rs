//! What the test of a word needs of its class.

use std::sync::Arc;

use super::sightings::Sightings;
use crate::automata::{Dfa, Effort};
use crate::error::Result;
use crate::family::IndexBound;
use crate::job::Options;
use crate::letters::Alphabet;
use crate::rules::compile::{Join, LeastIndex, Part, Parts, Test};
use crate::rules::description::Description;
use crate::rules::rule::{Kind, Rule, Strands};
use crate::sizes::Lengths;

/// Two automata that avoid motifs are run as one if it is sure to have at most this many transitions.
const JOINED_TRANSITIONS: usize = 1 << 18;

/// What it means if an automaton reaches its dead state, from which no word is accepted.
pub(super) enum DeadState {
    Motif,
    Breaks(Rule),
    /// Nothing yet: it is within a rule that has bounds on content, which is judged at the end.
    Open,
}

impl DeadState {
    /// Whether the automaton only looks for a factor, and so can start afresh after a position that is unknown.
    pub fn is_about_a_factor(&self) -> bool {
        match self {
            Self::Motif => true,
            Self::Breaks(rule) => rule.is_about_a_factor(),
            Self::Open => false,
        }
    }
}

/// Tells why words are no members of a class, in linear time. Each rule is tested by itself, so the class may be far too large to count.
///
/// ```
/// use uniword::words::Inspector;
/// use uniword::{Alphabet, Description, Options, rules};
///
/// let (dna, rule) = (Alphabet::dna(), rules::avoid(["GAATTC"]) & rules::max_run(3));
/// let inspector = Inspector::new(&Description::new(dna.clone()).with_rule(rule), &Options::new())?;
/// assert_eq!(inspector.fault(&dna.parse("CCGAATTCA")?).unwrap().reason, "GAATTC at 3");
/// # Ok::<(), uniword::Error>(())
/// ```
pub struct Inspector {
    pub(super) alphabet: Alphabet,
    pub(super) lengths: Option<Lengths>,
    pub(super) index: IndexBound,
    pub(super) least_index: Option<LeastIndex>,
    /// The rules that have no test of their own below.
    pub(super) parts: Parts,
    /// Those of the parts come first and in their order, and then those that avoid motifs.
    pub(super) automata: Vec<(Arc<Dfa>, DeadState)>,
    /// The places of those that only look for a factor.
    pub(super) finders: Vec<usize>,
    pub(super) sightings: Sightings,
    pub(super) longest_run: Option<u64>,
    pub(super) has_no_repeats: bool,
    /// The least k among the rules that ask for a normal form, since that one's is a normal form for larger ones too.
    pub(super) normal_form: Option<(u64, Rule)>,
}

pub(super) fn avoids_motifs(part: &Part) -> bool {
    matches!(part.rule.kind(), Kind::Avoid { .. })
}

fn add_inner_automata(part: &Part, automata: &mut Vec<(Arc<Dfa>, DeadState)>) {
    match &part.test {
        Test::Automaton(dfa) => automata.push((Arc::clone(dfa), DeadState::Open)),
        Test::Joined(_, inner) => {
            for part in inner {
                add_inner_automata(part, automata);
            }
        }
        _ => {}
    }
}

/// The automata of the parts, with those that avoid motifs joined as far as that is cheap.
fn automata(parts: &Parts, effort: &mut Effort<'_>) -> Result<Vec<(Arc<Dfa>, DeadState)>> {
    let columns = parts.minterms().count();
    let mut automata = Vec::new();
    let mut avoiding: Vec<Arc<Dfa>> = Vec::new();
    for part in &parts.conjuncts {
        match (&part.test, avoiding.last_mut()) {
            (Test::Automaton(dfa), _) if !avoids_motifs(part) => {
                automata.push((Arc::clone(dfa), DeadState::Breaks(part.rule.clone())))
            }
            (Test::Automaton(dfa), Some(last))
                if dfa.states().saturating_mul(last.states() * columns) <= JOINED_TRANSITIONS =>
            {
                *last = Arc::new(Join::All.of(&[last, dfa], columns, effort)?);
            }
            (Test::Automaton(dfa), _) => avoiding.push(Arc::clone(dfa)),
            _ => add_inner_automata(part, &mut automata),
        }
    }
    automata.extend(avoiding.into_iter().map(|dfa| (dfa, DeadState::Motif)));
    Ok(automata)
}

impl Inspector {
    /// For the members of a class. If that has no lengths, a word may have any.
    ///
    /// # Errors
    /// If a rule cannot be read or has a foreign letter, or if the automaton of one rule by itself passes the limits.
    pub fn new(words: &Description, options: &Options) -> Result<Self> {
        let (rule, alphabet, lengths) = (&words.rule_or_all(), &words.alphabet, words.lengths);
        let least_index = LeastIndex::of(rule, alphabet)?;
        let rule = least_index.as_ref().map_or(Some(rule), |least| least.others.as_ref());

        let (mut runs, mut normal_forms, mut others) = (Vec::new(), Vec::new(), Vec::new());
        let mut has_no_repeats = false;
        let mut sightings = Sightings::default();
        for part in rule.map_or(&[][..], Rule::conjuncts) {
            match *part.kind() {
                Kind::MaxRun(longest) => runs.push(longest),
                Kind::NoRepeats => has_no_repeats = true,
                Kind::NormalForm(k) => normal_forms.push((k, part.clone())),
                _ => others.push(part.clone()),
            }
            if let Kind::Avoid { words, strands } = part.kind() {
                sightings
                    .add(words, *strands == Strands::Both, alphabet)
                    .map_err(|error| error.in_rule(&part.to_string()))?;
            }
        }

        let (parts, automata) = Effort::run(options, |effort| {
            let parts = Parts::apart(&Rule::all(others), alphabet, lengths, effort)?;
            let automata = automata(&parts, effort)?;
            Ok((parts, automata))
        })?;
        Ok(Self {
            alphabet: alphabet.clone(),
            lengths,
            index: words.index,
            least_index,
            parts,
            finders: (0..automata.len()).filter(|&place| automata[place].1.is_about_a_factor()).collect(),
            automata,
            sightings,
            longest_run: runs.into_iter().min(),
            has_no_repeats,
            normal_form: normal_forms.into_iter().min_by_key(|&(k, _)| k),
        })
    }
}
