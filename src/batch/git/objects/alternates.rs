//! Follows `objects/info/alternates` to the other directories that lend objects.

use std::{io, path::PathBuf};

use crate::batch::{
    git::{in_file, malformed},
    paths::from_bytes,
    untrusted,
};

/// Git's own limit.
const MAX_DEPTH: usize = 5;
const MAX_DIRECTORIES: usize = 1000;
const MAX_FILE: u64 = 256 << 10;

/// A directory of objects, and all of its alternates.
pub(super) fn with(own: PathBuf) -> io::Result<Vec<PathBuf>> {
    let (mut directories, mut next, mut lines) = (vec![(own, 0)], 0, 0);
    while let Some((directory, depth)) = directories.get(next).filter(|(_, depth)| *depth <= MAX_DEPTH).cloned() {
        next += 1;
        let file = directory.join("info/alternates");
        let text = untrusted::read(&file, MAX_FILE).map_err(in_file(&file))?.unwrap_or_default();
        for line in text.split(|&byte| byte == b'\n').filter(|line| !matches!(line, [] | [b'#', ..])) {
            lines += 1;
            if lines > MAX_DIRECTORIES {
                return Err(in_file(&file)(malformed("too many alternates")));
            }
            let unquoted = gix_quote::ansi_c::undo(line.into()).map_or(line.to_vec(), |(path, _)| path.to_vec());
            if let Ok(other) = directory.join(from_bytes(&unquoted)).canonicalize()
                && directories.iter().all(|(known, _)| *known != other)
            {
                directories.push((other, depth + 1));
            }
        }
    }
    Ok(directories.into_iter().map(|(directory, _)| directory).collect())
}
