//! Numbers made of letters, signs or other digits. Those that give `None` have written nothing.

/// After a letter has been repeated this often, Word starts again.
const MOST_REPEATS: usize = 30;

/// The sign at that place, counting from 1.
pub fn listed(number: u32, mut signs: impl Iterator<Item = char>, out: &mut String) -> Option<()> {
    out.push(signs.nth(number.checked_sub(1)? as usize)?);
    Some(())
}

/// After the last sign comes the first.
pub fn cycled(number: u32, signs: &str, out: &mut String) -> Option<()> {
    listed(number.checked_sub(1)? % signs.chars().count() as u32 + 1, signs.chars(), out)
}

/// a to z, then aa, bb, cc. Zero shows nothing.
pub fn repeated(number: u32, letters: &str, out: &mut String) {
    repeated_from(number, letters.chars(), |letter, out| out.push(letter), out);
}

pub fn repeated_from<T: Copy>(
    number: u32,
    letters: impl Iterator<Item = T> + Clone,
    push: impl Fn(T, &mut String),
    out: &mut String,
) {
    if let Some((letter, rounds)) = letter_and_rounds(number, letters) {
        (0..=rounds).for_each(|_| push(letter, out));
    }
}

/// The letter that a number falls on, and how often the alphabet was passed before it.
fn letter_and_rounds<T>(number: u32, mut letters: impl Iterator<Item = T> + Clone) -> Option<(T, usize)> {
    let (index, len) = (number.checked_sub(1)? as usize, letters.clone().count());
    Some((letters.nth(index % len)?, index / len % MOST_REPEATS))
}

pub fn devanagari_vowels(number: u32, out: &mut String) {
    let vowels = "अ आ इ ई उ ऊ ऋ ऌ ऍ ऎ ए ऐ ऑ ऒ ओ औ अं अः".split(' ');
    repeated_from(number, vowels, |vowel, out| out.push_str(vowel), out);
}

/// Each pass through the alphabet puts a tav in front.
pub fn hebrew_letters(number: u32, out: &mut String) {
    if let Some((letter, rounds)) = letter_and_rounds(number, "אבגדהוזחטיכלמנסעפצקרשת".chars()) {
        out.extend(std::iter::repeat_n('ת', rounds).chain([letter]));
    }
}

/// Digit by digit, with the ten of `digits`.
pub fn digits(number: u32, digits: &str, out: &mut String) {
    let mut decimal = itoa::Buffer::new();
    out.extend(decimal.format(number).bytes().filter_map(|digit| digits.chars().nth((digit - b'0').into())));
}

pub fn roman(number: u32, out: &mut String) -> Option<()> {
    const LARGEST: u32 = 32767;
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let signs = ["m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"];
    (number <= LARGEST).then(|| additive(number, values.into_iter().zip(signs), out))
}

pub fn hebrew_numeral(number: u32, out: &mut String) -> Option<()> {
    const LARGEST: u32 = 9999;
    // 15 and 16 are written 9 + 6 and 9 + 7, so as not to spell a name of God.
    let values =
        [400, 300, 200, 100, 90, 80, 70, 60, 50, 40, 30, 20, 19, 18, 17, 16, 15, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1];
    let signs = "ת ש ר ק צ פ ע ס נ מ ל כ יט יח יז טז טו י ט ח ז ו ה ד ג ב א".split(' ');
    (number <= LARGEST).then(|| additive(number, values.into_iter().zip(signs), out))
}

/// Signs whose values add up to the number, largest first.
fn additive<'a>(mut number: u32, signs: impl Iterator<Item = (u32, &'a str)>, out: &mut String) {
    for (value, sign) in signs {
        while number >= value {
            out.push_str(sign);
            number -= value;
        }
    }
}
