//! Makes docs/specification.md from the code's own tables.

use std::fmt::Write;

use crate::format::usage::Usage;
use crate::format::{Pair, sprm};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/specification.md");

const INTRODUCTION: &str = "\
# An account of MS-DOC

What becomes of each part of a Word 97-2007 file. `UPDATE=1 cargo test -p fibula --lib account` makes this page from the
code's tables.

| Word | Meaning |
|---|---|
| converted | It is read into the model, from which every output is made. |
| kept | The model holds its bytes, and .doc output has them. |
| inspected | `fibula dump` or `fibula info` shows it, and no output has it. |
| ignored | Nothing reads it. |
";

/// Those of MS-DOC 2.1.
const STREAMS: [(&str, &str, Usage, &str); 16] = [
    ("2.1.1", "WordDocument", Usage::Converted, "the FIB, the text and its formatting"),
    ("2.1.2", "0Table, 1Table", Usage::Converted, "the structures below; the one that the FIB does not name is stale"),
    ("2.1.3", "Data", Usage::Converted, "pictures, form fields and long property lists"),
    (
        "2.1.4",
        "ObjectPool",
        Usage::ConvertedAndKept,
        "embedded objects; one that the text does not refer to is dropped",
    ),
    ("2.1.4.1", "\\003ObjInfo", Usage::ConvertedAndKept, "whether an object is a link, an icon or a control"),
    ("2.1.4.2", "\\003PRINT", Usage::Kept, "a cache of an object's picture for printing"),
    ("2.1.4.3", "\\003EPRINT", Usage::Kept, "the same as EMF"),
    ("2.1.5", "MsoDataStore", Usage::Converted, "custom XML parts"),
    ("2.1.6", "\\005SummaryInformation", Usage::Converted, "properties, but for the thumbnail"),
    ("2.1.7", "\\005DocumentSummaryInformation", Usage::Converted, "properties, but for the cache of hyperlinks"),
    ("2.1.8", "encryption", Usage::Converted, "the encrypted properties"),
    ("2.1.9", "Macros", Usage::ConvertedAndKept, "the VBA project"),
    ("2.1.10", "_xmlsignatures", Usage::Inspected, "signatures, which hold only for the original bytes"),
    ("2.1.11", "_signatures", Usage::Inspected, "signatures, which hold only for the original bytes"),
    ("2.1.12", "\\006DataSpaces", Usage::Inspected, "marks a rights-managed file, which is refused"),
    ("2.1.13", "\\011DRMContent", Usage::Inspected, "can be decrypted only with a licence from a server"),
];

fn word(usage: Usage) -> &'static str {
    match usage {
        Usage::Converted => "converted",
        Usage::Kept => "kept",
        Usage::ConvertedAndKept => "converted and kept",
        Usage::Inspected => "inspected",
        Usage::Ignored => "ignored",
    }
}

fn page() -> Result<String, std::fmt::Error> {
    let mut page = String::from(INTRODUCTION);
    page.push_str("\n## Streams and storages\n\n| Section | Name | It is | What it holds |\n|---|---|---|---|\n");
    for (section, name, usage, what) in STREAMS {
        writeln!(page, "| {section} | `{name}` | {} | {what} |", word(usage))?;
    }
    page.push_str("\n## Pairs of the FIB\n\nIn the order of 2.5.6 to 2.5.10. The unused ones are numbered through all versions.\n");
    page.push_str("\n| Pair | It is | What it holds |\n|---|---|---|\n");
    for pair in Pair::ALL {
        writeln!(page, "| `{pair:?}` | {} | {} |", word(pair.usage().0), pair.usage().1)?;
    }
    page.push_str("\n## Sprms\n\nThose of 2.6, and of the earlier descriptions of the format. Any other is kept.\n");
    page.push_str("\n| Opcode | Name | It is |\n|---|---|---|\n");
    for sprm in sprm::declarations() {
        let usage = sprm.ignored.map_or("converted".into(), |why| format!("ignored: {why}"));
        writeln!(page, "| `{:04X}` | `sprm{}` | {usage} |", sprm.opcode, sprm.name.trim_start_matches("sprm"))?;
    }
    Ok(page)
}

#[test]
fn the_account_in_the_docs_is_up_to_date() {
    let page = page().unwrap();
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(PAGE, &page).unwrap();
    }
    let stored = std::fs::read_to_string(PAGE).unwrap().replace("\r\n", "\n");
    assert!(stored == page, "docs/specification.md is stale; run `UPDATE=1 cargo test -p fibula --lib account`");
}
