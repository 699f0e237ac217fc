//! .doc output.

mod auto_text;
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

use std::mem::{replace, take};

use self::drawings::Objects;
use self::output::Output;
use self::story::StoryWriter;
use crate::base::{Error, ErrorKind, Limits, Result, Storage, Stream, Warnings};
use crate::container::encryption::HEADER_ROOM;
use crate::format::fib::{Fib, FibBase};
use crate::format::fkp::PAGE_SIZE;
use crate::format::streams::{DATA, WORD_DOCUMENT};
use crate::format::{Cp, Fc};
use crate::model::{AutoText, Document, RangeKind};

/// What Word leaves for a FIB before the text.
const FIB_ROOM: usize = 2048;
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
    let auto_text = auto_text::of(document, warnings);
    let mut out = Output::new();
    // The second FIB comes right after the first, since pnNext cannot reach far.
    out.main.resize(if auto_text.is_some() { 2 * FIB_ROOM } else { FIB_ROOM }, 0);
    out.table.resize(if encrypted { HEADER_ROOM } else { 0 }, 0);
    let allowance = limits.expanded_size(input_size);
    let mut file = File { out, objects: Objects::new(encrypted), limits, allowance, warnings };
    let (mut fib, _) = file.add(document)?;
    let mut second = None;
    if let Some(auto_text) = auto_text {
        let (mut entries, bounds) = file.add(&auto_text.document)?;
        entries.base.flags |= FibBase::F_GLSY;
        fib.base.pn_next = (FIB_ROOM / PAGE_SIZE) as u16;
        auto_text::add_tables(auto_text, bounds, &mut entries, &mut file.out);
        auto_text::share_bin_tables([&mut fib, &mut entries], &mut file.out);
        second = Some(entries);
    }
    let File { mut out, objects, .. } = file;
    out.root.storages.extend(objects.into_pool());
    supporting::entries(document, encrypted, &mut out.root, warnings);
    if out.main.len() > LONGEST_MAIN_STREAM || out.table.len().max(out.data.len()) > LONGEST_STREAM {
        return Err(Error::new(ErrorKind::Limit, "the document is too large for a .doc file"));
    }
    Ok(finish(out, fib, second))
}

/// What a document shares with its AutoText.
struct File<'a> {
    out: Output,
    objects: Objects,
    limits: &'a Limits,
    allowance: usize,
    warnings: &'a Warnings,
}

impl File<'_> {
    /// Adds a document to the streams. Gives its FIB and the bounds of its AutoText entries, if it is made of such.
    fn add(&mut self, document: &Document) -> Result<(Fib, Vec<Cp>)> {
        let (out, warnings) = (&mut self.out, self.warnings);
        definitions::write(document, out, warnings);
        let mut writer = StoryWriter::new(document, out, self.limits, self.allowance, warnings);
        writer.drawings.objects = take(&mut self.objects);
        let parts = parts::write(&mut writer)?;
        let StoryWriter { text, properties, mut drawings, mut ranges, comments, has_pictures, .. } = writer;
        self.objects = take(&mut drawings.objects);
        out.main.resize(out.main.len().next_multiple_of(PAGE_SIZE), 0);
        let text_start = Fc(out.main.len() as u32);
        let text_end = layout::write(&text, &properties, out);
        parts.write_sections(document, out);
        drawings.finish(out, parts.ends_of_anchoring_parts())?;
        supporting::write(document, out, warnings);
        let is_bound = |kind: &RangeKind| matches!(kind, RangeKind::Bookmark { name, .. } if name == AutoText::BOUND);
        let bounds = ranges.extract_if(.., |(_, kind, _)| is_bound(kind)).map(|(cps, ..)| cps.start).collect();
        // This adds to the carried table of schemas, so it comes after that.
        markup::write(&ranges, &comments, text.end(), document, out, warnings);
        let base = base(document, has_pictures, text_start, text_end);
        let pairs = replace(&mut out.pairs, Output::new().pairs);
        Ok((Fib { base, n_fib: Fib::WORD_2007, lid_fe: US_ENGLISH, cb_mac: 0, ccp: parts.lengths, pairs }, bounds))
    }
}

fn base(document: &Document, has_pictures: bool, text_start: Fc, text_end: Fc) -> FibBase {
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
        fc_min: text_start,
        fc_mac: text_end,
        ..FibBase::default()
    }
}

fn finish(out: Output, fib: Fib, auto_text: Option<Fib>) -> Storage {
    let Output { mut main, table, data, mut root, .. } = out;
    let (base, cb_mac) = (fib.base, main.len() as u32);
    for (fib, room) in [fib].into_iter().chain(auto_text).zip(main.chunks_mut(FIB_ROOM)) {
        let bytes = Fib { cb_mac, ..fib }.to_bytes();
        room[..bytes.len()].copy_from_slice(&bytes);
    }
    for (name, mut bytes) in [(WORD_DOCUMENT, main), (base.table_stream(), table), (DATA, data)] {
        if !bytes.is_empty() {
            bytes.resize(bytes.len().max(SHORTEST_STREAM), 0);
            root.streams.push(Stream { name: name.into(), data: bytes.into() });
        }
    }
    root
}
