//! Passwords.

use crate::base::{Result, Storage, Warnings};

/// The storage as it would be without a password.
pub fn decrypt(root: Storage, _password: Option<&str>, _warnings: &Warnings) -> Result<Storage> {
    Ok(root)
}
