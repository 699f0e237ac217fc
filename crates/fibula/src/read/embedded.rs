//! Puts the body of each embedded Word document after the paragraph that it stands in.

use std::collections::VecDeque;

use super::Options;
use crate::base::{Error, ErrorKind, Result, Storage, WarningKind, Warnings};
use crate::container::sniff::{StorageKind, sniff_storage};
use crate::model::{Block, Content, Document, Paragraph, Shape};

const PLACE: &str = "embedded document";

pub(super) fn include(
    document: &mut Document,
    options: &Options,
    input_size: usize,
    warnings: &Warnings,
) -> Result<()> {
    Includer { options, allowance: options.limits.expanded_size(input_size), warnings }.include(document, 0)
}

struct Includer<'a> {
    options: &'a Options,
    /// How many more bytes may be read, since any number of objects can share one storage.
    allowance: usize,
    warnings: &'a Warnings,
}

impl Includer<'_> {
    fn include(&mut self, document: &mut Document, depth: usize) -> Result<()> {
        if depth >= self.options.embedded_depth {
            return Ok(());
        }
        let mut storages: Vec<Storage> = Vec::new();
        document.for_each_block_list(&mut |blocks| storages.extend(blocks.iter().flat_map(documents_in).cloned()));
        if storages.is_empty() {
            return Ok(());
        }
        self.options.limits.check_nesting("embedded documents", depth + 1)?;
        let (mut bodies, mut free) = (VecDeque::new(), document.free_range_id());
        for storage in storages {
            let body = self.read(storage, depth + 1)?.and_then(|inner| {
                let body = document.adopt(inner, &mut free);
                if body.is_none() {
                    self.warnings.add(WarningKind::Unsupported, PLACE, "is one too many; its text is left out");
                }
                body
            });
            bodies.push_back(body.unwrap_or_default());
        }
        document.for_each_block_list(&mut |blocks| {
            for block in std::mem::take(blocks) {
                let count = documents_in(&block).len();
                blocks.push(block);
                blocks.extend(bodies.drain(..count).flatten());
            }
        });
        Ok(())
    }

    fn read(&mut self, storage: Storage, depth: usize) -> Result<Option<Document>> {
        let size = storage.streams.iter().map(|stream| stream.data.len()).sum();
        let too_much = || Error::new(ErrorKind::Limit, "embedded documents repeat to many times the size of the file");
        self.allowance = self.allowance.checked_sub(size).ok_or_else(too_much)?;
        let own = Warnings::default();
        let result = super::read_storage(storage, self.options, &own);
        for warning in own.into_vec() {
            self.warnings.add(warning.kind, format_args!("{} of an {PLACE}", warning.place), warning.message);
        }
        match result {
            Ok((mut document, _)) => self.include(&mut document, depth).map(|()| Some(document)),
            Err(error) if error.kind() == ErrorKind::Limit => Err(error),
            Err(error) => {
                self.warnings.add(WarningKind::Unsupported, PLACE, format_args!("{error}; its text is left out"));
                Ok(None)
            }
        }
    }
}

/// Those that show: a deleted or hidden object stays closed.
fn documents_in(block: &Block) -> Vec<&Storage> {
    fn gather<'a>(shape: &'a Shape, found: &mut Vec<&'a Storage>) {
        let storage = shape.object.as_ref().map(|object| &object.storage);
        found.extend(storage.filter(|storage| sniff_storage(storage) == StorageKind::Word));
        shape.children.iter().for_each(|child| gather(child, found));
    }
    let mut found = Vec::new();
    if let Block::Paragraph(Paragraph { runs, .. }) = block {
        for run in runs.iter().filter(|run| run.format.deleted != Some(true) && run.format.hidden != Some(true)) {
            if let Content::Drawing(drawing) = &run.content {
                gather(&drawing.shape, &mut found);
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::base::Limits;
    use crate::model::{Drawing, EmbeddedObject};
    use crate::read::doc::testing::{TestFile, narrow};
    use crate::view::fixture::{document, line, paragraph, run};

    fn text_at_depth(embedded_depth: usize, limits: Limits) -> Result<String> {
        let (options, warnings) = (Options { embedded_depth, limits, ..Options::default() }, Warnings::default());
        let file = bytes::Bytes::from(TestFile::new([narrow("inner\r")]).bytes());
        let storage = crate::container::open(&file, &Limits::default(), &warnings).unwrap();
        let shape =
            Shape { object: Some(Arc::new(EmbeddedObject { storage, ..Default::default() })), ..Shape::default() };
        let object = run(Content::Drawing(Box::new(Drawing { shape, ..Drawing::default() })));
        let mut outer = document([line("before"), paragraph([object]), line("after")]);
        include(&mut outer, &options, file.len(), &warnings)?;
        Ok(crate::write::text::write(&outer, &Default::default(), &warnings)?
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" "))
    }

    #[test]
    fn an_embedded_document_shows_where_it_stands_only_when_asked_for() {
        assert_eq!(text_at_depth(0, Limits::default()).unwrap(), "before after");
        assert_eq!(text_at_depth(1, Limits::default()).unwrap(), "before inner after");
    }

    #[test]
    fn an_embedded_document_counts_as_a_level_of_nesting() {
        let error = text_at_depth(1, Limits { nesting: 0, ..Limits::default() }).unwrap_err();
        assert_eq!(error.to_string(), "embedded documents nest more than 0 deep");
    }
}
