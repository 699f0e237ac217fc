//! vba.
