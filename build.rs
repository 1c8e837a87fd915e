//! Finds libpari, checks that it is usable, generates its bindings and compiles the C shim.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const OLDEST_VERSION: u32 = (2 << 16) + (15 << 8);
const USUAL_PREFIXES: [&str; 7] = [
    "/usr/local",
    "/usr",
    "/opt/homebrew",
    "/opt/homebrew/opt/pari",
    "/usr/local/opt/pari",
    "/opt/local",
    "/home/linuxbrew/.linuxbrew",
];
const C_SOURCES: [&str; 3] = ["src/pari/shim.c", "src/pari/codec.c", "src/pari/adaptors.c"];
const ADVICE: &str = "\
cycalg needs PARI 2.15 or later, built for threads, with its headers:
  Debian, Ubuntu   apt-get install libpari-dev libclang-dev
  Fedora           dnf install pari-devel clang-devel
  Homebrew         brew install pari
  from source      ./Configure --mt=pthread && make install
Set PARI_DIR to the prefix that holds include/pari/pari.h if PARI is in an unusual place.";

struct Installation {
    include: PathBuf,
    library: PathBuf,
}

fn main() -> ExitCode {
    match build() {
        Ok(()) => ExitCode::SUCCESS,
        Err(problem) => {
            eprintln!("{problem}\n\n{ADVICE}");
            ExitCode::FAILURE
        }
    }
}

fn build() -> Result<(), String> {
    println!("cargo::rerun-if-env-changed=PARI_DIR");
    for file in C_SOURCES.iter().chain(&["wrapper.h", "src/pari/shim.h"]) {
        println!("cargo::rerun-if-changed={file}");
    }
    let pari = locate()?;
    check_configuration(&pari.include.join("pari/paricfg.h"))?;
    generate_bindings(&pari)?;
    cc::Build::new()
        .files(C_SOURCES)
        .include(&pari.include)
        .opt_level(2)
        // PARI's inline functions are written for these two flags.
        .flag("-fno-strict-aliasing")
        .flag("-Wno-unused-parameter")
        .try_compile("cycalg_shim")
        .map_err(|error| format!("The C shim does not compile: {error}"))?;
    println!("cargo::rustc-link-search=native={}", pari.library.display());
    println!("cargo::rustc-link-lib=pari");
    if !pari.library.starts_with("/usr/lib") && !pari.library.starts_with("/usr/lib64") {
        println!(
            "cargo::rustc-link-arg=-Wl,-rpath,{}",
            pari.library.display()
        );
    }
    link_binary_statically(&pari);
    Ok(())
}

/// Gives the `cycalg` binary its own copy of PARI where a trial link shows that this works. It then
/// starts sooner and reaches PARI's thread-local stack pointer without a function call. The library
/// always links dynamically, and so does the binary if `PARI_DYNAMIC` is set.
fn link_binary_statically(pari: &Installation) -> Option<()> {
    println!("cargo::rerun-if-env-changed=PARI_DYNAMIC");
    let archive = pari.library.join("libpari.a");
    let wanted =
        env::var_os("PARI_DYNAMIC").is_none() && env::var_os("CARGO_FEATURE_CLI").is_some();
    if !wanted || env::var("CARGO_CFG_TARGET_OS").ok()? != "linux" || !archive.exists() {
        return None;
    }
    let whole = format!(
        "-Wl,--whole-archive,{},--no-whole-archive",
        archive.display()
    );
    let flags = [&whole, "-l:libgmp.so.10", "-lm", "-lc"];
    let trial = Path::new(&env::var_os("OUT_DIR")?).join("trial.c");
    fs::write(&trial, "int main(void) { return 0; }\n").ok()?;
    let mut link = cc::Build::new().try_get_compiler().ok()?.to_command();
    link.arg(&trial)
        .args(flags)
        .args(["-pie", "-o"])
        .arg(trial.with_extension("out"));
    link.output().ok()?.status.success().then(|| {
        flags
            .iter()
            .for_each(|flag| println!("cargo::rustc-link-arg-bins={flag}"));
    })
}

fn locate() -> Result<Installation, String> {
    match env::var_os("PARI_DIR").map(PathBuf::from) {
        Some(prefix) => installation_under(&prefix)
            .ok_or_else(|| format!("PARI was not found under PARI_DIR={}.", prefix.display())),
        None => USUAL_PREFIXES
            .iter()
            .find_map(|prefix| installation_under(Path::new(prefix)))
            .ok_or_else(|| "PARI was not found.".to_owned()),
    }
}

fn installation_under(prefix: &Path) -> Option<Installation> {
    let architecture = env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default();
    let find = |parents: &[&str], files: &[&str]| {
        let folders = parents.iter().map(|parent| prefix.join(parent));
        folders
            .flat_map(|folder| [folder.join(format!("{architecture}-linux-gnu")), folder])
            .find(|folder| files.iter().any(|file| folder.join(file).exists()))
    };
    Some(Installation {
        include: find(&["include"], &["pari/pari.h"])?,
        library: find(&["lib", "lib64"], &["libpari.so", "libpari.dylib"])?,
    })
}

fn check_configuration(header: &Path) -> Result<(), String> {
    println!("cargo::rerun-if-changed={}", header.display());
    let name = header.display();
    let text = fs::read_to_string(header).map_err(|error| format!("{name}: {error}"))?;
    let defined = |key: &str| {
        text.lines().find_map(|line| {
            let mut words = line.split_whitespace();
            (words.next()? == "#define" && words.next()? == key).then(|| words.next())
        })
    };
    let version: u32 = defined("PARI_VERSION_CODE")
        .and_then(|code| code?.parse().ok())
        .ok_or_else(|| format!("{name} states no version."))?;
    if version < OLDEST_VERSION {
        let (major, minor) = (version >> 16, (version >> 8) & 255);
        return Err(format!("PARI {major}.{minor} ({name}) is too old."));
    }
    if defined("ENABLE_TLS").is_none() {
        return Err(format!("This PARI ({name}) was built without threads."));
    }
    Ok(())
}

fn generate_bindings(pari: &Installation) -> Result<(), String> {
    let builder = bindgen::Builder::default()
        .header("wrapper.h")
        .clang_arg(format!("-I{}", pari.include.display()))
        .allowlist_file(".*(paridecl|parierr|shim)\\.h")
        // No variables: PARI keeps them thread-local, which an `extern static` cannot express.
        .allowlist_var("t_[A-Z]+")
        .ctypes_prefix("libc")
        .prepend_enum_name(false)
        .generate_comments(false)
        .layout_tests(false);
    // bindgen panics when it cannot load libclang.
    let bindings = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| builder.generate()))
        .map_err(|_| "libclang was not found.".to_owned())?
        .map_err(|error| format!("PARI's headers could not be read: {error}"))?;
    let folder = env::var_os("OUT_DIR").ok_or("OUT_DIR is not set.")?;
    bindings
        .write_to_file(Path::new(&folder).join("bindings.rs"))
        .map_err(|error| format!("The bindings could not be written: {error}"))
}
