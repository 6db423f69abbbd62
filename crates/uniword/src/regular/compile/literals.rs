//! The characters that a pattern spells out, with their places.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, ClassSet, ClassSetItem, Flag, Flags};

use super::spelling::Respelled;
use crate::error::{Result, check_limit};
use crate::letters::Alphabet;
use crate::regular::rules::{Kind, Rule};
use crate::sizes::MAX_LETTERS;

const PRINTABLE_ASCII: RangeInclusive<char> = ' '..='~';

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    /// It must be matched, in either case or as it is.
    Alone {
        any_case: bool,
    },
    InClass {
        negated: bool,
    },
}

/// One character or a range of them.
pub(super) struct Literal {
    pub characters: RangeInclusive<char>,
    pub offset: usize,
    pub used: Use,
}

pub(super) fn parse(pattern: &Respelled<'_>) -> Result<Ast> {
    Parser::new().parse(&pattern.text).map_err(|error| pattern.refuse(error.span().start.offset, error.kind()))
}

/// Appends the literals of `ast`. `any_case` is the flag `i`, which holds to the end of its group.
pub(super) fn collect(ast: &Ast, any_case: &mut bool, found: &mut Vec<Literal>) {
    let after = |flags: &Flags, before: bool| flags.flag_state(Flag::CaseInsensitive).unwrap_or(before);
    match ast {
        Ast::Flags(set) => *any_case = after(&set.flags, *any_case),
        Ast::Literal(literal) => found.push(Literal {
            characters: literal.c..=literal.c,
            offset: literal.span.start.offset,
            used: Use::Alone { any_case: *any_case },
        }),
        Ast::ClassBracketed(class) => collect_set(&class.kind, class.negated, found),
        Ast::Repetition(repetition) => collect(&repetition.ast, any_case, found),
        Ast::Group(group) => {
            collect(&group.ast, &mut group.flags().map_or(*any_case, |flags| after(flags, *any_case)), found);
        }
        Ast::Alternation(choices) => choices.asts.iter().for_each(|ast| collect(ast, any_case, found)),
        Ast::Concat(parts) => parts.asts.iter().for_each(|ast| collect(ast, any_case, found)),
        Ast::Empty(_) | Ast::Dot(_) | Ast::Assertion(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) => {}
    }
}

fn collect_set(set: &ClassSet, negated: bool, found: &mut Vec<Literal>) {
    match set {
        ClassSet::Item(item) => collect_item(item, negated, found),
        ClassSet::BinaryOp(both) => [&both.lhs, &both.rhs].into_iter().for_each(|set| collect_set(set, negated, found)),
    }
}

fn collect_item(item: &ClassSetItem, negated: bool, found: &mut Vec<Literal>) {
    let mut add = |characters| {
        found.push(Literal { characters, offset: item.span().start.offset, used: Use::InClass { negated } })
    };
    match item {
        ClassSetItem::Literal(literal) => add(literal.c..=literal.c),
        ClassSetItem::Range(range) => add(range.start.c..=range.end.c),
        ClassSetItem::Bracketed(class) => collect_set(&class.kind, negated != class.negated, found),
        ClassSetItem::Union(union) => union.items.iter().for_each(|item| collect_item(item, negated, found)),
        _ => {}
    }
}

/// Adds the characters that the patterns in `rule` spell out, and tells whether it has any patterns.
fn add_spelled(rule: &Rule, characters: &mut BTreeSet<char>) -> Result<bool> {
    let Kind::Regex(pattern) = rule.kind() else {
        return rule.parts().iter().try_fold(false, |any, part| Ok(add_spelled(part, characters)? || any));
    };
    let mut literals = Vec::new();
    collect(&parse(&Respelled::unchanged(pattern))?, &mut false, &mut literals);
    for literal in literals {
        // `[^\n]` does not ask for a line break as a letter.
        let is_unwanted = |c: &char| c.is_control() && literal.used == Use::InClass { negated: true };
        characters.extend(literal.characters.clone().filter(|c| !is_unwanted(c)));
        check_limit("the number of letters", characters.len() as u128, MAX_LETTERS)?;
    }
    Ok(true)
}

/// Printable ASCII and any other characters that the rule's patterns spell out, by code point.
/// `None` if the rule has no pattern.
///
/// # Errors
/// If a pattern cannot be read, or spells out what cannot be a letter.
pub fn pattern_alphabet(rule: &Rule) -> Result<Option<Alphabet>> {
    let mut characters: BTreeSet<char> = PRINTABLE_ASCII.collect();
    add_spelled(rule, &mut characters)?.then(|| Alphabet::of_code_points(characters)).transpose()
}
