//! What Word asks of a package beyond what the schemas can say.

use std::collections::{BTreeMap, HashSet};
use std::io::{Cursor, Read};

use roxmltree::{Document, Node};
use zip::{CompressionMethod, ZipArchive};

pub const W: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
pub const R: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const OFFICE: &str = "urn:schemas-microsoft-com:office:office";
const STORIES: [&str; 7] = ["body", "hdr", "ftr", "footnote", "endnote", "comment", "txbxContent"];
const RANGES: [&str; 3] = ["bookmark", "commentRange", "perm"];
const COMPRESSED_PICTURES: [&str; 4] = [".png", ".jpg", ".jpeg", ".gif"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    WellFormed,
    UniqueIds,
    DefinedReferences,
    BalancedFields,
    BalancedRanges,
    CellsEndInParagraphs,
    PicturesStored,
}

pub struct Part {
    pub bytes: Vec<u8>,
    pub is_stored: bool,
}

pub type Package = BTreeMap<String, Part>;

pub fn unzip(bytes: &[u8]) -> Package {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let count = archive.len();
    let part = |index| {
        let (mut file, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        let name = String::from_utf8_lossy(file.name_raw()).into_owned();
        (name, Part { bytes, is_stored: file.compression() == CompressionMethod::Stored })
    };
    (0..count).map(part).collect()
}

pub fn violations(package: &Package) -> Vec<(Rule, String)> {
    let mut checker = Checker::default();
    for (name, part) in package {
        checker.part = name;
        if COMPRESSED_PICTURES.iter().any(|end| name.ends_with(end)) && !part.is_stored {
            checker.fail(Rule::PicturesStored, "it is compressed twice".into());
        } else if name.ends_with(".xml") || name.ends_with(".rels") {
            match str::from_utf8(&part.bytes).map(Document::parse) {
                Ok(Ok(xml)) => xml.descendants().filter(Node::is_element).for_each(|node| checker.node(node, package)),
                other => checker.fail(Rule::WellFormed, format!("{other:?}")),
            }
        }
    }
    for (part, key) in std::mem::take(&mut checker.used) {
        if !checker.defined.contains(&key) {
            checker.part = part;
            checker.fail(Rule::DefinedReferences, format!("{key} is not defined"));
        }
    }
    checker.found
}

#[derive(Default)]
struct Checker<'a> {
    part: &'a str,
    /// Each as its kind and its id.
    defined: HashSet<String>,
    used: Vec<(&'a str, String)>,
    found: Vec<(Rule, String)>,
}

impl Checker<'_> {
    fn fail(&mut self, rule: Rule, message: String) {
        self.found.push((rule, format!("{}: {message}", self.part)));
    }

    fn define(&mut self, kind: &str, id: Option<&str>) {
        let key = format!("{kind} {}", id.unwrap_or_default());
        if let Some(key) = self.defined.replace(key) {
            self.fail(Rule::UniqueIds, format!("{key} is defined twice"));
        }
    }

    fn refer(&mut self, kind: &str, id: Option<&str>) {
        self.used.push((self.part, format!("{kind} {}", id.unwrap_or_default())));
    }

    fn node(&mut self, node: Node, package: &Package) {
        for attribute in node.attributes() {
            if attribute.namespace() == Some(R) || (attribute.namespace(), attribute.name()) == (Some(OFFICE), "relid")
            {
                let (folder, file) = self.part.rsplit_once('/').unwrap_or_default();
                self.refer(&format!("{folder}/_rels/{file}.rels"), Some(attribute.value()));
            }
        }
        match node.tag_name().name() {
            "Relationship" => self.relationship(node, package),
            "docPr" => self.define("drawing", node.attribute("id")),
            _ => self.word_element(node),
        }
    }

    fn relationship(&mut self, node: Node, package: &Package) {
        self.define(self.part, node.attribute("Id"));
        let target = node.attribute("Target").unwrap_or_default();
        let folder = if target.starts_with('/') { "" } else { self.part.split("_rels/").next().unwrap_or_default() };
        let mut path = Vec::new();
        for step in folder.split('/').chain(target.split('/')).filter(|step| !step.is_empty()) {
            if step == ".." { path.truncate(path.len().saturating_sub(1)) } else { path.push(step) }
        }
        if node.attribute("TargetMode") != Some("External") && !package.contains_key(&path.join("/")) {
            self.fail(Rule::DefinedReferences, format!("the package lacks {target}"));
        }
    }

    fn word_element(&mut self, node: Node) {
        let (name, get) = (word_name(node), |name| node.attribute((W, name)));
        match name {
            "bookmarkStart" => {
                self.define("annotation", get("id"));
                self.define("bookmark", get("name"));
            }
            "ins" | "del" | "cellIns" | "cellDel" => self.define("annotation", get("id")),
            _ if name.ends_with("Change") => self.define("annotation", get("id")),
            "permStart" | "footnote" | "endnote" | "comment" if self.part != "word/settings.xml" => {
                self.define(name, get("id"));
            }
            "footnote" | "endnote" => return self.refer(name, get("id")),
            "style" => self.define(name, get("styleId")),
            "num" => self.define(name, get("numId")),
            "abstractNum" => self.define(name, get("abstractNumId")),
            "numPicBullet" => self.define(name, get("numPicBulletId")),
            "pStyle" | "rStyle" | "tblStyle" | "basedOn" | "next" | "link" | "styleLink" | "numStyleLink" => {
                self.refer("style", get("val"));
            }
            "numId" if get("val") != Some("0") => self.refer("num", get("val")),
            "abstractNumId" => self.refer("abstractNum", get("val")),
            "lvlPicBulletId" => self.refer("numPicBullet", get("val")),
            "footnoteReference" => self.refer("footnote", get("id")),
            "endnoteReference" => self.refer("endnote", get("id")),
            "commentReference" | "commentRangeStart" => self.refer("comment", get("id")),
            "tc" if !ends_in_paragraph(node) => self.fail(Rule::CellsEndInParagraphs, "a cell ends otherwise".into()),
            _ => {}
        }
        if STORIES.contains(&name) {
            self.story(node);
        }
    }

    fn story(&mut self, story: Node) {
        // Whether each open field has had its separator.
        let (mut fields, mut ranges) = (Vec::new(), HashSet::new());
        let mut pending: Vec<_> = story.children().rev().collect();
        while let Some(node) = pending.pop() {
            let name = word_name(node);
            if !STORIES.contains(&name) {
                pending.extend(node.children().rev());
            }
            match (name, node.attribute((W, "fldCharType")), fields.last_mut()) {
                ("fldChar", Some("begin"), _) => fields.push(false),
                ("fldChar", Some("separate"), Some(is_separated @ false)) => *is_separated = true,
                ("fldChar", Some("end"), Some(_)) => fields.truncate(fields.len() - 1),
                ("fldChar", mark, _) => self.fail(Rule::BalancedFields, format!("{mark:?} is out of place")),
                ("instrText" | "delInstrText", _, None) => self.fail(Rule::BalancedFields, "a stray code".into()),
                _ => {}
            }
            let Some((kind, side)) = RANGES.iter().find_map(|kind| Some((kind, name.strip_prefix(kind)?))) else {
                continue;
            };
            let range = (kind, node.attribute((W, "id")));
            if !(if side == "Start" { ranges.insert(range) } else { ranges.remove(&range) }) {
                self.fail(Rule::BalancedRanges, format!("the {side} of {range:?} is out of place"));
            }
        }
        if !fields.is_empty() {
            self.fail(Rule::BalancedFields, "a field does not end".into());
        }
        if !ranges.is_empty() {
            self.fail(Rule::BalancedRanges, format!("{ranges:?} do not end"));
        }
    }
}

/// Empty for a node of another namespace.
fn word_name<'a>(node: Node<'a, '_>) -> &'a str {
    if node.tag_name().namespace() == Some(W) { node.tag_name().name() } else { "" }
}

fn ends_in_paragraph(node: Node) -> bool {
    let last = node.children().rfind(|&child| matches!(word_name(child), "p" | "tbl" | "customXml"));
    last.is_some_and(|last| word_name(last) == "p" || (word_name(last) == "customXml" && ends_in_paragraph(last)))
}
