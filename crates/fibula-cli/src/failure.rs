//! What can go wrong with one input, in the form that reports give it.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::Once;
use std::{fmt, io};

use fibula::ErrorKind;
use serde::Serialize;

/// Why an input gave no output.
#[derive(Debug, Serialize)]
pub struct Failure {
    pub kind: &'static str,
    pub message: String,
}

impl Failure {
    pub fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self { kind: kind.name(), message: message.to_string() }
    }

    pub fn cannot_read(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Io, format_args!("cannot read it: {cause}"))
    }

    pub fn cannot_write(path: &Path, cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Io, format_args!("cannot write {}: {cause}", path.display()))
    }
}

impl From<fibula::Error> for Failure {
    fn from(error: fibula::Error) -> Self {
        Self::new(error.kind(), error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::new(ErrorKind::Io, error)
    }
}

/// A warning, of the library or of the program.
#[derive(PartialEq, Serialize)]
pub struct Caution {
    pub kind: &'static str,
    pub place: String,
    pub message: String,
}

impl From<&fibula::Warning> for Caution {
    fn from(warning: &fibula::Warning) -> Self {
        Self { kind: warning.kind.name(), place: warning.place.clone(), message: warning.message.clone() }
    }
}

thread_local! {
    static CONTAINING: Cell<bool> = const { Cell::new(false) };
    static LAST_PANIC: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Turns a panic in `work` into the failure of its one input. Panics elsewhere are reported as before.
pub fn contain_panic<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match CONTAINING.get() {
            true => LAST_PANIC.set(panic.to_string().replace('\n', " ")),
            false => previous(panic),
        }));
    });
    CONTAINING.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    CONTAINING.set(false);
    result.unwrap_or_else(|_| {
        Err(Failure::new(ErrorKind::Damaged, format_args!("a bug in fibula, which {}", LAST_PANIC.take())))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_one_line_failure() {
        let failure = contain_panic::<()>(|| panic!("out of cheese")).unwrap_err();
        assert_eq!(failure.kind, "damaged");
        assert!(failure.message.starts_with("a bug in fibula, which panicked at "), "{failure:?}");
        assert!(failure.message.ends_with(": out of cheese"), "{failure:?}");
        assert_eq!(contain_panic(|| Ok(7)).unwrap(), 7);
    }
}
