//! What the targets share that scan files.

use std::{
    env, fs,
    path::{Component, Path, PathBuf},
    process,
};

use jlscan::batch::Scan;

/// This process's directory, emptied.
pub fn scratch() -> PathBuf {
    let directory = env::temp_dir().join(format!("jlscan-fuzz-{}", process::id()));
    let _ = fs::remove_dir_all(&directory);
    fs::create_dir(&directory).unwrap();
    directory
}

pub fn scan(scan: Scan, top: &Path) {
    scan.threads(1).max_filesize(1 << 20).fold(
        || (),
        |(), file| {
            let below = file.path().strip_prefix(top).unwrap();
            assert!(below.components().all(|part| matches!(part, Component::Normal(_))), "{below:?}");
        },
    );
}
