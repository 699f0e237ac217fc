//! Turns the container of a shape or group into the model.

use std::sync::Arc;

use super::{Drawings, StoryReader, TextBoxLink};
use crate::base::{Cursor, Parse, Result};
use crate::format::escher::fopt;
use crate::format::escher::fopt::Fopte;
use crate::format::escher::properties::{Blips, ShapeProperties};
use crate::format::escher::record::{self, Fsp, Record};
use crate::model::{Block, Content, EmbeddedObject, Rectangle, Shape, Vocabulary};
use crate::read::Scope;

pub struct ShapeReader<'r, 'a> {
    pub drawings: &'r Drawings<'a>,
    pub blips: &'r mut Blips<'r>,
    pub story: &'r mut StoryReader<'r>,
}

impl ShapeReader<'_, '_> {
    /// `depth` is the number of groups that it is in.
    pub fn shape_or_group(&mut self, container: &Record, depth: usize) -> Result<Option<ShapeProperties>> {
        if container.rec_type != record::SPGR_CONTAINER {
            return Ok(self.shape(container));
        }
        self.drawings.limits.check_nesting("groups of shapes", depth + 1)?;
        let mut members = container.children();
        let Some(mut group) = members.next().and_then(|own| self.shape(&own)) else { return Ok(None) };
        for member in members {
            if self.drawings.budget.get() == 0 {
                break;
            }
            group.shape.children.extend(self.shape_or_group(&member, depth + 1)?.map(|member| member.shape));
        }
        Ok(Some(group))
    }

    /// `None` for a deleted shape, and for a record that is no shape.
    pub fn shape(&mut self, container: &Record) -> Option<ShapeProperties> {
        if !self.drawings.afford(size_of::<Shape>() + container.size())
            || container.rec_type != record::SP_CONTAINER
            || Fsp::of(container).is_some_and(|fsp| fsp.has(Fsp::F_DELETED))
        {
            return None;
        }
        let mut read = ShapeProperties::default();
        for record in container.children() {
            self.drawings.warnings.optional(self.add(&record, &mut read), "shape", "some of its properties are lost");
        }
        self.finish(&mut read);
        Some(read)
    }

    fn add(&mut self, record: &Record, read: &mut ShapeProperties) -> Parse<()> {
        let start = || record.body.get_up_to(0, size_of::<Rectangle>());
        let is_wanted = |property: &Fopte| self.drawings.scope == Scope::Everything || !fopt::is_array(property.opid);
        let mut table = |index| {
            fopt::parse(record, |property| {
                if property.complex.is_none() || is_wanted(&property) {
                    read.apply(property, index, self.blips);
                }
            })
        };
        match record.rec_type {
            record::FOPT => table(0)?,
            record::SECONDARY_FOPT => table(1)?,
            record::TERTIARY_FOPT => table(2)?,
            record::FSP => {
                let (fsp, shape) = (Fsp::parse(record)?, &mut read.shape);
                shape.id = fsp.spid;
                shape.kind = Vocabulary::from_code(record.rec_instance).unwrap_or_default();
                shape.flip_horizontal = fsp.has(Fsp::F_FLIP_H);
                shape.flip_vertical = fsp.has(Fsp::F_FLIP_V);
                shape.is_connector = fsp.has(Fsp::F_CONNECTOR);
            }
            record::FSPGR => read.shape.group_space = Some(record::rect(&mut Cursor::new(&start()))?),
            record::CHILD_ANCHOR => read.shape.bounds = Some(record::rect(&mut Cursor::new(&start()))?),
            record::CLIENT_TEXTBOX if read.text_id.unwrap_or(0) == 0 => {
                read.text_id = Some(Cursor::new(&start()).u32().unwrap_or(0));
            }
            _ => {}
        }
        Ok(())
    }

    /// Follows the properties that point at something else.
    fn finish(&mut self, read: &mut ShapeProperties) {
        let shape = &mut read.shape;
        shape.hidden = read.hidden == Some(true);
        if let Some(link) = read.link.take().filter(|link| !link.target.is_empty()) {
            (shape.link, shape.link_frame) = (Some(link.target), link.frame);
        }
        if shape.picture_settings.origin.is_some_and(|origin| origin.linked) {
            shape.picture_source = shape.picture_settings.title.take();
        }
        // The high half of an id counts stories from 1, and the low half the boxes of a chain from 0 (MS-DOC 2.9.170).
        let shape_id = shape.id;
        let mut story =
            |id: u32| (self.story)(TextBoxLink { shape_id, story: ((id >> u16::BITS) as usize).checked_sub(1) });
        if let Some(text_id) = read.text_id {
            let position = text_id as u16;
            shape.text_box.position_in_chain = Some(position);
            if position == 0 {
                shape.text = story(text_id);
                if shape.text.is_empty() {
                    shape.text.push(Block::Paragraph(Default::default()));
                }
            }
        } else if let Some(text_id) = read.object_text_id.filter(|&id| id != 0) {
            // A floating object is a field in a text box story that is never shown.
            shape.object_field = story(text_id);
            shape.object = first_object(&shape.object_field);
        }
    }
}

fn first_object(story: &[Block]) -> Option<Arc<EmbeddedObject>> {
    let Some(Block::Paragraph(paragraph)) = story.first() else { return None };
    paragraph.runs.iter().find_map(|run| match &run.content {
        Content::Drawing(drawing) => drawing.shape.object.clone(),
        _ => None,
    })
}
