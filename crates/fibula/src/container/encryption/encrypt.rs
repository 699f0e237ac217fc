//! Puts a password on a document, with 128-bit RC4 CryptoAPI (MS-DOC 2.2.6.3).

use sha1::{Digest, Sha1};
use unicode_normalization::UnicodeNormalization;

use super::header::{RC4, SHA_1};
use super::hidden::{ENCRYPTED_SUMMARY, F_STREAM, SUMMARY_HEADER_SIZE};
use super::key::{Derivation, Key, Salt};
use super::{CLEAR_WORD_97, FLAGS, L_KEY};
use crate::base::{Cursor, Error, ErrorKind, Result, Storage, Stream};
use crate::format::fib::FibBase;
use crate::format::streams::{DATA, OBJECT_POOL, WORD_DOCUMENT};

/// How many bytes the encryption header takes at the start of the table stream.
pub const HEADER_ROOM: usize = VERSION_SIZE + HEADER_SIZE + VERIFIER_SIZE;

const PROVIDER: &str = "Microsoft Enhanced Cryptographic Provider v1.0\0";
/// The version, the flags and the size of what follows.
const VERSION_SIZE: usize = 12;
const HEADER_SIZE: usize = 32 + 2 * PROVIDER.len();
const VERIFIER_SIZE: usize = 60;
const VERSION: [u16; 2] = [4, 2];
/// Alone, without `fDocProps`, it says that the properties are encrypted (MS-OFFCRYPTO 2.3.1).
const F_CRYPTO_API: u32 = 4;
const PROV_RSA_FULL: u32 = 1;
const KEY_BYTES: usize = 16;
/// In UTF-16 units (MS-OFFCRYPTO 2.3.5.2).
const LONGEST_PASSWORD: usize = 255;
const SUMMARY: &str = "\u{5}SummaryInformation";
const DOCUMENT_SUMMARY: &str = "\u{5}DocumentSummaryInformation";

/// The table stream has to start with [`HEADER_ROOM`] unused bytes, and the objects have to be in the Data stream.
pub fn encrypt(mut root: Storage, password: &str) -> Result<Storage> {
    let password: Vec<u16> = String::from_iter(password.nfc()).encode_utf16().collect();
    if password.len() > LONGEST_PASSWORD {
        return Err(Error::new(ErrorKind::Limit, format!("the password is longer than {LONGEST_PASSWORD} characters")));
    }
    let unfit = |why| Error::new(ErrorKind::Damaged, format!("the document cannot be encrypted: {why}"));
    if root.storage(OBJECT_POOL).is_some() {
        return Err(unfit("its embedded objects would stay readable"));
    }
    let head = root.stream(WORD_DOCUMENT).and_then(|stream| stream.get(0, CLEAR_WORD_97));
    let mut head = head.ok_or_else(|| unfit("it has no header"))?.into_owned();
    let base = FibBase::parse(&mut Cursor::new(&head)).map_err(|_| unfit("it has no header"))?;
    let room = root.stream(base.table_stream()).and_then(|stream| stream.get(0, HEADER_ROOM));
    if room.is_none_or(|room| room.iter().any(|&byte| byte != 0)) {
        return Err(unfit("its table stream has no room for the encryption header"));
    }
    head[FLAGS].copy_from_slice(&(base.flags | FibBase::F_ENCRYPTED).to_le_bytes());
    head[L_KEY].copy_from_slice(&(HEADER_ROOM as u32).to_le_bytes());

    let (salt, verifier) = salt_and_verifier(&root, &password);
    let key = Key::derive(Derivation::CryptoApi { key_bytes: KEY_BYTES }, &password, &salt);
    let header = header(&key, &salt, &verifier);
    for (name, clear) in [(WORD_DOCUMENT, &head[..]), (base.table_stream(), &header), (DATA, &[])] {
        if let Some(stream) = root.streams.iter_mut().find(|stream| stream.name.eq_ignore_ascii_case(name)) {
            let mut bytes = stream.data.bytes().into_owned();
            key.apply_to_stream(&mut bytes);
            bytes[..clear.len()].copy_from_slice(clear);
            stream.data = bytes.into();
        }
    }
    let is_summary =
        |stream: &mut Stream| [SUMMARY, DOCUMENT_SUMMARY].iter().any(|name| stream.name.eq_ignore_ascii_case(name));
    let properties: Vec<Stream> = root.streams.extract_if(.., is_summary).collect();
    root.streams.push(Stream { name: ENCRYPTED_SUMMARY.into(), data: summary(&properties, &key).into() });
    root.streams.push(Stream { name: DOCUMENT_SUMMARY.into(), data: placeholder().into() });
    Ok(root)
}

/// Both follow from all that is encrypted, so that the output is repeatable and yet no two contents share a key.
fn salt_and_verifier(root: &Storage, password: &[u16]) -> (Salt, [u8; 16]) {
    let mut hash = Sha1::new();
    let mut add = |part: &[u8]| {
        hash.update((part.len() as u64).to_le_bytes());
        hash.update(part);
    };
    add(&units(password.iter().copied()));
    for stream in &root.streams {
        add(stream.name.as_bytes());
        add(&stream.data.bytes());
    }
    let derive = |purpose: &str| {
        let digest = hash.clone().chain_update(purpose).finalize();
        std::array::from_fn(|index| digest[index])
    };
    (derive("salt"), derive("verifier"))
}

/// MS-OFFCRYPTO 2.3.5.1.
fn header(key: &Key, salt: &Salt, verifier: &[u8; 16]) -> Vec<u8> {
    let mut secret = [&verifier[..], &Sha1::digest(verifier)].concat();
    key.apply(0, &mut secret);
    let (value, hash) = secret.split_at(verifier.len());
    let (size_extra, reserved) = (0, 0);
    [
        &units(VERSION)[..],
        &words([F_CRYPTO_API, HEADER_SIZE as u32]),
        &words([F_CRYPTO_API, size_extra, RC4, SHA_1, KEY_BYTES as u32 * 8, PROV_RSA_FULL, reserved, reserved]),
        &units(PROVIDER.encode_utf16()),
        &words([salt.len() as u32]),
        salt,
        value,
        &words([hash.len() as u32]),
        hash,
    ]
    .concat()
}

/// MS-OFFCRYPTO 2.3.5.4.
fn summary(streams: &[Stream], key: &Key) -> Vec<u8> {
    let mut out = vec![0; SUMMARY_HEADER_SIZE];
    let mut descriptors = words([streams.len() as u32]);
    for (stream, block) in streams.iter().zip(0u16..) {
        let start = out.len();
        out.extend_from_slice(&stream.data.bytes());
        key.apply(block.into(), &mut out[start..]);
        descriptors.extend(words([start as u32, stream.data.len() as u32]));
        descriptors.extend(block.to_le_bytes());
        descriptors.extend([stream.name.len() as u8, F_STREAM]);
        descriptors.extend(words([0]));
        descriptors.extend(units(stream.name.encode_utf16().chain([0])));
    }
    let header = words([out.len() as u32, descriptors.len() as u32]);
    out[..SUMMARY_HEADER_SIZE].copy_from_slice(&header);
    key.apply(0, &mut out[..SUMMARY_HEADER_SIZE]);
    key.apply(0, &mut descriptors);
    out.extend(descriptors);
    out
}

/// A property set that holds only its code page (MS-OLEPS 2.21).
fn placeholder() -> Vec<u8> {
    const BYTE_ORDER: u32 = 0xFFFE;
    const WINDOWS: u32 = 0x0002_0105;
    const FMTID_DOC_SUMMARY: [u32; 4] = [0xD5CD_D502, 0x101B_2E9C, 0x0008_9793, 0xAEF9_2C2B];
    const SET_OFFSET: u32 = 48;
    const SET_SIZE: u32 = 24;
    const CODEPAGE_ID: u32 = 1;
    const VALUE_OFFSET: u32 = 16;
    const VT_I2: u32 = 2;
    const LATIN: u32 = 1252;
    let (no_class, count) = ([0; 4], 1);
    let set = [SET_SIZE, count, CODEPAGE_ID, VALUE_OFFSET, VT_I2, LATIN];
    words([&[BYTE_ORDER, WINDOWS][..], &no_class, &[count], &FMTID_DOC_SUMMARY, &[SET_OFFSET], &set].concat())
}

fn units(values: impl IntoIterator<Item = u16>) -> Vec<u8> {
    values.into_iter().flat_map(u16::to_le_bytes).collect()
}

fn words(values: impl IntoIterator<Item = u32>) -> Vec<u8> {
    values.into_iter().flat_map(u32::to_le_bytes).collect()
}
