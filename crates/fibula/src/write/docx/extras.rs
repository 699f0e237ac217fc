//! The parts that support the text, and warnings for what has no part.

use quick_xml::events::Event;

use super::package::{Packing, Relations};
use super::{Kind, Writer};
use crate::base::xml::Xml;
use crate::base::{Result, WarningKind};
use crate::media::compound;
use crate::model::Feature;

const ITEM_PROPERTIES_CONTENT: &str = "application/vnd.openxmlformats-officedocument.customXmlProperties+xml";
const VBA_PROJECT: &str = "http://schemas.microsoft.com/office/2006/relationships/vbaProject";
const VBA_DATA: &str = "http://schemas.microsoft.com/office/2006/relationships/wordVbaData";

/// The bits of `Settings::macro_events`, in the order of their schema (MS-OFFMACRO2).
const MACRO_EVENTS: [(u32, &str); 13] = [
    (0x0001, "wne:eventDocNew"),
    (0x0002, "wne:eventDocOpen"),
    (0x0004, "wne:eventDocClose"),
    (0x0008, "wne:eventDocSync"),
    (0x0010, "wne:eventDocXmlAfterInsert"),
    (0x0020, "wne:eventDocXmlBeforeDelete"),
    (0x0100, "wne:eventDocContentControlAfterInsert"),
    (0x0200, "wne:eventDocContentControlBeforeDelete"),
    (0x0400, "wne:eventDocContentControlOnExit"),
    (0x0800, "wne:eventDocContentControlOnEnter"),
    (0x1000, "wne:eventDocStoreUpdate"),
    (0x2000, "wne:eventDocContentControlContentUpdate"),
    (0x4000, "wne:eventDocBuildingBlockAfterInsert"),
];

impl Writer<'_> {
    pub(super) fn supporting_parts(&mut self, main: &mut Relations) -> Result<()> {
        self.settings_part(main)?;
        self.web_settings_part(main)?;
        self.font_parts(main)?;
        self.theme_parts(main)?;
        self.custom_xml_parts(main)?;
        self.macro_parts(main)?;
        self.warn_of_what_is_left_out();
        self.property_parts()
    }

    fn custom_xml_parts(&mut self, main: &mut Relations) -> Result<()> {
        for (number, item) in (1..).zip(&self.document.custom_xml) {
            let (xml, properties) = (item.xml.bytes(), item.properties.bytes());
            if !is_well_formed(&xml) || !(properties.is_empty() || is_well_formed(&properties)) {
                self.warnings.damaged("custom XML", format_args!("part {number} is not XML, and is left out"));
                continue;
            }
            let path = format!("customXml/item{number}.xml");
            main.internal("customXml", &format!("../{path}"));
            self.package.add(&path, "application/xml", &xml, Packing::Deflate)?;
            if !properties.is_empty() {
                let name = format!("itemProps{number}.xml");
                self.package.add(
                    &format!("customXml/{name}"),
                    ITEM_PROPERTIES_CONTENT,
                    &properties,
                    Packing::Deflate,
                )?;
                let mut relations = Relations::default();
                relations.internal("customXmlProps", &name);
                self.package.add_relations(&path, relations)?;
            }
        }
        Ok(())
    }

    fn macro_parts(&mut self, main: &mut Relations) -> Result<()> {
        const PATH: &str = "word/vbaProject.bin";
        let Some(project) = &self.document.macros else { return Ok(()) };
        if !matches!(self.kind, Kind::MacroDocument | Kind::MacroTemplate) {
            self.warnings.add(WarningKind::NotConverted, "macros", "left out; a .docm or .dotm file keeps them");
            return Ok(());
        }
        main.internal(VBA_PROJECT, "vbaProject.bin");
        self.package.add(PATH, "application/vnd.ms-office.vbaProject", &compound::file(project)?, Packing::Deflate)?;
        let mut relations = Relations::default();
        relations.internal(VBA_DATA, "vbaData.xml");
        self.package.add_relations(PATH, relations)?;
        let mut xml = Xml::document();
        xml.open("wne:vbaSuppData").attr("xmlns:wne", "http://schemas.microsoft.com/office/word/2006/wordml");
        xml.open("wne:docEvents");
        let events = self.document.settings.macro_events.unwrap_or_default();
        for (_, name) in MACRO_EVENTS.into_iter().filter(|(bit, _)| events & bit != 0) {
            xml.empty(name);
        }
        xml.close_or_drop();
        self.package.add(
            "word/vbaData.xml",
            "application/vnd.ms-word.vbaData+xml",
            xml.finish().as_bytes(),
            Packing::Deflate,
        )
    }

    fn warn_of_what_is_left_out(&self) {
        let warn = |place, message| self.warnings.add(WarningKind::NotConverted, place, message);
        for feature in &self.document.carried.features {
            let (place, message) = match feature {
                Feature::AutoText => ("AutoText", "the entries are left out"),
                Feature::MailMerge => ("mail merge", "its setup and data source are left out; the fields stay"),
                Feature::Customizations => ("customizations", "changes to toolbars, menus and keys are left out"),
                Feature::Signatures => ("digital signatures", "left out, as they hold only for the original file"),
                Feature::RoutingSlip => ("routing slip", "left out"),
                Feature::Subdocuments => ("subdocuments", "their files are no longer part of the master document"),
                Feature::Versions => ("versions", "the earlier versions saved in the file are left out"),
                Feature::Frames => ("web frames", "the frameset is left out"),
                Feature::EmailHeader => ("e-mail header", "the recipients and subject are left out"),
                Feature::Captions => ("caption labels", "those offered for new captions are left out"),
                Feature::XmlSchemas => ("XML schemas", "they are no longer attached"),
            };
            warn(place, message);
        }
        let protection = &self.document.settings.protection;
        let is_protected = protection.enforced_mode().is_some() || protection.style_lock_enforced;
        if is_protected && protection.password_hash.is_some_and(|hash| hash != 0) {
            warn("protection", "editing is still restricted, but lifting that no longer takes a password");
        }
        if protection.write_password.is_some() {
            warn("protection", "the password to modify the file is left out");
        }
    }
}

/// Word refuses a whole file for one part that is not XML.
fn is_well_formed(bytes: &[u8]) -> bool {
    let encoding = match bytes {
        [b'<', 0, ..] => encoding_rs::UTF_16LE,
        _ => encoding_rs::UTF_8,
    };
    let text = encoding.decode(bytes).0;
    let mut reader = quick_xml::Reader::from_str(&text);
    let (mut depth, mut roots) = (0_usize, 0_usize);
    loop {
        match reader.read_event() {
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) => {
                depth = depth.saturating_sub(1);
                roots += usize::from(depth == 0);
            }
            Ok(Event::Empty(_)) => roots += usize::from(depth == 0),
            Ok(Event::Eof) => return depth == 0 && roots == 1 && !text.contains('\0'),
            Ok(Event::DocType(_)) | Err(_) => return false,
            Ok(_) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use std::io::{Cursor, Read};

    use super::*;
    use crate::base::{Limits, Storage, Stream, Warnings};
    use crate::model::{Compatibility, Document, Section, Switch};

    /// A part of the output, and the places that were warned of.
    fn part(document: &Document, kind: Kind, path: &str) -> (Option<Vec<u8>>, Vec<String>) {
        let document = Document { sections: vec![Section::default()], ..document.clone() };
        let warnings = Warnings::default();
        let file = super::super::write(&document, kind, false, 0, &Limits::default(), &warnings).unwrap();
        let mut archive = zip::ZipArchive::new(Cursor::new(file)).unwrap();
        let mut bytes = Vec::new();
        let found = archive.by_name(path).is_ok_and(|mut entry| entry.read_to_end(&mut bytes).is_ok());
        (found.then_some(bytes), warnings.into_vec().into_iter().map(|warning| warning.place).collect())
    }

    #[test]
    fn settings_follow_the_order_of_the_schema_and_ask_for_the_old_layout() {
        let mut document = Document::default();
        document.settings.switches.extend([Switch::AutoHyphenation, Switch::MirrorMargins]);
        document.settings.compatibility.insert(Compatibility::NoLeading);
        document.settings.default_tab_stop = Some(567);
        let xml = String::from_utf8(part(&document, Kind::Document, "word/settings.xml").0.unwrap()).unwrap();
        assert!(xml.contains(r#"<w:mirrorMargins/><w:defaultTabStop w:val="567"/><w:autoHyphenation/>"#), "{xml}");
        assert!(xml.contains(r#"<w:compat><w:noLeading/><w:compatSetting w:name="compatibilityMode""#), "{xml}");
    }

    #[test]
    fn macros_are_kept_in_a_docm_and_warned_of_in_a_docx() {
        const PATH: &str = "word/vbaProject.bin";
        let streams = vec![Stream { name: "dir".into(), data: b"code".to_vec().into() }];
        let storages = vec![Storage { name: "VBA".into(), streams, ..Storage::default() }];
        let document = Document { macros: Some(Storage { storages, ..Storage::default() }), ..Document::default() };
        assert_eq!(part(&document, Kind::Document, PATH), (None, vec!["macros".into()]));
        let (project, warned) = part(&document, Kind::MacroDocument, PATH);
        assert_eq!((&project, warned), (&part(&document, Kind::MacroDocument, PATH).0, Vec::new()));
        let mut project = cfb::CompoundFile::open(Cursor::new(project.unwrap())).unwrap();
        assert_eq!(std::io::read_to_string(project.open_stream("/VBA/dir").unwrap()).unwrap(), "code");
    }

    #[test]
    fn custom_xml_must_have_one_whole_root() {
        assert!(is_well_formed(b"<a><b/></a>") && is_well_formed(b"\xFF\xFE<\0a\0/\0>\0"));
        for broken in ["", "<a>", "<a></b>", "<a/><a/>"] {
            assert!(!is_well_formed(broken.as_bytes()), "{broken}");
        }
    }
}
