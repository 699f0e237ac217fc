//! The options of every command that reads a document.

use std::env::{self, VarError};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use fibula::ReadOptions;

use crate::input::Reader;
use crate::limits::LimitArguments;
use crate::{Status, terminal};

/// Read here and not by clap, which would show its value in the help.
const PASSWORD_VARIABLE: &str = "FIBULA_PASSWORD";
/// Word's passwords have at most 255 characters.
const LARGEST_PASSWORD_FILE: usize = 4096;

#[derive(Args, Default)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// The password of encrypted documents [default: the variable FIBULA_PASSWORD]
    #[arg(long, allow_hyphen_values = true, conflicts_with = "password_file")]
    password: Option<String>,
    /// Take the password from the first line of this file
    #[arg(long, value_name = "FILE")]
    password_file: Option<PathBuf>,
    /// The code page of 8-bit text in old or plain files, such as 1251, cp437 or shift_jis
    #[arg(long, value_name = "NAME")]
    codepage: Option<String>,
    #[command(flatten)]
    limits: LimitArguments,
}

impl Reading {
    /// The error is the status of wrong usage, which has been reported.
    pub fn reader(&self) -> Result<Reader, Status> {
        let limits = self.limits.limits();
        let file_size = limits.file_size;
        let mut options = ReadOptions::new().limits(limits);
        if let Some(name) = &self.codepage {
            options = options.codepage(name).map_err(terminal::misuse)?;
        }
        if let Some(password) = self.password().map_err(terminal::misuse)? {
            options = options.password(password);
        }
        Ok(Reader { options, file_size })
    }

    fn password(&self) -> Result<Option<String>, String> {
        match (&self.password, &self.password_file) {
            (Some(password), _) => Ok(Some(password.clone())),
            // The path is left out, in case it is the password given to the wrong option.
            (None, Some(path)) => {
                first_line(path).map(Some).map_err(|cause| format!("cannot read the password file: {cause}"))
            }
            (None, None) => match env::var(PASSWORD_VARIABLE) {
                Err(VarError::NotUnicode(_)) => Err(format!("{PASSWORD_VARIABLE} is not Unicode")),
                found => Ok(found.ok()),
            },
        }
    }
}

pub fn first_line(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    if File::open(path)?.take(LARGEST_PASSWORD_FILE as u64 + 1).read_to_end(&mut bytes)? > LARGEST_PASSWORD_FILE {
        return Err(io::Error::other("it is too long to be a password"));
    }
    let text = decode(&bytes)?;
    Ok(text.split(['\r', '\n']).next().unwrap_or_default().into())
}

/// UTF-8 or UTF-16, with or without a byte-order mark. Without one, UTF-16 has to start with an ASCII character.
pub fn decode(bytes: &[u8]) -> io::Result<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit)).collect::<Result<String, _>>().ok()
    };
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, _, ..] => utf16(bytes, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8(rest.into()).ok(),
    };
    text.ok_or_else(|| io::Error::other("it is neither UTF-8 nor UTF-16"))
}
