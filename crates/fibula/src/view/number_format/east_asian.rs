//! Chinese, Japanese and Korean counting. Those that give `None` have written nothing.

pub const STEMS: &str = "甲乙丙丁戊己庚辛壬癸";
pub const BRANCHES: &str = "子丑寅卯辰巳午未申酉戌亥";
pub const AIUEO: &str = "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン";
pub const IROHA: &str =
    "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセスン";

/// A system that follows each digit with the name of its place.
pub struct Counting {
    /// From zero to nine.
    pub digits: &'static str,
    /// Ten, hundred, thousand and ten thousand.
    places: [char; 4],
    one: One,
    /// A zero stands for the empty places between two digits.
    marks_gaps: bool,
}

/// Where the digit one is left out before the name of a place.
enum One {
    NeverOmitted,
    OmittedInTeens,
    OmittedBelowMyriad,
    AlwaysOmitted,
}

pub const CHINESE: Counting = Counting {
    digits: "〇一二三四五六七八九",
    places: ['十', '百', '千', '万'],
    one: One::OmittedInTeens,
    marks_gaps: true,
};
pub const CHINESE_SHORT: Counting = Counting { digits: "○一二三四五六七八九", ..CHINESE };
pub const CHINESE_LEGAL: Counting = Counting {
    digits: "零壹贰叁肆伍陆柒捌玖",
    places: ['拾', '佰', '仟', '萬'],
    one: One::NeverOmitted,
    marks_gaps: true,
};
pub const TAIWANESE: Counting =
    Counting { digits: "零一二三四五六七八九", places: ['十', '百', '千', '萬'], ..CHINESE };
pub const TAIWANESE_LEGAL: Counting = Counting { digits: "零壹貳參肆伍陸柒捌玖", ..CHINESE_LEGAL };
pub const JAPANESE: Counting = Counting { one: One::OmittedBelowMyriad, marks_gaps: false, ..CHINESE };
pub const JAPANESE_LEGAL: Counting = Counting {
    digits: "〇壱弐参四伍六七八九",
    places: ['拾', '百', '阡', '萬'],
    one: One::NeverOmitted,
    marks_gaps: false,
};
pub const KOREAN: Counting = Counting {
    digits: "영일이삼사오육칠팔구",
    places: ['십', '백', '천', '만'],
    one: One::AlwaysOmitted,
    marks_gaps: false,
};

impl Counting {
    const MYRIAD_POWER: u32 = 4;
    /// Word shows nothing larger in these systems.
    const LARGEST: u32 = 999_999;

    pub fn spell(&self, number: u32, out: &mut String) -> Option<()> {
        if number > Self::LARGEST {
            return None;
        }
        let Some(highest) = number.checked_ilog10() else {
            out.extend(self.digit(0));
            return Some(());
        };
        let mut after_gap = false;
        for power in (0..=highest).rev() {
            let digit = number / 10u32.pow(power) % 10;
            if digit != 0 {
                if after_gap && self.marks_gaps {
                    out.extend(self.digit(0));
                }
                if digit != 1 || !self.omits_one(power, highest) {
                    out.extend(self.digit(digit));
                }
            }
            after_gap = digit == 0 && power != Self::MYRIAD_POWER;
            if power > 0 && !after_gap {
                out.push(self.places[((power - 1) % Self::MYRIAD_POWER) as usize]);
            }
        }
        Some(())
    }

    fn omits_one(&self, power: u32, highest: u32) -> bool {
        let within_myriad = power % Self::MYRIAD_POWER;
        match self.one {
            One::NeverOmitted => false,
            One::OmittedInTeens => within_myriad == 1 && power == highest,
            One::OmittedBelowMyriad => within_myriad > 0,
            One::AlwaysOmitted => within_myriad > 0 || (power > 0 && power == highest),
        }
    }

    fn digit(&self, digit: u32) -> Option<char> {
        self.digits.chars().nth(digit as usize)
    }
}

/// The native words, which end at 99.
pub fn native_korean(number: u32, out: &mut String) -> Option<()> {
    const TENS: [&str; 10] = ["", "열", "스물", "서른", "마흔", "쉰", "예순", "일흔", "여든", "아흔"];
    const UNITS: [&str; 10] = ["", "하나", "둘", "셋", "넷", "다섯", "여섯", "일곱", "여덟", "아홉"];
    match number as usize {
        0 => return None,
        small @ ..100 => out.extend([TENS[small / 10], UNITS[small % 10]]),
        _ => KOREAN.spell(number, out)?,
    }
    Some(())
}
