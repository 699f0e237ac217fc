mod random;

use std::{env, fs};

use bytes::Bytes;
use serde_json::Value;

use crate::base::{Limits, Warnings};
use crate::inspect::check::{Finding, Severity, check};
use crate::media::compound;
use crate::model::Document;
use crate::read::{self, InputFormat, Options};

fn written(document: &Document) -> Bytes {
    let root = super::write(document, 1 << 24, &Limits::default(), false, &Warnings::default()).unwrap();
    compound::file(&root).unwrap().into()
}

fn read_back(file: &Bytes) -> (Document, Vec<Finding>) {
    let (document, _) = read::read(file.clone(), &Options::default(), &Warnings::default()).unwrap();
    (document, check(file.clone(), &Options::default()).unwrap())
}

fn first_difference(left: &Value, right: &Value) -> Option<String> {
    let shown = |value: &Value| value.to_string().chars().take(200).collect::<String>();
    let here = || format!(": {} became {}", shown(left), shown(right));
    let inside = match (left, right) {
        _ if left == right => return None,
        (Value::Object(a), Value::Object(b)) if a.get("type") == b.get("type") => (a.keys().chain(b.keys()))
            .find_map(|key| first_difference(&left[key], &right[key]).map(|rest| format!(".{key}{rest}"))),
        (Value::Array(a), Value::Array(b)) => (0..a.len().max(b.len()))
            .find_map(|index| first_difference(&left[index], &right[index]).map(|rest| format!("[{index}]{rest}"))),
        _ => None,
    };
    inside.or_else(|| Some(here()))
}

fn difference(before: &Document, after: &Document) -> Option<String> {
    let json = |document| serde_json::to_value(document).unwrap();
    // JSON does not show everything.
    let unseen = || {
        let [before, after] = [before, after].map(|document| format!("{document:?}"));
        let same = before.chars().zip(after.chars()).take_while(|(a, b)| a == b).count();
        let shown = |text: &str| text.chars().skip(same.saturating_sub(120)).take(200).collect::<String>();
        format!(": {} became {}", shown(&before), shown(&after))
    };
    (before != after).then(|| first_difference(&json(before), &json(after)).unwrap_or_else(unseen))
}

#[test]
#[ignore = "needs FIBULA_CORPUS, a folder of .doc files"]
fn corpus_round_trip() {
    let (mut files, mut unequal, mut invalid) = (0, 0, 0);
    let only = env::var("FIBULA_ONLY").unwrap_or_default();
    for entry in fs::read_dir(env::var("FIBULA_CORPUS").unwrap()).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_string_lossy();
        let file = if name.contains(&only) { fs::read(&path).unwrap() } else { continue };
        let Ok((before, InputFormat::Word97)) = read::read(file.into(), &Options::default(), &Warnings::default())
        else {
            continue;
        };
        let (after, findings) = read_back(&written(&before));
        files += 1;
        unequal += difference(&before, &after).inspect(|text| println!("DIFF {name} {text}")).iter().count();
        invalid += usize::from(findings.iter().any(|finding| finding.severity == Severity::Error));
        findings.iter().take(2).for_each(|finding| println!("CHECK {name} {finding}"));
    }
    assert!(files > 0 && unequal + invalid == 0, "of {files} files, {unequal} differ and {invalid} have errors");
}
