use std::sync::Arc;

use serde_json::{Value, json};

use super::*;
use crate::base::{ErrorKind, Storage, Stream};
use crate::format::Fc;
use crate::format::escher::record::*;
use crate::format::fib::FcLcb;
use crate::model::{
    BorderStyle, Content, EmbeddedObject, Fixed, HorizontalOrigin, Paragraph, PictureFormat, Run, VerticalOrigin,
    WrapSide,
};

const PNG: &[u8] = b"\x89PNG pixels";
const BLIP_PNG: u16 = 0xF01E;
const PIB: u16 = 0x4104;
const L_TXID: u16 = 0x80;
const MM_SHAPE: u16 = 100;
const RECTANGLE: u16 = 1;

fn words(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn longs(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn utf16(text: &str) -> Vec<u8> {
    words(&text.encode_utf16().chain([0]).collect::<Vec<_>>())
}

fn record(rec_type: u16, instance: u16, parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    [words(&[instance << 4, rec_type]), longs(&[body.len() as u32]), body].concat()
}

fn fopt(properties: &[(u16, u32)], complex: &[u8]) -> Vec<u8> {
    let entries: Vec<u8> = properties.iter().flat_map(|&(id, op)| [words(&[id]), longs(&[op])].concat()).collect();
    record(FOPT, properties.len() as u16, &[&entries, complex])
}

fn shape(id: u32, flags: u32, rest: &[&[u8]]) -> Vec<u8> {
    record(SP_CONTAINER, 0, &[&record(FSP, RECTANGLE, &[&longs(&[id, flags])]), &rest.concat()])
}

fn blip(data: &[u8]) -> Vec<u8> {
    record(BLIP_PNG, 0x6E0, &[&[0; 16], &[0xFF], data])
}

fn fbse(fo_delay: u32, embedded: &[u8]) -> Vec<u8> {
    record(FBSE, 6, &[&[0; 20], &longs(&[/* size */ 1, /* cRef */ 1, fo_delay, 0]), embedded])
}

/// A picture of 2,000 by 1,000 twips at half its width, with a border above.
fn picf(mm: u16, inner_header: [u16; 7], crop_left: u16, data: &[u8]) -> Streams {
    let parts = [
        longs(&[68 + data.len() as u32]),
        words(&[68, mm, 0, 0, 0]),
        words(&inner_header),
        words(&[2000, 1000, 500, 1000, crop_left, 0, 0, 0, /* bpp */ 0]),
        vec![/* width */ 8, /* double */ 3, 0, 0],
        vec![0; 18],
        data.to_vec(),
    ];
    Streams { data: parts.concat().into(), ..Streams::default() }
}

/// Shape 1 is anchored at position 5, and the one picture of the store is in the delay stream.
fn document(shapes: &[&[u8]], spa_flags: u16) -> Streams {
    let plc = [longs(&[5, 9, /* lid */ 1, 10, 20, 110, 220]), words(&[spa_flags, 0, 0])].concat();
    let patriarch = record(SPGR_CONTAINER, 0, &[&shape(0, Fsp::F_PATRIARCH, &[]), &shapes.concat()]);
    let group = record(DGG_CONTAINER, 0, &[&record(B_STORE_CONTAINER, 1, &[&fbse(3, &[])])]);
    let content = [group, vec![0], record(DG_CONTAINER, 0, &[&patriarch])].concat();
    let mut streams = Streams { word_document: [vec![0; 3], blip(PNG)].concat().into(), ..Streams::default() };
    streams.fib.pairs = vec![FcLcb::default(); Pair::ALL.len()];
    streams.fib.pairs[Pair::PlcSpaMom as usize] = FcLcb { fc: Fc(0), lcb: plc.len() as u32 };
    streams.fib.pairs[Pair::DggInfo as usize] = FcLcb { fc: Fc(plc.len() as u32), lcb: content.len() as u32 };
    streams.table = [plc, content].concat().into();
    streams
}

fn with_warnings<T>(streams: &Streams, read: impl FnOnce(&Drawings) -> T) -> (T, Vec<String>) {
    let warnings = Warnings::default();
    let result = read(&Drawings::new(streams, crate::read::Scope::Everything, &Limits::default(), &warnings));
    (result, warnings.into_vec().iter().map(ToString::to_string).collect())
}

fn healthy<T>(streams: &Streams, read: impl FnOnce(&Drawings) -> Option<T>) -> T {
    let (result, warnings) = with_warnings(streams, read);
    assert_eq!(warnings, [""; 0]);
    result.unwrap()
}

fn anchored(drawings: &Drawings) -> Option<Drawing> {
    drawings.floating(Part::Main, Cp(5), &mut |_| Vec::new()).unwrap()
}

fn shape_json(properties: &[(u16, u32)], complex: &[u8]) -> Value {
    json!(healthy(&document(&[&shape(1, 0, &[&fopt(properties, complex)])], 0), anchored).shape)
}

#[test]
fn an_inline_picture_has_its_bytes_size_border_and_alternative_text() {
    let container = shape(1, 0, &[&fopt(&[(PIB, 7), (0x8381, 12)], &utf16("A cat"))]);
    let streams = picf(MM_SHAPE, [0; 7], 0, &[container, fbse(0, &blip(PNG))].concat());
    let (first, again) =
        healthy(&streams, |drawings| drawings.inline(0, None, None).zip(drawings.inline(0, None, None)));
    assert_eq!((first.width, first.height, first.shape.description.as_str()), (1000, 1000, "A cat"));
    let borders = first.inline.unwrap().borders;
    assert_eq!((borders.top.unwrap().style, borders.left), (BorderStyle::Double, None));
    let picture = first.shape.picture.unwrap();
    assert_eq!((picture.format, &*picture.data.bytes()), (PictureFormat::Png, PNG));
    assert!(Arc::ptr_eq(&picture, &again.shape.picture.unwrap()));
}

#[test]
fn a_picture_is_known_by_its_bytes_and_not_by_its_label() {
    let records = [shape(1, 0, &[&fopt(&[(PIB, 1)], &[])]), fbse(0, &blip(b"GIF89a"))].concat();
    let drawing = healthy(&picf(MM_SHAPE, [0; 7], 0, &records), |drawings| drawings.inline(0, None, None));
    assert_eq!(drawing.shape.picture.unwrap().format, PictureFormat::Gif);
}

#[test]
fn an_old_metafile_is_cropped_by_its_header() {
    let drawing =
        healthy(&picf(8, [0, 0, 40, 20, 0, 0, 0], 500, b"metafile"), |drawings| drawings.inline(0, None, None));
    assert_eq!((drawing.width, drawing.shape.picture_settings.crop_left), (750, Some(Fixed(0x4000))));
    let picture = drawing.shape.picture.unwrap();
    assert_eq!((picture.format, picture.metafile.unwrap().bounds.right), (PictureFormat::Wmf, 40));
}

#[test]
fn an_old_bitmap_keeps_the_layout_of_its_rows() {
    let streams = picf(99, [0, 9, 1, 2, /* one plane, one bit */ 0x0101, 0, 0], 0, &[0xFF, 0x80]);
    let rows = healthy(&streams, |drawings| drawings.inline(0, None, None)).shape.picture.unwrap().rows;
    assert_eq!(json!(rows), json!({ "width": 9, "height": 1, "bytes_per_row": 2, "bits_per_pixel": 1 }));
}

#[test]
fn an_object_is_named_by_its_comp_obj_or_else_by_its_class() {
    let comp_obj = [&[0; 28][..], &longs(&[0, u32::MAX, 3, 4]), b"A.1\0"].concat();
    let stream = |name: &str, data: Vec<u8>| Stream { name: name.into(), data: data.into() };
    let streams = vec![stream("\u{1}CompObj", comp_obj), stream("\u{3}ObjInfo", words(&[/* fIcon */ 0x40]))];
    let named = Storage { name: "_7".into(), streams, ..Storage::default() };
    let bare = Storage { name: "_8".into(), class_id: 0x0002_CE02_u128.to_le_bytes(), ..Storage::default() };
    let mut streams = picf(MM_SHAPE, [0; 7], 0, &shape(1, 0, &[]));
    streams.root.storages.push(Storage {
        name: "ObjectPool".into(),
        storages: vec![named, bare],
        ..Storage::default()
    });
    let object = |id| healthy(&streams, |drawings| drawings.inline(0, Some(id), None)?.shape.object);
    assert_eq!((object(7).program.as_str(), object(7).shown_as_icon), ("A.1", true));
    assert_eq!(object(8).program, "Equation.3");
    let without_picture = healthy(&streams, |drawings| drawings.inline(8, Some(8), None)).shape;
    assert_eq!((without_picture.picture, without_picture.object), (None, Some(object(8))));
}

#[test]
fn an_old_object_keeps_its_picture_in_its_storage() {
    let pic = longs(&[
        76, 8, 0, 0, 0, /* size */ 400, 200, 0, 0, 0, 0, /* scale */ 500, 1000, /* crop */ 0, 0, 0, 0,
    ]);
    let meta = [words(&[8, 0, 0, 0]), b"metafile".to_vec()].concat();
    let streams =
        [("\u{3}PIC", pic), ("\u{3}META", meta)].map(|(name, data)| Stream { name: name.into(), data: data.into() });
    let storages = vec![Storage { name: "_7".into(), streams: streams.into(), ..Storage::default() }];
    let mut streams = Streams::default();
    streams.root.storages.push(Storage { name: "ObjectPool".into(), storages, ..Storage::default() });
    let drawing = healthy(&streams, |drawings| drawings.inline(7, Some(7), None));
    assert_eq!((drawing.width, drawing.height), (200, 200));
    assert_eq!(*drawing.shape.picture.unwrap().data.bytes(), *b"metafile");
}

#[test]
fn a_floating_object_is_found_through_a_story_that_is_not_shown() {
    let object = Some(Arc::new(EmbeddedObject { program: "A.1".into(), ..EmbeddedObject::default() }));
    let story = &mut |link: TextBoxLink| {
        assert_eq!(link.story, Some(1));
        let result = Drawing { shape: Shape { object: object.clone(), ..Shape::default() }, ..Drawing::default() };
        let runs = vec![Run { format: Arc::default(), content: Content::Drawing(Box::new(result)) }];
        vec![Block::Paragraph(Paragraph { runs, ..Paragraph::default() })]
    };
    let streams = document(&[&shape(1, 0, &[&fopt(&[(/* pictureId */ 0x10B, 0x2_0000)], &[])])], 0);
    let shape = healthy(&streams, |drawings| drawings.floating(Part::Main, Cp(5), story).unwrap()).shape;
    assert_eq!((shape.object, shape.text.len(), shape.object_field.len()), (object, 0, 1));
}

#[test]
fn a_floating_picture_has_its_place_and_comes_from_the_delay_stream() {
    let (page, paragraph, no_wrap, left_side, below_text) = (1 << 1, 2 << 3, 3 << 5, 1 << 9, 1 << 14);
    let shapes = [&shape(2, 0, &[])[..], &shape(1, Fsp::F_FLIP_V, &[&fopt(&[(PIB, 1)], &[])])];
    let drawing = healthy(&document(&shapes, page | paragraph | no_wrap | left_side | below_text), anchored);
    let expected = Floating {
        left: 10,
        top: 20,
        left_from: HorizontalOrigin::Page,
        top_from: VerticalOrigin::Paragraph,
        wrap: ShapeWrap::None,
        wrap_side: WrapSide::Left,
        behind_text: true,
        anchor_locked: false,
        z_order: 1,
    };
    assert_eq!((drawing.width, drawing.height, drawing.floating), (100, 200, Some(expected)));
    assert!(drawing.shape.flip_vertical);
    assert_eq!(drawing.shape.picture.unwrap().data.bytes(), PNG);
}

#[test]
fn only_the_first_of_linked_boxes_in_a_group_asks_for_the_story() {
    let text_box = |id, text_id| {
        shape(id, 0, &[&fopt(&[(L_TXID, text_id)], &[]), &record(CHILD_ANCHOR, 0, &[&longs(&[1, 2, 3, id])])])
    };
    let own = shape(1, 0, &[&record(FSPGR, 0, &[&longs(&[0, 0, 50, 60])])]);
    let deleted = shape(6, Fsp::F_DELETED, &[]);
    let group = record(SPGR_CONTAINER, 0, &[&own, &text_box(4, 0x3_0000), &text_box(5, 0x3_0001), &deleted]);
    let mut links = Vec::new();
    let story = &mut |link| {
        links.push(link);
        vec![Block::Paragraph(Paragraph::default())]
    };
    let group = healthy(&document(&[&group], 0), |drawings| drawings.floating(Part::Main, Cp(5), story).unwrap()).shape;
    assert_eq!(links, [TextBoxLink { shape_id: 4, story: Some(2) }]);
    assert_eq!(group.group_space.unwrap().bottom, 60);
    let members = group.children.iter().map(|member| (member.bounds.unwrap().bottom, member.text.len()));
    assert_eq!(members.collect::<Vec<_>>(), [(4, 1), (5, 0)]);
}

#[test]
fn properties_become_fields_and_the_rest_are_kept() {
    let properties = [
        (/* rotation */ 0x004, 45 << 16),
        (/* fillColor */ 0x181, 0x0033_2211),
        (/* fillBackColor: the fill, darkened */ 0x183, 0x1076_01F0),
        (/* lineDashing, with no such value */ 0x1CE, 99),
        (/* fLine off, fHitTestLine on, and a bit that is not in use */ 0x1FF, 0x000C_0005),
        (/* wzScript */ 0x838E, 3),
    ];
    let derived = json!({
        "from": "fill", "gray": false, "change": "darken", "amount": 118, "invert": false, "invert_top_bit": false
    });
    let expected = json!({
        "id": 1, "kind": "rectangle", "rotation": 45.0,
        "fill": { "color": "112233", "second_color": derived },
        "line": { "enabled": false },
        "other": [{ "id": 0x1CE, "value": 99 }, { "id": 0x1FF, "value": 0x0004_0004 }, { "id": 0x38E, "data": "YWJj" }],
    });
    assert_eq!(shape_json(&properties, b"abc"), expected);
}

#[test]
fn a_freeform_is_read_whether_or_not_its_sizes_count_the_array_headers() {
    let vertices = words(&[2, 2, 0xFFF0, 0, 0xFFFF, 30, 40]);
    let segments = words(&[3, 3, 2, 0x4000, 0x0001, 0xAA00]);
    let guides = words(&[1, 1, 8, /* a product, its first two calculated */ 0x6001, 0x142, 0x148, 2]);
    let shape = shape_json(&[(0x8145, 8), (0x8146, 12), (0x8156, 14)], &[vertices, segments, guides].concat());
    let expected = json!({
        "vertices": [[0, -1], [30, 40]],
        "segments": [
            { "command": "moveTo", "count": 0 }, { "command": "lineTo", "count": 1 }, { "command": "noFill", "count": 0 }
        ],
        "guides": [{ "formula": "prod", "arguments": ["width", { "adjust": 1 }, 2] }],
    });
    assert_eq!(shape["geometry"], expected);
}

#[test]
fn a_link_joins_its_address_and_its_place() {
    let (address, place) = (utf16("https://example.org/"), utf16("top"));
    let url_moniker = longs(&[0x79EA_C9E0, 0, 0, 0, address.len() as u32]);
    let link = [vec![0; 16], longs(&[2, /* a moniker and a location */ 9]), url_moniker, address, longs(&[4]), place];
    let link = link.concat();
    assert_eq!(shape_json(&[(0x8382, link.len() as u32)], &link)["link"], "https://example.org/#top");
}

#[test]
fn a_linked_picture_names_its_source() {
    let shape = shape_json(&[(/* pibName */ 0xC105, 12), (/* a linked file */ 0x106, 0xD)], &utf16("a.png"));
    assert_eq!(shape["picture_source"], "a.png");
}

#[test]
fn the_page_has_a_background_only_when_it_is_filled() {
    let has_background = |fill_flags| {
        let background = shape(9, Fsp::F_BACKGROUND, &[&fopt(&[(0x181, 0xFF), (0x1BF, fill_flags)], &[])]);
        with_warnings(&document(&[&background], 0), |drawings| drawings.background().is_some()).0
    };
    assert_eq!((has_background(0x10_0010), has_background(0x10_0000)), (true, false));
}

#[test]
fn what_is_missing_is_reported() {
    let streams = document(&[&shape(1, 0, &[&fopt(&[(PIB, 2)], &[])])], 0);
    let (read, warnings) = with_warnings(&streams, |drawings| {
        let unplaced = drawings.floating(Part::Headers, Cp(5), &mut |_| Vec::new()).unwrap();
        [anchored(drawings), unplaced, drawings.inline(u32::MAX, Some(7), None)].map(|drawing| drawing.is_some())
    });
    assert_eq!(read, [true, false, false]);
    let expected = [
        "shape: has an anchor but no position; it is left out",
        "picture: is not in the picture store; its frame is left empty",
        "embedded object: is not in the file; only its picture is kept",
        "picture: lies outside its stream; it is left out",
    ];
    assert_eq!(warnings, expected);
}

#[test]
fn groups_may_not_nest_without_end() {
    let nested = (0..65).fold(Vec::new(), |inner, _| record(SPGR_CONTAINER, 0, &[&shape(1, 0, &[]), &inner]));
    let read = |drawings: &Drawings| drawings.floating(Part::Main, Cp(5), &mut |_| Vec::new());
    assert_eq!(with_warnings(&document(&[&nested], 0), read).0.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn one_large_shape_cannot_be_repeated_without_end() {
    let streams = document(&[&shape(1, 0, &[&fopt(&[(0x838E, 1 << 20)], &vec![0; 1 << 20])])], 0);
    let (read, outcome) = healthy(&streams, |drawings| {
        drawings.check_budget().unwrap();
        Some(((0..100).filter_map(|_| anchored(drawings)).count(), drawings.check_budget()))
    });
    assert_eq!((read, outcome.unwrap_err().kind()), (31, crate::ErrorKind::Limit));
}

#[test]
fn boxes_that_are_linked_in_a_ring_show_their_story_once() {
    use crate::view::fixture;
    const HSP_NEXT: u16 = 0x8A;
    let text_box = |id, text_id, next| shape(id, 0, &[&fopt(&[(L_TXID, text_id), (HSP_NEXT, next)], &[])]);
    let ring = record(SPGR_CONTAINER, 0, &[&shape(1, 0, &[]), &text_box(4, 0x1_0000, 5), &text_box(5, 0x1_0001, 4)]);
    let story = &mut |_| vec![fixture::line("once")];
    let group = healthy(&document(&[&ring], 0), |drawings| drawings.floating(Part::Main, Cp(5), story).unwrap()).shape;
    assert_eq!(Vec::from_iter(group.children.iter().map(|member| member.text_box.next)), [Some(5), Some(4)]);
    let page = fixture::document([fixture::paragraph([fixture::drawing(group)])]);
    assert_eq!(crate::write::text::write(&page, &Default::default(), &Warnings::default()).unwrap().trim(), "once");
}
