//! The compound file, and what kind of file some bytes are.
