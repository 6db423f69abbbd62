//! The letters that a pattern spells out by ignoring case: `(?i)é` also spells `É`.

use regex_syntax::hir::ClassUnicode;

use super::character_classes::{all_cases, characters_of, range};
use super::literals::Literal;

/// Whether `other` is the capital or the small form of `own`. That leaves out rare variants, such as ᲀ for в.
fn is_other_case(other: char, own: char) -> bool {
    own.to_uppercase().eq([other]) || own.to_lowercase().eq([other])
}

/// The other case of each character of `literal` outside ASCII, if it is among those that the literal `matches`.
/// The default alphabet has both cases of ASCII already.
pub(super) fn other_cases(literal: Literal, matches: &ClassUnicode) -> Vec<Literal> {
    let spelled = range(literal.first, literal.last);
    let mut others = matches.clone();
    others.difference(&spelled);

    let mut found = Vec::new();
    for other in characters_of(&others) {
        let mut twins = all_cases(range(other, other));
        twins.intersect(&spelled);
        if characters_of(&twins).any(|own| !own.is_ascii() && is_other_case(other, own)) {
            found.push(Literal { first: other, last: other, ..literal });
        }
    }
    found
}
