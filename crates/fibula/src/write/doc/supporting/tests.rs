use crate::base::Warnings;
use crate::format::Pair;
use crate::format::streams::WORD_DOCUMENT;
use crate::model::*;
use crate::read::testing::{TestFile, narrow};
use crate::write::doc::output::Output;

/// What is written for `document`, read from a file with some other text. Also gives the places of the warnings.
fn rewritten(document: &Document) -> (Document, Vec<String>) {
    let warnings = Warnings::default();
    let file = |structures| {
        let bytes = TestFile { structures, ..TestFile::new([narrow("a\r")]) }.bytes();
        crate::container::open(&bytes.into(), &Default::default(), &warnings).unwrap()
    };
    let mut out = Output::new();
    let text_len = file(Vec::new()).stream(WORD_DOCUMENT).unwrap().len();
    out.main.resize(text_len, 0);
    super::write(document, &mut out, &warnings).unwrap();
    let structure = |&pair: &Pair| {
        let place = out.pairs[pair as usize];
        out.has(pair).then(|| (pair, out.table[place.fc.offset()..][..place.lcb as usize].to_vec()))
    };
    for mut stream in file(Pair::ALL.iter().filter_map(structure).collect()).streams {
        if stream.name == WORD_DOCUMENT {
            stream.data = [&stream.data.bytes(), &out.main[text_len..]].concat().into();
        }
        out.root.streams.push(stream);
    }
    let bytes = crate::media::compound::file(&out.root).unwrap();
    let (document, _) = crate::read::read(bytes.into(), &Default::default(), &warnings).unwrap();
    (document, warnings.into_vec().into_iter().map(|warning| warning.place).collect())
}

#[test]
fn properties_of_every_type_and_script_are_kept() {
    let date = DateTime { year: 2000, month: 3, day: 1, hour: 23, minute: 59, second: 58 };
    let values = [
        PropertyValue::Text("Ελλάδα".into()),
        PropertyValue::Integer(-1 << 40),
        PropertyValue::Number(0.5),
        PropertyValue::Boolean(true),
        PropertyValue::Date(date),
        PropertyValue::List(vec![PropertyValue::Bytes(vec![1, 2, 3].into()), PropertyValue::Integer(7)]),
    ];
    let custom = (0..).zip(values).map(|(number, value)| CustomProperty {
        name: format!("名{number}"),
        value,
        linked_bookmark: (number == 0).then(|| "country".into()),
    });
    let metadata = Metadata {
        title: Some("é".repeat(300)),
        created: Some(date),
        application_version: Some("11.0009".into()),
        hyperlink_base: Some("https://example.org/".into()),
        contents: vec![PartGroup { name: "Title".into(), titles: vec![String::new(), "Two".into()] }],
        custom: custom.collect(),
        ..Metadata::default()
    };
    let (read, warnings) = rewritten(&Document { metadata: metadata.clone(), ..Document::default() });
    assert_eq!((read.metadata, warnings), (metadata, vec![]));
}

#[test]
fn variables_fonts_and_custom_xml_are_kept_and_a_signature_is_reported() {
    let variables = vec![Variable { name: "client".into(), value: "Ada".into() }];
    let mut document = Document { settings: Settings { variables, ..Settings::default() }, ..Document::default() };
    document.embedded_fonts =
        vec![EmbeddedFont { is_italic: true, data: vec![5, 0, 0, 0, 9].into(), ..<_>::default() }];
    document.custom_xml = vec![CustomXmlPart { name: "A==".into(), xml: b"<a/>".to_vec().into(), ..<_>::default() }];
    document.carried.features = vec![Feature::Signatures];
    document.carried.storage.streams = vec![super::stream("_signatures", vec![1])];
    let (read, warnings) = rewritten(&document);
    assert_eq!(read.settings.variables, document.settings.variables);
    assert_eq!((read.embedded_fonts, read.custom_xml), (document.embedded_fonts, document.custom_xml));
    assert_eq!((read.carried, warnings), (Carried::default(), vec!["digital signatures".to_owned()]));
}
