use crate::base::{ErrorKind, Result, WarningKind, Warnings};
use crate::container::testing::compound;

const SAMPLE: &[u8] = include_bytes!("../../../tests/fixtures/sample.doc");

/// The model in its debug form, and whether it was recovered.
fn read(file: &[u8]) -> Result<(String, bool)> {
    let warnings = Warnings::default();
    let (document, _) = crate::read::read(file.to_vec().into(), &Default::default(), &warnings)?;
    Ok((format!("{:?}", document.sections), warnings.has(WarningKind::Recovered)))
}

/// A stream with the start of a FIB, and `text` where that says.
fn stream(language: u16, text: &[u8]) -> Vec<u8> {
    let mut stream = [0xA5EC, 0xC1, 0, language].map(u16::to_le_bytes).concat();
    stream.resize(24, 0);
    stream.extend([1024, 1024 + text.len() as u32].map(u32::to_le_bytes).concat());
    stream.resize(1024, 0);
    stream.extend(text);
    stream.resize(4096, 0);
    stream
}

#[test]
fn a_file_without_its_header_reads_as_before_with_a_warning() {
    let (healthy, is_recovered) = read(SAMPLE).unwrap();
    assert!(!is_recovered);
    let mut file = SAMPLE.to_vec();
    file[..512].fill(0);
    assert_eq!(read(&file).unwrap(), (healthy, true));
}

#[test]
fn a_document_whose_fib_is_zeroed_keeps_its_text() {
    let fib = SAMPLE.windows(2).position(|magic| magic == b"\xEC\xA5").unwrap();
    let mut file = SAMPLE.to_vec();
    file[fib..fib + 512].fill(0);
    let first_text = |model: &str| model.split("Text(\"").nth(1).unwrap().split('"').next().unwrap().to_owned();
    let (model, is_recovered) = read(&file).unwrap();
    assert!(model.contains(&first_text(&read(SAMPLE).unwrap().0)) && is_recovered);
}

#[test]
fn a_header_without_counts_gives_text_in_the_code_page_of_its_language() {
    let (model, is_recovered) = read(&compound(&[("WordDocument", &stream(0x419, b"\xEC\xE8\xF0\r"))])).unwrap();
    assert!(model.contains("мир") && is_recovered);
}

#[test]
fn a_bare_stream_gives_8_bit_and_utf_16_text() {
    let mut text = b"Narrow words\r".to_vec();
    text.resize(512, 0);
    text.extend("Широкие слова\r".encode_utf16().flat_map(u16::to_le_bytes));
    // An empty page of character formatting for that text.
    text.resize(1024, 0);
    let mut file = stream(0x409, &text);
    file[2048..2056].copy_from_slice(&[1024, 1564].map(u32::to_le_bytes).concat());
    file[2559] = 1;
    let (model, is_recovered) = read(&file).unwrap();
    assert!(model.contains("Narrow words") && model.contains("Широкие слова") && is_recovered);
}

#[test]
fn a_workbook_is_not_taken_for_the_document_that_it_embeds() {
    let mut workbook = b"\x09\x08\x10\0\0\x06\x05\0".to_vec();
    workbook.resize(4096, 1);
    let mut file = compound(&[("Workbook", &workbook), ("MBD1/WordDocument", &stream(0x409, b"Inner\r"))]);
    assert_eq!(read(&file).unwrap_err().kind(), ErrorKind::NotWord);
    file[..1536].fill(0);
    assert_eq!(read(&file).unwrap_err().kind(), ErrorKind::NotWord);
}

#[test]
fn noise_is_not_a_document_even_in_a_word_stream() {
    let states =
        std::iter::successors(Some(1u32), |state| Some(state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223)));
    let noise: Vec<u8> = states.map(|state| state.to_be_bytes()[0]).take(20_000).collect();
    assert_eq!(read(&noise).unwrap_err().kind(), ErrorKind::NotWord);
    assert!(read(&compound(&[("WordDocument", &noise)])).is_err());
}
