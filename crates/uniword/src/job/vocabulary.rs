//! How a caller spells what the library's advice points to.

/// The names that messages use. Each front end supplies its own.
#[derive(Debug)]
pub struct Vocabulary {
    /// What asks for a quick sample.
    pub quick: &'static str,
    /// What makes a pattern a search.
    pub search: &'static str,
    /// What names the dialect of a pattern.
    pub dialect: &'static str,
}

impl Vocabulary {
    pub(crate) const RUST: Self =
        Self { quick: "Sampling::quick", search: "rules::search", dialect: "rules::regex_in" };
}
