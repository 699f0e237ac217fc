//! The characters that stand for something other than text (MS-DOC 1.3.1, and sprmCFSpec in 2.6.1).

pub const PAGE_NUMBER: u8 = 0x00;
pub const PICTURE: u8 = 0x01;
pub const NOTE_NUMBER: u8 = 0x02;
pub const NOTE_SEPARATOR: u8 = 0x03;
pub const NOTE_CONTINUATION_SEPARATOR: u8 = 0x04;
pub const COMMENT_MARK: u8 = 0x05;
pub const CELL_MARK: u8 = 0x07;
pub const DRAWING_ANCHOR: u8 = 0x08;
pub const TAB: u8 = 0x09;
pub const LINE_FEED: u8 = 0x0A;
pub const LINE_BREAK: u8 = 0x0B;
/// A section mark when it is the last character of a section.
pub const PAGE_BREAK: u8 = 0x0C;
pub const PARAGRAPH_MARK: u8 = 0x0D;
pub const COLUMN_BREAK: u8 = 0x0E;
pub const FIELD_BEGIN: u8 = 0x13;
pub const FIELD_SEPARATOR: u8 = 0x14;
pub const FIELD_END: u8 = 0x15;
pub const NON_BREAKING_HYPHEN: u8 = 0x1E;
pub const OPTIONAL_HYPHEN: u8 = 0x1F;
pub const FIRST_PRINTABLE: u8 = 0x20;
/// With sprmCSymbol, it holds the place of the symbol.
pub const SYMBOL: u8 = 0x28;
/// With sprmCFSpec, these stand around a structured document tag.
pub const TAG_DELIMITERS: [char; 2] = ['<', '>'];
