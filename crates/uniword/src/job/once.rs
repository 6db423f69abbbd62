//! A value that is made on first use, and that no thread ever waits for.
//!
//! Waiting could last for ever in two ways. A thread that makes the value with the pool's help may
//! pick up another job that needs the same value. And a forked child inherits a lock without the
//! thread that holds it. So threads that meet here each make the value, and the first to finish wins.

use once_cell::race::OnceBox;

use crate::error::Result;

#[derive(Debug)]
pub(crate) struct Once<T>(OnceBox<T>);

impl<T> Once<T> {
    pub const fn new() -> Self {
        Self(OnceBox::new())
    }

    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.get()
    }

    #[inline]
    pub fn get_or_make(&self, make: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Box::new(make()))
    }

    /// After an error the value is still missing, and the next call tries again.
    #[inline]
    pub fn get_or_try(&self, make: impl FnOnce() -> Result<T>) -> Result<&T> {
        self.0.get_or_try_init(|| make().map(Box::new))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn making_the_value_may_ask_for_it_again() {
        let once = Once::new();
        assert_eq!(*once.get_or_make(|| once.get_or_make(|| 1) + 1), 1);
    }
}
