//! ffdata.
