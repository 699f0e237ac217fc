//! Sprms from labelled bytes.

pub use super::character::CharacterSprm::{self, *};
pub use super::paragraph::ParagraphSprm::*;
use super::section::SectionSprm::{self, *};
pub use super::table::TableSprm::{self, *};
use super::{Character, Group, Malformed, Paragraph, ParagraphSprm, Row, Section, Switches, prls, prm0};
use crate::model::*;

/// A grpprl, from each sprm's name and the bytes of its operand.
macro_rules! grpprl {
    ($($sprm:ident $operand:expr),* $(,)?) => {
        [$(($sprm as u16).to_le_bytes().as_slice(), &$operand[..]),*].concat()
    };
}

pub(crate) use grpprl;

fn state<G: Group>(grpprl: &[u8]) -> G {
    let mut state = G::default();
    state.apply(grpprl).unwrap();
    state
}

fn character(grpprl: &[u8]) -> CharFormat {
    state::<Character>(grpprl).finish(&mut |own, format| own.over(Switches::DEFAULT).store(own.which(), format))
}

fn paragraph(grpprl: &[u8]) -> ParaFormat {
    state::<Paragraph>(grpprl).finish(&Styles::default())
}

fn row(grpprl: &[u8]) -> RowDefinition {
    state::<Row>(grpprl).finish(&Styles::default())
}

#[test]
fn every_sprm_is_in_the_table_of_its_group_and_has_an_operand_that_its_codec_fits() {
    fn check<G: Group>(is_listed: fn(u16) -> bool) {
        for opcode in (0..=u16::MAX).filter(|&opcode| is_listed(opcode)) {
            let bytes = [&opcode.to_le_bytes()[..], &[60], &[0; 80]].concat();
            let prl = prls(&bytes).next().unwrap().unwrap();
            assert!(prl.is_in(G::SGC), "{opcode:04X}");
            assert_ne!(G::default().interpret(prl), Err(Malformed::TRUNCATED), "{opcode:04X}");
        }
    }
    check::<Character>(|opcode| CharacterSprm::from_opcode(opcode).is_some());
    check::<Paragraph>(|opcode| ParagraphSprm::from_opcode(opcode).is_some());
    check::<super::Picture>(|opcode| super::picture::PictureSprm::from_opcode(opcode).is_some());
    check::<Row>(|opcode| TableSprm::from_opcode(opcode).is_some());
    check::<Section>(|opcode| SectionSprm::from_opcode(opcode).is_some());
}

#[test]
fn an_unknown_sprm_or_value_is_kept_as_bytes() {
    let (unknown, odd_underline) = ([0xFE, 0x48, 1, 0], grpprl![CKul[200]]);
    let format = character(&[&unknown[..], &odd_underline, &grpprl![CHps[24, 0]]].concat());
    assert_eq!(format.uninterpreted, [&unknown[..], &odd_underline].concat());
    assert_eq!(format.size, Some(24));
}

#[test]
fn a_short_operand_costs_only_its_sprm() {
    let mut character = Character::default();
    assert_eq!(character.apply(&grpprl![CShd[1, 0], CHps[24, 0]]), Err(Malformed::TRUNCATED));
    assert_eq!(character.format.size, Some(24));
}

#[test]
fn a_full_colour_replaces_the_palette_colour_before_it() {
    assert_eq!(character(&grpprl![CIco[13]]).color, Some(Color::Rgb(0x80, 0, 0)));
    assert_eq!(character(&grpprl![CIco[13], CCv[1, 2, 3, 0]]).color, Some(Color::Rgb(1, 2, 3)));
}

#[test]
fn plain_clears_formatting_but_not_a_deletion() {
    let format = character(&grpprl![CFRMarkDel[1], CFBold[1], CHps[24, 0], CPlain[0]]);
    assert_eq!(format, CharFormat { deleted: Some(true), ..CharFormat::default() });
}

#[test]
fn majority_clears_only_what_matches_it() {
    let majority = [vec![7], grpprl![CFBold[1], CHps[24, 0]]].concat();
    let format = character(&grpprl![CFBold[1], CFItalic[1], CHps[24, 0], CMajority majority]);
    assert_eq!(format, CharFormat { italic: Some(true), ..CharFormat::default() });
}

#[test]
fn a_wall_keeps_the_formatting_before_a_tracked_change() {
    let by_author_2 = [7, 1, 2, 0, 0, 0, 0, 0];
    let format = character(&grpprl![CFItalic[1], CPropRMark by_author_2, CWall[1], CFBold[1]]);
    let before = Some(CharFormat { italic: Some(true), ..CharFormat::default() });
    assert_eq!((format.bold, format.italic), (Some(true), Some(true)));
    assert_eq!(format.change.as_deref(), Some(&FormatChange { author: AuthorId(2), date: None, before }));
}

#[test]
fn physical_sides_swap_in_right_to_left_text_unless_logical_ones_are_given() {
    let physical = grpprl![PJc80[2], PDxaRight80[100, 0], PFBiDi[1]];
    let format = paragraph(&physical);
    assert_eq!((format.alignment, format.left_indent, format.right_indent), (Some(Alignment::Left), Some(100), None));
    assert_eq!(paragraph(&[grpprl![PJc[2]], physical].concat()).alignment, Some(Alignment::Right));
}

#[test]
fn a_negative_list_keeps_the_indents() {
    let format = paragraph(&grpprl![PIlfo(-3i16).to_le_bytes()]);
    assert_eq!((format.list, format.left_indent, format.first_line_indent), (Some(ListId(3)), Some(0), Some(0)));
    assert_eq!(paragraph(&grpprl![PIlfo[0x01, 0xF8]]).list, Some(ListId::NONE));
}

#[test]
fn a_tab_change_too_long_for_its_count_is_measured() {
    let (add_at_100, delete_near_110, add_dotted_right) = ([5, 0, 1, 100, 0, 0], [1, 110, 0, 0, 0], [1, 200, 0, 0x0A]);
    let long = [&[255][..], &delete_near_110, &add_dotted_right].concat();
    let format = paragraph(&grpprl![PChgTabsPapx add_at_100, PChgTabs long, PFKeep[1]]);
    let stops: Vec<_> = format.tabs.0.iter().map(|stop| (stop.position, stop.kind, stop.leader)).collect();
    assert_eq!(stops, [(110, TabKind::Clear, TabLeader::None), (200, TabKind::Right, TabLeader::Dot)]);
    assert_eq!(format.keep_together, Some(true));
}

#[test]
fn a_row_definition_gives_edges_merges_and_borders() {
    let (size, columns, edges) = ([28, 0], [2], [10, 0, 110, 0, 250, 0]);
    let (starts_vertical_merge, empty, nil, red_line) = ([0x60, 0, 0, 0], [0; 4], [0xFF; 4], [4, 1, 6, 0]);
    let definition = [&size[..], &columns, &edges, &starts_vertical_merge, &empty, &nil, &red_line, &empty].concat();
    let RowDefinition { row, cells } = row(&grpprl![TDefTable definition]);
    assert_eq!((row.left_edge, cells[0].width, cells[1].width), (Some(10), Some(100), Some(140)));
    assert_eq!(cells[0].vertical_merge, Some(Merge::Start));
    let red = Border { style: BorderStyle::Single, width: 4, color: Color::Rgb(0xFF, 0, 0), ..Border::default() };
    assert_eq!(cells[0].borders, Borders { top: None, left: Some(Border::default()), bottom: Some(red), right: None });
}

#[test]
fn cells_are_inserted_resized_and_deleted_within_the_row() {
    let built = grpprl![TDxaLeft[100, 0], TInsert[0, 3, 50, 0], TDxaGapHalf[30, 0]];
    let edited = grpprl![TDxaCol[2, 9, 70, 0], TDelete[0, 1], TDelete[9, 2]];
    let RowDefinition { row, cells } = row(&[built, edited].concat());
    assert_eq!(cells.iter().map(|cell| cell.width).collect::<Vec<_>>(), [Some(50), Some(70)]);
    assert_eq!(row.left_edge, Some(70));
}

#[test]
fn shading_for_older_readers_counts_only_without_table_styles() {
    let old = grpprl![TInsert[0, 1, 50, 0], TDefTableShd[10, 0, 0, 0, 0xFF, 1, 2, 3, 0, 0, 0]];
    assert_eq!(row(&old).cells[0].shading.map(|shading| shading.fill), Some(Color::Rgb(1, 2, 3)));
    assert_eq!(row(&[old, grpprl![TIstd[20, 0]]].concat()).cells[0].shading, None);
}

#[test]
fn a_section_has_columns_and_the_default_page() {
    let format = state::<Section>(&grpprl![SCcolumns[1, 0], SDxaColWidth[1, 200, 0], SVjc[3]]).finish();
    assert_eq!((format.column_count, format.columns[1].width, format.page_width), (Some(2), 200, Some(12240)));
    assert_eq!(format.vertical_alignment, Some(VerticalAlignment::Bottom));
}

#[test]
fn a_piece_modifier_becomes_a_prl() {
    assert_eq!(prm0(0x55, 0x81).unwrap(), grpprl![CFBold[0x81]][..]);
    assert_eq!(prm0(0, 0), None);
}

#[test]
fn sizes_step_along_the_font_menu_and_stay_within_bounds() {
    let size = |from: u8, change: Vec<u8>| character(&[grpprl![CHps[from, 0]], change].concat()).size.unwrap();
    assert_eq!([size(24, grpprl![CHpsInc[2]]), size(25, grpprl![CHpsInc[1]])], [32, 28]);
    assert_eq!([size(24, grpprl![CHpsInc[0xFF]]), size(24, grpprl![CHpsInc[0x80]])], [22, 16]);
    assert_eq!([size(24, grpprl![CHpsInc1[2, 3, 0]]), size(9, grpprl![CHpsInc1[2, 0xF0, 0xFF]])], [27, 8]);
    assert_eq!(size(24, grpprl![CHpsMul[50, 0]]), 36);
    assert_eq!([size(24, grpprl![CHpsPosAdj[6]]), size(24, grpprl![CHpsPosAdj[6], CHpsPosAdj[0]])], [22, 24]);
    assert_eq!([size(24, grpprl![CSizePos[40, 0xFE, 128]]), size(24, grpprl![CSizePos[0, 1, 6]])], [36, 22]);
}

#[test]
fn default_turns_emphasis_off_and_keeps_the_size() {
    let format = character(&grpprl![CFBold[1], CKul[1], CHps[24, 0], CDefault[0]]);
    assert_eq!((format.bold, format.underline, format.size), (Some(false), Some(Underline::None), Some(24)));
}

#[test]
fn majority_takes_ten_points_where_it_names_no_size() {
    assert_eq!(character(&grpprl![CHps[20, 0], CMajority50[0]]).size, None);
    assert_eq!(character(&grpprl![CHps[24, 0], CMajority50[0]]).size, Some(24));
}

#[test]
fn a_permutation_maps_only_the_styles_in_its_range() {
    let permuted = |istd: u8| character(&grpprl![CIstd[istd, 0], CIstdPermute[9, 0, 20, 0, 21, 0, 30, 0, 31, 0]]).style;
    assert_eq!([19, 21, 22].map(permuted), [19, 31, 22].map(|istd| Some(StyleId(istd))));
}

#[test]
fn nesting_adds_up_and_stops_at_the_margin() {
    assert_eq!(paragraph(&grpprl![PDxaLeft80[100, 0], PNest80[20, 0], PNest80[20, 0]]).left_indent, Some(140));
    assert_eq!(paragraph(&grpprl![PDxaLeft80[100, 0], PNest80[0, 0xFF]]).left_indent, Some(0));
}

#[test]
fn tab_tolerances_and_level_steps_reach_what_the_style_gives() {
    let tabs = TabStops([100, 300].map(|position| TabStop { position, ..TabStop::default() }).into());
    let normal =
        Style { paragraph: ParaFormat { tabs, outline_level: Some(2), ..Default::default() }, ..Style::default() };
    let styles = Styles { styles: vec![Some(normal)], ..Styles::default() };
    let format = state::<Paragraph>(&grpprl![PChgTabs[6, 1, 130, 0, 40, 0, 0], PIncLvl[20]]).finish(&styles);
    let stops: Vec<_> = format.tabs.0.iter().map(|stop| (stop.position, stop.kind)).collect();
    assert_eq!(stops, [(100, TabKind::Clear), (130, TabKind::Clear)]);
    assert_eq!(format.outline_level, Some(9));
}

#[test]
fn merged_cells_are_split_again() {
    let cells = row(&grpprl![TInsert[0, 4, 50, 0], TMerge[0, 2], TMerge[2, 4], TSplit[2, 4]]).cells;
    let merges: Vec<_> = cells.iter().map(|cell| cell.horizontal_merge).collect();
    assert_eq!(merges, [Some(Merge::Start), Some(Merge::Continue), None, None]);
}

#[test]
fn a_picture_is_scaled_cropped_and_framed() {
    use super::picture::PictureSprm::*;
    let grpprl = grpprl![PicScale[12, 200, 0, 100, 0, 1, 0, 2, 0, 3, 0, 4, 0], PicBrcTop70[0x1A, 0]];
    let changes = state::<super::Picture>(&grpprl).format;
    assert_eq!(changes.scale, Some(([200, 100], Rectangle { left: 1, top: 2, right: 3, bottom: 4 })));
    assert_eq!(changes.borders.top.map(|top| (top.style, top.width)), Some((BorderStyle::Double, 12)));
}
