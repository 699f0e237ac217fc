//! Turns property lists into formats, each distinct list once.
//!
//! A list is first gathered into one buffer: with its piece's sprms, with what it keeps in the Data stream, and without
//! the sprms that change nothing. That buffer is the key of the cache, and what is decoded on a miss.

mod pool;
mod recent;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use self::pool::Pool;
use self::recent::Recent;
use super::sieve::{RunSieve, Sieve};
use super::styles::StyleSheet;
use crate::base::codepage::Codepage;
use crate::base::{Cursor, Limits, Malformed, Parse, Warnings};
use crate::format::sprm::{
    self, Character, CharacterFacts, Group, Inherited, Nesting, Paragraph, ParagraphSprm, Picture, PictureChanges, Prl,
    Row, Section, Switches, Toggle, Toggles,
};
use crate::format::streams::Streams;
use crate::model::{
    BreakClear, CellFormat, CharFormat, FontId, ParaFormat, RowFormat, SectionFormat, StyleId, StyleKind, Styles,
};
use crate::read::Scope;

const CHARACTERS: &str = "character formatting";
const PARAGRAPHS: &str = "paragraph formatting";
const SECTIONS: &str = "section formatting";
pub(super) const COST: &str = "some formatting is lost";
/// How many lists in the Data stream may lead to each other. Word chains two.
const LONGEST_CHAIN: usize = 8;
const USUAL_FORMATS: usize = 28;

/// What a paragraph mark says.
#[derive(Debug, Default)]
pub(super) struct Pap {
    pub format: Arc<ParaFormat>,
    /// At least 1 in a table.
    pub depth: u32,
    pub is_row_end: bool,
    pub is_inner_cell_end: bool,
    pub is_inner_row_end: bool,
    /// Set when it has table sprms.
    pub row: Option<(Arc<RowFormat>, Vec<Arc<CellFormat>>)>,
}

/// The formatting of a run, and what its special characters stand for.
#[derive(Debug, Default)]
pub(super) struct Chp {
    pub format: Arc<CharFormat>,
    /// Set for the text of Word 6, which is not Unicode.
    pub codepage: Option<Codepage>,
    pub is_special: bool,
    pub pic_location: Option<u32>,
    pub is_data: bool,
    pub is_ole: bool,
    pub symbol: Option<(FontId, u16)>,
    pub break_clear: BreakClear,
    pub is_sdt_hidden: bool,
    pub picture: Option<Box<PictureChanges>>,
}

pub(super) struct Formatting<'a> {
    streams: &'a Streams,
    pub styles: &'a Styles,
    warnings: &'a Warnings,
    sheet: &'a StyleSheet,
    sieve: Sieve,
    run_sieve: RunSieve,
    /// A style id, and the gathered grpprl.
    key: Vec<u8>,
    /// How many more bytes may come from pieces and the Data stream, whose lists any number of others can share.
    allowance: usize,
    paps: FxHashMap<Box<[u8]>, Rc<Pap>>,
    chps: FxHashMap<Box<[u8]>, Rc<Chp>>,
    /// By the lists as they are stored, which saves gathering them again.
    stored_paps: Recent<Rc<Pap>>,
    stored_chps: Recent<(StyleId, Rc<Chp>)>,
    /// By paragraph style, for runs that have no list.
    plain_chps: Vec<Option<Rc<Chp>>>,
    characters: Pool<CharFormat>,
    paragraphs: Pool<ParaFormat>,
    rows: Pool<RowFormat>,
    cells: Pool<CellFormat>,
}

impl<'a> Formatting<'a> {
    pub fn new(streams: &'a Streams, sheet: &'a StyleSheet, limits: &Limits, warnings: &'a Warnings) -> Self {
        let size = streams.word_document.len() + streams.table.len() + streams.data.len();
        Self {
            streams,
            styles: &sheet.styles,
            warnings,
            sheet,
            sieve: Sieve::KEEP_ALL,
            run_sieve: RunSieve::KEEP_ALL,
            plain_chps: vec![None; sheet.styles.styles.len()],
            key: Vec::with_capacity(1024),
            allowance: limits.expanded_size(size),
            paps: FxHashMap::with_capacity_and_hasher(USUAL_FORMATS, FxBuildHasher),
            chps: FxHashMap::with_capacity_and_hasher(USUAL_FORMATS, FxBuildHasher),
            stored_paps: Recent::new(),
            stored_chps: Recent::new(),
            characters: Pool::default(),
            paragraphs: Pool::default(),
            rows: Pool::default(),
            cells: Pool::default(),
        }
    }

    /// Leaves out the sprms that do not bear on `scope`.
    pub fn sieving(self, scope: Scope, run_sieve: RunSieve) -> Self {
        Self { sieve: Sieve::new(scope), run_sieve, ..self }
    }

    /// Those that have been given out.
    pub fn paragraph_formats(&self) -> impl Iterator<Item = &ParaFormat> {
        self.paps.values().map(|pap| &*pap.format)
    }

    /// `papx` is a GrpprlAndIstd, or empty.
    pub fn paragraph(&mut self, papx: &[u8], piece: &[u8]) -> Rc<Pap> {
        if !piece.is_empty() {
            return self.gathered_paragraph(papx, piece);
        }
        if let Some(pap) = self.stored_paps.get(papx) {
            return pap.clone();
        }
        let pap = self.gathered_paragraph(papx, piece);
        self.stored_paps.insert(papx, pap.clone());
        pap
    }

    fn gathered_paragraph(&mut self, papx: &[u8], piece: &[u8]) -> Rc<Pap> {
        let (istd, grpprl) =
            papx.split_first_chunk().map_or((0, &[][..]), |(&istd, rest)| (u16::from_le_bytes(istd), rest));
        self.start_key(StyleId(istd));
        let mut has_row = self.gather_paragraph(grpprl, 0);
        if !piece.is_empty() && self.afford(piece, PARAGRAPHS) {
            has_row |= self.gather_paragraph(piece, 0);
        }
        if let Some(pap) = self.paps.get(self.key.as_slice()) {
            return pap.clone();
        }
        let pap = Rc::new(self.decode_paragraph(StyleId(istd), has_row));
        self.paps.insert(self.key.as_slice().into(), pap.clone());
        pap
    }

    #[inline(always)]
    pub fn character(&mut self, chpx: &[u8], piece: &[u8], paragraph_style: StyleId) -> Rc<Chp> {
        match (chpx, piece, self.plain_chps.get(usize::from(paragraph_style.0))) {
            ([], [], Some(Some(chp))) => chp.clone(),
            ([], [], Some(None)) => self.plain_character(paragraph_style),
            _ => self.stored_character(chpx, piece, paragraph_style),
        }
    }

    #[inline(never)]
    fn plain_character(&mut self, paragraph_style: StyleId) -> Rc<Chp> {
        let chp = if self.streams.word6.is_some() {
            self.gathered_character(&[], &[], paragraph_style)
        } else {
            let is_special = self.sheet.paragraph_switches(paragraph_style).has(Toggle::Special);
            Rc::new(Chp { format: self.characters.unset.clone(), is_special, ..Chp::default() })
        };
        self.plain_chps[usize::from(paragraph_style.0)].insert(chp).clone()
    }

    #[inline(never)]
    fn stored_character(&mut self, chpx: &[u8], piece: &[u8], paragraph_style: StyleId) -> Rc<Chp> {
        if !piece.is_empty() {
            return self.gathered_character(chpx, piece, paragraph_style);
        }
        if let Some((style, chp)) = self.stored_chps.get(chpx)
            && *style == paragraph_style
        {
            return chp.clone();
        }
        let chp = self.gathered_character(chpx, piece, paragraph_style);
        self.stored_chps.insert(chpx, (paragraph_style, chp.clone()));
        chp
    }

    fn gathered_character(&mut self, chpx: &[u8], piece: &[u8], paragraph_style: StyleId) -> Rc<Chp> {
        self.start_key(paragraph_style);
        self.gather_character(chpx);
        if piece.is_empty() && self.gathered().is_empty() && !chpx.is_empty() {
            return self.character(&[], &[], paragraph_style);
        }
        if !piece.is_empty() && self.afford(piece, CHARACTERS) {
            self.gather_character(piece);
        }
        if let Some(chp) = self.chps.get(self.key.as_slice()) {
            return chp.clone();
        }
        let chp = Rc::new(self.decode_character(paragraph_style));
        self.chps.insert(self.key.as_slice().into(), chp.clone());
        chp
    }

    pub fn section(&mut self, sepx: &[u8], piece: &[u8]) -> SectionFormat {
        let mut section = Section::default();
        for grpprl in [sepx, piece] {
            if self.afford(grpprl, SECTIONS) {
                section = decode(section, grpprl, SECTIONS, self.warnings);
            }
        }
        section.finish()
    }

    fn afford(&mut self, grpprl: &[u8], place: &str) -> bool {
        let rest = self.allowance.checked_sub(grpprl.len()).ok_or(Malformed("repeats far too much of itself"));
        self.warnings.optional(rest, place, COST).map(|rest| self.allowance = rest).is_some()
    }

    fn start_key(&mut self, style: StyleId) {
        self.key.clear();
        self.key.extend_from_slice(&style.0.to_le_bytes());
    }

    fn gathered(&self) -> &[u8] {
        &self.key[size_of::<StyleId>()..]
    }

    fn gather_character(&mut self, grpprl: &[u8]) {
        let (sieve, _) = self.run_sieve.of(grpprl);
        for prl in whole_prls(grpprl, CHARACTERS, self.warnings)
            .filter(|prl| sieve.keeps(prl) && (counts_for::<Character>(prl) || counts_for::<Picture>(prl)))
        {
            self.key.extend_from_slice(prl.bytes);
        }
    }

    /// Says whether there were table sprms.
    fn gather_paragraph(&mut self, grpprl: &[u8], depth: usize) -> bool {
        let mut has_row = false;
        for (index, prl) in whole_prls(grpprl, PARAGRAPHS, self.warnings).enumerate() {
            if self.sieve.keeps(&prl) && (counts_for::<Row>(&prl) || counts_for::<Paragraph>(&prl)) {
                has_row |= prl.is_in(Row::SGC);
                self.key.extend_from_slice(prl.bytes);
            } else if leads_to_data(prl, index)
                && let Some(rest) = self.warnings.optional(self.prc_data(prl, depth), PARAGRAPHS, COST)
                && self.afford(&rest, PARAGRAPHS)
            {
                // What follows here is the same again, for older readers.
                return self.gather_paragraph(&rest, depth + 1) || has_row;
            }
        }
        has_row
    }

    /// The grpprl in the Data stream that the sprm points at (2.9.210).
    fn prc_data(&self, prl: Prl, depth: usize) -> Parse<Cow<'a, [u8]>> {
        if depth >= LONGEST_CHAIN {
            return Err(Malformed("goes round in circles"));
        }
        let (data, offset) = (&self.streams.data, Cursor::new(prl.operand).u32()? as usize);
        let size = Cursor::new(&data.get(offset, size_of::<u16>()).ok_or(Malformed::OUT_OF_BOUNDS)?).u16()?;
        data.get(offset + size_of::<u16>(), size.into()).ok_or(Malformed::OUT_OF_BOUNDS)
    }

    fn decode_paragraph(&mut self, style: StyleId, has_row: bool) -> Pap {
        let paragraph = decode(Paragraph::in_style(style), self.gathered(), PARAGRAPHS, self.warnings);
        let Nesting { in_table, depth, is_row_end, is_inner_cell_end, is_inner_row_end } = paragraph.nesting;
        let depth = u32::try_from(depth).unwrap_or(0).max(in_table.into());
        let row = has_row.then(|| {
            let row = decode(Row::default(), self.gathered(), "table formatting", self.warnings).finish(self.styles);
            (self.rows.share(row.row), row.cells.into_iter().map(|cell| self.cells.share(cell)).collect())
        });
        let format = self.paragraphs.share(paragraph.finish(self.styles));
        Pap { format, depth, is_row_end, is_inner_cell_end, is_inner_row_end, row }
    }

    fn decode_character(&mut self, paragraph_style: StyleId) -> Chp {
        let mut character = decode(Character::default(), self.gathered(), CHARACTERS, self.warnings);
        if character.needs_inherited {
            let styles = character.format.style.into_iter().chain([paragraph_style]);
            let formats = || styles.clone().flat_map(|id| self.styles.ancestry(id)).map(|style| &style.character);
            let inherited =
                Inherited { size: formats().find_map(|it| it.size), raised: formats().find_map(|it| it.raised) };
            character = decode(Character::inheriting(inherited), self.gathered(), CHARACTERS, self.warnings);
        }
        let has_changes = || sprm::prls(self.gathered()).flatten().any(|prl| prl.is_in(Picture::SGC));
        let picture = character
            .facts
            .pic_location
            .filter(|_| has_changes())
            .map(|_| Box::new(decode(Picture::default(), self.gathered(), CHARACTERS, self.warnings).format));
        let CharacterFacts { pic_location, is_data, is_ole, symbol, break_clear, is_sdt_hidden } = character.facts;
        let paragraph = self.sheet.paragraph_switches(paragraph_style);
        let mut is_special = None;
        let format = character.finish(&mut |toggles, format| {
            let on = self.settle(toggles, paragraph, format);
            // The present format comes before that of a tracked change.
            is_special.get_or_insert(on.has(Toggle::Special));
        });
        // Newer versions of Word leave sprmCFSpec off a symbol.
        let (format, is_special) = (self.characters.share(format), is_special == Some(true) || symbol.is_some());
        let codepage = self.streams.word6.as_ref().map(|encoding| {
            let styles = format.style.into_iter().chain([paragraph_style]).flat_map(|id| self.styles.ancestry(id));
            let layers: Vec<&CharFormat> = [&*format].into_iter().chain(styles.map(|style| &style.character)).collect();
            let font = layers.iter().find_map(|layer| layer.font).or(self.styles.default_character.font);
            encoding.of_run(font, layers.iter().find_map(|layer| layer.language))
        });
        Chp { format, codepage, picture, is_special, pic_location, is_data, is_ole, symbol, break_clear, is_sdt_hidden }
    }

    /// Stores a run's toggles as absolute values, and gives all that are on.
    fn settle(&self, direct: Toggles, paragraph: Switches, format: &mut CharFormat) -> Switches {
        format.style =
            format.style.filter(|&id| self.styles.get(id).is_some_and(|style| style.kind == StyleKind::Character));
        let style = format.style.map(|id| self.sheet.character_toggles(id)).unwrap_or_default();
        let styled = style.over(paragraph);
        // The model's character styles can only invert, so the run itself says what its style sets outright.
        let in_model = paragraph.xor(style.over(Switches::default()));
        let corrected = styled.xor(in_model).and(Switches::INVERTING);
        let on = direct.over(styled);
        on.store(direct.which().or(corrected), format);
        on
    }
}

/// Applies a grpprl to a state, with a warning if it is damaged.
pub(super) fn decode<G: Group>(mut state: G, grpprl: &[u8], place: &str, warnings: &Warnings) -> G {
    warnings.optional(state.apply(grpprl), place, COST);
    state
}

#[inline]
fn whole_prls<'b>(grpprl: &'b [u8], place: &str, warnings: &Warnings) -> impl Iterator<Item = Prl<'b>> {
    sprm::prls(grpprl).filter_map(move |prl| warnings.optional(prl, place, COST))
}

fn counts_for<G: Group>(prl: &Prl) -> bool {
    prl.is_in(G::SGC) && !G::ignores(prl.opcode)
}

#[inline]
fn leads_to_data(prl: Prl, index: usize) -> bool {
    let is = |sprm: ParagraphSprm| prl.opcode == sprm as u16;
    is(ParagraphSprm::PTableProps) || (index == 0 && (is(ParagraphSprm::PHugePapx) || is(ParagraphSprm::PHugePapx97)))
}
