use super::spell;
use crate::model::{NumberFormat as F, Vocabulary};

#[track_caller]
fn check(format: F, numbers: &[i32], expected: &str) {
    let mut out = String::new();
    for &number in numbers {
        spell(number, format, &mut out);
        out.push('|');
    }
    assert_eq!(out.strip_suffix('|').unwrap(), expected);
}

#[test]
fn letters_repeat_after_the_alphabet_ends() {
    check(F::LowerLetter, &[0, 1, 26, 27, 28, 53, 781], "|a|z|aa|bb|aaa|a");
    check(F::UpperLetter, &[28], "BB");
    check(F::RussianLower, &[9, 10, 29, 30], "и|к|я|аа");
    check(F::Chicago, &[1, 4, 6], "*|§|††");
    check(F::ThaiLetters, &[3, 41, 42], "ค|ฮ|กก");
    check(F::HindiVowels, &[1, 38], "क|कक");
    check(F::HindiConsonants, &[1, 18], "अ|अः");
    check(F::ArabicAbjad, &[3, 28], "ج|غ");
    check(F::Hebrew2, &[11, 22, 23], "כ|ת|תא");
}

#[test]
fn kana_and_hangul_start_again() {
    check(F::Aiueo, &[1, 46, 47], "ｱ|ﾝ|ｱ");
    check(F::AiueoFullWidth, &[1, 46, 47], "ア|ン|ア");
    check(F::Iroha, &[2, 48, 49], "ﾛ|ﾝ|ｲ");
    check(F::IrohaFullWidth, &[2, 48, 49], "ロ|ン|イ");
    check(F::Ganada, &[14, 15], "하|가");
    check(F::IdeographZodiacTraditional, &[1, 11, 60, 61], "甲子|甲戌|癸亥|甲子");
}

#[test]
fn numerals_add_up() {
    check(F::UpperRoman, &[4, 1994, 4000], "IV|MCMXCIV|MMMM");
    check(F::Hebrew1, &[11, 15, 16, 17, 115, 500], "יא|טו|טז|יז|קטו|תק");
}

#[test]
fn digits_take_their_dress() {
    check(F::DecimalZero, &[0, 9, 10], "00|09|10");
    check(F::Ordinal, &[1, 12, 22, 103, 111], "1st|12th|22nd|103rd|111th");
    check(F::NumberInDash, &[7], "- 7 -");
    check(F::Hex, &[255], "FF");
    check(F::DecimalFullWidth, &[10], "１０");
    check(F::DecimalEnclosedCircle, &[0, 1, 20, 21], "0|①|⑳|21");
    check(F::IdeographDigital, &[102], "一〇二");
    check(F::None, &[-1, 1], "|");
}

#[test]
fn east_asian_counting_names_the_places() {
    check(F::ChineseCounting, &[0, 10, 11, 20, 99, 101], "○|十|十一|二十|九十九|一○一");
    check(F::ChineseCountingThousand, &[12, 101, 110, 1001, 100_000], "十二|一百〇一|一百一十|一千〇一|十万");
    check(F::ChineseLegalSimplified, &[10, 203], "壹拾|贰佰零叁");
    check(F::JapaneseCounting, &[10, 111, 1001, 10_000], "十|百十一|千一|一万");
    check(F::JapaneseLegal, &[12], "壱拾弐");
    check(F::KoreanCounting, &[1, 11, 10_000, 110_000], "일|십일|만|십일만");
    check(F::KoreanLegal, &[1, 21, 100], "하나|스물하나|백");
}

#[test]
fn words_are_spelled_out() {
    check(F::CardinalText, &[0, 21, 100, 12_305], "Zero|Twenty-one|One hundred|Twelve thousand three hundred five");
    check(
        F::OrdinalText,
        &[1, 5, 8, 12, 20, 23, 100],
        "First|Fifth|Eighth|Twelfth|Twentieth|Twenty-third|One hundredth",
    );
    check(F::HindiCounting, &[3, 50, 99, 101], "तीन|पचास|निन्यानवे|एक सौ एक");
    check(F::ThaiCounting, &[1, 10, 21, 300], "หนึ่ง|สิบ|ยี่สิบเอ็ด|สามร้อย");
    check(F::VietnameseCounting, &[11, 15, 21, 105], "mười một|mười lăm|hai mươi mốt|một trăm lẻ năm");
}

#[test]
fn any_number_in_any_format_is_short() {
    check(F::LowerRoman, &[-3, i32::MAX], "-3|2147483647");
    for &format in F::ALL {
        for number in [i32::MIN, -1, 0, 780, 9999, 32767, 777_777, 1_000_000, i32::MAX] {
            let mut out = String::new();
            spell(number, format, &mut out);
            assert!(out.chars().count() <= 80, "{format:?} {number}: {out}");
        }
    }
}
