use super::*;
use crate::model::{CustomXml, Editor, EditorGroup, Enclosed, SmartTag, XmlAttribute, XmlName};

fn written(ranges: &[(Range<u32>, RangeKind)], comments: &[(Cp, &Comment)]) -> (Output, usize) {
    let ranges: Vec<_> =
        (0..).zip(ranges).map(|(id, (cps, kind))| (Cp(cps.start)..Cp(cps.end), kind, RangeId(id))).collect();
    let (mut out, warnings) = (Output::new(), Warnings::default());
    write(&ranges, comments, Cp(100), &Document::default(), &mut out, &warnings);
    (out, warnings.into_vec().len())
}

fn table(out: &Output, pair: Pair) -> &[u8] {
    let place = out.pairs[pair as usize];
    &out.table[place.fc.offset()..][..place.lcb as usize]
}

fn places(out: &Output, kind: &Kind) -> Vec<Range<u32>> {
    let places = bookmark::parse_as(kind.layout, table(out, kind.pairs[0]), table(out, kind.pairs[1])).unwrap();
    places.iter().map(|place| place.cps.start.0..place.cps.end.0).collect()
}

fn named(name: &str) -> RangeKind {
    RangeKind::Bookmark { name: name.into(), columns: None }
}

#[test]
fn nested_bookmarks_keep_their_own_ends() {
    let (out, warnings) = written(&[(0..9, named("outer")), (2..4, named("inner")), (4..4, named("empty"))], &[]);
    assert_eq!(places(&out, &BOOKMARKS), [0..9, 2..4, 4..4]);
    assert_eq!(sttb::strings(table(&out, Pair::SttbfBkmk)).unwrap(), ["outer", "inner", "empty"]);
    assert_eq!(warnings, 0);
}

#[test]
fn long_and_repeated_bookmark_names_give_warnings() {
    let (out, warnings) = written(&[(0..1, named("a")), (1..2, named("a")), (2..3, named(&"é".repeat(41)))], &[]);
    assert_eq!(sttb::strings(table(&out, Pair::SttbfBkmk)).unwrap(), ["a", &"é".repeat(40)]);
    assert_eq!(warnings, 2);
}

#[test]
fn comments_share_an_author_and_name_their_range() {
    let plain = Comment { author: "Author".into(), initials: "A".into(), ..Comment::default() };
    let ranged = Comment { range: Some(RangeId(0)), ..plain.clone() };
    let (out, _) = written(&[(3..7, RangeKind::Commented)], &[(Cp(1), &plain), (Cp(7), &ranged)]);
    let references = plc::Plc::parse(table(&out, Pair::PlcfandRef), Atrd::SIZE).unwrap();
    let tags: Vec<_> = references.iter().map(|(_, atrd)| Atrd::parse(atrd).unwrap().l_tag_bkmk).collect();
    let entries = sttb::parse(table(&out, Pair::SttbfAtnBkmk)).unwrap();
    assert_eq!(tags, [None, Some(annotation::bookmark_tag(entries[0].extra).unwrap())]);
    assert_eq!(annotation::owners(table(&out, Pair::GrpXstAtnOwners)).unwrap(), ["Author"]);
}

#[test]
fn editors_smart_tags_and_custom_xml_parse_back_equal() {
    let name = |namespace: &str, name: &str| XmlName { namespace: namespace.into(), name: name.into() };
    let attributes = vec![XmlAttribute { name: name("", "city"), value: "Łódź".into() }];
    let tag = SmartTag { element: name("urn:a", "place"), attributes: attributes.clone(), ..SmartTag::default() };
    let xml = CustomXml { element: name("urn:b", "to"), attributes, encloses: Enclosed::Text, ..CustomXml::default() };
    let editor = Editor::User { name: "DOMAIN\\user".into(), role: EditorGroup::Owners };
    let ranges = [
        (0..9, RangeKind::CustomXml(xml.clone().into())),
        (1..5, RangeKind::CustomXml(xml.clone().into())),
        (2..3, RangeKind::SmartTag(tag.clone().into())),
        (6..7, RangeKind::Editable { editor: editor.clone(), columns: None }),
    ];
    let (out, _) = written(&ranges, &[]);
    let table = |pair| table(&out, pair);
    assert_eq!(places(&out, &CUSTOM_XML), [0..9, 1..5]);
    assert_eq!(sdti::parse(table(Pair::SttbfBkmkSdt), table(Pair::Hplxsdr)).unwrap(), [xml.clone(), xml]);
    assert_eq!(factoid::parse(table(Pair::SttbfBkmkFactoid), table(Pair::FactoidData), 1).unwrap(), [tag]);
    assert_eq!(prti::parse(table(Pair::SttbfBkmkProt), table(Pair::SttbProtUser)).unwrap(), [editor]);
}
