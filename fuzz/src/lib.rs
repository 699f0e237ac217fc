//! What the targets share. A conversion is slow and readers go on past damage, so it pays to change much at once.

/// Declares a target that runs this function of `fibula::fuzzing`.
#[macro_export]
macro_rules! target {
    ($function:ident) => {
        libfuzzer_sys::fuzz_target!(|input: &[u8]| fibula::fuzzing::$function(input));
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
            $crate::mutate(data, size, most, seed)
        });
    };
}

const MOST_EDITS: usize = 64;
const BYTES: [&[u8]; 8] =
    [b"\xFF", b"\xFF\xFF", b"\xFF\x7F", b"\0\x80", b"\0\0", b"\xFF\xFF\xFF\xFF", b"\xFF\xFF\xFF\x7F", b"\0\0\0\x80"];
const NUMBERS: [&str; 9] = ["0", "-1", "255", "32767", "-32768", "65535", "2147483647", "-2147483648", "4294967295"];

/// Half of the time libFuzzer's own mutation, and otherwise many extreme values, as digits in text and as bytes elsewhere.
pub fn mutate(data: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
    let mut input = data[..size].to_vec();
    let is_text = !input.contains(&0);
    let starts_number = |at: usize| input[at].is_ascii_digit() && !input[at - 1].is_ascii_digit();
    // Most zeros are padding.
    let is_used = |at: usize| input[at] != 0 || input[at - 1] != 0;
    let places: Vec<_> = (1..size).filter(|&at| if is_text { starts_number(at) } else { is_used(at) }).collect();
    if seed.is_multiple_of(2) || places.is_empty() {
        return libfuzzer_sys::fuzzer_mutate(data, size, most);
    }
    let mut random = fastrand::Rng::with_seed(seed.into());
    let mut chosen: Vec<_> = (0..random.usize(1..MOST_EDITS)).map(|_| places[random.usize(..places.len())]).collect();
    chosen.sort_unstable();
    for &at in chosen.iter().rev() {
        if is_text {
            let digits = input[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            input.splice(at..at + digits, NUMBERS[random.usize(..NUMBERS.len())].bytes());
        } else {
            input[at..].iter_mut().zip(BYTES[random.usize(..BYTES.len())]).for_each(|(old, new)| *old = *new);
        }
    }
    input.truncate(most.min(data.len()));
    data[..input.len()].copy_from_slice(&input);
    input.len()
}
