//! Builds an automaton from a description of its states, breadth first.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use super::effort::Effort;
use crate::error::Result;

pub(crate) type State = u32;

/// The state from which no word is accepted. Every automaton has it.
pub(crate) const DEAD: State = 0;

/// What looking a state up costs besides reading its key: mostly waiting for memory.
const LOOKUP_STEPS: usize = 12;

/// The states found so far. Each is described by a *key*, a short list of numbers.
pub(crate) struct States {
    keys: Vec<u32>,
    /// Where each key starts, and where the last ends.
    borders: Vec<u32>,
    /// Each state, with its key's hash.
    table: HashTable<(State, u32)>,
    hasher: DefaultHashBuilder,
    steps: usize,
}

impl States {
    pub fn new() -> Self {
        Self { keys: Vec::new(), borders: vec![0, 0], table: HashTable::new(), hasher: Default::default(), steps: 0 }
    }

    /// The number of states, with the dead one.
    pub fn len(&self) -> usize {
        self.borders.len() - 1
    }

    pub fn key(&self, state: State) -> &[u32] {
        &self.keys[self.borders[state as usize] as usize..self.borders[state as usize + 1] as usize]
    }

    /// The state with this key, which is added if it is new.
    #[inline]
    pub fn find(&mut self, key: &[u32]) -> State {
        self.steps += LOOKUP_STEPS + key.len();
        let hash = self.hasher.hash_one(key) as u32;
        // The table reads both ends of a 64-bit hash.
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let Self { keys, borders, table, .. } = self;
        let is_it = |&(state, own): &(State, u32)| {
            own == hash && keys[borders[state as usize] as usize..borders[state as usize + 1] as usize] == *key
        };
        match table.entry(spread(hash), is_it, |&(_, own)| spread(own)) {
            Entry::Occupied(found) => found.get().0,
            Entry::Vacant(free) => {
                let state = borders.len() as State - 1;
                keys.extend_from_slice(key);
                borders.push(keys.len() as u32);
                free.insert((state, hash));
                state
            }
        }
    }

    /// Holds the states, each with `columns` transitions, to the limits.
    pub fn account(&mut self, columns: usize, effort: &mut Effort<'_>) -> Result<()> {
        effort.spend(columns + std::mem::take(&mut self.steps))?;
        effort.hold(self.len(), self.len().saturating_mul(columns), self.keys.len())
    }
}

/// The states that can be reached, in the order of their distance from the first.
pub(crate) struct Explored {
    /// A row of next states for each state.
    pub next: Vec<State>,
    /// What `visit` returned for each.
    pub outputs: Vec<u64>,
}

/// Visits the `states` and all that are found from them. `visit` gets a key and its distance from
/// the first states, and fills in a row of next states that starts out dead.
pub(crate) fn explore(
    mut states: States,
    columns: usize,
    effort: &mut Effort<'_>,
    mut visit: impl FnMut(&[u32], usize, &mut States, &mut [State], &mut Effort<'_>) -> Result<u64>,
) -> Result<Explored> {
    let mut found = Explored { next: vec![DEAD; columns], outputs: vec![0] };
    let mut key = Vec::new();
    let mut distance = 0;
    let mut end_of_distance = states.len();
    while found.outputs.len() < states.len() {
        let state = found.outputs.len();
        if state == end_of_distance {
            distance += 1;
            end_of_distance = states.len();
        }
        key.clear();
        key.extend_from_slice(states.key(state as State));
        found.next.resize((state + 1) * columns, DEAD);
        found.outputs.push(visit(&key, distance, &mut states, &mut found.next[state * columns..], effort)?);
        states.account(columns, effort)?;
    }
    Ok(found)
}
