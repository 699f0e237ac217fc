//! What each style is called in the package.

use rustc_hash::FxHashMap;

use crate::format::stsh::english_name;
use crate::model::{StyleId, Styles};

pub(super) struct StyleName {
    pub id: String,
    pub name: String,
}

/// Ids and names are unique, whatever their case.
pub(super) struct StyleNames(Vec<Option<StyleName>>);

impl StyleNames {
    pub fn new(styles: &Styles) -> Self {
        let (mut ids, mut names) = (FxHashMap::default(), FxHashMap::default());
        let mut all: Vec<Option<StyleName>> = styles.styles.iter().map(|_| None).collect();
        // DOCX knows a built-in style by its English name alone, so those have the first claim.
        for built_in in [true, false] {
            for (id, style) in styles.iter().filter(|(_, style)| style.built_in.is_some() == built_in) {
                let name = unique(style.built_in.and_then(english_name).unwrap_or(&style.name).into(), &mut names);
                all[usize::from(id.0)] = Some(StyleName { id: unique(identifier(&name), &mut ids), name });
            }
        }
        Self(all)
    }

    pub fn get(&self, style: StyleId) -> Option<&StyleName> {
        self.0.get(usize::from(style.0))?.as_ref()
    }

    pub fn id(&self, style: Option<StyleId>) -> Option<&str> {
        Some(&self.get(style?)?.id)
    }
}

/// `heading 1` gives `Heading1`.
fn identifier(name: &str) -> String {
    let mut id = String::with_capacity(name.len());
    for word in name.split(|letter: char| !letter.is_ascii_alphanumeric()) {
        let mut letters = word.chars();
        id.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        id.push_str(letters.as_str());
    }
    if id.is_empty() { "a".into() } else { id }
}

/// `taken` has how often each text has been asked for.
fn unique(mut text: String, taken: &mut FxHashMap<String, u32>) -> String {
    loop {
        let count = taken.entry(text.to_lowercase()).or_default();
        *count += 1;
        if *count == 1 {
            return text;
        }
        text = format!("{text}_{count}");
    }
}
