//! Pictures, from `data:` addresses and from below the document's folder.

use std::io;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::model::Picture;
use crate::model::compose::picture_from_file;
use crate::read::html::{data_address, percent_decoded};

/// Gives the file at a relative path, which has `/` between its parts and no `..` among them.
pub type LoadPicture<'a> = &'a mut dyn FnMut(&str) -> io::Result<Vec<u8>>;

/// The error says why there is no picture.
type Loaded = Result<Arc<Picture>, String>;

pub struct Pictures<'a> {
    load: LoadPicture<'a>,
    by_path: FxHashMap<String, Loaded>,
    pub loaded_size: usize,
    limit: usize,
}

impl<'a> Pictures<'a> {
    pub fn new(load: LoadPicture<'a>, limit: usize) -> Self {
        Self { load, by_path: FxHashMap::default(), loaded_size: 0, limit }
    }

    pub fn get(&mut self, address: &str) -> Loaded {
        if let Some(file) = data_address(address) {
            return picture(file.unwrap_or_default());
        }
        let path = path_below(address).ok_or("only files below the document's folder are loaded")?;
        let loaded = self.by_path.entry(path).or_insert_with_key(|path| {
            let too_large = || format!("the pictures are larger than {} bytes in all", self.limit);
            if self.loaded_size > self.limit {
                return Err(too_large());
            }
            let file = (self.load)(path).map_err(|cause| cause.to_string())?;
            self.loaded_size = self.loaded_size.saturating_add(file.len());
            if self.loaded_size > self.limit { Err(too_large()) } else { picture(file) }
        });
        loaded.clone()
    }
}

fn picture(file: Vec<u8>) -> Loaded {
    Ok(picture_from_file(file.into()).ok_or("it is not in a format that Word files can hold")?.into())
}

/// `None` for an address with a scheme, a drive, a root or a way up, on any system.
fn path_below(address: &str) -> Option<String> {
    let path = String::from_utf8(percent_decoded(address.split(['?', '#']).next()?)).ok()?;
    let parts: Vec<_> = path.split(['/', '\\']).filter(|&part| part != ".").collect();
    // Windows drops the dots and spaces at the end of a name.
    let is_name = |part: &&str| !part.trim_matches(['.', ' ']).is_empty() && !part.contains([':', '\0']);
    (!parts.is_empty() && parts.iter().all(is_name)).then(|| parts.join("/"))
}
