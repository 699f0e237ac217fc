//! The property lists of runs and paragraphs. Each is encoded once, and short enough for a formatting page.

use std::ptr;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::base::{WarningKind, Warnings};
use crate::format::fkp::{LONGEST_CHPX, LONGEST_PAPX};
use crate::format::sprm::{self, CharacterFacts, Nesting, ParagraphSprm, encode};
use crate::model::{CellFormat, CharFormat, ParaFormat, RowFormat, StyleId, Styles};

/// The longest grpprl of a PrcData (2.9.210), less the sprm that leads to the next.
const LONGEST_IN_DATA: usize = 0x3FA2 - size_of::<u16>() - size_of::<u32>();

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ListId(pub u32);

/// What a paragraph mark ends, besides its paragraph.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub depth: u32,
    pub ends_cell: bool,
}

/// The formats live as long as this does, so their addresses can stand for them.
pub(super) struct Properties<'a> {
    styles: &'a Styles,
    warnings: &'a Warnings,
    lists: Vec<Rc<[u8]>>,
    ids: FxHashMap<Rc<[u8]>, ListId>,
    characters: FxHashMap<*const CharFormat, ListId>,
    paragraphs: FxHashMap<(*const ParaFormat, Place), ListId>,
    rows: FxHashMap<(*const RowFormat, Vec<*const CellFormat>, u32), ListId>,
}

impl<'a> Properties<'a> {
    pub fn new(styles: &'a Styles, warnings: &'a Warnings) -> Self {
        let (lists, ids, characters, paragraphs, rows) = Default::default();
        Self { styles, warnings, lists, ids, characters, paragraphs, rows }
    }

    pub fn list(&self, id: ListId) -> &[u8] {
        &self.lists[id.0 as usize]
    }

    pub fn character(&mut self, format: &'a CharFormat) -> ListId {
        if let Some(&id) = self.characters.get(&ptr::from_ref(format)) {
            return id;
        }
        let mut grpprl = Vec::new();
        encode::character(format, &mut grpprl);
        let id = self.chpx(&grpprl, &[]);
        self.characters.insert(format, id);
        id
    }

    /// The list of a character that stands for something else.
    pub fn with_facts(&mut self, format: &'a CharFormat, facts: &CharacterFacts, is_special: bool) -> ListId {
        let mut more = Vec::new();
        encode::character_facts(facts, is_special, &mut more);
        let plain = self.character(format);
        self.chpx(&self.lists[plain.0 as usize].clone(), &more)
    }

    pub fn paragraph(&mut self, format: &'a ParaFormat, place: Place, data: &mut Vec<u8>) -> ListId {
        if let Some(&id) = self.paragraphs.get(&(ptr::from_ref(format), place)) {
            return id;
        }
        let mut grpprl = Vec::new();
        let style = encode::paragraph_in_text(format, self.styles, &mut grpprl);
        let is_inner_cell_end = place.ends_cell && place.depth > 1;
        encode::nesting(Nesting { is_inner_cell_end, ..nesting(place.depth) }, &mut grpprl);
        let id = self.papx(style, grpprl, data);
        self.paragraphs.insert((format, place), id);
        id
    }

    pub fn row_end(&mut self, row: &'a RowFormat, cells: &[&'a CellFormat], depth: u32, data: &mut Vec<u8>) -> ListId {
        let key = (ptr::from_ref(row), cells.iter().copied().map(ptr::from_ref).collect(), depth);
        if let Some(&id) = self.rows.get(&key) {
            return id;
        }
        let (mut grpprl, is_inner) = (Vec::new(), depth > 1);
        let nesting = Nesting {
            is_row_end: !is_inner,
            is_inner_cell_end: is_inner,
            is_inner_row_end: is_inner,
            ..nesting(depth)
        };
        encode::nesting(nesting, &mut grpprl);
        encode::row(row, cells, &mut grpprl);
        let id = self.papx(StyleId::NORMAL, grpprl, data);
        self.rows.insert(key, id);
        id
    }

    fn chpx(&mut self, grpprl: &[u8], facts: &[u8]) -> ListId {
        // The end of a list is the present formatting, and its start that before a tracked change.
        let mut kept = grpprl;
        while kept.len() + facts.len() > LONGEST_CHPX {
            self.warnings.add(WarningKind::NotConverted, "character formatting", "a run has more than fits");
            kept = &kept[sprm::prls(kept).flatten().next().map_or(kept.len(), |prl| prl.bytes.len())..];
        }
        self.share(&[kept, facts].concat())
    }

    /// A list that is too long goes to the Data stream, and takes its style with it (sprmPHugePapx).
    fn papx(&mut self, mut style: StyleId, mut grpprl: Vec<u8>, data: &mut Vec<u8>) -> ListId {
        if size_of::<StyleId>() + grpprl.len() > LONGEST_PAPX {
            if style != StyleId::NORMAL {
                grpprl.splice(..0, prl(ParagraphSprm::PIstd, &style.0.to_le_bytes()));
            }
            grpprl = prl(ParagraphSprm::PHugePapx, &put_in_data(&grpprl, data).to_le_bytes());
            style = StyleId::NORMAL;
        }
        grpprl.splice(..0, style.0.to_le_bytes());
        self.share(&grpprl)
    }

    fn share(&mut self, list: &[u8]) -> ListId {
        if let Some(&id) = self.ids.get(list) {
            return id;
        }
        let (id, list) = (ListId(self.lists.len() as u32), Rc::<[u8]>::from(list));
        self.lists.push(list.clone());
        self.ids.insert(list, id);
        id
    }
}

fn nesting(depth: u32) -> Nesting {
    Nesting { in_table: depth > 0, depth: depth as i32, ..Nesting::default() }
}

fn prl(sprm: ParagraphSprm, operand: &[u8]) -> Vec<u8> {
    [&(sprm as u16).to_le_bytes(), operand].concat()
}

/// Adds a PrcData, or a chain of them, and gives the offset of the first.
fn put_in_data(grpprl: &[u8], data: &mut Vec<u8>) -> u32 {
    let mut links = vec![Vec::new()];
    for prl in sprm::prls(grpprl).flatten() {
        match links.last_mut() {
            Some(link) if link.len() + prl.bytes.len() <= LONGEST_IN_DATA => link.extend(prl.bytes),
            _ => links.push(prl.bytes.to_vec()),
        }
    }
    let mut next: Option<u32> = None;
    for mut link in links.into_iter().rev() {
        link.extend(next.iter().flat_map(|offset| prl(ParagraphSprm::PTableProps, &offset.to_le_bytes())));
        next = Some(data.len() as u32);
        data.extend((link.len() as u16).to_le_bytes());
        data.extend(link);
    }
    next.unwrap_or_default()
}
