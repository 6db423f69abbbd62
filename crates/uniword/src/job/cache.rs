//! A small shared map of results that are costly to make. It has no lock, for the reasons that
//! [`Once`](super::once::Once) has none.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use arc_swap::ArcSwap;

use crate::error::Result;

pub(crate) struct Cache<K, V>(ArcSwap<HashMap<K, Arc<V>>>);

impl<K: Copy + Eq + Hash, V> Cache<K, V> {
    pub fn new() -> Self {
        Self(ArcSwap::default())
    }

    pub fn contains(&self, key: &K) -> bool {
        self.0.load().contains_key(key)
    }

    /// The value at `key`, made if it is missing. A cache that holds `capacity` values starts afresh.
    pub fn get(&self, key: K, capacity: usize, make: impl FnOnce() -> Result<V>) -> Result<Arc<V>> {
        if let Some(value) = self.0.load().get(&key) {
            return Ok(Arc::clone(value));
        }
        let value = Arc::new(make()?);
        self.0.rcu(|older| {
            let mut values = if older.len() < capacity { HashMap::clone(older) } else { HashMap::new() };
            values.insert(key, Arc::clone(&value));
            values
        });
        Ok(value)
    }
}
