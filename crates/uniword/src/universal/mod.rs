//! The paper's family: all words of given lengths and index. It has a product formula.

mod blocks;
pub(crate) mod count;
mod drawer;
mod engines;
mod family;
mod prefix;
mod shape;
mod starts;
mod stepwise;
mod table;
mod tail;
mod tight;
mod upward;
mod walk;
mod workload;

pub(crate) use family::PaperFamily;
pub(crate) use shape::Shape;
