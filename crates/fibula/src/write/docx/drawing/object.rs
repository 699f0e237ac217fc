//! Embedded objects, each as a compound file or as the package that it holds.

use crate::base::Result;
use crate::media::compound;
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
            None => match compound::file(&object.storage) {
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
