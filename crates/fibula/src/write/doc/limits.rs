//! Cuts what is too much for a table of the format, and says so.

use std::fmt::Display;

use crate::base::{WarningKind, Warnings};
use crate::format::{sprm, sttb};

#[derive(Clone, Copy)]
pub(super) struct Limits<'a> {
    place: &'static str,
    warnings: &'a Warnings,
}

impl<'a> Limits<'a> {
    pub fn new(place: &'static str, warnings: &'a Warnings) -> Self {
        Self { place, warnings }
    }

    pub fn warn(self, message: impl Display) {
        self.warnings.add(WarningKind::NotConverted, self.place, message);
    }

    pub fn first<T>(self, items: &[T], most: usize) -> &[T] {
        if items.len() > most {
            self.warn(format_args!("a .doc file holds {most} of the {} entries; the rest are left out", items.len()));
        }
        &items[..items.len().min(most)]
    }

    /// `longest` counts UTF-16 code units.
    pub fn text(self, text: &str, longest: usize) -> &str {
        let kept = sttb::prefix(text, longest);
        if kept.len() < text.len() {
            self.warn(format_args!("a name is too long for a .doc file, and is cut to \"{kept}\""));
        }
        kept
    }

    /// Keeps the whole sprms that fit.
    pub fn grpprl(self, grpprl: &mut Vec<u8>, largest: usize) {
        if grpprl.len() > largest {
            let size = sprm::prls(&grpprl[..largest]).map_while(Result::ok).map(|prl| prl.bytes.len()).sum();
            grpprl.truncate(size);
            self.warn("an entry has more formatting than a .doc file holds; some is left out");
        }
    }
}
