//! The halves engine: ranking and unranking under a rule in nearly linear time, as a change of base.
//!
//! The completions of all lumps obey one linear recurrence. Modulo its polynomial, in the `ring`, one letter more is a factor x.
//! So the letters that come before a word's own add up to a polynomial in x, a *sum*, and sum(vw) = sum(v)·x^|w| + sum(w).
//!
//! `sections` cuts a word where its ring becomes smaller. `follow` and `rank` make the sum of a section by halves.
//! `unrank` finds the letters of each half from leading bits, which `rounded` keeps with a bound on their error.
//! `forced` spares it the start of a word whose rank is near either end.

mod engine;
mod estimate;
mod follow;
mod forced;
mod rank;
mod ring;
mod rounded;
mod sections;
#[cfg(test)]
mod tests;
mod unrank;

pub(super) use engine::Halves;
pub(super) use estimate::RingSizes;
pub(super) use sections::Rings;
