//! Documents with a password to open (MS-DOC 2.2.6).

mod encrypt;
mod header;
mod hidden;
mod key;
#[cfg(test)]
mod tests;
mod xor;

use std::fmt;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

pub use self::encrypt::{HEADER_ROOM, encrypt};
use self::header::EncryptionHeader;
pub use self::hidden::push_object;
use self::key::{Derivation, Key};
use self::xor::Mask;
use crate::base::{Cursor, Error, ErrorKind, Limits, Malformed, Result, Storage, Warnings};
use crate::format::fib::FibBase;
use crate::format::streams::{DATA, WORD_DOCUMENT};

/// How much of the `WordDocument` stream is never encrypted.
const CLEAR_WORD_97: usize = 68;
const CLEAR_WORD_6: usize = 52;
/// Where `FibBase` has its flags and its `lKey`.
const FLAGS: Range<usize> = 10..12;
const L_KEY: Range<usize> = 14..18;
const F_OBFUSCATED: u16 = 0x8000;
/// XOR and the older RC4 ignore the rest of a longer password.
const SHORT_PASSWORD: usize = 15;

/// How a document is encrypted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Xor,
    Rc4,
    CryptoApi { key_bits: usize },
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Xor => f.write_str("XOR obfuscation"),
            Self::Rc4 => f.write_str("RC4"),
            Self::CryptoApi { key_bits } => write!(f, "{key_bits}-bit RC4 CryptoAPI"),
        }
    }
}

/// How the document in a storage is encrypted, if it is. This needs no password.
pub fn method(root: &Storage) -> Result<Option<Method>> {
    let Some(base) = encrypted_fib(root) else { return Ok(None) };
    Ok(Some(match rc4_header(root, &base)?.map(|header| header.derivation) {
        None => Method::Xor,
        Some(Derivation::Md5) => Method::Rc4,
        Some(Derivation::CryptoApi { key_bytes }) => Method::CryptoApi { key_bits: key_bytes * 8 },
    }))
}

/// The storage as it would be without a password.
pub fn decrypt(mut root: Storage, password: Option<&str>, limits: &Limits, warnings: &Warnings) -> Result<Storage> {
    let Some(base) = encrypted_fib(&root) else { return Ok(root) };
    let Some(password) = password.filter(|password| !password.is_empty()) else {
        let how = method(&root)?.map(|method| format!(" with {method}")).unwrap_or_default();
        return Err(Error::new(
            ErrorKind::PasswordRequired,
            format!("the document is encrypted{how} and needs a password"),
        ));
    };
    // Some systems type accents as characters of their own, and Word's does not.
    let spellings =
        [password.encode_utf16().collect::<Vec<_>>(), String::from_iter(password.nfc()).encode_utf16().collect()];
    let wrong = || Error::new(ErrorKind::WrongPassword, "the password does not open the document");

    if let Some(header) = rc4_header(&root, &base)? {
        let key = spellings.iter().find_map(|password| unlock(&header, password)).ok_or_else(wrong)?;
        decrypt_streams(&mut root, &base, |bytes| key.apply_to_stream(bytes));
        if header.derivation != Derivation::Md5 {
            hidden::restore(&mut root, &key, limits, warnings)?;
        }
    } else {
        let mask = spellings.iter().find_map(|password| Mask::unlock(password, base.l_key)).ok_or_else(wrong)?;
        decrypt_streams(&mut root, &base, |bytes| mask.apply(bytes));
    }
    Ok(root)
}

/// A FIB that cannot be read is left for the reader to report.
fn encrypted_fib(root: &Storage) -> Option<FibBase> {
    let head = root.stream(WORD_DOCUMENT)?.get_up_to(0, CLEAR_WORD_6);
    FibBase::parse(&mut Cursor::new(&head)).ok().filter(|base| base.has(FibBase::F_ENCRYPTED))
}

fn is_word_6(base: &FibBase) -> bool {
    base.n_fib < FibBase::FIRST_WORD_97
}

/// `None` for XOR, which has no header.
fn rc4_header(root: &Storage, base: &FibBase) -> Result<Option<EncryptionHeader>> {
    if is_word_6(base) || base.has(F_OBFUSCATED) {
        return Ok(None);
    }
    let table = root.stream(base.table_stream()).ok_or(Malformed("is missing"));
    table.and_then(|table| EncryptionHeader::parse(&table.bytes())).map(Some).map_err(|cause| {
        Error::new(
            ErrorKind::Damaged,
            format!("the document is marked as encrypted, but its encryption header {cause}"),
        )
    })
}

fn unlock(header: &EncryptionHeader, password: &[u16]) -> Option<Key> {
    let cut = password.get(..SHORT_PASSWORD).filter(|_| header.derivation == Derivation::Md5);
    let mut keys =
        [password].into_iter().chain(cut).map(|password| Key::derive(header.derivation, password, &header.salt));
    keys.find(|key| key.verifies(&header.verifier))
}

/// The cipher runs over the clear start of a stream too, since its position counts from there.
fn decrypt_streams(root: &mut Storage, base: &FibBase, cipher: impl Fn(&mut [u8])) {
    let clear = if is_word_6(base) { CLEAR_WORD_6 } else { CLEAR_WORD_97 };
    for stream in &mut root.streams {
        let is = |name| stream.name.eq_ignore_ascii_case(name);
        if !(is(WORD_DOCUMENT) || is(DATA) || is(base.table_stream())) {
            continue;
        }
        let mut bytes = stream.data.bytes().into_owned();
        cipher(&mut bytes);
        if is(WORD_DOCUMENT) && bytes.len() >= L_KEY.end {
            let head = stream.data.get_up_to(0, clear);
            bytes[..head.len()].copy_from_slice(&head);
            bytes[FLAGS].copy_from_slice(&(base.flags & !(FibBase::F_ENCRYPTED | F_OBFUSCATED)).to_le_bytes());
            bytes[L_KEY].fill(0);
        }
        stream.data = bytes.into();
    }
}
