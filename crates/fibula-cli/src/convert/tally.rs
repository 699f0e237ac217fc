//! Tells the user how a run is going, and how it went.

use std::io;
use std::ops::ControlFlow;

use indicatif::{ProgressBar, ProgressStyle};

use super::job::{Outcome, Target};
use super::lines::Lines;
use super::report::Report;
use crate::{Status, terminal};

#[derive(Default)]
pub struct Tally {
    report: Option<Report>,
    lines: Option<Lines>,
    stream_failed: bool,
    progress: Option<ProgressBar>,
    converted: u64,
    failed: u64,
    existing: u64,
}

impl Tally {
    /// It shows a progress bar if it is given a `total`.
    pub fn new(report: Option<Report>, lines: Option<Lines>, total: Option<usize>) -> Self {
        let progress = total.map(|total| {
            let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} files, {eta} left");
            ProgressBar::new(total as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        Self { report, lines, progress, ..Self::default() }
    }

    /// Breaks when the lines or the report can take no more.
    pub fn add(&mut self, outcome: &Outcome) -> ControlFlow<()> {
        let failure = outcome.result.as_ref().err();
        let is_existing = matches!(outcome.result, Ok(Target::Existing(_)));
        *match failure {
            Some(_) => &mut self.failed,
            None if is_existing => &mut self.existing,
            None => &mut self.converted,
        } += 1;
        if failure.is_some() || !outcome.cautions.is_empty() {
            self.above_progress(|| terminal::tell(&outcome.input, &outcome.cautions, failure));
        }
        if let Ok(Target::Derived { path, renamed: true }) = &outcome.result {
            let note = format!("{}: written to {}, as its name was taken", outcome.input.display(), path.display());
            self.above_progress(|| terminal::say(note));
        }
        if let Some(progress) = &self.progress {
            progress.inc(1);
        }
        if let Some(lines) = self.lines.as_mut().filter(|_| !is_existing) {
            let is_closed = lines.add(outcome).map(|()| lines.is_closed());
            self.go_on("output", is_closed)?;
        }
        let Some(report) = &mut self.report else { return ControlFlow::Continue(()) };
        let is_closed = report.add(outcome).map(|()| report.is_closed());
        self.go_on("report", is_closed)
    }

    fn go_on(&mut self, stream: &str, is_closed: io::Result<bool>) -> ControlFlow<()> {
        match is_closed {
            Ok(false) => return ControlFlow::Continue(()),
            Ok(true) => {}
            Err(cause) => {
                self.stream_failed = true;
                self.above_progress(|| terminal::say(format_args!("stopping: cannot write the {stream}: {cause}")));
            }
        }
        ControlFlow::Break(())
    }

    /// `skipped` is how many files in folders were not taken for documents.
    pub fn finish(self, skipped: u64) -> Status {
        if let Some(progress) = &self.progress {
            progress.finish_and_clear();
            terminal::say(format_args!("{} converted, {} failed", self.converted, self.failed));
        }
        if self.existing > 0 {
            terminal::say(format_args!("skipped {} that an earlier run wrote", self.existing));
        }
        if skipped > 0 {
            let files = if skipped == 1 { "file" } else { "files" };
            terminal::say(format_args!(
                "skipped {skipped} {files}: only .doc and .dot documents are taken from a folder"
            ));
        } else if self.converted + self.failed + self.existing == 0 {
            terminal::say("found no files");
        }
        if self.failed > 0 || self.stream_failed { Status::Failure } else { Status::Success }
    }

    fn above_progress(&self, print: impl FnOnce()) {
        match &self.progress {
            Some(progress) => progress.suspend(print),
            None => print(),
        }
    }
}
