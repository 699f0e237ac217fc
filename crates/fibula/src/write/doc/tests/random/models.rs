//! Random documents in the form that the reader gives: text runs that meet differ in format, range marks have no
//! format and are numbered in reading order, and no table follows another.

use std::sync::Arc;

use super::Dice;
use crate::base::Stream;
use crate::format::sprm::encode;
use crate::model::*;

pub(super) const CARRIED_STREAM: &str = "Carried";
const WORDS: [&str; 7] = ["plain ", "a\tb", "café ", "“€…”", "Ελλάς ", "漢字かな", "😀𠀋"];

/// The most that any model has had.
#[derive(Debug, Default)]
pub(super) struct Reached {
    pub paragraphs: usize,
    pub longest_paragraph_list: usize,
    pub widest_row: u16,
    pub deepest_table: u16,
}

#[derive(Clone, Copy, Default)]
struct Place {
    in_body: bool,
    tables: u16,
    enclosures: u16,
}

struct Maker<'a> {
    dice: Dice,
    styles: &'a Styles,
    reached: &'a mut Reached,
    ranges: u32,
    paragraphs: usize,
}

pub(super) fn document(blank: &Document, dice: Dice, reached: &mut Reached) -> Document {
    let mut maker = Maker { dice, styles: &blank.styles, reached, ranges: 0, paragraphs: 0 };
    let mut document = blank.clone();
    document.authors = vec!["Unknown".into(), "First".into()];
    let length = maker.dice.pick(&[1, 64, 4095, 4096, 9000]);
    let data: Vec<u8> = (0..length).map(|index: u32| (index % 251) as u8).collect();
    document.carried.storage.streams.push(Stream { name: CARRIED_STREAM.into(), data: data.into() });
    let section = |_| Section {
        format: maker.dice.section(&blank.sections[0].format),
        blocks: maker.blocks(30, Place { in_body: true, ..Place::default() }),
        ..Section::default()
    };
    document.sections = (0..1 + length % 4).map(section).collect();
    for Section { headers, footers, .. } in &mut document.sections {
        let PageStories { even, default, first } = headers;
        for story in [even, default, &mut footers.even, &mut footers.default, first, &mut footers.first] {
            *story = maker.dice.one_in(3).then(|| maker.blocks(2, Place::default()));
        }
    }
    reached.paragraphs = maker.paragraphs.max(reached.paragraphs);
    document
}

fn unformatted(content: Content) -> Run {
    Run { format: Arc::default(), content }
}

impl Maker<'_> {
    fn blocks(&mut self, most: u16, place: Place) -> Vec<Block> {
        let mut blocks = Vec::new();
        for _ in 0..=self.dice.below(most) {
            if place.tables < 3 && self.dice.one_in(8) {
                blocks.push(self.table(Place { tables: place.tables + 1, ..place }));
            }
            blocks.push(self.paragraph(Vec::new(), place));
        }
        blocks
    }

    fn table(&mut self, place: Place) -> Block {
        let (mut rows, is_wide) = (Vec::new(), self.dice.one_in(8));
        for _ in 0..=self.dice.below(2) {
            let count = if is_wide { self.dice.pick(&[22, 23, 45, 63]) } else { 1 + self.dice.below(3) };
            self.reached.widest_row = self.reached.widest_row.max(count);
            self.reached.deepest_table = self.reached.deepest_table.max(place.tables);
            let cell = |_| Cell {
                format: self.dice.cell(),
                blocks: if is_wide { vec![Block::Paragraph(Paragraph::default())] } else { self.blocks(2, place) },
            };
            let cells = (0..count).map(cell).collect();
            rows.push(Row { format: self.dice.row(), mark: self.dice.character(), cells });
        }
        Block::Table(Table { rows })
    }

    fn paragraph(&mut self, mut runs: Vec<Run>, place: Place) -> Block {
        let (format, mut grpprl) = (self.dice.paragraph(), Vec::new());
        encode::paragraph_in_text(&format, self.styles, &mut grpprl);
        self.reached.longest_paragraph_list = self.reached.longest_paragraph_list.max(grpprl.len());
        self.paragraphs += 1;
        self.runs(&mut runs, place);
        Block::Paragraph(Paragraph { format, mark: self.dice.character(), runs })
    }

    fn runs(&mut self, runs: &mut Vec<Run>, place: Place) {
        let (inner, may_enclose) = (Place { enclosures: place.enclosures + 1, ..place }, place.enclosures < 3);
        for _ in 0..self.dice.below(5) {
            match self.dice.below(20) {
                10 => {
                    let code = 0xF021 + self.dice.below(200);
                    self.push(runs, Content::Symbol { font: FontId(0), code });
                }
                11 => {
                    let clear = self.dice.pick(&[BreakClear::None, BreakClear::Left, BreakClear::All]);
                    self.push(runs, Content::LineBreak(clear));
                }
                12 => self.push(runs, Content::NonBreakingHyphen),
                13 => self.push(runs, Content::OptionalHyphen),
                14 if place.in_body && place.tables == 0 => {
                    let content = if self.dice.one_in(2) { Content::PageBreak } else { Content::ColumnBreak };
                    self.push(runs, content);
                }
                15 if may_enclose => self.field(runs, inner),
                16 => self.form_field(runs),
                17 if may_enclose => {
                    let name = format!("mark{}", self.ranges);
                    self.range(runs, RangeKind::Bookmark { name, columns: None }, inner);
                }
                18 if place.in_body => self.note(runs),
                19 if place.in_body && may_enclose => self.comment(runs, inner),
                _ => self.words(runs),
            }
        }
    }

    fn push(&mut self, runs: &mut Vec<Run>, content: Content) {
        let format = self.dice.character();
        match (runs.last_mut(), content) {
            (Some(Run { format: last, content: Content::Text(text) }), Content::Text(more)) if *last == format => {
                text.push_str(&more)
            }
            (_, content) => runs.push(Run { format, content }),
        }
    }

    fn words(&mut self, runs: &mut Vec<Run>) {
        let times = self.dice.pick(&[1, 1, 1, 2, 5, 90]);
        let text = self.dice.pick(&WORDS).repeat(times);
        self.push(runs, Content::Text(text.into()));
    }

    fn field(&mut self, runs: &mut Vec<Run>, place: Place) {
        let field = Field { locked: self.dice.one_in(3), ..Field::default() };
        self.push(runs, Content::FieldStart(field.into()));
        let code = self.dice.pick(&[" QUOTE ", "IF ", " = "]);
        self.push(runs, Content::Text(code.into()));
        if place.enclosures < 3 && self.dice.one_in(3) {
            self.field(runs, Place { enclosures: place.enclosures + 1, ..place });
        }
        if !self.dice.one_in(4) {
            self.push(runs, Content::FieldSeparator);
            self.runs(runs, place);
        }
        self.push(runs, Content::FieldEnd);
    }

    fn form_field(&mut self, runs: &mut Vec<Run>) {
        let dice = &mut self.dice;
        let (code, control) = match dice.below(3) {
            0 => {
                let (default, max_length) = (dice.pick(&WORDS).into(), dice.below(99));
                let kind = FormTextKind::Regular;
                (" FORMTEXT ", FormControl::Text { kind, default, format: String::new(), max_length })
            }
            1 => {
                let size = dice.maybe(|dice| 2 + dice.below(99));
                (" FORMCHECKBOX ", FormControl::CheckBox { checked: dice.one_in(2), default: dice.one_in(2), size })
            }
            _ => {
                let (selected, default) = (dice.below(7).into(), dice.below(7).into());
                (" FORMDROPDOWN ", FormControl::DropDown { entries: WORDS.map(Into::into).into(), selected, default })
            }
        };
        let form = FormField {
            name: format!("Field{}", dice.below(999)),
            control,
            disabled: dice.one_in(2),
            calculate_on_exit: dice.one_in(2),
            help: FormHint { text: dice.pick(&WORDS).into(), is_auto_text: false },
            status: FormHint { text: dice.pick(&WORDS).into(), is_auto_text: dice.one_in(2) },
            entry_macro: String::new(),
            exit_macro: "Leave".into(),
        };
        self.push(runs, Content::FieldStart(Field { form: Some(form), ..Field::default() }.into()));
        self.push(runs, Content::Text(code.into()));
        if code == " FORMTEXT " {
            self.push(runs, Content::FieldSeparator);
            self.words(runs);
        }
        self.push(runs, Content::FieldEnd);
    }

    /// The file does not keep the order of marks at one position, so text parts them.
    fn range(&mut self, runs: &mut Vec<Run>, kind: RangeKind, place: Place) -> RangeId {
        let id = RangeId(self.ranges);
        self.ranges += 1;
        self.words(runs);
        runs.push(unformatted(Content::RangeStart(RangeStart { id, kind }.into())));
        if !self.dice.one_in(4) {
            self.runs(runs, place);
            self.words(runs);
        }
        runs.push(unformatted(Content::RangeEnd(id)));
        id
    }

    fn story_after(&mut self, mark: Automatic) -> Vec<Block> {
        let mut blocks = vec![self.paragraph(vec![unformatted(Content::Automatic(mark))], Place::default())];
        if self.dice.one_in(4) {
            blocks.extend(self.blocks(2, Place::default()));
        }
        blocks
    }

    fn note(&mut self, runs: &mut Vec<Run>) {
        let kind = self.dice.pick(&[NoteKind::Footnote, NoteKind::Endnote]);
        let custom_mark = self.dice.maybe(|dice| Content::Text(dice.pick(&["*", "†", "注"]).into()));
        let blocks = match custom_mark {
            Some(_) => self.blocks(2, Place::default()),
            None => self.story_after(Automatic::NoteNumber),
        };
        self.push(runs, Content::Note(Note { kind, custom_mark, blocks }.into()));
    }

    fn comment(&mut self, runs: &mut Vec<Run>, place: Place) {
        let range = self.dice.one_in(2).then(|| self.range(runs, RangeKind::Commented, place));
        let (author, initials) = self.dice.pick(&[("First", "F"), ("第二", "二")]);
        let blocks = self.story_after(Automatic::CommentMark);
        let comment = Comment { author: author.into(), initials: initials.into(), date: None, range, blocks };
        self.push(runs, Content::Comment(comment.into()));
    }
}
