//! Members that are picked letter by letter, for tools that make test cases smaller.

use crate::class::UniversalWords;
use crate::error::Result;
use crate::family::{Listing, Order};
use crate::sizes::Letter;

/// Picks members of a class, without any count.
#[derive(Clone, Debug)]
pub struct Steering {
    /// `None` in an empty class.
    cursor: Option<Box<dyn Listing>>,
    /// The lengths that have members, shortest first.
    pub lengths: Vec<usize>,
}

impl Steering {
    /// Finds the lengths that have members.
    pub fn new(class: &UniversalWords) -> Result<Self> {
        let class =
            if class.description().order == Order::Lex { &class.clone().with_order(Order::Shortlex) } else { class };
        let Some(members) = class.members()? else { return Ok(Self { cursor: None, lengths: Vec::new() }) };
        let lengths = class.lengths().min()..members.longest() + 1;
        class.options.afford("the list of lengths", (2 * size_of::<usize>()) as f64 * lengths.len() as f64)?;
        let mut cursor = members.cursor(&class.options)?;
        let lengths = lengths.filter(|&length| cursor.has_length(length)).collect();
        Ok(Self { cursor: Some(cursor), lengths })
    }

    /// The member with a letter for each pick. A pick is a share of 2¹⁶, and tells how far along the letters that can
    /// come next the chosen one is. So smaller picks give earlier members. `None` if no member has that length.
    pub fn word(&mut self, picks: &[u16]) -> Option<&[Letter]> {
        let cursor = self.cursor.as_mut()?;
        cursor.steer(picks).then(|| cursor.word())
    }
}
