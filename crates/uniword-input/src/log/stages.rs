//! A log may have an activity once for each of its stages: when it starts, and again when it is complete.

use anyhow::{Result, bail};
use uniword_args::quoting::{argument, quoted};

use crate::letters::Id;

/// The last stage, and earlier ones from the standard model of XES.
pub const COMPLETE: &str = "complete";
const EARLIER: [&str; 5] = ["start", "schedule", "assign", "suspend", "resume"];

/// For each event: whether it has been seen at an earlier stage, and whether complete.
#[derive(Default)]
pub struct Stages(Vec<[bool; 2]>);

impl Stages {
    /// Notes the `stage` of an event. Tells whether the event has now been seen at both kinds.
    pub fn counts_twice(&mut self, id: Id, stage: &str) -> bool {
        let is_complete = stage.eq_ignore_ascii_case(COMPLETE);
        if !is_complete && !EARLIER.iter().any(|earlier| earlier.eq_ignore_ascii_case(stage)) {
            return false;
        }
        self.0.resize(self.0.len().max(id as usize + 1), [false; 2]);
        let seen = &mut self.0[id as usize];
        seen[usize::from(is_complete)] = true;
        *seen == [true; 2]
    }
}

/// `column` has the stages. `options` name the columns of the cases and the events, where that is still to be done.
pub fn refuse(event: &str, column: &str, options: &str) -> Result<()> {
    let condition = format!("{column}={COMPLETE}");
    bail!(
        "{} would count twice, before and when it is complete; --where {} keeps one, and {options}--event {} makes two events of them",
        quoted(event),
        argument(&condition),
        argument(column)
    )
}
