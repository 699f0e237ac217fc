use super::testing::plc;
use crate::base::Warnings;
use crate::base::codepage::Codepage;
use crate::container::testing::compound;
use crate::format::Pair;
use crate::format::fkp::PAGE_SIZE;
use crate::model::Document;
use crate::read::{InputFormat, Options};

const TEXT_AT: u32 = 0x300;

/// A Word 6 file of one run, with these lists for all its characters and paragraphs.
fn file(text: &[u8], header: &[u8], chpx: &[u8], papx: &[u8], structures: &[(Pair, Vec<u8>)]) -> Vec<u8> {
    const CCP_TEXT: usize = 0x34;
    const CCP_HDD: usize = 0x3C;
    const PAIRS: usize = 0x58;
    let mut stream = vec![0; TEXT_AT as usize];
    stream[..8].copy_from_slice(&[0xDC, 0xA5, 0x65, 0, 0, 0, 0x09, 0x04]);
    stream.extend([text, header].concat());
    let bounds = [TEXT_AT, stream.len() as u32];
    stream[0x18..0x20].copy_from_slice(&plc(&bounds, &[]));
    (stream[CCP_TEXT], stream[CCP_HDD]) = (text.len() as u8, header.len() as u8);
    let mut structures = structures.to_vec();
    let papx = [&[(papx.len() as u8).div_ceil(2) + 1, 0, 0], papx].concat();
    for (pair, list) in [(Pair::PlcfBteChpx, [&[chpx.len() as u8], chpx].concat()), (Pair::PlcfBtePapx, papx)] {
        let start = stream.len().next_multiple_of(PAGE_SIZE);
        stream.resize(start, 0);
        stream.extend(plc(&bounds, &[8, 0, 0, 0, 0, 0, 0, 0]).into_iter().chain(list));
        stream.resize(start + PAGE_SIZE - 1, 0);
        stream.push(1);
        structures.push((pair, plc(&bounds, &[(start / PAGE_SIZE) as u8, 0])));
    }
    for (pair, bytes) in structures {
        let place = plc(&[stream.len() as u32, bytes.len() as u32], &[]);
        stream[PAIRS + 8 * pair as usize..][..8].copy_from_slice(&place);
        stream.extend(bytes);
    }
    compound(&[("WordDocument", &stream)])
}

fn read(file: Vec<u8>, codepage: Option<Codepage>) -> Document {
    let warnings = Warnings::default();
    let (document, format) =
        crate::read::read(file.into(), &Options { codepage, ..Options::default() }, &warnings).unwrap();
    assert_eq!((format, warnings.into_vec()), (InputFormat::Word6, vec![]));
    document
}

fn text(document: &Document) -> String {
    crate::write::text::write(document, &Default::default(), &Warnings::default()).unwrap()
}

#[test]
fn the_code_page_follows_the_font_then_the_language_and_yields_to_the_user() {
    const RUSSIAN: [u8; 3] = [97, 0x19, 0x04];
    const FIRST_FONT: [u8; 3] = [93, 0, 0];
    let greek_font = [(Pair::SttbfFfn, vec![10, 0, 7, 0, 0, 0, 161, 0, b'G', 0])];
    let decoded = |chpx: &[u8], fonts: &[_], forced| text(&read(file(b"\xE1\r", b"", chpx, &[], fonts), forced));
    assert_eq!(decoded(&[], &[], None), "\u{E1}\n");
    assert_eq!(decoded(&RUSSIAN, &[], None), "\u{431}\n");
    assert_eq!(decoded(&[RUSSIAN, FIRST_FONT].concat(), &greek_font, None), "\u{3B1}\n");
    assert_eq!(decoded(&RUSSIAN, &[], Codepage::from_number(1255)), "\u{5D1}\n");
}

#[test]
fn old_sprms_format_and_number_paragraphs() {
    const BOLD: [u8; 2] = [85, 1];
    let mut anld = [0; 52];
    // Lower-case letters from 1, with one character after them.
    (anld[0], anld[2], anld[10], anld[20]) = (4, 1, 1, b')');
    let numbered = [&[13, 10, 12, 52][..], &anld].concat();
    let document = read(file(b" one\r two\r", b"", &BOLD, &numbered, &[]), None);
    assert_eq!(text(&document).split_whitespace().collect::<Vec<_>>(), ["a)", "one", "b)", "two"]);
    document.for_each_paragraph(&mut |paragraph| assert_eq!(paragraph.runs[0].format.bold, Some(true)));
}

#[test]
fn flags_say_which_header_stories_there_are() {
    const ODD_FOOTER_ONLY: [u8; 4] = [2, 0, 153, 1 << 3];
    // The section's list lies in a structure that nothing reads, right after the two formatting pages.
    let sed = [&[0, 0][..], &(4 * PAGE_SIZE as u32).to_le_bytes(), &[0; 6]].concat();
    let structures = [
        (Pair::Wss, ODD_FOOTER_ONLY.into()),
        (Pair::PlcfSed, plc(&[0, 2], &sed)),
        (Pair::PlcfHdd, plc(&[0, 6, 7], &[])),
    ];
    let document = read(file(b"a\r", b"foot\r\r\r", &[], &[], &structures), None);
    let section = &document.sections[0];
    assert!(section.footers.default.is_some() && section.headers == Default::default());
    assert!(text(&document).ends_with("foot\n"));
}
