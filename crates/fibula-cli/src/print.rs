//! `fibula FILE`: the text of one document on standard output.

use std::path::Path;

use fibula::{Format, WriteOptions};

use crate::failure::{self, Caution};
use crate::input::Loaded;
use crate::output::Pipe;
use crate::reading::Reading;
use crate::{Status, terminal};

pub fn run(file: &Path, reading: &Reading) -> Status {
    let Ok(reader) = reading.reader() else { return Status::Usage };
    let mut cautions = Vec::new();
    let result = failure::contain_panic(|| {
        let document = Loaded::for_output(file, &reader, Format::Text, &WriteOptions::new())?;
        cautions.extend(document.warnings().iter().map(Caution::from));
        let warnings = document.write(Format::Text, &WriteOptions::new(), Pipe::stdout())?;
        cautions.extend(warnings.iter().map(Caution::from));
        // The process is about to end, which frees it faster.
        std::mem::forget(document);
        Ok(())
    });
    terminal::tell(file, &cautions, result.as_ref().err());
    if result.is_ok() { Status::Success } else { Status::Failure }
}
