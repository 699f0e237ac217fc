//! picf.
