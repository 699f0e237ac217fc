//! RC4 keys and the cipher, which both encrypts and decrypts (MS-OFFCRYPTO 2.3.5.2, 2.3.6.2).

use md5::{Digest, Md5};
use rc4::{KeyInit, Rc4, StreamCipher};
use sha1::Sha1;

/// A document's streams take a new key after this many bytes.
const BLOCK_SIZE: usize = 512;
const LONGEST_KEY: usize = 16;
const SALT_REPEATS: usize = 16;

pub type Salt = [u8; 16];

/// How a password becomes keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Derivation {
    Md5,
    CryptoApi { key_bytes: usize },
}

impl Derivation {
    /// 40 bits.
    pub const SHORTEST_KEY: usize = 5;
}

/// A random value and its hash, encrypted one after the other.
pub struct Verifier {
    pub value: [u8; 16],
    pub hash: Vec<u8>,
}

pub struct Key {
    derivation: Derivation,
    secret: Vec<u8>,
}

impl Key {
    pub fn derive(derivation: Derivation, password: &[u16], salt: &Salt) -> Self {
        let password: Vec<u8> = password.iter().flat_map(|unit| unit.to_le_bytes()).collect();
        let secret = match derivation {
            Derivation::Md5 => {
                let salted = [&Md5::digest(password)[..Derivation::SHORTEST_KEY], salt].concat();
                Md5::digest(salted.repeat(SALT_REPEATS))[..Derivation::SHORTEST_KEY].to_vec()
            }
            Derivation::CryptoApi { .. } => Sha1::new().chain_update(salt).chain_update(password).finalize().to_vec(),
        };
        Self { derivation, secret }
    }

    pub fn verifies(&self, verifier: &Verifier) -> bool {
        let mut both = [&verifier.value[..], &verifier.hash].concat();
        self.apply(0, &mut both);
        let (value, hash) = both.split_at(verifier.value.len());
        match self.derivation {
            Derivation::Md5 => Md5::digest(value)[..] == *hash,
            Derivation::CryptoApi { .. } => Sha1::digest(value)[..] == *hash,
        }
    }

    pub fn apply_to_stream(&self, stream: &mut [u8]) {
        stream.chunks_mut(BLOCK_SIZE).zip(0..).for_each(|(bytes, block)| self.apply(block, bytes));
    }

    /// Uses the key of one block for all the bytes, however many they are.
    pub fn apply(&self, block: u32, bytes: &mut [u8]) {
        let mut key = [0; LONGEST_KEY];
        let block = block.to_le_bytes();
        let len = match self.derivation {
            Derivation::Md5 => {
                key.copy_from_slice(&Md5::new().chain_update(&self.secret).chain_update(block).finalize());
                LONGEST_KEY
            }
            Derivation::CryptoApi { key_bytes } => {
                let hash = Sha1::new().chain_update(&self.secret).chain_update(block).finalize();
                key[..key_bytes].copy_from_slice(&hash[..key_bytes]);
                // Only the shortest key is padded with zeros.
                if key_bytes == Derivation::SHORTEST_KEY { LONGEST_KEY } else { key_bytes }
            }
        };
        Rc4::new_from_slice(&key[..len]).expect("RC4 takes keys of 5 to 16 bytes").apply_keystream(bytes);
    }
}
