//! Questions about all lengths at once: the least and the greatest index, generating functions, and the moments that they give.

mod arch_series;
mod asymptotics;
mod expansion;
mod extremes;
mod fraction;
mod moments;
mod renewal;
mod series;

pub use expansion::Expansion;
pub use extremes::{Extreme, Language, language};
pub use moments::{RoundedMoments, index_moments, rounded_moments};
pub use series::{Series, series};
