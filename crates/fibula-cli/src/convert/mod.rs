//! `fibula convert`: documents and folders to text, Markdown, HTML, JSON, DOCX or .doc.

mod arguments;
mod job;
mod names;
mod report;
mod sources;
mod tally;

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::Path;
use std::{fs, thread};

pub use arguments::Arguments;
use job::{Converter, Job, Target};
use names::Names;
use report::Report;
use sources::Source;
use tally::Tally;

use crate::input::is_standard_stream;
use crate::output::FileSet;
use crate::terminal::misuse;
use crate::{Status, batch, terminal};

pub fn run(arguments: &Arguments) -> Status {
    convert(arguments).unwrap_or_else(|status| status)
}

/// The error is the status of a run that could not start.
fn convert(arguments: &Arguments) -> Result<Status, Status> {
    let mut converter = Converter {
        format: arguments.format().map_err(misuse)?,
        reading: arguments.read_options()?,
        options: arguments.write_options(),
        strict: arguments.strict,
        saves_pictures: arguments.saves_pictures(),
        inputs: FileSet::default(),
        report: FileSet::default(),
    };
    let inputs = sources::survey(&arguments.inputs, &mut converter.inputs);
    let has_folder = inputs.iter().any(|input| input.is_folder);
    let is_batch = has_folder || inputs.len() > 1;
    arguments.check(is_batch).map_err(misuse)?;
    let report = arguments.report.as_deref().map(|path| open_report(path, &mut converter)).transpose()?;
    if let Some(folder) = &arguments.out_dir {
        fs::create_dir_all(folder).map_err(|cause| cannot_make(folder, &cause))?;
    }

    let threads = match arguments.jobs {
        _ if !is_batch => 1,
        Some(jobs) => jobs.get(),
        None => thread::available_parallelism().map_or(1, NonZeroUsize::get),
    };
    let threads = if has_folder { threads } else { threads.min(inputs.len()) };
    let total = (is_batch && io::stderr().is_terminal())
        .then(|| sources::walk(&inputs).filter(|source| !matches!(source, Source::Other)).count());

    let mut names = Names::default();
    let mut skipped = 0;
    let jobs = sources::walk(&inputs).filter_map(|source| match source {
        Source::Document { path, relative } => {
            let wanted = relative.with_extension(converter.format.extension());
            Some(Job { input: path, target: Ok(target(arguments, &wanted, &mut names)) })
        }
        Source::Unreadable { path, failure } => Some(Job { input: path, target: Err(failure) }),
        Source::Other => {
            skipped += 1;
            None
        }
    });
    let mut tally = Tally::new(report, total);
    batch::run(jobs, threads, |job| converter.run(job), |outcome| tally.add(&outcome));
    Ok(tally.finish(skipped))
}

fn target(arguments: &Arguments, wanted: &Path, names: &mut Names) -> Target {
    match (&arguments.out_dir, &arguments.output) {
        (Some(folder), _) => {
            let name = names.claim(wanted);
            Target::Derived { renamed: name != wanted, path: folder.join(name) }
        }
        (None, Some(path)) if !is_standard_stream(path) => Target::Named(path.clone()),
        (None, _) => Target::Stdout,
    }
}

fn open_report(path: &Path, converter: &mut Converter) -> Result<Report, Status> {
    // `--report *.doc`, with the report's name forgotten, would otherwise destroy the first document.
    if fs::metadata(path).is_ok_and(|old| converter.inputs.contains(path, &old) || sources::has_document_name(path)) {
        return Err(misuse(format_args!("the report would replace the document {}", path.display())));
    }
    Report::create(path, &mut converter.report).map_err(|cause| cannot_make(path, &cause))
}

fn cannot_make(path: &Path, cause: &io::Error) -> Status {
    terminal::say(format_args!("cannot make {}: {cause}", path.display()));
    Status::Failure
}
