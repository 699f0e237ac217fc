//! The clear start of the table stream under RC4 (MS-OFFCRYPTO 2.3.5.1, 2.3.6.1).

use super::key::{Derivation, Salt, Verifier};
use crate::base::{Cursor, Malformed, Parse};

/// `AlgID` and `AlgIDHash`. Zero leaves the choice to the flags, which means the same.
pub const RC4: u32 = 0x6801;
pub const SHA_1: u32 = 0x8004;
const MD5_SIZE: usize = 16;
const SHA_1_SIZE: usize = 20;

pub struct EncryptionHeader {
    pub derivation: Derivation,
    pub salt: Salt,
    pub verifier: Verifier,
}

impl EncryptionHeader {
    pub fn parse(table: &[u8]) -> Parse<Self> {
        let mut cursor = Cursor::new(table);
        match (cursor.u16()?, cursor.u16()?) {
            (1, 1) => Ok(Self {
                derivation: Derivation::Md5,
                salt: cursor.array()?,
                verifier: Verifier { value: cursor.array()?, hash: cursor.take(MD5_SIZE)?.into() },
            }),
            (2..=4, 2) => Self::crypto_api(&mut cursor),
            _ => Err(Malformed("has an unknown version")),
        }
    }

    fn crypto_api(cursor: &mut Cursor) -> Parse<Self> {
        let (_flags, size) = (cursor.u32()?, cursor.u32()?);
        let mut header = Cursor::new(cursor.take(size as usize)?);
        let (_flags, _size_extra) = (header.u32()?, header.u32()?);
        if !matches!((header.u32()?, header.u32()?), (0 | RC4, 0 | SHA_1)) {
            return Err(Malformed("names an unknown algorithm"));
        }
        let key_bytes = match header.u32()? {
            0 => Derivation::SHORTEST_KEY,
            bits @ 40..=128 if bits.is_multiple_of(8) => bits as usize / 8,
            _ => return Err(Malformed("has an impossible key size")),
        };
        let (_salt_size, salt, value, _hash_size) = (cursor.u32()?, cursor.array()?, cursor.array()?, cursor.u32()?);
        let verifier = Verifier { value, hash: cursor.take(SHA_1_SIZE)?.into() };
        Ok(Self { derivation: Derivation::CryptoApi { key_bytes }, salt, verifier })
    }
}
