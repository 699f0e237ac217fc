//! Paragraph and row formatting.

use std::sync::Arc;

use super::sprm::{self, sprms};
use super::{padded, word_at};
use crate::format::sprm::{Group, Paragraph, ParagraphSprm as Modern};
use crate::model::{Alignment, CellFormat, LineSpacing, Merge, ParaFormat, RowFormat, Styles, Twips};

/// The style code, and a cache of the paragraph's height.
const PAPX_HEAD: usize = 7;
const TC_SIZE: usize = 10;
const F_FIRST_MERGED: u16 = 1;
const F_MERGED: u16 = 2;

/// The sprms whose operands are as in Word 97.
#[rustfmt::skip]
const UNCHANGED: [(u8, Modern); 17] = [
    (5, Modern::PJc80), (7, Modern::PFKeep), (8, Modern::PFKeepFollow), (9, Modern::PFPageBreakBefore),
    (15, Modern::PChgTabsPapx), (16, Modern::PDxaRight80), (17, Modern::PDxaLeft80), (19, Modern::PDxaLeft180),
    (21, Modern::PDyaBefore), (22, Modern::PDyaAfter), (23, Modern::PChgTabs), (26, Modern::PDxaAbs),
    (27, Modern::PDyaAbs), (28, Modern::PDxaWidth), (29, Modern::PPc), (45, Modern::PWHeightAbs), (47, Modern::PShd80),
];

#[derive(Default)]
pub struct Properties {
    pub style_code: u8,
    pub format: Arc<ParaFormat>,
    pub in_table: bool,
    pub ends_row: bool,
    pub row: Arc<RowFormat>,
    pub cells: Vec<Arc<CellFormat>>,
}

impl Properties {
    pub fn read(papx: &[u8], piece: &[u8]) -> Self {
        let [style_code] = padded(papx);
        let mut this = Self { style_code, ..Self::default() };
        let (mut modern, mut row, mut line_spacing) = (Vec::new(), RowFormat::default(), None);
        for (opcode, operand) in sprms(papx.get(PAPX_HEAD..).unwrap_or_default()).chain(sprms(piece)) {
            let ([byte], word) = (padded(operand), word_at(operand, 0));
            let length = Twips::from(word.cast_signed());
            match opcode {
                sprm::P_STC => (this.style_code, modern, line_spacing) = (byte, Vec::new(), None),
                sprm::P_IN_TABLE => this.in_table = byte != 0,
                sprm::P_TTP => this.ends_row = byte != 0,
                sprm::P_DYA_LINE if length < 0 => line_spacing = Some(LineSpacing::Exactly(-length)),
                sprm::P_DYA_LINE => line_spacing = Some(LineSpacing::AtLeast(length)),
                sprm::P_BRC_TOP_10..=sprm::P_BRC_BAR_10 => modern.push(border(opcode - sprm::P_BRC_TOP_10, word, true)),
                sprm::P_BRC_TOP..=sprm::P_BRC_BAR => modern.push(border(opcode - sprm::P_BRC_TOP, word, false)),
                sprm::T_JC => {
                    row.alignment = [Alignment::Left, Alignment::Center, Alignment::Right].get(word as usize).copied();
                }
                sprm::T_DXA_GAP_HALF => row.half_gap = Some(length),
                sprm::T_DEF_TABLE_10 | sprm::T_DEF_TABLE => {
                    row.left_edge = Some(word_at(operand, 1).cast_signed().into());
                    this.cells = cells(operand, opcode == sprm::T_DEF_TABLE_10);
                }
                _ => {
                    let same = UNCHANGED.iter().find(|(old, _)| *old == opcode);
                    modern.extend(same.map(|&(_, sprm)| [&(sprm as u16).to_le_bytes(), operand].concat()));
                }
            }
        }
        Self { format: ParaFormat { line_spacing, ..format_of(&modern) }.into(), row: row.into(), ..this }
    }
}

fn format_of(modern: &[Vec<u8>]) -> ParaFormat {
    let mut paragraph = Paragraph::default();
    // Only the last sprm of a list can be cut short, and those before it still count.
    paragraph.apply(&modern.concat()).ok();
    paragraph.finish(&Styles::default())
}

/// The Word 97 sprm for a side, counted in the order top, left, bottom, right, between, bar.
fn border(side: u8, brc: u16, is_word_1: bool) -> Vec<u8> {
    const EIGHTHS_PER_PIXEL: u8 = 6;
    const DOTTED: u8 = 6;
    let field = |start: u32, bits: u32| (brc >> start & ((1 << bits) - 1)) as u8;
    let (pixels, kind, ico, space, shadow) = if is_word_1 {
        let (second, first) = (field(0, 3), field(6, 3));
        (first, if second == 0 { u8::from(first != 0) } else { 3 }, 0, field(9, 5), field(14, 1))
    } else {
        (field(0, 3), field(3, 2), field(6, 5), field(11, 5), field(5, 1))
    };
    let (pixels, kind) = if pixels >= DOTTED { (1, pixels) } else { (pixels, kind) };
    let opcode = if side == sprm::P_BRC_BAR - sprm::P_BRC_TOP {
        Modern::PBrcBar80 as u16
    } else {
        Modern::PBrcTop80 as u16 + u16::from(side)
    };
    [&opcode.to_le_bytes()[..], &[pixels * EIGHTHS_PER_PIXEL, kind, ico, space | shadow << 5]].concat()
}

/// From a count, the edges, and a TC for each cell.
fn cells(definition: &[u8], is_word_1: bool) -> Vec<Arc<CellFormat>> {
    let count = usize::from(padded::<1>(definition)[0]).min(definition.len() / 2);
    let edge = |index: usize| Twips::from(word_at(definition, 1 + 2 * index).cast_signed());
    let cell = |index| {
        let tc = definition.get(1 + 2 * (count + 1) + index * TC_SIZE..).unwrap_or_default();
        let sides = (0..4).map(|side| (side, word_at(tc, 2 + 2 * usize::from(side)))).filter(|&(_, brc)| brc != 0);
        let sides: Vec<_> = sides.map(|(side, brc)| border(side, brc, is_word_1)).collect();
        let merges = [(F_FIRST_MERGED, Merge::Start), (F_MERGED, Merge::Continue)];
        Arc::new(CellFormat {
            width: Some((edge(index + 1) - edge(index)).max(0)),
            horizontal_merge: merges.iter().find(|(flag, _)| word_at(tc, 0) & flag != 0).map(|&(_, merge)| merge),
            borders: format_of(&sides).borders,
            ..CellFormat::default()
        })
    };
    (0..count).map(cell).collect()
}
