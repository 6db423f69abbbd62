//! Alphabets, batches of words, the state of a word's last arch, and its normal form.

mod alphabet;
mod arch;
mod bases;
mod batch;
mod charset;
mod doubts;
mod one_by_one;
mod reduction;

pub(crate) use alphabet::can_be_letter;
pub use alphabet::{Alphabet, standing_alone};
pub(crate) use arch::{ArchState, LOCATE_BITS, Weight, new_letters};
pub(crate) use bases::{BASE_CODES, Bases, base_bits};
pub use batch::{Batch, BatchIntoIter, BatchIter};
pub use charset::charset;
pub(crate) use one_by_one::OneByOne;

pub use doubts::{OtherMeaning, other_meaning};
pub(crate) use reduction::reduce;
