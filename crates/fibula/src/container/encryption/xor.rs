//! XOR obfuscation (MS-OFFCRYPTO 2.3.7).

use encoding_rs::Encoding;

use super::SHORT_PASSWORD;

const PADDING: [u8; 15] = [0xBB, 0xFF, 0xFF, 0xBA, 0xFF, 0xFF, 0xB9, 0x80, 0x00, 0xBE, 0x0F, 0x00, 0xBF, 0x0F, 0x00];
const CRC_POLYNOMIAL: u16 = 0x1021;
const HASH_MASK: u16 = 0xCE4B;

/// A password may be in the code page of the author's system, which the file does not name.
const SYSTEM_CODEPAGES: [u16; 15] =
    [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 932, 936, 949, 950, 10000];

pub struct Mask([u8; 16]);

impl Mask {
    /// The mask, if some way to make bytes of the password gives this verifier.
    pub fn unlock(password: &[u16], expected: u32) -> Option<Self> {
        let folded = password.iter().map(|unit| match unit.to_le_bytes() {
            [0, byte] | [byte, _] => byte,
        });
        let text = String::from_utf16_lossy(password);
        let encoded =
            SYSTEM_CODEPAGES.into_iter().filter_map(codepage::to_encoding).filter_map(|encoding: &Encoding| {
                let (bytes, _, is_lossy) = encoding.encode(&text);
                (!is_lossy).then(|| bytes.into_owned())
            });
        [folded.collect()].into_iter().chain(encoded).find_map(|mut bytes: Vec<u8>| {
            bytes.truncate(SHORT_PASSWORD);
            (verifier(&bytes) == expected).then(|| Self::new(&bytes))
        })
    }

    pub fn new(password: &[u8]) -> Self {
        let mut mask = [0; 16];
        let key = key(password).to_le_bytes();
        for ((slot, byte), key) in mask.iter_mut().zip(password.iter().chain(&PADDING)).zip(key.iter().cycle()) {
            *slot = (byte ^ key).rotate_right(1);
        }
        Self(mask)
    }

    /// Both obfuscates and restores. No byte becomes zero, or stops being so.
    pub fn apply(&self, stream: &mut [u8]) {
        for chunk in stream.chunks_mut(self.0.len()) {
            for (byte, mask) in chunk.iter_mut().zip(self.0) {
                *byte ^= if *byte == 0 || *byte == mask { 0 } else { mask };
            }
        }
    }
}

/// What the FIB holds in `lKey`.
pub fn verifier(password: &[u8]) -> u32 {
    let rotate_15_bits = |hash: u16| (hash << 1 & 0x7FFF) | (hash >> 14 & 1);
    let bytes = password.iter().rev().copied().chain([password.len() as u8]);
    let hash = bytes.fold(0, |hash, byte| rotate_15_bits(hash) ^ u16::from(byte));
    u32::from(key(password)) << 16 | u32::from(hash ^ HASH_MASK)
}

/// The tables of 2.3.7.2 spell out a CRC-16/CCITT of the low seven bits of each byte.
fn key(password: &[u8]) -> u16 {
    let shift = |crc: u16, _| crc << 1 ^ if crc.leading_zeros() == 0 { CRC_POLYNOMIAL } else { 0 };
    password.iter().fold(u16::MAX, |crc, byte| (0..8).fold(crc ^ u16::from(byte & 0x7F) << 8, shift))
}
