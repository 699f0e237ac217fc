//! The JSON output against its published schema.

use std::fs;

use serde_json::{Value, json};

use crate::{Folder, blemished, repository};

#[test]
fn the_json_of_every_fixture_fits_the_schema_and_may_gain_keys() {
    let schema = serde_json::from_slice(&fs::read(repository().join("docs/schema.json")).unwrap()).unwrap();
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    compiler.add_resource("urn:fibula", schema).unwrap();
    let index = compiler.compile("urn:fibula", &mut schemas).unwrap();

    let folder = Folder::with(&[]);
    folder.put("blemished.doc", blemished());
    let mut command = folder.command("convert --to json --out-dir out blemished.doc");
    command.arg(repository().join("crates/fibula/tests/fixtures")).assert().success();
    let names = folder.list("out");
    assert!(names.len() >= 6);
    for name in names {
        let mut document: Value = serde_json::from_str(&folder.text(format!("out/{name}"))).unwrap();
        document["sections"][0]["blocks"][0]["added_later"] = json!(true);
        schemas.validate(&document, index).unwrap_or_else(|error| panic!("{name}: {error:#}"));
        document["sections"][0]["blocks"][0]["runs"] = json!(7);
        assert!(schemas.validate(&document, index).is_err(), "{name}");
    }
}
