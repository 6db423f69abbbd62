//! The items of an iterator that finds its words in batches.

use super::batch::Batch;
use crate::error::Result;
use crate::sizes::Letter;

/// Makes an item of each batch of one word, and ends the items where an error would repeat for ever.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct OneByOne {
    has_just_failed: bool,
}

impl OneByOne {
    pub fn item(&mut self, batch: Result<Batch>) -> Option<Result<Vec<Letter>>> {
        let had_just_failed = std::mem::replace(&mut self.has_just_failed, batch.is_err());
        match batch {
            Ok(words) if words.is_empty() => None,
            Ok(words) => Some(Ok(words.letters)),
            Err(_) if had_just_failed => None,
            Err(error) => Some(Err(error)),
        }
    }
}
