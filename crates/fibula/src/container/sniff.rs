//! Tells what a file is by its content: many that are named .doc are something else.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

use super::header;
use crate::base::{Storage, text_encoding};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// [`sniff_storage`] tells what it holds.
    Compound,
    Empty,
    Rtf,
    Html,
    Mhtml,
    /// DOCX, OpenDocument or any other zip archive.
    Zip,
    /// Word 2003 XML, or a DOCX package as one XML file.
    WordXml,
    Xml,
    WinWord1,
    WinWord2,
    /// The `WordDocument` stream of Word 6 or later, without its compound file.
    BareWordStream,
    /// Word for DOS, or Windows Write, which shares its format.
    DosWord,
    MacWord,
    /// The `~$` file in which Word notes who has a document open.
    OwnerFile,
    Pdf,
    WordPerfect,
    Image,
    Text,
    Unknown,
}

impl FileKind {
    /// What follows "the file is".
    pub fn describe(self) -> &'static str {
        match self {
            Self::Compound => "a compound file",
            Self::Empty => "empty",
            Self::Rtf => "an RTF document",
            Self::Html => "an HTML page",
            Self::Mhtml => "an MHTML web archive",
            Self::Zip => "a DOCX or other zip archive",
            Self::WordXml => "a Word XML document",
            Self::Xml => "an XML document",
            Self::WinWord1 => "a Word for Windows 1 document",
            Self::WinWord2 => "a Word for Windows 2 document",
            Self::BareWordStream => "a Word stream without its compound file",
            Self::DosWord => "a Word for DOS or Windows Write document",
            Self::MacWord => "a document of Word for Macintosh 5 or earlier",
            Self::OwnerFile => "a lock file that Word keeps beside an open document",
            Self::Pdf => "a PDF document",
            Self::WordPerfect => "a WordPerfect document",
            Self::Image => "an image",
            Self::Text => "plain text",
            Self::Unknown => "of an unknown format",
        }
    }
}

const SIGNATURES: &[(&[u8], FileKind)] = &[
    (&header::SIGNATURE, FileKind::Compound),
    (b"PK\x03\x04", FileKind::Zip),
    (b"PK\x05\x06", FileKind::Zip),
    (b"\x9B\xA5", FileKind::WinWord1),
    (b"\x9C\xA5", FileKind::WinWord1),
    (b"\xDB\xA5", FileKind::WinWord2),
    (b"\xDC\xA5", FileKind::BareWordStream),
    (b"\xEC\xA5", FileKind::BareWordStream),
    (b"\x31\xBE\0\0", FileKind::DosWord),
    (b"\x32\xBE\0\0", FileKind::DosWord),
    (b"\xFE\x32\0", FileKind::MacWord),
    (b"\xFE\x34\0", FileKind::MacWord),
    (b"\xFE\x37\0", FileKind::MacWord),
    (b"%PDF-", FileKind::Pdf),
    (b"\xFFWPC", FileKind::WordPerfect),
    (b"\x89PNG", FileKind::Image),
    (b"\xFF\xD8\xFF", FileKind::Image),
    (b"GIF87a", FileKind::Image),
    (b"GIF89a", FileKind::Image),
    (b"II*\0", FileKind::Image),
    (b"MM\0*", FileKind::Image),
];

/// How much of a file tells its kind.
const HEAD_LEN: usize = 4096;

pub fn sniff(file: &[u8]) -> FileKind {
    if file.is_empty() {
        return FileKind::Empty;
    }
    match SIGNATURES.iter().find(|(signature, _)| file.starts_with(signature)) {
        Some(&(_, kind)) => kind,
        None if is_word_perfect_4(file) => FileKind::WordPerfect,
        None if is_owner_file(file) => FileKind::OwnerFile,
        None => sniff_text(&decode(&file[..file.len().min(HEAD_LEN)]).to_ascii_lowercase()),
    }
}

/// WordPerfect 4 has no signature, but starts with formatting codes, each of which ends with the byte that opens it.
fn is_word_perfect_4(file: &[u8]) -> bool {
    const FEWEST_CODES: usize = 4;
    const LONGEST_CODE: usize = 128;
    let (mut rest, mut is_binary) = (file, false);
    for _ in 0..FEWEST_CODES {
        let [code @ 0xC0..=0xF8, after @ ..] = rest else { return false };
        let Some(size) = after.iter().take(LONGEST_CODE).position(|byte| byte == code) else { return false };
        is_binary |= after[..size].iter().any(|&byte| byte < b'\t');
        rest = &after[size + 1..];
    }
    is_binary
}

/// It has a fixed size, and starts with a counted user name in a padded field.
fn is_owner_file(file: &[u8]) -> bool {
    const SIZE: usize = 162;
    const NAME_FIELD: usize = 54;
    file.len() == SIZE && (1..NAME_FIELD).contains(&file[0].into()) && file[NAME_FIELD..].contains(&0)
}

fn decode(head: &[u8]) -> Cow<'_, str> {
    let (encoding, mark_len) =
        Encoding::for_bom(head).unwrap_or_else(|| (text_encoding::unmarked_utf_16(head).unwrap_or(UTF_8), 0));
    encoding.decode_without_bom_handling(&head[mark_len..]).0
}

/// `head` is in lower case.
fn sniff_text(head: &str) -> FileKind {
    const WORD_NAMESPACES: [&str; 2] = ["/office/word/2003/wordml", "/office/2006/xmlpackage"];
    const HTML_TAGS: [&str; 10] =
        ["<!doctype html", "<html", "<head", "<body", "<meta", "<table", "<div", "<p>", "<p ", "<h1"];

    let head = head.trim_start();
    let has_any = |marks: &[&str]| marks.iter().any(|mark| head.contains(mark));
    let has_header = |name: &str| head.lines().any(|line| line.starts_with(name));
    let starts_with_header = head.split_once(':').is_some_and(|(name, _)| !name.contains(char::is_whitespace));
    if head.starts_with("{\\rt") {
        FileKind::Rtf
    } else if head.starts_with('<') && has_any(&WORD_NAMESPACES) && !head.contains("<html") {
        FileKind::WordXml
    } else if head.starts_with('<') && has_any(&HTML_TAGS) {
        FileKind::Html
    } else if head.starts_with("<?xml") {
        FileKind::Xml
    } else if starts_with_header && has_header("mime-version:") && has_any(&["multipart/related", "text/html"]) {
        FileKind::Mhtml
    } else if is_text(head) {
        FileKind::Text
    } else {
        FileKind::Unknown
    }
}

/// Text has no NUL, and few control characters beyond white space.
fn is_text(head: &str) -> bool {
    const CHARACTERS_PER_CONTROL: usize = 50;
    let controls = head.bytes().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    !head.contains('\0') && controls <= head.chars().count() / CHARACTERS_PER_CONTROL
}

/// What a compound file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StorageKind {
    Word,
    Spreadsheet,
    Slides,
    EncryptedOoxml,
    RightsManaged,
    Message,
    Drawing,
    Works,
    WordPerfect,
    Hangul,
    StarWriter,
    Other,
}

impl StorageKind {
    /// What follows "the file is".
    pub fn describe(self) -> &'static str {
        match self {
            Self::Word => "a Word document",
            Self::Spreadsheet => "an Excel workbook",
            Self::Slides => "a PowerPoint presentation",
            Self::EncryptedOoxml => "an encrypted DOCX or other Office Open XML file",
            Self::RightsManaged => "protected by a rights management server",
            Self::Message => "an Outlook message",
            Self::Drawing => "a Visio drawing",
            Self::Works => "a Microsoft Works document",
            Self::WordPerfect => "a WordPerfect document",
            Self::Hangul => "a Hangul Word Processor document",
            Self::StarWriter => "a StarWriter document",
            Self::Other => "a compound file with no Word document in it",
        }
    }
}

/// A stream that marks each kind. A rights-managed file also has a `WordDocument`, which only says that it is one.
const MARKER_STREAMS: &[(&str, StorageKind)] = &[
    ("\tDRMContent", StorageKind::RightsManaged),
    ("WordDocument", StorageKind::Word),
    ("EncryptedPackage", StorageKind::EncryptedOoxml),
    ("Workbook", StorageKind::Spreadsheet),
    ("Book", StorageKind::Spreadsheet),
    ("PowerPoint Document", StorageKind::Slides),
    ("__properties_version1.0", StorageKind::Message),
    ("VisioDocument", StorageKind::Drawing),
    ("MatOST", StorageKind::Works),
    ("MN0", StorageKind::Works),
    ("PerfectOffice_MAIN", StorageKind::WordPerfect),
    ("\u{5}HwpSummaryInformation", StorageKind::Hangul),
    ("StarWriterDocument", StorageKind::StarWriter),
];

pub fn sniff_storage(root: &Storage) -> StorageKind {
    // MS-OFFCRYPTO 2.2.
    let data_spaces = root.storage("\u{6}DataSpaces").and_then(|spaces| spaces.storage("DataSpaceInfo"));
    if data_spaces.is_some_and(|spaces| spaces.stream("DRMEncryptedDataSpace").is_some()) {
        return StorageKind::RightsManaged;
    }
    MARKER_STREAMS.iter().find(|(name, _)| root.stream(name).is_some()).map_or(StorageKind::Other, |&(_, kind)| kind)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{Limits, Warnings};
    use crate::container::{open, testing::compound};

    #[test]
    fn a_file_is_known_by_its_content() {
        let cases: &[(&[u8], FileKind)] = &[
            (b"", FileKind::Empty),
            (b"\xEF\xBB\xBF\r\n{\\rtf1 a}", FileKind::Rtf),
            (b"<?xml version='1.0'?><!DOCTYPE html><HTML>", FileKind::Html),
            (b"\xFF\xFE<\0h\0t\0m\0l\0>\0", FileKind::Html),
            (b"Date: today\nMIME-Version: 1.0\nContent-Type: multipart/related", FileKind::Mhtml),
            (b"<w:wordDocument xmlns:w='http://schemas.microsoft.com/office/word/2003/wordml'>", FileKind::WordXml),
            (b"<?xml version='1.0'?><a/>", FileKind::Xml),
            (b"PK\x03\x04", FileKind::Zip),
            (b"\xDB\xA5\x2D\0", FileKind::WinWord2),
            (b"\x31\xBE\0\0\0\xAB", FileKind::DosWord),
            (b"\xFE\x37\0\x23", FileKind::MacWord),
            (b"Caf\xE9 pages start with <html>.\r\n", FileKind::Text),
            (b"\x01\x02\0\x03", FileKind::Unknown),
        ];
        for &(file, kind) in cases {
            assert_eq!(sniff(file), kind, "{}", file.escape_ascii());
        }
    }

    #[test]
    fn a_compound_file_is_known_by_the_streams_of_its_root() {
        let kind = |paths: &[&str]| {
            let streams: Vec<_> = paths.iter().map(|&path| (path, &b"PK\x03\x04"[..])).collect();
            let file = compound(&streams);
            assert_eq!(sniff(&file), FileKind::Compound);
            sniff_storage(&open(&file.into(), &Limits::default(), &Warnings::default()).unwrap())
        };
        assert_eq!(kind(&["worddocument", "ObjectPool/_1/Workbook"]), StorageKind::Word);
        assert_eq!(kind(&["Workbook", "MBD1/WordDocument"]), StorageKind::Spreadsheet);
        assert_eq!(kind(&["WordDocument", "\tDRMContent"]), StorageKind::RightsManaged);
        assert_eq!(kind(&["EncryptedPackage"]), StorageKind::EncryptedOoxml);
        let managed = ["EncryptedPackage", "\u{6}DataSpaces/DataSpaceInfo/DRMEncryptedDataSpace"];
        assert_eq!(kind(&managed), StorageKind::RightsManaged);
        assert_eq!(kind(&["Contents"]), StorageKind::Other);
    }
}
