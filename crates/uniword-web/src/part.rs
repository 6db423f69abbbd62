//! One part of the page: the way to its answer here, and the lines that give it elsewhere.

use serde_json::Value;

use crate::refusals::Refusal;

/// A longer word or rank is read from a file. Windows takes 8,191 characters on a line, and Python 4,300 digits in a number.
pub const LINE_BYTES: usize = 2000;

pub struct Part<'a> {
    pub command: String,
    pub python: String,
    pub work: Box<dyn FnOnce() -> anyhow::Result<Value> + 'a>,
}

impl Part<'_> {
    pub fn answer(self) -> Result<Value, Refusal> {
        let mut answer = (self.work)().map_err(|error| {
            let is_past_the_end = matches!(error.downcast_ref(), Some(uniword::Error::RankOutOfRange { .. }));
            let mut refusal = if is_past_the_end { Refusal::of(error).beside("rank") } else { Refusal::of(error) };
            // The option goes first, since a word may end the command.
            refusal.command =
                refusal.needs.as_ref().map(|needs| self.command.replacen("uniword", &format!("uniword{needs}"), 1));
            refusal
        })?;
        answer["command"] = self.command.into();
        answer["python"] = self.python.into();
        Ok(answer)
    }
}
