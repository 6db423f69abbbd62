//! From a pattern to a nondeterministic automaton, by Thompson's construction.

use hashbrown::HashMap;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

use super::character_classes::{CharacterClassReader, folded, range};
use super::literals::{self, Literal, Mode, Use};
use super::spelling::{Respelled, Spelling};
use crate::error::{Result, quoted};
use crate::regular::automata::{Context, Effort, Label, Nfa, SetId, Sets};
use crate::sizes::Letter;

/// Refuses a literal that is no letter, and a range that ends at a token.
fn check(literal: &Literal, mode: Mode, pattern: &Respelled<'_>, spelling: &Spelling<'_>) -> Result<()> {
    let Literal { first, last, .. } = *literal;
    if literal.used != Use::Alone {
        if first != last && (spelling.is_stand_in(first) || spelling.is_stand_in(last)) {
            return Err(pattern.refuse(literal.offset, "a range runs between single characters; list the tokens"));
        }
        return Ok(());
    }
    if !spelling.meets(&folded(range(first, last), mode)) {
        let advice = if spelling.alphabet.has_tokens() { "; a token is written <name>" } else { "" };
        let (c, alphabet) = (quoted(&first.to_string()), spelling.alphabet.show_names());
        return Err(pattern.refuse(literal.offset, format!("{c} is not a letter of the alphabet {alphabet}{advice}")));
    }
    Ok(())
}

fn parse(given: &str, spelling: &Spelling<'_>, effort: &mut Effort<'_>) -> Result<Hir> {
    let pattern = spelling.respell(given)?;
    let mut ast = literals::parse(&pattern)?;
    let mut classes = CharacterClassReader { pattern: &pattern, spelling, effort };
    literals::for_each_leaf(&mut ast, &mut Mode::new(spelling.alphabet.ignores_case()), &mut |leaf, mode| {
        literals::of_leaf(leaf).iter().try_for_each(|literal| check(literal, mode, &pattern, spelling))?;
        classes.doubt(leaf, mode)?.inspect(|doubt| classes.effort.note(doubt));
        classes.rewrite(leaf, mode)
    })?;

    let mut translator =
        TranslatorBuilder::new().dot_matches_new_line(true).case_insensitive(spelling.alphabet.ignores_case()).build();
    translator.translate(&pattern.text, &ast).map_err(|error| pattern.refuse(error.span().start.offset, error.kind()))
}

struct Thompson<'a, 'e> {
    nfa: Nfa,
    spelling: &'a Spelling<'a>,
    sets: &'a mut Sets,
    /// The set of each class by its address, since a repetition comes by again and again.
    known: HashMap<*const Class, SetId>,
    effort: &'a mut Effort<'e>,
}

impl Thompson<'_, '_> {
    fn edge(&mut self, from: u32, label: Label, to: u32) -> Result<()> {
        self.nfa.add_edge(from, label, to, self.effort)
    }

    /// Adds a node, and an edge to it.
    fn step(&mut self, from: u32, label: Label) -> Result<u32> {
        let to = self.nfa.add_node();
        self.edge(from, label, to).map(|()| to)
    }

    fn set_of(&mut self, class: &Class) -> Result<SetId> {
        if let Some(&set) = self.known.get(&std::ptr::from_ref(class)) {
            return Ok(set);
        }
        let letters = match class {
            Class::Unicode(class) => self.spelling.within(class),
            Class::Bytes(class) => {
                self.spelling.within(&class.to_unicode_class().expect("the parser allows only ASCII"))
            }
        };
        self.effort.spend(8 * letters.len())?;
        Ok(*self.known.entry(class).or_insert(self.sets.add(&letters)))
    }

    /// Adds the paths for `hir` from a node, and returns the node where they end. No edge leads back to `from`.
    fn add(&mut self, hir: &Hir, from: u32) -> Result<u32> {
        match hir.kind() {
            HirKind::Empty => self.step(from, Label::Free),
            HirKind::Literal(bytes) => String::from_utf8_lossy(&bytes.0).chars().try_fold(from, |node, c| {
                let set = self.sets.add(&self.spelling.between(c, c).collect::<Vec<Letter>>());
                self.step(node, Label::Letters(set))
            }),
            HirKind::Class(class) => {
                let set = self.set_of(class)?;
                self.step(from, Label::Letters(set))
            }
            HirKind::Look(look) => self.step(from, Label::Look(*look)),
            HirKind::Capture(group) => self.add(&group.sub, from),
            HirKind::Concat(parts) => parts.iter().try_fold(from, |node, part| self.add(part, node)),
            HirKind::Alternation(choices) => {
                let end = self.nfa.add_node();
                for choice in choices {
                    let last = self.add(choice, from)?;
                    self.edge(last, Label::Free, end)?;
                }
                Ok(end)
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, from),
        }
    }

    fn repeat(&mut self, repetition: &Repetition, from: u32) -> Result<u32> {
        let Repetition { min, max, sub, .. } = repetition;
        // Without an upper bound, the last copy is the loop.
        let copies = if max.is_none() { min.saturating_sub(1) } else { *min };
        let mut node = (0..copies).try_fold(from, |node, _| self.add(sub, node))?;
        let end = self.nfa.add_node();
        match *max {
            Some(max) => {
                for _ in copies..max {
                    self.edge(node, Label::Free, end)?;
                    node = self.add(sub, node)?;
                }
            }
            None => {
                if *min == 0 {
                    self.edge(node, Label::Free, end)?;
                }
                let again = self.step(node, Label::Free)?;
                node = self.add(sub, again)?;
                self.edge(node, Label::Free, again)?;
            }
        }
        self.edge(node, Label::Free, end).map(|()| end)
    }
}

pub(super) fn automaton(
    pattern: &str,
    spelling: &Spelling<'_>,
    sets: &mut Sets,
    effort: &mut Effort<'_>,
) -> Result<Nfa> {
    let hir = parse(pattern, spelling, effort)?;
    if !hir.properties().look_set().remove(Look::Start).remove(Look::End).is_empty() {
        for context in Context::ALL {
            let letters = (0..=Letter::MAX).take(spelling.alphabet.size());
            sets.add(&letters.filter(|&letter| spelling.context(letter) == context).collect::<Vec<_>>());
        }
    }
    let mut thompson = Thompson { nfa: Nfa::new(), spelling, sets, known: HashMap::new(), effort };
    let end = thompson.add(&hir, Nfa::START)?;
    thompson.edge(end, Label::Free, Nfa::ACCEPT)?;
    Ok(thompson.nfa)
}
