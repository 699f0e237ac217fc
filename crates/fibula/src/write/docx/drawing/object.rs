//! Embedded objects, each as a compound file or as the package that it holds.

use std::io::{self, Cursor, Write};
use std::time::SystemTime;

use cfb::{CompoundFile, Version};
use uuid::Uuid;

use crate::base::{Result, Storage};
use crate::model::{EmbeddedObject, Shape};
use crate::write::docx::Writer;
use crate::write::docx::package::{Packing, Part};

const OFFICE_CONTENT: &str = "application/vnd.openxmlformats-officedocument.";
const FIRST_OBJECT_ID: u32 = 1_000_000_000;

/// The programs whose objects are packages, with the extension and the end of the content type.
const PACKAGES: [(&str, &str, &str); 4] = [
    ("Word.Document.12", "docx", "wordprocessingml.document"),
    ("Excel.Sheet.12", "xlsx", "spreadsheetml.sheet"),
    ("PowerPoint.Show.12", "pptx", "presentationml.presentation"),
    ("PowerPoint.Slide.12", "sldx", "presentationml.slide"),
];

impl Writer<'_> {
    /// Follows the shape that shows the object.
    pub(super) fn embedded_object(&mut self, part: &mut Part, shape: &Shape, shape_id: &str) -> Result<()> {
        let Some(object) = &shape.object else { return Ok(()) };
        if object.is_control {
            self.drawing_loss("ActiveX control", format_args!("{} is kept only as its picture", object.program));
            return Ok(());
        }
        if object.is_link {
            // In the line, the LINK field round the picture keeps the link.
            if !shape.object_field.is_empty() {
                self.drawing_loss("linked object", format_args!("{} is kept only as its picture", object.program));
            }
            return Ok(());
        }
        self.drawings.objects += 1;
        let number = self.drawings.objects;
        let Some(relation) = self.add_object(part, object, number)? else { return Ok(()) };
        let xml = part.xml.open("o:OLEObject").attr("Type", "Embed").attr("ProgID", &object.program);
        xml.attr("ShapeID", shape_id).attr("DrawAspect", if object.shown_as_icon { "Icon" } else { "Content" });
        xml.attr("ObjectID", format_args!("_{}", FIRST_OBJECT_ID + number)).attr("r:id", relation).close();
        Ok(())
    }

    fn add_object(&mut self, part: &mut Part, object: &EmbeddedObject, number: u32) -> Result<Option<String>> {
        let package = PACKAGES.iter().find(|(program, ..)| *program == object.program);
        let (kind, extension, content, bytes, packing) = match package.zip(object.storage.stream("Package")) {
            Some((&(_, extension, content), data)) => ("package", extension, content, data.bytes(), Packing::Store),
            None => match compound_file(&object.storage) {
                Ok(bytes) => ("oleObject", "bin", "oleObject", bytes.into(), Packing::Deflate),
                Err(cause) => {
                    self.drawing_loss("embedded object", format_args!("{cause}; it is kept only as its picture"));
                    return Ok(None);
                }
            },
        };
        let target = format!("embeddings/{kind}{number}.{extension}");
        self.package.add(&format!("word/{target}"), &format!("{OFFICE_CONTENT}{content}"), &bytes, packing)?;
        Ok(Some(part.relations.internal(kind, &target)))
    }
}

fn compound_file(storage: &Storage) -> io::Result<Vec<u8>> {
    let mut file = CompoundFile::create_with_version(Version::V3, Cursor::new(Vec::new()))?;
    copy(&mut file, storage, "/")?;
    file.flush()?;
    Ok(file.into_inner().into_inner())
}

/// `path` ends in a slash.
fn copy(file: &mut CompoundFile<Cursor<Vec<u8>>>, storage: &Storage, path: &str) -> io::Result<()> {
    file.set_storage_clsid(path, Uuid::from_bytes_le(storage.class_id))?;
    for stream in &storage.streams {
        let mut copy = file.create_stream(format!("{path}{}", stream.name))?;
        copy.write_all(&stream.data.bytes())?;
        copy.flush()?;
    }
    for inner in &storage.storages {
        let path = format!("{path}{}/", inner.name);
        file.create_storage(&path)?;
        // A fixed date keeps the output the same from run to run.
        file.set_created_time(&path, SystemTime::UNIX_EPOCH)?;
        file.set_modified_time(&path, SystemTime::UNIX_EPOCH)?;
        copy(file, inner, &path)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;
    use crate::base::Stream;

    #[test]
    fn a_storage_keeps_its_class_and_streams_and_gives_the_same_bytes_each_time() {
        let streams = vec![Stream { name: "\u{1}Ole".into(), data: bytes::Bytes::from_static(b"data").into() }];
        let inner = Storage { name: "Pool".into(), streams, ..Storage::default() };
        let class_id = std::array::from_fn(|index| index as u8);
        let storage = Storage { class_id, storages: vec![inner], ..Storage::default() };
        let bytes = compound_file(&storage).unwrap();
        assert_eq!(bytes, compound_file(&storage).unwrap());
        assert!(bytes.windows(class_id.len()).any(|window| window == class_id));
        let mut data = String::new();
        let mut file = CompoundFile::open(Cursor::new(bytes)).unwrap();
        file.open_stream("/Pool/\u{1}Ole").unwrap().read_to_string(&mut data).unwrap();
        assert_eq!(data, "data");
    }
}
