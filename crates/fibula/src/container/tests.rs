//! Compound files, sound and unsound.

use std::io::Write;

use cfb::Version;

use super::testing::{compound, compound_of_version};
use super::*;

const SECTOR: usize = 512;
// Fields of the header.
const FAT_SECTOR_COUNT: usize = 44;
const FIRST_DIFAT_SECTOR: usize = 68;
const DIFAT: usize = 76;
// Fields of a directory entry.
const LEFT_SIBLING: usize = 68;
const RIGHT_SIBLING: usize = 72;
const STARTING_SECTOR: usize = 116;
const STREAM_SIZE: usize = 120;

fn pattern(len: usize) -> Vec<u8> {
    (0..len).map(|index| (index % 251) as u8).collect()
}

fn try_open(file: &[u8], limits: &Limits) -> Result<(Storage, Vec<String>)> {
    let warnings = Warnings::default();
    let root = open(&Bytes::copy_from_slice(file), limits, &warnings)?;
    Ok((root, warnings.into_vec().iter().map(ToString::to_string).collect()))
}

#[track_caller]
fn open_silently(file: &[u8]) -> Storage {
    let (root, warnings) = try_open(file, &Limits::default()).unwrap();
    assert_eq!(warnings, [""; 0]);
    root
}

fn content(storage: &Storage, name: &str) -> Vec<u8> {
    storage.stream(name).unwrap().bytes().into_owned()
}

fn get(file: &[u8], offset: usize) -> u32 {
    u32::from_le_bytes(*file[offset..].first_chunk().unwrap())
}

fn set(file: &mut [u8], offset: usize, value: u32) {
    file[offset..][..4].copy_from_slice(&value.to_le_bytes());
}

/// The offset of the directory entry with this name.
fn entry(file: &[u8], name: &str) -> usize {
    let name: Vec<_> = name.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect();
    (0..file.len()).step_by(128).find(|&offset| file[offset..].starts_with(&name)).unwrap()
}

/// The offset of the FAT's entry for a sector of a stream that was written in one piece.
fn link(file: &[u8], name: &str, nth: usize) -> usize {
    (get(file, DIFAT) as usize + 1) * SECTOR + (get(file, entry(file, name) + STARTING_SECTOR) as usize + nth) * 4
}

#[test]
fn streams_of_every_size_come_back_in_both_versions() {
    for version in [Version::V3, Version::V4] {
        let streams = [0, 1, 64, 65, 4095, 4096, 4097, 70_000].map(|len| (format!("s{len}"), pattern(len)));
        let borrowed = streams.each_ref().map(|(name, bytes)| (name.as_str(), bytes.as_slice()));
        let root = open_silently(&compound_of_version(version, &borrowed));
        for (name, bytes) in &streams {
            assert_eq!(&content(&root, name), bytes, "{name}");
        }
    }
}

#[test]
fn interleaved_streams_are_put_in_order() {
    for step in [100, 5000] {
        let mut writer = cfb::CompoundFile::create(std::io::Cursor::new(Vec::new())).unwrap();
        let mut streams = ["a", "b"].map(|name| writer.create_stream(name).unwrap());
        for part in pattern(step * 9).chunks(step) {
            streams.iter_mut().for_each(|stream| stream.write_all(part).and_then(|()| stream.flush()).unwrap());
        }
        drop(streams);
        assert_eq!(content(&open_silently(writer.into_inner().get_ref()), "b"), pattern(step * 9));
    }
}

#[test]
fn a_large_file_finds_its_table_through_the_difat() {
    let bytes = pattern(16 << 20);
    let file = compound(&[("big", &bytes)]);
    assert!(get(&file, FIRST_DIFAT_SECTOR) < u32::MAX - 1);
    assert!(content(&open_silently(&file), "big") == bytes);
}

#[test]
fn streams_share_the_bytes_of_the_file() {
    let file = Bytes::from(compound(&[("big", &pattern(9000)), ("small", &pattern(200))]));
    for stream in open(&file, &Limits::default(), &Warnings::default()).unwrap().streams {
        assert!(file.as_ptr_range().contains(&stream.data.bytes().as_ptr()), "{}", stream.name);
    }
}

#[test]
fn an_embedded_document_keeps_its_streams_to_itself() {
    let root = open_silently(&compound(&[("Pool/_1/WordDocument", b"inner"), ("WordDocument", b"outer")]));
    assert_eq!(content(&root, "WORDDOCUMENT"), b"outer");
    assert_eq!(content(root.storage("Pool").unwrap().storage("_1").unwrap(), "WordDocument"), b"inner");
}

#[test]
fn broken_rules_that_lose_nothing_give_no_warning() {
    let mut file = compound(&[("small", &pattern(200)), ("twin", b"x"), ("big", &pattern(5000))]);
    let [root, small, twin, big] = ["Root Entry", "small", "twin", "big"].map(|name| entry(&file, name));
    let (last_link, shared) = (link(&file, "big", 9), get(&file, small + STARTING_SECTOR));
    set(&mut file, FAT_SECTOR_COUNT, u32::MAX);
    set(&mut file, root, 'R'.into());
    set(&mut file, root + STREAM_SIZE, 64);
    set(&mut file, last_link, 9999);
    set(&mut file, twin + STARTING_SECTOR, shared);
    set(&mut file, big + STREAM_SIZE + 4, 0xDEAD);
    file.truncate(file.len() - (10 * SECTOR - 5000));
    let root = open_silently(&file);
    assert_eq!(["small", "twin", "big"].map(|name| content(&root, name)), [200, 1, 5000].map(pattern));
}

#[test]
fn a_bad_sibling_id_loses_no_stream() {
    for bad in [0, 1, 5000] {
        let mut file = compound(&[("a", b"1"), ("b", b"2"), ("c/a", b"3")]);
        for offset in ["a", "b", "c"].map(|name| entry(&file, name)) {
            set(&mut file, offset + LEFT_SIBLING, bad);
            set(&mut file, offset + RIGHT_SIBLING, bad);
        }
        let root = open_silently(&file);
        let found = [content(&root, "a"), content(&root, "b"), content(root.storage("c").unwrap(), "a")];
        assert_eq!(found.concat(), b"123");
    }
}

#[test]
fn a_stream_that_is_cut_short_or_loops_keeps_what_is_there() {
    let whole = compound(&[("big", &pattern(10 * SECTOR))]);
    let mut looped = whole.clone();
    set(&mut looped, link(&whole, "big", 2), get(&whole, entry(&whole, "big") + STARTING_SECTOR));
    for (file, kept) in [(&whole[..whole.len() - 600], 4520), (&looped[..], 3 * SECTOR)] {
        let (root, warnings) = try_open(file, &Limits::default()).unwrap();
        assert_eq!(content(&root, "big"), pattern(kept));
        assert_eq!(
            warnings,
            [format!("stream big: only {kept} of its 5120 bytes are in the file; the rest is missing")]
        );
    }
}

#[test]
fn deep_storages_and_endlessly_shared_chains_meet_the_limits() {
    let limits = Limits { nesting: 2, expansion: 1, ..Limits::default() };
    assert_eq!(try_open(&compound(&[("a/b/c/d", b"")]), &limits).unwrap_err().kind(), ErrorKind::Limit);

    let (bytes, names) = (pattern(1 << 20), Vec::from_iter((0..20).map(|index| format!("s{index}"))));
    let streams = names.iter().map(|name| (name.as_str(), &[][..])).chain([("big", bytes.as_slice())]);
    let mut file = compound(&streams.collect::<Vec<_>>());
    let big = entry(&file, "big");
    for name in &names {
        let offset = entry(&file, name);
        file.copy_within(big + STARTING_SECTOR..big + STREAM_SIZE + 4, offset + STARTING_SECTOR);
    }
    assert_eq!(try_open(&file, &limits).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn any_cut_or_wrong_number_gives_streams_or_a_damage_error() {
    let whole = compound(&[("small", &pattern(700)), ("dir/big", &pattern(4100))]);
    let check = |file: &[u8]| match try_open(file, &Limits::default()) {
        Ok((root, _)) => assert!(root.streams.iter().all(|stream| stream.data.bytes().len() <= file.len())),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Damaged),
    };
    for offset in (header::SIGNATURE.len()..whole.len()).step_by(4) {
        check(&whole[..=offset]);
        for value in [0, 1, 3, u32::MAX - 1, u32::MAX] {
            let mut file = whole.clone();
            set(&mut file, offset, value);
            check(&file);
        }
    }
}
