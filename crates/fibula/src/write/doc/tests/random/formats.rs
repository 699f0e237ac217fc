//! Random formatting, with values that the format can hold.

use std::sync::Arc;

use super::Dice;
use crate::model::*;

impl Dice {
    fn twips(&mut self, bound: u16) -> Option<Twips> {
        self.maybe(|dice| dice.below(bound).into())
    }

    fn color(&mut self) -> Color {
        Color::Rgb(self.below(256) as u8, self.below(256) as u8, self.below(256) as u8)
    }

    pub(super) fn character(&mut self) -> Arc<CharFormat> {
        if !self.one_in(2) {
            return Arc::default();
        }
        Arc::new(CharFormat {
            bold: self.flag(),
            italic: self.flag(),
            small_caps: self.flag(),
            hidden: self.flag(),
            font: self.maybe(|_| FontId(0)),
            size: self.maybe(|dice| 2 + dice.below(3000)),
            color: self.maybe(Self::color),
            highlight: self.maybe(|dice| dice.pick(&[Highlight::Yellow, Highlight::DarkBlue])),
            underline: self.maybe(|dice| dice.pick(&[Underline::None, Underline::Single, Underline::WavyDouble])),
            script: self.maybe(|dice| dice.pick(&[Script::Baseline, Script::Superscript, Script::Subscript])),
            spacing: self.twips(200).map(|spacing| spacing - 100),
            ..CharFormat::default()
        })
    }

    pub(super) fn paragraph(&mut self) -> Arc<ParaFormat> {
        if !self.one_in(2) {
            return Arc::default();
        }
        let mut format = self.untracked_paragraph();
        // Two lists of many tab stops are too long for a page.
        if self.one_in(if format.tabs.0.len() > 2 { 2 } else { 10 }) {
            let before =
                Some(ParaFormat { tabs: format.tabs.clone(), style: format.style, ..self.untracked_paragraph() });
            format.change = Some(Arc::new(FormatChange { author: AuthorId(1), date: None, before }));
        }
        Arc::new(format)
    }

    fn untracked_paragraph(&mut self) -> ParaFormat {
        let stops = if self.one_in(4) { self.pick(&[20, 50, 64]) } else { self.below(3) };
        let tabs = (0..stops).map(|index| TabStop {
            position: (index * 100 + self.below(100)).into(),
            kind: self.pick(&[TabKind::Left, TabKind::Center, TabKind::Right, TabKind::Decimal]),
            leader: self.pick(&[TabLeader::None, TabLeader::Dot, TabLeader::Underscore]),
        });
        let tabs = TabStops(tabs.collect());
        let line = Border { style: BorderStyle::Single, width: 4, ..Border::default() };
        let border = self.maybe(|dice| Border { color: dice.color(), ..line });
        let borders = Borders { top: border, left: border, bottom: border, right: border };
        ParaFormat {
            style: self.maybe(|dice| StyleId(1 + dice.below(9))),
            alignment: self.maybe(|dice| dice.pick(&[Alignment::Left, Alignment::Right, Alignment::Justified])),
            left_indent: self.twips(3000),
            right_indent: self.twips(3000),
            first_line_indent: self.twips(1440).map(|indent| indent - 720),
            space_before: self.twips(500),
            space_after: self.twips(500),
            line_spacing: self.twips(500).map(|height| LineSpacing::Exactly(height + 1)),
            keep_together: self.flag(),
            right_to_left: self.flag(),
            tabs,
            borders,
            border_between: border,
            ..ParaFormat::default()
        }
    }

    pub(super) fn row(&mut self) -> Arc<RowFormat> {
        Arc::new(RowFormat {
            left_edge: Some(self.below(500).into()),
            height: self.twips(900).map(|height| Height::AtLeast(height + 1)),
            header: self.flag(),
            cannot_split: self.flag(),
            ..RowFormat::default()
        })
    }

    pub(super) fn cell(&mut self) -> Arc<CellFormat> {
        Arc::new(CellFormat {
            width: Some((100 + self.below(300)).into()),
            vertical_alignment: self.maybe(|dice| dice.pick(&[VerticalAlignment::Center, VerticalAlignment::Bottom])),
            ..CellFormat::default()
        })
    }

    pub(super) fn section(&mut self, blank: &SectionFormat) -> SectionFormat {
        SectionFormat {
            start: self.maybe(|dice| dice.pick(&[SectionStart::Continuous, SectionStart::OddPage])),
            title_page: self.flag(),
            gutter: self.twips(500),
            ..blank.clone()
        }
    }
}
