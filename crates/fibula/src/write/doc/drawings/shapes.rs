//! Floating shapes: their anchors, their stories and their containers.

use rustc_hash::FxHashMap;

use super::ids::ShapeIds;
use super::pictures::Store;
use super::{TextBoxStory, not_converted};
use crate::base::{Limits, Result, Warnings};
use crate::format::escher::encode::{self, Tables};
use crate::format::escher::hyperlink::Hyperlink;
use crate::format::escher::properties::{ShapeToWrite, property_name};
use crate::format::escher::record::{self, Fsp, sides, write_fields};
use crate::format::escher::spa::Spa;
use crate::format::{Cp, plc};
use crate::model::{
    Drawing, Floating, HorizontalOrigin, PictureNameKind, PictureOrigin, Rectangle, Shape, ShapeType, ShapeWrap,
    VerticalOrigin, Vocabulary,
};

/// The shapes of the body, or those of the headers.
#[derive(Default)]
pub struct Layer<'a> {
    anchors: Vec<Anchor<'a>>,
    /// Every shape with its id in the file. The members of a group follow it.
    shapes: Vec<(&'a Shape, u32)>,
    /// The index in `shapes` for each id in the model.
    by_model_id: FxHashMap<u32, usize>,
}

struct Anchor<'a> {
    cp: Cp,
    drawing: &'a Drawing,
    place: Floating,
    /// In `Layer::shapes`.
    index: usize,
}

impl<'a> Layer<'a> {
    pub fn is_empty(&self) -> bool {
        self.anchors.is_empty()
    }

    pub fn add(&mut self, cp: Cp, drawing: &'a Drawing, limits: &Limits, id: &mut dyn FnMut(u32) -> u32) -> Result<()> {
        // A shape in the line floats over the frame that keeps its room.
        let place = drawing.floating.clone().unwrap_or(Floating {
            left_from: HorizontalOrigin::Character,
            top_from: VerticalOrigin::Line,
            wrap: ShapeWrap::None,
            anchor_locked: true,
            z_order: u32::MAX,
            ..Floating::default()
        });
        self.anchors.push(Anchor { cp, drawing, place, index: self.shapes.len() });
        let mut pending = vec![(&drawing.shape, 0)];
        while let Some((shape, depth)) = pending.pop() {
            limits.check_nesting("groups of shapes", depth)?;
            self.by_model_id.entry(shape.id).or_insert(self.shapes.len());
            self.shapes.push((shape, id(shape.id)));
            pending.extend(shape.children.iter().rev().map(|member| (member, depth + 1)));
        }
        Ok(())
    }

    /// The index of the box that the text of `shape` runs on into.
    fn next(&self, shape: &Shape) -> Option<usize> {
        self.by_model_id.get(&shape.text_box.next.filter(|&id| id != 0)?).copied()
    }

    /// The stories, and the lTxid of each shape that has one: its story from 1 above its place in the chain from 0.
    pub fn stories(&self) -> (Vec<TextBoxStory<'a>>, Vec<Option<u32>>) {
        let (mut stories, mut text_ids) = (Vec::new(), vec![None; self.shapes.len()]);
        let starts_chain = |shape: &Shape| !shape.text.is_empty() || shape.text_box.position_in_chain == Some(0);
        for (index, &(shape, shape_id)) in self.shapes.iter().enumerate() {
            if !starts_chain(shape) && shape.object_field.is_empty() {
                continue;
            }
            let first_id = (stories.len() as u32 + 1) << u16::BITS;
            text_ids[index] = Some(first_id);
            let (mut last, mut chain_length) = (shape, 1);
            while let Some(next) = self.next(last)
                && text_ids[next].is_none()
                && !starts_chain(self.shapes[next].0)
            {
                text_ids[next] = Some(first_id + chain_length);
                (last, chain_length) = (self.shapes[next].0, chain_length + 1);
            }
            let blocks = if starts_chain(shape) { &shape.text } else { &shape.object_field };
            stories.push(TextBoxStory { shape_id, chain_length, blocks });
        }
        (stories, text_ids)
    }

    /// The PlcfSpa.
    pub fn anchors(&self, end: Cp) -> Vec<u8> {
        let mut data = Vec::with_capacity(self.anchors.len() * Spa::SIZE);
        for Anchor { drawing, place, index, .. } in &self.anchors {
            let (left, top) = (place.left, place.top);
            let (right, bottom) = (left.saturating_add(drawing.width), top.saturating_add(drawing.height));
            let spa = Spa {
                lid: self.shapes[*index].1,
                rca: Rectangle { left, top, right, bottom },
                bx: place.left_from.min(HorizontalOrigin::Column).code(),
                by: place.top_from.min(VerticalOrigin::Paragraph).code(),
                wr: place.wrap.code(),
                wrk: place.wrap_side.code(),
                f_below_text: place.behind_text,
                f_anchor_lock: place.anchor_locked,
            };
            spa.write(&mut data);
        }
        plc::to_bytes(self.anchors.iter().map(|anchor| anchor.cp).chain([end]), &data)
    }
}

pub struct ShapeWriter<'w, 'a> {
    layer: &'w Layer<'a>,
    text_ids: Vec<Option<u32>>,
    store: &'w mut Store<'a>,
    warnings: &'a Warnings,
}

impl<'w, 'a> ShapeWriter<'w, 'a> {
    /// What Word puts in every OfficeArtClientData.
    const CLIENT_DATA: u32 = 1;

    pub fn new(layer: &'w Layer<'a>, store: &'w mut Store<'a>, warnings: &'a Warnings) -> Self {
        Self { layer, text_ids: layer.stories().1, store, warnings }
    }

    /// Adds the OfficeArtDgContainer of the layer with this index.
    pub fn drawing(
        mut self,
        out: &mut Vec<u8>,
        index: usize,
        ids: &mut ShapeIds,
        background: Option<&Shape>,
    ) -> Result<()> {
        let background = background.map(|shape| (shape, ids.take(index, shape.id)));
        let patriarch = ids.take_patriarch(index);
        let mut anchors: Vec<_> = self.layer.anchors.iter().enumerate().collect();
        anchors.sort_by_key(|(_, anchor)| anchor.place.z_order);
        record::write(out, record::DG_CONTAINER, 0, |out| {
            ids.write_layer(out, index);
            record::write(out, record::SPGR_CONTAINER, 0, |out| {
                record::write(out, record::SP_CONTAINER, 0, |out| {
                    write_fields(out, record::FSPGR, 0, &sides(Rectangle::default()));
                    write_fields(out, record::FSP, 0, &[patriarch, Fsp::F_GROUP | Fsp::F_PATRIARCH]);
                });
                anchors.iter().try_for_each(|&(number, anchor)| {
                    self.shape_or_group(out, anchor.index, Some((number as u32, anchor))).map(drop)
                })
            })?;
            background.map_or(Ok(()), |(shape, id)| self.background(out, shape, id))
        })
    }

    fn background(&mut self, out: &mut Vec<u8>, shape: &Shape, id: u32) -> Result<()> {
        record::write(out, record::SP_CONTAINER, 0, |out| {
            identity(out, shape, id, Fsp::F_BACKGROUND);
            let mut tables = tables(shape, None, None, false, self.warnings);
            tables.set_flag(encode::F_BACKGROUND, (id != shape.id).then_some(true));
            tables.write(out, |picture| self.store.number(picture))?;
            write_fields(out, record::CLIENT_DATA, 0, &[Self::CLIENT_DATA]);
            Ok(())
        })
    }

    /// Gives the index of the shape after its last member. A member of a group has no anchor.
    fn shape_or_group(&mut self, out: &mut Vec<u8>, index: usize, anchor: Option<(u32, &Anchor)>) -> Result<usize> {
        let shape = self.layer.shapes[index].0;
        let own = |writer: &mut Self, out: &mut Vec<u8>| {
            record::write(out, record::SP_CONTAINER, 0, |out| writer.shape(out, index, anchor)).map(|()| index + 1)
        };
        if !is_group(shape) {
            return own(self, out);
        }
        record::write(out, record::SPGR_CONTAINER, 0, |out| {
            let first = own(self, out)?;
            shape.children.iter().try_fold(first, |member, _| self.shape_or_group(out, member, None))
        })
    }

    fn shape(&mut self, out: &mut Vec<u8>, index: usize, anchor: Option<(u32, &Anchor)>) -> Result<()> {
        let ((shape, id), text_id) = (self.layer.shapes[index], self.text_ids[index]);
        if is_group(shape) {
            let whole = |(_, anchor): (u32, &Anchor)| Rectangle {
                right: anchor.drawing.width,
                bottom: anchor.drawing.height,
                ..Rectangle::default()
            };
            let space = shape.group_space.or(shape.bounds).or(anchor.map(whole));
            write_fields(out, record::FSPGR, 0, &sides(space.unwrap_or_default()));
        }
        if shape.object.is_some() && shape.object_field.is_empty() {
            not_converted(self.warnings, "floating object", "has no field; only its picture is kept");
        }
        let flags = flag(anchor.is_none(), Fsp::F_CHILD) | flag(is_object(shape), Fsp::F_OLE_SHAPE);
        identity(out, shape, id, Fsp::F_HAVE_ANCHOR | flags);

        let behind_text = anchor.map(|(_, anchor)| anchor.place.behind_text);
        let mut tables = tables(shape, text_id, behind_text, false, self.warnings);
        tables.set(encode::HSP_NEXT, &self.layer.next(shape).map(|next| self.layer.shapes[next].1));
        if let Some((_, Anchor { drawing, place, .. })) = anchor {
            // An anchor holds only the origins of Word 97.
            let (placement, is_new) = (&shape.placement, id != shape.id);
            let left_from = Some(place.left_from).filter(|&from| is_new || from > HorizontalOrigin::Column);
            let top_from = Some(place.top_from).filter(|&from| is_new || from > VerticalOrigin::Paragraph);
            tables.set(encode::POSRELH, &placement.horizontal_from.or(left_from));
            tables.set(encode::POSRELV, &placement.vertical_from.or(top_from));
            tables.set_flag(encode::F_PSEUDO_INLINE, drawing.floating.is_none().then_some(true));
        }
        tables.write(out, |picture| self.store.number(picture))?;

        match anchor {
            Some((number, _)) => write_fields(out, record::CLIENT_ANCHOR, 0, &[number]),
            None => write_fields(out, record::CHILD_ANCHOR, 0, &sides(shape.bounds.unwrap_or_default())),
        }
        write_fields(out, record::CLIENT_DATA, 0, &[Self::CLIENT_DATA]);
        if let Some(text_id) = text_id.filter(|_| !is_object(shape)) {
            write_fields(out, record::CLIENT_TEXTBOX, 0, &[text_id]);
        }
        Ok(())
    }
}

fn is_group(shape: &Shape) -> bool {
    shape.group_space.is_some() || !shape.children.is_empty()
}

/// Whether its story is the field of an object.
fn is_object(shape: &Shape) -> bool {
    !shape.object_field.is_empty() && shape.text.is_empty()
}

fn flag(is_set: bool, flag: u32) -> u32 {
    if is_set { flag } else { 0 }
}

/// Adds the OfficeArtFSP, with the flags that follow from the shape as well as `flags`.
pub fn identity(out: &mut Vec<u8>, shape: &Shape, id: u32, flags: u32) {
    let has_no_outline = shape.kind == ShapeType::Freeform && shape.geometry.vertices.is_empty() && !is_group(shape);
    let kind = match shape.kind {
        kind if !has_no_outline || shape.id != 0 => kind,
        _ if shape.picture.is_some() || shape.picture_source.is_some() || shape.object.is_some() => {
            ShapeType::PictureFrame
        }
        _ if !shape.text.is_empty() => ShapeType::TextBox,
        _ => ShapeType::Rectangle,
    };
    let flags = flags
        | flag(is_group(shape), Fsp::F_GROUP)
        | flag(!is_group(shape), Fsp::F_HAVE_SPT)
        | flag(shape.flip_horizontal, Fsp::F_FLIP_H)
        | flag(shape.flip_vertical, Fsp::F_FLIP_V)
        | flag(shape.is_connector, Fsp::F_CONNECTOR);
    write_fields(out, record::FSP, kind.code(), &[id, flags]);
}

/// `source_is_named` says that something else names the file that the picture came from.
pub fn tables(
    shape: &Shape,
    text_id: Option<u32>,
    behind_text: Option<bool>,
    source_is_named: bool,
    warnings: &Warnings,
) -> Tables {
    let (text_id, object_text_id) = if is_object(shape) { (None, text_id) } else { (text_id, None) };
    let link = shape.link.clone().map(|target| Hyperlink { target, frame: shape.link_frame.clone() });
    let hidden = shape.hidden.then_some(true);
    let mut tables = ShapeToWrite { shape, text_id, object_text_id, link, behind_text, hidden }.tables();
    let origin = shape.picture_settings.origin.filter(|origin| origin.linked);
    if let Some(source) = shape.picture_source.as_ref().filter(|_| origin.is_some() || !source_is_named) {
        let name = if source.contains("://") { PictureNameKind::Url } else { PictureNameKind::File };
        tables.set(encode::PIB_NAME, source);
        let linked = PictureOrigin { name, linked: true, saved: shape.picture.is_some() };
        tables.set(encode::PIB_FLAGS, &origin.or(Some(linked)));
    }
    for name in tables.lost.iter().filter_map(|&opid| property_name(opid)) {
        not_converted(warnings, "shape", format_args!("its {name} is more than a .doc file holds; it is left out"));
    }
    tables
}
