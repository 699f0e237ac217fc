//! Messages on standard error.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;

use crate::failure::{Caution, Failure};
use crate::{Status, input};

/// Prints one line. A closed standard error is no reason to stop.
pub fn say(message: impl fmt::Display) {
    _ = io::stderr().write_all(format!("fibula: {}\n", printable(&message.to_string())).as_bytes());
}

/// Prints what went wrong with an input, a line for each thing.
pub fn tell(path: &Path, cautions: &[Caution], failure: Option<&Failure>) {
    let name = if input::is_standard_stream(path) { Path::new("standard input") } else { path }.display();
    for Caution { place, message, .. } in cautions {
        say(format_args!("{name}: warning: {place}: {message}"));
    }
    if let Some(failure) = failure {
        say(format_args!("{name}: {}", failure.message));
    }
}

pub fn misuse(message: impl fmt::Display) -> Status {
    say(message);
    Status::Usage
}

pub fn help_or_usage(error: &clap::Error) -> Status {
    if !error.use_stderr() {
        _ = error.print();
        return Status::Success;
    }
    // The message quotes the arguments, which may be file names.
    let lines: String = error.to_string().lines().map(|line| printable(line) + "\n").collect();
    _ = io::stderr().write_all(lines.as_bytes());
    Status::Usage
}

/// Spells out the characters that would break the line, reorder it or command the terminal.
pub fn printable(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
            line.extend(c.escape_default());
        } else {
            line.push(c);
        }
    }
    line
}
