//! ffn.
