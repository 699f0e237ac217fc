//! Numbers for the values of a table that others refer to by index.

use std::hash::Hash;

use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Numbering<T> {
    /// In the order of their numbers.
    pub values: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    /// The value's index, which is the next if the value is new.
    pub fn of(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}

/// Keeps the places of the values, even of those that repeat.
impl<T: Clone + Eq + Hash> From<Vec<T>> for Numbering<T> {
    fn from(values: Vec<T>) -> Self {
        Self { numbers: values.iter().cloned().zip(0..).collect(), values }
    }
}
