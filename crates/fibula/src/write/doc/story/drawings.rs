//! The characters that hold the places of pictures, shapes and objects.

use std::sync::LazyLock;

use super::StoryWriter;
use crate::base::Result;
use crate::format::fib::Part;
use crate::format::special::{DRAWING_ANCHOR, PICTURE};
use crate::format::sprm::CharacterFacts;
use crate::model::{CharFormat, Drawing, Lists, RangeId, RangeKind};
use crate::write::doc::drawings::Drawings;

const OBJECT_KEYWORDS: [&str; 4] = ["EMBED", "LINK", "CONTROL", "HTMLCONTROL"];

static HIDDEN: LazyLock<CharFormat> = LazyLock::new(|| CharFormat { hidden: Some(true), ..CharFormat::default() });
static BULLETS: LazyLock<RangeKind> =
    LazyLock::new(|| RangeKind::Bookmark { name: Lists::PICTURES_BOOKMARK.into(), columns: None });

/// Picture bullets are pictures in the body, under a bookmark (sprmCPbiIBullet).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bullets {
    Unwritten,
    /// Inside the bookmark, after this many pictures.
    Begun(usize),
    Written,
}

impl<'a> StoryWriter<'a, '_> {
    pub(super) fn drawing(&mut self, drawing: &'a Drawing, format: &'a CharFormat) -> Result<()> {
        if !Drawings::needs_anchor(drawing) {
            return self.picture_or_object(drawing, format);
        }
        if !matches!(self.part, Part::Main | Part::Headers) {
            if drawing.shape.picture.is_none() {
                self.not_converted("shape", "is in a note, comment or text box, and is left out");
                return Ok(());
            }
            self.not_converted("floating picture", "is in a note, comment or text box, and goes in the line");
            return self.picture_or_object(drawing, format);
        }
        if drawing.floating.is_some() {
            return self.anchor(drawing, format);
        }
        // A shape in the line is a SHAPE field around its anchor and an empty picture that keeps its place.
        self.in_field(&["SHAPE"], "\\* MERGEFORMAT", format, |writer| {
            writer.anchor(drawing, format)?;
            writer.picture(drawing, format)
        })
    }

    fn anchor(&mut self, drawing: &'a Drawing, format: &'a CharFormat) -> Result<()> {
        self.drawings.anchor(self.part, self.in_part(), drawing)?;
        self.special(DRAWING_ANCHOR, format);
        Ok(())
    }

    fn picture_or_object(&mut self, drawing: &'a Drawing, format: &'a CharFormat) -> Result<()> {
        let Some(object) = &drawing.shape.object else { return self.picture(drawing, format) };
        self.in_field(&OBJECT_KEYWORDS, &object.program, format, |writer| {
            let id = writer.drawings.object(object, writer.out)?;
            writer.name_object(id);
            writer.picture(drawing, format)
        })
    }

    fn picture(&mut self, drawing: &'a Drawing, format: &'a CharFormat) -> Result<()> {
        let pic_location = Some(self.drawings.picture(drawing, self.out)?);
        self.with_facts(PICTURE, format, CharacterFacts { pic_location, ..Default::default() });
        self.has_pictures = true;
        if let Bullets::Begun(count) = &mut self.bullets {
            *count += 1;
        }
        self.check_size()
    }

    /// Writes the result of a field. If the model has no such field here, one with the first keyword is added.
    fn in_field(
        &mut self,
        keywords: &[&str],
        argument: &str,
        format: &'a CharFormat,
        result: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if self.is_in_result_of(keywords) {
            return result(self);
        }
        self.begin_field(None, format);
        self.characters(&format!(" {} {argument} ", keywords[0]), format);
        self.separate_field(format);
        result(self)?;
        self.end_field(format);
        Ok(())
    }

    pub(super) fn begin_bullets(&mut self, kind: &RangeKind) {
        if self.bullets == Bullets::Unwritten && self.part == Part::Main && *kind == *BULLETS {
            self.bullets = Bullets::Begun(0);
        }
    }

    pub(super) fn end_bullets(&mut self, kind: &RangeKind) -> Result<()> {
        if let Bullets::Begun(count) = self.bullets
            && *kind == *BULLETS
        {
            self.bullets = Bullets::Written;
            self.document.lists.pictures.iter().skip(count).try_for_each(|bullet| self.picture(bullet, &HIDDEN))?;
        }
        Ok(())
    }

    pub(super) fn bullets_without_bookmark(&mut self) -> Result<()> {
        if self.bullets == Bullets::Unwritten && self.part == Part::Main && !self.document.lists.pictures.is_empty() {
            let unused = RangeId(u32::MAX);
            self.begin_range(unused, &BULLETS);
            self.end_range(unused)?;
        }
        Ok(())
    }
}
