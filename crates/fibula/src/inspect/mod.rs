//! Looks inside a file.

#[cfg(test)]
mod account;
pub mod check;
pub mod dump;
pub mod info;
