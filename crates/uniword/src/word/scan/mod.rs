//! The index of a word that arrives in pieces.
//!
//! Text over up to four letters goes by `marks`, and long stretches of it by `streams`. Up to 63 letters
//! go by `unions`. The scanner takes all else byte by byte.

mod byte_class;
mod byte_map;
mod counts;
mod marks;
mod scanner;
mod streams;
mod unions;

pub use byte_class::ByteClass;
pub use byte_map::ByteMap;
pub use scanner::Scanner;
