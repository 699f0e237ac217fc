//! The pictures and objects that shapes share. Each is read once.

use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Drawings;
use crate::base::{Blob, Storage, Warnings};
use crate::format::escher::fopt::Fopte;
use crate::format::escher::record::Record;
use crate::format::escher::{blip, object};
use crate::format::streams::OBJECT_POOL;
use crate::model::{EmbeddedObject, Picture};

/// What tells one stored picture from another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum PictureKey {
    /// Its number in the document's store.
    Stored(u32),
    /// The offset of its header in the Data stream, and its index among the pictures there.
    Inline(u32, usize),
}

pub struct Pictures<'a> {
    delay: &'a Blob,
    warnings: &'a Warnings,
    read: RefCell<FxHashMap<PictureKey, Option<Arc<Picture>>>>,
}

impl<'a> Pictures<'a> {
    pub fn new(delay: &'a Blob, warnings: &'a Warnings) -> Self {
        Self { delay, warnings, read: RefCell::default() }
    }

    /// The picture that a property holds, or else the one that `by_number` finds.
    pub fn named_by(
        &self,
        property: &Fopte,
        by_number: impl FnOnce(u32) -> Option<Arc<Picture>>,
    ) -> Option<Arc<Picture>> {
        match &property.complex {
            Some(data) => self.parse(&Record::at(data, 0).ok()?).map(Arc::new),
            None if property.op == 0 => None,
            None => by_number(property.op),
        }
    }

    pub fn shared(&self, key: PictureKey, read: impl FnOnce() -> Option<Picture>) -> Option<Arc<Picture>> {
        self.read.borrow_mut().entry(key).or_insert_with(|| read().map(Arc::new)).clone()
    }

    /// The picture of an entry in a store.
    pub fn parse(&self, entry: &Record) -> Option<Picture> {
        let picture = blip::locate(entry, self.delay).and_then(|blip| {
            let Some(blip) = blip else { return Ok(None) };
            if blip.is_cut {
                self.warnings.damaged("picture", "ends too early; a part of it is missing");
            }
            blip::parse(&blip)
        });
        self.warnings.optional(picture, "picture", "its frame is left empty")?
    }
}

impl Drawings<'_> {
    /// `number` counts from 1.
    pub(super) fn stored_picture(&self, number: u32) -> Option<Arc<Picture>> {
        let Some(entry) = self.content().blips.get((number as usize).checked_sub(1)?) else {
            self.warnings.damaged("picture", "is not in the picture store; its frame is left empty");
            return None;
        };
        self.pictures.shared(PictureKey::Stored(number), || self.pictures.parse(entry))
    }
}

type Pool<'a> = FxHashMap<u32, (&'a Storage, OnceCell<Arc<EmbeddedObject>>)>;

pub struct Objects<'a> {
    root: &'a Storage,
    warnings: &'a Warnings,
    pool: OnceCell<Pool<'a>>,
}

impl<'a> Objects<'a> {
    pub fn new(root: &'a Storage, warnings: &'a Warnings) -> Self {
        Self { root, warnings, pool: OnceCell::new() }
    }

    pub fn get(&self, id: u32) -> Option<Arc<EmbeddedObject>> {
        let pool = self.pool.get_or_init(|| {
            let storages = self.root.storage(OBJECT_POOL).into_iter().flat_map(|pool| &pool.storages);
            storages.filter_map(|storage| Some((object::id(storage)?, (storage, OnceCell::new())))).collect()
        });
        let Some((storage, read)) = pool.get(&id) else {
            self.warnings.damaged("embedded object", "is not in the file; only its picture is kept");
            return None;
        };
        Some(read.get_or_init(|| Arc::new(object::parse(storage))).clone())
    }
}
