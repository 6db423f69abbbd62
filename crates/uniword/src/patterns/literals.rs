//! The characters that a pattern spells out, with their places.

use regex_syntax::ast::{Ast, ClassBracketed, ClassSet, ClassSetItem, Flag, Flags};

use crate::error::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    /// It must be matched.
    Alone,
    InClass {
        negated: bool,
    },
}

/// One character or a range of them.
#[derive(Clone, Copy)]
pub(crate) struct Literal {
    pub first: char,
    pub last: char,
    pub offset: usize,
    pub used: Use,
}

/// The flags `i`, `u`, `s` and `R`.
#[derive(Clone, Copy)]
pub(super) struct Mode {
    pub any_case: bool,
    pub unicode: bool,
    pub dot_takes_breaks: bool,
    pub crlf: bool,
}

impl Mode {
    pub fn new(any_case: bool) -> Self {
        Self { any_case, unicode: true, dot_takes_breaks: true, crlf: false }
    }

    fn after(self, flags: &Flags) -> Self {
        let state = |flag, before| flags.flag_state(flag).unwrap_or(before);
        Self {
            any_case: state(Flag::CaseInsensitive, self.any_case),
            unicode: state(Flag::Unicode, self.unicode),
            dot_takes_breaks: state(Flag::DotMatchesNewLine, self.dot_takes_breaks),
            crlf: state(Flag::CRLF, self.crlf),
        }
    }
}

/// Shows `visit` each part of `ast` that has no parts, with its mode. A flag holds to the end of its group.
pub(super) fn for_each_leaf(
    ast: &mut Ast,
    mode: &mut Mode,
    visit: &mut impl FnMut(&mut Ast, Mode) -> Result<()>,
) -> Result<()> {
    match ast {
        Ast::Flags(set) => *mode = mode.after(&set.flags),
        Ast::Repetition(repetition) => for_each_leaf(&mut repetition.ast, mode, visit)?,
        Ast::Group(group) => {
            let mut inner = group.flags().map_or(*mode, |flags| mode.after(flags));
            for_each_leaf(&mut group.ast, &mut inner, visit)?;
        }
        Ast::Alternation(choices) => {
            for choice in &mut choices.asts {
                for_each_leaf(choice, mode, visit)?;
            }
        }
        Ast::Concat(parts) => {
            for part in &mut parts.asts {
                for_each_leaf(part, mode, visit)?;
            }
        }
        leaf => visit(leaf, *mode)?,
    }
    Ok(())
}

pub(super) fn of_leaf(leaf: &Ast) -> Vec<Literal> {
    let class = match leaf {
        Ast::Literal(alone) => {
            return vec![Literal { first: alone.c, last: alone.c, offset: alone.span.start.offset, used: Use::Alone }];
        }
        Ast::ClassBracketed(class) => class,
        _ => return Vec::new(),
    };
    let mut found = Vec::new();
    for (item, negated) in items_of(class) {
        let (first, last) = match item {
            ClassSetItem::Literal(literal) => (literal.c, literal.c),
            ClassSetItem::Range(range) => (range.start.c, range.end.c),
            _ => continue,
        };
        found.push(Literal { first, last, offset: item.span().start.offset, used: Use::InClass { negated } });
    }
    found
}

/// The items of a class and of the classes within it. Each comes with whether an odd number of `^` stand over it.
pub(super) fn items_of(class: &ClassBracketed) -> Vec<(&ClassSetItem, bool)> {
    let mut found = Vec::new();
    collect_set(&class.kind, class.negated, &mut found);
    found
}

fn collect_set<'a>(set: &'a ClassSet, negated: bool, found: &mut Vec<(&'a ClassSetItem, bool)>) {
    match set {
        ClassSet::Item(item) => collect_item(item, negated, found),
        ClassSet::BinaryOp(both) => {
            collect_set(&both.lhs, negated, found);
            collect_set(&both.rhs, negated, found);
        }
    }
}

fn collect_item<'a>(item: &'a ClassSetItem, negated: bool, found: &mut Vec<(&'a ClassSetItem, bool)>) {
    match item {
        ClassSetItem::Bracketed(class) => collect_set(&class.kind, negated != class.negated, found),
        ClassSetItem::Union(union) => {
            for item in &union.items {
                collect_item(item, negated, found);
            }
        }
        _ => found.push((item, negated)),
    }
}
