//! .doc output.

mod definitions;
mod drawings;
mod layout;
mod limits;
mod markup;
mod output;
mod parts;
mod properties;
mod story;
mod supporting;
#[cfg(test)]
mod tests;
mod text;

use self::output::Output;
use self::story::StoryWriter;
use crate::base::{Error, ErrorKind, Limits, Result, Storage, Stream, Warnings};
use crate::container::encryption::HEADER_ROOM;
use crate::format::Fc;
use crate::format::fib::{Fib, FibBase, Part};
use crate::format::streams::{DATA, WORD_DOCUMENT};
use crate::model::Document;

/// Where Word starts the text, after the FIB.
const TEXT_START: usize = 2048;
/// Word keeps its three streams out of the mini stream.
const SHORTEST_STREAM: usize = 4096;
/// The offset of a piece has 30 bits, and that of an 8-bit piece is stored doubled (2.9.73).
const LONGEST_MAIN_STREAM: usize = 1 << 29;
const LONGEST_STREAM: usize = i32::MAX as usize;
/// The language of the program that wrote the file, which says nothing of the text.
const US_ENGLISH: u16 = 0x0409;

/// The streams of the file. When it is going to be `encrypted`, they leave room for the header that says how.
pub fn write(
    document: &Document,
    input_size: usize,
    limits: &Limits,
    encrypted: bool,
    warnings: &Warnings,
) -> Result<Storage> {
    let mut out = Output::new();
    out.main.resize(TEXT_START, 0);
    out.table.resize(if encrypted { HEADER_ROOM } else { 0 }, 0);
    definitions::write(document, &mut out, warnings);

    let mut writer = StoryWriter::new(document, &mut out, limits, limits.expanded_size(input_size), warnings);
    let parts = parts::write(&mut writer)?;
    let StoryWriter { text, properties, drawings, ranges, comments, has_pictures, .. } = writer;
    let text_end = layout::write(&text, &properties, &mut out);
    parts.write_sections(document, &mut out);
    drawings.finish(&mut out, parts.ends_of_anchoring_parts())?;
    supporting::write(document, &mut out, warnings)?;
    // This adds to the carried table of schemas, so it comes after that.
    markup::write(&ranges, &comments, text.end(), document, &mut out, warnings);
    if out.main.len() > LONGEST_MAIN_STREAM || out.table.len().max(out.data.len()) > LONGEST_STREAM {
        return Err(Error::new(ErrorKind::Limit, "the document is too large for a .doc file"));
    }
    let base = base(document, has_pictures, text_end);
    Ok(finish(out, base, parts.lengths))
}

fn base(document: &Document, has_pictures: bool, text_end: Fc) -> FibBase {
    let protection = &document.settings.protection;
    let choices = [
        (document.is_template, FibBase::F_DOT),
        (has_pictures, FibBase::F_HAS_PIC),
        (protection.read_only_recommended, FibBase::F_READ_ONLY_RECOMMENDED),
        (protection.write_password.is_some(), FibBase::F_WRITE_RESERVATION),
    ];
    let chosen: u16 = choices.iter().filter(|(is_on, _)| *is_on).map(|(_, flag)| flag).sum();
    FibBase {
        w_ident: FibBase::W_IDENT,
        n_fib: FibBase::WORD_97,
        lid: US_ENGLISH,
        flags: chosen | FibBase::C_QUICK_SAVES | FibBase::F_WHICH_TBL_STM | FibBase::F_EXT_CHAR,
        n_fib_back: FibBase::N_FIB_BACK,
        fc_min: Fc(TEXT_START as u32),
        fc_mac: text_end,
        ..FibBase::default()
    }
}

fn finish(out: Output, base: FibBase, ccp: [u32; Part::COUNT]) -> Storage {
    let Output { mut main, table, data, pairs, mut root } = out;
    let cb_mac = main.len() as u32;
    let fib = Fib { base, n_fib: Fib::WORD_2007, lid_fe: US_ENGLISH, cb_mac, ccp, pairs }.to_bytes();
    main[..fib.len()].copy_from_slice(&fib);
    for (name, mut bytes) in [(WORD_DOCUMENT, main), (base.table_stream(), table), (DATA, data)] {
        if !bytes.is_empty() {
            bytes.resize(bytes.len().max(SHORTEST_STREAM), 0);
            root.streams.push(Stream { name: name.into(), data: bytes.into() });
        }
    }
    root
}
