//! `fibula edit`: changes to one document.

mod data;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use fibula::{Document, ErrorKind, Format, Values, WriteOptions};

use crate::failure::{self, Caution, Failure};
use crate::output::{self, Staged};
use crate::reading::{self, Reading};
use crate::{Status, input, terminal};

#[derive(Args)]
#[command(after_help = "The edits are made in this order: --changes, --replace, --fill, --scrub.")]
pub struct Arguments {
    /// The document; "-" reads standard input
    file: PathBuf,
    /// Write this file, in the format of its extension; it may be the input
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Replace text in every part of the document; may be given more than once
    #[arg(long, num_args = 2, value_names = ["OLD", "NEW"], allow_hyphen_values = true)]
    replace: Vec<String>,
    /// Fill merge fields, form fields, bookmarks and {{name}} placeholders from a JSON object
    #[arg(long, value_name = "DATA.json")]
    fill: Option<PathBuf>,
    /// Settle every tracked change
    #[arg(long)]
    changes: Option<Changes>,
    /// Remove authors, paths, properties, comments, tracked history, hidden text, variables and macros
    #[arg(long)]
    scrub: bool,
    /// Encrypt the .doc file under this password, with RC4, which is weak [default: the password that opened it]
    #[arg(long, value_name = "PASSWORD", allow_hyphen_values = true, group = "encryption")]
    new_password: Option<String>,
    /// Take the new password from the first line of this file
    #[arg(long, value_name = "FILE", group = "encryption")]
    new_password_file: Option<PathBuf>,
    /// Write an encrypted document without its password
    #[arg(long, group = "encryption")]
    remove_password: bool,
    /// Fail, and write nothing, if there is a warning
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum Changes {
    Accept,
    Reject,
}

impl Arguments {
    fn write_options(&self, format: Format) -> Result<WriteOptions, String> {
        let from_file = self.new_password_file.as_deref().map(reading::first_line).transpose();
        let from_file = from_file.map_err(|cause| format!("cannot read the new password's file: {cause}"))?;
        match from_file.or_else(|| self.new_password.clone()) {
            Some(password) if password.is_empty() => {
                Err("the new password is empty; use --remove-password for none".into())
            }
            Some(_) if !matches!(format.extension(), "doc" | "dot") => {
                Err("only a .doc file can have a password".into())
            }
            Some(password) => Ok(WriteOptions::new().password(password)),
            None if self.remove_password => Ok(WriteOptions::new().no_password()),
            None => Ok(WriteOptions::new()),
        }
    }
}

pub fn run(arguments: &Arguments) -> Status {
    let Ok(reader) = arguments.reading.reader() else { return Status::Usage };
    let mut editor = match Editor::new(arguments) {
        Ok(editor) => editor,
        Err(message) => return terminal::misuse(message),
    };
    let result = failure::contain_panic(|| {
        let mut document = input::read(&arguments.file, &reader)?;
        editor.cautions.extend(document.warnings().iter().map(Caution::from));
        editor.edit(&mut document)?;
        editor.save(&document)
    });
    terminal::tell(&arguments.file, &editor.cautions, result.as_ref().err());
    if result.is_err() {
        return Status::Failure;
    }
    editor.counts.iter().for_each(terminal::say);
    Status::Success
}

struct Editor<'a> {
    arguments: &'a Arguments,
    format: Format,
    options: WriteOptions,
    values: Option<Values>,
    cautions: Vec<Caution>,
    /// What to say about the replacements, once they are saved.
    counts: Vec<String>,
}

impl<'a> Editor<'a> {
    /// The error is wrong usage.
    fn new(arguments: &'a Arguments) -> Result<Self, String> {
        let format = arguments.output.extension().and_then(|it| Format::from_extension(it.to_str()?));
        let format = format.ok_or("-o needs the extension of a format, such as .doc or .docx")?;
        if arguments.replace.iter().step_by(2).any(String::is_empty) {
            return Err("--replace needs text to look for".into());
        }
        let read =
            |path: &Path| data::read(path).map_err(|cause| format!("cannot fill from {}: {cause}", path.display()));
        let values = arguments.fill.as_deref().map(read).transpose()?;
        let options = arguments.write_options(format)?;
        Ok(Self { arguments, format, options, values, cautions: Vec::new(), counts: Vec::new() })
    }

    fn warn(&mut self, place: &str, message: String) {
        self.cautions.push(Caution { kind: "edit", place: place.into(), message });
    }

    fn edit(&mut self, document: &mut Document) -> Result<(), Failure> {
        match self.arguments.changes {
            Some(Changes::Accept) => document.accept_changes(),
            Some(Changes::Reject) => document.reject_changes(),
            None => {}
        }
        for [old, new] in self.arguments.replace.as_chunks().0 {
            match document.replace(old, new) {
                0 => self.warn("--replace", format!("replaced 0 of \"{old}\"")),
                count => self.counts.push(format!("replaced {count} of \"{old}\"")),
            }
        }
        if let Some(values) = &self.values {
            let report = document.fill(values)?;
            for (state, names) in [("missing from the data", report.missing), ("unused", report.unused)] {
                if !names.is_empty() {
                    self.warn("--fill", format!("{state}: {}", names.join(", ")));
                }
            }
        }
        if self.arguments.scrub {
            let objects = document.scrub().unexamined_objects;
            for same in objects.chunk_by(PartialEq::eq) {
                let times = if same.len() > 1 { format!(" ({} of them)", same.len()) } else { String::new() };
                self.warn("--scrub", format!("did not look into the embedded object {}{times}", same[0]));
            }
        }
        Ok(())
    }

    fn save(&mut self, document: &Document) -> Result<(), Failure> {
        let mut bytes = Vec::new();
        self.cautions.extend(document.write(self.format, &self.options, &mut bytes)?.iter().map(Caution::from));
        if self.arguments.strict && !self.cautions.is_empty() {
            return Err(Failure::new(ErrorKind::Damaged, "not written, because --strict makes a warning a failure"));
        }
        let path = &self.arguments.output;
        output::commit_all(Vec::from_iter(stage(path, &bytes).map_err(|cause| Failure::cannot_write(path, cause))?))
    }
}

/// A link is followed, so that no unedited file stays behind it. A device or a pipe is written at once.
fn stage(path: &Path, bytes: &[u8]) -> io::Result<Option<Staged>> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes).map(|()| None);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let (staged, mut file) = Staged::create(&target, old.as_ref())?;
    file.write_all(bytes)?;
    // After a crash the name must not lead to data that never reached the disk.
    if old.is_some() {
        file.sync_all()?;
    }
    Ok(Some(staged))
}
