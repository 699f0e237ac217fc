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
    super::write(document, &mut out, &warnings);
    super::entries(document, false, &mut out.root, &warnings);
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
    assert_eq!((read.carried.features, read.carried.storage), Default::default());
    assert_eq!(warnings, ["digital signatures"]);
}

fn through_a_file(document: &Document, password: Option<&str>) -> Document {
    let warnings = Warnings::default();
    let mut root = crate::write::doc::write(document, 0, &Default::default(), password.is_some(), &warnings).unwrap();
    if let Some(password) = password {
        root = crate::container::encryption::encrypt(root, password).unwrap();
    }
    let options = crate::read::Options { password: password.map(Into::into), ..Default::default() };
    let (read, _) =
        crate::read::read(crate::media::compound::file(&root).unwrap().into(), &options, &warnings).unwrap();
    assert_eq!(warnings.into_vec(), []);
    read
}

fn with_paragraphs(paragraphs: impl IntoIterator<Item = Vec<Content>>) -> Document {
    let run = |content| Run { content, format: Default::default() };
    let block = |contents: Vec<_>| {
        Block::Paragraph(Paragraph { runs: contents.into_iter().map(run).collect(), ..Default::default() })
    };
    let mut document = Document::blank();
    document.sections[0].blocks = paragraphs.into_iter().map(block).collect();
    document
}

#[test]
fn objects_and_the_password_bit_follow_the_encryption() {
    let streams = [1, 2].map(|byte| vec![super::stream("Contents", vec![byte; 5000])]);
    let document = with_paragraphs(streams.clone().map(|streams| {
        let mut drawing = Drawing::default();
        let storage = crate::base::Storage { name: "_7".into(), streams, ..Default::default() };
        drawing.shape.object = Some(EmbeddedObject { storage, ..Default::default() }.into());
        vec![Content::Drawing(drawing.into())]
    }));
    let encrypted = through_a_file(&document, Some("sesame"));
    let plain = through_a_file(&encrypted, None);
    for (mut read, security) in [(encrypted, 1), (plain, 0)] {
        let mut found = Vec::new();
        read.for_each_shape_mut(&mut |shape| found.extend(shape.object.iter().map(|it| it.storage.streams.clone())));
        assert_eq!((found, read.metadata.security), (streams.to_vec(), Some(security)));
    }
}

#[test]
fn auto_text_is_a_second_document_until_it_is_scrubbed() {
    use crate::format::sttb;
    let entry = |id, text: &str| {
        let kind = RangeKind::Bookmark { name: AutoText::BOUND.into(), columns: None };
        let start = Content::RangeStart(RangeStart { id: RangeId(id), kind }.into());
        vec![start, Content::RangeEnd(RangeId(id)), Content::Text(text.into())]
    };
    let names = sttb::to_bytes(["one", "two"].map(|name| (name, &[0, 0, 0xFF, 0xFF][..]))).into();
    let entries = with_paragraphs([entry(0, "Yours"), entry(1, "Ελλάδα"), entry(2, "")]);
    let mut template = Document { is_template: true, ..with_paragraphs([vec![Content::Text("Body".into())]]) };
    template.carried.auto_text = Some(AutoText { document: entries, names, ..Default::default() }.into());

    let root = crate::write::doc::write(&template, 0, &Default::default(), false, &Warnings::default()).unwrap();
    let main = root.stream(WORD_DOCUMENT).unwrap().bytes();
    let first = crate::format::fib::Fib::parse(&main).unwrap();
    let second = crate::format::fib::Fib::parse(&main[usize::from(first.base.pn_next) * 512..]).unwrap();
    let shared = [&first, &second].map(|fib| (fib.cb_mac, fib.pair(Pair::PlcfBteChpx), fib.pair(Pair::PlcfBtePapx)));
    assert_eq!(shared[0], shared[1]);
    let bounds = root.stream("1Table").unwrap().get(second.pair(Pair::PlcfGlsy).fc.offset(), 12).unwrap();
    assert_eq!(*bounds, [0u32, 6, 13].map(u32::to_le_bytes).concat());

    let mut read = through_a_file(&template, None);
    let kept = read.carried.auto_text.as_ref().unwrap();
    assert!(format!("{:?}", kept.document.sections).contains("Ελλάδα"));
    assert_eq!(through_a_file(&read, Some("sesame")).carried, read.carried);
    crate::edit::scrub(&mut read);
    assert_eq!(through_a_file(&read, None).carried, Carried::default());
}
