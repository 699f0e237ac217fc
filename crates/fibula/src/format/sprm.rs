//! sprm.
