//! The bytes of an input. Their memory serves the thread's next input, which is faster than getting it anew.

use std::cell::Cell;
use std::io::{self, Read};
use std::ops::Deref;

/// Memory for a larger file is given back.
const LARGEST_SPARE: usize = 8 << 20;

thread_local! {
    static SPARE: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

#[derive(Debug)]
pub struct Buffer {
    memory: Vec<u8>,
    len: usize,
}

impl Buffer {
    /// All of a `file` that is known to have `len` bytes.
    pub fn fill(mut file: impl Read, len: usize) -> io::Result<Self> {
        let mut memory = SPARE.take();
        if memory.len() < len {
            memory = Vec::new();
            file.read_to_end(&mut memory)?;
            return Ok(memory.into());
        }
        file.read_exact(&mut memory[..len])?;
        Ok(Self { memory, len })
    }
}

impl From<Vec<u8>> for Buffer {
    fn from(memory: Vec<u8>) -> Self {
        Self { len: memory.len(), memory }
    }
}

impl Deref for Buffer {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.memory[..self.len]
    }
}

impl AsRef<[u8]> for Buffer {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.memory.len() <= LARGEST_SPARE {
            SPARE.set(std::mem::take(&mut self.memory));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_input_shows_nothing_of_the_long_one_before_it() {
        drop(Buffer::fill(&b"brooch"[..], 6).unwrap());
        assert_eq!(*Buffer::fill(&b"pin"[..], 3).unwrap(), *b"pin");
        assert_eq!(Buffer::fill(&b"pin"[..], 4).unwrap_err().kind(), io::ErrorKind::UnexpectedEof);
    }
}
