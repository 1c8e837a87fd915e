//! Values that are worked out once, for use from several threads.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use crate::Result;

pub(super) struct Known<K, T>(Mutex<HashMap<K, T>>);

impl<K, T> Default for Known<K, T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Clone + Eq + Hash, T: Clone> Known<K, T> {
    /// The value for a key. No lock is held while it is computed.
    pub(super) fn once(&self, key: &K, compute: impl FnOnce() -> Result<T>) -> Result<T> {
        let entries = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = entries().get(key) {
            return Ok(value.clone());
        }
        let value = compute()?;
        entries().insert(key.clone(), value.clone());
        Ok(value)
    }
}
