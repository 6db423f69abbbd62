//! Events with exact chances, decided by machine numbers nearly always.

mod dice;
#[cfg(test)]
pub(crate) mod every_way;
mod float;
mod shares;

pub(crate) use dice::{Dice, SeededDice};
pub(crate) use float::{Exact, Float};
pub(crate) use shares::Shares;
