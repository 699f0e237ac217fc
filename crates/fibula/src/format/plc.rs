//! A PLC: positions, and a data element of fixed size for each gap between them (MS-DOC 2.2.2).

use std::ops::Range;

use super::Cp;
use crate::base::{Malformed, Parse};

const POSITION: usize = size_of::<u32>();

#[derive(Clone, Copy, Debug, Default)]
pub struct Plc<'a> {
    positions: &'a [[u8; POSITION]],
    data: &'a [u8],
    element_size: usize,
}

/// The bytes of a PLC. With no element it has none.
pub fn to_bytes(positions: impl IntoIterator<Item = Cp>, data: &[u8]) -> Vec<u8> {
    let mut bytes: Vec<u8> = positions.into_iter().flat_map(|cp| cp.0.to_le_bytes()).collect();
    bytes.extend(data);
    if bytes.len() > POSITION { bytes } else { Vec::new() }
}

impl<'a> Plc<'a> {
    /// No bytes at all are an empty PLC.
    pub fn parse(bytes: &'a [u8], element_size: usize) -> Parse<Self> {
        if bytes.is_empty() {
            return Ok(Self::default());
        }
        let count = bytes.len().checked_sub(POSITION).ok_or(Malformed::TRUNCATED)? / (POSITION + element_size);
        let (positions, data) = bytes.split_at((count + 1) * POSITION);
        Ok(Self { positions: positions.as_chunks().0, data, element_size })
    }

    /// The number of data elements.
    pub fn len(&self) -> usize {
        self.positions.len().saturating_sub(1)
    }

    /// A position as stored: a CP, or an FC in a bin table.
    pub fn position(&self, index: usize) -> Option<u32> {
        self.positions.get(index).map(|&bytes| u32::from_le_bytes(bytes))
    }

    /// An element with the positions on either side of it, which a damaged file may have out of order.
    pub fn get(&self, index: usize) -> Option<(Range<Cp>, &'a [u8])> {
        let range = Cp(self.position(index)?)..Cp(self.position(index + 1)?);
        Some((range, self.data.get(index * self.element_size..)?.get(..self.element_size)?))
    }

    pub fn iter(self) -> impl Iterator<Item = (Range<Cp>, &'a [u8])> {
        (0..self.len()).map_while(move |index| self.get(index))
    }
}
