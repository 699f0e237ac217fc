//! The `fibula` program: arguments, files and the terminal.
//!
//! This library exists so that other packages of the project can ship the same program. **It has no stable API**: to
//! read documents from Rust, use the `fibula` crate.

#![forbid(unsafe_code)]

mod batch;
mod buffer;
mod convert;
mod edit;
mod extract;
mod failure;
mod generate;
mod input;
mod inspect;
mod limits;
mod output;
mod print;
mod reading;
mod stand_in;
mod terminal;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{CommandFactory, Parser, Subcommand};

pub use failure::{Failure, contain_panic};
pub use input::picture as picture_beside;

/// Reads, converts and edits Word binary files (.doc, .dot).
#[derive(Parser)]
#[command(
    name = "fibula",
    bin_name = "fibula",
    version,
    arg_required_else_help = true,
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    after_help = "Examples:\n  \
        fibula report.doc\n  \
        fibula convert report.doc -o report.md\n  \
        fibula convert archive --to md --out-dir out --report report.jsonl\n  \
        fibula convert archive -o archive.jsonl --skip-existing\n  \
        fibula edit letter.doc -o ada.doc --fill ada.json\n  \
        fibula extract report.doc --out-dir parts"
)]
struct Arguments {
    /// Print this document as text; "-" reads standard input
    #[arg(required = true)]
    file: Option<PathBuf>,
    #[command(flatten)]
    reading: reading::Reading,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Convert documents, or folders of them, to text, Markdown, HTML, JSON, JSON Lines, DOCX or .doc
    Convert(convert::Arguments),
    /// Replace text, fill a template, settle tracked changes or remove what is private
    Edit(edit::Arguments),
    /// Save the pictures, embedded objects, macros and custom XML of a document as files
    Extract(extract::Arguments),
    /// Say what documents are, and what they hold beyond the page
    Info(inspect::Files),
    /// Show the structures of a file, as its specification names them
    Dump(inspect::DumpArguments),
    /// Hold files to the rules of the format; the exit status is 1 if one breaks any
    Check(inspect::Files),
    /// Print shell completions or the manual page
    Generate(generate::Arguments),
}

/// The exit status.
#[derive(Clone, Copy)]
enum Status {
    Success = 0,
    Failure = 1,
    Usage = 2,
}

/// Runs the program and gives its exit status. The first argument is the program's name: as `antiword` or
/// `catdoc`, it takes their options.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    if let Some(status) = stand_in::run(&arguments) {
        return status as u8;
    }
    // Setting up the parser takes as long as a small document. No command has a dot in its name.
    if let [_, file] = &arguments[..]
        && let name = file.as_encoded_bytes()
        && name.contains(&b'.')
        && !name.starts_with(b"-")
    {
        return print::run(file.as_ref(), &reading::Reading::default()) as u8;
    }
    let status = match Arguments::try_parse_from(arguments) {
        Ok(Arguments { command: Some(command), .. }) => match &command {
            Command::Convert(arguments) => convert::run(arguments),
            Command::Edit(arguments) => edit::run(arguments),
            Command::Extract(arguments) => extract::run(arguments),
            Command::Info(arguments) => inspect::info(arguments),
            Command::Dump(arguments) => inspect::dump(arguments),
            Command::Check(arguments) => inspect::check(arguments),
            Command::Generate(arguments) => generate::run(arguments, Arguments::command()),
        },
        Ok(Arguments { file, reading, .. }) => print::run(&file.unwrap_or_default(), &reading),
        Err(error) => terminal::help_or_usage(&error),
    };
    status as u8
}
