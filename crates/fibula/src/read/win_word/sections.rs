//! Sections, with their pages, headers and footers.

use super::header::{Header, Part, Story, strings};
use super::sprm::{self, sprms};
use super::story::Reader;
use super::{long_at, padded, text, word_at};
use crate::base::Result;
use crate::model::{Document, Section, SectionFormat, SectionStart, Twips};

const SED_SIZE: usize = 6;
const FC_SEPX: usize = 2;
const F_FACING_PAGES: u8 = 1;
/// The bits of grpfIhdt in the DOP.
const SEPARATORS: u8 = 0b111;
/// Where the DOP of Word 1 has the page size, and then the margins.
const YA_PAGE: usize = 10;
const SMALLEST_PAGE: Twips = 1440;

pub fn read(reader: &mut Reader, document: &mut Document) -> Result<()> {
    let header = reader.header;
    let [flags, separators] = padded(header.part(Part::Settings));
    document.settings.even_and_odd_headers = flags & F_FACING_PAGES != 0;
    let stories = text::slices(header.plc(Part::Headers, 0), header.story(Story::Headers));
    let mut stories = stories.into_iter().skip((separators & SEPARATORS).count_ones() as usize);
    let (main, table) = (header.story(Story::Main), header.plc(Part::Sections, SED_SIZE));
    let (mut start, count) = (0, table.len().max(1));
    document.sections.clear();
    for index in 0..count {
        let (cps, sed) = table.get(index).unzip();
        let end = cps.filter(|_| index + 1 < count).map_or(main.end, |cps| (cps.end.0 as usize).clamp(start, main.end));
        let stored = sed.and_then(|sed| strings(header.file.get(long_at(sed, FC_SEPX)..)?).next()?);
        let modifier = reader.text.paragraph(end.saturating_sub(1)).1;
        let (format, present) = format(header, stored.unwrap_or_default(), reader.text.sprms(&modifier));
        let mut section = Section { format, ..Section::default() };
        let Section { headers, footers, .. } = &mut section;
        let slots = [
            &mut headers.even,
            &mut headers.default,
            &mut footers.even,
            &mut footers.default,
            &mut headers.first,
            &mut footers.first,
        ];
        for (_, slot) in slots.into_iter().enumerate().filter(|(bit, _)| present >> bit & 1 != 0) {
            *slot = stories.next().map(|range| reader.blocks(range, Story::Headers)).transpose()?;
        }
        section.blocks = reader.blocks(std::mem::replace(&mut start, end)..end, Story::Main)?;
        document.sections.push(section);
    }
    Ok(())
}

/// With a bit for each header and footer that the section has.
fn format(header: &Header, sepx: &[u8], piece: &[u8]) -> (SectionFormat, u8) {
    let (mut format, mut present) = (Section::blank().format, 0);
    if !header.is_word_2 {
        let dop = header.part(Part::Settings);
        let page = std::array::from_fn(|index| Some(Twips::from(word_at(dop, YA_PAGE + 2 * index).cast_signed())));
        let [height, width, top, left, bottom, right] = page;
        if height.min(width) >= Some(SMALLEST_PAGE) {
            (format.page_height, format.page_width, format.top_margin) = (height, width, top);
            (format.left_margin, format.bottom_margin, format.right_margin) = (left, bottom, right);
        }
    }
    for (opcode, operand) in sprms(sepx).chain(sprms(piece)) {
        let ([byte], word) = (padded(operand), word_at(operand, 0));
        let length = Some(Twips::from(word.cast_signed()));
        match opcode {
            sprm::S_BKC => {
                use SectionStart::{Continuous, EvenPage, NextColumn, NextPage, OddPage};
                format.start = [Continuous, NextColumn, NextPage, EvenPage, OddPage].get(usize::from(byte)).copied();
            }
            sprm::S_TITLE_PAGE => format.title_page = Some(byte != 0),
            sprm::S_COLUMNS => format.column_count = Some(u16::from(byte) + 1),
            sprm::S_DXA_COLUMNS => format.column_spacing = length,
            sprm::S_GRPF_IHDT => present = byte,
            sprm::S_XA_PAGE => format.page_width = length,
            sprm::S_YA_PAGE => format.page_height = length,
            sprm::S_DXA_LEFT => format.left_margin = length,
            sprm::S_DXA_RIGHT => format.right_margin = length,
            sprm::S_DYA_TOP => format.top_margin = length,
            sprm::S_DYA_BOTTOM => format.bottom_margin = length,
            _ => {}
        }
    }
    format.landscape = (format.page_width > format.page_height).then_some(true);
    (format, present)
}
