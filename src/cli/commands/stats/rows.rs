//! The row of `--by dir` that a file counts in.

use std::path::is_separator;

use jlscan::batch::File;

/// The file's directory, or the one around it that is `depth` levels below its PATH.
///
/// A directory's key ends in its separator, so that it sorts as its files do.
pub(super) fn key(file: &File<'_>, depth: Option<usize>) -> String {
    let mut path = file.name().into_owned();
    let end = match depth {
        None => path.rfind(is_separator).map_or(0, |last| last + 1),
        Some(depth) => {
            // The name is the PATH's and then the rest, each with four characters for a byte that is not UTF-8.
            let chunks = file.root().as_os_str().as_encoded_bytes().utf8_chunks();
            let root: usize = chunks.map(|chunk| chunk.valid().len() + 4 * chunk.invalid().len()).sum();
            let top = root - usize::from(path[..root].ends_with(is_separator));
            match path[top..].match_indices(is_separator).take(depth.saturating_add(1)).last() {
                Some(_) if depth == 0 && path[root..].starts_with('!') && top == root => root,
                Some((at, _)) => top + at + 1,
                None => root,
            }
        }
    };
    path.truncate(end);
    if path.is_empty() { "./".into() } else { path }
}

pub(super) fn label(key: &str) -> &str {
    key.strip_suffix(is_separator).filter(|name| !name.is_empty()).unwrap_or(key)
}
