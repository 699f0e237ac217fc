//! Sprms from labelled bytes.
