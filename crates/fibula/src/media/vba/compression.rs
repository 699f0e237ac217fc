//! The compression of VBA streams (MS-OVBA 2.4.1).

use crate::base::{Cursor, Malformed, Parse};

pub const SIGNATURE: u8 = 0x01;
const CHUNK_SIZE: usize = 4096;
const SIZE_MASK: u16 = 0x0FFF;
const IS_COMPRESSED: u16 = 0x8000;
const LEAST_OFFSET_BITS: u32 = 4;
const SHORTEST_COPY: usize = 3;

/// Appends to `out`, which keeps what came before any damage. It stops once `out` has more than `most` bytes.
pub fn decompress(container: &[u8], most: usize, out: &mut Vec<u8>) -> Parse<()> {
    let mut cursor = Cursor::new(container);
    if cursor.u8()? != SIGNATURE {
        return Err(Malformed("is not compressed as VBA is"));
    }
    while !cursor.is_empty() && out.len() <= most {
        let header = cursor.u16()?;
        let size = usize::from(header & SIZE_MASK) + 1;
        let chunk = cursor.take(size.min(cursor.rest().len()))?;
        match header & IS_COMPRESSED {
            0 => out.extend_from_slice(chunk),
            _ => expand(Cursor::new(chunk), out)?,
        }
        if chunk.len() < size {
            return Err(Malformed::TRUNCATED);
        }
    }
    Ok(())
}

fn expand(mut tokens: Cursor, out: &mut Vec<u8>) -> Parse<()> {
    let start = out.len();
    while let Ok(flags) = tokens.u8() {
        for bit in 0..u8::BITS {
            if tokens.is_empty() {
                break;
            }
            if flags >> bit & 1 == 0 {
                out.push(tokens.u8()?);
                continue;
            }
            let (token, done) = (tokens.u16()?, out.len() - start);
            let offset_bits = done.min(CHUNK_SIZE).next_power_of_two().ilog2().max(LEAST_OFFSET_BITS);
            let offset = usize::from(token >> (u16::BITS - offset_bits)) + 1;
            let length = usize::from(token & u16::MAX >> offset_bits) + SHORTEST_COPY;
            if offset > done || done + length > CHUNK_SIZE {
                return Err(Malformed("copies from outside its chunk"));
            }
            // The copy may overlap itself.
            for _ in 0..length {
                out.push(out[out.len() - offset]);
            }
        }
    }
    Ok(())
}
