//! A shape's table of properties, before they are given a meaning (MS-ODRAW 2.2.7 to 2.2.9).

use std::ops::RangeInclusive;

use super::record::Record;
use crate::base::{Blob, Cursor, Malformed, Parse};

const FOPTE_SIZE: usize = 6;
pub(super) const F_BID: u16 = 0x4000;
pub(super) const F_COMPLEX: u16 = 0x8000;

/// The properties that are an IMsoArray: of the geometry, the gradient, the dashes and the wrap polygon.
const ARRAYS: [RangeInclusive<u16>; 6] =
    [0x145..=0x146, 0x151..=0x152, 0x155..=0x157, 0x197..=0x197, 0x1CF..=0x1CF, 0x383..=0x383];

#[derive(Clone, Debug, Default)]
pub struct Fopte {
    pub opid: u16,
    /// Whether `op` is the number of a BLIP.
    pub f_bid: bool,
    pub op: u32,
    pub complex: Option<Blob>,
}

/// Gives each property to `each`, and fails if one had to be left out.
pub fn parse(record: &Record, mut each: impl FnMut(Fopte)) -> Parse<()> {
    let mut offset = usize::from(record.rec_instance) * FOPTE_SIZE;
    let entries = record.body.get_up_to(0, offset);
    let mut entries = Cursor::new(&entries);
    let mut result = Ok(());
    for _ in 0..record.rec_instance {
        let (id, op) = (entries.u16()?, entries.u32()?);
        let opid = id & !(F_BID | F_COMPLEX);
        if id & F_COMPLEX == 0 {
            each(Fopte { opid, f_bid: id & F_BID != 0, op, complex: None });
            continue;
        }
        let size = complex_size(opid, op as usize, &record.body.get_up_to(offset, MsoArray::HEADER_SIZE));
        match record.body.slice(offset, size) {
            Some(data) => each(Fopte { opid, f_bid: false, op: 0, complex: Some(data) }),
            None if size == 0 => {}
            None => result = Err(Malformed::TRUNCATED),
        }
        offset = offset.saturating_add(size);
    }
    result
}

pub fn is_array(opid: u16) -> bool {
    ARRAYS.iter().any(|ids| ids.contains(&opid))
}

/// The size that is given for an array may or may not count its header.
fn complex_size(opid: u16, op: usize, start: &[u8]) -> usize {
    let lacks_header = op != 0
        && is_array(opid)
        && MsoArray::header(&mut Cursor::new(start)).is_ok_and(|(count, size)| count * size == op);
    if lacks_header { op.saturating_add(MsoArray::HEADER_SIZE) } else { op }
}

/// An IMsoArray (2.2.51).
pub struct MsoArray;

impl MsoArray {
    const HEADER_SIZE: usize = 6;
    /// The `cbElem` of points whose coordinates are cut to 16 bits.
    const HALVED: u16 = 0xFFF0;

    /// The number of elements and the size of each.
    fn header(cursor: &mut Cursor) -> Parse<(usize, usize)> {
        let (n_elems, _n_elems_alloc, cb_elem) = (cursor.u16()?, cursor.u16()?, cursor.u16()?);
        Ok((n_elems.into(), if cb_elem == Self::HALVED { size_of::<[i16; 2]>() } else { cb_elem.into() }))
    }

    pub fn elements(bytes: &[u8]) -> Parse<std::slice::ChunksExact<'_, u8>> {
        let mut cursor = Cursor::new(bytes);
        let (count, size) = if bytes.is_empty() { (0, 0) } else { Self::header(&mut cursor)? };
        Ok(cursor.take(count * size)?.chunks_exact(size.max(1)))
    }
}
