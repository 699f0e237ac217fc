//! The program under the name `antiword` or `catdoc`, for the tools that call those.

mod charset;
mod wrap;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Parser;
use fibula::{Changes, Format, WriteOptions};

use crate::failure::{self, Caution, Failure};
use crate::output::Pipe;
use crate::reading::Reading;
use crate::{Status, input, terminal};
use charset::Charset;

const BANNER_RULE: &str = "::::::::::::::";

#[derive(Parser)]
#[command(bin_name = "antiword", disable_help_flag = true, args_override_self = true)]
#[command(override_usage = "antiword [-t | -f] [-m MAP] [-w N] [-i N] [-s] [-r] FILE...")]
struct Antiword {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(short, value_name = "MAP", value_parser = Charset::named)]
    mapping: Option<Charset>,
    #[arg(short, overrides_with = "formatted")]
    text: bool,
    #[arg(short)]
    formatted: bool,
    #[arg(short, value_name = "N", default_value_t = 0)]
    width: usize,
    /// It concerns PostScript alone.
    #[arg(short, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=3))]
    image_level: Option<u8>,
    #[arg(short = 's')]
    hidden: bool,
    #[arg(short)]
    removed: bool,
}

#[derive(Parser)]
#[command(bin_name = "catdoc", disable_help_flag = true, args_override_self = true)]
#[command(override_usage = "catdoc [-a] [-w] [-s CHARSET] [-d CHARSET] [FILE...]")]
struct Catdoc {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(short, value_name = "CHARSET", value_parser = Charset::named)]
    destination: Option<Charset>,
    #[arg(short, value_name = "CHARSET")]
    source: Option<String>,
    /// No wrapping, which is the default here.
    #[arg(short)]
    wide: bool,
    /// Plain text as against TeX, whatever the character set. It is the default.
    #[arg(short)]
    ascii: bool,
}

/// `None` if the first argument is the name of neither program.
pub fn run(arguments: &[OsString]) -> Option<Status> {
    let name = Path::new(arguments.first()?).file_stem()?;
    let printer = if name.eq_ignore_ascii_case("antiword") {
        parse(arguments).and_then(Antiword::printer)
    } else if name.eq_ignore_ascii_case("catdoc") {
        parse(arguments).and_then(Catdoc::printer)
    } else {
        return None;
    };
    Some(printer.map_or_else(|status| status, |printer| printer.run()))
}

fn parse<P: Parser>(arguments: &[OsString]) -> Result<P, Status> {
    P::try_parse_from(arguments).map_err(|error| terminal::help_or_usage(&error))
}

impl Antiword {
    fn printer(self) -> Result<Printer, Status> {
        let changes = if self.removed { Changes::Keep } else { Changes::Accept };
        Ok(Printer {
            has_banners: self.files.len() > 1,
            files: self.files,
            reading: Reading::default().reader()?,
            options: WriteOptions::new().hidden(self.hidden).changes(changes).mark_emphasis(self.formatted),
            width: self.width,
            charset: self.mapping.unwrap_or(Charset::Utf8),
        })
    }
}

impl Catdoc {
    fn printer(mut self) -> Result<Printer, Status> {
        if self.files.is_empty() {
            if io::stdin().is_terminal() {
                return Err(terminal::misuse("give a file, or redirect standard input"));
            }
            self.files.push("-".into());
        }
        let mut reading = Reading::default().reader()?;
        if let Some(name) = &self.source {
            reading.options = reading.options.codepage(&charset::label(name)).map_err(terminal::misuse)?;
        }
        Ok(Printer {
            has_banners: false,
            files: self.files,
            reading,
            options: WriteOptions::new(),
            width: 0,
            charset: self.destination.unwrap_or(Charset::Utf8),
        })
    }
}

struct Printer {
    files: Vec<PathBuf>,
    /// Whether each file's name comes before its text.
    has_banners: bool,
    reading: input::Reader,
    options: WriteOptions,
    /// Zero for no wrapping.
    width: usize,
    charset: Charset,
}

impl Printer {
    fn run(&self) -> Status {
        let mut out = Pipe::stdout();
        let mut status = Status::Success;
        for file in &self.files {
            let mut cautions = Vec::new();
            let result = failure::contain_panic(|| self.print(file, &mut cautions, &mut out));
            terminal::tell(file, &cautions, result.as_ref().err());
            if result.is_err() {
                status = Status::Failure;
            }
            if out.is_closed() {
                break;
            }
        }
        status
    }

    fn print(&self, file: &Path, cautions: &mut Vec<Caution>, out: &mut impl Write) -> Result<(), Failure> {
        let document = input::read(file, &self.reading)?;
        cautions.extend(document.warnings().iter().map(Caution::from));
        let mut bytes = Vec::new();
        cautions.extend(document.write(Format::Text, &self.options, &mut bytes)?.iter().map(Caution::from));
        let mut text = String::from_utf8_lossy(&bytes);
        if self.width > 0 {
            text = wrap::wrap(&text, self.width).into();
        }
        if self.has_banners {
            let name = terminal::printable(&file.file_name().unwrap_or_default().to_string_lossy());
            text = format!("{BANNER_RULE}\n{name}\n{BANNER_RULE}\n{text}").into();
        }
        let encoded = self.charset.encode(&text, cautions);
        let written = out.write_all(&encoded).and_then(|()| out.flush());
        written.map_err(|cause| Failure::cannot_write("standard output".as_ref(), cause))
    }
}
