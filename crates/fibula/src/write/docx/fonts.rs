//! fontTable.xml, with the embedded fonts (ECMA-376 part 1, 17.8).

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::Writer;
use super::package::{Packing, Part, Relations};
use crate::base::xml::Xml;
use crate::base::{Cursor, Result, WarningKind};
use crate::model::{Font, Vocabulary};

const SIGNATURE: [&str; 6] = ["w:usb0", "w:usb1", "w:usb2", "w:usb3", "w:csb0", "w:csb1"];
/// With whether each is bold and italic.
const FACES: [(&str, bool, bool); 4] = [
    ("w:embedRegular", false, false),
    ("w:embedBold", true, false),
    ("w:embedItalic", false, true),
    ("w:embedBoldItalic", true, true),
];
const FONT_CONTENT: &str = "application/vnd.openxmlformats-officedocument.obfuscatedFont";
/// A key that reads the same from both ends, so that it is its own byte order.
const FONT_KEY: &str = "{5A5A5A5A-5A5A-5A5A-5A5A-5A5A5A5A5A5A}";
const FONT_KEY_BYTE: u8 = 0x5A;
const OBFUSCATED_SIZE: usize = 32;

impl Writer<'_> {
    pub(super) fn font_parts(&mut self, main: &mut Relations) -> Result<()> {
        let document = self.document;
        let mut part = Part::new("w:fonts");
        let mut names = FxHashSet::default();
        let mut files = 0;
        for font in document.fonts.iter().filter(|font| !font.name.is_empty() && names.insert(&font.name)) {
            describe(part.xml.open("w:font"), font);
            for (element, is_bold, is_italic) in FACES {
                let embedded = document.embedded_fonts.iter().find(|embedded| {
                    let name = document.fonts.get(usize::from(embedded.font.0)).map(|font| &font.name);
                    (name, embedded.is_bold, embedded.is_italic) == (Some(&font.name), is_bold, is_italic)
                });
                let Some(embedded) = embedded else { continue };
                let Some(mut bytes) = true_type(&embedded.data.bytes()) else {
                    let message = format_args!("{} is compressed with MicroType Express, and is left out", font.name);
                    self.warnings.add(WarningKind::NotConverted, "embedded fonts", message);
                    continue;
                };
                bytes.iter_mut().take(OBFUSCATED_SIZE).for_each(|byte| *byte ^= FONT_KEY_BYTE);
                files += 1;
                let path = format!("fonts/font{files}.odttf");
                self.package.add(&format!("word/{path}"), FONT_CONTENT, &bytes, Packing::Deflate)?;
                part.xml.open(element).attr("r:id", part.relations.internal("font", &path));
                part.xml.attr_if("w:subsetted", embedded.is_subset.then_some(true)).attr("w:fontKey", FONT_KEY).close();
            }
            part.xml.close();
        }
        main.internal("fontTable", "fontTable.xml");
        self.package.add_word_part("fontTable", "fontTable", part)
    }
}

fn describe(xml: &mut Xml, font: &Font) {
    xml.attr("w:name", &font.name);
    if let Some(name) = &font.alternative_name {
        xml.open("w:altName").attr("w:val", name).close();
    }
    let mut panose = String::new();
    for byte in font.panose {
        // Writing to a string cannot fail.
        let _ = write!(panose, "{byte:02X}");
    }
    xml.open("w:panose1").attr("w:val", panose).close();
    xml.open("w:charset").attr("w:val", format_args!("{:02X}", font.charset)).close();
    xml.open("w:family").attr("w:val", font.family.name()).close();
    if !font.true_type {
        xml.empty("w:notTrueType");
    }
    xml.open("w:pitch").attr("w:val", font.pitch.name()).close();
    if font.signature.iter().any(|&bits| bits != 0) {
        xml.open("w:sig");
        for (name, bits) in SIGNATURE.into_iter().zip(font.signature) {
            xml.attr(name, format_args!("{bits:08X}"));
        }
        xml.close();
    }
}

/// The font at the end of an Embedded OpenType file, unless it is compressed.
fn true_type(file: &[u8]) -> Option<Vec<u8>> {
    const COMPRESSED: u32 = 0x0000_0004;
    const XOR_ENCRYPTED: u32 = 0x1000_0000;
    const XOR_KEY: u8 = 0x50;
    let mut header = Cursor::new(file);
    let (_size, font_size, _version, flags) =
        (header.u32().ok()?, header.u32().ok()?, header.u32().ok()?, header.u32().ok()?);
    let font = &file[file.len().checked_sub(font_size as usize)?..];
    let key = if flags & XOR_ENCRYPTED == 0 { 0 } else { XOR_KEY };
    (flags & COMPRESSED == 0).then(|| font.iter().map(|byte| byte ^ key).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_font_is_taken_out_of_its_wrapper_unless_it_is_compressed() {
        let file = |flags: u32| [[18, 2, 0x2_0001, flags].map(u32::to_le_bytes).concat(), vec![0x50, 0x51]].concat();
        assert_eq!(true_type(&file(0x1000_0000)), Some(vec![0, 1]));
        assert_eq!(true_type(&file(4)), None);
    }
}
