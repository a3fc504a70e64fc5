//! The files of `--report` and `--since-report`.

use std::{
    fs,
    io::{self, BufRead},
    path::{Path, PathBuf},
};

use jlscan::batch::Report;
use serde_json::Value;

use super::{Failure, Output, output::Packing};

/// The name and the commit of each PATH that has one. A file that does not exist yet has none.
pub(super) fn old_commits(file: &Path) -> Result<Vec<(String, String)>, Failure> {
    let refusal = |reason: &dyn ToString| {
        Failure::Refusal(format!("cannot read the report {}: {}", file.display(), reason.to_string()))
    };
    let lines = match fs::File::open(file).and_then(|opened| Packing::reader(file, opened)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        reader => reader.map_err(|error| refusal(&error))?.lines(),
    };
    let mut commits = Vec::new();
    for (line, number) in lines.zip(1..) {
        let line = line.map_err(|error| refusal(&error))?;
        let report: Value = serde_json::from_str(&line).unwrap_or_default();
        match (&report["root"], report.get("commit")) {
            (Value::String(root), Some(Value::String(id))) if is_id(id) => commits.push((root.clone(), id.clone())),
            (Value::String(_), Some(Value::Null)) => {}
            _ if line.trim().is_empty() => {}
            _ => return Err(refusal(&format!("line {number} is no object with a `root` and the id of a `commit`"))),
        }
    }
    Ok(commits)
}

fn is_id(text: &str) -> bool {
    matches!(text.len(), 40 | 64) && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// What the reports of a run add up to, and the file that they go to.
#[derive(Default)]
pub(crate) struct Reports {
    pub(super) file: Option<(PathBuf, Output)>,
    pub(super) is_any_read: bool,
    /// A failed write, which is not one of the results.
    failure: Option<io::Error>,
}

impl Reports {
    pub(super) fn open(file: Option<&Path>) -> Result<Self, Failure> {
        let open = |path: &Path| Ok((path.into(), Output::open(Some(path), 1).map_err(|error| failure(path, &error))?));
        Ok(Self { file: file.map(open).transpose().map_err(Failure::Refusal)?, ..Self::default() })
    }

    pub(super) fn add(&mut self, report: &Report) {
        self.is_any_read |= report.was_read();
        if let (Some((_, output)), None) = (&mut self.file, &self.failure) {
            self.failure = output.push(report.json_line().into()).err();
        }
    }

    /// Runs `commit_output`, which says whether the output was replaced, and only then replaces the report.
    pub(super) fn commit_after(self, commit_output: impl FnOnce() -> Result<bool, Failure>) -> Result<(), Failure> {
        let Some((path, mut output)) = self.file else { return commit_output().map(drop) };
        let refusal = |error: io::Error| Failure::Refusal(failure(&path, &error));
        self.failure.map_or_else(|| io::Write::flush(&mut output), Err).map_err(refusal)?;
        if commit_output()? { output.commit().map_err(refusal) } else { Ok(()) }
    }
}

fn failure(path: &Path, error: &io::Error) -> String {
    format!("cannot write to {}: {error}", path.display())
}
