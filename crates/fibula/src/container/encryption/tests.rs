use std::io::Write;

use bytes::Bytes;
use sha1::{Digest, Sha1};

use super::*;
use crate::base::{Limits, Stream};
use crate::container::testing::compound;
use crate::{Format, ReadOptions, WriteOptions};

const PLAIN: &[u8] = include_bytes!("../../../tests/fixtures/review.doc");
const SALT: [u8; 16] = [7; 16];

fn plain() -> Storage {
    crate::container::open(&Bytes::from_static(PLAIN), &Limits::default(), &Warnings::default()).unwrap()
}

fn stream(name: &str, bytes: Vec<u8>) -> Stream {
    Stream { name: name.into(), data: bytes.into() }
}

fn words(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

fn encrypt(mut root: Storage, flags: u16, l_key: u32, header: &[u8], cipher: impl Fn(&mut [u8])) -> Storage {
    for stream in root.streams.iter_mut().filter(|stream| [WORD_DOCUMENT, "1Table", DATA].contains(&&*stream.name)) {
        let mut bytes = stream.data.bytes().into_owned();
        cipher(&mut bytes);
        if stream.name == WORD_DOCUMENT {
            bytes[..68].copy_from_slice(&stream.data.get_up_to(0, 68));
            let flags = u16::from_le_bytes([bytes[10], bytes[11]]) | FibBase::F_ENCRYPTED | flags;
            bytes[FLAGS].copy_from_slice(&flags.to_le_bytes());
            bytes[L_KEY].copy_from_slice(&l_key.to_le_bytes());
        } else if stream.name == "1Table" {
            bytes[..header.len()].copy_from_slice(header);
        }
        stream.data = bytes.into();
    }
    root
}

fn obfuscated(password: &[u8]) -> Vec<u8> {
    let root = encrypt(plain(), F_OBFUSCATED, xor::verifier(password), &[], |bytes| Mask::new(password).apply(bytes));
    let streams: Vec<_> = root.streams.iter().map(|stream| (&*stream.name, stream.data.to_contiguous())).collect();
    compound(&streams.iter().map(|(name, bytes)| (*name, &bytes[..])).collect::<Vec<_>>())
}

fn crypto_api(root: Storage, password: &str, bits: u32) -> (Storage, Key) {
    let derivation = Derivation::CryptoApi { key_bytes: bits.max(40) as usize / 8 };
    let key = Key::derive(derivation, &password.encode_utf16().collect::<Vec<_>>(), &SALT);
    let mut verifier = [&[9; 16][..], &Sha1::digest([9; 16])].concat();
    key.apply(0, &mut verifier);
    let start = words(&[0x0002_0002, 4, 32, 4, 0, 0x6801, 0x8004, bits, 1, 0, 0, 16]);
    let header = [&start[..], &SALT, &verifier[..16], &words(&[20]), &verifier[16..]].concat();
    (encrypt(root, 0, header.len() as u32, &header, |bytes| key.apply_to_stream(bytes)), key)
}

fn text(file: &[u8], password: &str) -> Result<String, ErrorKind> {
    let document = ReadOptions::new().password(password).read(file).map_err(|error| error.kind())?;
    let mut text = Vec::new();
    document.write(Format::Text, &WriteOptions::new(), &mut text).unwrap();
    Ok(String::from_utf8(text).unwrap())
}

#[test]
fn the_xor_verifier_is_the_one_that_word_95_writes() {
    assert_eq!(xor::verifier(b"password1"), 0x0EC7_E1AE);
}

#[test]
fn an_obfuscated_word_97_file_opens_only_with_its_password() {
    let file = obfuscated(b"sesame");
    assert!(text(&file, "sesame").unwrap().starts_with("The fee is twelve pounds."));
    assert_eq!(text(&file, "Sesame"), Err(ErrorKind::WrongPassword));
    assert_eq!(crate::read(&file).unwrap_err().kind(), ErrorKind::PasswordRequired);
}

#[test]
fn an_xor_password_may_be_long_folded_or_in_a_code_page() {
    let cases: [(&[u8], _); 4] = [
        (b"123456789012345", "1234567890123456789"),
        (b"\x3A\x3E\x42", "кот"),
        (b"\xEA\xEE\xF2", "кот"),
        (b"caf\xE9", "cafe\u{301}"),
    ];
    for (stored, typed) in cases {
        assert_eq!(text(&obfuscated(stored), typed).unwrap(), text(PLAIN, "unused").unwrap(), "{typed}");
    }
}

#[test]
fn a_password_to_modify_is_not_asked_for() {
    let mut root = plain();
    let main = root.streams.iter_mut().find(|stream| stream.name == WORD_DOCUMENT).unwrap();
    let mut bytes = main.data.bytes().into_owned();
    bytes[FLAGS.start + 1] |= FibBase::F_WRITE_RESERVATION.to_le_bytes()[1];
    main.data = bytes.into();
    assert_eq!(decrypt(root.clone(), None, &Limits::default(), &Warnings::default()), Ok(root));
}

#[test]
fn crypto_api_opens_at_every_key_size() {
    for bits in (40..=128).step_by(8).chain([0]) {
        let (root, _) = crypto_api(plain(), "鍵🔑", bits);
        assert_eq!(method(&root), Ok(Some(Method::CryptoApi { key_bits: bits.max(40) as usize })));
        let open = |password| decrypt(root.clone(), Some(password), &Limits::default(), &Warnings::default());
        assert_eq!(open("鍵🔑").unwrap().stream(WORD_DOCUMENT), plain().stream(WORD_DOCUMENT));
        assert_eq!(open("鍵").unwrap_err().kind(), ErrorKind::WrongPassword);
    }
    assert_eq!(method(&crypto_api(plain(), "a", 41).0).unwrap_err().kind(), ErrorKind::Damaged);
}

#[test]
fn encrypted_properties_replace_their_placeholder() {
    let (mut root, key) = crypto_api(plain(), "a", 128);
    let seal = |block, mut bytes: Vec<u8>| {
        key.apply(block, &mut bytes);
        bytes
    };
    let descriptors = [&words(&[1, 8, 600])[..], &[3, 0, 1, 1], &words(&[0]), b"P\0\0\0"].concat();
    let parts = [seal(0, words(&[608, descriptors.len() as u32])), seal(3, vec![5; 600]), seal(0, descriptors)];
    root.streams.extend([stream("P", vec![]), stream("encryption", parts.concat())]);
    let root = decrypt(root, Some("a"), &Limits::default(), &Warnings::default()).unwrap();
    assert_eq!((root.stream("P"), root.stream("encryption")), (Some(&vec![5; 600].into()), None));
}

#[test]
fn objects_in_the_data_stream_return_to_the_pool() {
    let object = compound(&[("Contents", b"inside")]);
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(&object).unwrap();
    let record = |flags: u32, bytes: &[u8]| [&words(&[8 | flags << 16, bytes.len() as u32 + 8]), bytes].concat();
    let data = [record(0, b"no object"), record(0, &object), record(1, &encoder.finish().unwrap())].concat();
    let mut root = plain();
    root.streams.retain(|stream| stream.name != DATA);
    root.streams.push(stream(DATA, data));
    let root = decrypt(crypto_api(root, "a", 56).0, Some("a"), &Limits::default(), &Warnings::default()).unwrap();
    let pool = &root.storage("ObjectPool").unwrap().storages;
    let found: Vec<_> = pool.iter().map(|object| (object.name.clone(), object.streams.clone())).collect();
    let contents = vec![stream("Contents", b"inside".into())];
    assert_eq!(found, [("_17".into(), contents.clone()), (format!("_{}", 25 + object.len()), contents)]);
}
