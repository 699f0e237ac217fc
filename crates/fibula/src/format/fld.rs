//! The table of field characters (MS-DOC 2.8.25, 2.9.88).

use super::Pair;
use super::fib::Part;
use super::special::{FIELD_BEGIN, FIELD_END, FIELD_SEPARATOR};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fld {
    pub ch: u8,
    pub grffld: u8,
}

impl Fld {
    pub const SIZE: usize = 2;
    const CH_MASK: u8 = 0x1F;
    const F_LOCKED: u8 = 0x10;
    const F_NESTED: u8 = 0x40;
    const F_HAS_SEP: u8 = 0x80;
    const FLT_UNPARSED: u8 = 0x01;
    const FLT_BARE_BOOKMARK: u8 = 0x02;
    /// Fields that the table does not list.
    const UNLISTED: [&str; 5] = ["XE", "TC", "RD", "TA", "PRIVATE"];
    pub const SEPARATOR: Self = Self { ch: FIELD_SEPARATOR, grffld: u8::MAX };

    /// The start of a field whose keyword is this, in upper case.
    pub fn begin(keyword: &str) -> Option<Self> {
        let unknown = if keyword.is_empty() { Self::FLT_UNPARSED } else { Self::FLT_BARE_BOOKMARK };
        let grffld = KEYWORDS.iter().find(|(_, known)| *known == keyword).map_or(unknown, |&(flt, _)| flt);
        (!Self::UNLISTED.contains(&keyword)).then_some(Self { ch: FIELD_BEGIN, grffld })
    }

    pub fn end(is_locked: bool, is_nested: bool, has_separator: bool) -> Self {
        let flags = [(is_locked, Self::F_LOCKED), (is_nested, Self::F_NESTED), (has_separator, Self::F_HAS_SEP)];
        Self { ch: FIELD_END, grffld: flags.iter().filter(|(is_on, _)| *is_on).map(|(_, flag)| flag).sum() }
    }

    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let &[fldch, grffld] = bytes else { return None };
        Some(Self { ch: fldch & Self::CH_MASK, grffld })
    }

    /// The English keyword of the field that this begins.
    pub fn keyword(self) -> Option<&'static str> {
        KEYWORDS.iter().find(|&&(flt, _)| self.ch == FIELD_BEGIN && flt == self.grffld).map(|&(_, keyword)| keyword)
    }

    pub fn ends_locked_field(self) -> bool {
        self.ch == FIELD_END && self.grffld & Self::F_LOCKED != 0
    }
}

/// Each part has its own table, with positions that count from the start of the part.
pub const TABLES: [(Part, Pair); 7] = [
    (Part::Main, Pair::PlcfFldMom),
    (Part::Footnotes, Pair::PlcfFldFtn),
    (Part::Headers, Pair::PlcfFldHdr),
    (Part::Comments, Pair::PlcfFldAtn),
    (Part::Endnotes, Pair::PlcfFldEdn),
    (Part::TextBoxes, Pair::PlcfFldTxbx),
    (Part::HeaderTextBoxes, Pair::PlcffldHdrTxbx),
];

/// Each `flt` with its keyword (2.9.90).
#[rustfmt::skip]
pub const KEYWORDS: &[(u8, &str)] = &[
    (0x03, "REF"), (0x05, "FTNREF"), (0x06, "SET"), (0x07, "IF"), (0x08, "INDEX"), (0x0A, "STYLEREF"), (0x0C, "SEQ"),
    (0x0D, "TOC"), (0x0E, "INFO"), (0x0F, "TITLE"), (0x10, "SUBJECT"), (0x11, "AUTHOR"), (0x12, "KEYWORDS"),
    (0x13, "COMMENTS"), (0x14, "LASTSAVEDBY"), (0x15, "CREATEDATE"), (0x16, "SAVEDATE"), (0x17, "PRINTDATE"),
    (0x18, "REVNUM"), (0x19, "EDITTIME"), (0x1A, "NUMPAGES"), (0x1B, "NUMWORDS"), (0x1C, "NUMCHARS"),
    (0x1D, "FILENAME"), (0x1E, "TEMPLATE"), (0x1F, "DATE"), (0x20, "TIME"), (0x21, "PAGE"), (0x22, "="),
    (0x23, "QUOTE"), (0x24, "INCLUDE"), (0x25, "PAGEREF"), (0x26, "ASK"), (0x27, "FILLIN"), (0x28, "DATA"),
    (0x29, "NEXT"), (0x2A, "NEXTIF"), (0x2B, "SKIPIF"), (0x2C, "MERGEREC"), (0x2D, "DDE"), (0x2E, "DDEAUTO"),
    (0x2F, "GLOSSARY"), (0x30, "PRINT"), (0x31, "EQ"), (0x32, "GOTOBUTTON"), (0x33, "MACROBUTTON"),
    (0x34, "AUTONUMOUT"), (0x35, "AUTONUMLGL"), (0x36, "AUTONUM"), (0x37, "IMPORT"), (0x38, "LINK"), (0x39, "SYMBOL"),
    (0x3A, "EMBED"), (0x3B, "MERGEFIELD"), (0x3C, "USERNAME"), (0x3D, "USERINITIALS"), (0x3E, "USERADDRESS"),
    (0x3F, "BARCODE"), (0x40, "DOCVARIABLE"), (0x41, "SECTION"), (0x42, "SECTIONPAGES"), (0x43, "INCLUDEPICTURE"),
    (0x44, "INCLUDETEXT"), (0x45, "FILESIZE"), (0x46, "FORMTEXT"), (0x47, "FORMCHECKBOX"), (0x48, "NOTEREF"),
    (0x49, "TOA"), (0x4B, "MERGESEQ"), (0x4F, "AUTOTEXT"), (0x50, "COMPARE"), (0x51, "ADDIN"), (0x53, "FORMDROPDOWN"),
    (0x54, "ADVANCE"), (0x55, "DOCPROPERTY"), (0x57, "CONTROL"), (0x58, "HYPERLINK"), (0x59, "AUTOTEXTLIST"),
    (0x5A, "LISTNUM"), (0x5B, "HTMLCONTROL"), (0x5C, "BIDIOUTLINE"), (0x5D, "ADDRESSBLOCK"), (0x5E, "GREETINGLINE"),
    (0x5F, "SHAPE"),
];
