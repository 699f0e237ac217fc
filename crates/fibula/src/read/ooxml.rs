//! WordprocessingML: DOCX (ECMA-376, transitional and strict), and Word 2003 XML, which differs mostly in spelling.

mod drawing;
mod element;
mod formatting;
mod inline;
mod metadata;
mod numbering;
mod package;
mod section;
mod story;
mod styles;
mod table;
#[cfg(test)]
mod tests;

use std::hash::Hash;
use std::rc::Rc;
use std::sync::Arc;

use bytes::Bytes;
use compact_str::CompactString;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::element::{Element, TreeBudget};
pub(super) use self::package::Package;
use self::package::{Part, Relationships};
use super::{Options, not_word};
use crate::base::{Error, ErrorKind, Result, WarningKind, Warnings};
use crate::model::{
    AuthorId, CellFormat, CharFormat, Document, FontId, Language, ListId, ParaFormat, Picture, RangeId, RowFormat,
    StyleId,
};

/// The highest id that names a language with its region (MS-LCID 2.2).
const LAST_LANGUAGE: u16 = 0x5C0A;

type ByName<T> = FxHashMap<CompactString, T>;

struct Reader<'a> {
    package: Package<'a>,
    document: Document,
    is_word_2003: bool,
    /// Those of the part that is being read.
    relationships: Rc<Relationships>,
    story: story::Story,
    /// How many elements with content are open, across stories.
    depth: usize,
    styles: ByName<StyleId>,
    lists: ByName<ListId>,
    fonts: ByName<FontId>,
    theme_fonts: ByName<CompactString>,
    languages: FxHashMap<&'static str, Language>,
    authors: ByName<AuthorId>,
    pictures: ByName<Option<Arc<Picture>>>,
    /// Notes and comments by element name and id. Each is taken out when used, so none can hold itself.
    annotations: FxHashMap<(CompactString, CompactString), (Element, Rc<Relationships>)>,
    commented: ByName<RangeId>,
    range_count: u32,
    shape_count: u32,
    characters: Shared<CharFormat>,
    paragraphs: Shared<ParaFormat>,
    rows: Shared<RowFormat>,
    cells: Shared<CellFormat>,
}

/// Gives equal formats one allocation.
#[derive(Default)]
struct Shared<T>(FxHashSet<Arc<T>>);

impl<T: Eq + Hash> Shared<T> {
    fn share(&mut self, format: T) -> Arc<T> {
        self.0.get(&format).cloned().unwrap_or_else(|| {
            let format = Arc::new(format);
            self.0.insert(format.clone());
            format
        })
    }
}

pub(super) fn read(file: &Bytes, options: &Options, warnings: &Warnings) -> Result<Document> {
    read_package(Package::zip(file, &options.limits, warnings)?)
}

pub(super) fn read_package(mut package: Package) -> Result<Document> {
    let top = package.relationships("")?;
    let path = top.of_kind("officeDocument").unwrap_or("word/document.xml");
    let main = package.part(path)?.filter(|part| part.root.name() == "document");
    let Some(Part { root, relationships }) = main else { return Err(package.refusal(path)) };
    let mut reader = Reader::new(package, false);
    reader.relationships = relationships.clone();
    for kind in ["core-properties", "extended-properties", "extendedProperties"] {
        if let Some(part) = reader.package.related(&top, kind)? {
            metadata::read(&part.root, &mut reader.document.metadata);
        }
    }
    let mut related = |kind| reader.package.related(&relationships, kind).map(|part| part.map(|part| part.root));
    let (theme, fonts, settings) = (related("theme")?, related("fontTable")?, related("settings")?);
    let (styles, numbering) = (related("styles")?, related("numbering")?);
    theme.inspect(|theme| reader.read_theme_fonts(theme));
    reader.read_definitions(fonts.as_ref(), styles.as_ref(), numbering.as_ref(), settings.as_ref());
    for kind in ["footnotes", "endnotes", "comments"] {
        let Some(part) = reader.package.related(&relationships, kind)? else { continue };
        for note in part.root.children {
            let key = (note.name().into(), note.get("id").unwrap_or_default().into());
            reader.annotations.insert(key, (note, part.relationships.clone()));
        }
    }
    if relationships.of_kind("vbaProject").is_some() {
        reader.skip("macros");
    }
    reader.finish(&root)
}

pub(super) fn read_word_2003(root: &Element, package: Package) -> Result<Document> {
    let mut reader = Reader::new(package, true);
    root.child("DocumentProperties").inspect(|properties| metadata::read(properties, &mut reader.document.metadata));
    reader.read_definitions(root.child("fonts"), root.child("styles"), root.child("lists"), root.child("docPr"));
    reader.finish(root)
}

impl<'a> Reader<'a> {
    fn new(package: Package<'a>, is_word_2003: bool) -> Self {
        Self {
            package,
            document: Document::blank(),
            is_word_2003,
            relationships: Rc::default(),
            story: story::Story::default(),
            depth: 0,
            styles: ByName::default(),
            lists: ByName::default(),
            fonts: ByName::default(),
            theme_fonts: ByName::default(),
            languages: (0..=LAST_LANGUAGE)
                .map(Language)
                .filter_map(|language| Some((language.tag()?, language)))
                .collect(),
            authors: ByName::default(),
            pictures: ByName::default(),
            annotations: FxHashMap::default(),
            commented: ByName::default(),
            range_count: 0,
            shape_count: 0,
            characters: Shared::default(),
            paragraphs: Shared::default(),
            rows: Shared::default(),
            cells: Shared::default(),
        }
    }

    /// Styles and lists refer to each other, so both get their ids before either is read.
    fn read_definitions(
        &mut self,
        fonts: Option<&Element>,
        styles: Option<&Element>,
        numbering: Option<&Element>,
        settings: Option<&Element>,
    ) {
        fonts.inspect(|fonts| self.read_fonts(fonts));
        numbering.inspect(|numbering| self.name_lists(numbering));
        styles.inspect(|styles| self.read_styles(styles));
        numbering.inspect(|numbering| self.read_numbering(numbering));
        if let Some(element) = settings {
            let settings = &mut self.document.settings;
            settings.even_and_odd_headers = element.switch("evenAndOddHeaders") == Some(true);
            settings.default_tab_stop = element.number_of("defaultTabStop");
            settings.footnotes = section::note_numbering(element.child("footnotePr"));
            settings.endnotes = section::note_numbering(element.child("endnotePr"));
        }
    }

    fn finish(mut self, root: &Element) -> Result<Document> {
        let body = root.child("body").ok_or_else(|| Error::new(ErrorKind::Damaged, "the document has no body"))?;
        self.read_body(body)?;
        Ok(self.document)
    }

    fn skip(&self, things: &str) {
        self.package.warnings.add(WarningKind::Unsupported, "document", format_args!("{things} are not read"));
    }

    /// Reads what an element holds, unless that is too deep.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.package.limits.check_nesting("tables, boxes and other containers", self.depth)?;
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }
}
