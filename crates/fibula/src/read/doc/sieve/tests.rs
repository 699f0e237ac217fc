//! A file that is read for one output gives what it gives when it is read whole.

use crate::format::Pair;
use crate::format::sprm::tests::*;
use crate::read::doc::testing::{TestFile, narrow, xst};
use crate::read::{Options, Scope, read_part};
use crate::{Format, ReadOptions, WriteOptions};

fn output(file: &TestFile, format: Format) -> String {
    assert!(read_part(&file.bytes().into(), Scope::Text, &Options::default()).unwrap().is_some());
    let (options, mut prepared, mut whole) = (WriteOptions::new(), Vec::new(), Vec::new());
    ReadOptions::new().prepare(file.bytes(), format, &options).unwrap().write(&mut prepared).unwrap();
    crate::read(&file.bytes()).unwrap().write(format, &options, &mut whole).unwrap();
    assert_eq!(prepared, whole);
    String::from_utf8(prepared).unwrap()
}

fn with_fonts(file: TestFile, names: &[&str]) -> TestFile {
    const BEFORE_NAME: usize = 39;
    let mut table = vec![names.len() as u8, 0, 0, 0];
    for name in names {
        let ffn = [&[0; BEFORE_NAME], &xst(name)[size_of::<u16>()..], &[0, 0]].concat();
        table.extend([vec![ffn.len() as u8], ffn].concat());
    }
    file.structure(Pair::SttbfFfn, table)
}

/// Two lists of nine levels, whose labels show the first level's number and their own. The first starts at 3.
fn with_lists(file: TestFile) -> TestFile {
    let lstf = |id: u8| [&[id, 0, 0, 0][..], &[0; 4], &[0xFF; 18], &[0, 0]].concat();
    let lvl = |start: u8, level: u8| {
        let placeholders = [1, 3, 0, 0, 0, 0, 0, 0, 0];
        [&[start, 0, 0, 0][..], &[0, 0], &placeholders, &[0; 13], &xst(&format!("\0-{}", char::from(level)))].concat()
    };
    let lvls = [3, 1].into_iter().flat_map(|start| (0..9).flat_map(move |level| lvl(start, level))).collect();
    let lfo = |id: u8| [&[id][..], &[0; 15]].concat();
    file.structure(Pair::PlfLst, [vec![2, 0], lstf(1), lstf(2), lvls].concat())
        .structure(Pair::PlfLfo, [vec![2, 0, 0, 0], lfo(1), lfo(2), vec![0xFF; 8]].concat())
}

#[test]
fn runs_that_differ_only_in_their_looks_are_one() {
    let file = TestFile::new([narrow("a").chpx(&grpprl![CIco[2]]), narrow("b\r").chpx(&grpprl![CFBold[1]])]);
    let runs = |scope| {
        let mut count = 0;
        let document = read_part(&file.bytes().into(), scope, &Options::default()).unwrap().unwrap();
        document.for_each_paragraph(&mut |paragraph| count += paragraph.runs.len());
        count
    };
    assert_eq!((runs(Scope::Text), runs(Scope::Markdown)), (1, 2));
    assert_eq!(output(&file, Format::Markdown), "a**b**\n");
}

#[test]
fn hidden_and_deleted_text_stays_out() {
    let marked = |text, chpx: Vec<u8>| narrow(text).chpx(&[grpprl![CIco[2]], chpx].concat());
    let file = TestFile::new([marked("a", grpprl![CFVanish[1]]), marked("b", grpprl![CFRMarkDel[1]]), narrow("c\r")]);
    assert_eq!(output(&file, Format::Text), "c\n");
}

#[test]
fn a_plain_font_counts_where_it_replaces_a_symbol_font() {
    let in_font = |text, font: u8| narrow(text).chpx(&grpprl![CRgFtc0[font, 0]]);
    let both = narrow("c").chpx(&grpprl![CRgFtc0[1, 0], CRgFtc0[0, 0]]);
    let file = TestFile::new([in_font("a", 0), in_font("b", 1), both, narrow("\r")]);
    assert_eq!(output(&with_fonts(file, &["Arial", "Symbol"]), Format::Text), "aβc\n");
    let under_symbols = TestFile::new([narrow("a"), in_font("b", 1), narrow("\r")]);
    let stshi = [18, 0, 0, 0, 10, 0, 1, 0, 0, 0, 15, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    let file = with_fonts(under_symbols.structure(Pair::Stshf, stshi.into()), &["Symbol", "Arial"]);
    assert_eq!(output(&file, Format::Text), "αb\n");
}

#[test]
fn the_size_of_raised_text_decides_whether_it_is_an_exponent() {
    let raised = |text, size: u8| narrow(text).chpx(&grpprl![CHps[size, 0], CHpsPos[6, 0]]);
    let file = TestFile::new([narrow("x"), raised("2", 20), narrow(" y"), raised("3", 80), narrow("\r")]);
    assert_eq!(output(&file, Format::Markdown), "x<sup>2</sup> y3\n");
}

#[test]
fn a_no_break_space_stays_between_runs_that_markdown_shows_alike() {
    let file = TestFile::new([narrow("10\u{A0}").chpx(&grpprl![CIco[2]]), narrow("kg\r")]);
    assert_eq!(output(&file, Format::Markdown), "10\u{A0}kg\n");
}

#[test]
fn a_label_has_the_levels_above_it_and_a_listnum_field_those_below() {
    let item = |text| narrow(text).papx(&grpprl![PIlfo[1, 0], PIlvl[2]]);
    let file = with_lists(TestFile::new([item("pin\r")]));
    let part = read_part(&file.bytes().into(), Scope::Text, &Options::default()).unwrap().unwrap();
    assert_eq!(part.lists.definitions.iter().map(|list| list.levels.len()).collect::<Vec<_>>(), [3, 0]);
    assert_eq!(output(&file, Format::Text), "    3-3 pin\n");
    let file = with_lists(TestFile::new([item("pin \x13LISTNUM\x15\r")]));
    assert_eq!(output(&file, Format::Text), "    3-3 pin 3-3\n");
}

#[test]
fn a_damaged_file_is_read_whole_and_has_all_its_warnings() {
    let file = TestFile::new([narrow("a\x13b\r")]).structure(Pair::SttbfRMark, vec![0xFF]).bytes();
    let conversion = ReadOptions::new().prepare(file.clone(), Format::Text, &WriteOptions::new()).unwrap();
    assert_eq!(conversion.warnings(), crate::read(&file).unwrap().warnings());
    assert_eq!(conversion.warnings().len(), 2);
}
