//! Pictures, shapes and embedded objects, each read when the text comes to its anchor.

mod inline;
mod shapes;
mod stores;
#[cfg(test)]
mod tests;
mod word6;

use std::cell::{Cell, OnceCell};

use rustc_hash::FxHashMap;

use self::shapes::ShapeReader;
use self::stores::{Objects, Pictures};
use crate::base::{Blob, Error, ErrorKind, Limits, Malformed, Parse, Result, Warnings};
use crate::format::escher::content::OfficeArtContent;
use crate::format::escher::fopt::Fopte;
use crate::format::escher::properties::ShapeProperties;
use crate::format::escher::record::Record;
use crate::format::escher::spa::Spa;
use crate::format::fib::Part;
use crate::format::plc::Plc;
use crate::format::streams::Streams;
use crate::format::{Cp, Pair};
use crate::model::{Block, Drawing, Floating, Shape, ShapeWrap, Vocabulary};
use crate::read::Scope;

/// What ties a shape to its story.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TextBoxLink {
    pub shape_id: u32,
    /// The index of the story among the text boxes of its part, if the shape says.
    pub story: Option<usize>,
}

type StoryReader<'a> = dyn FnMut(TextBoxLink) -> Vec<Block> + 'a;

pub(super) struct Drawings<'a> {
    streams: &'a Streams,
    scope: Scope,
    limits: &'a Limits,
    warnings: &'a Warnings,
    content: OnceCell<OfficeArtContent>,
    main_anchors: OnceCell<FxHashMap<Cp, Spa>>,
    header_anchors: OnceCell<FxHashMap<Cp, Spa>>,
    word6_anchors: OnceCell<word6::Anchors>,
    /// How many shapes have been given an id, which those of Word 6 lack.
    word6_shapes: Cell<u32>,
    pictures: Pictures<'a>,
    objects: Objects<'a>,
    /// How many more bytes shapes may take. Any number of anchors can name the same large shape.
    budget: Cell<usize>,
}

impl<'a> Drawings<'a> {
    pub(super) fn new(streams: &'a Streams, scope: Scope, limits: &'a Limits, warnings: &'a Warnings) -> Self {
        let input_size = streams.word_document.len() + streams.table.len() + streams.data.len();
        Self {
            streams,
            scope,
            limits,
            warnings,
            content: OnceCell::new(),
            main_anchors: OnceCell::new(),
            header_anchors: OnceCell::new(),
            word6_anchors: OnceCell::new(),
            word6_shapes: Cell::new(0),
            pictures: Pictures::new(&streams.word_document, warnings),
            objects: Objects::new(&streams.root, warnings),
            budget: Cell::new(limits.expanded_size(input_size)),
        }
    }

    /// The shape that is anchored at `cp`, which counts from the start of `part`. `story` is called for each shape in
    /// it that starts a chain of text boxes or stands for an object.
    pub(super) fn floating(&self, part: Part, cp: Cp, story: &mut StoryReader) -> Result<Option<Drawing>> {
        if self.streams.word6.is_some() {
            return Ok(self.word6_object(part, cp, story));
        }
        let found = self.anchor(part, cp).ok_or(Malformed("has an anchor but no position")).and_then(|spa| {
            let shape = self.content().shapes.get(&spa.lid).ok_or(Malformed("is not among the drawings"))?;
            Ok((spa, shape))
        });
        let Some((spa, (z_order, container))) = self.warnings.optional(found, "shape", "it is left out") else {
            return Ok(None);
        };
        let Some(read) = self.stored_shape(container, story)? else { return Ok(None) };
        let wrap = ShapeWrap::from_code(spa.wr).unwrap_or_default();
        let floating = Floating {
            left: spa.rca.left,
            top: spa.rca.top,
            left_from: Vocabulary::from_code(spa.bx).unwrap_or_default(),
            top_from: Vocabulary::from_code(spa.by).unwrap_or_default(),
            wrap,
            wrap_side: Vocabulary::from_code(spa.wrk).unwrap_or_default(),
            behind_text: read.behind_text == Some(true) || (spa.f_below_text && wrap == ShapeWrap::None),
            anchor_locked: spa.f_anchor_lock,
            z_order: *z_order,
        };
        let (width, height) = (spa.rca.width(), spa.rca.height());
        Ok(Some(Drawing { width, height, floating: Some(floating), inline: None, shape: read.shape }))
    }

    /// The shape whose fill is that of the page.
    pub(super) fn background(&self) -> Option<Shape> {
        let shape = self.stored_shape(self.content().background.as_ref()?, &mut |_| Vec::new()).ok()??.shape;
        // Every document with drawings has this shape, and it is blank in most.
        let fill = &shape.fill;
        fill.enabled.unwrap_or(fill.color.is_some() || fill.picture.is_some()).then_some(shape)
    }

    /// Reads a shape or group whose pictures are in the document's store.
    fn stored_shape(&self, container: &Record, story: &mut StoryReader) -> Result<Option<ShapeProperties>> {
        let blips = &mut |property: &Fopte| self.pictures.named_by(property, |number| self.stored_picture(number));
        ShapeReader { drawings: self, blips, story }.shape_or_group(container, 0)
    }

    fn content(&self) -> &OfficeArtContent {
        self.content.get_or_init(|| {
            let content = self
                .streams
                .structure(Pair::DggInfo)
                .and_then(|bytes| OfficeArtContent::parse(&Blob::from(self.streams.table.slice_ref(bytes))));
            self.warnings.optional(content, "drawing table", "floating shapes are left out").unwrap_or_default()
        })
    }

    fn anchor(&self, part: Part, cp: Cp) -> Option<&Spa> {
        let (anchors, pair) = match part {
            Part::Main => (&self.main_anchors, Pair::PlcSpaMom),
            Part::Headers => (&self.header_anchors, Pair::PlcSpaHdr),
            _ => return None,
        };
        let parse = || -> Parse<_> {
            let plc = Plc::parse(self.streams.structure(pair)?, Spa::SIZE)?;
            plc.iter().map(|(range, spa)| Ok((range.start, Spa::parse(spa)?))).collect()
        };
        let read = || self.warnings.optional(parse(), "shape positions", "floating shapes are left out");
        anchors.get_or_init(|| read().unwrap_or_default()).get(&cp)
    }

    /// Whether shapes may take `size` more bytes.
    fn afford(&self, size: usize) -> bool {
        let left = self.budget.get().checked_sub(size);
        self.budget.set(left.unwrap_or(0));
        left.is_some()
    }

    /// Fails if shapes were left out for want of room.
    pub(super) fn check_budget(&self) -> Result<()> {
        let too_many = || Error::new(ErrorKind::Limit, "shapes repeat to many times the size of the file");
        (self.budget.get() > 0).then_some(()).ok_or_else(too_many)
    }
}
