//! stsh.
