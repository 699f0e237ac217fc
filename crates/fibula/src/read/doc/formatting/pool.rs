//! Makes equal formats one.

use std::collections::hash_map::Entry;
use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxSeededState};

use crate::model::Layer;

/// Formats are large, so each is hashed only once, and the rare one that collides stays apart.
#[derive(Default)]
pub(super) struct Pool<T> {
    by_hash: FxHashMap<u64, Arc<T>>,
    /// The commonest by far, which saves hashing.
    pub unset: Arc<T>,
}

impl<T: Eq + Hash + Layer> Pool<T> {
    pub fn share(&mut self, format: T) -> Arc<T> {
        if format.is_unset() {
            return self.unset.clone();
        }
        // Without a seed, the hash would not count the unset properties at the start.
        match self.by_hash.entry(FxSeededState::with_seed(1).hash_one(&format)) {
            Entry::Occupied(shared) if **shared.get() == format => shared.get().clone(),
            Entry::Occupied(_) => Arc::new(format),
            Entry::Vacant(place) => place.insert(Arc::new(format)).clone(),
        }
    }
}
