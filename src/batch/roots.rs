//! Finds out what each given path is, and defines path order.

use std::{
    cmp::Ordering,
    ffi::OsStr,
    fs, io,
    path::{Path, PathBuf},
};

use super::{Notice, filter::is_archive};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Directory,
    Archive,
    File,
    Stdin,
}

impl Form {
    pub(super) fn of_file(name: &OsStr) -> Self {
        if is_archive(name) { Self::Archive } else { Self::File }
    }

    /// What follows the name in the paths of the files that it gives.
    fn separator(self) -> &'static [u8] {
        match self {
            Self::Directory => std::path::MAIN_SEPARATOR_STR.as_bytes(),
            Self::Archive => b"!/",
            Self::File | Self::Stdin => b"",
        }
    }
}

/// Orders two names as the bytes of their files' paths order them: `a.java` comes before `a/B.java`.
pub(super) fn compare(a: &OsStr, b: &OsStr, forms: impl FnOnce() -> (Form, Form)) -> Ordering {
    let (a, b) = (a.as_encoded_bytes(), b.as_encoded_bytes());
    let common = a.len().min(b.len());
    a[..common].cmp(&b[..common]).then_with(|| {
        let (a_form, b_form) = forms();
        a[common..].iter().chain(a_form.separator()).cmp(b[common..].iter().chain(b_form.separator()))
    })
}

/// A path that was asked for.
pub(super) struct Root {
    pub(super) path: PathBuf,
    pub(super) is_link: bool,
    pub(super) form: Result<Form, Notice>,
}

impl Root {
    fn new(path: &Path) -> Self {
        let mut is_link = false;
        let form = if path.as_os_str() == "-" {
            Ok(Form::Stdin)
        } else {
            let metadata = fs::symlink_metadata(path).and_then(|metadata| {
                is_link = metadata.is_symlink();
                if is_link { fs::metadata(path) } else { Ok(metadata) }
            });
            form_of(path, metadata)
        };
        Self { path: path.into(), is_link, form }
    }

    fn sorts_as(&self) -> Form {
        let ends_in_separator = self.path.as_os_str().as_encoded_bytes().ends_with(Form::Directory.separator());
        self.form.as_ref().ok().copied().filter(|_| !ends_in_separator).unwrap_or(Form::File)
    }

    /// Whether all that it gives comes no later than the file at `path`.
    pub(super) fn is_due_at(&self, path: &Path) -> bool {
        compare(self.path.as_os_str(), path.as_os_str(), || (self.sorts_as(), Form::File)).is_le()
    }
}

fn form_of(path: &Path, metadata: io::Result<fs::Metadata>) -> Result<Form, Notice> {
    let metadata = metadata.map_err(|error| Notice::unreadable(path, &error))?;
    // Opening a FIFO can wait for ever, but these name what is open already, as a shell's `<(...)` does.
    let is_open = || ["/dev/fd", "/proc/self/fd", "/dev/stdin", "/dev/null"].iter().any(|open| path.starts_with(open));
    if metadata.is_dir() {
        Ok(Form::Directory)
    } else if metadata.is_file() || is_open() {
        Ok(Form::of_file(path.as_os_str()))
    } else {
        Err(Notice::special_file(path))
    }
}

/// The paths in path order, without repeats.
pub(super) fn resolve(paths: &[PathBuf]) -> Vec<Root> {
    let mut roots: Vec<Root> = paths.iter().map(|path| Root::new(path)).collect();
    roots.sort_by(|a, b| compare(a.path.as_os_str(), b.path.as_os_str(), || (a.sorts_as(), b.sorts_as())));
    roots.dedup_by(|a, b| a.path.as_os_str() == b.path.as_os_str());
    roots
}
