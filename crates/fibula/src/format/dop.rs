//! dop.
