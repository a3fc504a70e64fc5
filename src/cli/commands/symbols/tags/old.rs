//! `--append`: the tags that the file already has.

use std::{
    fs, io,
    path::{Component, Path, PathBuf},
};

use foldhash::{HashMap, HashSet};

use super::{OF_ZIP, sorted::FileTags};
use crate::cli::{Failure, file_list::path_of, format::tags};

pub(super) fn read(path: Option<&Path>) -> Result<Vec<u8>, Failure> {
    let is_plain = |path: &&Path| crate::cli::output::Packing::of(path).is_none() && path.as_os_str() != "-";
    let path = path.filter(is_plain).ok_or(Failure::Refusal("--append needs a plain file as --output".into()))?;
    match fs::read(path) {
        Ok(old) => tags::check_file(path, &old).map(|()| old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
        Err(error) => Err(tags::unreadable(path, &error)),
    }
}

/// The same for `./a/B.java` and `a/B.java`.
fn plain(field: &[u8]) -> PathBuf {
    path_of(field).components().filter(|part| *part != Component::CurDir).collect()
}

/// The tags of the files that were not read again. With the `directory` of the tags file, not those of files that
/// have gone from the disk.
pub(super) fn kept(old: &[u8], new: &[FileTags], directory: Option<&Path>) -> Vec<FileTags> {
    let mut texts = HashMap::<&[u8], Vec<u8>>::default();
    for line in old.split(|&byte| byte == b'\n').filter(|line| !line.starts_with(b"!_")) {
        if let Some([name, path, rest]) = tags::split(line) {
            let text = texts.entry(path).or_default();
            [&name[..name.len() - 1], rest, b"\n"].iter().for_each(|part| text.extend_from_slice(part));
        }
    }
    if texts.is_empty() {
        return Vec::new();
    }
    let read: HashSet<_> = new.iter().map(|file| plain(&file.path)).collect();
    let read_zips: HashSet<_> = new.iter().filter_map(|file| zip_of(&file.path)).collect();
    let is_gone = |field: &[u8]| {
        let is_missing = |directory: &Path| {
            matches!(directory.join(path_of(zip_of(field).unwrap_or(field))).try_exists(), Ok(false))
        };
        // An escaped path, or that of a tarball's entry, is not one on the disk.
        let is_of_disk = !field.contains(&b'\\') && memchr::memmem::find(field, b"!/").is_none();
        is_of_disk && directory.is_some_and(is_missing) || zip_of(field).is_some_and(|zip| read_zips.contains(zip))
    };
    let kept = texts.into_iter().filter(|(path, _)| !read.contains(&plain(path)) && !is_gone(path));
    kept.map(|(path, text)| FileTags { path: path.to_vec(), text }).collect()
}

fn zip_of(field: &[u8]) -> Option<&[u8]> {
    let rest = field.strip_prefix(OF_ZIP.0.as_bytes())?;
    Some(&rest[..memchr::memmem::find(rest, OF_ZIP.1.as_bytes())?])
}
