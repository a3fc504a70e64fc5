//! What came of each path of a scan, for those who keep an index of many.

use std::{
    borrow::Cow,
    collections::HashMap,
    path::{Path, PathBuf},
};

use super::{Cause, Notice, paths::name_of, plan::Plan, source::Walk};

named_enum! {
    /// What an index is to do with the rows of one path.
    pub enum State {
        /// The scan gave all its files, so drop its older rows.
        Whole = "whole",
        /// The scan gave what has changed, so drop the older rows of [`Report::changed`].
        Changes = "changes",
        /// It met a fault that may pass, so keep its older rows and ignore any new ones.
        Failed = "failed",
    }
}

/// What came of one of the paths given to [`Scan::new`](super::Scan::new).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    root: PathBuf,
    files: u64,
    state: State,
    commit: Option<String>,
    changed: Vec<String>,
    skipped: Vec<Notice>,
}

impl Report {
    /// The path as it was given.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The same as text, as a table's column `root` has it.
    pub fn name(&self) -> Cow<'_, str> {
        name_of(&self.root)
    }

    /// How many of its files were lexed.
    pub fn files(&self) -> u64 {
        self.files
    }

    /// What to do with its rows.
    pub fn state(&self) -> State {
        self.state
    }

    /// The commit that the index holds once this is applied, for the next [`Scan::since_each`](super::Scan).
    pub fn commit(&self) -> Option<&str> {
        self.commit.as_deref()
    }

    /// In the state [`State::Changes`], the names of the files that were added, modified or deleted.
    pub fn changed(&self) -> &[String] {
        &self.changed
    }

    /// The notices of its input that was left out.
    pub fn skipped(&self) -> &[Notice] {
        &self.skipped
    }

    /// Whether the path could be read, at least in part.
    pub fn was_read(&self) -> bool {
        self.files > 0 || self.state != State::Failed && self.skipped.iter().all(|skip| skip.path() != self.root)
    }

    /// The line that `--report` writes, with its line feed.
    #[cfg(feature = "table")]
    pub fn json_line(&self) -> String {
        let text = |text: &str| {
            let mut quoted = Vec::new();
            crate::writing::json::push_str(&mut quoted, text);
            String::from_utf8(quoted).expect("escaping keeps it UTF-8")
        };
        let skip = |skip: &Notice| {
            let (path, cause, message) = (text(&skip.name()), skip.cause(), text(skip.message()));
            format!(r#"{{"path":{path},"cause":"{cause}","message":{message}}}"#)
        };
        let (root, commit) = (text(&self.name()), self.commit().map_or("null".into(), text));
        let changed = Vec::from_iter(self.changed.iter().map(|name| text(name))).join(",");
        let skipped = Vec::from_iter(self.skipped.iter().map(skip)).join(",");
        let Self { files, state, .. } = self;
        format!(
            "{{\"root\":{root},\"files\":{files},\"state\":\"{state}\",\"commit\":{commit},\
             \"changed\":[{changed}],\"skipped\":[{skipped}]}}\n"
        )
    }
}

/// What has been delivered of the roots that have not ended, by their indexes.
#[derive(Default)]
pub(super) struct Ledger(HashMap<usize, (Vec<String>, Vec<Notice>)>);

impl Ledger {
    pub(super) fn add_change(&mut self, root: usize, name: String) {
        self.0.entry(root).or_default().0.push(name);
    }

    pub(super) fn add_notice(&mut self, root: usize, notice: &Notice) {
        if notice.is_skip() {
            self.0.entry(root).or_default().1.push(notice.clone());
        }
    }

    pub(super) fn close(&mut self, index: usize, plan: &Plan, walk: &Walk<'_>) -> Report {
        let (mut changed, skipped) = self.0.remove(&index).unwrap_or_default();
        let (root, outcome) = (plan.paths[index].clone(), &walk.outcomes[index]);
        // An archive on the disk may still be growing, and a link may lead to a volume that is not mounted.
        let is_unready = |skip: &Notice| {
            let may_be = matches!(skip.cause(), Cause::BadArchive | Cause::DanglingLink | Cause::SpecialFile);
            may_be && skip.path() == root && !plan.revisions.are_read()
        };
        let (state, commit) = if skipped.iter().any(|skip| skip.may_pass() || is_unready(skip)) {
            (State::Failed, plan.revisions.old_of(&root).or(outcome.old_commit()))
        } else {
            // Its rows are not all that the commit has, so they are no base for changes.
            let commit = outcome.commit().filter(|_| !outcome.has_repeats());
            (if outcome.gives_changes() { State::Changes } else { State::Whole }, commit)
        };
        changed.retain(|_| state == State::Changes);
        Report { files: outcome.files(), state, commit: commit.map(str::to_owned), changed, skipped, root }
    }
}
