//! The style sheet and the font table.

use super::sieve::Sieve;
use crate::base::Warnings;
use crate::format::sprm::{self, Character, DEFAULT_SIZE, Paragraph, Row, Switches, Toggles};
use crate::format::streams::Streams;
use crate::format::stsh::{self, Std, Stsh};
use crate::format::{Pair, ffn};
use crate::model::{
    CharFormat, ConditionalFormat, Font, ParaFormat, Style, StyleId, StyleKind, Styles, TableRegion, TableStyle,
    Vocabulary,
};
use crate::read::Scope;

const PLACE: &str = "style sheet";
/// Far more styles than Word lets stand on each other.
const LONGEST_CHAIN: usize = 128;

pub(super) fn fonts(streams: &Streams, warnings: &Warnings) -> Vec<Font> {
    const PLACE: &str = "font table";
    let table = streams.structure(Pair::SttbfFfn);
    let table = table.and_then(|bytes| if bytes.is_empty() { Ok(Vec::new()) } else { ffn::parse(bytes) });
    let table = warnings.optional(table, PLACE, "fonts have no names").unwrap_or_default();
    table
        .into_iter()
        .map(|font| warnings.optional(font, PLACE, "some fonts have no names").unwrap_or_default())
        .collect()
}

#[inline(never)]
pub(super) fn read(streams: &Streams, scope: Scope, warnings: &Warnings) -> StyleSheet {
    let stsh = Stsh::parse(&streams.table, streams.fib.pair(Pair::Stshf));
    let stsh = warnings.optional(stsh, PLACE, "all styles are lost").unwrap_or_default();
    let (is_whole, sieve) = (scope == Scope::Everything, Sieve::new(scope));
    let latent = if is_whole { stsh.latent() } else { Vec::new() };
    let stds: Vec<_> = stsh.stds.into_iter().map(|std| warnings.optional(std, PLACE, "a style is lost")?).collect();

    let [font, font_east_asian, font_other, font_complex] = stsh.fonts.map(Some);
    let (size, size_complex) = (Some(DEFAULT_SIZE), Some(DEFAULT_SIZE));
    let mut styles = Styles {
        styles: stds.iter().enumerate().map(|(istd, std)| Some(outline(istd, std.as_ref()?, &stds))).collect(),
        default_character: CharFormat {
            font,
            font_east_asian,
            font_other,
            font_complex,
            size,
            size_complex,
            ..CharFormat::default()
        },
        default_paragraph: ParaFormat { widow_control: Some(true), ..ParaFormat::default() },
        latent,
    };
    if is_whole {
        for (istd, pair) in styles.styles.iter_mut().zip(&stds).enumerate() {
            if let (Some(style), Some(std)) = pair {
                add_names(style, istd, std);
            }
        }
    }
    // Bases usually come before their styles. Then there is no cycle, and they are in the order that they are needed in.
    let mut order: Vec<_> = styles.iter().map(|(id, _)| id).collect();
    if !has_bases_first(&styles) {
        break_chains(&mut styles, warnings);
        order.sort_by_cached_key(|&id| styles.ancestry(id).count());
    }

    let mut switches = vec![Switches::DEFAULT; stds.len()];
    let mut toggles = vec![Toggles::default(); stds.len()];
    for istd in order.into_iter().map(|id| usize::from(id.0)) {
        let (Some(std), Some(style)) = (&stds[istd], &styles.styles[istd]) else { continue };
        if std.is_cut_short {
            warnings.damaged(PLACE, format_args!("\"{}\" ends too early; some of its formatting is lost", style.name));
        }
        let base = style.based_on.filter(|_| style.kind != StyleKind::Character);
        let inherited = base.map_or(Switches::DEFAULT, |base| switches[usize::from(base.0)]);
        toggles[istd] = add_formats(&mut styles, istd, std, inherited, sieve, warnings);
        if let Some(style) = styles.styles[istd].as_mut().filter(|style| style.kind == StyleKind::Paragraph)
            && let Some(level) = style.built_in.and_then(|sti| sti.heading_level())
        {
            style.paragraph.outline_level = Some(level - 1);
        }
        switches[istd] = toggles[istd].over(inherited);
    }
    StyleSheet { styles, toggles }
}

fn add_names(style: &mut Style, istd: usize, std: &Std) {
    let names = std.names();
    let mut names = names.split([',', '\0']).filter(|name| !name.is_empty());
    let name = names.next().or_else(|| stsh::english_name(std.sti?));
    style.name = name.map_or_else(|| format!("Style {istd}"), str::to_owned);
    style.aliases = names.map(str::to_owned).collect();
}

/// The style without its names and formats.
fn outline(istd: usize, std: &Std, stds: &[Option<Std>]) -> Style {
    let kind_of = |id: &StyleId| Some(stds.get(usize::from(id.0))?.as_ref()?.stk);
    Style {
        kind: std.stk,
        built_in: std.sti,
        based_on: std.istd_base.filter(|base| kind_of(base) == Some(std.stk) && usize::from(base.0) != istd),
        next: std.istd_next.filter(|next| kind_of(next).is_some()),
        link: std.istd_link.filter(|link| kind_of(link).is_some_and(|kind| kind != std.stk)),
        auto_update: std.auto_redefines(),
        hidden: std.is_hidden(),
        visibility: std.visibility(),
        ..Style::default()
    }
}

/// Whether each style comes after its base, in a chain that is not too long.
fn has_bases_first(styles: &Styles) -> bool {
    let mut depths = vec![0; styles.styles.len()];
    styles.iter().all(|(id, style)| {
        let Some(base) = style.based_on else { return true };
        depths[usize::from(id.0)] = depths[usize::from(base.0)] + 1;
        base < id && depths[usize::from(id.0)] < LONGEST_CHAIN
    })
}

/// Cuts each cycle of bases at one of its own styles, and then whatever chains are still too long.
fn break_chains(styles: &mut Styles, warnings: &Warnings) {
    for cycles_only in [true, false] {
        for istd in 0..styles.styles.len() {
            let id = StyleId(istd as u16);
            let is_cut = {
                let mut bases = styles.ancestry(id).take(LONGEST_CHAIN).filter_map(|style| style.based_on);
                if cycles_only { bases.any(|base| base == id) } else { bases.count() == LONGEST_CHAIN }
            };
            if is_cut && let Some(style) = &mut styles.styles[istd] {
                style.based_on = None;
                warnings.damaged(PLACE, format_args!("\"{}\" has no end of bases; it inherits nothing", style.name));
            }
        }
    }
}

/// Gives the toggles that the style sets.
fn add_formats(
    styles: &mut Styles,
    istd: usize,
    std: &Std,
    inherited: Switches,
    sieve: Sieve,
    warnings: &Warnings,
) -> Toggles {
    let is_idle = |grpprl| sprm::prls(grpprl).all(|prl| prl.is_ok_and(|prl| !sieve.keeps(&prl)));
    if std.stk != StyleKind::Table && is_idle(std.papx) && is_idle(std.chpx) {
        return Toggles::default();
    }
    let mut character: Character = sieve.decode(std.chpx, PLACE, warnings);
    let mut paragraph: Paragraph = sieve.decode(std.papx, PLACE, warnings);
    let toggles = character.toggles;
    let table = (std.stk == StyleKind::Table).then(|| {
        let mut row: Row = sieve.decode(std.tapx, PLACE, warnings);
        let conditions =
            [&mut character.conditions, &mut paragraph.conditions, &mut row.conditions].map(std::mem::take);
        let conditional = TableRegion::ALL
            .iter()
            .filter(|&&region| conditions.iter().flatten().any(|condition| condition.0 == region))
            .map(|&region| {
                let grpprls = conditions.iter().flatten().filter(|condition| condition.0 == region);
                let grpprl: Vec<u8> = grpprls.flat_map(|condition| &condition.1).copied().collect();
                let TableStyle { row, cell, .. } = table_style(sieve.decode(&grpprl, PLACE, warnings), styles);
                let character = char_format(sieve.decode(&grpprl, PLACE, warnings), Switches::DEFAULT);
                let paragraph = sieve.decode::<Paragraph>(&grpprl, PLACE, warnings).finish_alone();
                ConditionalFormat { region, character, paragraph, row, cell }
            });
        Box::new(TableStyle { conditional: conditional.collect(), ..table_style(row, styles) })
    });
    let paragraph = paragraph.finish_over(styles, styles.styles[istd].as_ref().and_then(|style| style.based_on));
    if let Some(style) = &mut styles.styles[istd] {
        (style.character, style.paragraph, style.table) = (char_format(character, inherited), paragraph, table);
    }
    toggles
}

fn char_format(character: Character, inherited: Switches) -> CharFormat {
    character.finish(&mut |toggles, format| {
        format.style = None;
        toggles.over(inherited).store(toggles.which(), format);
    })
}

fn table_style(mut row: Row, styles: &Styles) -> TableStyle {
    let cell = std::mem::take(&mut row.style_cell);
    let mut row = row.finish(styles).row;
    row.style = None;
    TableStyle { row, cell, conditional: Vec::new() }
}

pub(super) struct StyleSheet {
    pub styles: Styles,
    /// Those of each style as the file has them, which says more than the model can: whether a character style sets one
    /// outright or against the paragraph style, and `fSpec`.
    toggles: Vec<Toggles>,
}

impl StyleSheet {
    /// What is on in text of a paragraph style.
    pub fn paragraph_switches(&self, style: StyleId) -> Switches {
        self.fold(style, Switches::DEFAULT, |inherited, own| own.over(inherited))
    }

    /// What a character style sets.
    pub fn character_toggles(&self, style: StyleId) -> Toggles {
        self.fold(style, Toggles::default(), |inherited, own| own.or(inherited))
    }

    /// From the root of the style's chain down to it; [`break_chains`] bounds the depth.
    fn fold<T>(&self, id: StyleId, root: T, step: fn(T, Toggles) -> T) -> T {
        let Some((style, &own)) = self.styles.get(id).zip(self.toggles.get(usize::from(id.0))) else { return root };
        match style.based_on {
            Some(base) => step(self.fold(base, root, step), own),
            None => step(root, own),
        }
    }
}
