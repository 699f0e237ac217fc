//! The zip archive of a DOCX file, with its content types and relationships (ECMA-376 part 2).

use std::collections::BTreeMap;
use std::io::{self, Write};

use rustc_hash::FxHashMap;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::base::xml::Xml;
use crate::base::{Error, ErrorKind, Result};
use crate::model::ShapeType;

/// What most relationship types start with.
const OFFICE_RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/";
const WORD_CONTENT: &str = "application/vnd.openxmlformats-officedocument.wordprocessingml.";
const DEFLATE_LEVEL: i64 = 1;
/// Setting up a compressor for a smaller part takes longer than all else that is done with it.
const SMALLEST_DEFLATED: usize = 3 << 10;

const NAMESPACES: [(&str, &str); 9] = [
    ("xmlns:w", "http://schemas.openxmlformats.org/wordprocessingml/2006/main"),
    ("xmlns:r", "http://schemas.openxmlformats.org/officeDocument/2006/relationships"),
    ("xmlns:m", "http://schemas.openxmlformats.org/officeDocument/2006/math"),
    ("xmlns:wp", "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"),
    ("xmlns:a", "http://schemas.openxmlformats.org/drawingml/2006/main"),
    ("xmlns:pic", "http://schemas.openxmlformats.org/drawingml/2006/picture"),
    ("xmlns:v", "urn:schemas-microsoft-com:vml"),
    ("xmlns:o", "urn:schemas-microsoft-com:office:office"),
    ("xmlns:w10", "urn:schemas-microsoft-com:office:word"),
];

/// An XML part that is being written.
pub struct Part {
    pub xml: Xml,
    pub relations: Relations,
    /// The VML shape types that it has defined.
    pub shape_types: Vec<ShapeType>,
}

impl Part {
    /// With its root element open, and the namespaces of WordprocessingML declared.
    pub fn new(root: &'static str) -> Self {
        let mut xml = Xml::document();
        xml.open(root);
        for (prefix, namespace) in NAMESPACES {
            xml.attr(prefix, namespace);
        }
        Self { xml, relations: Relations::default(), shape_types: Vec::new() }
    }
}

/// The relationships of one part, each once. A `kind` is a whole URL, or the last word of a standard one (`image`).
#[derive(Default)]
pub struct Relations(FxHashMap<(&'static str, String, bool), usize>);

impl Relations {
    /// The id of a relationship to another part, whose path is relative to this one's.
    pub fn internal(&mut self, kind: &'static str, target: &str) -> String {
        self.add(kind, target, false)
    }

    /// The id of a relationship to a URL.
    pub fn external(&mut self, kind: &'static str, target: &str) -> String {
        self.add(kind, target, true)
    }

    fn add(&mut self, kind: &'static str, target: &str, is_external: bool) -> String {
        let next = self.0.len() + 1;
        format!("rId{}", self.0.entry((kind, target.into(), is_external)).or_insert(next))
    }

    fn into_xml(self) -> String {
        let mut relations: Vec<_> = self.0.into_iter().collect();
        relations.sort_unstable_by_key(|&(_, number)| number);
        let mut xml = Xml::document();
        xml.open("Relationships").attr("xmlns", "http://schemas.openxmlformats.org/package/2006/relationships");
        for ((kind, target, is_external), number) in relations {
            let prefix = if kind.contains(':') { "" } else { OFFICE_RELATIONSHIPS };
            xml.open("Relationship")
                .attr("Id", format_args!("rId{number}"))
                .attr("Type", format_args!("{prefix}{kind}"));
            xml.attr("Target", target).attr_if("TargetMode", is_external.then_some("External")).close();
        }
        xml.finish()
    }
}

/// Whether bytes are worth deflating.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packing {
    Deflate,
    Store,
}

pub struct Package {
    zip: ZipWriter<io::Cursor<Vec<u8>>>,
    /// By the path of each part.
    content_types: BTreeMap<String, String>,
    /// The relationships of the package itself.
    pub root: Relations,
    /// How many more bytes the parts may hold.
    allowance: usize,
}

impl Package {
    pub fn new(allowance: usize) -> Self {
        let zip = ZipWriter::new(io::Cursor::default());
        Self { zip, content_types: BTreeMap::new(), root: Relations::default(), allowance }
    }

    /// Adds `word/NAME.xml`, with its relationships. `content` is the word in its content type, such as `styles`.
    pub fn add_word_part(&mut self, name: &str, content: &str, part: Part) -> Result<()> {
        self.add_part(&format!("word/{name}.xml"), &format!("{WORD_CONTENT}{content}+xml"), part)
    }

    pub fn add_part(&mut self, path: &str, content_type: &str, part: Part) -> Result<()> {
        self.add(path, content_type, part.xml.finish().as_bytes(), Packing::Deflate)?;
        self.add_relations(path, part.relations)
    }

    /// `path` has no leading slash, and is new to the package.
    pub fn add(&mut self, path: &str, content_type: &str, bytes: &[u8], packing: Packing) -> Result<()> {
        self.content_types.insert(format!("/{path}"), content_type.into());
        self.add_entry(path, bytes, packing)
    }

    /// Adds the relationships of the part at `path`, if it has any.
    pub fn add_relations(&mut self, path: &str, relations: Relations) -> Result<()> {
        if relations.0.is_empty() {
            return Ok(());
        }
        let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
        self.add_entry(&format!("{folder}_rels/{name}.rels"), relations.into_xml().as_bytes(), Packing::Deflate)
    }

    /// Fails when a part of this size would no longer fit.
    pub fn check_room(&self, size: usize) -> Result<()> {
        if size > self.allowance {
            return Err(Error::new(ErrorKind::Limit, "the output would be many times the size of the input"));
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Vec<u8>> {
        let root = std::mem::take(&mut self.root);
        self.add_relations("", root)?;
        let mut xml = Xml::document();
        xml.open("Types").attr("xmlns", "http://schemas.openxmlformats.org/package/2006/content-types");
        let defaults =
            [("rels", "application/vnd.openxmlformats-package.relationships+xml"), ("xml", "application/xml")];
        for (extension, content_type) in defaults {
            xml.open("Default").attr("Extension", extension).attr("ContentType", content_type).close();
        }
        for (path, content_type) in &self.content_types {
            xml.open("Override").attr("PartName", path).attr("ContentType", content_type).close();
        }
        self.add_entry("[Content_Types].xml", xml.finish().as_bytes(), Packing::Deflate)?;
        Ok(self.zip.finish().map_err(io::Error::from)?.into_inner())
    }

    fn add_entry(&mut self, path: &str, bytes: &[u8], packing: Packing) -> Result<()> {
        self.check_room(bytes.len())?;
        self.allowance -= bytes.len();
        // A fixed date keeps the output the same from run to run.
        let options = SimpleFileOptions::default().last_modified_time(zip::DateTime::default());
        let options = match packing {
            Packing::Deflate if bytes.len() >= SMALLEST_DEFLATED => {
                options.compression_method(CompressionMethod::Deflated).compression_level(Some(DEFLATE_LEVEL))
            }
            _ => options.compression_method(CompressionMethod::Stored),
        };
        self.zip.start_file(path, options).map_err(io::Error::from)?;
        Ok(self.zip.write_all(bytes)?)
    }
}
