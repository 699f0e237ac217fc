//! text output.
