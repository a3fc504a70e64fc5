//! Path order, and paths as bytes and as text.

use std::{
    borrow::Cow,
    cmp::Ordering,
    ffi::OsStr,
    fmt::Write,
    path::{MAIN_SEPARATOR_STR, Path, PathBuf},
};

/// No unpacked tree or checkout has longer paths.
pub(super) const MAX_PATH: usize = 4096;

/// What follows a name in the paths of the files that it gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sequel {
    Nothing,
    Directory,
    Archive,
}

impl Sequel {
    pub(super) fn text(self) -> &'static str {
        match self {
            Self::Nothing => "",
            Self::Directory => MAIN_SEPARATOR_STR,
            Self::Archive => "!/",
        }
    }
}

/// Orders two names as the bytes of their files' paths order them: `a.java` comes before `a/B.java`.
pub(super) fn compare((a, after_a): (&OsStr, Sequel), (b, after_b): (&OsStr, Sequel)) -> Ordering {
    let (a, b) = (a.as_encoded_bytes(), b.as_encoded_bytes());
    let common = a.len().min(b.len());
    a[..common]
        .cmp(&b[..common])
        .then_with(|| {
            a[common..].iter().chain(after_a.text().as_bytes()).cmp(b[common..].iter().chain(after_b.text().as_bytes()))
        })
        .then_with(|| b.len().cmp(&a.len()))
}

/// Doubles the slash after a directory `a.jar!` if the archive `a.jar` comes next, whose entries would else have the
/// same paths as its files.
pub(super) fn set_apart(directory: &mut PathBuf, next_archive: Option<&OsStr>) {
    let stem = || directory.file_name()?.as_encoded_bytes().strip_suffix(b"!");
    if next_archive.is_some_and(|name| stem() == Some(name.as_encoded_bytes())) {
        directory.as_mut_os_string().push("//");
    }
}

/// As [`Path::join`], with one allocation.
pub(super) fn child(directory: &Path, name: &OsStr) -> PathBuf {
    let mut path = PathBuf::with_capacity(directory.as_os_str().len() + 1 + name.len());
    path.as_mut_os_string().push(directory);
    path.push(name);
    path
}

/// The path of the entry `name` of an archive.
pub(super) fn entry_path(archive: &Path, name: &Path) -> PathBuf {
    [archive.as_os_str(), name.as_os_str()].join(Sequel::Archive.text().as_ref()).into()
}

#[cfg(unix)]
pub(super) fn from_bytes(name: &[u8]) -> Cow<'_, OsStr> {
    <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(name).into()
}

#[cfg(not(unix))]
pub(super) fn from_bytes(name: &[u8]) -> Cow<'_, OsStr> {
    Cow::Owned(String::from_utf8_lossy(name).into_owned().into())
}

/// The path without links, `.` and `..`, as far as it exists.
pub(super) fn real_path(path: &Path) -> PathBuf {
    let path = Path::new(".").join(path);
    let resolve =
        |start: &Path| Some(start.canonicalize().ok()?.iter().chain(path.strip_prefix(start).ok()?).collect());
    path.ancestors().find_map(resolve).unwrap_or_else(|| path.clone())
}

/// Whether this follows a backslash in something that `name_of` writes for one byte.
fn is_escape(rest: &str) -> bool {
    let is_byte = matches!(rest.as_bytes(), [b'x', b'8' | b'9' | b'A'..=b'F', b'0'..=b'9' | b'A'..=b'F', ..]);
    // On Windows a backslash parts directories.
    cfg!(unix) && (is_byte || rest.starts_with("x5C"))
}

/// The path as a text that no other path has. A byte that is not UTF-8 is `\xE9`, and a backslash that would pass
/// for the start of such an escape is `\x5C`.
pub(super) fn name_of(path: &Path) -> Cow<'_, str> {
    if let Some(text) = path.to_str().filter(|text| !text.split('\\').skip(1).any(is_escape)) {
        return text.into();
    }
    let mut name = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        let mut parts = chunk.valid().split('\\');
        name.extend(parts.next());
        name.extend(parts.flat_map(|part| [if is_escape(part) { "\\x5C" } else { "\\" }, part]));
        for byte in chunk.invalid() {
            // Writing to a string cannot fail.
            let _ = write!(name, "\\x{byte:02X}");
        }
    }
    name.into()
}
