//! `fibula extract`: the files inside one document.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use fibula::ExtractedFile;

use crate::failure::{self, Caution, Failure};
use crate::output::{self, Staged};
use crate::reading::Reading;
use crate::{Status, input, terminal};

#[derive(Args)]
pub struct Arguments {
    /// The document; "-" reads standard input
    file: PathBuf,
    /// Write the files, and manifest.json, into this folder
    #[arg(long, value_name = "DIR")]
    out_dir: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Status {
    let Ok(reader) = arguments.reading.reader() else { return Status::Usage };
    let mut cautions = Vec::new();
    let result = failure::contain_panic(|| {
        let document = input::read(&arguments.file, &reader)?;
        cautions.extend(document.warnings().iter().map(Caution::from));
        let extraction = document.extract()?;
        cautions.extend(extraction.warnings().iter().map(Caution::from));
        let staged = extraction.files().iter().map(|file| stage(file, &arguments.out_dir, &arguments.file));
        output::commit_all(staged.collect::<Result<_, _>>()?)
    });
    terminal::tell(&arguments.file, &cautions, result.as_ref().err());
    if result.is_ok() { Status::Success } else { Status::Failure }
}

/// Committing it replaces a link of the same name, and not what that leads to.
fn stage(file: &ExtractedFile, folder: &Path, input: &Path) -> Result<Staged, Failure> {
    let path = folder.join(file.name());
    if fs::metadata(&path).is_ok_and(|old| output::is_same_file(&path, &old, input)) {
        return Err(Failure::cannot_write(&path, "it is the input"));
    }
    Staged::create(&path, None)
        .and_then(|(staged, mut out)| out.write_all(file.bytes()).map(|()| staged))
        .map_err(|cause| Failure::cannot_write(&path, cause))
}
