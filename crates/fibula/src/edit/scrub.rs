//! Removes what a document tells beyond its pages.

use super::formats::{Reformat, reformat};
use super::prune::{Unwanted, doom, doom_range, prune};
use super::{accept_changes, fields};
use crate::model::{
    Block, CharFormat, Content, Document, Editor, ParaFormat, RangeKind, RowFormat, Run, SectionFormat, Settings,
    Shape, Switch, own_paragraphs,
};
use crate::view::{Arguments, Hyperlink};

/// What [`Document::scrub`](crate::Document::scrub) could not vouch for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScrubReport {
    /// The embedded objects, which it keeps and does not look into: the program id of each, such as `Excel.Sheet.8`,
    /// or `unknown`.
    pub unexamined_objects: Vec<String>,
}

pub fn scrub(document: &mut Document) -> ScrubReport {
    accept_changes(document);
    document.for_each_block_list(&mut |blocks| {
        doom_private_fields(blocks);
        own_paragraphs(blocks).for_each(|paragraph| paragraph.runs.retain_mut(scrub_run));
    });
    prune(document, Unwanted::Hidden);
    reformat(document, &Uninterpreted);
    let mut report = ScrubReport::default();
    document.for_each_shape_mut(&mut |shape| scrub_shape(shape, &mut report));
    // Every field is named, so that one added to the model has to be judged here.
    let Document {
        metadata,
        settings,
        authors,
        custom_xml,
        macros,
        carried,
        is_template: _,
        fonts: _,
        styles: _,
        lists: _,
        sections: _,
        background: _,
        footnote_separators: _,
        endnote_separators: _,
        theme: _,
        embedded_fonts: _,
    } = document;
    (*metadata, *authors, *custom_xml, *macros, *carried) = Default::default();
    scrub_settings(settings);
    report
}

fn scrub_settings(settings: &mut Settings) {
    (settings.attached_template, settings.save_transform) = (None, None);
    (settings.mail_merge_source, settings.mail_merge_header) = (None, None);
    (settings.macro_events, settings.document_id, settings.protection.write_password) = (None, None, None);
    settings.variables.clear();
    settings
        .switches
        .retain(|it| !matches!(it, Switch::TrackRevisions | Switch::UseXsltWhenSaving | Switch::ShowEnvelope));
}

/// A field that fetches from elsewhere leaves its result behind. One that shows a person or a path goes whole.
fn doom_private_fields(blocks: &mut [Block]) {
    let mut doomed_until = (0, 0);
    for field in fields::find(blocks) {
        let (keyword, rest) = field.keyword();
        let with_result = match keyword.as_str() {
            "AUTHOR" | "LASTSAVEDBY" | "USERNAME" | "USERINITIALS" | "USERADDRESS" | "SET" | "ASK" | "PRIVATE" => true,
            "FILENAME" | "TEMPLATE" => Arguments::parse(rest, "").has('p'),
            "DOCPROPERTY" | "INFO" => Arguments::parse(rest, "")
                .first
                .is_some_and(|name| ["author", "lastsavedby", "manager"].contains(&name.to_lowercase().as_str())),
            "INCLUDEPICTURE" | "INCLUDETEXT" | "INCLUDE" | "IMPORT" | "LINK" | "DDE" | "DDEAUTO" | "DATABASE"
            | "RD" | "DATA" | "DOCVARIABLE" | "ADDIN" | "TITLE" | "SUBJECT" | "KEYWORDS" | "COMMENTS"
            | "CREATEDATE" | "SAVEDATE" | "PRINTDATE" | "REVNUM" | "EDITTIME" => false,
            "HYPERLINK"
                if Hyperlink::parse(&field.instruction).and_then(|it| it.address).is_some_and(|it| is_path(&it)) =>
            {
                false
            }
            _ => continue,
        };
        match field.end.filter(|_| with_result) {
            _ if field.start < doomed_until => {}
            Some(end) => {
                doom_range(blocks, field.start..end);
                doomed_until = end;
            }
            None => fields::run_mut(blocks, field.start).into_iter().for_each(|run| doom(&mut run.format)),
        }
    }
}

/// Whether it names a place in a file system, beyond a bare file name.
fn is_path(text: &str) -> bool {
    let text = text.trim_start();
    let has_drive = matches!(text.as_bytes(), [drive, b':', b'/', ..] if drive.is_ascii_alphabetic());
    let is_file_url = text.get(.."file:".len()).is_some_and(|scheme| scheme.eq_ignore_ascii_case("file:"));
    has_drive || is_file_url || text.contains('\\') || ["/", "../", "~/"].iter().any(|start| text.starts_with(start))
}

/// Whether the run stays. A range that loses its start loses its end in the pruning.
fn scrub_run(run: &mut Run) -> bool {
    match &mut run.content {
        Content::Comment(_) => false,
        Content::RangeStart(range) => {
            matches!(range.kind, RangeKind::Bookmark { .. } | RangeKind::Editable { editor: Editor::Group(_), .. })
        }
        Content::FieldStart(field) => {
            field.data = None;
            if let Some(form) = &mut field.form {
                (form.entry_macro, form.exit_macro) = Default::default();
            }
            true
        }
        Content::Drawing(drawing) => {
            drawing.shape.for_each_mut(&mut |shape| shape.children.retain(|member| !member.hidden));
            !drawing.shape.hidden
        }
        _ => true,
    }
}

fn scrub_shape(shape: &mut Shape, report: &mut ScrubReport) {
    (shape.picture_source, shape.picture_settings.title, shape.picture_settings.origin) = (None, None, None);
    (shape.fill.picture_name, shape.fill.picture_origin) = (None, None);
    shape.link.take_if(|link| is_path(link));
    shape.tooltip.take_if(|tooltip| is_path(tooltip));
    // Word makes a picture's path its alternative text.
    for text in [&mut shape.name, &mut shape.description] {
        if is_path(text) || text.contains(":/") {
            text.clear();
        }
    }
    // Among them are scripts, and a second copy of the shape as DrawingML.
    shape.other.retain(|property| property.data.is_none());
    if shape.object.take_if(|object| object.is_link).is_some() {
        shape.object_field.clear();
    }
    if let Some(object) = &shape.object {
        report.unexamined_objects.push(if object.program.is_empty() { "unknown" } else { &object.program }.into());
    }
}

/// Drops the property modifiers whose content is unknown.
struct Uninterpreted;

impl Reformat for Uninterpreted {
    fn character(&self, format: &mut CharFormat) {
        format.uninterpreted.clear();
    }

    fn paragraph(&self, format: &mut ParaFormat) {
        format.uninterpreted.clear();
    }

    fn row(&self, format: &mut RowFormat) {
        format.uninterpreted.clear();
    }

    fn section(&self, format: &mut SectionFormat) {
        format.uninterpreted.clear();
    }
}
