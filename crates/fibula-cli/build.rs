//! Links a release program for Linux statically, at a fixed address.
//!
//! Loading shared libraries and relocating the program take longer than converting an ordinary document. Cargo has no
//! stable setting for one program alone: `crt-static` would also reach the procedural macros and the Python module.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// Each shared library that rustc names, with the archives that take its place.
const STAND_INS: [(&str, &str); 7] = [
    ("gcc_s", "-l:libgcc_eh.a -l:libgcc.a"),
    ("c", "-l:libc.a -l:libgcc_eh.a -l:libgcc.a"),
    ("m", "-l:libm.a"),
    ("util", "-l:libc.a"),
    ("rt", "-l:libc.a"),
    ("pthread", "-l:libc.a"),
    ("dl", "-l:libc.a"),
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=FIBULA_DYNAMIC");
    let variable = |name| env::var(name).unwrap_or_default();
    let is_wanted = variable("PROFILE") == "release"
        && variable("TARGET") == variable("HOST")
        && variable("TARGET").ends_with("-linux-gnu")
        && !variable("CARGO_CFG_TARGET_FEATURE").contains("crt-static")
        && variable("FIBULA_DYNAMIC").is_empty();
    let folder = PathBuf::from(variable("OUT_DIR"));
    if is_wanted && links_statically(&folder)? {
        for (library, archives) in STAND_INS {
            fs::write(folder.join(format!("lib{library}.so")), format!("GROUP({archives})\n"))?;
        }
        for argument in [&format!("-L{}", folder.display()), "-static", "-no-pie"] {
            println!("cargo::rustc-link-arg-bins={argument}");
        }
    }
    Ok(())
}

/// Some systems have no static C library, and before glibc 2.34 threads were not a part of it.
fn links_statically(folder: &Path) -> io::Result<bool> {
    let (source, program) = (folder.join("probe.c"), folder.join("probe"));
    fs::write(&source, "#include <pthread.h>\nint main(void) { return pthread_join(0, 0); }\n")?;
    let mut compiler = Command::new(env::var_os("RUSTC_LINKER").unwrap_or("cc".into()));
    compiler.arg(source).args(["-static", "-l:libm.a", "-l:libgcc_eh.a", "-o"]).arg(program);
    Ok(compiler.output().is_ok_and(|output| output.status.success()))
}
