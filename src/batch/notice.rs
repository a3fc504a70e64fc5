//! What a scan has to say about a path that it did not lex.

use std::{
    borrow::Cow,
    error, fmt, io,
    path::{Path, PathBuf},
};

use super::paths::name_of;
use crate::Position;

named_enum! {
    /// The reason for a [`Notice`].
    pub enum Cause {
        /// The path is missing, or the system refused to read it.
        Unreadable = "unreadable",
        /// A symbolic link leads nowhere.
        DanglingLink = "dangling-link",
        /// A symbolic link leads to a directory that holds it.
        LinkLoop = "link-loop",
        /// A FIFO, a socket or a device.
        SpecialFile = "special-file",
        /// The file shrank while it was read.
        Shrank = "shrank",
        /// The file is larger than [`Scan::max_filesize`](super::Scan::max_filesize), or a revision is beyond a limit.
        TooLarge = "too-large",
        /// The file is not text.
        Binary = "binary",
        /// An archive or one of its entries is damaged, encrypted or compressed in an unknown way.
        BadArchive = "bad-archive",
        /// Not a skip: a directory or an archive that was asked for gave no Java file.
        NoJava = "no-java",
        /// Not a skip: a link that may lead to Java was not followed.
        UnfollowedLink = "unfollowed-link",
        /// Not a skip: an archive within an archive was not opened.
        NestedArchive = "nested-archive",
        /// Not a skip: an archive has several entries of one name.
        RepeatedEntry = "repeated-entry",
        /// Not a skip: an ignore file is too large, or has a rule that was not understood.
        BadIgnoreRule = "bad-ignore-rule",
        /// The file only points to content that Git LFS or git-annex keeps elsewhere.
        LfsPointer = "lfs-pointer",
        /// The file has a known format that is not read, such as xz or a class file.
        UnsupportedFormat = "unsupported-format",
        /// The revision is unknown or lacks the path, or the path is in no repository that can be read.
        BadRevision = "bad-revision",
        /// An object of a revision is missing or corrupt.
        BadObject = "bad-object",
        /// Not a skip: a revision has a submodule, whose files are in another repository.
        Submodule = "submodule",
        /// Not a skip: a walk met an archive of a format that is not read.
        UnopenedArchive = "unopened-archive",
        /// Not a skip: a glob is anchored to the current directory, and can match nothing under a path outside it.
        UnmatchableGlob = "unmatchable-glob",
        /// Not a skip: Git's index cannot be read, so its ignore rules may have hidden some.
        UnknownTracked = "unknown-tracked",
        /// Not a skip: some of a file's symbols are beyond a limit, and are not in a table.
        SymbolsLeftOut = "symbols-left-out",
    }
}

/// A path that was skipped, or a remark on one. It is displayed as the path and the message.
///
/// ```
/// use jlscan::batch::{Cause, Scan};
///
/// let (_, notices) = Scan::new(["Missing.java"]).fold(|| (), |(), _| ());
/// assert_eq!(notices[0].cause(), Cause::Unreadable);
/// assert!(notices[0].is_skip());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    path: PathBuf,
    position: Option<Position>,
    cause: Cause,
    message: String,
    may_pass: bool,
}

impl Notice {
    pub(crate) fn new(path: &Path, cause: Cause, message: impl Into<String>) -> Self {
        let may_pass = matches!(cause, Cause::Unreadable | Cause::Shrank | Cause::BadRevision | Cause::BadObject);
        Self { path: path.into(), position: None, cause, message: message.into(), may_pass }
    }

    /// Says whether another scan might read what this one skipped, where the cause alone does not.
    pub(super) fn passing(self, may_pass: bool) -> Self {
        Self { may_pass, ..self }
    }

    pub(super) fn may_pass(&self) -> bool {
        self.may_pass
    }

    #[cfg(feature = "table")]
    pub(crate) fn at(path: &Path, position: Position, cause: Cause, message: impl ToString) -> Self {
        Self { position: Some(position), ..Self::new(path, cause, message.to_string()) }
    }

    /// Explains why the system could not open or read `path`.
    pub(super) fn unreadable(path: &Path, error: &io::Error) -> Self {
        match path.read_link() {
            Ok(target) if error.kind() == io::ErrorKind::NotFound => {
                Self::new(path, Cause::DanglingLink, format!("dangling link to {}", name_of(&target)))
            }
            _ => Self::new(path, Cause::Unreadable, error.to_string()),
        }
    }

    pub(super) fn special_file(path: &Path) -> Self {
        Self::new(path, Cause::SpecialFile, "not a regular file, but a FIFO, a socket or a device")
    }

    /// The path that it is about.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The path as text, as [`File::name`](super::File::name) gives it.
    pub fn name(&self) -> Cow<'_, str> {
        name_of(&self.path)
    }

    /// Why it was given.
    pub fn cause(&self) -> Cause {
        self.cause
    }

    /// What happened, for people. The wording may change between versions.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Whether input that the scan was meant to read was left out.
    pub fn is_skip(&self) -> bool {
        use Cause::*;
        let is_unopened = matches!(self.cause, UnfollowedLink | NestedArchive | UnopenedArchive | Submodule);
        !is_unopened
            && !matches!(
                self.cause,
                NoJava | RepeatedEntry | BadIgnoreRule | UnmatchableGlob | UnknownTracked | SymbolsLeftOut
            )
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let position = self.position.map(|position| format!(":{position}")).unwrap_or_default();
        write!(f, "{}{position}: {}", name_of(&self.path), self.message)
    }
}

impl error::Error for Notice {}
