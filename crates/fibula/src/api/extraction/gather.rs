//! Gathers the files of a document, and names them.

use std::io;

use bytes::Bytes;
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::names::Names;
use super::{ExtractedFile, ExtractedKind, Extraction};
use crate::api::Document;
use crate::base::codepage::Codepage;
use crate::base::{Error, ErrorKind, Result, Warnings};
use crate::media::{Catalog, object, picture, vba, web};
use crate::model::StyleId;

const MANIFEST: &str = "manifest.json";
const SCHEMA: u32 = 1;

impl Document {
    /// Its pictures, embedded objects, VBA modules and custom XML parts as files, and last `manifest.json`.
    ///
    /// ```
    /// let document = fibula::read(&std::fs::read("tests/fixtures/sample.doc")?)?;
    /// let extraction = document.extract()?;
    /// let names: Vec<_> = extraction.files().iter().map(|file| file.name()).collect();
    /// assert_eq!(names, ["image1.png", "manifest.json"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// When the files go past a limit.
    pub fn extract(&self) -> Result<Extraction> {
        let (mut gatherer, mut catalog) = (Gatherer::new(self), Catalog::new(&self.model));
        let bullets = self.model.lists.pictures.iter().filter_map(|bullet| bullet.shape.picture.as_ref());
        bullets.for_each(|picture| catalog.add(picture));
        // Our own names come first, so that none from the document displaces them.
        gatherer.names.claim(MANIFEST, "");
        gatherer.pictures(&catalog)?;
        gatherer.web_pictures(&catalog, false)?;
        gatherer.custom_xml()?;
        gatherer.objects(&catalog)?;
        gatherer.macros()?;
        let mut extraction = gatherer.finish();
        let manifest = self.manifest(&extraction)?;
        extraction.files.push(new_file(MANIFEST.into(), ExtractedKind::Manifest, manifest.into()));
        Ok(extraction)
    }

    /// The picture files that Markdown and HTML refer to under [`Media::Names`](crate::Media::Names) and
    /// [`Media::Folder`](crate::Media::Folder).
    ///
    /// # Errors
    ///
    /// When the files go past a limit.
    pub fn web_pictures(&self) -> Result<Extraction> {
        let (mut gatherer, catalog) = (Gatherer::new(self), Catalog::new(&self.model));
        gatherer.web_pictures(&catalog, true)?;
        Ok(gatherer.finish())
    }

    fn manifest(&self, extraction: &Extraction) -> Result<Vec<u8>> {
        #[derive(Serialize)]
        struct Manifest<'a> {
            schema: u32,
            files: &'a [ExtractedFile],
            warnings: Vec<Entry<'a>>,
        }
        #[derive(Serialize)]
        struct Entry<'a> {
            kind: &'a str,
            place: &'a str,
            message: &'a str,
        }
        let warnings = self.warnings.iter().chain(&extraction.warnings);
        let warnings = warnings.map(|it| Entry { kind: it.kind.name(), place: &it.place, message: &it.message });
        let manifest = Manifest { schema: SCHEMA, files: &extraction.files, warnings: warnings.collect() };
        let mut json = serde_json::to_vec_pretty(&manifest).map_err(io::Error::other)?;
        json.push(b'\n');
        Ok(json)
    }
}

struct Gatherer<'a> {
    document: &'a Document,
    files: Vec<ExtractedFile>,
    names: Names,
    /// How many more bytes the files may take.
    allowance: usize,
    warnings: Warnings,
}

impl<'a> Gatherer<'a> {
    fn new(document: &'a Document) -> Self {
        let allowance = document.limits.expanded_size(document.input_size);
        Self { document, files: Vec::new(), names: Names::default(), allowance, warnings: Warnings::default() }
    }

    fn finish(self) -> Extraction {
        Extraction { files: self.files, warnings: self.warnings.into_vec() }
    }

    fn add(&mut self, name: &str, fallback: &str, kind: ExtractedKind, bytes: Bytes) -> Result<&mut ExtractedFile> {
        let too_much = || Error::new(ErrorKind::Limit, "its files take many times the size of the document");
        self.allowance = self.allowance.checked_sub(bytes.len()).ok_or_else(too_much)?;
        let index = self.files.len();
        self.files.push(new_file(self.names.claim(name, fallback), kind, bytes));
        Ok(&mut self.files[index])
    }

    fn pictures(&mut self, catalog: &Catalog) -> Result<()> {
        let limits = &self.document.limits;
        for (name, stored) in catalog.iter() {
            match picture::file(stored, limits) {
                Ok(bytes) => _ = self.add(name, "", ExtractedKind::Picture, bytes.into_owned().into())?,
                Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
                Err(error) => self.warnings.damaged("picture", format_args!("{error}; it is left out")),
            }
        }
        Ok(())
    }

    fn web_pictures(&mut self, catalog: &Catalog, with_originals: bool) -> Result<()> {
        // What is made from `image1.wmf` is named `image1.svg`, or `image1-….svg` if it is cropped.
        let number = |name: &str| name.split(['.', '-']).next().map(str::to_owned);
        let originals: FxHashMap<_, _> = catalog.iter().map(|(name, _)| (number(name), name)).collect();
        for (name, bytes) in
            web::files(&self.document.model, self.document.input_size, &self.document.limits, &self.warnings)?
        {
            let original = originals.get(&number(&name)).copied();
            if original != Some(&name) {
                self.add(&name, "", ExtractedKind::ConvertedPicture, bytes.into())?.picture = original.map(Into::into);
            } else if with_originals {
                self.add(&name, "", ExtractedKind::Picture, bytes.into())?;
            }
        }
        Ok(())
    }

    fn custom_xml(&mut self) -> Result<()> {
        for (number, part) in (1..).zip(&self.document.model.custom_xml) {
            self.add(&format!("custom{number}.xml"), "", ExtractedKind::CustomXml, part.xml.to_contiguous())?;
        }
        Ok(())
    }

    fn objects(&mut self, catalog: &Catalog) -> Result<()> {
        let Document { model, limits, .. } = self.document;
        // A package does not say which code page its names are in; that of the author's language is the likeliest.
        let language = model.styles.get(StyleId::NORMAL).and_then(|normal| normal.character.language);
        let codepage = language.map_or(Codepage::WESTERN, |language| Codepage::from_language(language.0));
        for (number, (object, shape)) in (1..).zip(object::all(model)) {
            let file = match object::file(&object.storage, codepage, limits, &self.warnings) {
                Ok(file) => file,
                Err(cause) => {
                    self.warnings.damaged(format_args!("object {number}"), format_args!("{cause}; it is left out"));
                    continue;
                }
            };
            let (name, numbered) = (file.name.as_deref().unwrap_or(""), format!("object{number}.{}", file.extension));
            let added = self.add(name, &numbered, ExtractedKind::Object, file.data.to_contiguous())?;
            added.original_name = file.name;
            added.program = Some(object.program.clone()).filter(|program| !program.is_empty());
            added.picture = shape.picture.as_ref().map(|preview| catalog.name(preview).into());
        }
        Ok(())
    }

    fn macros(&mut self) -> Result<()> {
        let Some(project) = &self.document.model.macros else { return Ok(()) };
        let most = self.allowance.min(self.document.limits.inflated_size);
        for vba::Module { name, extension, source } in vba::modules(project, most, &self.warnings)? {
            let added = self.add(&format!("{name}.{extension}"), "", ExtractedKind::Macro, source.into())?;
            added.original_name = Some(name);
        }
        Ok(())
    }
}

fn new_file(name: String, kind: ExtractedKind, bytes: Bytes) -> ExtractedFile {
    ExtractedFile { name, kind, size: bytes.len(), original_name: None, program: None, picture: None, bytes }
}
