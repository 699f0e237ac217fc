//! `fibula info`, `fibula dump` and `fibula check`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use fibula::{Dump, ReadOptions, Severity};
use serde::Serialize;
use serde_json::json;

use crate::failure::{self, Failure};
use crate::output::Pipe;
use crate::reading::Reading;
use crate::{Status, input, terminal};

const SCHEMA: u32 = 1;

#[derive(Args)]
pub struct Files {
    /// The documents; "-" reads standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print a line of JSON for each file
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Args)]
pub struct DumpArguments {
    /// The document; "-" reads standard input
    file: PathBuf,
    /// Print the tree as JSON
    #[arg(long)]
    json: bool,
    /// Show one structure: streams, Fib, or a pair of the FIB such as Clx or Stshf
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct WithPath<'a, T> {
    path: &'a str,
    #[serde(flatten)]
    rest: T,
}

pub fn info(arguments: &Files) -> Status {
    for_each(&arguments.files, &arguments.reading, |path, bytes, options, out| {
        let info = options.info(bytes)?;
        if arguments.json {
            json_line(out, &WithPath { path, rest: info })?;
        } else if arguments.files.len() > 1 {
            writeln!(out, "{}\n{info}", terminal::printable(path))?;
        } else {
            write!(out, "{info}")?;
        }
        Ok(true)
    })
}

pub fn dump(arguments: &DumpArguments) -> Status {
    if let Some(name) = arguments.only.as_deref().filter(|name| !Dump::is_structure(name)) {
        return terminal::misuse(format_args!("no structure is named {name}; docs/specification.md lists them"));
    }
    for_each(std::slice::from_ref(&arguments.file), &arguments.reading, |_, bytes, options, out| {
        let dump = options.dump(bytes, arguments.only.as_deref())?;
        if arguments.json { json_line(out, &dump) } else { write!(out, "{dump}") }?;
        Ok(true)
    })
}

pub fn check(arguments: &Files) -> Status {
    for_each(&arguments.files, &arguments.reading, |path, bytes, options, out| {
        let findings = options.check(bytes)?;
        if arguments.json {
            let findings = findings.iter().map(|it| {
                json!({
                    "rule": it.rule, "section": it.section, "place": it.place, "severity": it.severity.name(),
                    "message": it.message,
                })
            });
            json_line(out, &json!({ "schema": SCHEMA, "path": path, "findings": findings.collect::<Vec<_>>() }))?;
        } else {
            findings.iter().try_for_each(|finding| writeln!(out, "{}: {finding}", terminal::printable(path)))?;
        }
        Ok(findings.iter().all(|finding| finding.severity != Severity::Error))
    })
}

/// JSON escapes the control characters below the space, but leaves the others that a terminal obeys.
fn json_line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    let line = serde_json::to_string(value)?;
    for part in line.split_inclusive(char::is_control) {
        match part.char_indices().last().filter(|(_, last)| last.is_control()) {
            Some((end, control)) => write!(out, "{}\\u{:04x}", &part[..end], u32::from(control))?,
            None => out.write_all(part.as_bytes())?,
        }
    }
    writeln!(out)
}

/// Goes on past a file that fails. `look` says whether the file passed.
fn for_each(
    files: &[PathBuf],
    reading: &Reading,
    look: impl Fn(&str, &[u8], &ReadOptions, &mut dyn Write) -> Result<bool, Failure>,
) -> Status {
    let Ok(reader) = reading.reader() else { return Status::Usage };
    let passes = |path: &Path| {
        let result = failure::contain_panic(|| {
            let mut out = BufWriter::new(Pipe::stdout());
            let passed =
                look(&path.to_string_lossy(), &input::bytes(path, reader.file_size)?, &reader.options, &mut out)?;
            Ok(out.flush().map(|()| passed)?)
        });
        terminal::tell(path, &[], result.as_ref().err());
        result.unwrap_or(false)
    };
    match files.iter().filter(|path| !passes(path)).count() {
        0 => Status::Success,
        _ => Status::Failure,
    }
}
