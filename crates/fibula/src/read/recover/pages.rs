//! Tells the pages of a `WordDocument` stream apart: 8-bit text, UTF-16 text, formatting, or none of these.

use std::ops::Range;

use crate::format::fkp::{self, FkpKind, PAGE_SIZE};

/// A stretch of the stream that holds text in one encoding.
pub(super) struct Stretch {
    pub bytes: Range<usize>,
    pub is_wide: bool,
}

impl Stretch {
    pub fn characters(&self) -> usize {
        self.bytes.len() / if self.is_wide { 2 } else { 1 }
    }
}

/// The text within `range`. Word changes encoding only at the start of a page, and pads the one before with zeros.
pub(super) fn text(stream: &[u8], range: Range<usize>) -> Vec<Stretch> {
    let mut stretches: Vec<Stretch> = Vec::new();
    let (mut start, end) = (range.start, range.end.min(stream.len()));
    while start < end {
        let page_end = (start + 1).next_multiple_of(PAGE_SIZE).min(end);
        let page = &stream[start..page_end];
        let used = page.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        let wide_used = used.next_multiple_of(2).min(page.len() / 2 * 2);
        let stretch = if used == 0 || formatting_kind(page).is_some() {
            None
        } else if is_8_bit_text(&page[..used]) {
            Some(Stretch { bytes: start..start + used, is_wide: false })
        } else {
            is_utf_16_text(&page[..wide_used]).then_some(Stretch { bytes: start..start + wide_used, is_wide: true })
        };
        match (stretches.last_mut(), stretch) {
            (Some(last), Some(next)) if last.bytes.end == start && last.is_wide == next.is_wide => {
                last.bytes.end = next.bytes.end;
            }
            (_, next) => stretches.extend(next),
        }
        start = page_end;
    }
    stretches
}

/// A few odd characters in a page are taken for damage.
const CHARACTERS_PER_ODD_ONE: usize = 32;

/// Word 97 keeps 8-bit text in Windows-1252, so most of it is ASCII.
fn is_8_bit_text(bytes: &[u8]) -> bool {
    const CHARACTERS_PER_NUL: usize = 128;
    let count = |test: fn(u8) -> bool| bytes.iter().filter(|&&byte| test(byte)).count();
    // In UTF-16, the alphabets from Greek to Thai have a small high byte throughout.
    let is_small = |pair: &&[u8; 2]| matches!(pair[1], 0x03..=0x06 | 0x09 | 0x0E) && pair[0] != pair[1];
    count(|byte| byte == 0) <= bytes.len() / CHARACTERS_PER_NUL
        && count(|byte| !byte.is_ascii()) <= bytes.len() / 5 + 1
        && count(|byte| is_odd_control(byte.into())) <= bytes.len() / CHARACTERS_PER_ODD_ONE
        && bytes.as_chunks().0.iter().filter(is_small).count() <= bytes.len() / 3
}

fn is_utf_16_text(bytes: &[u8]) -> bool {
    let units = bytes.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit));
    // Rare scripts, private use other than symbol fonts, and noncharacters.
    let is_odd = |code: u32| {
        is_odd_control(code) || matches!(code, 0x3400..0x4E00 | 0xA000..0xAC00 | 0xE000..0xF000 | 0xFFF0..=0xFFFF)
    };
    let odd = char::decode_utf16(units).filter(|decoded| decoded.as_ref().map_or(true, |&code| is_odd(code.into())));
    !bytes.is_empty() && odd.count() <= bytes.len() / 2 / CHARACTERS_PER_ODD_ONE
}

/// A control character that has no meaning in Word's text.
fn is_odd_control(code: u32) -> bool {
    matches!(code, 0 | 0x06 | 0x0F..=0x12 | 0x16..=0x1D)
}

/// The kind of a formatting page: its offsets ascend, and its entries point behind themselves.
pub(super) fn formatting_kind(page: &[u8]) -> Option<FkpKind> {
    const LARGEST_OFFSET: u32 = 1 << 26;
    let count = usize::from(*page.get(PAGE_SIZE - 1)?);
    let (bounds, entries) = page[..PAGE_SIZE - 1].split_at_checked((count + 1) * size_of::<u32>())?;
    let bounds = bounds.as_chunks().0.iter().map(|&bound| u32::from_le_bytes(bound));
    let is_offset = |bound: u32| (PAGE_SIZE as u32..LARGEST_OFFSET).contains(&bound);
    if count == 0 || !bounds.clone().all(is_offset) || !bounds.is_sorted_by(|before, after| before < after) {
        return None;
    }
    let fits = |kind: FkpKind| {
        let header = PAGE_SIZE - 1 - entries.len() + count * kind.entry_size();
        let mut offsets = entries.iter().step_by(kind.entry_size()).take(count).map(|&words| 2 * usize::from(words));
        fkp::runs(page, kind).is_ok()
            && offsets.all(|offset| offset >= header || (offset == 0 && kind == FkpKind::Chpx))
    };
    // A paragraph's properties start with a small style number, and a character's with an opcode.
    let starts_with_style = |run: fkp::FkpRun| matches!(page[run.properties], [_, 0 | 1, ..]);
    if fits(FkpKind::Papx) && fkp::runs(page, FkpKind::Papx).ok()?.all(starts_with_style) {
        Some(FkpKind::Papx)
    } else {
        fits(FkpKind::Chpx).then_some(FkpKind::Chpx)
    }
}
