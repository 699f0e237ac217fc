//! The core, extended and custom properties (ECMA-376 part 2, 8.3, and part 1, 22.2 and 22.3).

use base64::Engine;
use rustc_hash::FxHashSet;

use super::Writer;
use super::package::Packing;
use crate::base::Result;
use crate::base::xml::{Value, Xml};
use crate::model::{Metadata, PartGroup, PropertyValue};

const CORE_RELATIONSHIP: &str = "http://schemas.openxmlformats.org/package/2006/relationships/metadata/core-properties";
const CORE_CONTENT: &str = "application/vnd.openxmlformats-package.core-properties+xml";
const EXTENDED_CONTENT: &str = "application/vnd.openxmlformats-officedocument.extended-properties+xml";
const CUSTOM_CONTENT: &str = "application/vnd.openxmlformats-officedocument.custom-properties+xml";
const USER_DEFINED_PROPERTIES: &str = "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}";
const FIRST_PROPERTY_ID: usize = 2;

impl Writer<'_> {
    pub(super) fn property_parts(&mut self) -> Result<()> {
        let metadata = &self.document.metadata;
        let parts = [
            Some(("docProps/core.xml", CORE_RELATIONSHIP, CORE_CONTENT, core(metadata))),
            Some(("docProps/app.xml", "extended-properties", EXTENDED_CONTENT, extended(metadata))),
            (!metadata.custom.is_empty())
                .then(|| ("docProps/custom.xml", "custom-properties", CUSTOM_CONTENT, custom(metadata))),
        ];
        for (path, relationship, content_type, xml) in parts.into_iter().flatten() {
            self.package.root.internal(relationship, path);
            self.package.add(path, content_type, xml.finish().as_bytes(), Packing::Deflate)?;
        }
        Ok(())
    }
}

fn element(xml: &mut Xml, name: &'static str, text: Option<impl Value>) {
    if let Some(text) = text {
        xml.open(name).text(text).close();
    }
}

fn core(metadata: &Metadata) -> Xml {
    let mut xml = Xml::document();
    xml.open("cp:coreProperties")
        .attr("xmlns:cp", "http://schemas.openxmlformats.org/package/2006/metadata/core-properties");
    xml.attr("xmlns:dc", "http://purl.org/dc/elements/1.1/").attr("xmlns:dcterms", "http://purl.org/dc/terms/");
    xml.attr("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
    let texts = [
        ("dc:title", &metadata.title),
        ("dc:subject", &metadata.subject),
        ("dc:creator", &metadata.author),
        ("cp:keywords", &metadata.keywords),
        ("dc:description", &metadata.description),
        ("cp:lastModifiedBy", &metadata.last_modified_by),
        ("cp:revision", &metadata.revision),
        ("cp:category", &metadata.category),
        ("cp:contentType", &metadata.content_type),
        ("cp:contentStatus", &metadata.content_status),
        ("dc:language", &metadata.language),
        ("cp:version", &metadata.version),
    ];
    for (name, text) in texts {
        element(&mut xml, name, text.as_ref());
    }
    element(&mut xml, "cp:lastPrinted", metadata.printed.map(|time| format!("{time}Z")));
    for (name, time) in [("dcterms:created", metadata.created), ("dcterms:modified", metadata.modified)] {
        if let Some(time) = time {
            xml.open(name).attr("xsi:type", "dcterms:W3CDTF").text(format_args!("{time}Z")).close();
        }
    }
    xml
}

fn properties_root(namespace: &str) -> Xml {
    const BASE: &str = "http://schemas.openxmlformats.org/officeDocument/2006";
    let mut xml = Xml::document();
    xml.open("Properties").attr("xmlns", format_args!("{BASE}/{namespace}"));
    xml.attr("xmlns:vt", format_args!("{BASE}/docPropsVTypes"));
    xml
}

fn extended(metadata: &Metadata) -> Xml {
    let mut xml = properties_root("extended-properties");
    let texts = [
        ("Template", &metadata.template),
        ("Application", &metadata.application),
        ("Manager", &metadata.manager),
        ("Company", &metadata.company),
        ("HyperlinkBase", &metadata.hyperlink_base),
    ];
    for (name, text) in texts {
        element(&mut xml, name, text.as_ref());
    }
    let minutes = metadata.editing_seconds.and_then(|seconds| u32::try_from(seconds / 60).ok());
    // The output is not encrypted, whatever the input was.
    const PASSWORD_PROTECTED: u32 = 1;
    let numbers = [
        ("TotalTime", minutes),
        ("Pages", metadata.pages),
        ("Words", metadata.words),
        ("Characters", metadata.characters),
        ("Lines", metadata.lines),
        ("Paragraphs", metadata.paragraphs),
        ("CharactersWithSpaces", metadata.characters_with_spaces),
        ("DocSecurity", metadata.security.map(|bits| bits & !PASSWORD_PROTECTED)),
    ];
    for (name, number) in numbers {
        element(&mut xml, name, number.and_then(|number| i32::try_from(number).ok()));
    }
    let flags = [
        ("ScaleCrop", metadata.scale_thumbnail),
        ("LinksUpToDate", metadata.links_dirty),
        ("SharedDoc", metadata.shared),
        ("HyperlinksChanged", metadata.hyperlinks_changed),
    ];
    for (name, flag) in flags {
        element(&mut xml, name, flag.map(truth));
    }
    contents(&mut xml, &metadata.contents);
    // Word refuses a file whose version has any other form than XX.YYYY.
    let version = metadata.application_version.as_ref().and_then(|version| version.split_once('.'));
    let version = version.and_then(|(major, minor)| Some((major.parse::<u8>().ok()?, minor.parse::<u16>().ok()?)));
    let version = version.filter(|&(major, minor)| major < 100 && minor < 10_000);
    element(&mut xml, "AppVersion", version.map(|(major, minor)| format!("{major:02}.{minor:04}")));
    xml
}

fn truth(flag: bool) -> &'static str {
    if flag { "true" } else { "false" }
}

fn contents(xml: &mut Xml, groups: &[PartGroup]) {
    let titles = || groups.iter().flat_map(|group| &group.titles);
    if titles().next().is_none() {
        return;
    }
    xml.open("HeadingPairs").open("vt:vector").attr("size", groups.len() * 2).attr("baseType", "variant");
    for group in groups {
        xml.open("vt:variant").open("vt:lpstr").text(&group.name).close().close();
        xml.open("vt:variant").open("vt:i4").text(group.titles.len()).close().close();
    }
    xml.close()
        .close()
        .open("TitlesOfParts")
        .open("vt:vector")
        .attr("size", titles().count())
        .attr("baseType", "lpstr");
    titles().for_each(|title| element(xml, "vt:lpstr", Some(title)));
    xml.close().close();
}

fn custom(metadata: &Metadata) -> Xml {
    let mut xml = properties_root("custom-properties");
    // Word refuses two properties of one name.
    let mut names = FxHashSet::default();
    let properties = metadata.custom.iter().filter(|property| names.insert(property.name.to_lowercase()));
    for (id, property) in (FIRST_PROPERTY_ID..).zip(properties) {
        xml.open("property").attr("fmtid", USER_DEFINED_PROPERTIES).attr("pid", id).attr("name", &property.name);
        variant(xml.attr_if("linkTarget", property.linked_bookmark.as_ref()), &property.value);
        xml.close();
    }
    xml
}

fn variant(xml: &mut Xml, value: &PropertyValue) {
    match value {
        PropertyValue::Text(text) => xml.open("vt:lpwstr").text(text),
        PropertyValue::Integer(number) => {
            xml.open(if i32::try_from(*number).is_ok() { "vt:i4" } else { "vt:i8" }).text(number)
        }
        PropertyValue::Number(number) => xml.open("vt:r8").text(format_args!("{number}")),
        PropertyValue::Boolean(flag) => xml.open("vt:bool").text(truth(*flag)),
        PropertyValue::Date(time) => xml.open("vt:filetime").text(format_args!("{time}Z")),
        PropertyValue::Bytes(blob) => xml.open("vt:blob").text(base64::prelude::BASE64_STANDARD.encode(blob.bytes())),
        PropertyValue::List(items) if !items.is_empty() => {
            xml.open("vt:vector").attr("size", items.len()).attr("baseType", "variant");
            for item in items {
                variant(xml.open("vt:variant"), item);
                xml.close();
            }
            xml
        }
        PropertyValue::Empty | PropertyValue::List(_) => xml.open("vt:lpwstr"),
    }
    .close();
}
