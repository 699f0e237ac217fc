//! bookmark.
