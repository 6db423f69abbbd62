//! Questions about all lengths at once.

mod extremes;

pub use extremes::{Extreme, Language, language};
