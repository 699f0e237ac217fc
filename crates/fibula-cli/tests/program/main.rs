//! Runs the program as its users do, each test in a folder of its own.

mod batch;
mod edit;
mod extract;
mod generate;
mod inspect;
mod json;
mod limits;
mod lines;
mod passwords;
mod single;
mod stand_in;

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_fibula");
const REVIEW_TEXT: &str = "The fee is twelve pounds.\nThe key is under the mat.\nPayment is due in May.\n";

fn repository() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

fn fixture(name: &str) -> Vec<u8> {
    fs::read(repository().join(format!("crates/fibula/tests/fixtures/{name}.doc"))).unwrap()
}

/// A document that reads with a warning: the names of its bookmarks lie outside their stream.
fn blemished() -> Vec<u8> {
    const W_IDENT: [u8; 2] = 0xA5EC_u16.to_le_bytes();
    const FC_STTBF_BKMK: usize = 0x142;
    let mut bytes = fixture("review");
    let fib = bytes.chunks(64).position(|sector| sector.starts_with(&W_IDENT)).unwrap() * 64;
    bytes[fib + FC_STTBF_BKMK..][..size_of::<[u32; 2]>()].fill(0x11);
    bytes
}

/// A document whose summary stream has lost its byte-order mark, which costs its text nothing.
fn with_damaged_summary() -> Vec<u8> {
    const BYTE_ORDER: [u8; 4] = [0xFE, 0xFF, 0, 0];
    const SUMMARY_ID: [u8; 4] = 0xF29F_85E0_u32.to_le_bytes();
    let mut bytes = fixture("review");
    let id = bytes.windows(4).position(|found| found == SUMMARY_ID).unwrap();
    let start = bytes[..id].windows(4).rposition(|found| found == BYTE_ORDER).unwrap();
    bytes[start..id].fill(0xEE);
    bytes
}

struct Folder(TempDir);

struct Ran {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    /// A folder with these paths, each a copy of a fixture.
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(path, name)| folder.put(path, fixture(name)));
        folder
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn text(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn report(&self, name: &str) -> Vec<Value> {
        self.text(name).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The files below `name`, sorted, with `/` in their paths.
    fn list(&self, name: &str) -> Vec<String> {
        let root = self.path(name);
        let entries = walkdir::WalkDir::new(&root).sort_by_file_name().into_iter().map(Result::unwrap);
        let files = entries.filter(|entry| !entry.file_type().is_dir());
        files.map(|file| file.path().strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/")).collect()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command.env_remove("FIBULA_PASSWORD");
        command.current_dir(self.0.path()).args(arguments.split(' ').filter(|argument| !argument.is_empty()));
        command
    }

    fn run(&self, arguments: &str) -> Ran {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// The standard output of a run that has to succeed in silence.
    #[track_caller]
    fn ok(&self, arguments: &str) -> String {
        let ran = self.run(arguments);
        assert_eq!((ran.status, ran.stderr.as_str()), (0, ""), "{arguments}");
        ran.stdout
    }
}
