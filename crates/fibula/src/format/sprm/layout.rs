//! The codecs of positions, sizes and tab stops.

use super::operand::{Codec, Xas, codecs};
use super::{bits, vocabulary};
use crate::base::{Cursor, Parse};
use crate::model::{
    DropCap, Height, HorizontalAnchor, HorizontalPosition, LineSpacing, TabStop, Twips, VerticalAnchor,
    VerticalPosition, Vocabulary, Width,
};

pub(super) const PC_VERT: u16 = 0x30;
pub(super) const PC_HORZ: u16 = 0xC0;
pub(super) const DYA_HEIGHT_ABS: u16 = 0x7FFF;
pub(super) const F_MIN_HEIGHT: u16 = 0x8000;
pub(super) const FDCT: u16 = 0x07;
pub(super) const DROPPED_LINES: u16 = 0xF8;
pub(super) const TAB_JC: u16 = 0x07;
pub(super) const TAB_TLC: u16 = 0x38;
pub(super) const FTS_AUTO: u16 = 1;
pub(super) const FTS_PERCENT: u16 = 2;
pub(super) const FTS_DXA: u16 = 3;
const FTS_DXA_SYS: u16 = 0x13;
/// A deletion takes the tab stops that are at least this near (2.9.181).
const LEAST_TAB_REACH: Twips = 25;

pub type Anchors = (Option<HorizontalAnchor>, Option<VerticalAnchor>);

#[derive(Debug)]
pub struct TabChange {
    /// Each position, and how far to either side stops go with it.
    pub deleted: Vec<(Twips, Twips)>,
    pub added: Vec<TabStop>,
}

codecs! {
    PositionCode -> Anchors: |cursor| {
        let code = cursor.u8()?;
        (Vocabulary::from_code(bits(code, PC_HORZ)), Vocabulary::from_code(bits(code, PC_VERT)))
    };
    XasPlusOne -> HorizontalPosition: |cursor| match Xas::decode(cursor)? {
        0 => HorizontalPosition::Left,
        -4 => HorizontalPosition::Center,
        -8 => HorizontalPosition::Right,
        -12 => HorizontalPosition::Inside,
        -16 => HorizontalPosition::Outside,
        offset => HorizontalPosition::Offset(offset - 1),
    };
    YasPlusOne -> VerticalPosition: |cursor| match Xas::decode(cursor)? {
        0 => VerticalPosition::Inline,
        -4 => VerticalPosition::Top,
        -8 => VerticalPosition::Center,
        -12 => VerticalPosition::Bottom,
        -16 => VerticalPosition::Inside,
        -20 => VerticalPosition::Outside,
        offset => VerticalPosition::Offset(offset - 1),
    };
    WHeightAbs -> Height: |cursor| {
        let stored = cursor.u16()?;
        match bits(stored, DYA_HEIGHT_ABS).into() {
            0 => Height::Auto,
            height if stored & F_MIN_HEIGHT != 0 => Height::AtLeast(height),
            height => Height::Exactly(height),
        }
    };
    RowHeight -> Height: |cursor| match Xas::decode(cursor)? {
        0 => Height::Auto,
        height @ 1.. => Height::AtLeast(height),
        height => Height::Exactly(-height),
    };
    Lspd -> LineSpacing: |cursor| match (Xas::decode(cursor)?, cursor.u16()?) {
        (height @ ..0, _) => LineSpacing::Exactly(-height),
        (height, 0) => LineSpacing::AtLeast(height),
        (multiple, _) => LineSpacing::Multiple(multiple),
    };
    Dcs -> DropCap: |cursor| {
        let stored = cursor.u8()?;
        DropCap { kind: vocabulary(bits(stored, FDCT)), lines: bits(stored, DROPPED_LINES) as u8 }
    };
    FtsWWidth -> Option<Width>: |cursor| width(cursor.u8()?.into(), cursor.i16()?);
    /// An Fts and a width, where only twips make sense.
    FtsTwips -> Option<Twips>: |cursor| match FtsWWidth::decode(cursor)? {
        Some(Width::Twips(twips)) => Some(twips),
        _ => None,
    };
    ChgTabsPapx -> TabChange: |cursor| tab_change(cursor, false)?;
    ChgTabs -> TabChange: |cursor| tab_change(cursor, true)?;
}

/// A width in the unit that an Fts names (2.9.101).
pub fn width(fts: u16, width: i16) -> Option<Width> {
    match fts {
        FTS_AUTO => Some(Width::Auto),
        FTS_PERCENT => Some(Width::Percent(width.into())),
        FTS_DXA | FTS_DXA_SYS => Some(Width::Twips(width.into())),
        _ => None,
    }
}

/// The size of a PChgTabsOperand that is too long for its count (2.9.182).
pub fn chg_tabs_size(operand: &[u8]) -> Parse<usize> {
    let mut cursor = Cursor::new(operand);
    ChgTabs::decode(&mut cursor).map(|_| cursor.position())
}

fn tab_change(cursor: &mut Cursor, has_reaches: bool) -> Parse<TabChange> {
    let mut deleted = Vec::new();
    for _ in 0..cursor.u8()? {
        deleted.push((Xas::decode(cursor)?, LEAST_TAB_REACH));
    }
    if has_reaches {
        for (_, reach) in &mut deleted {
            *reach = (Xas::decode(cursor)? - 1).max(LEAST_TAB_REACH);
        }
    }
    let count = usize::from(cursor.u8()?);
    let (positions, _) = cursor.take(count * size_of::<i16>())?.as_chunks();
    let added = positions.iter().zip(cursor.take(count)?).map(|(&position, &tbd)| TabStop {
        position: i16::from_le_bytes(position).into(),
        kind: vocabulary(bits(tbd, TAB_JC)),
        leader: vocabulary(bits(tbd, TAB_TLC)),
    });
    Ok(TabChange { deleted, added: added.collect() })
}
