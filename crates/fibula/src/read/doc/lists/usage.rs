//! Which list levels a document's paragraphs are in. Most files define many times more than they use.

use crate::model::{ListId, Lists, ParaFormat, Styles};

pub(in crate::read::doc) enum Usage {
    All,
    /// By [`ListId`], how many levels from the top.
    Depths(Vec<u8>),
}

impl Usage {
    pub fn of<'a>(formats: impl Iterator<Item = &'a ParaFormat>, styles: &Styles) -> Self {
        // Then a paragraph's list would depend on its cell.
        let sets_list = |format: &ParaFormat| format.list.is_some() || format.list_level.is_some();
        for (_, style) in styles.iter() {
            if let Some(table) = &style.table
                && (sets_list(&style.paragraph) || table.conditional.iter().any(|it| sets_list(&it.paragraph)))
            {
                return Self::All;
            }
        }
        let mut depths = Vec::new();
        let before = |format: &'a ParaFormat| format.change.as_ref()?.before.as_ref();
        for format in formats.flat_map(|format| [format].into_iter().chain(before(format))) {
            let inherited = styles.ancestry(format.style.unwrap_or_default()).map(|style| &style.paragraph);
            let (list, level) = inherited.fold((format.list, format.list_level), |(list, level), under| {
                (list.or(under.list), level.or(under.list_level))
            });
            if let Some(ListId(id)) = list {
                depths.resize(depths.len().max(usize::from(id) + 1), 0);
                let depth = &mut depths[usize::from(id)];
                *depth = level.unwrap_or(0).saturating_add(1).max(*depth);
            }
        }
        Self::Depths(depths)
    }

    /// How many levels are needed of the list at this index of [`Lists::lists`].
    pub(super) fn depth(&self, index: usize) -> usize {
        match self {
            Self::All => Lists::LEVELS,
            Self::Depths(depths) => depths.get(index + 1).map_or(0, |&depth| depth.into()),
        }
    }
}
