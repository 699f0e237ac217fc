//! The whole model as JSON. The model's field names are the keys, and docs/schema.json describes them.

use std::io::{self, BufWriter, Write};

use serde::Serialize;

use crate::base::{Error, ErrorKind, Result, Warning};
use crate::model::Document;

/// It changes only if a key loses its meaning. New keys leave it as it is.
const SCHEMA: u32 = 1;
const BUFFER_SIZE: usize = 64 << 10;
/// Every run spells out its formatting, so JSON is allowed this many times the size of other content.
const VERBOSITY: usize = 16;

/// A Word document, as fibula writes it in JSON. Later versions may add keys and values.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(title = "fibula document"))]
pub struct Root<'a> {
    /// The version of this schema.
    #[cfg_attr(test, schemars(extend("const" = SCHEMA)))]
    schema: u32,
    /// The kind of file that was read, such as `word97`.
    format: &'a str,
    /// What was lost or repaired in reading it.
    warnings: Vec<WarningEntry<'a>>,
    #[serde(flatten)]
    document: &'a Document,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Warning"))]
struct WarningEntry<'a> {
    /// Such as `damaged` or `unsupported`.
    kind: &'a str,
    place: &'a str,
    message: &'a str,
}

impl<'a> Root<'a> {
    pub fn new(document: &'a Document, format: &'a str, warnings: &'a [Warning]) -> Self {
        let entry = |Warning { kind, place, message }: &'a Warning| WarningEntry { kind: kind.name(), place, message };
        Self { schema: SCHEMA, format, warnings: warnings.iter().map(entry).collect(), document }
    }

    /// Writes one line. `content_limit` is the most bytes of content that the input may give.
    pub fn write(&self, content_limit: usize, out: &mut dyn Write) -> Result<()> {
        let limit = content_limit.saturating_mul(VERBOSITY);
        let mut out = BufWriter::with_capacity(BUFFER_SIZE, Bounded { out, room: Some(limit) });
        let written = serde_json::to_writer(&mut out, self)
            .map_err(io::Error::from)
            .and_then(|()| out.write_all(b"\n"))
            .and_then(|()| out.flush());
        if out.get_ref().room.is_none() {
            return Err(Error::new(ErrorKind::Limit, format!("its JSON would be larger than {limit} bytes")));
        }
        Ok(written?)
    }
}

/// Many runs can share one format, and many shapes one picture, so a small model can spell out to any size.
struct Bounded<'a> {
    out: &'a mut dyn Write,
    /// `None` once it has run out.
    room: Option<usize>,
}

impl Write for Bounded<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.room = self.room.and_then(|room| room.checked_sub(bytes.len()));
        self.room.ok_or(io::ErrorKind::FileTooLarge)?;
        self.out.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

#[cfg(test)]
mod tests {
    use std::{env, fs};

    use schemars::generate::SchemaSettings;
    use schemars::transform::RecursiveTransform;
    use serde_json::{Value, json};

    use super::*;

    fn schema() -> Value {
        let allow_new_keys = RecursiveTransform(|schema: &mut schemars::Schema| {
            if schema.get("additionalProperties") == Some(&Value::Bool(false)) {
                schema.remove("additionalProperties");
            }
        });
        let settings = SchemaSettings::draft2020_12().for_serialize().with_transform(allow_new_keys);
        settings.into_generator().into_root_schema_for::<Root>().to_value()
    }

    #[test]
    fn the_schema_in_docs_is_up_to_date() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/schema.json");
        if env::var_os("UPDATE").is_some() {
            fs::write(path, format!("{:#}\n", schema())).unwrap();
        }
        let stored: Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
        assert!(stored == schema(), "docs/schema.json is stale: run `UPDATE=1 cargo test -p fibula --lib schema`");
    }

    #[test]
    fn the_schema_lets_keys_be_added() {
        assert!(!schema().to_string().contains("Properties\":false"));
    }

    #[test]
    fn warnings_are_listed_with_their_kind_and_place() {
        let warnings = crate::base::Warnings::default();
        warnings.damaged("list table", "ends too early");
        let mut out = Vec::new();
        Root::new(&Document::default(), "word97", &warnings.into_vec()).write(1 << 20, &mut out).unwrap();
        let expected = json!([{ "kind": "damaged", "place": "list table", "message": "ends too early" }]);
        assert_eq!(serde_json::from_slice::<Value>(&out).unwrap()["warnings"], expected);
    }

    #[test]
    fn output_past_the_limit_is_a_limit_error() {
        let error = Root::new(&Document::default(), "word97", &[]).write(1, &mut io::sink()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}
