//! `fibula convert`: documents and folders to text, Markdown, HTML, JSON, JSON Lines, DOCX or .doc.

mod arguments;
mod job;
mod lines;
mod listing;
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
use lines::{Done, Lines};
use names::Names;
use report::Report;
use sources::Source;
use tally::Tally;

use crate::output::{self, FileSet};
use crate::terminal::misuse;
use crate::{Status, batch, terminal};

/// How many results may wait in memory behind a slow input.
const MOST_WAITING: usize = 4096;
/// The same for each thread, when a result holds its document's text.
const MOST_WAITING_LINES: usize = 32;

pub fn run(arguments: &Arguments) -> Status {
    convert(arguments).unwrap_or_else(|status| status)
}

/// The error is the status of a run that could not start.
fn convert(arguments: &Arguments) -> Result<Status, Status> {
    let mut converter = Converter {
        format: arguments.format().map_err(misuse)?,
        reading: arguments.reader()?,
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
    let (lines, done) = match arguments.output_file() {
        _ if !arguments.writes_lines() => (None, Done::default()),
        Some(path) => open_lines(path, arguments, &converter).map(|(lines, done)| (Some(lines), done))?,
        None => (Some(Lines::stdout()), Done::default()),
    };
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
    let most_waiting = if lines.is_some() { MOST_WAITING_LINES.saturating_mul(threads) } else { MOST_WAITING };
    let shows_lines = lines.is_some() && arguments.output_file().is_none() && io::stdout().is_terminal();
    let total = (is_batch && io::stderr().is_terminal() && !shows_lines)
        .then(|| sources::walk(&inputs).filter(|source| !matches!(source, Source::Other)).count());

    let mut names = Names::default();
    let mut skipped = 0;
    let jobs = sources::walk(&inputs).filter_map(|source| match source {
        Source::Document { path, .. } | Source::Unreadable { path, .. } if done.contains(&path) => {
            Some(Job { input: path, target: Ok(Target::Existing(arguments.output_file()?.into())) })
        }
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
    let mut tally = Tally::new(report, lines, total);
    batch::run(jobs, threads, most_waiting, |job| converter.run(job), |outcome| tally.add(&outcome));
    Ok(tally.finish(skipped))
}

fn target(arguments: &Arguments, wanted: &Path, names: &mut Names) -> Target {
    let exists = |path: &Path| arguments.skip_existing && path.is_file();
    match (&arguments.out_dir, arguments.output_file()) {
        (_, file) if arguments.writes_lines() => Target::Line(file.map(Into::into)),
        (Some(folder), _) => {
            // A skipped input still claims its name, so that the others get the names they had before.
            let name = names.claim(wanted);
            let path = folder.join(&name);
            if exists(&path) { Target::Existing(path) } else { Target::Derived { renamed: name != wanted, path } }
        }
        (None, Some(path)) if exists(path) => Target::Existing(path.into()),
        (None, Some(path)) => Target::Named(path.into()),
        (None, None) => Target::Stdout,
    }
}

fn open_lines(path: &Path, arguments: &Arguments, converter: &Converter) -> Result<(Lines, Done), Status> {
    spare_document("output", path, converter)?;
    let check_report = || match &arguments.report {
        Some(report)
            if report == path || fs::metadata(path).is_ok_and(|old| output::is_same_file(path, &old, report)) =>
        {
            Err(misuse("the output and the report cannot be the same file"))
        }
        Some(report) => spare_document("report", report, converter),
        None => Ok(()),
    };
    check_report()?;
    let opened = Lines::open(path, arguments.skip_existing).map_err(|cause| {
        terminal::say(format_args!("cannot write {}: {cause}", path.display()));
        Status::Failure
    })?;
    // Two names of a new file can be told to be the same only now.
    check_report().map(|()| opened)
}

fn open_report(path: &Path, converter: &mut Converter) -> Result<Report, Status> {
    spare_document("report", path, converter)?;
    Report::create(path, &mut converter.report).map_err(|cause| cannot_make(path, &cause))
}

/// `--report *.doc`, with the report's name forgotten, would otherwise destroy the first document.
fn spare_document(stream: &str, path: &Path, converter: &Converter) -> Result<(), Status> {
    if fs::metadata(path).is_ok_and(|old| converter.inputs.contains(path, &old) || sources::has_document_name(path)) {
        return Err(misuse(format_args!("the {stream} would replace the document {}", path.display())));
    }
    Ok(())
}

fn cannot_make(path: &Path, cause: &io::Error) -> Status {
    terminal::say(format_args!("cannot make {}: {cause}", path.display()));
    Status::Failure
}
