//! Lists.

use super::{Composer, INDENT};
use crate::model::{LabelPart, List, ListDefinition, ListId, ListLevel, Lists, NumberFormat, ParaFormat, Twips};

/// What stands before the items of a list.
#[derive(Clone, Debug, PartialEq)]
pub enum Marker {
    Bullet,
    Number { format: NumberFormat, start: i32, before: String, after: String },
}

impl Composer {
    /// A list whose nine levels all have this marker. `None` when the document has as many lists as Word allows.
    pub fn list(&mut self, marker: &Marker) -> Option<ListId> {
        if *marker == Marker::Bullet && self.bullets.is_some() {
            return self.bullets;
        }
        let lists = &mut self.document.lists;
        let id = u16::try_from(lists.lists.len() + 1).ok().filter(|&id| id < ListId::OLD.0)?;
        let levels = (0..Lists::LEVELS as u8).map(|level| list_level(marker, level)).collect();
        lists.lists.push(List { definition: Some(lists.definitions.len()), overrides: Vec::new() });
        lists.definitions.push(ListDefinition { id: id.into(), hybrid: true, levels, ..ListDefinition::default() });
        if *marker == Marker::Bullet {
            self.bullets = Some(ListId(id));
        }
        Some(ListId(id))
    }
}

fn list_level(marker: &Marker, level: u8) -> ListLevel {
    let (number_format, start, label) = match marker {
        Marker::Bullet => (NumberFormat::Bullet, 1, vec![LabelPart::Text("•".into())]),
        Marker::Number { format, start, before, after } => {
            let text = |text: &String| (!text.is_empty()).then(|| LabelPart::Text(text.clone()));
            let parts = [text(before), Some(LabelPart::Number(level)), text(after)];
            (*format, *start, parts.into_iter().flatten().collect())
        }
    };
    let paragraph = ParaFormat {
        left_indent: Some(INDENT * (Twips::from(level) + 1)),
        first_line_indent: Some(-INDENT / 2),
        ..ParaFormat::default()
    };
    ListLevel { start, number_format, label, paragraph, ..ListLevel::default() }
}
