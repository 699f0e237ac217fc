//! DOCX output (ECMA-376, transitional), as Word writes it on Save As.

mod character;
mod decoration;
mod drawing;
mod equation;
mod extras;
mod field;
mod fonts;
mod names;
mod notes;
mod numbering;
mod package;
mod paragraph;
mod properties;
mod ranges;
mod runs;
mod section;
mod settings;
mod story;
mod styles;
mod table;
mod table_format;
mod theme;

use rustc_hash::FxHashMap;

use self::package::{Package, Part};
use crate::base::{Limits, Result, WarningKind, Warnings};
use crate::model::Document;

/// Markup takes this many times the bytes that the same content takes in a .doc file, at the very most.
const MARKUP_OVERHEAD: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Document,
    Template,
    MacroDocument,
    MacroTemplate,
}

impl Kind {
    fn content_type(self) -> &'static str {
        match self {
            Self::Document => "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml",
            Self::Template => "application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml",
            Self::MacroDocument => "application/vnd.ms-word.document.macroEnabled.main+xml",
            Self::MacroTemplate => "application/vnd.ms-word.template.macroEnabledTemplate.main+xml",
        }
    }
}

struct Writer<'a> {
    document: &'a Document,
    kind: Kind,
    /// Whether equations become Word's own, in place of objects and fields.
    native_equations: bool,
    limits: &'a Limits,
    warnings: &'a Warnings,
    package: Package,
    style_names: names::StyleNames,
    /// The XML of each format that has been written, by its address.
    written_formats: FxHashMap<usize, Box<str>>,
    /// Tracked changes, bookmarks and other ranges share one series of ids.
    annotation_ids: std::cell::Cell<u32>,
    story: story::State,
    notes: notes::State<'a>,
    ranges: ranges::State,
    drawings: drawing::State,
    page_stories: usize,
}

pub fn write(
    document: &Document,
    kind: Kind,
    native_equations: bool,
    input_size: usize,
    limits: &Limits,
    warnings: &Warnings,
) -> Result<Vec<u8>> {
    const MAIN: &str = "word/document.xml";
    let mut writer = Writer {
        document,
        kind,
        native_equations,
        limits,
        warnings,
        package: Package::new(limits.expanded_size(input_size).saturating_mul(MARKUP_OVERHEAD)),
        style_names: names::StyleNames::new(&document.styles),
        written_formats: FxHashMap::default(),
        annotation_ids: Default::default(),
        story: Default::default(),
        notes: Default::default(),
        ranges: Default::default(),
        drawings: Default::default(),
        page_stories: 0,
    };
    writer.package.root.internal("officeDocument", MAIN);
    let mut main = Part::new("w:document");
    if let Some(shape) = &document.background {
        writer.background(&mut main, shape)?;
    }
    writer.body(&mut main)?;
    writer.styles_part(&mut main.relations)?;
    writer.numbering_part(&mut main.relations)?;
    writer.note_parts(&mut main.relations)?;
    writer.supporting_parts(&mut main.relations)?;
    writer.package.add_part(MAIN, kind.content_type(), main)?;
    writer.package.finish()
}

impl Writer<'_> {
    fn next_annotation_id(&self) -> u32 {
        self.annotation_ids.replace(self.annotation_ids.get() + 1)
    }

    /// Warns of the property modifiers that the reader kept as bytes.
    fn warn_of_uninterpreted(&self, bytes: &[u8], place: &str) {
        if !bytes.is_empty() {
            self.warnings.add(WarningKind::NotConverted, place, "has properties that are not known; they are left out");
        }
    }
}
