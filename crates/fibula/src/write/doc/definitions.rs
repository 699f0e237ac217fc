//! What the text refers to by number: styles, fonts, lists and authors.

mod lists;
mod styles;

use super::limits::Limits;
use super::output::Output;
use crate::base::Warnings;
use crate::format::{Pair, ffn, sttb};
use crate::model::{Document, Font};

pub(super) fn write(document: &Document, out: &mut Output, warnings: &Warnings) {
    out.add(Pair::Stshf, &styles::to_bytes(&document.styles, Limits::new("style sheet", warnings)));
    out.pairs[Pair::StshfOrig as usize] = out.pairs[Pair::Stshf as usize];
    out.add(Pair::SttbfFfn, &fonts(&document.fonts, Limits::new("font table", warnings)));
    lists::write(document, out, Limits::new("list table", warnings));
    if !document.authors.is_empty() {
        let authors = Limits::new("table of authors", warnings).first(&document.authors, i16::MAX as usize);
        out.add(Pair::SttbfRMark, &sttb::to_bytes(authors.iter().map(|author| (author.as_str(), &[][..]))));
    }
}

fn fonts(fonts: &[Font], limits: Limits) -> Vec<u8> {
    if fonts.is_empty() {
        // The style sheet always names a font.
        return ffn::to_bytes(&Document::blank().fonts);
    }
    for font in fonts {
        limits.text(&font.name, ffn::LONGEST_NAME);
    }
    ffn::to_bytes(limits.first(fonts, ffn::MOST_FONTS))
}
