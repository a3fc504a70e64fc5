//! Finds a repository, and runs Git in it.

use std::{
    env, fs,
    io::{self, Read},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::Mutex,
};

use crate::batch::{paths::from_bytes, system::lock};

pub(in crate::batch) struct Repository {
    /// Absolute. A linked work tree and a submodule have theirs elsewhere.
    pub git_directory: PathBuf,
}

/// Whether this is a bare repository, or the `.git` of a work tree.
pub(in crate::batch) fn is_git_directory(path: &Path) -> bool {
    path.join("HEAD").is_file() && (path.join("objects").is_dir() || path.join("commondir").is_file())
}

/// The path that a one-line file gives after `label`, from the directory of that file.
fn read_pointer(file: &Path, label: &str) -> Option<PathBuf> {
    let mut text = Vec::new();
    file.is_file().then(|| fs::File::open(file).ok())??.take(1 << 16).read_to_end(&mut text).ok()?;
    Some(file.parent()?.join(from_bytes(text.strip_prefix(label.as_bytes())?.trim_ascii())))
}

impl Repository {
    /// The repository whose work tree has its top at this real path.
    pub fn of_work_tree(top: &Path) -> Option<Self> {
        let entry = top.join(".git");
        let git_directory = if entry.is_dir() { entry } else { read_pointer(&entry, "gitdir:")? };
        Some(Self { git_directory })
    }

    /// The innermost repository around a real path, and the directory that stands for the top of its tree.
    pub fn around(real: &Path) -> Option<(Self, &Path)> {
        real.ancestors().find_map(|top| {
            let bare = || is_git_directory(top).then(|| Self { git_directory: top.into() });
            Some((Self::of_work_tree(top).or_else(bare)?, top))
        })
    }

    /// Where the configuration and the objects are, which linked work trees share.
    pub fn common_directory(&self) -> PathBuf {
        read_pointer(&self.git_directory.join("commondir"), "").unwrap_or_else(|| self.git_directory.clone())
    }

    /// Git, for `cat-file --batch`, `config`, `ls-files` and `rev-parse` alone.
    ///
    /// Those start other programs in three ways, and each is shut here: a pager, a file system monitor when the
    /// index is read, and a fetch of what a partial clone lacks. So it is safe in a repository of any owner.
    pub fn git(&self, work_tree: &Path) -> Command {
        let mut command = Command::new("git");
        // Under a hook, these would lead Git to another repository or index. Only the user's settings stay.
        for (name, _) in env::vars_os() {
            let name_bytes = name.as_encoded_bytes();
            if name_bytes.starts_with(b"GIT_") && !name_bytes.starts_with(b"GIT_CONFIG_") {
                command.env_remove(name);
            }
        }
        // A Git too old for the first variable would begin a fetch, and the second leaves that no transport.
        command.env("GIT_NO_LAZY_FETCH", "1").env("GIT_ALLOW_PROTOCOL", "none").env("GIT_OPTIONAL_LOCKS", "0");
        command.env("GIT_DIR", &self.git_directory).env("GIT_WORK_TREE", work_tree);
        // Unlike a working directory for the child, `-C` cannot make a relative PATH find the repository's own `git`.
        command.arg("-C").arg(work_tree).args(["--no-pager", "-c", "core.fsmonitor="]);
        command
    }
}

/// Starts Git. That takes several descriptors for a moment, so threads take turns.
pub(super) fn spawn(command: &mut Command) -> io::Result<Child> {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = lock(&TURN);
    command.spawn().map_err(|error| io::Error::other(format!("cannot run git: {error}")))
}

/// What a command prints, or else what Git has against it.
pub(super) fn output(command: &mut Command) -> io::Result<Vec<u8>> {
    let done = spawn(command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()))?.wait_with_output()?;
    if done.status.success() {
        return Ok(done.stdout);
    }
    let complaint = String::from_utf8_lossy(&done.stderr);
    let words: Vec<&str> = complaint.split_whitespace().take(60).collect();
    Err(io::Error::other(if words.is_empty() { format!("git ended with {}", done.status) } else { words.join(" ") }))
}
