//! Word 6 and 95, whose structures are those of Word 97 with 8-bit strings and one-byte sprms (Word6.md).
//!
//! Each is restated as Word 97 has it, so that one reader serves both.

pub mod drawing;
mod encoding;
mod fib;
mod sprm;
mod tables;
mod text;

pub use encoding::Encoding;
pub use sprm::restate_grpprl;

use self::fib::OldFib;
use super::fib::FcLcb;
use super::streams::Streams;
use super::{Fc, Pair};
use crate::base::codepage::Codepage;
use crate::base::{Blob, Cursor, Parse, Storage, Warnings};

/// Word 95 has this `nFib` or a higher one.
pub const FIRST_WORD_95: u16 = 0x67;
/// Where the pairs of drawing objects went out of use.
pub const PLCF_DOA_MOM: Pair = Pair::Unused2;
pub const PLCF_DOA_HDR: Pair = Pair::Unused3;

/// The structures that Word 97 did not change.
#[rustfmt::skip]
const UNCHANGED: [Pair; 17] = [
    Pair::PlcffndRef, Pair::PlcffndTxt, Pair::PlcfendRef, Pair::PlcfendTxt, Pair::PlcfandTxt, Pair::PlcfBkf, Pair::PlcfBkl,
    Pair::PlcfFldMom, Pair::PlcfFldHdr, Pair::PlcfFldFtn, Pair::PlcfFldAtn, Pair::PlcfFldEdn, Pair::PlcfFldTxbx,
    Pair::PlcffldHdrTxbx, Pair::Dop, PLCF_DOA_MOM, PLCF_DOA_HDR,
];

/// The one stream of an old document as the three of Word 97. `forced` overrides every code page.
pub fn restate(root: Storage, stream: &Blob, forced: Option<Codepage>, warnings: &Warnings) -> Parse<Streams> {
    let main = stream.to_contiguous();
    let old = OldFib::parse(&main)?;
    let structure = |pair| match old.fib.pair(pair) {
        FcLcb { lcb: 0, .. } => Ok(&[][..]),
        FcLcb { fc, lcb } => Cursor::at(&main, fc.offset())?.take(lcb as usize),
    };
    let encoding =
        Encoding::new(&old.fib.base, &structure(Pair::SttbfFfn).and_then(tables::fonts).unwrap_or_default(), forced);
    let codepage = encoding.of_strings;

    let (mut fib, mut table) = (old.fib.clone(), Vec::new());
    fib.pairs = vec![FcLcb::default(); Pair::ALL.len()];
    let mut add = |pair: Pair, bytes: Parse<Vec<u8>>| {
        let bytes = warnings.optional(bytes, &format!("table {pair:?}"), "what it holds is lost").unwrap_or_default();
        fib.pairs[pair as usize] = FcLcb { fc: Fc(table.len() as u32), lcb: bytes.len() as u32 };
        table.extend(bytes);
    };
    for pair in UNCHANGED {
        add(pair, structure(pair).map(Vec::from));
    }
    for pair in [Pair::SttbfBkmk, Pair::SttbfRMark, Pair::SttbfAssoc] {
        add(pair, structure(pair).and_then(|bytes| tables::sttb(bytes, codepage)));
    }
    for pair in [Pair::PlcftxbxTxt, Pair::PlcfHdrtxbxTxt] {
        add(pair, structure(pair).and_then(tables::text_boxes));
    }
    for (pair, pages) in [(Pair::PlcfBteChpx, old.chpx_pages), (Pair::PlcfBtePapx, old.papx_pages)] {
        add(pair, structure(pair).and_then(|bytes| text::bin_table(bytes, pages)));
    }
    add(Pair::SttbfFfn, structure(Pair::SttbfFfn).and_then(|bytes| tables::font_table(bytes, codepage)));
    add(Pair::Stshf, structure(Pair::Stshf).and_then(|bytes| tables::stsh(bytes, codepage, warnings)));
    add(Pair::PlcfandRef, structure(Pair::PlcfandRef).and_then(|bytes| tables::comments(bytes, codepage)));
    add(Pair::GrpXstAtnOwners, structure(Pair::GrpXstAtnOwners).and_then(|bytes| tables::strings(bytes, codepage)));
    add(Pair::Clx, Ok(text::clx(structure(Pair::Clx)?, &old.fib, codepage, warnings)?));

    let sections = structure(Pair::PlcfSed).and_then(|bytes| text::Sections::parse(bytes, &main, codepage, warnings));
    let sections = warnings.optional(sections, "section table", "the page setup is lost").unwrap_or_default();
    let dop = structure(Pair::Dop).unwrap_or_default();
    add(Pair::PlcfHdd, structure(Pair::PlcfHdd).and_then(|bytes| sections.header_table(bytes, dop)));
    add(Pair::PlcfSed, Ok(sections.plcf_sed));

    let word_document = Blob::join(vec![main.clone(), sections.sepxs.into()]);
    Ok(Streams { fib, word_document, table: table.into(), data: main.into(), root, word6: Some(encoding) })
}
