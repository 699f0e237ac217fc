//! The settings of the whole document.

use crate::base::{Cursor, Warnings};
use crate::format::assoc::{self, Assoc};
use crate::format::dop::DopField;
use crate::format::fib::FibBase;
use crate::format::streams::Streams;
use crate::format::{Pair, dop, sttb};
use crate::model::{Document, Layer, Metadata, NoteNumbering, Section, Settings};
use crate::read::Scope;

/// After this version each section says how its notes are numbered, and the Dop only repeats the first (MS-DOC 2.7.2).
const LAST_WITH_DOCUMENT_NOTE_NUMBERING: u16 = 0x00D9;

/// All that decides which headers and note numbers show.
const SHOWN: [DopField; 7] = {
    use DopField::*;
    [FFacingPages, RncFtn, NFtn, NfcFtnRef, RncEdn, NEdn, NfcEdnRef]
};

/// Those in the Dop.
pub(super) fn read(streams: &Streams, scope: Scope, warnings: &Warnings) -> Settings {
    let bytes = warnings.optional(streams.structure(Pair::Dop), "settings", "defaults are used").unwrap_or_default();
    let mut settings = if scope == Scope::Everything { dop::parse(bytes) } else { dop::parse_fields(bytes, &SHOWN) };
    for notes in [&mut settings.footnotes, &mut settings.endnotes] {
        notes.start = notes.start.max(Some(1));
    }
    if streams.fib.n_fib > LAST_WITH_DOCUMENT_NOTE_NUMBERING {
        settings.footnotes = NoteNumbering::default();
        settings.endnotes = NoteNumbering { position: settings.endnotes.position, ..NoteNumbering::default() };
    }
    settings.protection.read_only_recommended = streams.fib.base.has(FibBase::F_READ_ONLY_RECOMMENDED);
    settings
}

/// Also gives the metadata what the summary streams lack and the associated strings have.
pub(super) fn add_strings(streams: &Streams, Document { settings, metadata, .. }: &mut Document, warnings: &Warnings) {
    let variables = streams.structure(Pair::StwUser).and_then(assoc::variables);
    settings.variables = warnings.optional(variables, "document variables", "they are left out").unwrap_or_default();
    let transform =
        streams.structure(Pair::CustomXForm).and_then(|path| Cursor::new(path).utf16(path.len() / size_of::<u16>()));
    settings.save_transform =
        warnings.optional(transform, "XML transform", "it is left out").filter(|path| !path.is_empty());
    associated_strings(streams, settings, metadata, warnings);
}

/// Puts the numbering of notes where every version can: in each section, and in the settings too if all agree.
pub(super) fn share_note_numbering(settings: &mut Settings, sections: &mut [Section]) {
    fn share<'a>(document: &mut NoteNumbering, sections: impl Iterator<Item = &'a mut NoteNumbering>) {
        let (mut common, mut all_agree) = (None, true);
        for section in sections {
            let own = std::mem::replace(section, document.clone());
            section.overlay(&own);
            all_agree &= common.get_or_insert_with(|| section.clone()) == section;
        }
        *document = common.filter(|_| all_agree).unwrap_or_default();
    }
    // No section can say where the endnotes go.
    let position = settings.endnotes.position.take();
    share(&mut settings.footnotes, sections.iter_mut().map(|section| &mut section.format.footnotes));
    share(&mut settings.endnotes, sections.iter_mut().map(|section| &mut section.format.endnotes));
    settings.endnotes.position = position;
}

fn associated_strings(streams: &Streams, settings: &mut Settings, metadata: &mut Metadata, warnings: &Warnings) {
    let strings = streams.structure(Pair::SttbfAssoc).and_then(sttb::strings);
    let mut strings =
        warnings.optional(strings, "associated strings", "the attached template is unknown").unwrap_or_default();
    let is_reserved = streams.fib.base.has(FibBase::F_WRITE_RESERVATION);
    let places = [
        (Assoc::Template, &mut settings.attached_template),
        (Assoc::DataSource, &mut settings.mail_merge_source),
        (Assoc::HeaderDocument, &mut settings.mail_merge_header),
        (Assoc::Title, &mut metadata.title),
        (Assoc::Subject, &mut metadata.subject),
        (Assoc::Keywords, &mut metadata.keywords),
        (Assoc::Author, &mut metadata.author),
        (Assoc::LastRevisedBy, &mut metadata.last_modified_by),
    ];
    let password = is_reserved.then_some((Assoc::WritePassword, &mut settings.protection.write_password));
    // Where there is a summary, a property that it lacks may have been removed on purpose.
    let has_summary = streams.root.stream(super::attached::SUMMARY).is_some();
    for (index, place) in places.into_iter().chain(password) {
        let is_property = (Assoc::Title as usize..=Assoc::LastRevisedBy as usize).contains(&(index as usize));
        if place.is_none() && !(is_property && has_summary) {
            *place = strings.get_mut(index as usize).map(std::mem::take).filter(|text| !text.is_empty());
        }
    }
}
