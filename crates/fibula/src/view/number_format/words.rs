//! Numbers in words, in lower case. Those that give `None` have written nothing.

/// Word spells nothing larger.
const LARGEST: u32 = 999_999;

pub fn ordinal_suffix(number: u32) -> &'static str {
    match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    }
}

/// Counts each of `places`, largest first, and then what is left. `small` spells those counts.
fn by_places(number: u32, places: &[(u32, &str)], small: fn(u32, &mut String), out: &mut String) -> Option<()> {
    if number > LARGEST {
        return None;
    }
    let Some(&(value, name)) = places.iter().find(|&&(value, _)| number >= value) else {
        small(number, out);
        return Some(());
    };
    by_places(number / value, places, small, out)?;
    out.extend([" ", name]);
    if !number.is_multiple_of(value) {
        out.push(' ');
        by_places(number % value, places, small, out)?;
    }
    Some(())
}

fn push_word(words: &str, index: u32, out: &mut String) {
    out.extend(words.split(' ').nth(index as usize));
}

pub fn english(number: u32, out: &mut String) -> Option<()> {
    by_places(number, &[(1000, "thousand"), (100, "hundred")], english_below_hundred, out)
}

fn english_below_hundred(number: u32, out: &mut String) {
    const SMALL: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
        sixteen seventeen eighteen nineteen";
    if number < 20 {
        return push_word(SMALL, number, out);
    }
    push_word("twenty thirty forty fifty sixty seventy eighty ninety", number / 10 - 2, out);
    if !number.is_multiple_of(10) {
        out.push('-');
        push_word(SMALL, number % 10, out);
    }
}

pub fn english_ordinal(number: u32, out: &mut String) -> Option<()> {
    const ENDINGS: [(&str, &str); 7] = [
        ("one", "first"),
        ("two", "second"),
        ("three", "third"),
        ("ve", "fth"),
        ("eight", "eighth"),
        ("nine", "ninth"),
        ("ty", "tieth"),
    ];
    let start = out.len();
    english(number, out)?;
    let (cardinal, ordinal) = ENDINGS.into_iter().find(|(end, _)| out[start..].ends_with(end)).unwrap_or(("", "th"));
    out.replace_range(out.len() - cardinal.len().., ordinal);
    Some(())
}

pub fn hindi(number: u32, out: &mut String) -> Option<()> {
    const BELOW_HUNDRED: &str = "शून्य एक दो तीन चार पाँच छह सात आठ नौ \
        दस ग्यारह बारह तेरह चौदह पंद्रह सोलह सत्रह अठारह उन्नीस \
        बीस इक्कीस बाईस तेईस चौबीस पच्चीस छब्बीस सत्ताईस अट्ठाईस उनतीस \
        तीस इकतीस बत्तीस तैंतीस चौंतीस पैंतीस छत्तीस सैंतीस अड़तीस उनतालीस \
        चालीस इकतालीस बयालीस तैंतालीस चौवालीस पैंतालीस छियालीस सैंतालीस अड़तालीस उनचास \
        पचास इक्यावन बावन तिरपन चौवन पचपन छप्पन सत्तावन अट्ठावन उनसठ \
        साठ इकसठ बासठ तिरसठ चौंसठ पैंसठ छियासठ सड़सठ अड़सठ उनहत्तर \
        सत्तर इकहत्तर बहत्तर तिहत्तर चौहत्तर पचहत्तर छिहत्तर सतहत्तर अठहत्तर उन्यासी \
        अस्सी इक्यासी बयासी तिरासी चौरासी पचासी छियासी सत्तासी अट्ठासी नवासी \
        नब्बे इक्यानवे बानवे तिरानवे चौरानवे पचानवे छियानवे सत्तानवे अट्ठानवे निन्यानवे";
    let places = [(100_000, "लाख"), (1000, "हज़ार"), (100, "सौ")];
    by_places(number, &places, |number, out| push_word(BELOW_HUNDRED, number, out), out)
}

pub fn thai(number: u32, out: &mut String) -> Option<()> {
    const DIGITS: &str = "ศูนย์ หนึ่ง สอง สาม สี่ ห้า หก เจ็ด แปด เก้า";
    const PLACES: [&str; 6] = ["", "สิบ", "ร้อย", "พัน", "หมื่น", "แสน"];
    if number > LARGEST {
        return None;
    }
    for (power, place) in PLACES.into_iter().enumerate().rev() {
        match (power, number / 10u32.pow(power as u32) % 10) {
            (0, 0) if number == 0 => push_word(DIGITS, 0, out),
            (_, 0) => continue,
            (0, 1) if number > 10 => out.push_str("เอ็ด"),
            (1, 1) => {}
            (1, 2) => out.push_str("ยี่"),
            (_, digit) => push_word(DIGITS, digit, out),
        }
        out.push_str(place);
    }
    Some(())
}

pub fn vietnamese(number: u32, out: &mut String) -> Option<()> {
    match (number / 1000, number % 1000) {
        _ if number > LARGEST => return None,
        (0, rest) => vietnamese_group(rest, false, out),
        (thousands, rest) => {
            vietnamese_group(thousands, false, out);
            out.push_str(" nghìn");
            if rest > 0 {
                out.push(' ');
                vietnamese_group(rest, true, out);
            }
        }
    }
    Some(())
}

/// Three digits. After a larger group, even no hundreds are named.
fn vietnamese_group(number: u32, follows_group: bool, out: &mut String) {
    const DIGITS: [&str; 10] = ["không", "một", "hai", "ba", "bốn", "năm", "sáu", "bảy", "tám", "chín"];
    let [hundreds, tens, units] = [number / 100, number / 10 % 10, number % 10].map(|digit| digit as usize);
    if hundreds > 0 || follows_group {
        let joint = match (tens, units) {
            (0, 0) => return out.extend([DIGITS[hundreds], " trăm"]),
            (0, _) => " lẻ ",
            _ => " ",
        };
        out.extend([DIGITS[hundreds], " trăm", joint]);
    }
    match tens {
        0 => return out.push_str(DIGITS[units]),
        1 => out.push_str("mười"),
        _ => out.extend([DIGITS[tens], " mươi"]),
    }
    match units {
        0 => {}
        1 if tens > 1 => out.push_str(" mốt"),
        5 => out.push_str(" lăm"),
        _ => out.extend([" ", DIGITS[units]]),
    }
}
