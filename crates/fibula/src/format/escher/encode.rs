//! Makes the property tables of a shape: the reverse of `operand` and `fopt`.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::fopt::{F_BID, F_COMPLEX};
use super::hyperlink::Hyperlink;
use super::operand::{
    DO_NOT_SAVE, F_CALCULATED_PARAM, F_SYS_INDEX, FIRST_ADJUST, FIRST_GUIDE, GRAY, INVERT, INVERT_TOP_BIT, LAST_ADJUST,
    LAST_GUIDE, LINK_TO_FILE,
};
use super::properties::{LAST_OF_SET, USE_SHIFT};
use super::record::{self, FOPT, SECONDARY_FOPT, TERTIARY_FOPT, put};
use super::strings::to_terminated_utf16;
use crate::model::{
    Color, Fixed, GradientStop, Guide, OtherShapeProperty, PathSegment, Picture, PictureOrigin, Quantity, ShapeColor,
    Vertex, Vocabulary,
};

// The properties that a writer sets itself.
pub const HSP_NEXT: u16 = 0x08A;
pub const PIB_NAME: u16 = 0x105;
pub const PIB_FLAGS: u16 = 0x106;
pub const F_BACKGROUND: u16 = 0x33F;
pub const POSRELH: u16 = 0x390;
pub const POSRELV: u16 = 0x392;
pub const F_PSEUDO_INLINE: u16 = 0x53F;

/// The properties and flags that are newer than Word 97, which Word keeps in the last table.
const TERTIARY: [RangeInclusive<u16>; 4] = [0x1BA..=0x1BA, 0x38D..=0x3B6, 0x500..=0x53F, 0x7C0..=0x7C5];
/// The vertices, segments, guides and text areas, which make no sense without one another.
const PATH: [u16; 4] = [0x145, 0x146, 0x156, 0x157];
const TABLES: [u16; 3] = [FOPT, SECONDARY_FOPT, TERTIARY_FOPT];

pub enum Value {
    Unset,
    Simple(u32),
    Complex(Vec<u8>),
    Picture(Arc<Picture>),
}

/// The properties of a shape in its three tables, each in the order of their numbers.
#[derive(Default)]
pub struct Tables {
    tables: [Vec<(u16, Value)>; 3],
    /// The properties whose values the format cannot hold.
    pub lost: Vec<u16>,
}

impl Tables {
    pub(super) fn of_other(other: &[OtherShapeProperty]) -> Self {
        let mut all = Self::default();
        for property in other {
            let value = match (&property.picture, &property.data) {
                (Some(picture), _) => Value::Picture(picture.clone()),
                (_, Some(data)) => Value::Complex(data.bytes().into_owned()),
                _ => Value::Simple(property.value),
            };
            all.tables[usize::from(property.table).min(TABLES.len() - 1)].push((property.id, value));
        }
        all.tables.iter_mut().for_each(|table| table.sort_by_key(|(opid, _)| *opid));
        all
    }

    /// The value of `opid` in the table that `id` belongs in.
    fn slot(&mut self, id: u16, opid: u16) -> &mut Value {
        let is_tertiary = TERTIARY.iter().any(|ids| ids.contains(&id));
        let table = &mut self.tables[if is_tertiary { TABLES.len() - 1 } else { 0 }];
        let index = table.binary_search_by_key(&opid, |(opid, _)| *opid).unwrap_or_else(|index| {
            table.insert(index, (opid, Value::Simple(0)));
            index
        });
        &mut table[index].1
    }

    /// An unset value changes nothing.
    pub fn set(&mut self, opid: u16, value: &impl Encode) {
        match value.encode() {
            Some(Value::Unset) => {}
            Some(value) => *self.slot(opid, opid) = value,
            None => self.lost.push(opid),
        }
    }

    pub fn set_flag(&mut self, id: u16, value: Option<bool>) {
        let opid = id | LAST_OF_SET;
        if let Some(value) = value
            && let Value::Simple(flags) = self.slot(id, opid)
        {
            *flags |= (1 << USE_SHIFT | u32::from(value)) << (opid - id);
        }
    }

    /// `number` stores a picture and gives its number, or 0 if it cannot be stored.
    pub fn write<E>(
        mut self,
        out: &mut Vec<u8>,
        mut number: impl FnMut(&Arc<Picture>) -> Result<u32, E>,
    ) -> Result<(), E> {
        if self.lost.iter().any(|opid| PATH.contains(opid)) {
            self.tables[0].retain(|(opid, _)| !PATH.contains(opid));
        }
        for (table, rec_type) in self.tables.iter().zip(TABLES).filter(|(table, _)| !table.is_empty()) {
            record::write(out, rec_type, table.len() as u16, |out| {
                let mut complex = Vec::new();
                for (opid, value) in table {
                    let (flags, op) = match value {
                        Value::Unset => (0, 0),
                        Value::Simple(op) => (0, *op),
                        Value::Picture(picture) => (F_BID, number(picture)?),
                        Value::Complex(data) => {
                            complex.extend_from_slice(data);
                            (F_COMPLEX | F_BID, data.len() as u32)
                        }
                    };
                    out.extend((opid | flags).to_le_bytes());
                    put(out, &[op]);
                }
                out.extend(complex);
                Ok(())
            })?;
        }
        Ok(())
    }
}

/// The type of a field that a property is made of.
pub trait Encode {
    /// `None` for a value that the format cannot hold.
    fn encode(&self) -> Option<Value>;
}

trait Simple: Copy {
    fn op(self) -> u32;
}

trait Element {
    fn write(&self, out: &mut Vec<u8>) -> Option<()>;
}

impl<T: Simple> Encode for Option<T> {
    fn encode(&self) -> Option<Value> {
        Some(self.map_or(Value::Unset, |value| Value::Simple(value.op())))
    }
}

/// An IMsoArray.
impl<T: Element> Encode for Vec<T> {
    fn encode(&self) -> Option<Value> {
        if self.is_empty() {
            return Some(Value::Unset);
        }
        let (count, mut elements) = (u16::try_from(self.len()).ok()?, Vec::new());
        self.iter().try_for_each(|element| element.write(&mut elements))?;
        let header = [count, count, (elements.len() / self.len()) as u16].map(u16::to_le_bytes);
        Some(Value::Complex([header.as_flattened(), &elements].concat()))
    }
}

impl Encode for String {
    fn encode(&self) -> Option<Value> {
        Some(if self.is_empty() { Value::Unset } else { Value::Complex(to_terminated_utf16(self)) })
    }
}

impl Encode for Option<String> {
    fn encode(&self) -> Option<Value> {
        self.as_ref().map_or(Some(Value::Unset), String::encode)
    }
}

impl Encode for Option<Arc<Picture>> {
    fn encode(&self) -> Option<Value> {
        Some(self.clone().map_or(Value::Unset, Value::Picture))
    }
}

impl Encode for Option<Hyperlink> {
    fn encode(&self) -> Option<Value> {
        Some(self.as_ref().map_or(Value::Unset, |link| Value::Complex(link.to_bytes())))
    }
}

impl Simple for u32 {
    fn op(self) -> u32 {
        self
    }
}

impl Simple for i32 {
    fn op(self) -> u32 {
        self.cast_unsigned()
    }
}

impl Simple for Fixed {
    fn op(self) -> u32 {
        self.0.op()
    }
}

impl<T: Vocabulary> Simple for T {
    fn op(self) -> u32 {
        self.code().into()
    }
}

impl Simple for PictureOrigin {
    fn op(self) -> u32 {
        self.name.op() | (u32::from(self.linked) * LINK_TO_FILE) | (u32::from(!self.saved) * DO_NOT_SAVE)
    }
}

impl Simple for ShapeColor {
    fn op(self) -> u32 {
        u32::from_le_bytes(match self {
            Self::Plain(Color::Rgb(red, green, blue)) => [red, green, blue, 0],
            Self::Plain(Color::Auto) => [0; 4],
            Self::Derived { from, gray, change, amount, invert, invert_top_bit } => {
                let flags = [(gray, GRAY), (invert, INVERT), (invert_top_bit, INVERT_TOP_BIT)];
                let flags: u8 = flags.iter().map(|&(is_set, flag)| u8::from(is_set) * flag).sum();
                [from.code() as u8, change.code() as u8 | flags, amount, F_SYS_INDEX]
            }
        })
    }
}

impl Element for u32 {
    fn write(&self, out: &mut Vec<u8>) -> Option<()> {
        put(out, &[*self]);
        Some(())
    }
}

impl Element for GradientStop {
    fn write(&self, out: &mut Vec<u8>) -> Option<()> {
        self.color.op().write(out)?;
        self.position.op().write(out)
    }
}

impl Element for Vertex {
    fn write(&self, out: &mut Vec<u8>) -> Option<()> {
        [self.0, self.1].into_iter().try_for_each(|coordinate| match coordinate {
            Quantity::Constant(value) => value.op().write(out),
            Quantity::Guide { guide } => (i32::MIN + i32::from(i8::try_from(guide).ok()?)).op().write(out),
            Quantity::Adjust { .. } | Quantity::Measure(_) => None,
        })
    }
}

impl Element for [Vertex; 2] {
    fn write(&self, out: &mut Vec<u8>) -> Option<()> {
        self.iter().try_for_each(|corner| corner.write(out))
    }
}

impl Element for PathSegment {
    fn write(&self, out: &mut Vec<u8>) -> Option<()> {
        let info = self.command.code() << u8::BITS | self.count;
        out.extend(info.to_le_bytes());
        // A count that is too large runs into the command.
        (<Self as super::operand::Element>::from_bytes(&info.to_le_bytes()) == Some(*self)).then_some(())
    }
}

impl Element for Guide {
    fn write(&self, out: &mut Vec<u8>) -> Option<()> {
        let mut fields = [self.formula.code(), 0, 0, 0];
        for (index, argument) in self.arguments.into_iter().enumerate() {
            let numbered = |first: u16, last, number: u8| Some(first + u16::from(number)).filter(|&id| id <= last);
            fields[index + 1] = match argument {
                Quantity::Constant(value) => value.try_into().ok()?,
                Quantity::Adjust { adjust } => numbered(FIRST_ADJUST, LAST_ADJUST, adjust)?,
                Quantity::Guide { guide } => numbered(FIRST_GUIDE, LAST_GUIDE, guide)?,
                Quantity::Measure(measure) => measure.code(),
            };
            if !matches!(argument, Quantity::Constant(_)) {
                fields[0] |= F_CALCULATED_PARAM[index];
            }
        }
        out.extend(fields.map(u16::to_le_bytes).as_flattened());
        Some(())
    }
}
