//! A cache of shared values, in which the same one is often asked for many times in a row.

use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};

const USUAL_SIZE: usize = 28;

pub struct Cache<K, V> {
    all: FxHashMap<K, Rc<V>>,
    last: Option<(K, Rc<V>)>,
}

impl<K: Copy + Eq + Hash, V> Cache<K, V> {
    pub fn new() -> Self {
        Self { all: FxHashMap::with_capacity_and_hasher(USUAL_SIZE, FxBuildHasher), last: None }
    }

    #[inline(always)]
    pub fn get(&mut self, key: K) -> Option<Rc<V>> {
        match &self.last {
            Some((last, value)) if *last == key => Some(value.clone()),
            _ => self.look_up(key),
        }
    }

    #[inline(never)]
    fn look_up(&mut self, key: K) -> Option<Rc<V>> {
        let value = self.all.get(&key)?;
        self.last = Some((key, value.clone()));
        Some(value.clone())
    }

    pub fn insert(&mut self, key: K, value: Rc<V>) -> Rc<V> {
        self.all.insert(key, value.clone());
        value
    }
}
