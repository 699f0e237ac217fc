//! clx.
