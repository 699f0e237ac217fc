//! Styles, fonts, lists and formatting from labelled bytes.

use std::sync::Arc;

use super::Formatting;
use crate::base::Limits;
use crate::base::Warnings;
use crate::format::fib::FcLcb;
use crate::format::sprm::tests::*;
use crate::format::streams::Streams;
use crate::format::{Fc, Pair};
use crate::model::*;
use crate::read::Scope;
use crate::read::doc::sieve::Sieve;
use crate::read::doc::{lists, styles};

const USER: u16 = 0x0FFE;
const NO_BASE: u16 = 0x0FFF;
const AGAINST_STYLE: [u8; 1] = [0x81];

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn utf16(text: &str) -> Vec<u8> {
    words(&text.encode_utf16().collect::<Vec<_>>())
}

fn xst(text: &str) -> Vec<u8> {
    [words(&[text.encode_utf16().count() as u16]), utf16(text)].concat()
}

fn counted(bytes: &[u8]) -> Vec<u8> {
    [&words(&[bytes.len() as u16]), bytes, &vec![0; bytes.len() % 2]].concat()
}

fn streams(structures: &[(Pair, Vec<u8>)]) -> Streams {
    let mut streams = Streams::default();
    let mut table = Vec::new();
    streams.fib.pairs = vec![FcLcb::default(); Pair::ALL.len()];
    for (pair, bytes) in structures {
        streams.fib.pairs[*pair as usize] = FcLcb { fc: Fc(table.len() as u32), lcb: bytes.len() as u32 };
        table.extend(bytes);
    }
    Streams { table: table.into(), ..streams }
}

fn style(name: &str, sti: u16, kind: StyleKind, base: u16, upxs: &[&[u8]]) -> Vec<u8> {
    let stdf = words(&[sti, base << 4 | kind.code(), upxs.len() as u16, 0, 0]);
    counted(&[stdf, xst(name), words(&[0]), upxs.iter().flat_map(|upx| counted(upx)).collect()].concat())
}

fn sheet(stds: &[Vec<u8>]) -> Streams {
    let (stdf_size, fonts) = (10, [3, 4, 5]);
    let stshi = words(&[&[stds.len() as u16, stdf_size, 1, 0, 15, 0][..], &fonts].concat());
    streams(&[(Pair::Stshf, [counted(&stshi), stds.concat()].concat())])
}

/// Normal; a bold heading; a style that takes the heading's bold off; bold character styles of both sorts.
fn bold_styles() -> Streams {
    sheet(&[
        style("Standard,std", 0, StyleKind::Paragraph, NO_BASE, &[]),
        style("", 1, StyleKind::Paragraph, 0, &[&[], &grpprl![CFBold AGAINST_STYLE]]),
        style("Light", USER, StyleKind::Paragraph, 1, &[&[], &grpprl![CFBold AGAINST_STYLE]]),
        style("Invert", USER, StyleKind::Character, NO_BASE, &[&grpprl![CFBold AGAINST_STYLE, CFSpec[1]]]),
        style("Outright", USER, StyleKind::Character, NO_BASE, &[&grpprl![CFBold[1]]]),
    ])
}

/// Runs `check`, and gives the warnings.
fn with_formatting(streams: &Streams, check: impl FnOnce(&mut Formatting)) -> Vec<String> {
    let warnings = Warnings::default();
    check(&mut Formatting::new(
        streams,
        &styles::read(streams, Scope::Everything, &warnings),
        &Limits::default(),
        &warnings,
    ));
    warnings.into_vec().iter().map(ToString::to_string).collect()
}

#[test]
fn styles_have_names_defaults_and_absolute_toggles() {
    let styles = styles::read(&bold_styles(), Scope::Everything, &Warnings::default()).styles;
    let all: Vec<_> = styles.iter().map(|(_, style)| (style.name.as_str(), style.character.bold)).collect();
    assert_eq!(
        all[..4],
        [("Standard", None), ("heading 1", Some(true)), ("Light", Some(false)), ("Invert", Some(true))]
    );
    assert_eq!(styles.get(StyleId::NORMAL).unwrap().aliases, ["std"]);
    assert_eq!(styles.get(StyleId(1)).unwrap().paragraph.outline_level, Some(0));
    assert_eq!((styles.default_character.font, styles.default_character.size), (Some(FontId(3)), Some(20)));
}

#[test]
fn the_last_style_may_end_beyond_the_size_in_the_fib() {
    let (mut streams, warnings) = (bold_styles(), Warnings::default());
    streams.fib.pairs[Pair::Stshf as usize].lcb -= 22;
    assert_eq!(
        styles::read(&streams, Scope::Everything, &warnings).styles.get(StyleId(4)).unwrap().character.bold,
        Some(true)
    );
    assert_eq!(warnings.into_vec(), []);
}

#[test]
fn a_cycle_of_bases_is_cut_at_one_of_its_own_styles() {
    let based_on = |base| style("S", USER, StyleKind::Paragraph, base, &[]);
    let warnings = Warnings::default();
    let styles = styles::read(&sheet(&[based_on(1), based_on(2), based_on(1)]), Scope::Everything, &warnings).styles;
    let bases: Vec<_> = styles.iter().map(|(_, style)| style.based_on).collect();
    assert_eq!(bases, [Some(StyleId(1)), None, Some(StyleId(1))]);
    assert_eq!(warnings.into_vec().len(), 1);
}

#[test]
fn a_table_style_gathers_its_formats_by_region() {
    let first_row = |grpprl: Vec<u8>| [vec![grpprl.len() as u8 + 2, 1, 0], grpprl].concat();
    let (tapx, chpx) =
        (grpprl![TCnf first_row(grpprl![TCellNoWrapStyle[1]])], grpprl![CCnf first_row(grpprl![CFBold[1]])]);
    let streams = sheet(&[style("Grid", USER, StyleKind::Table, NO_BASE, &[&tapx, &[], &chpx])]);
    let styles = styles::read(&streams, Scope::Everything, &Warnings::default()).styles;
    let [format] = &styles.get(StyleId(0)).unwrap().table.as_ref().unwrap().conditional[..] else { panic!() };
    assert_eq!(
        (format.region, format.character.bold, format.cell.no_wrap),
        (TableRegion::FirstRow, Some(true), Some(true))
    );
}

#[test]
fn a_toggle_is_made_absolute_against_both_styles() {
    let warnings = with_formatting(&bold_styles(), |formatting| {
        let mut bold = |chpx: Vec<u8>, style| formatting.character(&chpx, &[], StyleId(style)).format.bold;
        assert_eq!(bold(grpprl![CFBold AGAINST_STYLE], 0), Some(true));
        assert_eq!(bold(grpprl![CFBold AGAINST_STYLE], 1), Some(false));
        assert_eq!(bold(grpprl![CIstd[3, 0], CFBold AGAINST_STYLE], 1), Some(true));
        assert_eq!(bold(grpprl![CIstd[3, 0]], 1), None);
        assert_eq!(bold(grpprl![CIstd[4, 0]], 1), Some(true), "an outright style does not invert the heading");
        assert!(formatting.character(&grpprl![CIstd[3, 0]], &[], StyleId(0)).is_special);
    });
    assert_eq!(warnings, [""; 0]);
}

#[test]
fn runs_that_differ_only_in_what_the_model_lacks_share_a_format() {
    with_formatting(&bold_styles(), |formatting| {
        let first = formatting.character(&grpprl![CFItalic[1], CRsidText[1, 2, 3, 4]], &[], StyleId(0));
        let second =
            formatting.character(&grpprl![CPicLocation[9, 0, 0, 0]], &grpprl![PFKeep[1], CFItalic[1]], StyleId(1));
        assert!(Arc::ptr_eq(&first.format, &second.format));
        assert_eq!(second.pic_location, Some(9));
    });
}

#[test]
fn table_properties_in_the_data_stream_replace_those_after_the_pointer() {
    let data = counted(&grpprl![PFInTable[1], PFTtp[1], TInsert[0, 2, 50, 0]]);
    let papx = [words(&[0]), grpprl![PTableProps[0; 4], TInsert[0, 5, 50, 0]]].concat();
    with_formatting(&Streams { data: data.into(), ..bold_styles() }, |formatting| {
        let pap = formatting.paragraph(&papx, &grpprl![PIstd[1, 0]]);
        assert_eq!((pap.depth, pap.is_row_end, pap.row.as_ref().unwrap().1.len()), (1, true, 2));
        assert_eq!(pap.format.style, Some(StyleId(1)));
    });
}

#[test]
fn a_list_in_the_data_stream_that_points_at_itself_ends_with_a_warning() {
    let pointer = grpprl![PHugePapx[0; 4]];
    let warnings = with_formatting(&Streams { data: counted(&pointer).into(), ..bold_styles() }, |formatting| {
        formatting.paragraph(&[words(&[0]), pointer].concat(), &[]);
    });
    assert_eq!(warnings, ["paragraph formatting: goes round in circles; some formatting is lost"]);
}

#[test]
fn a_damaged_font_keeps_the_ids_of_the_rest() {
    let (swiss_true_type, weight, charset, alternative_at) = ([0x26], words(&[400]), [2], [2]);
    let ffn = [&swiss_true_type[..], &weight, &charset, &alternative_at, &[0; 34], &utf16("A\0B\0")].concat();
    let table = [words(&[2, 0]), vec![1, 0], vec![ffn.len() as u8], ffn].concat();
    let warnings = Warnings::default();
    let font = &styles::fonts(&streams(&[(Pair::SttbfFfn, table)]), &warnings)[1];
    assert_eq!((font.name.as_str(), font.alternative_name.as_deref()), ("A", Some("B")));
    assert_eq!((font.family, font.charset, warnings.into_vec().len()), (FontFamily::SansSerif, 2, 1));
}

#[test]
fn a_list_has_its_definition_label_and_restart() {
    let (id, simple) = (words(&[7, 0]), vec![1, 0]);
    let lstf = [id.clone(), vec![0; 4], words(&[NO_BASE; 9]), simple].concat();
    let (start, upper_roman, placeholders) = (words(&[3, 0]), vec![1, 0], vec![2, 0, 0, 0, 0, 0, 0, 0, 0]);
    let (papx, sizes) = (grpprl![PDxaLeft[200, 0]], vec![0, 4, 0, 0]);
    let lvl = [start, upper_roman, placeholders, vec![0; 9], sizes, papx, xst("(\0)")].concat();
    let (lfo, first_paragraph, starts_at_5) =
        ([id, vec![0; 8], vec![1, 0, 0, 0]].concat(), vec![0xFF; 4], words(&[5, 0, 0x10, 0]));
    let streams = streams(&[
        (Pair::PlfLst, [words(&[1]), lstf, lvl].concat()),
        (Pair::PlfLfo, [words(&[1, 0]), lfo, first_paragraph, starts_at_5].concat()),
    ]);
    let lists = lists::read(&streams, Sieve::KEEP_ALL, &lists::Usage::All, &Warnings::default());
    let level = lists.level(ListId(1), 0).unwrap();
    assert_eq!(
        (level.start, level.number_format, level.paragraph.left_indent),
        (3, NumberFormat::UpperRoman, Some(200))
    );
    assert_eq!(level.label, [LabelPart::Text("(".into()), LabelPart::Number(0), LabelPart::Text(")".into())]);
    assert_eq!(lists.lists[0].overrides, [LevelOverride { level: 0, start: Some(5), format: None }]);
}
