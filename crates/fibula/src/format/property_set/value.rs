//! TypedPropertyValue (MS-OLEPS 2.15).

use super::write::pad;
use crate::base::codepage::Codepage;
use crate::base::{Cursor, Malformed, Parse};
use crate::model::DateTime;

const VT_EMPTY: u16 = 0x00;
const VT_NULL: u16 = 0x01;
const VT_I2: u16 = 0x02;
const VT_I4: u16 = 0x03;
const VT_R4: u16 = 0x04;
const VT_R8: u16 = 0x05;
const VT_CY: u16 = 0x06;
const VT_DATE: u16 = 0x07;
const VT_BSTR: u16 = 0x08;
const VT_ERROR: u16 = 0x0A;
const VT_BOOL: u16 = 0x0B;
const VT_VARIANT: u16 = 0x0C;
const VT_I1: u16 = 0x10;
const VT_UI1: u16 = 0x11;
const VT_UI2: u16 = 0x12;
const VT_UI4: u16 = 0x13;
const VT_I8: u16 = 0x14;
const VT_UI8: u16 = 0x15;
const VT_INT: u16 = 0x16;
const VT_UINT: u16 = 0x17;
const VT_LPSTR: u16 = 0x1E;
const VT_LPWSTR: u16 = 0x1F;
const VT_FILETIME: u16 = 0x40;
const VT_BLOB: u16 = 0x41;
const VT_VECTOR: u16 = 0x1000;

pub const UNKNOWN_TYPE: Malformed = Malformed("has a type that is not read");

#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    Empty,
    Integer(i64),
    Real(f64),
    Bool(bool),
    String(String),
    Time(FileTime),
    Blob(&'a [u8]),
    Vector(Vec<Value<'a>>),
}

impl<'a> Value<'a> {
    pub fn parse(cursor: &mut Cursor<'a>, codepage: Codepage) -> Parse<Self> {
        let vt = parse_type(cursor)?;
        if vt & VT_VECTOR == 0 {
            return Self::scalar(cursor, vt, codepage);
        }
        let (element, count) = (vt & !VT_VECTOR, cursor.u32()?);
        if matches!(element, VT_EMPTY | VT_NULL) {
            return Err(UNKNOWN_TYPE);
        }
        let mut elements = Vec::new();
        for _ in 0..count {
            let start = cursor.position();
            let vt = if element == VT_VARIANT { parse_type(cursor)? } else { element };
            elements.push(Self::scalar(cursor, vt, codepage)?);
            if matches!(element, VT_VARIANT | VT_LPSTR | VT_LPWSTR | VT_BSTR) {
                skip_padding(cursor, start);
            }
        }
        Ok(Self::Vector(elements))
    }

    fn scalar(cursor: &mut Cursor<'a>, vt: u16, codepage: Codepage) -> Parse<Self> {
        const CURRENCY_SCALE: f64 = 10_000.0;
        Ok(match vt {
            VT_EMPTY | VT_NULL => Self::Empty,
            VT_I1 => Self::Integer(cursor.i8()?.into()),
            VT_UI1 => Self::Integer(cursor.u8()?.into()),
            VT_I2 => Self::Integer(cursor.i16()?.into()),
            VT_UI2 => Self::Integer(cursor.u16()?.into()),
            VT_I4 | VT_INT => Self::Integer(cursor.i32()?.into()),
            VT_UI4 | VT_UINT | VT_ERROR => Self::Integer(cursor.u32()?.into()),
            VT_I8 => Self::Integer(cursor.u64()?.cast_signed()),
            VT_UI8 => cursor.u64().map(|n| i64::try_from(n).map_or(Self::Real(n as f64), Self::Integer))?,
            VT_R4 => Self::Real(f32::from_bits(cursor.u32()?).into()),
            VT_R8 => Self::Real(cursor.f64()?),
            VT_CY => Self::Real(cursor.u64()?.cast_signed() as f64 / CURRENCY_SCALE),
            VT_BOOL => Self::Bool(cursor.u16()? != 0),
            VT_DATE => Self::Time(FileTime::from_automation_date(cursor.f64()?)),
            VT_FILETIME => Self::Time(FileTime(cursor.u64()?)),
            VT_LPSTR | VT_BSTR => Self::String(decode(counted(cursor, 1)?, codepage)),
            VT_LPWSTR => Self::String(decode(counted(cursor, 2)?, Codepage::UTF_16)),
            VT_BLOB => Self::Blob(counted(cursor, 1)?),
            _ => return Err(UNKNOWN_TYPE),
        })
    }
}

impl Value<'_> {
    pub(super) fn is_ascii(&self) -> bool {
        match self {
            Self::String(text) => text.is_ascii(),
            Self::Vector(values) => values.iter().all(Self::is_ascii),
            _ => true,
        }
    }

    /// Adds it with its type, and with its strings in UTF-8.
    pub(super) fn push(&self, out: &mut Vec<u8>) {
        match self {
            Self::Empty => push_typed(out, VT_EMPTY, &[]),
            Self::Integer(number) => match i32::try_from(*number) {
                Ok(number) => push_typed(out, VT_I4, &number.to_le_bytes()),
                Err(_) => push_typed(out, VT_I8, &number.to_le_bytes()),
            },
            Self::Real(number) => push_typed(out, VT_R8, &number.to_le_bytes()),
            Self::Bool(flag) => push_typed(out, VT_BOOL, &(-i16::from(*flag)).to_le_bytes()),
            Self::Time(time) => push_typed(out, VT_FILETIME, &time.0.to_le_bytes()),
            Self::String(text) => push_typed(out, VT_LPSTR, &counted_string(text)),
            Self::Blob(bytes) => push_typed(out, VT_BLOB, &[&(bytes.len() as u32).to_le_bytes(), *bytes].concat()),
            Self::Vector(values) => {
                let count = (values.len() as u32).to_le_bytes();
                let string =
                    |value: &Self| if let Self::String(text) = value { Some(counted_string(text)) } else { None };
                if let Some(strings) = values.iter().map(string).collect::<Option<Vec<_>>>() {
                    push_typed(out, VT_VECTOR | VT_LPSTR, &count);
                    out.extend(strings.concat());
                } else {
                    push_typed(out, VT_VECTOR | VT_VARIANT, &count);
                    values.iter().for_each(|value| value.push(out));
                }
            }
        }
    }
}

pub(super) fn push_codepage(out: &mut Vec<u8>, number: u16) {
    push_typed(out, VT_I2, &number.to_le_bytes());
}

fn push_typed(out: &mut Vec<u8>, vt: u16, bytes: &[u8]) {
    out.extend(u32::from(vt).to_le_bytes());
    out.extend(bytes);
    pad(out);
}

/// The count takes in the padding, because in a vector Office expects none and MS-OLEPS expects some.
fn counted_string(text: &str) -> Vec<u8> {
    let mut bytes = [text.as_bytes(), &[0]].concat();
    pad(&mut bytes);
    [&(bytes.len() as u32).to_le_bytes(), &bytes[..]].concat()
}

fn parse_type(cursor: &mut Cursor) -> Parse<u16> {
    let (vt, _padding) = (cursor.u16()?, cursor.u16()?);
    Ok(vt)
}

/// A count, and that many units of `unit_size` bytes.
pub fn counted<'a>(cursor: &mut Cursor<'a>, unit_size: usize) -> Parse<&'a [u8]> {
    let count = cursor.u32()? as usize;
    cursor.take(count.saturating_mul(unit_size))
}

/// Passes the zeros that pad what began at `start` to four bytes. Office leaves them out after 8-bit strings.
pub fn skip_padding(cursor: &mut Cursor, start: usize) {
    let len = cursor.position() - start;
    let mut padded = cursor.clone();
    if padded.take(len.next_multiple_of(4) - len).is_ok_and(|padding| padding.iter().all(|&byte| byte == 0)) {
        *cursor = padded;
    }
}

/// The text before the terminator. What follows that is left over from older values.
pub fn decode(bytes: &[u8], codepage: Codepage) -> String {
    let whole_units = if codepage == Codepage::UTF_16 { bytes.len() / 2 * 2 } else { bytes.len() };
    codepage.decode(&bytes[..whole_units]).split('\0').next().unwrap_or_default().to_owned()
}

/// Tenths of a microsecond: a duration, or the time since 1601 began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileTime(pub u64);

impl FileTime {
    const PER_SECOND: u64 = 10_000_000;
    const SECONDS_PER_DAY: u64 = 86_400;

    /// From days since 30 December 1899 (MS-OLEPS 2.4).
    fn from_automation_date(days: f64) -> Self {
        const DAYS_BEFORE_EPOCH: f64 = 109_205.0;
        let seconds = (DAYS_BEFORE_EPOCH + days.trunc() + days.fract().abs()) * Self::SECONDS_PER_DAY as f64;
        Self((seconds.round() as u64).saturating_mul(Self::PER_SECOND))
    }

    pub fn from_seconds(seconds: u64) -> Self {
        Self(seconds.saturating_mul(Self::PER_SECOND))
    }

    /// Zero before 1601.
    pub fn from_date_time(time: DateTime) -> Self {
        let Some(years) = time.year.checked_sub(1601).map(u64::from) else { return Self(0) };
        let month_len = |month| (28..=31).rev().find(|&day| DateTime { month, day, ..time }.validated().is_some());
        let days_in_year: u64 = (1..time.month).filter_map(month_len).map(u64::from).sum();
        let days =
            years * 365 + years / 4 - years / 100 + years / 400 + days_in_year + u64::from(time.day.saturating_sub(1));
        let second = u64::from(time.hour) * 3600 + u64::from(time.minute) * 60 + u64::from(time.second);
        Self::from_seconds(days * Self::SECONDS_PER_DAY + second)
    }

    pub fn seconds(self) -> u64 {
        self.0 / Self::PER_SECOND
    }

    /// `None` for zero, which means never, and past the year 9999.
    pub fn date_time(self) -> Option<DateTime> {
        let (mut days, second) = (self.seconds() / Self::SECONDS_PER_DAY, self.seconds() % Self::SECONDS_PER_DAY);
        // 1601 starts a 400-year cycle, so the extra leap day of each span is in the last of its parts.
        let mut year = 1601;
        for (years, len, most) in [(400, 146_097, u64::MAX), (100, 36_524, 3), (4, 1461, 24), (1, 365, 3)] {
            let spans = (days / len).min(most);
            year += spans * years;
            days -= spans * len;
        }
        let (hour, minute, second) = ((second / 3600) as u8, (second / 60 % 60) as u8, (second % 60) as u8);
        let year = u16::try_from(year).ok().filter(|_| self.0 != 0)?;
        for month in 1..=12 {
            let on = |day| DateTime { year, month, day, hour, minute, second }.validated();
            let len = u64::from((28..=31).rev().find_map(on)?.day);
            if days < len {
                return on(days as u8 + 1);
            }
            days -= len;
        }
        None
    }
}
