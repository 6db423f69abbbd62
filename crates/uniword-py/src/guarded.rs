//! The changing state of an object that threads, signal handlers and finalizers may all reach.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;

/// A value that is only touched while holding the GIL, by code that runs no Python. So nobody ever
/// finds it in use: no other thread, no handler, and no forked child.
pub struct Guarded<T>(Mutex<T>);

impl<T> Guarded<T> {
    pub fn new(value: T) -> Self {
        Self(Mutex::new(value))
    }

    /// `Send` keeps Python's objects out of the action.
    pub fn with<R>(&self, _attached: Python<'_>, action: impl FnOnce(&mut T) -> R + Send) -> R {
        action(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
