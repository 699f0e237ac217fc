//! What a file is, and what it holds that the page does not show.

mod binary;
mod clear;
mod content;
mod display;
mod left_behind;
mod report;
#[cfg(test)]
mod tests;

use bytes::Bytes;

pub use self::report::Report;
use self::report::{EmbeddedFont, Variable};
use crate::base::{ErrorKind, Result, Storage, Warnings};
use crate::container::{self, encryption};
use crate::model::{Document, Feature, StyleId, Vocabulary};
use crate::read::{self, Options};

const SCHEMA: u32 = 1;

/// A file that is encrypted or rights-managed gives what it has in the clear. A wrong password is an error.
pub fn report(file: Bytes, options: &Options) -> Result<Report> {
    let warnings = Warnings::default();
    let mut report = Report { schema: SCHEMA, size: file.len(), ..Report::default() };
    let outcome = read::read(file.clone(), options, &warnings);
    // The reader has already said what is wrong with the container and its streams.
    let repeated = Warnings::default();
    let root = container::open(&file, &options.limits, &repeated).ok();
    match outcome {
        Ok((document, format)) => {
            report.format = Some(format.name());
            report.content_read = true;
            describe(document, &mut report);
        }
        Err(error) if root.is_some() && error.kind() == ErrorKind::PasswordRequired => {
            report.security.encryption = Some("unknown".into());
        }
        Err(error) if error.kind() == ErrorKind::RightsManaged => report.security.rights_managed = true,
        Err(error) => return Err(error),
    }
    if let Some(root) = root {
        binary::in_the_clear(&root, &mut report, &warnings);
        let streams = encryption::decrypt(root, options.password.as_deref(), &options.limits, &repeated)
            .and_then(|root| read::open_streams(root, options, &repeated));
        match streams {
            _ if !report.content_read => {}
            Ok(streams) => binary::structures(&streams, options, &mut report, &warnings),
            Err(error) => warnings.damaged("history", format_args!("is not reported, because {error}")),
        }
    }
    let properties = &report.properties;
    let producer = [&properties.application, &properties.application_version].into_iter().flatten();
    report.producer = producer.cloned().reduce(|name, version| format!("{name} ({version})"));
    report.warnings = warnings.into_vec().iter().map(ToString::to_string).collect();
    Ok(report)
}

fn describe(document: Document, report: &mut Report) {
    content::survey(&document, report);
    let language = document.styles.get(StyleId::NORMAL).and_then(|normal| normal.character.language);
    report.language = language.and_then(|language| language.tag());
    report.is_template = document.is_template;
    let font = |font: &crate::model::EmbeddedFont| EmbeddedFont {
        name: document.fonts.get(usize::from(font.font.0)).map(|font| font.name.clone()).unwrap_or_default(),
        bold: font.is_bold,
        italic: font.is_italic,
        size: font.data.len(),
    };
    report.embedded_fonts = document.embedded_fonts.iter().map(font).collect();
    report.macro_modules = document.macros.as_ref().map(modules).unwrap_or_default();
    report.revision_authors = document.authors;
    // Word puts this name first in every file.
    report.revision_authors.retain(|name| name != "Unknown");
    report.properties = document.metadata;

    let (settings, security) = (document.settings, &mut report.security);
    security.protection = settings.protection.enforced_mode().map(Vocabulary::name);
    security.protection_password = settings.protection.password_hash.is_some_and(|hash| hash != 0);
    security.read_only_recommended = settings.protection.read_only_recommended;
    security.write_reserved = settings.protection.write_password.is_some();
    security.signed = document.carried.features.contains(&Feature::Signatures);
    report.attached_template = settings.attached_template;
    report.mail_merge.sources.extend(settings.mail_merge_source.into_iter().chain(settings.mail_merge_header));
    report.linked_files.extend(settings.save_transform);
    report.variables = settings.variables.into_iter().map(|it| Variable { name: it.name, value: it.value }).collect();
}

/// The streams of a VBA project that hold code (MS-OVBA 2.2).
fn modules(project: &Storage) -> Vec<String> {
    let is_module = |name: &String| {
        !name.starts_with("__SRP_") && !["dir", "_VBA_PROJECT"].iter().any(|other| other.eq_ignore_ascii_case(name))
    };
    let streams = project.storage("VBA").into_iter().flat_map(|vba| &vba.streams);
    streams.map(|stream| stream.name.clone()).filter(is_module).collect()
}
