//! The two kinds of position, which must never be mixed up.

/// A character position: an index into the text of all parts together (MS-DOC 2.2.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cp(pub u32);

/// A byte offset in a stream.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fc(pub u32);

impl Cp {
    pub fn plus(self, characters: u32) -> Self {
        Self(self.0.saturating_add(characters))
    }

    pub fn minus(self, characters: u32) -> Self {
        Self(self.0.saturating_sub(characters))
    }

    /// How many characters come after `start` and before this.
    pub fn since(self, start: Self) -> u32 {
        self.0.saturating_sub(start.0)
    }
}

impl Fc {
    pub fn plus(self, bytes: u32) -> Self {
        Self(self.0.saturating_add(bytes))
    }

    pub fn since(self, start: Self) -> u32 {
        self.0.saturating_sub(start.0)
    }

    pub fn offset(self) -> usize {
        self.0 as usize
    }
}
