//! The arguments of `fibula convert`.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use fibula::{Changes, Format, ReadOptions, WriteOptions};

use crate::Status;
use crate::input::is_standard_stream;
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
    /// The output format, or what is wrong with the arguments.
    pub fn format(&self) -> Result<Format, String> {
        match (self.to, &self.output) {
            (Some(To::Text), _) => Ok(Format::Text),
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
                        "cannot write .{} files; name the output .txt, .md, .html, .json, .docx or .doc, or add --to",
                        extension.display()
                    )
                })
            }
            (None, _) => Ok(Format::Text),
        }
    }

    /// Refuses the combinations that cannot work.
    pub fn check(&self, is_batch: bool) -> Result<(), &'static str> {
        let to_stdout = self.out_dir.is_none() && self.output.as_deref().is_none_or(is_standard_stream);
        if is_batch && self.out_dir.is_none() {
            Err("a folder or several inputs need --out-dir")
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

    pub fn read_options(&self) -> Result<ReadOptions, Status> {
        Ok(self.reading.options()?.embedded(self.embedded.unwrap_or(0)))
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
