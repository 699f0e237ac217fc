//! Names outputs so that no two are the same.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// The names given out so far.
///
/// It holds a hash of each, which keeps a huge batch small. Two names with one hash cost only a needless number.
#[derive(Default)]
pub struct Names {
    taken: HashSet<u64>,
    /// For the names that were wanted more than once.
    last_numbers: HashMap<u64, u32>,
}

impl Names {
    /// The name itself, or else the first that is free of `STEM-2.EXT`, `STEM-3.EXT` and so on.
    pub fn claim(&mut self, wanted: &Path) -> PathBuf {
        let wanted_key = key(wanted);
        if self.taken.insert(wanted_key) {
            return wanted.to_owned();
        }
        let mut number = self.last_numbers.get(&wanted_key).copied().unwrap_or(1);
        loop {
            number += 1;
            let mut name = wanted.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{number}."));
            name.push(wanted.extension().unwrap_or_default());
            let numbered = wanted.with_file_name(name);
            if self.taken.insert(key(&numbered)) {
                self.last_numbers.insert(wanted_key, number);
                return numbered;
            }
        }
    }
}

/// It ignores case, because the file system may.
fn key(path: &Path) -> u64 {
    let mut hasher = DefaultHasher::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        (chunk.valid().to_lowercase(), chunk.invalid()).hash(&mut hasher);
    }
    hasher.finish()
}

/// The name of the folder beside `output` that holds its pictures. The output quotes it, so it has to be Unicode.
pub fn picture_folder(output: &Path) -> String {
    let mut name = String::new();
    for chunk in output.file_stem().unwrap_or_default().as_encoded_bytes().utf8_chunks() {
        name.push_str(chunk.valid());
        chunk.invalid().iter().for_each(|byte| _ = write!(name, "x{byte:02X}"));
    }
    name + "_files"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_taken_name_gets_the_first_free_number() {
        let mut names = Names::default();
        let claimed = ["a-2.md", "a.md", "A.md", "a.md", "a-3.md", "b/a.md"].map(|name| names.claim(Path::new(name)));
        assert_eq!(claimed, ["a-2.md", "a.md", "A-3.md", "a-4.md", "a-3-2.md", "b/a.md"].map(PathBuf::from));
    }
}
