//! Writes the tags of all files in the order of their lines' bytes. A path is held, and compared, once for each file.

use std::io::{self, Write};

use rayon::{ThreadPoolBuilder, slice::ParallelSliceMut};

use crate::cli::format::tags::{CHUNK, write_gathered};

pub(super) struct FileTags {
    pub(super) path: Vec<u8>,
    /// Lines without the path.
    pub(super) text: Vec<u8>,
}

/// The members are in the order in which they decide. The prefix and the file mostly do, and need no look at the text.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Tag<'a> {
    /// The first bytes of the name, and zeros.
    prefix: u128,
    /// `None` if the prefix has the whole name.
    long_name: Option<&'a [u8]>,
    file: u32,
    line: &'a [u8],
    name_length: u32,
}

impl<'a> Tag<'a> {
    fn new(file: u32, line: &'a [u8]) -> Self {
        let (name, mut prefix) = (&line[..memchr::memchr(b'\t', line).unwrap_or(0)], [0; 16]);
        let kept = name.len().min(prefix.len());
        prefix[..kept].copy_from_slice(&name[..kept]);
        let long_name = (kept < name.len()).then_some(name);
        Self { prefix: u128::from_be_bytes(prefix), long_name, file, line, name_length: name.len() as u32 }
    }
}

pub(super) fn write(mut files: Vec<FileTags>, threads: usize, output: &mut (impl Write + Send)) -> io::Result<()> {
    files.sort_unstable_by(|a, b| (&a.path, &a.text).cmp(&(&b.path, &b.text)));
    let mut tags = Vec::with_capacity(files.iter().map(|file| memchr::memchr_iter(b'\n', &file.text).count()).sum());
    for (file, FileTags { text, .. }) in (0..).zip(&files) {
        let mut start = 0;
        let lines = memchr::memchr_iter(b'\n', text).map(|end| &text[std::mem::replace(&mut start, end + 1)..=end]);
        tags.extend(lines.map(|line| Tag::new(file, line)));
    }
    let Some(Ok(pool)) = (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build()) else {
        tags.sort_unstable();
        return tags.chunks(CHUNK).try_for_each(|chunk| output.write_all(&lines(chunk, &files)));
    };
    pool.install(|| {
        tags.par_sort_unstable();
        write_gathered(&tags, |chunk| lines(chunk, &files), output)
    })
}

fn lines(tags: &[Tag<'_>], files: &[FileTags]) -> Vec<u8> {
    let path = |tag: &Tag<'_>| &files[tag.file as usize].path;
    let mut text = Vec::with_capacity(tags.iter().map(|tag| tag.line.len() + 1 + path(tag).len()).sum());
    for tag in tags {
        let (name, rest) = tag.line.split_at(tag.name_length as usize);
        for part in [name, b"\t", path(tag), rest] {
            text.extend_from_slice(part);
        }
    }
    text
}
