//! Runs the built command in a scratch folder.
#![allow(dead_code)] // Each test binary uses its own part.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_coverprove");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code().unwrap_or(-1), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Ran {
    /// Asserts the exit code, and a phrase in either stream.
    #[track_caller]
    pub fn expect(self, code: i32, phrase: &str) -> Self {
        let says = self.out.contains(phrase) || self.err.contains(phrase);
        assert!(
            self.code == code && says,
            "wanted {code} and {phrase:?}, got {}:\n{}{}",
            self.code,
            self.out,
            self.err
        );
        self
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.expect(0, "").out).unwrap()
    }
}

/// A true certificate, the text to replace and its replacement, then the exit code and reason that
/// `verify` must give, and the reason that `check.py` must give.
pub type Case = (&'static str, &'static str, &'static str, i32, &'static str, &'static str);

/// The count of vertices and the offline optimum, or the cause of a refusal.
pub type Outcome = Result<(u64, u64), &'static str>;

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Copies a file or folder of the project to the same place here.
    pub fn copy(&self, path: &str) -> &Self {
        for (name, bytes) in files(&project(path)) {
            self.write(format!("{path}/{name}").trim_end_matches('/'), bytes);
        }
        self
    }

    pub fn command(&self, program: &str, line: &str) -> Command {
        let mut command = Command::new(program);
        command.args(shlex::split(line).unwrap()).current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    pub fn other(&self, program: &str, line: &str) -> Ran {
        let output = self.command(program, line).output();
        output.unwrap_or_else(|error| panic!("{program}: {error}; scripts/test installs it")).into()
    }

    pub fn run(&self, line: &str) -> Ran {
        self.other(BINARY, line)
    }

    /// Gives `line` to `simulate`.
    #[track_caller]
    pub fn assert_reads(&self, line: &str, expected: Outcome) {
        let deadline = if line.contains("--d ") { "" } else { "--wait 2m" };
        let ran = self.run(&format!("simulate {line} {deadline} --algorithm batching --json"));
        let context = std::fs::read(self.path("case"))
            .map(|bytes| String::from_utf8_lossy(&bytes).chars().take(1000).collect::<String>())
            .unwrap_or_default();
        let found = serde_json::from_str::<serde_json::Value>(&ran.out)
            .ok()
            .map(|result| (result["vertices"].as_u64(), result["offline"].as_u64()));
        let right = match expected {
            Ok((vertices, offline)) => found == Some((Some(vertices), Some(offline))),
            Err(cause) => ran.code == 2 && ran.err.contains(cause) && ran.err.lines().count() == 1,
        };
        assert!(right, "{line}: wanted {expected:?}, got {found:?} {}\n{context}", ran.err);
    }

    pub fn assert_accepted(&self, texts: &[&str]) {
        for text in texts {
            self.write("in/case.json", text);
            self.run("verify in/case.json").expect(0, "verified");
            self.python("in/case.json").expect(0, "verified");
        }
    }

    /// Writes each case to `in/case.json`, and gives it to both checkers.
    pub fn assert_rejected(&self, cases: &[Case]) {
        for &(text, old, new, code, reason, python_reason) in cases {
            assert_eq!(text.matches(old).count(), 1, "{old}");
            self.write("in/case.json", text.replace(old, new));
            let ours = self.run("verify in/case.json").expect(code, reason).expect(code, "in/case.json");
            let theirs = self.python("in/case.json").expect(1, python_reason);
            assert!(!ours.out.contains("verified") && !theirs.out.contains("verified"), "{new}");
        }
    }

    /// Whether each of `paths` is verified. The two checkers must agree.
    pub fn verdicts_of_both(&self, paths: &str) -> Vec<bool> {
        let ours: serde_json::Value = serde_json::from_str(&self.run(&format!("verify --json {paths}")).out).unwrap();
        let ours: Vec<bool> =
            ours["files"].as_array().unwrap().iter().map(|file| file["status"] == "verified").collect();
        let theirs: Vec<bool> = self.python(paths).out.lines().map(|line| line.starts_with("verified")).collect();
        assert_eq!(ours, theirs);
        ours
    }

    pub fn python(&self, line: &str) -> Ran {
        self.other("python3", &format!("'{}' {line}", project("scripts/check.py").display()))
    }
}

/// Starts a command, and returns once it has written this many files.
pub fn started(folder: &Folder, line: &str, family: &str, files: usize) -> Child {
    started_by(BINARY, folder, line, family, files)
}

pub fn started_by(program: &str, folder: &Folder, line: &str, family: &str, files: usize) -> Child {
    let mut child = folder.command(program, line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let written = || std::fs::read_dir(folder.path(&format!("certificates/{family}"))).map_or(0, Iterator::count);
    while written() < files {
        assert!(child.try_wait().unwrap().is_none(), "it ended early");
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    child
}

/// Every file below `root`, by its relative name.
pub fn files(root: &Path) -> Vec<(String, Vec<u8>)> {
    let entries = walkdir::WalkDir::new(root).sort_by_file_name().into_iter().map(Result::unwrap);
    let read = |path: &Path| (path.strip_prefix(root).unwrap().display().to_string(), fs::read(path).unwrap());
    entries.filter(|entry| entry.file_type().is_file()).map(|entry| read(entry.path())).collect()
}
