//! One word on its way through an inspector.
//!
//! Letters wait until there are enough of them, and then each test runs over them in a loop of its own. Once a letter has
//! shown a fault, the rest are only counted.

use super::inspector::{DeadState, Inspector, avoids_motifs};
use super::wording::{self, Fault, as_given, spelled};
use crate::automata::{DEAD, State};
use crate::letters::ArchState;
use crate::rules::compile::{Bounds, Join, NormalFormReader, Part, Test};
use crate::rules::rule::Kind;
use crate::sizes::Letter;

/// The number of letters that are tested together.
const PIECE_LETTERS: usize = 1 << 13;

/// Equal letters in a row.
#[derive(Clone, Copy, Default)]
struct Run {
    letter: Letter,
    length: u64,
}

enum Found {
    Fault(Fault),
    /// A run that is too long, and may still grow. It starts at a position.
    LongRun {
        run: Run,
        position: u64,
        has_ended: bool,
    },
}

/// The test of one word that comes in pieces. Its memory does not grow with the word.
pub struct Inspection<'a> {
    inspector: &'a Inspector,
    /// The last letters that have been tested, as far as a motif may reach back, and then those that wait.
    letters: Vec<Letter>,
    first_waiting: usize,
    /// The letters before those.
    dropped: u64,
    /// For recent stretches of skipped positions: the letters before each, and all positions skipped by its end.
    gaps: Vec<(u64, u64)>,
    /// The letters before the last unknown position.
    factors_from: u64,
    states: Vec<State>,
    /// How often each minterm has come.
    times: Vec<u64>,
    run: Run,
    is_seen: Vec<bool>,
    normal_form: Option<NormalFormReader>,
    found: Option<Found>,
    /// Whether an unknown position has been counted against the word.
    has_unknown: bool,
}

impl Inspector {
    /// Starts on a word that comes in pieces.
    #[doc(hidden)]
    pub fn inspection(&self) -> Inspection<'_> {
        let mut inspection = Inspection {
            inspector: self,
            letters: Vec::new(),
            first_waiting: 0,
            dropped: 0,
            gaps: Vec::new(),
            factors_from: 0,
            states: Vec::new(),
            times: vec![0; self.parts.minterms().count()],
            run: Run::default(),
            is_seen: vec![false; if self.has_no_repeats { self.alphabet.size() } else { 0 }],
            normal_form: None,
            found: None,
            has_unknown: false,
        };
        inspection.restart();
        inspection
    }

    /// What is wrong with `word`. `None` for a member.
    ///
    /// A wrong length comes first. Then comes the fault that shows at the earliest letter, then those of the whole word
    /// in the order of the rules, and last the index.
    pub fn fault(&self, word: &[Letter]) -> Option<Fault> {
        let sigma = self.alphabet.size();
        if let Some((letter, position)) = word.iter().zip(1..).find(|&(&letter, _)| usize::from(letter) >= sigma) {
            return Some(Fault::at(position, format!("{letter} at {position} is the place of no letter")));
        }
        let mut inspection = self.inspection();
        for &letter in word {
            inspection.push(letter);
        }
        inspection.finish(ArchState::after(word, sigma).arches() as u64)
    }
}

impl Inspection<'_> {
    /// Starts on another word.
    pub fn restart(&mut self) {
        let inspector = self.inspector;
        self.letters.clear();
        self.first_waiting = 0;
        self.dropped = 0;
        self.gaps.clear();
        self.factors_from = 0;
        self.states.clear();
        self.states.extend(inspector.automata.iter().map(|(dfa, _)| dfa.start));
        self.times.fill(0);
        self.run = Run::default();
        self.is_seen.fill(false);
        self.normal_form =
            inspector.normal_form.as_ref().map(|&(k, _)| NormalFormReader::new(k, inspector.alphabet.size()));
        self.found = None;
        self.has_unknown = false;

        // An automaton that is dead from the start accepts no word, so no letter is to blame.
        for (state, (_, death)) in self.states.iter().zip(&inspector.automata) {
            let reason = match death {
                DeadState::Motif if *state == DEAD => "holds the empty word, which is to be avoided".to_owned(),
                DeadState::Breaks(rule) if *state == DEAD => format!("breaks {rule}"),
                _ => continue,
            };
            self.found.get_or_insert(Found::Fault(Fault::of_whole_word(reason)));
        }
    }

    /// Takes the next letter, which must be one of the alphabet's if there are any rules.
    #[inline]
    pub fn push(&mut self, letter: Letter) {
        self.letters.push(letter);
        if self.letters.len() >= self.first_waiting + PIECE_LETTERS {
            self.test_waiting();
        }
    }

    /// Takes a position whose letter is not known, and is `written` as N, say. That is a fault, since it may break any rule.
    pub fn unknown(&mut self, written: char) {
        self.end_factors();
        if self.found.is_none() {
            let position = self.length() + self.skipped() + 1;
            self.found = Some(Found::Fault(Fault::at(position, format!("{written} at {position} is no known letter"))));
        }
        self.has_unknown = true;
        self.skip_gap();
    }

    /// Passes such a position. No motif and no run reaches across it.
    pub fn skip_unknown(&mut self) {
        self.end_factors();
        self.skip_gap();
    }

    /// Tests the letters so far, and keeps them from making a factor with later ones.
    fn end_factors(&mut self) {
        if self.is_after_unknown() {
            return;
        }
        self.test_waiting();
        if let Some(Found::LongRun { has_ended, .. }) = &mut self.found {
            *has_ended = true;
        }
        for &finder in &self.inspector.finders {
            // An automaton that has found its factor has changed its verdict for good.
            let (dfa, _) = &self.inspector.automata[finder];
            if dfa.verdict(self.states[finder]) == dfa.verdict(dfa.start) {
                self.states[finder] = dfa.start;
            }
        }
        self.run = Run::default();
        self.dropped += self.letters.len() as u64;
        self.letters.clear();
        self.first_waiting = 0;
        self.factors_from = self.length();
    }

    /// Passes a position that stands for no letter at all, such as a gap in an alignment. It only counts in the positions of faults.
    pub fn skip_gap(&mut self) {
        let (length, skipped) = (self.length(), self.skipped());
        match self.gaps.last_mut() {
            Some((before, total)) if *before == length => *total += 1,
            _ => self.gaps.push((length, skipped + 1)),
        }
    }

    /// Whether no letter has come since the factors were last ended.
    fn is_after_unknown(&self) -> bool {
        self.length() == self.factors_from
    }

    fn length(&self) -> u64 {
        self.dropped + self.letters.len() as u64
    }

    fn skipped(&self) -> u64 {
        self.gaps.last().map_or(0, |&(_, total)| total)
    }

    /// The position, as written, of the letter that has `before` letters before it.
    fn position(&self, before: u64) -> u64 {
        let earlier_gaps = &self.gaps[..self.gaps.partition_point(|&(letters, _)| letters <= before)];
        before + 1 + earlier_gaps.last().map_or(0, |&(_, total)| total)
    }

    /// Runs the automata side by side, so that their steps overlap, and counts the minterms.
    /// Gives the first letter at which one dies that must not, by its place among the `letters`, and that automaton.
    fn run_automata(&mut self) -> Option<(usize, usize)> {
        let Inspector { automata, parts, .. } = self.inspector;
        if parts.conjuncts.is_empty() {
            return None;
        }
        for (place, &letter) in self.letters.iter().enumerate().skip(self.first_waiting) {
            let minterm = parts.minterms().of(letter);
            self.times[minterm] += 1;
            for (number, (state, (dfa, death))) in self.states.iter_mut().zip(automata).enumerate() {
                *state = dfa.row(*state)[minterm];
                if *state == DEAD && !matches!(death, DeadState::Open) {
                    return Some((place, number));
                }
            }
        }
        None
    }

    /// The place of the first letter before `end` that makes a run too long. That run is then the current one.
    fn follow_runs(&mut self, end: usize) -> Option<usize> {
        let longest = self.inspector.longest_run?;
        let mut run = self.run;
        let mut too_long = None;
        for (place, &letter) in self.letters[..end].iter().enumerate().skip(self.first_waiting) {
            run = Run { letter, length: std::hint::select_unpredictable(letter == run.letter, run.length + 1, 1) };
            if run.length > longest {
                too_long = Some(place);
                break;
            }
        }
        self.run = run;
        too_long
    }

    /// The first letter before `end` that comes again where none may, or leaves the normal forms.
    fn follow_other_rules(&mut self, end: usize) -> Option<Fault> {
        let inspector = self.inspector;
        if !inspector.has_no_repeats && inspector.normal_form.is_none() {
            return None;
        }
        for place in self.first_waiting..end {
            let letter = usize::from(self.letters[place]);
            if inspector.has_no_repeats {
                if self.is_seen[letter] {
                    return Some(self.at_letter(place, "has come before"));
                }
                self.is_seen[letter] = true;
            }
            if let (Some(reader), Some((_, rule))) = (&mut self.normal_form, &inspector.normal_form)
                && !reader.read(letter)
            {
                return Some(self.at_letter(place, &format!("breaks {rule}")));
            }
        }
        None
    }

    fn at_letter(&self, place: usize, verdict: &str) -> Fault {
        let position = self.position(self.dropped + place as u64);
        Fault::at(
            position,
            format!("{} at {position} {verdict}", spelled(&self.letters[place..=place], &self.inspector.alphabet)),
        )
    }

    fn of_death(&self, place: usize, automaton: usize) -> Fault {
        if let (_, DeadState::Breaks(rule)) = &self.inspector.automata[automaton] {
            return self.at_letter(place, &format!("breaks {rule}"));
        }
        let (length, motif) = self.inspector.sightings.at_end(&self.letters[..=place], &self.inspector.alphabet);
        let last = self.dropped + place as u64;
        let position = self.position(last + 1 - length as u64);
        let across = if self.position(last) - position >= length as u64 { ", across gaps" } else { "" };
        Fault::at(position, format!("{motif} at {position}{across}"))
    }

    /// The fault that shows at the earliest of the waiting letters. After a long run, the later letters still wait.
    fn first_fault(&mut self) -> Option<Found> {
        let death = self.run_automata();
        let end = death.map_or(self.letters.len(), |(place, _)| place);
        let long_run = self.follow_runs(end);
        if let Some(fault) = self.follow_other_rules(long_run.unwrap_or(end)) {
            return Some(Found::Fault(fault));
        }
        if let Some(place) = long_run {
            self.first_waiting = place + 1;
            let position = self.position(self.dropped + place as u64 + 1 - self.run.length);
            return Some(Found::LongRun { run: self.run, position, has_ended: false });
        }
        death.map(|(place, automaton)| Found::Fault(self.of_death(place, automaton)))
    }

    fn test_waiting(&mut self) {
        if self.found.is_none() {
            self.found = self.first_fault();
        }
        if let Some(Found::LongRun { run, has_ended: has_ended @ false, .. }) = &mut self.found {
            let waiting = &self.letters[self.first_waiting..];
            let more = waiting.iter().take_while(|&&letter| letter == run.letter).count();
            run.length += more as u64;
            *has_ended = more < waiting.len();
        }

        // A later fault starts within the longest motif, or within the current run.
        let dropped = self.letters.len().saturating_sub(self.inspector.sightings.longest);
        self.letters.drain(..dropped);
        self.dropped += dropped as u64;
        self.first_waiting = self.letters.len();
        let earliest =
            if self.found.is_some() { self.length() } else { self.dropped.min(self.length() - self.run.length) };
        let outdated = self.gaps.partition_point(|&(before, _)| before <= earliest);
        self.gaps.drain(..outdated.saturating_sub(1));
    }

    fn count(&self, bounds: &Bounds) -> u64 {
        let marks = self.inspector.parts.marks(Some(bounds.set));
        self.times.iter().zip(marks).filter(|&(_, is_counted)| is_counted).map(|(&times, _)| times).sum()
    }

    /// Whether the whole word obeys a part. `states` are those of the automata from the part's first one on.
    fn obeys(&self, part: &Part, states: &mut std::slice::Iter<'_, State>) -> bool {
        match &part.test {
            Test::Automaton(dfa) => dfa.verdict(*states.next().expect("each automaton has a state")) != 0,
            Test::Content(bounds) => bounds.at(self.length() as usize).contains(&(self.count(bounds) as usize)),
            Test::Joined(join, inner) => {
                // Every part is asked, so that each takes its own states.
                let obeyed = inner.iter().filter(|part| self.obeys(part, states)).count();
                match join {
                    Join::All => obeyed == inner.len(),
                    Join::Any => obeyed > 0,
                    Join::Not => obeyed == 0,
                }
            }
            Test::NoRepeats | Test::MaxRun(_) => unreachable!("these rules have tests of their own"),
        }
    }

    /// Why a word that has no fault at any letter breaks a part.
    fn reason(&self, part: &Part) -> String {
        let (Test::Content(bounds), Kind::Content { letters, .. }) = (&part.test, part.rule.kind()) else {
            return format!("breaks {}", part.rule);
        };
        let count = self.count(bounds);
        let is_below = (count as usize) < *bounds.at(self.length() as usize).start();
        let (side, bound) = if is_below { ("below", bounds.low) } else { ("above", bounds.high) };
        wording::content(&as_given(letters, &self.inspector.alphabet), count, self.length(), side, bound)
    }

    fn wrong_length(&self) -> Option<String> {
        let lengths = self.inspector.lengths?;
        if (lengths.min() as u64..=lengths.max() as u64).contains(&self.length()) {
            return None;
        }
        let skipped = if self.skipped() > 0 { format!(" and {} skipped", self.skipped()) } else { String::new() };
        Some(format!("{}{skipped}, not {lengths}", wording::letters(self.length())))
    }

    fn broken_as_whole(&self, index: u64) -> Option<String> {
        let inspector = self.inspector;
        let mut states = self.states.iter();
        for part in inspector.parts.conjuncts.iter().filter(|part| !avoids_motifs(part)) {
            if !self.obeys(part, &mut states) {
                return Some(self.reason(part));
            }
        }
        if let Some(least) = &inspector.least_index
            && index < least.k
        {
            return Some(format!("breaks {}", least.part));
        }
        if inspector.index.allows(index) {
            return None;
        }
        let side = if index < inspector.index.k { "below" } else { "above" };
        Some(format!("the index is {index}, {side} {}", inspector.index.k))
    }

    /// For a word that should have been there: a fault if it has no letters, though the empty word may obey every rule.
    pub fn lack_of_letters(&self) -> Option<Fault> {
        (self.length() == 0).then(|| Fault::of_whole_word("has no letters".to_owned()))
    }

    /// Ends the word, whose `index` a [`Scanner`](crate::words::Scanner) has found. The answer is as for [`Inspector::fault`].
    pub fn finish(&mut self, index: u64) -> Option<Fault> {
        self.test_waiting();
        if !self.has_unknown
            && let Some(reason) = self.wrong_length()
        {
            return Some(Fault::of_whole_word(reason));
        }
        match &self.found {
            Some(Found::Fault(fault)) => Some(fault.clone()),
            Some(Found::LongRun { run, position, .. }) => {
                let letter = spelled(&[run.letter], &self.inspector.alphabet);
                Some(Fault::at(*position, format!("a run of {} {letter} at {position}", run.length)))
            }
            None => self.broken_as_whole(index).map(Fault::of_whole_word),
        }
    }
}
