//! Web archives (RFC 2557): a page and its pictures as the parts of a MIME message.

use bytes::Bytes;
use mail_parser::decoders::{base64::base64_decode, quoted_printable::quoted_printable_decode};
use mail_parser::{Encoding, MessageParser, MessagePart, MimeHeaders};

use super::Options;
use super::html::{self, Page, Resources};
use crate::base::{Error, ErrorKind, Result, Warnings};
use crate::model::Document;

pub(super) fn read(file: &Bytes, options: &Options, warnings: &Warnings) -> Result<Document> {
    let file = file.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(file).trim_ascii_start();
    let no_page = || Error::new(ErrorKind::Damaged, "the web archive holds no HTML page");
    let message = MessageParser::default().parse(file).ok_or_else(no_page)?;
    let start = message.root_part().content_type().and_then(|kind| kind.attribute("start"));
    let (mut pages, mut resources) = (Vec::new(), Resources::default());
    for part in message.parts.iter().filter(|part| !part.is_multipart()) {
        if part.is_encoding_problem {
            warnings.damaged("web archive", "a part is cut short or badly encoded, and some of it may be missing");
        }
        if part.is_content_type("text", "html") {
            let charset = part.content_type().and_then(|kind| kind.attribute("charset"));
            let is_start = start.is_some_and(|id| Some(id.trim_matches(['<', '>'])) == part.content_id());
            pages.push((is_start, body(part, file), charset));
        } else {
            resources.add(part.content_id(), part.content_location(), body(part, file));
        }
    }
    pages.sort_by_key(|&(is_start, ..)| !is_start);
    let pages: Vec<_> = pages.iter().map(|(_, bytes, charset)| Page { bytes, charset: *charset }).collect();
    let (main, others) = pages.split_first().ok_or_else(no_page)?;
    html::read_pages(main, others, resources, options, warnings)
}

/// The bytes of a part, with text still in its own encoding, which the parser would only take from the header.
fn body(part: &MessagePart<'_>, file: &[u8]) -> Bytes {
    let raw = file.get(part.offset_body as usize..part.offset_end as usize).filter(|_| part.is_text());
    let declared = part.content_transfer_encoding().unwrap_or_default();
    let decoded = raw.and_then(|raw| match part.encoding {
        Encoding::Base64 => base64_decode(raw),
        _ if declared.eq_ignore_ascii_case("quoted-printable") => quoted_printable_decode(raw),
        _ => Some(raw.to_vec()),
    });
    decoded.unwrap_or_else(|| part.contents().to_vec()).into()
}
