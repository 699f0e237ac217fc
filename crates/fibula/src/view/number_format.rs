//! Spells the number of a list item, a note or a page (ECMA-376 17.18.59, with Word's departures in MS-OI29500).

mod east_asian;
mod sequences;
#[cfg(test)]
mod tests;
mod words;

use self::sequences::{cycled, digits, listed, repeated};
use crate::model::NumberFormat;

/// Appends `number`. One that its format cannot show, such as a negative one, is written in decimal.
pub fn spell(number: i32, format: NumberFormat, out: &mut String) {
    if matches!(format, NumberFormat::None | NumberFormat::Bullet) {
        return;
    }
    if u32::try_from(number).ok().and_then(|number| spell_unsigned(number, format, out)).is_none() {
        out.push_str(itoa::Buffer::new().format(number));
    }
}

/// `None`, with nothing written, leaves the number to be written in decimal.
fn spell_unsigned(number: u32, format: NumberFormat, out: &mut String) -> Option<()> {
    use NumberFormat as F;
    let start = out.len();
    match format {
        F::Decimal | F::DecimalHalfWidth | F::None | F::Bullet => return None,
        F::DecimalZero => around(if number < 10 { "0" } else { "" }, number, "", out),
        F::NumberInDash => around("- ", number, " -", out),
        F::Ordinal => around("", number, words::ordinal_suffix(number), out),
        F::Hex => out.push_str(&format!("{number:X}")),

        F::LowerRoman | F::UpperRoman => sequences::roman(number, out)?,
        F::Hebrew1 => sequences::hebrew_numeral(number, out)?,
        F::Hebrew2 => sequences::hebrew_letters(number, out),

        F::LowerLetter | F::UpperLetter => repeated(number, "abcdefghijklmnopqrstuvwxyz", out),
        F::RussianLower => repeated(number, "абвгдежзиклмнопрстуфхцчшщыэюя", out),
        F::RussianUpper => repeated(number, "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЫЭЮЯ", out),
        F::Chicago => repeated(number, "*†‡§", out),
        F::ArabicAlpha => repeated(number, "أبتثجحخدذرزسشصضطظعغفقكلمنهوي", out),
        F::ArabicAbjad => repeated(number, "أبجدهوزحطيكلمنسعفصقرشتثخذضظغ", out),
        F::ThaiLetters => repeated(number, "กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรลวศษสหฬอฮ", out),
        // Word has these two the other way round from their names.
        F::HindiVowels => sequences::repeated_from(number, '\u{915}'..='\u{939}', |c, out| out.push(c), out),
        F::HindiConsonants => sequences::devanagari_vowels(number, out),

        F::Aiueo => cycled(number, "ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦﾝ", out)?,
        F::AiueoFullWidth => cycled(number, east_asian::AIUEO, out)?,
        F::Iroha => cycled(number, "ｲﾛﾊﾆﾎﾍﾄﾁﾘﾇﾙｦﾜｶﾖﾀﾚｿﾂﾈﾅﾗﾑｳヰﾉｵｸﾔﾏｹﾌｺｴﾃｱｻｷﾕﾒﾐｼヱﾋﾓｾｽﾝ", out)?,
        F::IrohaFullWidth => cycled(number, east_asian::IROHA, out)?,
        F::Ganada => cycled(number, "가나다라마바사아자차카타파하", out)?,
        F::Chosung => cycled(number, "ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ", out)?,

        F::DecimalEnclosedCircle => listed(number, '①'..='⑳', out)?,
        F::DecimalEnclosedCircleChinese => listed(number, '①'..='⑩', out)?,
        F::DecimalEnclosedFullstop => listed(number, '⒈'..='⒛', out)?,
        F::DecimalEnclosedParen => listed(number, '⑴'..='⒇', out)?,
        F::IdeographEnclosedCircle => listed(number, '㈠'..='㈩', out)?,
        F::IdeographTraditional => listed(number, east_asian::STEMS.chars(), out)?,
        F::IdeographZodiac => listed(number, east_asian::BRANCHES.chars(), out)?,
        F::IdeographZodiacTraditional => {
            cycled(number, east_asian::STEMS, out)?;
            cycled(number, east_asian::BRANCHES, out)?;
        }

        F::DecimalFullWidth | F::DecimalFullWidth2 => digits(number, "０１２３４５６７８９", out),
        F::HindiNumbers => digits(number, "०१२३४५६७८९", out),
        F::ThaiNumbers => digits(number, "๐๑๒๓๔๕๖๗๘๙", out),
        F::IdeographDigital | F::JapaneseDigitalTenThousand => digits(number, east_asian::JAPANESE.digits, out),
        F::TaiwaneseDigital => digits(number, east_asian::CHINESE_SHORT.digits, out),
        F::KoreanDigital => digits(number, east_asian::KOREAN.digits, out),
        F::KoreanDigital2 => digits(number, east_asian::TAIWANESE.digits, out),

        F::ChineseCounting | F::TaiwaneseCounting if number < 100 => east_asian::CHINESE_SHORT.spell(number, out)?,
        F::ChineseCounting | F::TaiwaneseCounting => digits(number, east_asian::CHINESE_SHORT.digits, out),
        F::ChineseCountingThousand => east_asian::CHINESE.spell(number, out)?,
        F::ChineseLegalSimplified => east_asian::CHINESE_LEGAL.spell(number, out)?,
        F::TaiwaneseCountingThousand => east_asian::TAIWANESE.spell(number, out)?,
        F::IdeographLegalTraditional => east_asian::TAIWANESE_LEGAL.spell(number, out)?,
        F::JapaneseCounting => east_asian::JAPANESE.spell(number, out)?,
        F::JapaneseLegal => east_asian::JAPANESE_LEGAL.spell(number, out)?,
        F::KoreanCounting => east_asian::KOREAN.spell(number, out)?,
        F::KoreanLegal => east_asian::native_korean(number, out)?,

        F::CardinalText => words::english(number, out)?,
        F::OrdinalText => words::english_ordinal(number, out)?,
        F::HindiCounting => words::hindi(number, out)?,
        F::ThaiCounting => words::thai(number, out)?,
        F::VietnameseCounting => words::vietnamese(number, out)?,
    }
    match format {
        F::UpperRoman | F::UpperLetter => out[start..].make_ascii_uppercase(),
        F::CardinalText | F::OrdinalText => out[start..=start].make_ascii_uppercase(),
        _ => {}
    }
    Some(())
}

fn around(before: &str, number: u32, after: &str, out: &mut String) {
    out.extend([before, itoa::Buffer::new().format(number), after]);
}
