//! HTML, with what Word adds to it for lists, notes and headers. Nothing is fetched from outside the file.

mod css;
mod flow;
mod list;
mod picture;
mod story;
mod table;
#[cfg(test)]
mod tests;
mod tree;

use bytes::Bytes;

use self::css::Sheet;
use self::flow::Flow;
pub(super) use self::picture::{Resources, data_address, percent_decoded};
use self::tree::{ROOT, Tree};
use super::Options;
use crate::base::{Result, WarningKind, Warnings, text_encoding};
use crate::model::Document;
use crate::model::compose::Composer;

pub(super) struct Page<'a> {
    pub bytes: &'a [u8],
    /// What the container says, which comes before what the page says.
    pub charset: Option<&'a str>,
}

pub(super) fn read(file: &Bytes, options: &Options, warnings: &Warnings) -> Result<Document> {
    read_pages(&Page { bytes: file, charset: None }, &[], Resources::default(), options, warnings)
}

/// Of the `others`, only headers and footers are read: Word keeps them in a page of their own.
pub(super) fn read_pages(
    main: &Page<'_>,
    others: &[Page<'_>],
    mut resources: Resources,
    options: &Options,
    warnings: &Warnings,
) -> Result<Document> {
    let mut composer = Composer::default();
    for (index, page) in std::iter::once(main).chain(others).enumerate() {
        // Word labels every part as ASCII, whatever it holds.
        let charset = page.charset.filter(|label| !label.eq_ignore_ascii_case("us-ascii"));
        let text =
            text_encoding::decode(page.bytes, charset.or(declared_charset(page.bytes)), options.codepage, warnings);
        if index > 0 && !text.contains("mso-element") {
            warnings.add(WarningKind::Unsupported, "web archive", "only its main page is read, not frames");
            continue;
        }
        let tree = Tree::parse(&text, warnings)?;
        let is_for_print = |node: &tree::Node| node.attribute("media").is_none_or(|media| media != "screen");
        let styles = tree.descendants(ROOT).filter(|(_, node)| &*node.name == "style" && is_for_print(node));
        let rules: String = styles.map(|(id, _)| css::without_comments(&tree.text(id))).collect();
        let mut sheet = Sheet::default();
        sheet.add(&rules);
        let mut flow = Flow::new(&tree, sheet, &mut composer, &mut resources, &options.limits, warnings);
        if index > 0 {
            flow.page_stories()?;
            continue;
        }
        flow.body()?;
        read_metadata(&tree, &mut composer.document);
        composer.document.sections[0].format.title_page = rules.contains("mso-title-page:yes").then_some(true);
        composer.document.settings.even_and_odd_headers = rules.contains("mso-facing-pages:yes");
    }
    Ok(composer.finish())
}

/// From a `meta` element or the XML declaration.
fn declared_charset(page: &[u8]) -> Option<&str> {
    const HEAD_LEN: usize = 16 << 10;
    page[..page.len().min(HEAD_LEN)].split(|&byte| byte == b'<').find_map(|tag| {
        let tag = tag.split(|&byte| byte == b'>').next()?;
        let lower = tag.to_ascii_lowercase();
        let key: &[u8] = match lower.get(..4)? {
            b"meta" => b"charset",
            b"?xml" => b"encoding",
            _ => return None,
        };
        let value = tag[memchr::memmem::find(&lower, key)? + key.len()..].trim_ascii_start().strip_prefix(b"=")?;
        let mut words = value.split(|byte| !byte.is_ascii_alphanumeric() && !b"-_".contains(byte));
        std::str::from_utf8(words.find(|word| !word.is_empty())?).ok()
    })
}

fn read_metadata(tree: &Tree, document: &mut Document) {
    let metadata = &mut document.metadata;
    for (id, node) in tree.descendants(ROOT).take_while(|(_, node)| &*node.name != "body") {
        let content = || node.attribute("content").unwrap_or_default().to_owned();
        let (field, value) = match (&*node.name, node.attribute("name").map(str::to_ascii_lowercase).as_deref()) {
            ("title", _) => (&mut metadata.title, tree.text(id)),
            ("meta", Some("author")) => (&mut metadata.author, content()),
            ("meta", Some("keywords")) => (&mut metadata.keywords, content()),
            ("meta", Some("description")) => (&mut metadata.description, content()),
            _ => continue,
        };
        *field = Some(value.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|value| !value.is_empty());
    }
}
