//! What a class asks of the family that it belongs to, and the parts that all families share.

mod cursor;
mod distribution;
mod index_bound;
mod interface;
mod order;
mod parts;
mod paths;
mod shortlex;

pub(crate) use cursor::{Cursor, Listing};
pub use distribution::{Distribution, Moments};
pub(crate) use index_bound::IndexBound;
pub(crate) use interface::Family;
pub use order::Order;
pub(crate) use order::Span;
pub(crate) use parts::{Engine, Pace, Prefix};
pub(crate) use paths::{Node, Paths, Visit};
pub(crate) use shortlex::find_length;
