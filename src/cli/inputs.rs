//! Tells whether a file that is about to be replaced is also read.

use std::path::{Path, PathBuf};

use jlscan::batch::Scan;

pub(super) fn is_input<'a>(file: &Path, scan: &Scan, mut read: impl Iterator<Item = &'a PathBuf>) -> bool {
    let (Ok(real), Some(id)) = (file.canonicalize(), identity(file)) else { return false };
    let is_same =
        |path: &PathBuf| identity(if path == "-" { "/dev/stdin".as_ref() } else { path }).as_ref() == Some(&id);
    // `-o *.java` makes a source the output, and the others the PATHs.
    scan.takes_name(&real) || read.any(is_same)
}

/// The same for all links to a file, hard ones too.
#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    path.metadata().ok().filter(|metadata| metadata.is_file()).map(|metadata| (metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok()
}
