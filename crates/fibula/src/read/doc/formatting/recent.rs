//! A cache by bytes that allocates nothing for an entry, and may forget any.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

const SLOTS: usize = 256;
/// When the keys take more than this, the cache starts afresh.
const MOST_KEY_BYTES: usize = 16 << 10;

struct Slot<T> {
    start: u32,
    end: u32,
    value: T,
}

pub(super) struct Recent<T> {
    keys: Vec<u8>,
    slots: Vec<Option<Slot<T>>>,
}

impl<T> Recent<T> {
    pub fn new() -> Self {
        Self { keys: Vec::with_capacity(MOST_KEY_BYTES), slots: (0..SLOTS).map(|_| None).collect() }
    }

    #[inline]
    pub fn get(&self, key: &[u8]) -> Option<&T> {
        let slot = self.slots[index(key)].as_ref()?;
        (self.keys[slot.start as usize..slot.end as usize] == *key).then_some(&slot.value)
    }

    pub fn insert(&mut self, key: &[u8], value: T) {
        if self.keys.len() + key.len() > MOST_KEY_BYTES {
            self.keys.clear();
            self.slots.fill_with(|| None);
        }
        let start = self.keys.len() as u32;
        self.keys.extend_from_slice(key);
        self.slots[index(key)] = Some(Slot { start, end: self.keys.len() as u32, value });
    }
}

#[inline]
fn index(key: &[u8]) -> usize {
    FxBuildHasher.hash_one(key) as usize % SLOTS
}
