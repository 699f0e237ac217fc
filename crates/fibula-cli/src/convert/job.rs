//! Converts one input.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use fibula::{Document, ErrorKind, Format, Media, Warning, WriteOptions};

use super::lines::Content;
use super::names;
use crate::failure::{self, Caution, Failure};
use crate::input::{self, Loaded};
use crate::output::{self, FileSet, Pipe, Staged};

pub struct Job {
    pub input: PathBuf,
    pub target: Result<Target, Failure>,
}

pub enum Target {
    Stdout,
    /// The file that `-o` names.
    Named(PathBuf),
    /// A line of JSON Lines, in this file or on standard output.
    Line(Option<PathBuf>),
    /// The file in which an earlier run put the output. The input is not read.
    Existing(PathBuf),
    /// A file in the output folder. It is `renamed` when an earlier input took its name.
    Derived {
        path: PathBuf,
        renamed: bool,
    },
}

pub struct Outcome {
    pub input: PathBuf,
    pub input_format: Option<&'static str>,
    pub cautions: Vec<Caution>,
    /// What a [`Target::Line`] is to hold.
    pub content: Option<Content>,
    pub result: Result<Target, Failure>,
}

/// What all the jobs of a run share.
pub struct Converter {
    pub format: Format,
    pub reading: input::Reader,
    pub options: WriteOptions,
    pub strict: bool,
    pub saves_pictures: bool,
    /// The files that the command line gives as inputs.
    pub inputs: FileSet,
    pub report: FileSet,
}

impl Converter {
    pub fn run(&self, Job { input, target }: Job) -> Outcome {
        let mut input_format = None;
        let mut cautions = Vec::new();
        let mut content = None;
        let result = failure::contain_panic(|| {
            let target = target?;
            if matches!(target, Target::Existing(_)) {
                return Ok(target);
            }
            // Lines have metadata, and `--strict` asks about damage anywhere in the file.
            let document = if self.strict || self.saves_pictures || matches!(target, Target::Line(_)) {
                Loaded::Whole(input::read(&input, &self.reading)?)
            } else {
                Loaded::for_output(&input, &self.reading, self.format, &self.options)?
            };
            input_format = Some(document.input_format().name());
            cautions.extend(document.warnings().iter().map(Caution::from));
            content = Conversion { converter: self, input: &input, document: &document, cautions: &mut cautions }
                .to(&target)?;
            Ok(target)
        });
        Outcome { input, input_format, cautions, content, result }
    }
}

struct Conversion<'a> {
    converter: &'a Converter,
    input: &'a Path,
    document: &'a Loaded,
    cautions: &'a mut Vec<Caution>,
}

impl Conversion<'_> {
    fn to(&mut self, target: &Target) -> Result<Option<Content>, Failure> {
        let written = match target {
            Target::Line(_) => return self.content().map(Some),
            Target::Existing(_) => Ok(()),
            Target::Stdout => self.stream("standard output".as_ref(), io::stdout()),
            Target::Derived { path, .. } => self.save(path, self.replaceable(path)?, false),
            Target::Named(path) => match fs::metadata(path) {
                Err(_) => self.save(path, None, false),
                Ok(old) if self.converter.report.contains(path, &old) => {
                    Err(Failure::cannot_write(path, "it is the report"))
                }
                Ok(old) if output::is_stream(path, &old) => {
                    let stream = File::options().append(true).open(path);
                    self.stream(path, stream.map_err(|cause| Failure::cannot_write(path, cause))?)
                }
                // The old file may be the input, so the new one has to be on the disk before it takes its place.
                Ok(old) if path.is_symlink() => self.save(&fs::canonicalize(path)?, Some(old), true),
                Ok(old) => self.save(path, Some(old), true),
            },
        };
        written.map(|()| None)
    }

    fn content(&mut self) -> Result<Content, Failure> {
        let mut bytes = Vec::new();
        self.write("its line".as_ref(), &self.converter.options, &mut bytes)?;
        self.check_strict()?;
        let metadata = if let Loaded::Whole(document) = self.document { Some(document.metadata()) } else { None };
        Ok(Content {
            text: String::from_utf8(bytes).map_err(io::Error::other)?,
            metadata: serde_json::to_value(metadata).map_err(io::Error::from)?,
        })
    }

    fn stream(&mut self, name: &Path, stream: impl Write) -> Result<(), Failure> {
        let mut pipe = Pipe::new(stream);
        let options = &self.converter.options;
        if !self.converter.strict {
            return self.write(name, options, pipe);
        }
        let mut held = Vec::new();
        self.write(name, options, &mut held)?;
        self.check_strict()?;
        pipe.write_all(&held).and_then(|()| pipe.flush()).map_err(|cause| Failure::cannot_write(name, cause))
    }

    fn save(&mut self, path: &Path, replacing: Option<Metadata>, sync: bool) -> Result<(), Failure> {
        let cannot_write = |cause| Failure::cannot_write(path, cause);
        let mut options = self.converter.options.clone();
        let mut files = Vec::new();
        self.check_strict()?;
        if let (true, Loaded::Whole(document)) = (self.converter.saves_pictures, self.document) {
            let folder = names::picture_folder(path);
            files = self.stage_pictures(document, &path.with_file_name(&folder))?;
            options = options.media(Media::Folder(folder));
        }
        let (staged, file) = Staged::create(path, replacing.as_ref()).map_err(cannot_write)?;
        self.write(path, &options, &file)?;
        self.check_strict()?;
        if sync {
            file.sync_all().map_err(cannot_write)?;
        }
        drop(file);
        // It comes last, so that it never refers to a picture that is not there.
        files.push(staged);
        output::commit_all(files)
    }

    fn stage_pictures(&mut self, document: &Document, folder: &Path) -> Result<Vec<Staged>, Failure> {
        let pictures = document.web_pictures()?;
        self.caution(pictures.warnings());
        let staged = pictures.files().iter().map(|picture| {
            let path = folder.join(picture.name());
            Staged::create(&path, self.replaceable(&path)?.as_ref())
                .and_then(|(staged, mut file)| file.write_all(picture.bytes()).map(|()| staged))
                .map_err(|cause| Failure::cannot_write(&path, cause))
        });
        staged.collect()
    }

    fn write(&mut self, name: &Path, options: &WriteOptions, out: impl Write) -> Result<(), Failure> {
        let warnings =
            self.document.write(self.converter.format, options, out).map_err(|error| match error.kind() {
                ErrorKind::Io => Failure::cannot_write(name, error),
                _ => error.into(),
            })?;
        self.caution(&warnings);
        Ok(())
    }

    /// Saving a picture and writing the output can give the same warning.
    fn caution(&mut self, warnings: &[Warning]) {
        for caution in warnings.iter().map(Caution::from) {
            if !self.cautions.contains(&caution) {
                self.cautions.push(caution);
            }
        }
    }

    /// The file that is at `path` now, if any, provided that it may be replaced.
    fn replaceable(&self, path: &Path) -> Result<Option<Metadata>, Failure> {
        let Ok(old) = fs::metadata(path) else { return Ok(None) };
        if self.converter.inputs.contains(path, &old) || output::is_same_file(path, &old, self.input) {
            Err(Failure::cannot_write(path, "it is an input"))
        } else if self.converter.report.contains(path, &old) {
            Err(Failure::cannot_write(path, "it is the report"))
        } else {
            Ok(Some(old))
        }
    }

    fn check_strict(&self) -> Result<(), Failure> {
        if self.converter.strict && !self.cautions.is_empty() {
            return Err(Failure::new(ErrorKind::Damaged, "not converted, because --strict makes a warning a failure"));
        }
        Ok(())
    }
}
