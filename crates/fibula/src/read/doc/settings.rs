//! The settings of the whole document.

use crate::base::Warnings;
use crate::format::streams::Streams;
use crate::format::{Pair, dop};
use crate::model::{NoteNumbering, Settings, Vocabulary};

/// After this version each section says how its notes are numbered, and the Dop only repeats the first (MS-DOC 2.7.2).
const LAST_WITH_DOCUMENT_NOTE_NUMBERING: u16 = 0x00D9;

pub(super) fn read(streams: &Streams, warnings: &Warnings) -> Settings {
    let bytes = warnings.optional(streams.structure(Pair::Dop), "settings", "defaults are used").unwrap_or_default();
    let numbered_here = streams.fib.n_fib <= LAST_WITH_DOCUMENT_NOTE_NUMBERING;
    let numbering = |field: dop::DopField| field.get(bytes).filter(|_| numbered_here);
    let notes = |format, start, restart, position: dop::DopField| NoteNumbering {
        format: numbering(format).and_then(Vocabulary::from_code),
        start: numbering(start).filter(|&start| start > 0),
        restart: numbering(restart).and_then(Vocabulary::from_code),
        position: position.get(bytes).and_then(Vocabulary::from_code),
    };
    Settings {
        even_and_odd_headers: dop::F_FACING_PAGES.get(bytes) == Some(1),
        footnotes: notes(dop::NFC_FTN_REF, dop::N_FTN, dop::RNC_FTN, dop::FPC),
        endnotes: notes(dop::NFC_EDN_REF, dop::N_EDN, dop::RNC_EDN, dop::EPC),
    }
}
