//! Plain text: each line is a paragraph, as in Word.

use bytes::Bytes;

use super::Options;
use crate::base::{Result, Warnings, text_encoding};
use crate::model::compose::Composer;
use crate::model::{CharFormat, Document, ParaFormat};

pub(super) fn read(file: &Bytes, options: &Options, warnings: &Warnings) -> Result<Document> {
    const DOS_END_OF_FILE: char = '\u{1A}';
    let text = text_encoding::decode(file, None, options.codepage, warnings);
    let mut composer = Composer::default();
    let character = composer.character_format(CharFormat::default());
    let paragraph = composer.paragraph_format(ParaFormat::default());
    for line in text.trim_end_matches(DOS_END_OF_FILE).split_terminator(['\n', '\u{85}', '\u{2029}']) {
        composer.text(line, &character);
        composer.end_paragraph(&paragraph);
    }
    Ok(composer.finish())
}
