//! The text of comments, without their markers.

use std::ops::Range;

use super::{strings::Strings, token_text::Reader};
use crate::Kind;

pub(crate) fn read_ordinary(reader: &mut Reader<'_>, texts: &mut Strings) {
    texts.clear();
    for index in reader.find(|kind| matches!(kind, Kind::LineComment | Kind::BlockComment)) {
        read_one(reader, index..index + 1, texts);
    }
}

/// Adds the text of the comments at `indices` as one string, unless it is empty.
pub(crate) fn read_one(reader: &mut Reader<'_>, indices: Range<usize>, texts: &mut Strings) {
    indices.for_each(|index| append(reader.text(index), texts));
    finish(texts);
}

pub(crate) fn read_documentation(reader: &mut Reader<'_>, texts: &mut Strings) {
    texts.clear();
    // The index and the line at which a `///` would continue the comment before it.
    let mut continuation = None;
    for index in reader.find(|kind| kind == Kind::DocComment) {
        let markdown_line = reader.text(index).starts_with("//").then(|| reader.line(index));
        if continuation.is_none() || continuation != markdown_line.map(|line| (index, line)) {
            finish(texts);
        }
        append(reader.text(index), texts);
        continuation = markdown_line.map(|line| (index + 1, line + 1));
    }
    finish(texts);
}

/// Appends the lines of a comment to the unfinished text, each with a line feed.
fn append(comment: &str, texts: &mut Strings) {
    if comment.starts_with("//") {
        return append_line(after_markers(comment, b'/'), texts);
    }
    let mut rest = comment[2..comment.len() - 2].trim_end_matches('*');
    while let Some(end) = memchr::memchr2(b'\n', b'\r', rest.as_bytes()) {
        append_line(after_markers(rest[..end].trim_ascii_start(), b'*'), texts);
        rest = &rest[end + 1 + usize::from(rest.as_bytes()[end..].starts_with(b"\r\n"))..];
    }
    append_line(after_markers(rest.trim_ascii_start(), b'*'), texts);
}

/// Drops a run of markers and one space. Further spaces are the indentation of the text.
#[inline]
fn after_markers(line: &str, marker: u8) -> &str {
    let text = &line[line.bytes().take_while(|&byte| byte == marker).count()..];
    text.strip_prefix(' ').unwrap_or(text)
}

#[inline]
fn append_line(mut line: &str, texts: &mut Strings) {
    if texts.unfinished().is_empty() {
        line = line.trim_ascii_start();
        if line.is_empty() {
            return;
        }
    }
    texts.text.push_str(line.trim_ascii_end());
    texts.text.push('\n');
}

fn finish(texts: &mut Strings) {
    let unfinished = texts.unfinished();
    let blank = unfinished.len() - unfinished.trim_ascii_end().len();
    texts.text.truncate(texts.text.len() - blank);
    texts.finish();
}
