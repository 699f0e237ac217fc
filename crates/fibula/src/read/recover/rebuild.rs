//! Makes streams that the ordinary reader accepts, by replacing each lost structure with what its remains tell.

use bytes::Bytes;

use super::find::{self, Found};
use super::pages::{self, Stretch};
use crate::base::Cursor;
use crate::base::codepage::Codepage;
use crate::format::clx::{Clx, Pcd, Prm};
use crate::format::fib::{FcLcb, Fib, FibBase, Part};
use crate::format::fkp::{self, FkpKind, PAGE_SIZE};
use crate::format::plc::Plc;
use crate::format::streams::{DATA, Streams};
use crate::format::{Cp, Fc, Pair};
use crate::read::Options;

/// No text starts before the end of the FIB of Word 97.
const EARLIEST_TEXT: usize = 1024;
/// The parts besides the body, with the table that divides each into stories.
const STORY_TABLES: [(Part, Pair); 6] = [
    (Part::Footnotes, Pair::PlcffndTxt),
    (Part::Headers, Pair::PlcfHdd),
    (Part::Comments, Pair::PlcfandTxt),
    (Part::Endnotes, Pair::PlcfendTxt),
    (Part::TextBoxes, Pair::PlcftxbxTxt),
    (Part::HeaderTextBoxes, Pair::PlcfHdrtxbxTxt),
];
/// The structures that hold no character positions, and so outlive a change of them.
const WITHOUT_POSITIONS: [Pair; 9] = [
    Pair::Stshf,
    Pair::SttbfFfn,
    Pair::PlfLst,
    Pair::PlfLfo,
    Pair::SttbfRMark,
    Pair::Dop,
    Pair::PlcfBteChpx,
    Pair::PlcfBtePapx,
    Pair::Clx,
];

/// The streams of a document of Word 97 or later. `base` is `None` when the start of its FIB is destroyed.
pub(super) fn streams(
    found: Found,
    base: Option<FibBase>,
    options: &Options,
    losses: &mut Vec<&str>,
) -> Option<Streams> {
    let Found { word_document, root, data } = found;
    let parsed = Fib::parse(&word_document).ok().filter(|fib| fib.pairs.len() > Pair::Clx as usize);
    if let (Some(base), None, None) = (base, &parsed, root.stream("1Table").or(root.stream("0Table")))
        && let Some(streams) = from_8_bit_text(&word_document, &base, options, losses)
    {
        return Some(streams);
    }
    if parsed.as_ref().is_some_and(|fib| fib.base.has(FibBase::F_ENCRYPTED)) {
        return None;
    }
    let has_fib = parsed.is_some();
    let mut fib = parsed.unwrap_or_else(|| blank_fib(base.unwrap_or_default()));
    fib.base.n_fib = fib.base.n_fib.max(FibBase::WORD_97);
    fib.pairs.resize(Pair::ALL.len(), FcLcb::default());
    let listed = [fib.base.table_stream(), "1Table", "0Table"].into_iter().find_map(|name| root.stream(name));
    let listed = listed.map(|table| table.to_contiguous()).filter(|table| !table.is_empty());
    let table = listed.or_else(|| {
        let table = find_table(&data, &fib);
        losses.push(if table.is_some() {
            "the table stream is found by its content"
        } else {
            "styles and lists are lost"
        });
        table
    });
    let mut draft = Draft { fib, table: table.unwrap_or_default().into() };
    if !has_fib {
        losses.push("the document's header is lost, with lists, fonts and page setup");
        draft.find_structures();
    }
    let has_formatting = draft.mend_formatting(&word_document, losses);
    // Without a header, only these tell the text of a document from chance.
    if !has_fib && !has_formatting && draft.piece_table_end().is_none() {
        return None;
    }
    draft.mend_text(&word_document, losses)?;
    let data = root.stream(DATA).cloned().unwrap_or_default();
    Some(Streams {
        fib: draft.fib,
        word_document: word_document.into(),
        table: draft.table.into(),
        data,
        root,
        word6: None,
    })
}

/// A document of nothing but the 8-bit text that `base` points to, in the code page of its language.
pub(super) fn from_8_bit_text(
    stream: &[u8],
    base: &FibBase,
    options: &Options,
    losses: &mut Vec<&str>,
) -> Option<Streams> {
    /// Where `lidFE` is when the counts in the FIB have their usual values.
    const LID_FE_OFFSET: usize = 0x3C;
    let bytes = stream.get(base.fc_min.offset()..base.fc_mac.offset().min(stream.len()))?;
    let is_word_97 = base.n_fib >= FibBase::FIRST_WORD_97;
    if bytes.iter().all(|&byte| byte == 0) || (is_word_97 && bytes.contains(&0)) {
        return None;
    }
    let language = match base.lid {
        0 if is_word_97 => Cursor::at(stream, LID_FE_OFFSET).and_then(|mut at| at.u16()).unwrap_or(0),
        lid => lid,
    };
    let text = options.codepage.unwrap_or_else(|| Codepage::from_language(language)).decode(bytes);
    let wide: Vec<u8> = text.encode_utf16().filter(|&unit| unit != 0).flat_map(u16::to_le_bytes).collect();
    let mut draft = Draft { fib: blank_fib(FibBase { lid: language, ..FibBase::default() }), table: Vec::new() };
    draft.set_text(&[Stretch { bytes: 0..wide.len(), is_wide: true }])?;
    losses.push("only the text is left, without formatting");
    Some(Streams {
        fib: draft.fib,
        word_document: Bytes::from(wide).into(),
        table: draft.table.into(),
        ..Streams::default()
    })
}

fn blank_fib(base: FibBase) -> Fib {
    let base = FibBase { n_fib: FibBase::WORD_97, ..base };
    Fib { base, n_fib: base.n_fib, pairs: vec![FcLcb::default(); Pair::ALL.len()], ..Fib::default() }
}

/// The table stream is where the style sheet, or else the piece table, is as the FIB describes it.
fn find_table(data: &Bytes, fib: &Fib) -> Option<Bytes> {
    let at = |start: usize, pair| data.get(start..)?.get(fib.pair(pair).fc.offset()..);
    let size = |pair| fib.pair(pair).lcb as usize;
    let has_styles = |&start: &usize| at(start, Pair::Stshf).and_then(style_sheet_size) == Some(size(Pair::Stshf));
    let has_pieces = |&start: &usize| {
        let clx = at(start, Pair::Clx).and_then(|rest| rest.get(..size(Pair::Clx)));
        clx.and_then(piece_table_end).is_some_and(|end| end >= fib.part(Part::HeaderTextBoxes).end)
    };
    let styled: Vec<_> = find::starts(data).filter(has_styles).collect();
    let start = styled.iter().copied().find(has_pieces).or(styled.first().copied());
    start.or_else(|| find::starts(data).find(has_pieces)).map(|start| data.slice(start..))
}

/// The size of the style sheet that `bytes` start with (MS-DOC 2.9.271).
fn style_sheet_size(bytes: &[u8]) -> Option<usize> {
    const STDF_SIZES: [u16; 2] = [10, 18];
    const STYLE_COUNTS: std::ops::Range<u16> = 1..0x0FFF;
    let mut cursor = Cursor::new(bytes);
    let mut counted = || cursor.u16().and_then(|size| cursor.take(usize::from(size).next_multiple_of(2))).ok();
    let mut stshi = Cursor::new(counted()?);
    let (cstd, stdf_size) = (stshi.u16().ok()?, stshi.u16().ok()?);
    if !STYLE_COUNTS.contains(&cstd) || !STDF_SIZES.contains(&stdf_size) {
        return None;
    }
    (0..cstd).try_for_each(|_| counted().map(drop))?;
    Some(cursor.position())
}

/// Where the text of a sound piece table ends.
fn piece_table_end(clx: &[u8]) -> Option<Cp> {
    let pcds = Clx::parse(clx).ok()?.pcds;
    let is_sound =
        pcds.first()?.cps.start == Cp(0) && pcds.iter().all(|pcd| pcd.cps.start <= pcd.cps.end && pcd.fc > Fc(0));
    pcds.last().map(|last| last.cps.end).filter(|&end| is_sound && end > Cp(0))
}

struct Draft {
    fib: Fib,
    table: Vec<u8>,
}

impl Draft {
    fn structure(&self, pair: Pair) -> Option<&[u8]> {
        let FcLcb { fc, lcb } = self.fib.pair(pair);
        self.table.get(fc.offset()..)?.get(..lcb as usize)
    }

    fn point(&mut self, pair: Pair, start: usize, size: usize) {
        self.fib.pairs[pair as usize] = FcLcb { fc: Fc(start as u32), lcb: size as u32 };
    }

    fn append(&mut self, pair: Pair, bytes: &[u8]) {
        self.point(pair, self.table.len(), bytes.len());
        self.table.extend(bytes);
    }

    fn piece_table_end(&self) -> Option<Cp> {
        piece_table_end(self.structure(Pair::Clx)?)
    }

    /// Looks for the style sheet and the piece table, which a lost FIB no longer points to.
    fn find_structures(&mut self) {
        const MOST_TRIES: usize = 64;
        if let Some(size) = style_sheet_size(&self.table) {
            self.point(Pair::Stshf, 0, size);
        }
        let candidates =
            (0..self.table.len()).filter_map(|start| Some((start, Clx::size_of_bare(&self.table[start..])?)));
        let is_sound = |&(start, size): &(usize, usize)| piece_table_end(&self.table[start..start + size]).is_some();
        if let Some((start, size)) = candidates.take(MOST_TRIES).find(is_sound) {
            self.point(Pair::Clx, start, size);
        }
    }

    /// Lists the formatting pages anew where their table is lost. Returns whether it found any.
    fn mend_formatting(&mut self, stream: &[u8], losses: &mut Vec<&str>) -> bool {
        let mut found_any = false;
        for (pair, kind) in [(Pair::PlcfBteChpx, FkpKind::Chpx), (Pair::PlcfBtePapx, FkpKind::Papx)] {
            let listed = self.structure(pair).and_then(|bytes| fkp::page_offsets(bytes).ok());
            if listed.is_some_and(|offsets| offsets.iter().any(|&offset| offset > 0)) {
                continue;
            }
            let pages = self.own_part(stream).chunks(PAGE_SIZE).zip(0u32..);
            let numbers =
                pages.filter(|(page, _)| pages::formatting_kind(page) == Some(kind)).map(|(_, number)| number);
            let numbers: Vec<u8> = numbers.flat_map(u32::to_le_bytes).collect();
            found_any |= !numbers.is_empty();
            // The reader takes the bounds from the pages themselves.
            self.append(pair, &[&vec![0; numbers.len() + size_of::<u32>()][..], &numbers].concat());
            if !losses.contains(&"some formatting may be lost") {
                losses.push("some formatting may be lost");
            }
        }
        found_any
    }

    /// A stream that was found by its content runs on into its neighbours.
    fn own_part<'a>(&self, stream: &'a [u8]) -> &'a [u8] {
        let size = self.fib.cb_mac as usize;
        stream.get(..size).filter(|_| size > self.fib.base.fc_min.offset()).unwrap_or(stream)
    }

    fn mend_text(&mut self, stream: &[u8], losses: &mut Vec<&str>) -> Option<()> {
        let stated = self.fib.part(Part::HeaderTextBoxes).end;
        let is_in_stream = |clx: Clx| {
            let bound = stream.len().max(self.fib.cb_mac as usize);
            clx.pcds
                .iter()
                .all(|pcd| pcd.cps.is_empty() || pcd.fc.offset() + pcd.cps.end.since(pcd.cps.start) as usize <= bound)
        };
        let end = self.piece_table_end();
        let end =
            end.filter(|_| self.structure(Pair::Clx).and_then(|clx| Clx::parse(clx).ok()).is_some_and(is_in_stream));
        // A closing mark follows the last part, and writers differ on it.
        let agrees = |end: Cp| end.0.abs_diff(stated.0) <= 2;
        if end.is_some_and(|end| agrees(end) || (end > stated && stated > Cp(0))) {
            if self.has_story_tables() {
                return Some(());
            }
            self.join_parts(stated);
        } else if let Some(end) = end.filter(|_| self.exact_text().is_none()) {
            self.join_parts(end);
        } else {
            let stretches = self.exact_text().map_or_else(|| self.scan_text(stream), |stretch| vec![stretch]);
            self.set_text(&stretches)?;
            losses.push("the piece table is lost, so text may be missing or out of order");
        }
        losses.push("notes, headers and text boxes follow the body");
        Some(())
    }

    fn has_story_tables(&self) -> bool {
        STORY_TABLES.into_iter().filter(|&(part, _)| !self.fib.part(part).is_empty()).all(|(part, pair)| {
            let element_size = if matches!(part, Part::TextBoxes | Part::HeaderTextBoxes) { FTXBXS_SIZE } else { 0 };
            let plc = self.structure(pair).and_then(|bytes| Plc::parse(bytes, element_size).ok());
            plc.is_some_and(|plc| plc.len() == 0 || plc.iter().any(|(cps, _)| !cps.is_empty()))
        })
    }

    /// The text as one stretch, when its size in bytes and in characters tell the encoding.
    fn exact_text(&self) -> Option<Stretch> {
        let bytes = self.fib.base.fc_min.offset()..self.fib.base.fc_mac.offset();
        let stated = self.fib.part(Part::HeaderTextBoxes).end.0 as usize;
        let stretches = [false, true].map(|is_wide| Stretch { bytes: bytes.clone(), is_wide });
        stretches.into_iter().find(|stretch| stated > 0 && (stated..=stated + 1).contains(&stretch.characters()))
    }

    fn scan_text(&self, stream: &[u8]) -> Vec<Stretch> {
        /// A fast save adds its text at the end of the stream.
        const F_COMPLEX: u16 = 0x0004;
        let (base, stream) = (&self.fib.base, self.own_part(stream));
        let start = Some(base.fc_min.offset()).filter(|start| (PAGE_SIZE..stream.len()).contains(start));
        let start = start.unwrap_or(EARLIEST_TEXT);
        let end = if base.has(F_COMPLEX) {
            stream.len()
        } else if base.fc_mac.offset() > start {
            base.fc_mac.offset()
        } else {
            let first_formatting = stream.chunks(PAGE_SIZE).position(|page| pages::formatting_kind(page).is_some());
            first_formatting.map_or(stream.len(), |page| page * PAGE_SIZE)
        };
        pages::text(stream, start..end)
    }

    /// Makes these stretches the whole text. `None` when there are none.
    fn set_text(&mut self, stretches: &[Stretch]) -> Option<()> {
        let (mut clx, mut end) = (Clx::default(), Cp(0));
        for stretch in stretches {
            let cps = end..end.plus(stretch.characters() as u32);
            end = cps.end;
            clx.pcds.push(Pcd {
                cps,
                fc: Fc(stretch.bytes.start as u32),
                compressed: !stretch.is_wide,
                prm: Prm::NONE,
            });
        }
        self.append(Pair::Clx, &clx.to_bytes());
        self.join_parts(end);
        (end > Cp(0)).then_some(())
    }

    /// Makes all the text up to `end` the body.
    fn join_parts(&mut self, end: Cp) {
        self.fib.ccp = [0; Part::COUNT];
        self.fib.ccp[Part::Main as usize] = end.0;
        for &pair in Pair::ALL {
            let survives = self.structure(pair).is_some_and(|bytes| bytes.iter().any(|&byte| byte != 0));
            if !survives || !WITHOUT_POSITIONS.contains(&pair) {
                self.point(pair, 0, 0);
            }
        }
    }
}

/// The size of an element in the tables of text boxes (MS-DOC 2.9.106).
const FTXBXS_SIZE: usize = 22;
