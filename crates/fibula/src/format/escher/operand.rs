//! The types that the value of a shape property can have.

use std::sync::Arc;

use super::fopt::{Fopte, MsoArray};
use super::hyperlink::Hyperlink;
use super::strings::terminated_utf16;
use crate::base::Cursor;
use crate::model::{
    Color, Fixed, GradientStop, Guide, PathSegment, Picture, PictureOrigin, Quantity, ShapeColor, Vertex, Vocabulary,
};

// Of MSOBLIPFLAGS, OfficeArtCOLORREF and SG.
pub(super) const DO_NOT_SAVE: u32 = 0x4;
pub(super) const LINK_TO_FILE: u32 = 0x8;
pub(super) const F_SYS_INDEX: u8 = 0x10;
pub(super) const INVERT: u8 = 0x20;
pub(super) const INVERT_TOP_BIT: u8 = 0x40;
pub(super) const GRAY: u8 = 0x80;
pub(super) const F_CALCULATED_PARAM: [u16; 3] = [0x2000, 0x4000, 0x8000];
pub(super) const FIRST_ADJUST: u16 = 0x147;
pub(super) const LAST_ADJUST: u16 = 0x150;
pub(super) const FIRST_GUIDE: u16 = 0x400;
pub(super) const LAST_GUIDE: u16 = 0x47F;

/// Finds the picture that a property holds or names.
pub type Blips<'a> = dyn FnMut(&Fopte) -> Option<Arc<Picture>> + 'a;

/// The type of a field that a property sets.
pub trait Operand: Sized {
    /// `None` for a value that the type cannot hold.
    fn decode(property: &Fopte, blips: &mut Blips) -> Option<Self>;
}

/// A value that fits in the property itself.
trait Simple: Sized {
    fn from_op(op: u32) -> Option<Self>;
}

/// An element of an array.
pub(super) trait Element: Sized {
    fn from_bytes(bytes: &[u8]) -> Option<Self>;
}

impl<T: Simple> Operand for Option<T> {
    fn decode(property: &Fopte, _: &mut Blips) -> Option<Self> {
        T::from_op(property.op).filter(|_| property.complex.is_none()).map(Some)
    }
}

impl<T: Element> Operand for Vec<T> {
    fn decode(property: &Fopte, _: &mut Blips) -> Option<Self> {
        let Some(data) = &property.complex else { return Some(Vec::new()) };
        MsoArray::elements(&data.bytes()).ok()?.map(T::from_bytes).collect()
    }
}

impl Operand for String {
    fn decode(property: &Fopte, _: &mut Blips) -> Option<Self> {
        Some(property.complex.as_ref().map(|data| terminated_utf16(&data.bytes())).unwrap_or_default())
    }
}

impl Operand for Option<String> {
    fn decode(property: &Fopte, blips: &mut Blips) -> Option<Self> {
        String::decode(property, blips).map(|text| Some(text).filter(|text| !text.is_empty()))
    }
}

impl Operand for Option<Arc<Picture>> {
    fn decode(property: &Fopte, blips: &mut Blips) -> Option<Self> {
        Some(blips(property))
    }
}

impl Operand for Option<Hyperlink> {
    fn decode(property: &Fopte, _: &mut Blips) -> Option<Self> {
        match property.complex.as_ref().filter(|data| !data.is_empty()) {
            Some(data) => Hyperlink::parse(&data.bytes()).ok().map(Some),
            None => Some(None),
        }
    }
}

impl Simple for u32 {
    fn from_op(op: u32) -> Option<Self> {
        Some(op)
    }
}

impl Simple for i32 {
    fn from_op(op: u32) -> Option<Self> {
        Some(op.cast_signed())
    }
}

impl Simple for Fixed {
    fn from_op(op: u32) -> Option<Self> {
        Some(Self(op.cast_signed()))
    }
}

impl<T: Vocabulary> Simple for T {
    fn from_op(op: u32) -> Option<Self> {
        T::from_code(op.try_into().ok()?)
    }
}

/// MSOBLIPFLAGS.
impl Simple for PictureOrigin {
    fn from_op(op: u32) -> Option<Self> {
        const BLIP_NAME_TYPE: u32 = 0x3;
        Some(Self {
            name: Simple::from_op(op & BLIP_NAME_TYPE)?,
            linked: op & LINK_TO_FILE != 0,
            saved: op & DO_NOT_SAVE == 0,
        })
    }
}

/// OfficeArtCOLORREF (MS-ODRAW 2.2.2). Word has no palette or scheme for an index to point into.
impl Simple for ShapeColor {
    fn from_op(op: u32) -> Option<Self> {
        const F_PALETTE_RGB: u8 = 0x02;
        const F_SYSTEM_RGB: u8 = 0x04;
        const CHANGE: u8 = 0x0F;
        let [red, green, blue, flags] = op.to_le_bytes();
        match flags & !(F_PALETTE_RGB | F_SYSTEM_RGB) {
            0 => Some(Self::Plain(Color::Rgb(red, green, blue))),
            F_SYS_INDEX => Some(Self::Derived {
                from: Vocabulary::from_code(red.into())?,
                gray: green & GRAY != 0,
                change: Vocabulary::from_code((green & CHANGE).into())?,
                amount: blue,
                invert: green & INVERT != 0,
                invert_top_bit: green & INVERT_TOP_BIT != 0,
            }),
            _ => None,
        }
    }
}

impl Element for u32 {
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        Cursor::new(bytes).u32().ok()
    }
}

/// MSOSHADECOLOR.
impl Element for GradientStop {
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let mut cursor = Cursor::new(bytes);
        Some(Self { color: Simple::from_op(cursor.u32().ok()?)?, position: Fixed(cursor.i32().ok()?) })
    }
}

/// POINT (2.2.55). The lowest 128 values of a full coordinate name guides.
impl Element for Vertex {
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let coordinate = |bytes: &[u8]| match *bytes {
            [low, high] => Some(Quantity::Constant(i16::from_le_bytes([low, high]).into())),
            [guide @ ..0x80, 0, 0, 0x80] => Some(Quantity::Guide { guide }),
            _ => Some(Quantity::Constant(i32::from_le_bytes(bytes.try_into().ok()?))),
        };
        let (x, y) = bytes.split_at(bytes.len() / 2);
        Some(Self(coordinate(x)?, coordinate(y)?))
    }
}

impl Element for [Vertex; 2] {
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (top_left, bottom_right) = bytes.split_at(bytes.len() / 2);
        Some([Vertex::from_bytes(top_left)?, Vertex::from_bytes(bottom_right)?])
    }
}

/// MSOPATHINFO and MSOPATHESCAPEINFO (2.2.53, 2.2.54).
impl Element for PathSegment {
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        const TYPE: u16 = 0xE000;
        const ESCAPE: u16 = 0xA000;
        const TYPE_AND_ESCAPE: u16 = 0xFF00;
        let info = Cursor::new(bytes).u16().ok()?;
        let command = if info & TYPE == ESCAPE { TYPE_AND_ESCAPE } else { TYPE };
        Some(Self { command: Vocabulary::from_code((info & command) >> u8::BITS)?, count: info & !command })
    }
}

/// SG.
impl Element for Guide {
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        const SGF: u16 = 0x1FFF;
        let mut cursor = Cursor::new(bytes);
        let flags = cursor.u16().ok()?;
        let [first, second, third] = F_CALCULATED_PARAM.map(|calculated| match cursor.u16().ok()? {
            param if flags & calculated == 0 => Some(Quantity::Constant(param.into())),
            param @ FIRST_ADJUST..=LAST_ADJUST => Some(Quantity::Adjust { adjust: (param - FIRST_ADJUST) as u8 }),
            param @ FIRST_GUIDE..=LAST_GUIDE => Some(Quantity::Guide { guide: (param - FIRST_GUIDE) as u8 }),
            param => Vocabulary::from_code(param).map(Quantity::Measure),
        });
        Some(Self { formula: Vocabulary::from_code(flags & SGF)?, arguments: [first?, second?, third?] })
    }
}
