use super::*;
use crate::read::dos_word::tests::{assert_survives_damage, outline, put};

fn longs(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_be_bytes()).collect()
}

fn add_table(file: &mut Vec<u8>, number: usize, table: &[u8]) {
    let location = [longs(&[file.len() as u32]), vec![0, table.len() as u8]].concat();
    put(file, 0x40 + 6 * number, &location);
    file.extend(table);
}

/// Word 4, with a fast save that put a bold word first and dropped another.
fn sample() -> Vec<u8> {
    let mut file = vec![0; file::HEADER_SIZE];
    put(&mut file, 0, b"\xFE\x37\0\x1C");
    put(&mut file, file::WORD_4.text_start, &longs(&[256]));
    put(&mut file, file::WORD_4.text_lengths, &longs(&[11, 7, 7]));
    file.extend(b"old caf\x8E\x05\r\x05Note\r\rHead\r\r\rFresh");
    let (bold, unchanged) = ([0x3C, 1], [0, 0]);
    let piece = |start, change: [u8; 2]| [&[0, 0], &longs(&[start])[..], &change].concat();
    let pieces = [vec![2, 0, 28], longs(&[0, 5, 25]), piece(280, bold), piece(260, unchanged)].concat();
    add_table(&mut file, 18, &pieces);
    add_table(&mut file, file::NOTE_REFERENCES, &[longs(&[9, 25]), vec![0, 1]].concat());
    add_table(&mut file, file::NOTE_TEXTS, &longs(&[0, 6, 7]));
    add_table(&mut file, file::HEADERS, &longs(&[0, 6, 7]));
    let (has_odd_header, section_at) = ([2, 0x80, 2], file.len() as u32);
    file.extend(has_odd_header);
    add_table(&mut file, file::SECTIONS, &[longs(&[0, 25]), vec![0, 0], longs(&[section_at])].concat());
    file
}

#[test]
fn a_fast_save_is_read_in_order_with_its_note_and_header() {
    let warnings = Warnings::default();
    crate::fuzzing::seeds::keep("old_word", &sample());
    let document = read(&sample().into(), &Options::default(), &warnings).unwrap();
    assert_eq!(outline(&document.sections[0].blocks), "*Fresh*café[#Note]");
    assert_eq!(outline(document.sections[0].headers.default.as_ref().unwrap()), "Head");
    assert_eq!(warnings.into_vec().len(), 1);
}

#[test]
fn word_1_has_the_layout_of_word_for_dos_with_big_endian_numbers() {
    let (mut file, text_end) = (vec![0; 128], 14);
    put(&mut file, 0, b"\xFE\x32");
    put(&mut file, text_end, &longs(&[137]));
    file.extend(b"caf\x8E\rtwo\r");
    let document = read(&file.into(), &Options::default(), &Warnings::default()).unwrap();
    assert_eq!(outline(&document.sections[0].blocks), "café|two");
}

#[test]
fn no_damaged_byte_breaks_the_reader() {
    assert_survives_damage(&sample(), read);
}
