//! The first few members of a class of long words come sooner by listing than by any engine, since that needs no count.

use super::set::UniversalWords;
use crate::error::Result;
use crate::job::Method;
use crate::letters::Batch;
use crate::numbers::{Natural, One};

/// Listing serves words of more than this many letters, and ranks below this number.
const SHORT_WORDS: usize = 256;
const LISTED_RANKS: usize = 1 << 12;

/// What a letter of an answer takes: in the cursor, as it is found, in the batch, and as text.
const BYTES_PER_LETTER: f64 = 16.0;

impl UniversalWords {
    /// Whether unranking these `ranks` tries listing before any engine.
    #[doc(hidden)]
    pub fn suits_listing(&self, ranks: &[Natural]) -> bool {
        let is_open = self.options.method == Method::Auto && !self.options.verify;
        if !is_open || self.lengths().max() <= SHORT_WORDS || ranks.iter().any(|rank| *rank >= LISTED_RANKS) {
            return false;
        }
        self.options.fits(BYTES_PER_LETTER * ranks.len() as f64 * self.lengths().max() as f64)
    }

    /// The number of members, or `most` if there are more.
    #[doc(hidden)]
    pub fn count_up_to(&self, most: Natural) -> Result<Natural> {
        if most == 0u32 || self.unrank_by_listing(&[&most - Natural::ONE])?.is_some() {
            return Ok(most);
        }
        Ok(self.count()?.min(most))
    }

    /// The members at `ranks`. `None` unless listing suits them, and the class has them all.
    pub(super) fn unrank_by_listing(&self, ranks: &[Natural]) -> Result<Option<Batch>> {
        if !self.suits_listing(ranks) {
            return Ok(None);
        }
        // If listing is refused, an engine may still serve.
        let Ok(mut members) = self.iter() else { return Ok(None) };
        let small = |rank| usize::try_from(rank).expect("it is below the listed ranks");
        let mut wanted: Vec<(usize, usize)> = ranks.iter().map(small).zip(0..).collect();
        wanted.sort_unstable();

        let mut words = vec![Vec::new(); ranks.len()];
        let mut wanted = wanted.into_iter().peekable();
        self.options.run_alone("listing", |meter| {
            for rank in 0..LISTED_RANKS {
                meter.check_cancelled()?;
                let Some(word) = members.next_word() else { break };
                while let Some((_, place)) = wanted.next_if(|&(wanted, _)| wanted == rank) {
                    words[place] = word.to_vec();
                }
                if wanted.peek().is_none() {
                    return Ok(Some(words.iter().collect()));
                }
            }
            Ok(None)
        })
    }
}
