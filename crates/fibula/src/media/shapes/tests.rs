use super::*;
use crate::base::Blob;
use crate::model::*;

fn of_kind(kind: ShapeType) -> Shape {
    Shape { kind, ..Shape::default() }
}

/// 100 points by 50.
fn floating(shape: Shape) -> Drawing {
    Drawing { width: 2000, height: 1000, floating: Some(Floating::default()), inline: None, shape }
}

fn drawn(drawing: &Drawing) -> Drawn<'_> {
    draw(drawing, "d", &mut |_| Some("a.png".into()))
}

#[track_caller]
fn assert_draws(shape: Shape, parts: &[&str]) {
    let svg = drawn(&floating(shape)).svg;
    for part in parts {
        assert!(svg.contains(part), "no {part} in {svg}");
    }
}

fn rectangle(left: i32, top: i32, right: i32, bottom: i32) -> Option<Rectangle> {
    Some(Rectangle { left, top, right, bottom })
}

#[test]
fn a_decision_is_a_white_diamond_with_a_black_line() {
    let path = r##"<path d="M50 0L0 25L50 50L100 25Z" fill="#FFFFFF" stroke="#000000" stroke-width="0.75"/>"##;
    assert_draws(of_kind(ShapeType::FlowChartDecision), &[r#"width="100pt" height="50pt""#, path]);
}

#[test]
fn round_corners_stay_circular_in_a_wide_shape() {
    let mut shape = of_kind(ShapeType::RoundRectangle);
    shape.geometry.adjust[0] = Some(4320);
    assert_draws(shape, &["M10 0C4.48 0 0 4.48 0 10L0 40", "L90 50"]);
}

#[test]
fn an_arrowhead_has_its_tip_at_the_end_of_a_level_line() {
    let mut shape = of_kind(ShapeType::Line);
    shape.line.end.kind = Some(ArrowKind::Block);
    shape.line.dash = Some(LineDash::Dash);
    let svg = drawn(&Drawing { height: 0, ..floating(shape) }).svg;
    for part in [r#"height="1pt""#, r#""M0 0L95.5 0" fill="none""#, "M94 3L100 0L94 -3", r#"dasharray="3 2.25""#] {
        assert!(svg.contains(part), "no {part} in {svg}");
    }
}

#[test]
fn a_quarter_turn_exchanges_width_and_height_and_comes_before_the_flip() {
    let shape = Shape { rotation: Some(Fixed(90 << 16)), flip_horizontal: true, ..of_kind(ShapeType::BentConnector2) };
    assert_draws(shape, &["matrix(0 1 1 0 0 0)", "M0 0L50 0L50 100"]);
}

#[test]
fn text_in_a_group_is_placed_by_the_space_of_the_group() {
    let text = vec![Block::Paragraph(Paragraph::default())];
    let member = Shape { bounds: rectangle(150, 120, 200, 200), text, ..of_kind(ShapeType::TextBox) };
    let group = Shape { group_space: rectangle(100, 100, 200, 200), children: vec![member], ..Shape::default() };
    let drawing = floating(group);
    let [area] = drawn(&drawing).text_areas[..] else { panic!("one area is expected") };
    assert_eq!([area.left, area.top, area.width, area.height], [57.2, 13.6, 35.6, 32.8]);
}

#[test]
fn a_freeform_takes_vertices_from_its_guides() {
    let mut shape = Shape::default();
    let at = Quantity::Constant;
    let arguments = [Quantity::Measure(ShapeMeasure::Width), at(1), at(4)];
    shape.geometry.guides = vec![Guide { formula: GuideFormula::Product, arguments }];
    shape.geometry.vertices = vec![Vertex(at(0), at(0)), Vertex(Quantity::Guide { guide: 0 }, at(10))];
    (shape.geometry.right, shape.geometry.bottom) = (Some(40), Some(10));
    assert_draws(shape, &["M0 0L25 50Z"]);
}

#[test]
fn a_gradient_runs_to_a_darker_shade_of_the_fill() {
    let mut shape = of_kind(ShapeType::Rectangle);
    let (from, change) = (ColorSource::Fill, ColorChange::Darken);
    shape.fill = Fill {
        kind: Some(FillKind::Gradient),
        color: Some(ShapeColor::Plain(Color::Rgb(255, 0, 0))),
        second_color: Some(ShapeColor::Derived {
            from,
            gray: false,
            change,
            amount: 128,
            invert: false,
            invert_top_bit: false,
        }),
        focus: Some(100),
        ..Fill::default()
    };
    let stops = r##"<stop offset="0" stop-color="#FF0000"/><stop offset="1" stop-color="#800000"/>"##;
    assert_draws(shape, &[r#"x1="0.5" y1="0" x2="0.5" y2="1""#, stops, "url(#d-1)"]);
}

#[test]
fn a_cropped_picture_is_enlarged_and_clipped() {
    let mut shape = of_kind(ShapeType::PictureFrame);
    shape.picture = Some(Arc::new(Picture::new(PictureFormat::Png, Blob::from(vec![0]))));
    shape.picture_settings.crop_left = Some(Fixed(Fixed::ONE.0 / 2));
    assert_draws(shape, &[r#"width="200" height="50" href="a.png""#, "translate(-100 0)", "clip-path"]);
}

#[test]
fn word_art_is_text_that_cannot_inject_markup() {
    let mut shape = Shape { art_text: Some("<b>&".into()), ..of_kind(ShapeType::TextPlainText) };
    shape.art.font = Some("A'\"><x".into());
    assert_draws(shape, &[">&lt;b&gt;&amp;</text>", r#"font-family="'Ax',sans-serif""#, r#"textLength="100""#]);
}

#[test]
fn a_type_without_an_outline_is_a_rectangle_and_is_reported() {
    let drawing = floating(of_kind(ShapeType::ActionButtonHome));
    assert_eq!(drawn(&drawing).approximated, [ShapeType::ActionButtonHome]);
    assert_draws(drawing.shape, &["M0 0L0 50L100 50L100 0Z"]);
}

#[test]
fn a_box_without_fill_or_line_has_no_svg() {
    let mut shape = of_kind(ShapeType::TextBox);
    (shape.fill.enabled, shape.line.enabled) = (Some(false), Some(false));
    assert_eq!(drawn(&floating(shape)).svg, "");
}

#[test]
fn extreme_handles_and_sizes_give_short_finite_numbers() {
    for &kind in ShapeType::ALL {
        for value in [i32::MIN, 0, i32::MAX] {
            let mut shape = of_kind(kind);
            shape.geometry.adjust = [Some(value); 10];
            let svg = drawn(&Drawing { width: value, ..floating(shape) }).svg;
            let longest = svg.split(|c: char| !c.is_ascii_digit()).map(str::len).max();
            assert!(!svg.contains("NaN") && !svg.contains("inf") && longest <= Some(7), "{svg}");
        }
    }
}
