use crate::base::{Limits, Warnings};
use crate::media::web;
use crate::model::{Picture, PictureFormat};

fn words(values: &[i16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

/// A WMF whose 96 units are 96 pixels each way.
fn wmf(records: &[(i16, Vec<u8>)]) -> Vec<u8> {
    let mut file = [&crate::media::wmf::KEY[..], &words(&[0, 0, 0, 96, 96, 96, 0, 0, 0])].concat();
    file.extend(words(&[1, 9, 0x300, 0, 0, 0, 0, 0, 0]));
    for (function, parameters) in records {
        file.extend([&words(&[parameters.len() as i16 / 2 + 3, 0, *function])[..], parameters].concat());
    }
    file
}

/// The SVG and the number of warnings.
fn drawn(file: Vec<u8>) -> (Option<String>, usize) {
    crate::fuzzing::seeds::keep("picture", &[&[0], &file[..]].concat());
    let (picture, warnings) = (Picture::new(PictureFormat::Wmf, file.into()), Warnings::default());
    let file = web::file(&picture, &Limits::default(), &warnings).unwrap().filter(|file| file.extension == "svg");
    (file.map(|file| String::from_utf8(file.bytes.into()).unwrap()), warnings.into_vec().len())
}

fn text_in(font: &[u8], text: &[u8; 4]) -> Vec<u8> {
    let font = [&words(&[-10, 0, 0, 0, 400, 0, 0, 0, 0])[..], font].concat();
    let text = [&words(&[20, 10, 4, 0])[..], text, &words(&[5, 6, 7, 8])].concat();
    wmf(&[(0x2FB, font), (0x12D, words(&[0])), (0xA32, text)])
}

#[test]
fn the_window_fills_the_picture() {
    let (svg, warnings) = drawn(wmf(&[(0x20C, words(&[48, 192])), (0x41B, words(&[20, 40, 10, 20]))]));
    assert!(svg.unwrap().contains(r##"<path d="M10 20 20 20 20 40 10 40Z" fill="#ffffff" stroke="#000000""##));
    assert_eq!(warnings, 0);
}

#[test]
fn symbols_become_unicode_text_at_their_places() {
    let svg = drawn(text_in(b"Symbol", b"abgd")).0.unwrap();
    assert!(svg.contains(r#"<text x="10 15 21 28" y="29""#) && svg.contains(">αβγδ</text>"), "{svg}");
}

#[test]
fn text_and_font_names_cannot_add_markup() {
    let svg = drawn(text_in(b"a'\"><b/>", b"<i/>")).0.unwrap();
    let tree = roxmltree::Document::parse(&svg).unwrap();
    let text = tree.descendants().find(|node| node.has_tag_name("text")).unwrap();
    assert_eq!((text.text(), text.attribute("font-family")), (Some("<i/>"), Some("'ab',sans-serif")));
}

#[test]
fn what_cannot_be_drawn_gives_a_warning() {
    assert_eq!(drawn(vec![7; 60]), (None, 1));
    assert_eq!(drawn(wmf(&[(0x324, words(&[i16::MAX, 1, 1]))])), (None, 1));
}

#[test]
fn any_record_with_extreme_numbers_gives_well_formed_svg_or_none() {
    for (function, value) in (1..=0xFF).flat_map(|it| [0, 1, -1, i16::MIN, i16::MAX].map(|value| (it, value))) {
        match drawn(wmf(&[(function, words(&[value; 40])), (0x418, words(&[9, 9, 0, 0]))])) {
            (Some(svg), _) => assert!(roxmltree::Document::parse(&svg).is_ok(), "{svg}"),
            (None, warnings) => assert_eq!(warnings, 1),
        }
    }
}

#[test]
fn a_dib_and_a_tiff_with_the_same_pixels_give_the_same_png() {
    let (mut tiff, pixels) = (std::io::Cursor::new(Vec::new()), [1, 2, 3, 4, 5, 6]);
    let mut encoder = tiff::encoder::TiffEncoder::new(&mut tiff).unwrap();
    encoder.write_image::<tiff::encoder::colortype::RGB8>(1, 2, &pixels).unwrap();
    let dib = [words(&[12, 0, 1, 2, 1, 24]), vec![6, 5, 4, 0, 3, 2, 1, 0]].concat();
    for (format, data) in [(PictureFormat::Tiff, tiff.into_inner()), (PictureFormat::Dib, dib)] {
        let picture = Picture::new(format, data.into());
        let file = web::file(&picture, &Limits::default(), &Warnings::default()).unwrap().unwrap();
        let mut decoded = [0; 6];
        png::Decoder::new(std::io::Cursor::new(file.bytes)).read_info().unwrap().next_frame(&mut decoded).unwrap();
        assert_eq!(decoded, pixels);
    }
}

#[test]
fn a_pict_shows_its_bitmap() {
    let rectangle = [0, 0, 2, 16];
    let opcodes = [&[0][..], &rectangle, &[0x11, 0x2FF, 0x90, 2], &rectangle, &rectangle, &rectangle, &[0, 1, 2, 0xFF]];
    let data: Vec<u8> = opcodes.concat().into_iter().flat_map(u16::to_be_bytes).collect();
    let picture = Picture::new(PictureFormat::Pict, data.into());
    let file = web::file(&picture, &Limits::default(), &Warnings::default()).unwrap().unwrap();
    assert!(String::from_utf8_lossy(&file.bytes).contains(r#"<image width="16" height="2""#));
}
