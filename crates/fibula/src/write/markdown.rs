//! markdown output.
