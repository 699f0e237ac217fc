//! supporting.
