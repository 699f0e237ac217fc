use super::objects::FIRST_OBJECT_ID;
use super::*;
use crate::base::Blob;
use crate::base::Storage;
use crate::format::escher::content::OfficeArtContent;
use crate::format::escher::hyperlink::Hyperlink;
use crate::format::escher::object;
use crate::format::escher::properties::ShapeProperties;
use crate::format::escher::record::{FOPT, Record, Records, SECONDARY_FOPT, TERTIARY_FOPT};
use crate::format::escher::{blip, fopt};
use crate::format::picf::{Picf, PicfContent, scaled};
use crate::model::{
    Fixed, Floating, Guide, GuideFormula, InlinePicture, OtherShapeProperty, Picture, PictureFormat, Quantity, Shape,
    Vertex,
};

fn floating(z_order: u32, shape: Shape) -> Drawing {
    Drawing { floating: Some(Floating { z_order, ..Floating::default() }), shape, ..Drawing::default() }
}

/// The drawing table, the id and chain length of each story, and whether something was left out.
fn written(all: &[Drawing]) -> (OfficeArtContent, Vec<(u32, u32)>, bool) {
    let (document, limits, warnings, mut out) =
        (Document::default(), Limits::default(), Warnings::default(), Output::new());
    let mut drawings = Drawings::new(&document, &limits, &warnings);
    for (cp, drawing) in (0..).zip(all) {
        drawings.anchor(Part::Main, Cp(cp), drawing).unwrap();
    }
    let stories = drawings.text_boxes(Part::Main).iter().map(|story| (story.shape_id, story.chain_length)).collect();
    drawings.finish(&mut out, [Cp(99); 2]).unwrap();
    let table = out.table.split_off(out.pairs[Pair::DggInfo as usize].fc.offset());
    (OfficeArtContent::parse(&table.into()).unwrap(), stories, warnings.has(WarningKind::NotConverted))
}

fn properties(container: &Record) -> ShapeProperties {
    let mut read = ShapeProperties::default();
    for record in container.children() {
        if let Some(table) = [FOPT, SECONDARY_FOPT, TERTIARY_FOPT].iter().position(|&kind| kind == record.rec_type) {
            fopt::parse(&record, |property| read.apply(property, table as u8, &mut |_| None)).unwrap();
        }
    }
    read
}

fn inline(drawing: &Drawing) -> Picf {
    let (document, limits, warnings, mut out) =
        (Document::default(), Limits::default(), Warnings::default(), Output::new());
    let offset = Drawings::new(&document, &limits, &warnings).picture(drawing, &mut out).unwrap();
    Picf::parse(&out.data.into(), offset as usize).unwrap()
}

#[test]
fn properties_with_and_without_a_field_read_back_the_same() {
    let mut shape = Shape { id: 1030, name: "Box".into(), rotation: Some(Fixed(-5)), ..Shape::default() };
    shape.geometry.vertices = vec![Vertex(Quantity::Constant(-70_000), Quantity::Guide { guide: 0 })];
    let arguments = [Quantity::Adjust { adjust: 1 }, Quantity::Constant(7), Quantity::Guide { guide: 3 }];
    shape.geometry.guides = vec![Guide { formula: GuideFormula::Product, arguments }];
    (shape.fill.enabled, shape.placement.in_cell) = (Some(false), Some(true));
    shape.other = vec![OtherShapeProperty { id: 0x1BF, value: 0x0001_0001, ..Default::default() }];
    let (content, _, is_lossy) = written(&[floating(0, shape.clone())]);
    assert_eq!(Shape { id: 1030, ..properties(&content.shapes[&1030].1).shape }, shape);
    assert!(!is_lossy);
}

#[test]
fn a_path_that_cannot_be_stored_is_left_out_with_a_warning() {
    let mut shape = Shape { id: 1030, ..Shape::default() };
    shape.geometry.vertices = vec![Vertex(Quantity::Constant(0), Quantity::Guide { guide: 0 })];
    shape.geometry.guides = vec![Guide { formula: GuideFormula::Sum, arguments: [Quantity::Constant(70_000); 3] }];
    let (content, _, is_lossy) = written(&[floating(0, shape)]);
    assert_eq!(properties(&content.shapes[&1030].1).shape.geometry, Default::default());
    assert!(is_lossy);
}

#[test]
fn shapes_with_no_id_or_the_same_one_get_their_own_and_keep_their_order() {
    let shape = |id| Shape { id, ..Shape::default() };
    let (content, ..) = written(&[floating(9, shape(1026)), floating(2, shape(1026)), floating(5, shape(0))]);
    assert_eq!([1026, 1027, 1028].map(|id| content.shapes[&id].0), [2, 0, 1]);
}

#[test]
fn linked_boxes_share_a_story_and_name_each_other_by_their_new_ids() {
    let linked = |id, position, next| {
        let mut shape = Shape { id, ..Shape::default() };
        (shape.text_box.position_in_chain, shape.text_box.next) = (Some(position), Some(next));
        floating(0, shape)
    };
    let (content, stories, _) = written(&[linked(2, 1, 2), linked(1, 0, 2)]);
    assert_eq!(stories, [(1027, 2)]);
    let [last, first] = [1026, 1027].map(|id| properties(&content.shapes[&id].1));
    assert_eq!((first.text_id, last.text_id), (Some(0x1_0000), Some(0x1_0001)));
    assert_eq!(first.shape.text_box.next, Some(1026));
}

#[test]
fn equal_pictures_are_stored_once() {
    let framed = || {
        let picture = Some(Arc::new(Picture::new(PictureFormat::Png, b"\x89PNG".to_vec().into())));
        floating(0, Shape { picture, ..Shape::default() })
    };
    assert_eq!(written(&[framed(), framed()]).0.blips.len(), 1);
}

#[test]
fn links_read_back_the_same() {
    for target in ["https://example.org/a#b", "#place", "..\\other.doc", "C:\\é.doc#x"] {
        let link = Hyperlink { target: target.into(), frame: Some("_top".into()) };
        assert_eq!(Hyperlink::parse(&link.to_bytes()).unwrap(), link);
    }
}

#[test]
fn a_cropped_picture_keeps_its_natural_size_and_its_scale() {
    let sizes =
        InlinePicture { natural_width: 2000, natural_height: 900, scale_x: 500, scale_y: 1000, ..Default::default() };
    let mut drawing = Drawing { width: 750, height: 900, inline: Some(sizes), ..Drawing::default() };
    drawing.shape.picture_settings.crop_right = Some(Fixed(Fixed::ONE.0 / 4));
    let picf = inline(&drawing);
    assert_eq!((picf.dxa_goal, picf.mx, picf.crop.right, picf.dya_goal), (2000, 500, 500, 900));
}

#[test]
fn a_picture_wider_than_a_header_can_say_is_scaled_up() {
    let picf = inline(&Drawing { width: 50_000, ..Drawing::default() });
    assert_eq!(scaled(picf.dxa_goal.into(), picf.mx), 50_000);
}

#[test]
fn a_placeable_metafile_gives_its_size_to_the_blip() {
    let header = [0xCDD7, 0x9AC6, 0, 0, 0, 200, 100, 100, 0, 0, 0].map(u16::to_le_bytes).concat();
    let picture = Picture::new(PictureFormat::Wmf, [&header[..], b"records"].concat().into());
    let shape = Shape { picture: Some(Arc::new(picture)), ..Shape::default() };
    let Ok(PicfContent::Shape(records, None)) = inline(&Drawing { shape, ..Drawing::default() }).content() else {
        panic!("there is no shape")
    };
    let entry = Records::new(records).nth(1).unwrap();
    let stored = blip::parse(&blip::locate(&entry, &Blob::default()).unwrap().unwrap()).unwrap().unwrap();
    let metafile = stored.metafile.unwrap();
    assert_eq!((metafile.width, metafile.height, metafile.inflated_size), (1_828_800, 914_400, Some(7)));
}

#[test]
fn objects_with_the_same_id_each_get_a_storage() {
    let storage = Storage { name: "_7".into(), ..Storage::default() };
    let objects = [(); 2].map(|()| Arc::new(EmbeddedObject { storage: storage.clone(), ..Default::default() }));
    let (document, limits, warnings, mut out) =
        (Document::default(), Limits::default(), Warnings::default(), Output::new());
    let mut drawings = Drawings::new(&document, &limits, &warnings);
    let ids = [0, 1, 0].map(|index| drawings.object(&objects[index], &mut out).unwrap());
    let stored: Vec<_> = drawings.objects.into_pool().unwrap().storages.iter().filter_map(object::id).collect();
    assert_eq!((ids, stored), ([7, FIRST_OBJECT_ID + 1, 7], vec![7, FIRST_OBJECT_ID + 1]));
}
