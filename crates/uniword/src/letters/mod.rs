//! Alphabets, batches of words, and the state of a word's last arch.

mod alphabet;
mod arch;
mod bases;
mod batch;
mod charset;

pub(crate) use alphabet::can_be_letter;
pub use alphabet::{Alphabet, standing_alone};
pub(crate) use arch::{ArchState, LOCATE_BITS, Weight, new_letters};
pub(crate) use bases::{BASE_CODES, Bases};
pub use batch::Batch;
pub(crate) use batch::OneByOne;
pub use charset::charset;
