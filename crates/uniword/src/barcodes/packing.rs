//! The search for the largest set, among all members of a class.
//!
//! First each member is taken, in dictionary order, if none that is taken is close to it. Then come *swaps*: a member that
//! is close to just one taken word replaces that word, and any members that this frees are taken too. So the set never shrinks.

use super::spacing::Spacing;
use super::trie::{Among, Finder, Trie};
use crate::error::Result;
use crate::job::{Allowance, Meter};
use crate::letters::Batch;
use crate::numbers::chance::{Dice, SeededDice};

/// The number of taken neighbours that is noted for a member that is close to a given one. No swap frees it.
const BARRED: u32 = 1 << 30;

/// The taken words that are close to a member. A taken word is close to itself alone.
#[derive(Clone, Copy, Default)]
struct Neighbours {
    count: u32,
    /// Of their numbers. If there is one neighbour, this is its number.
    xor: u32,
}

pub(super) struct Packing<'a> {
    members: &'a Trie,
    finder: Finder<'a>,
    neighbours: Vec<Neighbours>,
    pub size: usize,
    close: Vec<u32>,
}

impl<'a> Packing<'a> {
    /// What is kept for each member: its neighbours, and its place among the close members and the freed ones.
    pub const MEMBER_BYTES: f64 = (size_of::<Neighbours>() + 2 * size_of::<u32>()) as f64;

    pub fn new(members: &'a Trie, spacing: Spacing) -> Self {
        let neighbours = vec![Neighbours::default(); members.len()];
        Self { members, finder: Finder::new(members, spacing), neighbours, size: 0, close: Vec::new() }
    }

    /// Takes members in dictionary order, away from the `given` words. Gives the steps that this took.
    pub fn fill(&mut self, given: &Batch, meter: Meter<'_>) -> Result<u64> {
        let mut steps = Allowance::unlimited(meter);
        for word in given {
            self.finder.find(word, Among::All, &mut self.close, &mut steps)?;
            for &member in &self.close {
                self.neighbours[member as usize].count = BARRED;
            }
        }
        for member in 0..self.neighbours.len() {
            meter.tick(member, self.neighbours.len())?;
            self.take_if_free(member as u32, &mut steps)?;
        }
        Ok(steps.spent)
    }

    fn take_if_free(&mut self, member: u32, steps: &mut Allowance<'_>) -> Result<()> {
        if self.neighbours[member as usize].count == 0 { self.change(member, 1, steps) } else { Ok(()) }
    }

    /// Takes a member or drops it, for a `change` of 1 or −1. Leaves the members that are close to it in `close`.
    fn change(&mut self, member: u32, change: i32, steps: &mut Allowance<'_>) -> Result<()> {
        self.finder.find(&self.members.word(member), Among::All, &mut self.close, steps)?;
        for &other in &self.close {
            let neighbours = &mut self.neighbours[other as usize];
            *neighbours =
                Neighbours { count: neighbours.count.wrapping_add_signed(change), xor: neighbours.xor ^ member };
        }
        self.size = self.size.wrapping_add_signed(change as isize);
        steps.spend(self.close.len())
    }

    /// Whether a member is close to just one taken word, which is not the member itself.
    fn can_swap(&self, member: usize) -> bool {
        let Neighbours { count, xor } = self.neighbours[member];
        count == 1 && xor != member as u32
    }

    /// Swaps until there are `enough` words, the steps are spent, or no swap is possible.
    pub fn swap(&mut self, enough: usize, seed: u64, steps: &mut Allowance<'_>) -> Result<()> {
        let mut dice = SeededDice::new(seed, 0);
        let members = self.neighbours.len();
        while self.size < enough && members > 0 && steps.are_left() {
            let start = dice.below(members as u64) as usize;
            let Some(member) = (start..members).chain(0..start).find(|&member| self.can_swap(member)) else { break };
            let passed_over = (member + members - start) % members;
            steps.spend(passed_over)?;

            let replaced = self.neighbours[member].xor;
            self.change(member as u32, 1, steps)?;
            self.change(replaced, -1, steps)?;
            let freed: Vec<u32> =
                self.close.iter().copied().filter(|&other| self.neighbours[other as usize].count == 0).collect();
            for other in freed {
                self.take_if_free(other, steps)?;
            }
        }
        Ok(())
    }

    /// The taken words, in dictionary order.
    pub fn words(&self) -> Batch {
        let taken = (0u32..).zip(&self.neighbours).filter(|(member, its)| its.count == 1 && its.xor == *member);
        taken.map(|(member, _)| self.members.word(member)).collect()
    }
}
