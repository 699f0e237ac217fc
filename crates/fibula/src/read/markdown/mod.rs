//! GitHub Flavored Markdown.

mod flow;
mod inline;
mod picture;
#[cfg(test)]
mod tests;

use pulldown_cmark::{Event, Options as Extensions, Parser, Tag, TagEnd};

use self::flow::{Flow, Notes};
pub use self::picture::LoadPicture;
use self::picture::Pictures;
use super::Options;
use crate::base::{Error, ErrorKind, Result, Warnings, text_encoding};
use crate::model::Document;

const EXTENSIONS: Extensions = Extensions::ENABLE_TABLES
    .union(Extensions::ENABLE_FOOTNOTES)
    .union(Extensions::ENABLE_STRIKETHROUGH)
    .union(Extensions::ENABLE_TASKLISTS)
    .union(Extensions::ENABLE_YAML_STYLE_METADATA_BLOCKS);

/// The document, and the size of its input with the pictures that were loaded.
pub fn read(file: &[u8], load: LoadPicture<'_>, options: &Options, warnings: &Warnings) -> Result<(Document, usize)> {
    super::check_size(file, &options.limits)?;
    let text = text_encoding::decode(file, None, options.codepage, warnings);
    let (mut body, mut notes) = (Vec::new(), Notes::default());
    let mut open_notes = Vec::new();
    let mut depth = 0;
    for event in Parser::new_ext(&text, EXTENSIONS) {
        match event {
            Event::Start(_) if depth == options.limits.nesting => {
                return Err(Error::new(ErrorKind::Limit, format!("the Markdown nests more than {depth} deep")));
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        match event {
            Event::Start(Tag::FootnoteDefinition(label)) => open_notes.push((label, Vec::new())),
            Event::End(TagEnd::FootnoteDefinition) => notes.extend(open_notes.pop(), warnings),
            event => open_notes.last_mut().map_or(&mut body, |(_, events)| events).push(event),
        }
    }
    let mut pictures = Pictures::new(load, options.limits.file_size);
    let document = Flow::new(&mut pictures, notes, warnings).document(body);
    Ok((document, file.len() + pictures.loaded_size))
}
