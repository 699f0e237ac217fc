//! First inputs for the targets, from the fixtures and from what other tests build. `fuzz/seed.sh` saves them.

use std::hash::BuildHasher;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::{env, fs};

use bytes::Bytes;

use super::bundle::SEPARATOR;
use super::{PASSWORD, PICTURE_FORMATS, options};
use crate::base::{Limits, Storage, Warnings};
use crate::container::sniff::{FileKind, sniff};
use crate::container::{self, encryption};
use crate::media::picture::{PICT_HEADER_SIZE, media_type};
use crate::model::{Picture, PictureFormat};
use crate::{Format, InputFormat, WriteOptions};

/// Larger inputs slow the fuzzer down.
const LARGEST: usize = 64 << 10;

/// The name of a target, and an input for it.
pub(super) type Seed = (&'static str, Vec<u8>);

/// Saves an input in a subfolder of the folder that `FUZZ_SEEDS` names, if it is set.
pub fn keep(target: &str, input: &[u8]) {
    if let Some(corpus) = env::var_os("FUZZ_SEEDS") {
        save(corpus.as_ref(), target, input);
    }
}

/// As [`keep`], for a target that takes a bundle of streams.
pub fn keep_storage(target: &str, root: &Storage) {
    keep(target, &bundle(root, ""));
}

fn save(corpus: &Path, target: &str, input: &[u8]) {
    if input.len() <= LARGEST {
        let folder = corpus.join(target);
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join(format!("{:016x}", rustc_hash::FxBuildHasher.hash_one(input))), input).unwrap();
    }
}

fn entry(path: &str, data: &[u8]) -> Vec<u8> {
    [SEPARATOR, path.as_bytes(), b"\n", data].concat()
}

fn bundle(storage: &Storage, folder: &str) -> Vec<u8> {
    let streams = storage.streams.iter().map(|it| entry(&format!("{folder}{}", it.name), &it.data.bytes()));
    streams.chain(storage.storages.iter().map(|it| bundle(it, &format!("{folder}{}/", it.name)))).flatten().collect()
}

fn bundle_of_parts(file: &[u8]) -> Option<Vec<u8>> {
    let (mut archive, mut bundle) = (zip::ZipArchive::new(Cursor::new(file)).ok()?, Vec::new());
    for index in 0..archive.len() {
        let (part, mut data) = (archive.by_index(index).ok()?, Vec::new());
        let path = part.name().ok()?.to_string();
        part.take(LARGEST as u64).read_to_end(&mut data).ok()?;
        bundle.extend(entry(&path, &data));
    }
    Some(bundle)
}

fn root_of(file: &[u8]) -> Option<Storage> {
    container::open(&Bytes::copy_from_slice(file), &Limits::default(), &Warnings::default()).ok()
}

/// The file itself, and what is in it.
fn of_file(file: &[u8], seeds: &mut Vec<Seed>) {
    let mut add = |target, input: &[u8]| seeds.push((target, input.to_vec()));
    match sniff(file) {
        FileKind::Compound => ["container", "word_file"].into_iter().for_each(|target| add(target, file)),
        FileKind::WinWord1 | FileKind::WinWord2 | FileKind::DosWord | FileKind::MacWord => add("old_word", file),
        FileKind::Rtf => add("rtf", file),
        FileKind::Html | FileKind::Mhtml => add("html", file),
        FileKind::Zip => bundle_of_parts(file).into_iter().for_each(|parts| add("docx", &parts)),
        FileKind::WordXml => add("word_xml", file),
        FileKind::Text => add("markdown", file),
        _ => add("word_file", file),
    }
    let document = options().read(file).ok();
    if let Some(root) = root_of(file) {
        let targets: &[_] = match document.as_ref().map(crate::Document::input_format) {
            _ if !matches!(encryption::method(&root), Ok(None)) => &["decryption"],
            Some(InputFormat::Word97) | None => &["word97", "round_trip"],
            Some(_) => &["word6", "round_trip"],
        };
        targets.iter().for_each(|target| add(target, &bundle(&root, "")));
        root.storage("Macros").into_iter().for_each(|project| add("vba", &bundle(project, "")));
        let objects = root.storage("ObjectPool").into_iter().flat_map(|pool| &pool.storages);
        objects.filter_map(|it| it.stream("Equation Native")).for_each(|stream| add("equation", &stream.bytes()));
    }
    for picture in document.iter().flat_map(crate::Document::pictures) {
        let Ok(bytes) = picture.bytes() else { continue };
        let is_its = |&format: &_| media_type(&Picture::new(format, Vec::new().into())) == picture.media_type();
        let Some(index) = PICTURE_FORMATS.iter().position(is_its) else { continue };
        let header_size = if PICTURE_FORMATS[index] == PictureFormat::Pict { PICT_HEADER_SIZE } else { 0 };
        add("picture", &[&[index as u8], &bytes[header_size..]].concat());
    }
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Each fixture, and its conversions to the formats that can be read.
pub(super) fn of_fixtures() -> Vec<Seed> {
    let (mut seeds, folder) = (Vec::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures"));
    for path in files_in(&folder).iter().filter(|path| path.extension().is_some_and(|it| it == "doc")) {
        let file = fs::read(path).unwrap();
        of_file(&file, &mut seeds);
        let (document, locked) = (crate::read(&file).unwrap(), WriteOptions::new().password(PASSWORD));
        for format in [Format::Doc, Format::Docx, Format::Html] {
            let mut output = Vec::new();
            document.write(format, &locked, &mut output).unwrap();
            of_file(&output, &mut seeds);
        }
        seeds.push(("markdown", document.to_markdown().unwrap().into()));
    }
    seeds
}

#[test]
#[ignore = "fuzz/seed.sh runs it"]
fn save_the_seeds_of_the_fixtures_and_of_the_kept_files() {
    let (corpus, mut seeds) = (PathBuf::from(env::var_os("FUZZ_CORPUS").unwrap()), of_fixtures());
    for path in files_in(&corpus.join("files")) {
        of_file(&fs::read(path).unwrap(), &mut seeds);
    }
    seeds.iter().for_each(|(target, input)| save(&corpus, target, input));
}
