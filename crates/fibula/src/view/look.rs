//! Effective formatting (MS-DOC 2.4.6.6), worked out once for each distinct combination.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cache::Cache;
use super::{Changes, ViewOptions};
use crate::base::symbol::SymbolFont;
use crate::model::{
    BuiltIn, CharFormat, Document, FontId, Layer, ListId, Lists, ParaFormat, RangeId, Script, StyleId, TableRegion,
    Vocabulary,
};

/// How a run looks.
#[derive(Debug)]
pub struct Look {
    pub format: CharFormat,
    /// Set only when changes are kept.
    pub revision: Option<Revision>,
    /// Whether a comment that shows is about it.
    pub commented: bool,
    /// Accepting or rejecting changes takes it out of the document.
    pub(super) removed: bool,
    /// Neither removed nor hidden.
    pub(super) visible: bool,
    pub(super) symbol_font: Option<SymbolFont>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Revision {
    Inserted,
    Deleted,
}

/// How a paragraph looks.
#[derive(Debug)]
pub struct ParagraphLook {
    pub format: ParaFormat,
    /// 1 to 9, as in Word's outline, which leaves out the Title style.
    pub heading: Option<u8>,
    pub style: Rc<StyleLook>,
    /// The same style as it is outside tables.
    pub plain_style: Rc<StyleLook>,
}

/// What a style gives, with all that lies under it.
#[derive(Clone, Debug, Default)]
pub struct StyleLook {
    pub character: CharFormat,
    pub paragraph: ParaFormat,
}

impl StyleLook {
    fn add(&mut self, character: &CharFormat, paragraph: &ParaFormat) {
        self.character.overlay(character);
        self.paragraph.overlay(paragraph);
        // These would pile up along a chain of styles, and nothing shows them.
        self.character.uninterpreted.clear();
        self.paragraph.uninterpreted.clear();
    }
}

/// The table style of a cell, and the codes of the [`TableRegion`]s that the cell is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CellStyle {
    pub style: Option<StyleId>,
    pub regions: u16,
}

/// The caches are keyed by address, which is sound because the document and the cached values outlive their use.
pub struct Looks<'a> {
    document: &'a Document,
    options: &'a ViewOptions,
    styles: FxHashMap<StyleId, Rc<StyleLook>>,
    cells: FxHashMap<CellStyle, Rc<StyleLook>>,
    styles_in_cells: FxHashMap<(CellStyle, StyleId), Rc<StyleLook>>,
    paragraphs: Cache<(CellStyle, *const ParaFormat), ParagraphLook>,
    runs: Cache<(*const StyleLook, *const CharFormat, bool), Look>,
    symbol_fonts: Vec<OnceCell<Option<SymbolFont>>>,
    /// The open ranges that comments are about.
    pub commented: FxHashSet<RangeId>,
}

impl<'a> Looks<'a> {
    pub fn new(document: &'a Document, options: &'a ViewOptions) -> Self {
        Self {
            document,
            options,
            styles: FxHashMap::default(),
            cells: FxHashMap::default(),
            styles_in_cells: FxHashMap::default(),
            paragraphs: Cache::new(),
            runs: Cache::new(),
            symbol_fonts: vec![OnceCell::new(); document.fonts.len()],
            commented: FxHashSet::default(),
        }
    }

    #[inline(always)]
    pub fn paragraph(&mut self, cell: CellStyle, direct: &'a ParaFormat) -> Rc<ParagraphLook> {
        let key = (cell, std::ptr::from_ref(direct));
        self.paragraphs.get(key).unwrap_or_else(|| {
            let look = self.new_paragraph(cell, direct);
            self.paragraphs.insert(key, look)
        })
    }

    #[inline(never)]
    fn new_paragraph(&mut self, cell: CellStyle, direct: &'a ParaFormat) -> Rc<ParagraphLook> {
        let before = direct.change.as_ref().and_then(|change| change.before.as_ref());
        let direct = before.filter(|_| self.options.changes == Changes::Reject).unwrap_or(direct);
        let id = direct.style.unwrap_or(StyleId::NORMAL);
        let style = self.style_in_cell(cell, id);
        let mut format = style.paragraph.clone();
        let list = direct.list.or(format.list).unwrap_or(ListId::NONE);
        if let Some(level) = self.document.lists.level(list, direct.list_level.or(format.list_level).unwrap_or(0)) {
            format.overlay(&level.paragraph);
            // A style that names its list has the last word on indents.
            if direct.list.is_none()
                && let Some(own) = self.document.styles.get(id)
            {
                format.overlay(&own.paragraph);
            }
            (format.list, format.list_level) = (style.paragraph.list, style.paragraph.list_level);
        }
        format.overlay(direct);
        let built_in = self.document.styles.get(id).and_then(|style| style.built_in);
        let outline = format.outline_level.filter(|&level| usize::from(level) < Lists::LEVELS).map(|level| level + 1);
        let heading = built_in.and_then(BuiltIn::heading_level).or(outline);
        let plain_style = self.style_in_cell(CellStyle::default(), id);
        format.style = Some(id);
        Rc::new(ParagraphLook { format, heading, style, plain_style })
    }

    #[inline(always)]
    pub fn run(&mut self, paragraph: &ParagraphLook, direct: &'a CharFormat) -> Rc<Look> {
        let commented = !self.commented.is_empty();
        let key = (Rc::as_ptr(&paragraph.style), std::ptr::from_ref(direct), commented);
        self.runs.get(key).unwrap_or_else(|| {
            let look = self.new_run(paragraph, direct, commented);
            self.runs.insert(key, look)
        })
    }

    #[inline(never)]
    fn new_run(&mut self, paragraph: &ParagraphLook, direct: &'a CharFormat, commented: bool) -> Rc<Look> {
        let before = direct.change.as_ref().and_then(|change| change.before.as_ref());
        let own = before.filter(|_| self.options.changes == Changes::Reject).unwrap_or(direct);
        let mut format = paragraph.style.character.clone();
        if let Some(id) = own.style {
            add_character_style(&mut format, &paragraph.style.character, &self.style(id).character);
        }
        format.overlay(own);
        let inserted = direct.inserted.or(format.inserted) == Some(true);
        let deleted = direct.deleted.or(format.deleted) == Some(true);
        let removed = self.removes(inserted, deleted);
        let revision = match self.options.changes {
            Changes::Keep if deleted => Some(Revision::Deleted),
            Changes::Keep if inserted => Some(Revision::Inserted),
            _ => None,
        };
        let visible = !removed && (self.options.hidden || format.hidden != Some(true));
        let symbol_font = format.font.and_then(|font| self.symbol_font(font));
        Rc::new(Look { format, revision, commented, removed, visible, symbol_font })
    }

    /// Whether settling the changes takes out something that is so marked.
    pub fn removes(&self, inserted: bool, deleted: bool) -> bool {
        match self.options.changes {
            Changes::Accept => deleted,
            Changes::Reject => inserted,
            Changes::Keep => false,
        }
    }

    pub fn symbol_font(&self, font: FontId) -> Option<SymbolFont> {
        let index = usize::from(font.0);
        *self.symbol_fonts.get(index)?.get_or_init(|| SymbolFont::named(&self.document.fonts[index].name))
    }

    /// A style over those that it is based on, without the document's defaults.
    fn style(&mut self, id: StyleId) -> Rc<StyleLook> {
        let styles = &self.document.styles;
        let ids = std::iter::successors(Some(id), |&id| styles.get(id)?.based_on).take(styles.styles.len());
        let unknown: Vec<_> = ids.take_while(|id| !self.styles.contains_key(id)).collect();
        for id in unknown.into_iter().rev() {
            let Some(style) = styles.get(id) else { continue };
            let base = style.based_on.and_then(|base| self.styles.get(&base));
            let mut look = base.map(|base| StyleLook::clone(base)).unwrap_or_default();
            look.add(&style.character, &style.paragraph);
            if let Some(level) = style.built_in.and_then(BuiltIn::heading_level) {
                look.paragraph.outline_level = Some(level - 1);
            }
            self.styles.insert(id, Rc::new(look));
        }
        self.styles.get(&id).cloned().unwrap_or_default()
    }

    /// The document's defaults, and over them what the table style gives the cell.
    fn cell(&mut self, cell: CellStyle) -> Rc<StyleLook> {
        if let Some(look) = self.cells.get(&cell) {
            return look.clone();
        }
        let styles = &self.document.styles;
        let mut look = StyleLook::default();
        look.add(&styles.default_character, &styles.default_paragraph);
        if let Some(id) = cell.style {
            let whole = self.style(id);
            look.add(&whole.character, &whole.paragraph);
            let chain: Vec<_> = styles.ancestry(id).filter_map(|style| style.table.as_deref()).collect();
            for &region in TableRegion::ALL.iter().filter(|region| cell.regions & region.code() != 0) {
                let formats = chain.iter().rev().flat_map(|style| &style.conditional);
                formats.filter(|it| it.region == region).for_each(|it| look.add(&it.character, &it.paragraph));
            }
        }
        self.cells.entry(cell).or_insert(Rc::new(look)).clone()
    }

    fn style_in_cell(&mut self, cell: CellStyle, id: StyleId) -> Rc<StyleLook> {
        if let Some(look) = self.styles_in_cells.get(&(cell, id)) {
            return look.clone();
        }
        let mut look = StyleLook::clone(&self.cell(cell));
        let style = self.style(id);
        look.add(&style.character, &style.paragraph);
        self.styles_in_cells.entry((cell, id)).or_insert(Rc::new(look)).clone()
    }
}

/// A character style inverts the toggles that it turns on, and leaves the others as the paragraph has them.
fn add_character_style(format: &mut CharFormat, paragraph: &CharFormat, style: &CharFormat) {
    format.overlay(style);
    macro_rules! toggle {
        ($($name:ident)*) => {$(
            if let Some(inverts) = style.$name {
                format.$name = Some(paragraph.$name.unwrap_or(false) != inverts);
            }
        )*};
    }
    toggle!(bold italic bold_complex italic_complex strike double_strike outline shadow emboss imprint);
    toggle!(caps small_caps hidden);
}

impl Look {
    pub fn is_bold(&self) -> bool {
        self.by_script(self.format.bold, self.format.bold_complex)
    }

    pub fn is_italic(&self) -> bool {
        self.by_script(self.format.italic, self.format.italic_complex)
    }

    pub fn is_struck(&self) -> bool {
        self.format.strike == Some(true) || self.format.double_strike == Some(true)
    }

    /// A few characters that are moved well off the baseline read as an exponent or an index too.
    pub fn script_of(&self, text: &str) -> Script {
        const LONGEST_MOVED: usize = 8;
        const DEFAULT_SIZE: u16 = 20;
        let raised = self.format.raised.unwrap_or(0);
        let is_far = raised != 0 && raised.unsigned_abs() >= self.format.size.unwrap_or(DEFAULT_SIZE) / 4;
        match self.format.script.unwrap_or_default() {
            Script::Baseline if is_far && text.len() <= LONGEST_MOVED && raised > 0 => Script::Superscript,
            Script::Baseline if is_far && text.len() <= LONGEST_MOVED => Script::Subscript,
            script => script,
        }
    }

    fn by_script(&self, simple: Option<bool>, complex: Option<bool>) -> bool {
        let is_complex = self.format.right_to_left == Some(true) || self.format.complex_script == Some(true);
        (if is_complex { complex.or(simple) } else { simple }) == Some(true)
    }
}

/// The codes of a symbol font are stored as they are, or moved up to this private-use page.
const SYMBOL_PAGE: u32 = 0xF000;

/// What a stored character shows in a symbol font. One that has no known meaning stays as it is.
pub fn symbol_character(font: Option<SymbolFont>, stored: char) -> char {
    let code = u32::from(stored);
    let code = u8::try_from(code.checked_sub(SYMBOL_PAGE).unwrap_or(code)).ok();
    match code {
        Some(b' ') => ' ',
        _ => font.zip(code).and_then(|(font, code)| font.to_unicode(code)).unwrap_or(stored),
    }
}

pub fn is_private_use(character: char) -> bool {
    ('\u{E000}'..='\u{F8FF}').contains(&character)
}
