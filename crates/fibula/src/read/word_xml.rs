//! A document as one XML file: Word 2003 XML, or a DOCX package in the Flat OPC form.

use bytes::Bytes;

use super::Options;
use super::ooxml::{self, Element, Package, TreeBudget};
use crate::base::{Result, Warnings};
use crate::model::Document;

pub(super) fn read(file: &Bytes, options: &Options, warnings: &Warnings) -> Result<Document> {
    let root =
        Element::parse(file, "document", &mut TreeBudget::new(file.len(), &options.limits), &options.limits, warnings)?;
    let package = Package::flat(&root, file.len(), &options.limits, warnings);
    match root.name() {
        "package" => ooxml::read_package(package),
        _ => match root.find("wordDocument") {
            Some(document) => ooxml::read_word_2003(document, package),
            None => Err(super::not_word("an XML document")),
        },
    }
}
