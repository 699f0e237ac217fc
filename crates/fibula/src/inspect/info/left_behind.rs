//! Text that is in the `WordDocument` stream, but in no piece.
//!
//! A fast save appends new text and drops the old from the piece table only. Nothing records where the old text is or
//! how it is encoded, and stale structures lie in between, so it is known by its looks.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::report::LeftBehind;
use crate::base::codepage::Codepage;
use crate::format::Pair;
use crate::format::clx::Clx;
use crate::format::fkp::{self, PAGE_SIZE};
use crate::format::special::*;
use crate::format::streams::Streams;

/// Away from the pieces, shorter strings are mostly chance, or the names of fonts and styles.
const SHORTEST_PARAGRAPH: usize = 8;
const SHORTEST_PHRASE: usize = 32;
/// The high bytes of Latin letters and of punctuation, which any document may have had.
const COMMON_BLOCKS: [u8; 3] = [0x00, 0x01, 0x20];
/// The high bytes of Chinese characters and Hangul, of which a text uses only some.
const EAST_ASIAN_BLOCKS: Range<u8> = 0x4E..0xD8;

pub(super) fn find(streams: &Streams, codepage: Codepage, is_fast_saved: bool) -> Vec<LeftBehind> {
    let Ok(clx) = streams.structure(Pair::Clx).and_then(Clx::parse) else { return Vec::new() };
    let stream = streams.word_document.bytes();
    let mut used: Vec<(Range<usize>, Option<bool>)> = Vec::new();
    for pcd in &clx.pcds {
        let size = (pcd.cps.end.since(pcd.cps.start) as usize).saturating_mul(if pcd.compressed { 1 } else { 2 });
        used.push((pcd.fc.offset()..pcd.fc.offset().saturating_add(size), Some(!pcd.compressed)));
    }
    let base = &streams.fib.base;
    let first = used.iter().map(|(range, _)| range.start).min().unwrap_or(0);
    let start = Some(base.fc_min.offset()).filter(|&fc_min| fc_min > 0).map_or(first, |fc_min| fc_min.min(first));
    let end = used.iter().map(|(range, _)| range.end).fold(base.fc_mac.offset(), usize::max).min(stream.len());
    for pair in [Pair::PlcfBteChpx, Pair::PlcfBtePapx] {
        let pages = streams.structure(pair).and_then(fkp::page_offsets).unwrap_or_default();
        used.extend(pages.into_iter().map(|page| (page..page.saturating_add(PAGE_SIZE), None)));
    }
    used.push((end..end, None));
    used.sort_by_key(|(range, _)| range.start);

    let mut scanner = Scanner { stream: &stream, codepage, is_fast_saved, blocks: COMMON_BLOCKS.into_iter().collect() };
    let (mut gaps, mut at, mut before) = (Vec::new(), start, None);
    for (range, is_wide) in used {
        let range = range.start.min(end)..range.end.min(end);
        if at < range.start {
            gaps.push(Gap { range: at..range.start, sides: [before, is_wide] });
        }
        if range.end > at {
            if is_wide == Some(true) {
                let unseen = at.saturating_sub(range.start).next_multiple_of(2);
                scanner.blocks.extend(stream[range.clone()].iter().skip(unseen + 1).step_by(2));
            }
            (at, before) = (range.end, is_wide);
        }
    }
    if scanner.blocks.iter().any(|block| EAST_ASIAN_BLOCKS.contains(block)) {
        scanner.blocks.extend(EAST_ASIAN_BLOCKS);
    }
    gaps.iter().flat_map(|gap| scanner.passages(gap)).collect()
}

struct Gap {
    range: Range<usize>,
    /// For the piece before it and the piece after it, whether that is in UTF-16.
    sides: [Option<bool>; 2],
}

struct Scanner<'a> {
    stream: &'a [u8],
    codepage: Codepage,
    is_fast_saved: bool,
    /// The high bytes that UTF-16 text may have: nearly any two bytes are a character of some script.
    blocks: FxHashSet<u8>,
}

impl Scanner<'_> {
    fn passages(&self, gap: &Gap) -> Vec<LeftBehind> {
        let (mut found, mut offset) = (Vec::new(), gap.range.start);
        let prefers_wide = gap.sides[0].or(gap.sides[1]) == Some(true);
        while offset < gap.range.end {
            let bytes = &self.stream[offset..gap.range.end];
            let narrow = bytes.iter().take_while(|&&byte| is_text(byte)).count();
            let is_unit = |&&[low, high]: &&[u8; 2]| if high == 0 { is_text(low) } else { self.blocks.contains(&high) };
            let wide = 2 * bytes.as_chunks().0.iter().take_while(is_unit).count();
            // Text that ends a page of zeros must not be taken up from the zero before it.
            let is_misaligned = bytes[0] == 0 && (narrow, wide) <= (0, 2);
            if narrow.max(wide) == 0 || is_misaligned {
                offset += 1;
                continue;
            }
            let is_wide = wide > narrow + 1 || (wide >= narrow && (prefers_wide || narrow == 1));
            let (size, codepage) = if is_wide { (wide, Codepage::UTF_16) } else { (narrow.max(1), self.codepage) };
            let text: String = codepage.decode(&bytes[..size]).chars().filter_map(readable).collect();
            let follows_piece = offset == gap.range.start && gap.sides[0].is_some();
            let precedes_piece = size == bytes.len() && gap.sides[1].is_some();
            // Structures start on a page, so there one neighbour is not proof enough.
            let is_among_text = (follows_piece && precedes_piece)
                || ((follows_piece || precedes_piece) && self.is_fast_saved && !offset.is_multiple_of(PAGE_SIZE));
            if text.chars().any(char::is_alphanumeric) && (is_among_text || is_prose(&text)) {
                found.push(LeftBehind { offset, text });
            }
            offset += size;
        }
        found
    }
}

fn is_text(byte: u8) -> bool {
    const MARKS: [u8; 8] =
        [CELL_MARK, TAB, LINE_BREAK, PAGE_BREAK, PARAGRAPH_MARK, FIELD_BEGIN, FIELD_SEPARATOR, FIELD_END];
    byte >= FIRST_PRINTABLE || MARKS.contains(&byte) || [NON_BREAKING_HYPHEN, OPTIONAL_HYPHEN].contains(&byte)
}

fn readable(character: char) -> Option<char> {
    match u8::try_from(character) {
        Ok(CELL_MARK | LINE_BREAK | PAGE_BREAK | PARAGRAPH_MARK) => Some('\n'),
        Ok(FIELD_BEGIN | FIELD_SEPARATOR | FIELD_END) => Some(' '),
        Ok(NON_BREAKING_HYPHEN) => Some('-'),
        Ok(TAB) => Some('\t'),
        _ => (!character.is_control()).then_some(character),
    }
}

fn is_prose(text: &str) -> bool {
    const FEWEST_DISTINCT: usize = 6;
    let length = text.chars().count();
    let plain = text.chars().filter(|&it| it.is_alphanumeric() || it.is_whitespace()).count();
    let has_words = text.contains(' ') || text.chars().all(|it| it > 'ÿ' || it == '\n');
    length >= if text.ends_with('\n') { SHORTEST_PARAGRAPH } else { SHORTEST_PHRASE }
        && plain * 5 >= length * 4
        && has_words
        && text.chars().collect::<FxHashSet<_>>().len() >= FEWEST_DISTINCT
}
