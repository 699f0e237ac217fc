use std::io::Write;
use std::sync::Arc;

use flate2::{Compression, write::ZlibEncoder};

use super::{Catalog, picture};
use crate::base::{ErrorKind, Limits};
use crate::model::*;

fn file(picture: &Picture) -> Vec<u8> {
    picture::file(picture, &Limits::default()).unwrap().into_owned()
}

fn words(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

/// A metafile that is two inches wide.
fn compressed(format: PictureFormat, data: &[u8]) -> Picture {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(data).unwrap();
    let inflated_size = Some(data.len() as u32);
    let metafile = Some(Metafile { width: 1_828_800, height: 914_400, inflated_size, ..Metafile::default() });
    Picture { metafile, ..Picture::new(format, encoder.finish().unwrap().into()) }
}

#[test]
fn a_wmf_gets_a_placeable_header_with_its_window_and_size() {
    let wmf = words(&[
        1, 9, 0x300, 17, 0, 0, 5, 0, 0, /* the extent */ 5, 0, 0x20C, 100, 200, /* the end */ 3, 0, 0,
    ]);
    let checksum = 0xCDD7 ^ 0x9AC6 ^ 200;
    let header = words(&[0xCDD7, 0x9AC6, 0, 0, 0, 200, 100, /* to the inch */ 100, 0, 0, checksum]);
    let placeable = [header, wmf.clone()].concat();
    assert_eq!(file(&compressed(PictureFormat::Wmf, &wmf)), placeable);
    assert_eq!(file(&compressed(PictureFormat::Wmf, &placeable)), placeable);
}

#[test]
fn a_pict_gets_an_empty_header_and_an_emf_none() {
    assert_eq!(file(&compressed(PictureFormat::Pict, b"pict")), [&[0; 512][..], b"pict"].concat());
    assert_eq!(file(&compressed(PictureFormat::Emf, b"emf")), b"emf");
}

#[test]
fn inflating_stops_at_the_limit_and_at_damage() {
    let limits = Limits { inflated_size: 99, ..Limits::default() };
    let mut emf = compressed(PictureFormat::Emf, &[0; 100]);
    assert_eq!(picture::file(&emf, &limits).unwrap_err().kind(), ErrorKind::Limit);
    emf.data = b"not zlib".to_vec().into();
    assert_eq!(picture::file(&emf, &limits).unwrap_err().kind(), ErrorKind::Damaged);
}

#[test]
fn bare_rows_and_a_dib_make_the_same_bmp() {
    let info = [words(&[40, 0, /* width */ 8, 0, /* height */ 2, 0, /* planes */ 1, /* bits */ 1]), vec![0; 24]];
    let dib = [info.concat(), vec![0, 0, 0, 0, 255, 255, 255, 0], vec![0x0F, 0, 0, 0, 0xF0, 0, 0, 0]].concat();
    let bmp = [b"BM".to_vec(), words(&[/* size */ 70, 0, 0, 0, /* pixels */ 62, 0]), dib.clone()].concat();
    assert_eq!(file(&Picture::new(PictureFormat::Dib, dib.into())), bmp);
    let rows = Some(PixelRows { width: 8, height: 2, bytes_per_row: 2, bits_per_pixel: 1 });
    assert_eq!(file(&Picture { rows, ..Picture::new(PictureFormat::Dib, vec![0xF0, 0, 0x0F, 0].into()) }), bmp);
}

#[test]
fn pictures_are_named_in_order_and_copies_share_a_name() {
    let pictures = [(PictureFormat::Png, b"one"), (PictureFormat::Wmf, b"two"), (PictureFormat::Png, b"one")]
        .map(|(format, data)| Arc::new(Picture::new(format, data.to_vec().into())));
    let children = pictures.iter().map(|picture| Shape { picture: Some(picture.clone()), ..Shape::default() });
    let drawing = Drawing { shape: Shape { children: children.collect(), ..Shape::default() }, ..Drawing::default() };
    let runs = vec![Run { format: Arc::default(), content: Content::Drawing(Box::new(drawing)) }];
    let blocks = vec![Block::Paragraph(Paragraph { runs, ..Paragraph::default() })];
    let document = Document { sections: vec![Section { blocks, ..Section::default() }], ..Document::default() };
    let catalog = Catalog::new(&document);
    assert_eq!(pictures.each_ref().map(|picture| catalog.name(picture)), ["image1.png", "image2.wmf", "image1.png"]);
    assert_eq!(catalog.iter().count(), 2);
}
