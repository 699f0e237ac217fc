//! Pictures, from `data:` addresses and the parts of a web archive.

use std::sync::Arc;

use bytes::Bytes;
use mail_parser::decoders::base64::base64_decode;
use rustc_hash::FxHashMap;

use super::css::{Declarations, length_within};
use super::flow::{Context, Flow};
use super::tree::Node;
use crate::base::WarningKind;
use crate::model::compose::{Named, inline_picture, picture_from_file};
use crate::model::{CharFormat, Content, Picture};

/// The parts of an archive, by every name that a page may use. `None` is a part that is no picture of Word's.
#[derive(Default)]
pub struct Resources(FxHashMap<Vec<u8>, Option<Arc<Picture>>>);

impl Resources {
    pub fn add(&mut self, id: Option<&str>, location: Option<&str>, file: Bytes) {
        const MOST_SEGMENTS: usize = 8;
        let picture = picture_from_file(file).map(Arc::new);
        self.0.extend(id.map(|id| (format!("cid:{id}").into_bytes(), picture.clone())));
        let Some(location) = location else { return };
        self.0.insert(percent_decoded(location), picture.clone());
        // A relative address is the end of a location.
        for (at, _) in location.rmatch_indices(['/', '\\']).take(MOST_SEGMENTS) {
            self.0.entry(percent_decoded(&location[at + 1..])).or_insert_with(|| picture.clone());
        }
    }

    /// `None` for an address outside the file.
    fn find(&self, address: &str) -> Option<Option<Arc<Picture>>> {
        if let Some(file) = data_address(address) {
            return Some(file.and_then(|file| picture_from_file(file.into())).map(Arc::new));
        }
        let relative = address.trim_start_matches(['.', '/']);
        [address, relative].into_iter().find_map(|name| self.0.get(&percent_decoded(name))).cloned()
    }
}

impl Flow<'_> {
    pub fn picture(&mut self, node: &Node, css: &Declarations<'_>, context: &Context) {
        let (address, description) = (node.attribute("src").unwrap_or_default().trim(), node.attribute("alt"));
        match self.resources.find(address) {
            Some(Some(picture)) => {
                let width = css.get("width").and_then(|width| length_within(width, context.width));
                let height = css.get("height").and_then(super::css::length);
                let drawing = inline_picture(picture, description.unwrap_or_default(), width, height);
                self.start_content(context);
                self.composer.push(Content::Drawing(Box::new(drawing)), &context.character);
            }
            Some(None) => {
                let message = "it is damaged or in a format that Word files cannot hold; its description is kept";
                self.warnings.add(WarningKind::Unsupported, "picture", message);
                self.text(description.unwrap_or_default(), context);
            }
            None => {
                let mut context = context.clone();
                if context.link.is_none() && !address.is_empty() {
                    let style = Some(self.composer.style(Named::Hyperlink));
                    let format = CharFormat { style, ..(*context.character).clone() };
                    (context.character, context.link) = (self.composer.character_format(format), Some(address.into()));
                }
                let file_name = address.split('?').next().and_then(|path| path.rsplit(['/', '\\']).next());
                let label = description.or(file_name).unwrap_or_default();
                if label.trim().is_empty() && !address.is_empty() {
                    let message = "it is outside the file and has no description; it is left out";
                    self.warnings.add(WarningKind::Unsupported, "picture", message);
                }
                self.text(label, &context);
            }
        }
    }
}

/// The file in a `data:` address, unless it is damaged. `None` for any other address.
pub fn data_address(address: &str) -> Option<Option<Vec<u8>>> {
    address.get(..5).filter(|scheme| scheme.eq_ignore_ascii_case("data:"))?;
    let (kind, data) = address.split_once(',').unwrap_or_default();
    let data = percent_decoded(data);
    Some(if kind.ends_with(";base64") { base64_decode(&data) } else { Some(data) })
}

pub fn percent_decoded(text: &str) -> Vec<u8> {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let escaped = piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(escaped.unwrap_or(b'%'));
        bytes.extend_from_slice(&piece.as_bytes()[if escaped.is_some() { 2 } else { 0 }..]);
    }
    bytes
}
