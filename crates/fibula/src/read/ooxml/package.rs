//! The parts of a package and their relationships (ECMA-376 part 2).

use std::io::{Cursor, Read};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use zip::ZipArchive;

use super::{ByName, Element, TreeBudget, not_word};
use crate::base::{Error, ErrorKind, Limits, Result, Warnings};

pub struct Package<'a> {
    source: Source<'a>,
    /// How many more bytes may be read. A part costs each time that it is used.
    budget: usize,
    trees: TreeBudget,
    pub limits: &'a Limits,
    pub warnings: &'a Warnings,
}

/// Part names are in lower case, since they ignore case.
enum Source<'a> {
    Zip(ZipArchive<Cursor<&'a [u8]>>, FxHashMap<String, usize>),
    Flat(FxHashMap<String, &'a Element>),
}

pub struct Part {
    pub root: Element,
    pub relationships: Rc<Relationships>,
}

#[derive(Default)]
pub struct Relationships {
    pub by_id: ByName<Relationship>,
}

pub struct Relationship {
    kind: String,
    pub target: String,
    pub is_external: bool,
}

impl Relationships {
    /// The part that the last word of a relationship type leads to.
    pub fn of_kind(&self, kind: &str) -> Option<&str> {
        self.by_id.values().find(|it| it.kind == kind && !it.is_external).map(|it| it.target.as_str())
    }
}

impl<'a> Package<'a> {
    pub fn zip(file: &'a [u8], limits: &'a Limits, warnings: &'a Warnings) -> Result<Self> {
        let archive =
            ZipArchive::new(Cursor::new(file)).map_err(|cause| match memchr::memmem::find(file, b"word/") {
                Some(_) => Error::new(ErrorKind::Damaged, format!("the DOCX archive cannot be opened: {cause}")),
                None => not_word("a damaged zip archive"),
            })?;
        let names = archive.file_names().zip(0..).filter_map(|(name, index)| Some((resolve("", &name.ok()?), index)));
        let names = names.collect();
        Ok(Self {
            source: Source::Zip(archive, names),
            budget: limits.expanded_size(file.len()),
            trees: TreeBudget::new(file.len(), limits),
            limits,
            warnings,
        })
    }

    pub fn flat(root: &'a Element, size: usize, limits: &'a Limits, warnings: &'a Warnings) -> Self {
        let parts = root.all("part").filter_map(|part| Some((resolve("", part.get("name")?), part))).collect();
        Self {
            source: Source::Flat(parts),
            budget: limits.expanded_size(size),
            trees: TreeBudget::new(size, limits),
            limits,
            warnings,
        }
    }

    pub fn bytes(&mut self, path: &str) -> Result<Option<Vec<u8>>> {
        let bytes = match &mut self.source {
            Source::Flat(parts) => parts.get(path).and_then(|part| part.child("binaryData")?.base64()),
            Source::Zip(archive, names) => {
                let Some(&index) = names.get(path) else { return Ok(None) };
                let (most, mut bytes) = (self.limits.inflated_size.min(self.budget) as u64, Vec::new());
                let entry = archive.by_index(index).map_err(std::io::Error::from);
                if let Err(cause) = entry.and_then(|entry| entry.take(most.saturating_add(1)).read_to_end(&mut bytes)) {
                    self.warnings.damaged(path, format_args!("{cause}; some of it may be missing"));
                }
                Some(bytes)
            }
        };
        self.spend(bytes.as_ref().map_or(0, Vec::len))?;
        Ok(bytes)
    }

    /// The content of a gzip file, or as much of it as is sound.
    pub fn gunzip(&mut self, compressed: &[u8]) -> Result<Vec<u8>> {
        let (most, mut bytes) = (self.limits.inflated_size.min(self.budget) as u64, Vec::new());
        if let Err(cause) =
            flate2::read::GzDecoder::new(compressed).take(most.saturating_add(1)).read_to_end(&mut bytes)
        {
            self.warnings.damaged("picture", cause);
        }
        self.spend(bytes.len())?;
        Ok(bytes)
    }

    fn spend(&mut self, size: usize) -> Result<()> {
        let most = self.limits.inflated_size.min(self.budget);
        if size > most {
            return Err(Error::new(ErrorKind::Limit, format!("a part inflates to more than {most} bytes")));
        }
        self.budget -= size;
        Ok(())
    }

    fn xml(&mut self, path: &str) -> Result<Option<Element>> {
        fn size(element: &Element) -> usize {
            element.name().len() + element.text.len() + element.children.iter().map(size).sum::<usize>()
        }
        if let Source::Flat(parts) = &self.source {
            let root = parts.get(path).and_then(|part| part.child("xmlData")?.children.first()).cloned();
            self.spend(root.as_ref().map_or(0, size))?;
            return Ok(root);
        }
        self.bytes(path)?
            .map(|bytes| Element::parse(&bytes, path, &mut self.trees, self.limits, self.warnings))
            .transpose()
    }

    pub fn relationships(&mut self, path: &str) -> Result<Relationships> {
        let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
        let list = self.xml(&resolve(folder, &format!("_rels/{name}.rels")))?.unwrap_or_default();
        let by_id = list.children.iter().filter_map(|element| {
            let (target, is_external) = (element.get("Target")?, element.get("TargetMode") == Some("External"));
            let kind = element.get("Type")?.rsplit('/').next()?.to_owned();
            let target = if is_external || kind == "hyperlink" { target.into() } else { resolve(folder, target) };
            Some((element.get("Id")?.into(), Relationship { kind, target, is_external }))
        });
        Ok(Relationships { by_id: by_id.collect() })
    }

    pub fn part(&mut self, path: &str) -> Result<Option<Part>> {
        let Some(root) = self.xml(path)? else { return Ok(None) };
        Ok(Some(Part { root, relationships: self.relationships(path)?.into() }))
    }

    pub fn related(&mut self, relationships: &Relationships, kind: &str) -> Result<Option<Part>> {
        let Some(path) = relationships.of_kind(kind) else { return Ok(None) };
        let part = self.part(path)?;
        if part.is_none() {
            self.warnings.damaged(path, "the part is missing");
        }
        Ok(part)
    }

    /// Says what a package is whose main part, at `path`, is no Word document.
    pub fn refusal(&mut self, path: &str) -> Error {
        let media_type = self.bytes("mimetype").ok().flatten().unwrap_or_default();
        let media_type = String::from_utf8_lossy(&media_type);
        let has = |folder: &str| match &self.source {
            Source::Zip(_, names) => names.keys().any(|name| name.starts_with(folder)),
            Source::Flat(parts) => parts.keys().any(|name| name.starts_with(folder)),
        };
        not_word(match () {
            () if media_type.contains("opendocument.text") => "an OpenDocument text",
            () if media_type.contains("opendocument.spreadsheet") => "an OpenDocument spreadsheet",
            () if media_type.contains("opendocument.presentation") => "an OpenDocument presentation",
            () if media_type.contains("opendocument") => "an OpenDocument file",
            () if media_type.contains("epub") => "an EPUB book",
            () if has("xl/") => "an Excel workbook",
            () if has("ppt/") => "a PowerPoint presentation",
            () if has("visio/") => "a Visio drawing",
            () if has("word/") => {
                return Error::new(ErrorKind::Damaged, format!("the part {path:?} is missing or unreadable"));
            }
            () => "a zip archive or package with no Word document in it",
        })
    }
}

fn resolve(folder: &str, target: &str) -> String {
    let mut steps = Vec::new();
    let folder = if target.starts_with('/') { "" } else { folder };
    for step in folder.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/").to_ascii_lowercase()
}
