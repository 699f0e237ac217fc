//! The document properties: settings of the whole document (MS-DOC 2.7). Each version only adds to the end.

mod fields;
mod write;

use std::ops::RangeInclusive;

pub use self::fields::DopField;
pub use self::write::to_bytes;
use crate::base::Cursor;
use crate::model::{Compatibility, FontId, Settings, StyleId, Switch, Vocabulary};

const DOP_BASE_SIZE: usize = 84;
const DOP_2000_SIZE: usize = 544;
const DOP_2002_SIZE: usize = 594;
const DOP_2003_SIZE: usize = 616;
const DOP_2007_SIZE: usize = 674;

/// Each version changed the layout and added options to undo that. Word turns them on for a file with a shorter Dop.
const OLDER_LAYOUT: [(usize, RangeInclusive<Compatibility>); 6] = {
    use Compatibility::*;
    [
        (DOP_2000_SIZE, FootnoteLayoutLikeWW8..=ForgetLastTabAlignment),
        (DOP_2000_SIZE, DoNotUseHtmlParagraphAutoSpacing..=UseWord97LineBreakRules),
        (DOP_2002_SIZE, DoNotBreakWrappedTables..=SelectFldWithFirstOrLastChar),
        (DOP_2002_SIZE, DoNotWrapTextWithPunct..=DoNotUseEastAsianBreakRules),
        (DOP_2003_SIZE, UseWord2002TableStyleRules..=GrowAutofit),
        (DOP_2007_SIZE, UseNormalStyleForList..=CachedColBalance),
    ]
};

/// A list of characters in the DopTypography.
struct Punctuation {
    count_offset: usize,
    offset: usize,
    most: u16,
}

const RGXCH_F_PUNCT: Punctuation = Punctuation { count_offset: 92, offset: 96, most: 100 };
const RGXCH_L_PUNCT: Punctuation = Punctuation { count_offset: 94, offset: 298, most: 50 };

impl Punctuation {
    fn get(&self, dop: &[u8]) -> Option<String> {
        let count = Cursor::at(dop, self.count_offset).ok()?.u16().ok()?.min(self.most);
        Cursor::at(dop, self.offset).ok()?.utf16(count.into()).ok()
    }
}

struct Bits {
    offset: usize,
    first: u32,
    count: u32,
}

enum Meaning {
    /// With the value of the bit that turns it on.
    Switch(Switch, bool),
    Compatibility(Compatibility, bool),
    Value(fn(&mut Settings) -> &mut dyn Slot),
}

/// A setting that a number stands for.
trait Slot {
    fn set(&mut self, number: u32);

    fn get(&self) -> Option<u32>;
}

impl Slot for bool {
    fn set(&mut self, number: u32) {
        *self = number != 0;
    }

    fn get(&self) -> Option<u32> {
        Some((*self).into())
    }
}

impl<T: Vocabulary> Slot for Option<T> {
    fn set(&mut self, number: u32) {
        *self = u16::try_from(number).ok().and_then(T::from_code);
    }

    fn get(&self) -> Option<u32> {
        self.map(|value| value.code().into())
    }
}

macro_rules! slots {
    ($($type:ty: $convert:expr, $back:expr;)*) => {$(
        impl Slot for Option<$type> {
            fn set(&mut self, number: u32) {
                *self = Some(number).and_then($convert);
            }

            fn get(&self) -> Option<u32> {
                self.map($back)
            }
        }
    )*};
}

slots! {
    bool: |number| Some(number != 0), u32::from;
    u16: |number| number.try_into().ok(), u32::from;
    u32: Some, u32::from;
    StyleId: |number| number.try_into().ok().map(StyleId), |style| style.0.into();
    FontId: |number| number.try_into().ok().map(FontId), |font| font.0.into();
}

impl DopField {
    /// `None` when this version of the Dop is too short to have it.
    pub fn get(self, dop: &[u8]) -> Option<u32> {
        let Bits { offset, first, count } = self.declaration().0;
        let mut cursor = Cursor::at(dop, offset).ok()?;
        let word = if count > u16::BITS { cursor.u32().ok()? } else { cursor.u16().ok()?.into() };
        Some((word >> first) & (u32::MAX >> (u32::BITS - count)))
    }

    /// What Word has in a field that is no switch, unless it is told otherwise.
    fn usual(self) -> u32 {
        use DopField::*;
        match self {
            Fpc | NFtn | NEdn | FRmView | FRmPrint | WvkoSaved | DyGridDisplay | DxGridDisplay | FAcetateShowMarkup
            | FAcetateShowAtn | FAcetateShowInsDel | FAcetateShowProps | FAcetateShowInkAtn | Ssm | Mthbpjc
            | FMathNaryLimUndOvr => 1,
            NfcEdnRef => 2,
            Epc | ScreenSize => 3,
            IDocProtCur => 7,
            LvlDop => 9,
            IPixelsPerInch => 96,
            PctWwdSaved => 100,
            DxaGrid | DyaGrid => 180,
            DxaHotZ => 360,
            DxaTab => 720,
            DxaIndentWrapped => 1440,
            IstdTableDflt => 0x0FFF,
            GrfFmtFilter => 0x5024,
            _ => 0,
        }
    }

    /// A field that older files lack is unset at its usual value, so that both say the same in the same way.
    fn is_unset_at(self, number: u32) -> bool {
        number == self.usual()
            && self.declaration().0.offset >= DOP_BASE_SIZE
            && !matches!(self, Self::NfcFtnRef | Self::NfcEdnRef)
    }

    /// Word 2003 put these in bits that were spare, and which earlier versions leave clear.
    fn is_newer_than(self, dop: &[u8]) -> bool {
        matches!(self, Self::FValidateXml | Self::FShowXmlErrors) && dop.len() < DOP_2003_SIZE
    }
}

/// The settings in a Dop of any version.
pub fn parse(dop: &[u8]) -> Settings {
    let mut settings = parse_fields(dop, DopField::ALL);
    settings.typography.no_break_before = RGXCH_F_PUNCT.get(dop).unwrap_or_default();
    settings.typography.no_break_after = RGXCH_L_PUNCT.get(dop).unwrap_or_default();
    settings.protection.complete();
    settings
}

pub fn parse_fields(dop: &[u8], fields: &[DopField]) -> Settings {
    let mut settings = Settings::default();
    for &field in fields {
        let number = field.get(dop).filter(|_| !field.is_newer_than(dop));
        let is = |on: bool| number == Some(on.into());
        match field.declaration().1 {
            Meaning::Switch(switch, on) => settings.switches.extend(is(on).then_some(switch)),
            Meaning::Compatibility(option, on) => {
                let is_implied =
                    OLDER_LAYOUT.iter().any(|(size, options)| dop.len() < *size && options.contains(&option));
                settings.compatibility.extend((is(on) || is_implied).then_some(option));
            }
            Meaning::Value(slot) => {
                let slot = slot(&mut settings);
                // The usual value stands in for one that is missing or means nothing.
                for number in number.into_iter().chain([field.usual()]).filter(|&number| !field.is_unset_at(number)) {
                    slot.set(number);
                    if slot.get().is_some() {
                        break;
                    }
                }
            }
        }
    }
    settings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_declared_in_order_and_share_no_bit() {
        let mut end = 0;
        for field in DopField::ALL {
            let Bits { offset, first, count } = field.declaration().0;
            let start = offset * 8 + first as usize;
            assert!(start >= end, "{field:?}");
            end = start + count as usize;
        }
    }

    #[test]
    fn a_word_6_dop_gives_what_it_has_and_the_old_layout() {
        let mut dop = [0; 84];
        dop[6] = 0x20;
        dop[10..12].copy_from_slice(&567_u16.to_le_bytes());
        let settings = parse(&dop);
        assert_eq!((settings.default_tab_stop, settings.grid.vertical_spacing), (Some(567), None));
        assert!(settings.switches.contains(&Switch::MirrorMargins));
        assert!(!settings.switches.contains(&Switch::NoPunctuationKerning));
        assert!(settings.compatibility.contains(&Compatibility::DoNotUseHtmlParagraphAutoSpacing));
        assert!(!parse(&[0; DOP_2000_SIZE]).compatibility.contains(&Compatibility::DoNotUseHtmlParagraphAutoSpacing));
    }
}
