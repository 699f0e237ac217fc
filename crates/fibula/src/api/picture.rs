//! The pictures of a document.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::{Limits, Result};
use crate::media::{self, Catalog};
use crate::model::{self, Content, Drawing, Shape, Twips};

const TWIPS_PER_POINT: f64 = 20.0;

/// A picture in a document. Its bytes are unpacked only when they are asked for.
///
/// One that appears several times has the size and alternative text of its first appearance.
///
/// ```
/// let document = fibula::read(&std::fs::read("tests/fixtures/sample.doc")?)?;
/// let picture = document.pictures().next().unwrap();
/// assert_eq!((picture.name(), picture.media_type()), ("image1.png", "image/png"));
/// assert_eq!(picture.size(), Some((144.0, 72.0)));
/// assert!(picture.bytes()?.starts_with(b"\x89PNG"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Picture {
    name: String,
    stored: Arc<model::Picture>,
    size: Option<(Twips, Twips)>,
    alt_text: String,
    limits: Limits,
}

impl Picture {
    /// A file name that is safe to use and unique in the document, such as `image1.png`.
    /// [`Document::extract`](crate::Document::extract) gives it this name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The type of its [bytes](Self::bytes), such as `image/png`.
    pub fn media_type(&self) -> &'static str {
        media::picture::media_type(&self.stored)
    }

    /// Its width and height on the page, in points. A picture that fills a shape, or is one of a group, may have none.
    pub fn size(&self) -> Option<(f64, f64)> {
        self.size.map(|(width, height)| (f64::from(width) / TWIPS_PER_POINT, f64::from(height) / TWIPS_PER_POINT))
    }

    /// What the author wrote for those who cannot see it.
    pub fn alt_text(&self) -> Option<&str> {
        Some(self.alt_text.as_str()).filter(|text| !text.is_empty())
    }

    /// The picture as a file, in its original format.
    ///
    /// # Errors
    ///
    /// When it is damaged, or inflates past [`Limits::inflated_size`].
    pub fn bytes(&self) -> Result<Cow<'_, [u8]>> {
        media::picture::file(&self.stored, &self.limits)
    }

    pub(super) fn all(document: &model::Document, limits: &Limits) -> Vec<Self> {
        let mut appearances = Appearances::default();
        document.for_each_paragraph(&mut |paragraph| {
            for run in &paragraph.runs {
                if let Content::Drawing(drawing) = &run.content {
                    appearances.add(&drawing.shape, Some(drawing));
                }
            }
        });
        let catalog = Catalog::new(document);
        let pictures = catalog.iter().map(|(name, stored)| {
            let (alt_text, drawing) = appearances.0.get(&Arc::as_ptr(stored)).copied().unwrap_or_default();
            Self {
                name: name.to_string(),
                stored: Arc::clone(stored),
                size: drawing.map(|drawing| (drawing.width, drawing.height)),
                alt_text: alt_text.to_owned(),
                limits: limits.clone(),
            }
        });
        pictures.collect()
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture").field("name", &self.name).field("size", &self.size()).finish_non_exhaustive()
    }
}

/// Each picture's first alternative text, and the drawing that it fills there.
#[derive(Default)]
struct Appearances<'a>(FxHashMap<*const model::Picture, (&'a str, Option<&'a Drawing>)>);

impl<'a> Appearances<'a> {
    fn add(&mut self, shape: &'a Shape, drawing: Option<&'a Drawing>) {
        if let Some(picture) = &shape.picture {
            self.0.entry(Arc::as_ptr(picture)).or_insert((&shape.description, drawing));
        }
        shape.children.iter().for_each(|child| self.add(child, None));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeated_picture_is_listed_once_as_it_first_appears() {
        let mut document = crate::read(include_bytes!("../../tests/fixtures/sample.doc")).unwrap();
        let runs = document.model.sections[0].blocks.iter_mut().filter_map(|block| match block {
            model::Block::Paragraph(paragraph) => Some(&mut paragraph.runs),
            model::Block::Table(_) => None,
        });
        for runs in runs {
            let Some(later) = runs.first().cloned() else { continue };
            if let Content::Drawing(first) = &mut runs[0].content {
                first.shape.description = "A bow brooch".into();
                first.width = 30;
                runs.push(later);
            }
        }
        let pictures: Vec<_> = document.pictures().collect();
        assert_eq!(pictures.len(), 1);
        assert_eq!((pictures[0].alt_text(), pictures[0].size()), (Some("A bow brooch"), Some((1.5, 72.0))));
    }
}
