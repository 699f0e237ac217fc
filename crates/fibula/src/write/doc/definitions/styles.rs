//! The style sheet.

use rustc_hash::FxHashSet;

use crate::format::sprm::{DEFAULT_SIZE, Sgc, encode};
use crate::format::stsh::write::{self as stsh, Upxs};
use crate::model::{BuiltIn, CharFormat, Layer, ParaFormat, Style, StyleId, StyleKind, Styles, TableStyle, Width};
use crate::write::doc::limits::Limits;

/// In UTF-16 code units.
const LONGEST_NAME: usize = 253;

pub(super) fn to_bytes(styles: &Styles, limits: Limits) -> Vec<u8> {
    let slots = limits.first(&styles.styles, stsh::MOST_STYLES);
    let (mut stds, mut taken) = (vec![Vec::new(); slots.len().max(1)], FxHashSet::default());
    let mut add = |id: StyleId, style: &Style| {
        let mut upxs = formats(id, style, styles);
        for grpprl in [&mut upxs.tapx, &mut upxs.papx, &mut upxs.chpx] {
            limits.grpprl(grpprl, stsh::LARGEST_GRPPRL);
        }
        let names = names(id, style, &mut taken, limits);
        let names = limits.text(&names, stsh::LONGEST_NAMES);
        stds[usize::from(id.0)] = stsh::std_to_bytes((id, style), names, &upxs, |&other| is_written(styles, other));
    };
    if styles.get(StyleId::NORMAL).is_none() {
        add(StyleId::NORMAL, &Style { name: "Normal".into(), built_in: Some(BuiltIn(0)), ..Style::default() });
    }
    styles.iter().filter(|&(id, _)| is_written(styles, id)).for_each(|(id, style)| add(id, style));
    let CharFormat { font, font_east_asian, font_other, font_complex, .. } = styles.default_character;
    let fonts = [font, font_east_asian, font_other, font_complex].map(|own| own.or(font).unwrap_or_default());
    stsh::to_bytes(fonts, &styles.latent, &stds)
}

pub(super) fn is_written(styles: &Styles, id: StyleId) -> bool {
    usize::from(id.0) < stsh::MOST_STYLES && styles.get(id).is_some()
}

/// The name and the aliases, parted by commas. Each is unique in the style sheet.
fn names(id: StyleId, style: &Style, taken: &mut FxHashSet<String>, limits: Limits) -> String {
    let spelled = |name| limits.text(name, LONGEST_NAME).replace(',', ";");
    let mut names = spelled(&style.name);
    while names.is_empty() || !taken.insert(names.clone()) {
        names = format!("{names}_{}", id.0);
    }
    if names != style.name {
        limits.warn(format_args!("a .doc file cannot have the name \"{}\" here; it is \"{names}\"", style.name));
    }
    for alias in style.aliases.iter().map(|alias| spelled(alias)) {
        if !alias.is_empty() && taken.insert(alias.clone()) {
            names.extend([",", &alias]);
        }
    }
    names
}

fn formats(id: StyleId, style: &Style, styles: &Styles) -> Upxs {
    let mut upxs = Upxs::default();
    let is_root = style.kind == StyleKind::Paragraph && !style.based_on.is_some_and(|base| is_written(styles, base));
    let (mut character, mut paragraph) = if is_root { defaults(styles) } else { Default::default() };
    character.overlay(&style.character);
    paragraph.overlay(&style.paragraph);
    (character.style, character.change) = (None, None);
    match style.kind {
        StyleKind::Character => encode::character_style(&character, &mut upxs.chpx),
        StyleKind::List => {
            let list = ParaFormat { list: paragraph.list, ..ParaFormat::default() };
            encode::paragraph(&list, styles, None, &mut upxs.papx);
        }
        StyleKind::Paragraph | StyleKind::Table => {
            encode::character(&character, &mut upxs.chpx);
            encode::paragraph(&paragraph, styles, style.based_on, &mut upxs.papx);
        }
    }
    if style.kind == StyleKind::Table {
        add_table(id, style.table.as_deref().unwrap_or(&TableStyle::default()), styles, &mut upxs);
    }
    upxs
}

/// The document's defaults, without those that every .doc file has or that the style sheet names.
fn defaults(styles: &Styles) -> (CharFormat, ParaFormat) {
    let (mut character, mut paragraph) = (styles.default_character.clone(), styles.default_paragraph.clone());
    (character.font, character.font_east_asian, character.font_other, character.font_complex) = Default::default();
    character.size.take_if(|size| *size == DEFAULT_SIZE);
    character.size_complex.take_if(|size| *size == DEFAULT_SIZE);
    paragraph.widow_control.take_if(|is_on| *is_on);
    (character, paragraph)
}

fn add_table(id: StyleId, table: &TableStyle, styles: &Styles, upxs: &mut Upxs) {
    let mut row = table.row.clone();
    // MS-DOC 2.9.340.
    row.width_before = (id == StyleId::NORMAL_TABLE).then_some(Width::Twips(0));
    encode::table_style(&row, &table.cell, &mut upxs.tapx);
    for format in &table.conditional {
        let mut own = Upxs::default();
        encode::table_style(&format.row, &format.cell, &mut own.tapx);
        encode::paragraph(&format.paragraph, styles, None, &mut own.papx);
        encode::character(&format.character, &mut own.chpx);
        let groups = [
            (Sgc::Table, own.tapx, &mut upxs.tapx),
            (Sgc::Paragraph, own.papx, &mut upxs.papx),
            (Sgc::Character, own.chpx, &mut upxs.chpx),
        ];
        let is_blank = groups.iter().all(|(_, grpprl, _)| grpprl.is_empty());
        for (sgc, grpprl, out) in groups {
            if !grpprl.is_empty() || (is_blank && sgc == Sgc::Table) {
                encode::conditional(sgc, format.region, &grpprl, out);
            }
        }
    }
}
