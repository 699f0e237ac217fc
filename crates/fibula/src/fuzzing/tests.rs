//! A short, repeatable run of the targets on mutated fixtures.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::*;

fn run(target: &str, input: &[u8]) {
    let target = match target {
        "container" => container,
        "word97" | "word6" => streams,
        "docx" => parts,
        "markdown" => markdown,
        "decryption" => decryption,
        "picture" => picture,
        "equation" => equation,
        "vba" => vba,
        "round_trip" => round_trip,
        _ => file,
    };
    target(input);
}

#[test]
fn mutated_fixtures_cause_no_panic() {
    let seeds = seeds::of_fixtures();
    let config = Config { cases: 80, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let byte = prop_oneof![Just(0), Just(0x7F), Just(0x80), Just(0xFF), any::<u8>()];
    let edits = prop::collection::vec((any::<Index>(), byte, 1..=4_usize), 1..12);
    let outcome = TestRunner::new(config).run(&(0..seeds.len(), edits), |(seed, edits)| {
        let (target, mut input) = seeds[seed].clone();
        // Most zeros are padding.
        let places: Vec<_> = (0..input.len()).filter(|&at| input[at] != 0).collect();
        for (place, byte, width) in edits {
            input[*place.get(&places)..].iter_mut().take(width).for_each(|old| *old = byte);
        }
        run(target, &input);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_bundle_of_streams_or_parts_makes_a_readable_file() {
    for (target, input) in seeds::of_fixtures() {
        let file = match target {
            "word97" | "decryption" => compound::file(&bundle::storage(&input)).unwrap(),
            "docx" => bundle::archive(&input).unwrap(),
            _ => continue,
        };
        let document = options().read(&file).unwrap();
        assert!(document.warnings().iter().all(|warning| warning.kind != crate::WarningKind::Damaged));
    }
}
