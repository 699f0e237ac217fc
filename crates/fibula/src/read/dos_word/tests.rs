use super::*;
use crate::base::WarningKind;
use crate::model::{Block, Content};

/// Paragraphs between bars, with notes in brackets, bold between stars and hidden text between tildes.
pub fn outline(blocks: &[Block]) -> String {
    let paragraph = |block: &Block| {
        let Block::Paragraph(paragraph) = block else { panic!("a table") };
        let runs = paragraph.runs.iter().map(|run| match &run.content {
            Content::Text(text) if run.format.bold == Some(true) => format!("*{text}*"),
            Content::Text(text) if run.format.hidden == Some(true) => format!("~{text}~"),
            Content::Text(text) => text.to_string(),
            Content::Note(note) => format!("[{}]", outline(&note.blocks)),
            _ => "#".into(),
        });
        runs.collect::<String>()
    };
    blocks.iter().map(paragraph).collect::<Vec<_>>().join("|")
}

pub fn put(file: &mut [u8], at: usize, bytes: &[u8]) {
    file[at..][..bytes.len()].copy_from_slice(bytes);
}

fn put_runs(page: &mut [u8], runs: &[(usize, &[u8])]) {
    let mut free = PAGE - 1;
    page[free] = runs.len() as u8;
    for (index, (end, properties)) in runs.iter().enumerate() {
        free -= 1 + properties.len();
        put(page, free, &[&[properties.len() as u8], *properties].concat());
        put(page, PREFIX + index * RUN_SIZE, &[(PAGE + end) as u8, 0, 0, 0, (free - PREFIX) as u8, 0]);
    }
}

fn sample() -> Vec<u8> {
    let text = b"Head\r\nCaf\x82 hid\x05\r\n\x05Note\r\n";
    let (bold, hidden, running_head) = ([0, 1], [0, 0, 24, 0x80], [&[0; 16][..], &[0b1110]].concat());
    let (note_count, reference, note_start) = (2, 14, 17);
    let mut file = vec![0; 5 * PAGE];
    put(&mut file, 0, b"\x31\xBE\0\0\0\xAB");
    put(&mut file, TEXT_END, &[(PAGE + text.len()) as u8]);
    put(&mut file, PARAGRAPH_PAGE, &[3, 0, 4, 0, 5, 0, 5, 0, 5, 0]);
    put(&mut file, PAGE, text);
    put_runs(&mut file[2 * PAGE..], &[(6, &[]), (10, &bold), (11, &[]), (14, &hidden)]);
    put_runs(&mut file[3 * PAGE..], &[(6, &running_head)]);
    put(&mut file, 4 * PAGE, &[note_count, 0, note_count, 0, reference, 0, 0, 0, note_start]);
    file
}

fn open(file: Vec<u8>, options: &Options) -> (Section, Vec<WarningKind>) {
    crate::fuzzing::seeds::keep("old_word", &file);
    let warnings = Warnings::default();
    let mut document = read(&file.into(), options, &warnings).unwrap();
    (document.sections.remove(0), warnings.into_vec().iter().map(|warning| warning.kind).collect())
}

#[test]
fn running_heads_and_notes_leave_the_body() {
    let (section, warnings) = open(sample(), &Options::default());
    assert_eq!(outline(&section.blocks), "*Café* ~hid~[#Note]");
    assert_eq!(outline(&section.headers.default.unwrap()), "Head");
    assert_eq!(warnings, [WarningKind::Unsupported]);
}

#[test]
fn the_code_page_can_be_overridden() {
    let options = Options { codepage: Codepage::from_number(866), ..Options::default() };
    assert!(outline(&open(sample(), &options).0.blocks).starts_with("*CafВ*"));
}

#[test]
fn write_uses_the_windows_code_page() {
    let mut file = sample();
    file[WRITE_PAGE_COUNT] = 5;
    assert!(outline(&open(file, &Options::default()).0.blocks).starts_with("*Caf\u{201A}*"));
}

#[test]
fn a_cut_file_keeps_its_text_and_warns() {
    let (section, warnings) = open(sample()[..PAGE + 9].to_vec(), &Options::default());
    assert_eq!(outline(&section.blocks), "Head|Caf");
    assert!(warnings.contains(&WarningKind::Damaged));
}

/// Whatever one byte becomes, the file is refused as damaged or every section has a paragraph.
pub fn assert_survives_damage(sample: &[u8], reader: crate::read::Reader) {
    for (at, value) in (0..sample.len()).flat_map(|at| [0, 1, 0x32, 0x34, 0xFF].map(|value| (at, value))) {
        let mut file = sample.to_vec();
        file[at] = value;
        match reader(&file.into(), &Options::default(), &Warnings::default()) {
            Ok(document) => assert_eq!(document.sections.iter().map(|s| s.blocks.is_empty()).max(), Some(false)),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Damaged),
        }
    }
}

#[test]
fn no_damaged_byte_breaks_the_reader() {
    assert_survives_damage(&sample(), read);
}
