//! Lists of characters that may have been meant as something else.

/// A list of tokens without a repeated character has no token longer than this.
const LONGEST_TOKEN: usize = 8;

/// The first stretch that looks like a range, such as `a-z`.
fn range_in(letters: &str) -> Option<String> {
    let kinds = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    let is_range = |three: &&[char]| {
        three[1] == '-' && three[0] < three[2] && kinds.iter().any(|is_kind| is_kind(three[0]) && is_kind(three[2]))
    };
    letters.chars().collect::<Vec<_>>().windows(3).find(is_range).map(String::from_iter)
}

fn is_token(text: &str) -> bool {
    (1..=LONGEST_TOKEN).contains(&text.chars().count()) && text.chars().all(char::is_alphanumeric)
}

/// What the characters of an alphabet may stand for instead.
#[derive(Debug, PartialEq, Eq)]
pub enum OtherMeaning {
    /// A class of characters, for this stretch of them: `a-z`, or `[01]`.
    Class(String),
    /// Tokens with this character between them.
    Tokens(char),
}

/// What else `letters` may mean than one letter for each character.
pub fn other_meaning(letters: &str) -> Option<OtherMeaning> {
    if let Some(range) = range_in(letters) {
        return Some(OtherMeaning::Class(range));
    }
    let within = |open: char, close: char| letters.strip_prefix(open)?.strip_suffix(close);
    if within('[', ']').is_some_and(|inner| inner.chars().count() > 1 && inner.chars().all(char::is_alphanumeric)) {
        return Some(OtherMeaning::Class(letters.to_owned()));
    }
    let list = within('{', '}').unwrap_or(letters);
    let parts_tokens = |&mark: &char| list.contains(mark) && list.split(mark).all(|token| is_token(token.trim()));
    [',', ';', '|', ' '].into_iter().find(parts_tokens).map(OtherMeaning::Tokens)
}
