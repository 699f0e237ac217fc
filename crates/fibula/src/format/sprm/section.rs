//! Section sprms (MS-DOC 2.6.4).

use super::decoration::{Brc, Brc80};
use super::operand::*;
use super::revision::{PropRMark, Revision};
use super::{UNKNOWN, sprms};
use crate::model::{
    ChapterSeparator, Column, LineNumberRestart, NotePosition, NoteRestart, NumberFormat, PageBorderPlacement,
    PageGrid, SectionFormat, SectionStart, TextFlow, Twips, VerticalAlignment,
};

sprms! {
    SectionSprm for Section in Section;
    0x3000 ScnsPgn: Enum8<ChapterSeparator> => set(chapter_separator);
    0x3001 SiHeadingPgn: U8 => set(chapter_level);
    0xD202 SOlstAnm: Shared => set(old_outline);
    0xF203 SDxaColWidth: (U8, XasNonNeg) => call(set_column, |column| &mut column.width);
    0xF204 SDxaColSpacing: (U8, XasNonNeg) => call(set_column, |column| &mut column.space_after);
    0x3005 SFEvenlySpaced: Bool8 => set(equal_columns);
    0x3006 SFProtected: Bool8 => set(unprotected);
    0x5007 SDmBinFirst: U16 => set(first_paper_tray);
    0x5008 SDmBinOther: U16 => set(other_paper_tray);
    0x3009 SBkc: Enum8<SectionStart> => set(start);
    0x300A SFTitlePage: Bool8 => set(title_page);
    0x500B SCcolumns: ColumnCount => set(column_count);
    0x900C SDxaColumns: XasNonNeg => set(column_spacing);
    0x300D SFAutoPgn: Raw => ignored("only Word for the Macintosh placed page numbers so");
    0x300E SNfcPgn: Enum8<NumberFormat> => set(page_number_format);
    0xB00F SDyaPgn: Raw => ignored("only Word for the Macintosh placed page numbers so");
    0xB010 SDxaPgn: Raw => ignored("only Word for the Macintosh placed page numbers so");
    0x3011 SFPgnRestart: Bool8 => set(restart_page_numbers);
    0x3012 SFEndnote: Bool8 => set(show_endnotes);
    0x3013 SLnc: Enum8<LineNumberRestart> => set(line_number_restart);
    0x3014 SGprfIhdt: Raw => ignored("since Word 97 each section has all six stories");
    0x5015 SNLnnMod: U16 => set(line_number_step);
    0x9016 SDxaLnn: XasNonNeg => set(line_number_distance);
    0xB017 SDyaHdrTop: XasNonNeg => set(header_distance);
    0xB018 SDyaHdrBottom: XasNonNeg => set(footer_distance);
    0x3019 SLBetween: Bool8 => set(line_between_columns);
    0x301A SVjc: Vjc => set(vertical_alignment);
    0x501B SLnnMin: U16 => set(line_number_offset);
    0x501C SPgnStart97: PgnStart97 => set(first_page_number);
    0x301D SBOrientation: Orientation => set(landscape);
    0x301E SBCustomize: Raw => ignored("has no documented effect");
    0xB01F SXaPage: XasNonNeg => set(page_width);
    0xB020 SYaPage: XasNonNeg => set(page_height);
    0xB021 SDxaLeft: Xas => set(left_margin);
    0xB022 SDxaRight: Xas => set(right_margin);
    0x9023 SDyaTop: Xas => set(top_margin);
    0x9024 SDyaBottom: Xas => set(bottom_margin);
    0xB025 SDzaGutter: XasNonNeg => set(gutter);
    0x5026 SDmPaperReq: U16 => set(paper_code);
    0xD227 SPropRMark90: PropRMark => note(revision.mark);
    0x3228 SFBiDi: Bool8 => set(right_to_left);
    0x3229 SFFacingCol: Raw => ignored("has no documented effect");
    0x322A SFRTLGutter: Bool8 => set(gutter_on_right);
    0x702B SBrcTop80: Brc80 => set(borders.top);
    0x702C SBrcLeft80: Brc80 => set(borders.left);
    0x702D SBrcBottom80: Brc80 => set(borders.bottom);
    0x702E SBrcRight80: Brc80 => set(borders.right);
    0x522F SPgbProp: PgbProp => set(border_placement);
    0x7030 SDxtCharSpace: I32 => set(grid_character_spacing);
    0x9031 SDyaLinePitch: Xas => set(grid_line_pitch);
    0x5032 SClm: Enum16<PageGrid> => set(grid);
    0x5033 STextFlow: Enum16<TextFlow> => set(text_flow);
    0xD234 SBrcTop: Brc => set(borders.top);
    0xD235 SBrcLeft: Brc => set(borders.left);
    0xD236 SBrcBottom: Brc => set(borders.bottom);
    0xD237 SBrcRight: Brc => set(borders.right);
    0xD238 SOlstCv: Raw => ignored("repeats the colours of sprmSOlstAnm");
    0x3239 SWall: Bool8 => call(wall);
    0x703A SRsid: U32 => ignored("names an editing session");
    0x303B SFpc: Enum8<NotePosition> => set(footnotes.position);
    0x303C SRncFtn: Enum8<NoteRestart> => set(footnotes.restart);
    0x303D SEpc: Raw => ignored("the document's settings place endnotes");
    0x303E SRncEdn: Enum8<NoteRestart> => set(endnotes.restart);
    0x503F SNFtn: U16 => set(footnotes.start);
    0x5040 SNfcFtnRef: Enum16<NumberFormat> => set(footnotes.format);
    0x5041 SNEdn: U16 => set(endnotes.start);
    0x5042 SNfcEdnRef: Enum16<NumberFormat> => set(endnotes.format);
    0xD243 SPropRMark: PropRMark => note(revision.mark);
    0x7044 SPgnStart: U32 => set(first_page_number);
}

pub(super) const DM_ORIENT_LANDSCAPE: u8 = 2;
pub(super) const PGB_APPLY_TO: u16 = 0x07;
pub(super) const PGB_PAGE_DEPTH: u16 = 0x18;
pub(super) const PGB_OFFSET_FROM: u16 = 0xE0;
const INCH: Twips = 1440;

codecs! {
    ColumnCount -> u16: |cursor| cursor.u16()?.saturating_add(1);
    PgnStart97 -> u32: |cursor| cursor.u16()?.into();
    Orientation -> bool: |cursor| cursor.u8()? == DM_ORIENT_LANDSCAPE;
    /// Its last two codes are the other way round from a cell's.
    Vjc -> VerticalAlignment: |cursor| match cursor.u8()? {
        0 => VerticalAlignment::Top,
        1 => VerticalAlignment::Center,
        2 => VerticalAlignment::Justified,
        3 => VerticalAlignment::Bottom,
        _ => return Err(UNKNOWN),
    };
    PgbProp -> PageBorderPlacement: |cursor| {
        let stored = cursor.u8()?;
        PageBorderPlacement {
            pages: vocabulary(bits(stored, PGB_APPLY_TO)),
            behind_text: bits(stored, PGB_PAGE_DEPTH) != 0,
            from_page_edge: bits(stored, PGB_OFFSET_FROM) != 0,
        }
    };
}

#[derive(Clone, Debug, Default)]
pub struct Section {
    format: SectionFormat,
    revision: Revision<Self>,
}

impl Section {
    /// The format, with Word's own page size and margins where none are set.
    pub fn finish(self) -> SectionFormat {
        let mut format = self.format;
        for (length, default) in [
            (&mut format.page_width, INCH * 17 / 2),
            (&mut format.page_height, INCH * 11),
            (&mut format.left_margin, INCH * 5 / 4),
            (&mut format.right_margin, INCH * 5 / 4),
            (&mut format.top_margin, INCH),
            (&mut format.bottom_margin, INCH),
            (&mut format.header_distance, INCH / 2),
            (&mut format.footer_distance, INCH / 2),
            (&mut format.column_spacing, INCH / 2),
        ] {
            length.get_or_insert(default);
        }
        format.columns.truncate(format.column_count.unwrap_or(1).into());
        format.change = self.revision.finish(Self::finish);
        format
    }

    fn set_column(&mut self, property: fn(&mut Column) -> &mut Twips, (index, length): (u8, Twips)) {
        let (columns, index) = (&mut self.format.columns, usize::from(index));
        columns.resize(columns.len().max(index + 1), Column::default());
        *property(&mut columns[index]) = length;
    }

    fn wall(&mut self, is_up: bool) {
        Revision::wall(self, |state| &mut state.revision, is_up);
    }
}
