//! A scratch folder in which to run the binary.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_cycalg");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
pub const SIGMA: &str = "-alpha^2 - alpha + 1";

/// Deciding this needs the factors of a product of two primes of 61 and 71 digits, so one call
/// into PARI runs for as long as any test waits.
pub const ENDLESS: &str = "(-1,(10^60+7)*(10^70+33))";

/// A folder that holds a copy of the starter files.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        copy_folder(&Path::new(ROOT).join("examples/inputs"), folder.0.path());
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(BINARY);
        command.args(arguments).current_dir(&self.0);
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn start(&self, arguments: &[&str]) -> Running {
        Running(self.command(arguments).spawn().unwrap())
    }

    /// Tests that run in the background would hand on an ignored SIGINT.
    #[cfg(target_os = "linux")]
    pub fn start_interruptible(&self, arguments: &[&str]) -> Running {
        let mut command = Command::new("env");
        command
            .args(["--default-signal=INT", BINARY])
            .args(arguments);
        Running(
            command
                .current_dir(&self.0)
                .stderr(Stdio::null())
                .stdout(Stdio::piped())
                .spawn()
                .unwrap(),
        )
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.feed(arguments, "")
    }

    pub fn feed(&self, arguments: &[&str], stdin: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(stdin.as_bytes()).ok();
        child.wait_with_output().unwrap().into()
    }

    pub fn shell(&self, script: &str) -> Run {
        shell(self.0.path(), script)
    }
}

/// Runs a script in bash, with the binary on the path.
pub fn shell(folder: &Path, script: &str) -> Run {
    let binaries = Path::new(BINARY).parent().unwrap().display();
    let path = format!("{binaries}:{}", std::env::var("PATH").unwrap());
    let mut bash = Command::new("bash");
    bash.args(["-c", script])
        .current_dir(folder)
        .env("PATH", path);
    bash.output().unwrap().into()
}

pub fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let copy = to.join(entry.file_name());
        match entry.path().is_dir() {
            true => copy_folder(&entry.path(), &copy),
            false => drop(fs::copy(entry.path(), copy).unwrap()),
        }
    }
}

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "{words:?} is not in {self:#?}");
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

/// The lines of a batch's output, in the order of its input.
pub fn records(text: &str) -> Vec<Value> {
    let parse = |line| serde_json::from_str::<Value>(line).unwrap();
    let mut records: Vec<_> = text.lines().map(parse).collect();
    records.sort_by_key(|record| record["batch"]["line"].as_u64());
    records
}

pub fn statuses(text: &str) -> Vec<String> {
    let status = |record: &Value| record["batch"]["status"].as_str().unwrap().to_owned();
    records(text).iter().map(status).collect()
}

/// A batch that asks whether each algebra is split.
pub fn split_questions(algebras: &[&str]) -> String {
    let line = |algebra| format!("{{\"command\": \"split\", \"inputs\": [\"{algebra}\"]}}\n");
    algebras.iter().map(line).collect()
}

/// A process that does not outlive a failed test.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub fn signal(name: &str, process: u32) {
    shell(Path::new(ROOT), &format!("kill -{name} {process}")).exits(0);
}

/// Polls until there is a value. The bound only turns a hang into a failure.
#[track_caller]
pub fn eventually<T>(mut probe: impl FnMut() -> Option<T>) -> T {
    let mut attempt = || {
        probe().or_else(|| {
            std::thread::sleep(Duration::from_millis(20));
            None
        })
    };
    (0..3000)
        .find_map(|_| attempt())
        .expect("it never happened")
}
