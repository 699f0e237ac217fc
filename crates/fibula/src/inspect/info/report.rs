//! The findings. Field names are JSON keys, and every key is always there.

use serde::Serialize;

use crate::model::{DateTime, Metadata};

macro_rules! findings {
    ($($(#[$meta:meta])* $name:ident { $($(#[$field_meta:meta])* $field:ident: $type:ty,)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, Serialize)]
        pub struct $name {
            $($(#[$field_meta])* pub(super) $field: $type,)*
        }
    )*};
}

findings! {
    /// What a file is and holds. It prints as a short report, and serializes in full.
    Report {
        schema: u32,
        size: usize,
        format: Option<&'static str>,
        /// The `nFib` of a binary file.
        format_version: Option<u16>,
        producer: Option<String>,
        language: Option<&'static str>,
        is_template: bool,
        fast_saved: bool,
        fast_saves: u16,
        /// False when only what is in the clear was read.
        content_read: bool,
        security: Security,
        properties: Metadata,
        /// The document's own copies of some properties, which can outlive those.
        associated: Vec<Variable>,
        counts: Counts,
        revision_authors: Vec<String>,
        tracked_changes: Vec<Change>,
        comments: Vec<Comment>,
        hidden_text: Vec<String>,
        left_behind_text: Vec<LeftBehind>,
        saved_by: Vec<Save>,
        attached_template: Option<String>,
        linked_files: Vec<String>,
        hyperlinks: Vec<String>,
        external_fields: Vec<String>,
        mail_merge: MailMerge,
        routing_slip: Option<RoutingSlip>,
        printer: Option<Printer>,
        variables: Vec<Variable>,
        auto_text: Vec<String>,
        subdocuments: Vec<String>,
        embedded_fonts: Vec<EmbeddedFont>,
        embedded_objects: Vec<EmbeddedObject>,
        macro_modules: Vec<String>,
        macro_names: Vec<String>,
        custom_keys: Vec<String>,
        custom_toolbars: bool,
        warnings: Vec<String>,
    }
    Security {
        encryption: Option<String>,
        rights_managed: bool,
        protection: Option<&'static str>,
        protection_password: bool,
        write_reserved: bool,
        read_only_recommended: bool,
        signed: bool,
        macros_signed: bool,
    }
    Counts {
        sections: usize,
        paragraphs: usize,
        words: usize,
        characters: usize,
        tables: usize,
        pictures: usize,
        shapes: usize,
        text_boxes: usize,
        footnotes: usize,
        endnotes: usize,
        fields: usize,
        form_fields: usize,
        bookmarks: usize,
    }
    Change { kind: &'static str, author: String, date: Option<DateTime>, text: String, }
    Comment { author: String, initials: String, date: Option<DateTime>, text: String, }
    LeftBehind { offset: usize, text: String, }
    Save { author: String, path: String, }
    MailMerge { sources: Vec<String>, connection: Option<String>, query: Option<String>, }
    RoutingSlip { subject: String, message: String, status: String, title: String, recipients: Vec<String>, }
    Printer { name: String, port: String, driver: String, product: String, }
    Variable { name: String, value: String, }
    EmbeddedFont { name: String, bold: bool, italic: bool, size: usize, }
    EmbeddedObject { program: String, linked: bool, size: usize, }
}
