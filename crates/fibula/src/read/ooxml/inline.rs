//! What a paragraph holds: runs, fields, links, notes, comments and equations.

use std::mem::{replace, take};
use std::sync::Arc;

use super::{Element, Reader, formatting};
use crate::base::Result;
use crate::model::{
    Automatic, CharFormat, Comment, Content, Field, FormControl, FormField, FormHint, Layer, Note, NoteKind, Run,
};

impl Reader<'_> {
    fn read_inlines(&mut self, parent: &Element) -> Result<()> {
        self.nested(|reader| parent.children.iter().try_for_each(|child| reader.read_inline(child)))
    }

    pub(super) fn read_inline(&mut self, it: &Element) -> Result<()> {
        match it.name() {
            "r" => self.read_run(it)?,
            "hyperlink" | "hlink" => self.read_field(it, self.link_instruction(it).as_deref())?,
            "fldSimple" => self.read_field(it, it.get("instr"))?,
            "AlternateContent" => it.branch().map_or(Ok(()), |branch| self.read_inlines(branch))?,
            "annotation" if it.get("type") == Some("Word.Comment") => {
                self.read_comment(it).map(|it| it.into_iter().for_each(|it| self.push_mark(it)))?
            }
            "oMath" => {
                self.skip("the layouts of equations, as opposed to their text,");
                let mut text = String::new();
                spell_equation(it, &mut text);
                let format = self.characters.share(self.story.tracked.clone());
                self.push_text(&text, &format);
            }
            "p" | "tbl" => {
                let (runs, mut blocks) = (take(&mut self.story.runs), take(&mut self.story.lifted));
                let has_sections = replace(&mut self.story.has_sections, false);
                self.nested(|reader| reader.read_block(it, &mut blocks))?;
                let after = replace(&mut self.story.runs, runs);
                self.story.runs.extend(after);
                (self.story.lifted, self.story.has_sections) = (blocks, has_sections);
            }
            name if name.ends_with("Pr") => {}
            _ if it.children.is_empty() => self.read_range_mark(it),
            _ => {
                let (outer, mut inner) = (Box::new(self.story.tracked.clone()), Box::new(self.story.tracked.clone()));
                self.track(it, &mut inner);
                self.story.tracked = *inner;
                self.read_inlines(it)?;
                self.story.tracked = *outer;
            }
        }
        Ok(())
    }

    pub(super) fn link_target(&self, it: &Element) -> Option<&str> {
        Some(&self.relationships.by_id.get(it.get("id")?)?.target)
    }

    fn link_instruction(&self, it: &Element) -> Option<String> {
        let (target, anchor) = (self.link_target(it).or(it.get("dest")), it.get("anchor").or(it.get("bookmark")));
        target.or(anchor)?;
        let tip = it.get("tooltip").or(it.get("screenTip"));
        let mut instruction = String::from(" HYPERLINK ");
        for (switch, value) in [("", target), ("\\l ", anchor), ("\\o ", tip), ("\\t ", it.get("tgtFrame"))] {
            if let Some(value) = value {
                instruction += &format!("{switch}\"{}\" ", value.replace('\\', "\\\\").replace('"', "\\\""));
            }
        }
        Some(instruction)
    }

    /// A field whose result is the content of the element.
    fn read_field(&mut self, it: &Element, instruction: Option<&str>) -> Result<()> {
        let Some(instruction) = instruction.filter(|text| !text.is_empty()) else { return self.read_inlines(it) };
        let outer = self.story.fields.len();
        self.push_mark(Content::FieldStart(field(it)));
        self.push_mark(Content::Text(instruction.into()));
        self.push_mark(Content::FieldSeparator);
        self.story.fields.push(true);
        self.read_inlines(it)?;
        if self.story.fields.len() > outer {
            self.story.fields.pop();
            self.push_mark(Content::FieldEnd);
        }
        Ok(())
    }

    fn run_format(&mut self, run: &Element) -> Arc<CharFormat> {
        let mut format = self.character_format(run.child("rPr"));
        format.overlay(&self.story.tracked);
        self.characters.share(format)
    }

    fn read_run(&mut self, run: &Element) -> Result<()> {
        let format = self.run_format(run);
        run.children.iter().try_for_each(|child| self.read_run_content(child, &format))
    }

    fn read_run_content(&mut self, it: &Element, format: &Arc<CharFormat>) -> Result<()> {
        let content = match it.name() {
            "t" | "delText" | "instrText" | "delInstrText" => {
                self.push_text(&it.text, format);
                return Ok(());
            }
            "tab" | "ptab" => {
                self.push_text("\t", format);
                return Ok(());
            }
            "br" | "cr" => Some(match it.get("type") {
                Some("page") => Content::PageBreak,
                Some("column") => Content::ColumnBreak,
                _ => Content::LineBreak(it.word("clear").unwrap_or_default()),
            }),
            "noBreakHyphen" => Some(Content::NonBreakingHyphen),
            "softHyphen" => Some(Content::OptionalHyphen),
            "sym" => {
                let code = it.get("char").and_then(|hex| u16::from_str_radix(hex, 16).ok());
                code.map(|code| Content::Symbol { font: self.font(it.get("font").unwrap_or("Symbol")), code })
            }
            "footnoteRef" | "endnoteRef" => Some(Content::Automatic(Automatic::NoteNumber)),
            "annotationRef" => Some(Content::Automatic(Automatic::CommentMark)),
            "pgNum" => Some(Content::Automatic(Automatic::PageNumber)),
            "fldChar" => self.field_mark(it)?,
            "footnoteReference" | "footnote" => self.read_note(it, NoteKind::Footnote, "footnote")?,
            "endnoteReference" | "endnote" => self.read_note(it, NoteKind::Endnote, "endnote")?,
            "commentReference" => self.read_comment(it)?,
            "annotation" if it.get("type") == Some("Word.Comment") => self.read_comment(it)?,
            "drawing" | "pict" | "object" => {
                for drawing in self.read_drawings(it)? {
                    self.story.runs.push(Run { format: format.clone(), content: Content::Drawing(Box::new(drawing)) });
                }
                None
            }
            "AlternateContent" => {
                let mut children = it.branch().into_iter().flat_map(|branch| &branch.children);
                return self.nested(|reader| children.try_for_each(|child| reader.read_run_content(child, format)));
            }
            "ruby" => {
                self.skip("phonetic guides");
                return it.child("rubyBase").map_or(Ok(()), |base| self.read_inlines(base));
            }
            "rPr" => None,
            _ => return self.nested(|reader| reader.read_inline(it)),
        };
        match (content, self.waiting_mark()) {
            (Some(symbol @ Content::Symbol { .. }), Some(mark)) => *mark = symbol,
            (content, _) => self.story.runs.extend(content.map(|content| Run { format: format.clone(), content })),
        }
        Ok(())
    }

    /// The custom mark of the note just read, if it is still to be taken from the text that follows.
    fn waiting_mark(&mut self) -> Option<&mut Content> {
        let Content::Note(note) = &mut self.story.runs.last_mut()?.content else { return None };
        note.custom_mark.as_mut().filter(|mark| matches!(mark, Content::Text(text) if text == UNSET_MARK))
    }

    fn push_text(&mut self, text: &str, format: &Arc<CharFormat>) {
        let mut characters = text.chars().filter_map(|character| match character {
            '\n' | '\r' => Some(' '),
            _ => Some(character).filter(|&it| it == '\t' || !it.is_control()),
        });
        if let Some(mark) = self.waiting_mark() {
            characters.next().into_iter().for_each(|first| *mark = Content::Text([first].into_iter().collect()));
        }
        match self.story.runs.last_mut() {
            Some(Run { format: last, content: Content::Text(text) }) if Arc::ptr_eq(last, format) => {
                text.extend(characters)
            }
            _ => {
                let text = Some(characters.collect::<compact_str::CompactString>()).filter(|text| !text.is_empty());
                self.story.runs.extend(text.map(|text| Run { format: format.clone(), content: Content::Text(text) }));
            }
        }
    }

    fn field_mark(&mut self, it: &Element) -> Result<Option<Content>> {
        let fields = &mut self.story.fields;
        Ok(match it.get("fldCharType") {
            Some("begin") => {
                fields.push(false);
                self.package.limits.check_nesting("fields", fields.len())?;
                Some(Content::FieldStart(field(it)))
            }
            Some("separate") => {
                fields.last_mut().and_then(|has_result| (!replace(has_result, true)).then_some(Content::FieldSeparator))
            }
            _ => fields.pop().map(|_| Content::FieldEnd),
        })
    }

    /// Gives the element of a note or comment, with its story, to `make`. Word 2003 has it in place.
    fn read_annotation(
        &mut self,
        it: &Element,
        name: &str,
        make: impl FnOnce(&Element, Vec<crate::model::Block>) -> Content,
    ) -> Result<Option<Content>> {
        if self.is_word_2003 {
            return Ok(Some(make(it, self.read_story(it)?)));
        }
        let Some((element, relationships)) =
            self.annotations.remove(&(name.into(), it.get("id").unwrap_or_default().into()))
        else {
            self.package
                .warnings
                .damaged("document", format_args!("a {name} is missing or used twice; its mark is left out"));
            return Ok(None);
        };
        Ok(Some(make(&element, self.read_story_of_part(&element, relationships)?)))
    }

    fn read_note(&mut self, it: &Element, kind: NoteKind, name: &str) -> Result<Option<Content>> {
        let is_custom = it.flag("customMarkFollows").or(it.flag("suppressRef")) == Some(true);
        let custom_mark = is_custom.then(|| Content::Text(UNSET_MARK.into()));
        self.read_annotation(it, name, |_, blocks| Content::Note(Box::new(Note { kind, custom_mark, blocks })))
    }

    fn read_comment(&mut self, it: &Element) -> Result<Option<Content>> {
        let range = it.get("id").and_then(|id| self.commented.remove(id));
        self.read_annotation(it, "comment", |it, blocks| {
            let [author, initials] = ["author", "initials"].map(|name| it.get(name).unwrap_or_default().into());
            Content::Comment(Box::new(Comment { author, initials, date: formatting::date(it), range, blocks }))
        })
    }
}

/// A word joiner, which shows nothing if no mark follows after all.
const UNSET_MARK: &str = "\u{2060}";

fn field(it: &Element) -> Box<Field> {
    Box::new(Field { locked: it.flag("fldLock") == Some(true), form: it.child("ffData").map(form_field), data: None })
}

fn form_field(it: &Element) -> FormField {
    let text = |it: &Element, name| it.value_of(name).unwrap_or_default().to_owned();
    let control = if let Some(it) = it.child("checkBox") {
        let default = it.switch("default") == Some(true);
        FormControl::CheckBox { checked: it.switch("checked").unwrap_or(default), default, size: it.number_of("size") }
    } else if let Some(it) = it.child("ddList") {
        let entries = it.all("listEntry").filter_map(|entry| entry.get("val")).map(String::from).collect();
        let default = it.number_of("default").unwrap_or(0);
        FormControl::DropDown { entries, selected: it.number_of("result").unwrap_or(default), default }
    } else {
        let it = it.child("textInput").unwrap_or(it);
        let (kind, max_length) = (it.word_of("type").unwrap_or_default(), it.number_of("maxLength").unwrap_or(0));
        FormControl::Text { kind, default: text(it, "default"), format: text(it, "format"), max_length }
    };
    FormField {
        name: text(it, "name"),
        control,
        disabled: it.switch("enabled") == Some(false),
        calculate_on_exit: it.switch("calcOnExit") == Some(true),
        help: FormHint { text: text(it, "helpText"), is_auto_text: false },
        status: FormHint { text: text(it, "statusText"), is_auto_text: false },
        entry_macro: text(it, "entryMacro"),
        exit_macro: text(it, "exitMacro"),
    }
}

/// OMML on one line, with enough marks that a fraction or a power keeps its meaning.
fn spell_equation(it: &Element, text: &mut String) {
    let property = |properties, name, default| it.child(properties).and_then(|it| it.value_of(name)).unwrap_or(default);
    let (open, close) = match it.name() {
        "t" => (it.text.as_str(), ""),
        "del" => return,
        "sub" | "sup" | "deg" if it.find("t").is_none() => return,
        "num" => ("(", ")"),
        "den" => ("/(", ")"),
        "sub" | "lim" => ("_(", ")"),
        "sup" => ("^(", ")"),
        "deg" => ("", "&"),
        "rad" => ("√(", ")"),
        "nary" => (property("naryPr", "chr", "∫"), ""),
        "d" => (property("dPr", "begChr", "("), property("dPr", "endChr", ")")),
        "mr" => ("[", "]"),
        _ => ("", ""),
    };
    text.push_str(open);
    let mut previous = "";
    for child in &it.children {
        if child.name() == "e" && previous == "e" {
            text.push_str(property("dPr", "sepChr", ", "));
        }
        previous = child.name();
        spell_equation(child, text);
    }
    text.push_str(close);
}
