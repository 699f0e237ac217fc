//! Turns the bytes of a piece into text and control characters.

use std::borrow::Cow;

use crate::base::codepage::Codepage;
use crate::format::special::{FIRST_PRINTABLE, TAB};

const HIGH_SURROGATES: std::ops::Range<u16> = 0xD800..0xDC00;
/// The most bytes that a UTF-16 code unit takes in UTF-8.
const MOST_UTF8_BYTES: usize = 3;

/// Splits off the text before the first control character, whose code comes with it.
pub(super) fn until_control(bytes: &[u8], width: u32) -> (&[u8], Option<u8>) {
    let is_control = |code: u16| (code < u16::from(FIRST_PRINTABLE)) & (code != u16::from(TAB));
    let end = if width == 1 {
        position(bytes, |&byte| is_control(byte.into()))
    } else {
        2 * position(bytes.as_chunks().0, |&unit| is_control(u16::from_le_bytes(unit)))
    };
    (&bytes[..end], bytes.get(end).copied())
}

/// The index of the first match, or the length. Whole blocks are tested without a branch, so that they vectorise.
#[inline]
fn position<T>(items: &[T], matches: impl Fn(&T) -> bool) -> usize {
    const BLOCK: usize = size_of::<u128>();
    let (blocks, rest) = items.as_chunks::<BLOCK>();
    for (index, block) in blocks.iter().enumerate() {
        if block.iter().fold(false, |any, item| any | matches(item)) {
            let found = u128::from_le_bytes(std::array::from_fn(|at| u8::from(matches(&block[at])).wrapping_neg()));
            return index * BLOCK + (found.trailing_zeros() / u8::BITS) as usize;
        }
    }
    blocks.len() * BLOCK + rest.iter().position(&matches).unwrap_or(rest.len())
}

/// Decodes text into a buffer that it reuses.
#[derive(Default)]
pub(super) struct Decoder {
    units: Vec<u16>,
    text: String,
    /// The first half of a surrogate pair that straddles two runs or pieces.
    held: Option<u16>,
}

impl Decoder {
    pub fn decode<'a>(&'a mut self, bytes: &'a [u8], width: u32, codepage: Option<Codepage>) -> Cow<'a, str> {
        match codepage {
            Some(codepage) if width == 1 => return codepage.decode(bytes),
            // The East Asian Word 6 holds a character of one or two bytes in each unit, with the lead byte high.
            Some(codepage) => {
                let codes = bytes
                    .as_chunks()
                    .0
                    .iter()
                    .flat_map(|&[trail, lead]| [lead, trail].into_iter().skip(usize::from(lead == 0)));
                return codepage.decode(&codes.collect::<Vec<_>>()).into_owned().into();
            }
            None => {}
        }
        let held = self.held.take();
        if width == 1 {
            return encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0;
        }
        self.units.clear();
        self.units.extend(held);
        self.units.extend(bytes.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit)));
        self.held = self.units.pop_if(|last| HIGH_SURROGATES.contains(last));
        let room = MOST_UTF8_BYTES * self.units.len();
        if self.text.len() < room {
            self.text = "\0".repeat(room.next_power_of_two());
        }
        let length = encoding_rs::mem::convert_utf16_to_str(&self.units, &mut self.text);
        Cow::Borrowed(&self.text[..length])
    }
}
