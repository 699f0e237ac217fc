//! Where the storages of embedded objects go.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::{Result, Storage, Warnings};
use crate::container::encryption;
use crate::format::escher::object;
use crate::format::streams::OBJECT_POOL;
use crate::media::compound;
use crate::model::EmbeddedObject;
use crate::write::doc::supporting::drop_misnamed;

/// Far from the offsets of pictures, which share a sprm with the ids of objects.
pub(super) const FIRST_OBJECT_ID: u32 = 1_500_000_000;

/// Those of a whole file: a template shares them with its AutoText.
#[derive(Default)]
pub(in crate::write::doc) struct Objects {
    /// An encrypted file has them in the Data stream, and no pool (MS-DOC 2.2.6.3).
    encrypted: bool,
    locations: FxHashMap<*const EmbeddedObject, u32>,
    taken_ids: FxHashSet<u32>,
    clashes: u32,
    pool: Vec<Storage>,
}

impl Objects {
    pub fn new(encrypted: bool) -> Self {
        Self { encrypted, ..Self::default() }
    }

    /// Stores an object once, and gives its operand of sprmCPicLocation.
    pub fn add(&mut self, object: &Arc<EmbeddedObject>, data: &mut Vec<u8>, warnings: &Warnings) -> Result<u32> {
        if let Some(&location) = self.locations.get(&Arc::as_ptr(object)) {
            return Ok(location);
        }
        let location = if self.encrypted { data.len() as u32 } else { self.free_id(object) };
        let mut storage = object::to_storage(object, location);
        if self.encrypted {
            drop_misnamed(&mut storage, warnings);
            encryption::push_object(data, &compound::file(&storage)?);
        } else {
            self.pool.push(storage);
        }
        self.locations.insert(Arc::as_ptr(object), location);
        Ok(location)
    }

    /// The one that it had, if it can.
    fn free_id(&mut self, object: &EmbeddedObject) -> u32 {
        let mut id = object::id(&object.storage).unwrap_or(FIRST_OBJECT_ID + self.clashes);
        while !self.taken_ids.insert(id) {
            self.clashes += 1;
            id = FIRST_OBJECT_ID + self.clashes;
        }
        id
    }

    pub fn into_pool(self) -> Option<Storage> {
        (!self.pool.is_empty()).then(|| Storage { name: OBJECT_POOL.into(), storages: self.pool, ..Storage::default() })
    }
}
