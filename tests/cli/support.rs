//! A scratch directory to run the binary in, and what a run gave.

use std::{
    fs,
    io::{Cursor, Write},
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use serde_json::Value;
use tempfile::TempDir;
use zip::{ZipWriter, write::SimpleFileOptions};

pub const BINARY: &str = env!("CARGO_BIN_EXE_jlscan");
pub const CLASS: &str = "class A {}\n";

pub struct Tree(TempDir);

impl Tree {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A tree with a small class in each of these files.
    pub fn of(names: &[&str]) -> Self {
        names.iter().fold(Self::new(), |tree, name| tree.file(name, CLASS))
    }

    /// A tree with the bundled sample at `corpora`.
    pub fn sample() -> Self {
        Self::new().link("corpora", concat!(env!("CARGO_MANIFEST_DIR"), "/corpora"))
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn prepare(&self, name: impl AsRef<Path>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        path
    }

    pub fn file(self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.prepare(name), content).unwrap();
        self
    }

    pub fn link(self, name: &str, target: &str) -> Self {
        std::os::unix::fs::symlink(target, self.prepare(name)).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names at the top of the tree.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A program to run in the tree, away from the user's Git settings and colors.
    pub fn command(&self, program: &str) -> Command {
        // To search a PATH of its own, the standard library would fork this large process rather than spawn from it.
        let folders = std::env::var_os("PATH").unwrap();
        let found = std::env::split_paths(&folders).map(|folder| folder.join(program)).find(|path| path.is_file());
        let mut command = Command::new(found.unwrap_or_else(|| program.into()));
        command.current_dir(self.0.path()).env_clear().env("HOME", self.0.path()).env("JLSCAN", BINARY);
        command.env("PATH", folders).env("GIT_CONFIG_NOSYSTEM", "1");
        for role in ["AUTHOR", "COMMITTER"] {
            command.env(format!("GIT_{role}_NAME"), "test").env(format!("GIT_{role}_EMAIL"), "test@example.com");
        }
        command
    }

    /// Runs jlscan with arguments between spaces.
    pub fn run(&self, args: &str) -> Run {
        self.pipe(args, "")
    }

    pub fn pipe(&self, args: &str, input: impl Into<Vec<u8>>) -> Run {
        let mut command = assert_cmd::Command::from_std(self.command(BINARY));
        command.args(args.split_whitespace()).write_stdin(input).output().unwrap().into()
    }

    /// Runs a line of shell, in which `$JLSCAN` is the binary.
    pub fn shell(&self, line: &str) -> Run {
        self.command("sh").args(["-c", line]).output().unwrap().into()
    }

    /// The most resident memory of a run that succeeds, and its messages.
    #[expect(clippy::zombie_processes, reason = "`wait4` waits for it")]
    pub fn peak_megabytes(&self, args: &str) -> (i64, String) {
        let mut child = self.command(BINARY).args(args.split_whitespace()).stderr(Stdio::piped()).spawn().unwrap();
        let stderr = std::io::read_to_string(child.stderr.take().unwrap()).unwrap();
        // SAFETY: a `rusage` is plain numbers, and both pointers are to live values.
        let (status, usage) = unsafe {
            let (mut status, mut usage) = (-1, std::mem::zeroed::<libc::rusage>());
            libc::wait4(child.id().cast_signed(), &raw mut status, 0, &raw mut usage);
            (status, usage)
        };
        assert_eq!(status, 0, "{stderr}");
        (usage.ru_maxrss >> if cfg!(target_os = "macos") { 20 } else { 10 }, stderr)
    }

    /// Changes the tree with lines of shell, each of which must succeed.
    #[track_caller]
    pub fn after(self, lines: &str) -> Self {
        self.shell(&format!("set -e\n{lines}")).expect(0);
        self
    }

    /// The files that a scan with these arguments lexes, in the order of output.
    pub fn files(&self, args: &str) -> Vec<String> {
        self.run(&format!("export --fields path {args}")).expect(0).column("path")
    }
}

pub struct Run {
    pub status: Option<i32>,
    pub bytes: Vec<u8>,
    pub stderr: String,
}

impl From<std::process::Output> for Run {
    fn from(output: std::process::Output) -> Self {
        Self { status: output.status.code(), bytes: output.stdout, stderr: String::from_utf8(output.stderr).unwrap() }
    }
}

impl Run {
    #[track_caller]
    pub fn expect(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }

    /// Succeeded without a word.
    #[track_caller]
    pub fn quietly(self) -> Self {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""));
        self
    }

    pub fn stdout(&self) -> &str {
        std::str::from_utf8(&self.bytes).unwrap()
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(self.stdout()).unwrap()
    }

    pub fn records(&self) -> Vec<Value> {
        self.stdout().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// One text field of each record.
    pub fn column(&self, field: &str) -> Vec<String> {
        self.records().iter().map(|record| record[field].as_str().unwrap().to_owned()).collect()
    }
}

pub fn zip_with(options: SimpleFileOptions, entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        writer.start_file(*name, options).unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// An archive with a small class in each of these entries.
pub fn zip_of(names: &[&str]) -> Vec<u8> {
    zip_with(SimpleFileOptions::default(), &names.iter().map(|&name| (name, CLASS.as_bytes())).collect::<Vec<_>>())
}
