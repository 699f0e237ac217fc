//! Legacy code pages.
