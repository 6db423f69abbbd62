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
    /// What avoids a site on both strands, and what avoids it only as it is written.
    pub strands: [&'static str; 2],
    /// What names an alphabet of characters.
    pub charset: &'static str,
    /// What sets the memory budget.
    pub max_memory: &'static str,
}

impl Vocabulary {
    pub(crate) const RUST: Self = Self {
        quick: "Sampling::quick",
        search: "rules::search",
        dialect: "rules::regex_in",
        strands: ["rules::avoid_on_both_strands", "rules::avoid_on_one_strand"],
        charset: "Alphabet::charset",
        max_memory: "Options::max_memory",
    };
}
