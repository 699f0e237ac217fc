//! The arguments of `fibula convert`.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use fibula::{Changes, Format, WriteOptions};

use crate::Status;
use crate::input::{Reader, is_standard_stream};
use crate::reading::Reading;

#[derive(Args)]
pub struct Arguments {
    /// Documents, or folders to search for .doc and .dot files; "-" reads standard input
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The output format [default: by the extension of -o, or else text]
    #[arg(long, value_name = "FORMAT")]
    to: Option<To>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", conflicts_with = "out_dir")]
    pub output: Option<PathBuf>,
    /// Write a file for each input into this folder, mirroring input folders
    #[arg(long, value_name = "DIR")]
    pub out_dir: Option<PathBuf>,
    /// Resume a batch: leave out the inputs that already have an output file, or a line in the JSON Lines file
    #[arg(long)]
    pub skip_existing: bool,
    /// With --to jsonl, put Markdown in each line in place of plain text
    #[arg(long)]
    markdown: bool,
    /// Convert this many files at a time [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Write a JSON line for each input to this file; "-" is standard output
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
    /// Fail an input that gives a warning
    #[arg(long)]
    pub strict: bool,
    /// What becomes of tracked changes in text, Markdown and HTML [default: accept]
    #[arg(long, value_name = "MODE")]
    changes: Option<ChangesMode>,
    /// Show hidden text
    #[arg(long)]
    hidden: bool,
    /// Show comments
    #[arg(long)]
    comments: bool,
    /// Whether pictures are only named, also saved beside the output, or embedded [default: names; for HTML, embed]
    #[arg(long, value_name = "MODE")]
    media: Option<MediaMode>,
    /// Include the text of embedded Word documents, down to DEPTH inside one another [default: 3]
    #[arg(long, value_name = "DEPTH", num_args = 0..=1, require_equals = true, default_missing_value = "3")]
    embedded: Option<usize>,
    /// Write equations to DOCX in Word's own form (OMML), not as embedded objects
    #[arg(long)]
    native_equations: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum To {
    #[value(alias = "txt")]
    Text,
    #[value(alias = "markdown")]
    Md,
    Html,
    Json,
    Jsonl,
    Docx,
    Docm,
    Dotx,
    Dotm,
    Doc,
}

#[derive(Clone, Copy, ValueEnum)]
enum ChangesMode {
    Accept,
    Reject,
    Keep,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MediaMode {
    Names,
    Files,
    Embed,
}

impl Arguments {
    /// Whether the output is JSON Lines.
    pub fn writes_lines(&self) -> bool {
        match self.to {
            Some(to) => matches!(to, To::Jsonl),
            None => {
                self.output.as_deref().and_then(Path::extension).is_some_and(|end| end.eq_ignore_ascii_case("jsonl"))
            }
        }
    }

    /// The file that `-o` names.
    pub fn output_file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !is_standard_stream(path))
    }

    /// The format of each document's output, or what is wrong with the arguments.
    pub fn format(&self) -> Result<Format, String> {
        match (self.to, &self.output) {
            _ if self.writes_lines() => Ok(if self.markdown { Format::Markdown } else { Format::Text }),
            (Some(To::Text | To::Jsonl), _) => Ok(Format::Text),
            (Some(To::Md), _) => Ok(Format::Markdown),
            (Some(To::Html), _) => Ok(Format::Html),
            (Some(To::Json), _) => Ok(Format::Json),
            (Some(To::Docx), _) => Ok(Format::Docx),
            (Some(To::Docm), _) => Ok(Format::Docm),
            (Some(To::Dotx), _) => Ok(Format::Dotx),
            (Some(To::Dotm), _) => Ok(Format::Dotm),
            (Some(To::Doc), _) => Ok(Format::Doc),
            (None, Some(path)) if let Some(extension) = path.extension() => {
                extension.to_str().and_then(Format::from_extension).ok_or_else(|| {
                    format!(
                        "cannot write .{} files; name the output .txt, .md, .html, .json, .jsonl, .docx or .doc, or add --to",
                        extension.display()
                    )
                })
            }
            (None, _) => Ok(Format::Text),
        }
    }

    /// Refuses the combinations that cannot work.
    pub fn check(&self, is_batch: bool) -> Result<(), &'static str> {
        let to_stdout = self.out_dir.is_none() && self.output_file().is_none();
        let lines = self.writes_lines();
        if is_batch && self.out_dir.is_none() && !lines {
            Err("a folder or several inputs need --out-dir or --to jsonl")
        } else if lines && self.out_dir.is_some() {
            Err("--to jsonl writes one file; use -o, not --out-dir")
        } else if lines && self.saves_pictures() {
            Err("--to jsonl cannot save pictures as files")
        } else if self.markdown && !lines {
            Err("--markdown needs --to jsonl; for Markdown files, use --to md")
        } else if to_stdout && self.skip_existing {
            Err("--skip-existing needs -o or --out-dir")
        } else if self.inputs.iter().filter(|input| is_standard_stream(input)).count() > 1 {
            Err("standard input can be read only once")
        } else if to_stdout && self.is_binary() && io::stdout().is_terminal() {
            Err("this format cannot be shown on a terminal; add -o or redirect the output")
        } else if to_stdout && self.saves_pictures() {
            Err("--media files needs -o or --out-dir")
        } else if to_stdout && self.report.as_deref().is_some_and(is_standard_stream) {
            Err("the output and the report cannot both go to standard output")
        } else {
            Ok(())
        }
    }

    fn is_binary(&self) -> bool {
        matches!(self.format(), Ok(Format::Doc | Format::Docx | Format::Docm | Format::Dotx | Format::Dotm))
    }

    pub fn saves_pictures(&self) -> bool {
        self.media == Some(MediaMode::Files)
    }

    pub fn reader(&self) -> Result<Reader, Status> {
        let reader = self.reading.reader()?;
        Ok(Reader { options: reader.options.embedded(self.embedded.unwrap_or(0)), ..reader })
    }

    /// All but the folder of `--media files`, which differs for each output.
    pub fn write_options(&self) -> WriteOptions {
        let options =
            WriteOptions::new().hidden(self.hidden).comments(self.comments).native_equations(self.native_equations);
        let options = match self.changes {
            Some(ChangesMode::Accept) => options.changes(Changes::Accept),
            Some(ChangesMode::Reject) => options.changes(Changes::Reject),
            Some(ChangesMode::Keep) => options.changes(Changes::Keep),
            None => options,
        };
        match self.media {
            Some(MediaMode::Names) => options.media(fibula::Media::Names),
            Some(MediaMode::Embed) => options.media(fibula::Media::Embed),
            Some(MediaMode::Files) | None => options,
        }
    }
}
