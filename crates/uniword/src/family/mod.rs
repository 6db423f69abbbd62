//! What a class asks of the family that it belongs to, and the parts that all families share.

mod cursor;
mod distribution;
mod drawer;
mod index_bound;
mod interface;
mod members;
mod order;
mod parts;
mod paths;
mod shortlex;
mod time_budget;

pub(crate) use cursor::{Cursor, Listing};
pub use distribution::{Distribution, Moments};
pub(crate) use drawer::{Drawer, DrawerPace, REPORT_LETTERS, THROW_NS};
pub use index_bound::IndexBound;
pub(crate) use interface::Family;
pub(crate) use members::Members;
pub use order::Order;
pub(crate) use order::Span;
pub(crate) use parts::{Engine, Pace, Prefix};
pub(crate) use paths::{Node, Paths, Visit};
pub(crate) use shortlex::find_length;
pub(crate) use time_budget::TimeBudget;
