//! Quick samples under a rule. docs/mathematics.md has the method, and why it is exact.
//!
//! `choices` is the automaton that words are drawn on. It leaves out bounds on content and the number of arches, which
//! `tilt` weighs instead: this is exponential tilting. `rows` bounds the weight of all completions from above, `lengths` picks a length from those
//! rows, and `drawer` puts the steps of a try together. `search` looks for the tilt that needs the fewest tries.
//! Where those are still many, `leaps` make each cheap, and `reach` fills in the one that is kept.
//! `mixture` adds a second drawer where the first cannot tilt the index.

mod choices;
mod drawer;
mod leaps;
mod lengths;
mod mixture;
mod reach;
mod row_run;
mod rows;
mod search;
#[cfg(test)]
mod tests;
mod tilt;
mod weighted;

pub(crate) use drawer::DrawRequest;
pub(crate) use mixture::drawer;
