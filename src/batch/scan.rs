//! What to scan and how: the driver's entry point.

use std::{
    convert::Infallible,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    File, Notice, Outbox, Report,
    choose::Filter,
    plan::{Plan, Revisions},
    schedule,
};
use crate::{Lexer, Options, ParseError};

/// A set of paths to lex, with the rules that choose their files.
///
/// A path is a directory, a file of any name, a zip such as a `.jar`, a tarball, or `-` for standard input.
/// Walks take `*.java` in any letter case, and treat ignore files and hidden files as ripgrep does, except that
/// Git's rules hide no file that Git tracks. A file that is reached twice counts once.
#[derive(Clone, Debug)]
pub struct Scan(Plan);

impl Scan {
    /// The default of [`Scan::max_filesize`]: 256 MiB.
    pub const DEFAULT_MAX_FILESIZE: u64 = 256 << 20;

    /// A scan of these paths, with the defaults of the command.
    pub fn new(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self(Plan {
            paths: paths.into_iter().map(Into::into).collect(),
            contents: Vec::new(),
            filter: Filter::default(),
            sieve: None,
            revisions: Revisions::default(),
            options: Options::new(),
            threads: 0,
            max_filesize: Self::DEFAULT_MAX_FILESIZE,
        })
    }

    /// A scan of sources and archives that are in memory. Each is read as a file of its path would be.
    pub fn of_contents(files: impl IntoIterator<Item = (impl Into<PathBuf>, Vec<u8>)>) -> Self {
        let (paths, contents): (Vec<PathBuf>, _) =
            files.into_iter().map(|(path, bytes)| (path.into(), Arc::new(bytes))).unzip();
        Self(Plan { contents, ..Self::new(paths).0 })
    }

    /// Lexes with these options.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self(Plan { options, ..self.0 })
    }

    /// Uses this many threads. The default, 0, is one for each core.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self(Plan { threads, ..self.0 })
    }

    /// Skips files of more bytes than this, or than [`Lexer::MAX_INPUT`]. An archive's entries count as inflated.
    #[must_use]
    pub fn max_filesize(self, bytes: u64) -> Self {
        Self(Plan { max_filesize: bytes.min(Lexer::MAX_INPUT as u64), ..self.0 })
    }

    /// Takes only the Java files that match one of these globs, and none that match one with a leading `!`.
    ///
    /// Globs are written as in `.gitignore`, are relative to the current directory, and overrule ignore files.
    ///
    /// # Errors
    ///
    /// If a glob is malformed.
    pub fn globs(mut self, globs: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, ParseError> {
        self.0.filter.set_globs(globs).map_err(|error| ParseError(error.to_string()))?;
        Ok(self)
    }

    /// Whether to take hidden files and directories too.
    #[must_use]
    pub fn hidden(mut self, yes: bool) -> Self {
        self.0.filter.hidden = yes;
        self
    }

    /// Whether to disregard `.gitignore`, `.ignore`, `.rgignore` and Git's other exclusions.
    #[must_use]
    pub fn no_ignore(mut self, yes: bool) -> Self {
        self.0.filter.no_ignore = yes;
        self
    }

    /// Whether walks follow symbolic links. A path that is itself a link is always followed.
    #[must_use]
    pub fn follow(mut self, yes: bool) -> Self {
        self.0.filter.follow = yes;
        self
    }

    /// Whether walks open the archives that they meet. A path that is itself an archive is always opened.
    #[must_use]
    pub fn archives(mut self, yes: bool) -> Self {
        self.0.filter.archives = yes;
        self
    }

    /// Whether a path that is a file is taken only if a walk would take its name.
    #[must_use]
    pub fn java_only(mut self, yes: bool) -> Self {
        self.0.filter.java_only = yes;
        self
    }

    /// Lexes only the files that may have one of these identifiers, unless there are none.
    #[cfg(feature = "table")]
    pub(crate) fn wanting(self, names: &[String]) -> Self {
        Self(Plan { sieve: super::choose::Sieve::of(names), ..self.0 })
    }

    /// Whether a walk takes a file for its name: a Java source, or with [`Scan::archives`] an archive.
    pub fn takes_name(&self, path: &Path) -> bool {
        self.0.filter.takes_ending(path)
    }

    /// Reads the files of a Git revision from its objects. No program is run.
    ///
    /// Each path is then a repository, bare or not, or a directory in one, and the files have the paths of a
    /// checkout there. Globs and the rule for hidden names apply; ignore files do not, and no link is followed.
    /// An unknown revision gives a notice with [`Cause::BadRevision`](super::Cause::BadRevision).
    #[cfg(feature = "git")]
    #[must_use]
    pub fn rev(mut self, revision: impl Into<String>) -> Self {
        self.0.revisions.new = Some(revision.into());
        self
    }

    /// Takes only the files that differ between this revision and that of [`Scan::rev`], which defaults to `HEAD`.
    #[cfg(feature = "git")]
    #[must_use]
    pub fn since(mut self, revision: impl Into<String>) -> Self {
        (self.0.revisions.old, self.0.revisions.old_commits) = (Some(revision.into()), None);
        self
    }

    /// Like [`Scan::since`], but each path has its own old commit: the [`Report::name`] and [`Report::commit`] of an
    /// earlier scan. A path is read whole, with every file added, if it has none or if its changes cannot be told.
    /// This turns [`Scan::empty_repositories`] on.
    #[cfg(feature = "git")]
    #[must_use]
    pub fn since_each(mut self, commits: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Self {
        let commits = commits.into_iter().map(|(name, commit)| (name.into(), commit.into())).collect();
        (self.0.revisions.old, self.0.revisions.old_commits) = (None, Some(Arc::new(commits)));
        self.empty_repositories(true)
    }

    /// Whether a repository without any commit counts as one without files. Else its revision is unknown.
    #[cfg(feature = "git")]
    #[must_use]
    pub fn empty_repositories(mut self, yes: bool) -> Self {
        self.0.revisions.takes_empty_repositories = yes;
        self
    }

    /// Whether [`Scan::since`] also visits deleted files, which have no bytes and no tokens.
    ///
    /// A modified file that a scan now refuses, such as a binary one, is visited as deleted besides its notice.
    #[cfg(feature = "git")]
    #[must_use]
    pub fn deleted(mut self, yes: bool) -> Self {
        self.0.revisions.visits_deleted = yes;
        self
    }

    /// Lexes every file, and lets `visit` add it to a state that `init` makes for each thread.
    ///
    /// Returns at least one state, for the caller to merge, and the notices in path order.
    /// Which state a file goes to differs from run to run.
    pub fn fold<S: Send>(
        &self,
        init: impl Fn() -> S + Sync,
        visit: impl Fn(&mut S, &File<'_>) + Sync,
    ) -> (Vec<S>, Vec<Notice>) {
        let mut notices = Vec::new();
        let Ok(states) = self.stream(
            init,
            |state, file, _| visit(state, file),
            |Err(notice): Result<Infallible, Notice>| {
                notices.push(notice);
                Ok::<(), Infallible>(())
            },
        );
        (states, notices)
    }

    /// Like [`Scan::fold`], but `visit` can also send items, which `receive` gets in path order among the notices.
    ///
    /// Paths are ordered by their bytes, but the entries of a tarball keep its own order. `receive` runs on the
    /// scan's threads, one call at a time. When it is slow the other threads wait, so neither closure may itself
    /// wait for work on rayon's current pool.
    ///
    /// ```
    /// use std::io::Write;
    ///
    /// jlscan::batch::Scan::new(["corpora"]).stream(
    ///     || (),
    ///     |(), file, outbox| {
    ///         let line = format!("{} {}\n", file.name(), file.tokens().len());
    ///         outbox.send(line.len(), line);
    ///     },
    ///     |item| match item {
    ///         Ok(line) => std::io::stdout().write_all(line.as_bytes()),
    ///         Err(notice) => writeln!(std::io::stderr(), "{notice}"),
    ///     },
    /// )?;
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `receive` ends the scan.
    pub fn stream<S: Send, T: Send, E: Send>(
        &self,
        init: impl Fn() -> S + Sync,
        visit: impl Fn(&mut S, &File<'_>, &mut Outbox<'_, T>) + Sync,
        mut receive: impl FnMut(Result<T, Notice>) -> Result<(), E> + Send,
    ) -> Result<Vec<S>, E> {
        self.run(&init, &visit, &mut receive, None)
    }

    /// Like [`Scan::stream`], and `report` gets a [`Report`] of each path after all that the path has given.
    ///
    /// ```
    /// use jlscan::batch::{Scan, State};
    ///
    /// let mut states = Vec::new();
    /// Scan::new(["corpora", "missing"]).stream_with_reports(
    ///     || (),
    ///     |(), _, _| (),
    ///     |_: Result<(), _>| Ok(()),
    ///     |report| std::io::Result::Ok(states.push(report.state())),
    /// )?;
    /// assert_eq!(states, [State::Whole, State::Failed]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `receive` or `report` ends the scan.
    pub fn stream_with_reports<S: Send, T: Send, E: Send>(
        &self,
        init: impl Fn() -> S + Sync,
        visit: impl Fn(&mut S, &File<'_>, &mut Outbox<'_, T>) + Sync,
        mut receive: impl FnMut(Result<T, Notice>) -> Result<(), E> + Send,
        mut report: impl FnMut(Report) -> Result<(), E> + Send,
    ) -> Result<Vec<S>, E> {
        self.run(&init, &visit, &mut receive, Some(&mut report))
    }

    fn run<S: Send, T: Send, E: Send>(
        &self,
        init: &(dyn Fn() -> S + Sync),
        visit: &schedule::Visit<'_, S, T>,
        receive: &mut Fallible<'_, Result<T, Notice>, E>,
        report: Option<&mut Fallible<'_, Report, E>>,
    ) -> Result<Vec<S>, E> {
        let (mut of_items, mut of_reports) = (None, None);
        let mut receive = |item| receive(item).map_err(|error| of_items = Some(error)).is_ok();
        let failure = &mut of_reports;
        let mut report = report.map(|report| move |item| report(item).map_err(|error| *failure = Some(error)).is_ok());
        let states = schedule::run(&self.0, init, visit, &mut receive, report.as_mut().map(|report| report as _));
        of_items.or(of_reports).map_or(Ok(states), Err)
    }
}

type Fallible<'a, T, E> = dyn FnMut(T) -> Result<(), E> + Send + 'a;
