//! The names of a document's pictures, which every output shares.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::picture;
use crate::model::{Content, Document, Picture, Shape};

/// How many bytes from each of three places go into a fingerprint.
const SAMPLE_SIZE: usize = 256;

/// Each distinct picture of a document, in the order of first use. Copies of a picture share a name.
#[derive(Debug, Default)]
pub struct Catalog {
    entries: Vec<(String, Arc<Picture>)>,
    by_address: FxHashMap<usize, usize>,
    by_fingerprint: FxHashMap<u64, usize>,
}

impl Catalog {
    pub fn new(document: &Document) -> Self {
        let mut catalog = Self::default();
        Self::for_each_shape(document, &mut |shape| {
            for picture in [&shape.picture, &shape.fill.picture, &shape.line.picture].into_iter().flatten() {
                catalog.add(picture);
            }
        });
        catalog
    }

    /// Visits the shapes that can have pictures, those in groups too.
    pub fn for_each_shape(document: &Document, visit: &mut dyn FnMut(&Shape)) {
        fn descend(shape: &Shape, visit: &mut dyn FnMut(&Shape)) {
            visit(shape);
            shape.children.iter().for_each(|child| descend(child, visit));
        }
        document.for_each_paragraph(&mut |paragraph| {
            for run in &paragraph.runs {
                if let Content::Drawing(drawing) = &run.content {
                    descend(&drawing.shape, visit);
                }
            }
        });
        document.background.iter().for_each(|shape| descend(shape, visit));
    }

    /// A file name such as `image1.png`. Empty for a picture of another document.
    pub fn name(&self, picture: &Arc<Picture>) -> &str {
        self.by_address.get(&Arc::as_ptr(picture).addr()).map_or("", |&index| &self.entries[index].0)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Arc<Picture>)> {
        self.entries.iter().map(|(name, picture)| (name.as_str(), picture))
    }

    pub fn add(&mut self, picture: &Arc<Picture>) {
        self.by_address.entry(Arc::as_ptr(picture).addr()).or_insert_with(|| {
            let new = self.entries.len();
            let alike = *self.by_fingerprint.entry(fingerprint(picture)).or_insert(new);
            if self.entries.get(alike).is_some_and(|(_, first)| first == picture) {
                return alike;
            }
            self.entries.push((format!("image{}.{}", new + 1, picture::extension(picture)), picture.clone()));
            new
        });
    }
}

/// The same for equal pictures, and seldom for others, without reading them whole.
fn fingerprint(picture: &Picture) -> u64 {
    let size = picture.data.len();
    let samples = [0, size / 2, size.saturating_sub(SAMPLE_SIZE)].map(|at| picture.data.get_up_to(at, SAMPLE_SIZE));
    FxBuildHasher.hash_one((size, samples))
}
