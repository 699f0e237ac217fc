mod formats;
mod models;

use std::cell::RefCell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use super::{difference, read_back, written};
use crate::base::{Limits, Warnings};
use crate::format::fkp::PAGE_SIZE;
use crate::format::streams::{DATA, WORD_DOCUMENT};
use crate::model::Document;

/// The choices that make a model. Once they run out each is the simplest, so fewer choices give a smaller model.
struct Dice(std::vec::IntoIter<u16>);

impl Dice {
    fn below(&mut self, bound: u16) -> u16 {
        self.0.next().unwrap_or(0) % bound
    }

    fn one_in(&mut self, chances: u16) -> bool {
        self.below(chances) == chances - 1
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[usize::from(self.below(items.len() as u16))]
    }

    fn maybe<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.one_in(3).then(|| make(self))
    }

    fn flag(&mut self) -> Option<bool> {
        self.maybe(|dice| dice.one_in(2))
    }
}

#[test]
fn random_models_are_read_back_equal_from_valid_and_repeatable_files() {
    const MINI_STREAM_CUTOFF: usize = 4096;
    let (blank, _) = read_back(&written(&Document::blank()));
    let rng_seed = RngSeed::Fixed(1997);
    let config = Config { cases: 96, max_shrink_iters: 200, failure_persistence: None, rng_seed, ..Config::default() };
    let (reached, lengths) = (RefCell::new(models::Reached::default()), RefCell::new(Vec::new()));
    let result = TestRunner::new(config).run(&vec(any::<u16>(), 0..12_000), |choices| {
        let model = models::document(&blank, Dice(choices.into_iter()), &mut reached.borrow_mut());
        let file = written(&model);
        let (after, findings) = read_back(&file);
        prop_assert_eq!(difference(&model, &after), None);
        prop_assert_eq!(findings.first().map(ToString::to_string), None);
        prop_assert!(written(&model) == file, "the same model gave other bytes");
        prop_assert!(written(&after) == file, "an equal model gave other bytes");

        let warnings = Warnings::default();
        let root = crate::write::doc::write(&model, file.len(), &Limits::default(), false, &warnings).unwrap();
        let length = |name| root.streams.iter().find(|it| it.name == name).map_or(0, |it| it.data.bytes().len());
        lengths.borrow_mut().push([WORD_DOCUMENT, DATA, models::CARRIED_STREAM].map(length));
        Ok(())
    });
    // The choices say nothing to a person, and the seed makes them again.
    if let Err(TestError::Fail(reason, _) | TestError::Abort(reason)) = result {
        panic!("{reason}");
    }

    let (reached, lengths) = (reached.into_inner(), lengths.into_inner());
    assert!(reached.paragraphs > PAGE_SIZE / size_of::<u32>(), "the paragraphs of each model fit one page");
    assert!(reached.widest_row == 63 && reached.deepest_table == 3, "{reached:?}");
    assert!(reached.longest_paragraph_list > PAGE_SIZE, "{reached:?}");
    assert!(lengths.iter().any(|&[main, data, _]| main.min(data) > MINI_STREAM_CUTOFF));
    for edge in [MINI_STREAM_CUTOFF - 1, MINI_STREAM_CUTOFF] {
        assert!(lengths.iter().any(|&[.., carried]| carried == edge), "no stream has {edge} bytes");
    }
}
