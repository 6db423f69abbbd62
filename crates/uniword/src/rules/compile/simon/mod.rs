//! The automata of the two rules on Simon's congruence. docs/mathematics.md proves them.
//!
//! Both rest on *counters*, one for each letter. After a prefix u, that of c is the length of the shortest word that
//! ends in c and is no subsequence of u, though all but that c is. It is the x that a next c would get. The counters of
//! a suffix are the same from the right, and give the y.

mod congruent;
mod counters;
mod normal_forms;

pub(super) use congruent::congruent_to;
pub(super) use normal_forms::normal_forms;

pub(in crate::rules) use normal_forms::NormalFormReader;
