//! Results: where they go, and how they are laid out.

mod destination;
mod draft;
mod fields;
mod signals;
mod target;

pub use destination::{Output, is_closed_pipe};
pub use fields::Value;
