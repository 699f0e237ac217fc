use super::*;

fn field(instruction: &str) -> Equation {
    crate::fuzzing::seeds::keep("equation", instruction.as_bytes());
    match of_field(instruction) {
        FieldContent::Equation(equation) => equation,
        FieldContent::Text(text) => panic!("{text} is no equation"),
    }
}

fn field_text(instruction: &str) -> String {
    match of_field(instruction) {
        FieldContent::Equation(equation) => panic!("{equation:?} is no text"),
        FieldContent::Text(text) => text,
    }
}

fn object(parts: &[&[u8]]) -> Parse<Equation> {
    let data = parts.concat();
    let mut stream = vec![28, 0, 0, 0, 2, 0, 0, 0];
    stream.extend((data.len() as u32).to_le_bytes());
    stream.resize(28, 0);
    stream.extend(data);
    crate::fuzzing::seeds::keep("equation", &stream);
    mtef::read(&stream.into())
}

const VERSION_3: &[u8] = &[3, 1, 1, 3, 0, 10];

/// A line of variables, before version 5.
fn line(text: &str) -> Vec<u8> {
    let characters = text.encode_utf16().flat_map(|unit| [[2, 131], unit.to_le_bytes()].concat());
    [1].into_iter().chain(characters).chain([0]).collect()
}

#[test]
fn a_sum_has_its_lower_limit_first() {
    let sum = object(&[VERSION_3, &[1, 3, 29, 1, 0], &line("α"), &line("i=1"), &line("n"), &[0, 0, 0]]).unwrap();
    assert_eq!(latex(&sum), r"\sum_{i=1}^n \alpha");
    assert_eq!(linear(&sum), "∑_(i=1)^n α");
}

#[test]
fn version_5_skips_definitions_and_reads_accents_and_scripts() {
    let header = b"\x05\x01\x00\x06\x00DSMT6\0\0\x13Enc\0\x11\x05Times\0\x12\0\x01\x21\x2F\0\x01\x01\0\x64\x02ab\x0A";
    let hatted = [1, 0, 2, 1, 131, b'x', 0, 6, 0, 9, 0];
    let squared = [3, 0, 28, 0, 0, 11, 1, 1, 1, 0, 2, 0, 136, b'2', 0, 0, 0];
    assert_eq!(latex(&object(&[header, &hatted, &squared, &[0, 0]]).unwrap()), r"\hat{x}^2");
}

#[test]
fn version_4_is_read_with_characters_of_either_width() {
    let header = [4, 1, 0, 3, 5, 10];
    assert_eq!(linear(&object(&[&header, &[1, 2, 132, b'p', 2, 131, b'r', 0, 0]]).unwrap()), "πr");
    assert_eq!(linear(&object(&[&header, &line("πr"), &[0]]).unwrap()), "πr");
}

#[test]
fn small_characters_after_a_letter_are_its_index() {
    let equation = object(&[VERSION_3, &[1, 2, 131, b'Z', 0, 11, 2, 136, b'1', 0, 2, 136, b'2', 0, 0, 0]]).unwrap();
    assert_eq!(latex(&equation), "Z_{12}");
}

#[test]
fn an_accent_of_either_width_leaves_the_rest_of_its_slot() {
    for hat in [&[6, 9, 0, 0][..], &[6, 9, 0]] {
        let above = [&[1, 0x22, 131, b'x', 0], hat, &[2, 131, b'y', 0, 0]].concat();
        let equation = object(&[VERSION_3, &[1, 3, 14, 0, 0], &above, &line("z"), &[0, 0, 0]]).unwrap();
        assert_eq!(latex(&equation), r"\frac{\hat{x}y}{z}");
    }
}

#[test]
fn damaged_objects_are_refused() {
    assert_eq!(object(&[VERSION_3, &[1; 5000]]).unwrap_err().0, "is nested too deeply");
    assert_eq!(object(&[VERSION_3, &line("\u{E123}"), &[0]]).unwrap_err().0, "has a character that Unicode lacks");
    assert_eq!(object(&[VERSION_3, &line(&"x".repeat(20_000)), &[0]]).unwrap_err().0, "is too large");
    let whole = [VERSION_3, &[1, 3, 14, 0, 0], &line("a"), &line("b"), &[0, 0, 0]].concat();
    assert_eq!(latex(&object(&[&whole]).unwrap()), r"\frac{a}{b}");
    assert_eq!(object(&[&whole, b">I\0"]), object(&[&whole]));
    assert_eq!(object(&[&whole, &line("c")]).unwrap_err().0, "goes on after its end");
    assert!((0..whole.len()).all(|length| object(&[&whole[..length]]).is_err()));
}

#[test]
fn a_field_is_spelled_in_each_notation() {
    let equation = field(r" \f(a+b,\r(2)) = \i\su(1;n;sin x\s\up4(2))");
    assert_eq!(linear(&equation), "(a + b)/√2 = ∑_1^n sin x^2");
    assert_eq!(latex(&equation), r"\frac{a + b}{\sqrt{2}} = \sum_1^n \sin x^2");
    let mut out = String::new();
    mathml(&field(r"\f(1.5,x)<y"), true, &mut out);
    assert_eq!(out, r#"<math display="block"><mfrac><mn>1.5</mn><mi>x</mi></mfrac><mo>&lt;</mo><mi>y</mi></math>"#);
}

#[test]
fn latex_has_nothing_that_markdown_would_take() {
    assert_eq!(latex(&field(r"\b\bc\[(\a\co2(1,2,3,4))")), r"\begin{bmatrix} 1 & 2 \cr 3 & 4 \end{bmatrix}");
    assert_eq!(latex(&field(r"\b\bc\{(|a|*b)\s\do(i)<[c](d)")), r"\lbrace\vert a\vert\ast b\rbrace_i \lt [c] (d)");
    assert_eq!(latex(&field(r"\x\to(x)\s\do(i)")), r"\bar{x}_ i");
}

#[test]
fn ruby_and_enclosed_characters_stay_text() {
    assert_eq!(field_text(r#" \* jc2 \* "Font:MS Mincho" \* hps10 \o\ad(\s\up 9(かんじ),漢字)"#), "漢字(かんじ)");
    assert_eq!(field_text(r"\o\ac(○,1)"), "○1");
}

#[test]
fn endless_nesting_and_endless_scripts_keep_their_text() {
    assert!(field_text(&(r"\x(".repeat(100_000) + "core")).ends_with("core"));
    assert_eq!(linear(&field(&format!("x{}", r"\s\up(a)".repeat(50_000)))), format!("x^{}", "a".repeat(50_000)));
}
