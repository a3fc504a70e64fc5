//! The text of comments, without their markers.

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u8x32, u8x64};

use super::{strings::Strings, token_text::Reader};
use crate::{
    Kind,
    simd::{BLOCK, Ones, bits, padded},
};

/// A line is appended by copying this many bytes and dropping the excess.
const COPY: usize = 128;

pub(crate) fn read_ordinary(reader: &mut Reader<'_>, texts: &mut Strings) {
    texts.clear();
    for index in reader.find([Kind::LineComment, Kind::BlockComment]) {
        read_one(reader, index..index + 1, texts);
    }
}

/// Adds the text of the comments at `indices` as one string, unless it is empty.
pub(crate) fn read_one(reader: &mut Reader<'_>, indices: Range<usize>, texts: &mut Strings) {
    indices.for_each(|index| append(reader.padded_text(index), texts));
    finish(texts);
}

pub(crate) fn read_documentation(reader: &mut Reader<'_>, texts: &mut Strings) {
    texts.clear();
    // The index and the line at which a `///` would continue the comment before it.
    let mut continuation = None;
    for index in reader.find([Kind::DocComment]) {
        let markdown_line = is_markdown(reader, index).then(|| reader.line(index));
        if continuation.is_none() || continuation != markdown_line.map(|line| (index, line)) {
            finish(texts);
        }
        append(reader.padded_text(index), texts);
        continuation = markdown_line.map(|line| (index + 1, line + 1));
    }
    finish(texts);
}

/// Whether the token is a `///` line.
#[inline]
pub(crate) fn is_markdown(reader: &mut Reader<'_>, index: usize) -> bool {
    let may_be =
        reader.tokens.kinds()[index] == Kind::DocComment && !reader.raw(index).is_some_and(|raw| raw.starts_with("/*"));
    may_be && reader.text(index).starts_with("//")
}

/// Appends the lines of the comment that `text` begins with to the unfinished text, each with a line feed.
fn append((text, length): (&str, usize), texts: &mut Strings) {
    if text.starts_with("//") {
        return append_line(after_markers(&text[..length], b'/'), texts);
    }
    let end = 2 + text[2..length - 2].trim_end_matches('*').len();
    dispatch!(Level::new(), simd => append_block(simd, text, end, texts));
}

#[inline(always)]
fn append_block<S: Simd>(simd: S, text: &str, end: usize, texts: &mut Strings) {
    let (bytes, mut start, before) = (text.as_bytes(), 2, texts.text.len() - texts.unfinished().len());
    for first in (start..=end).step_by(BLOCK) {
        let units = u8x64::load_array_ref(simd, padded(bytes, first, 0, &mut None));
        let last = 1u64.unbounded_shl((end - first).min(BLOCK) as u32);
        for lane in Ones(bits(units.simd_eq(b'\n') | units.simd_eq(b'\r')) & last.wrapping_sub(1) | last) {
            let line = std::mem::replace(&mut start, first + lane + 1)..first + lane;
            if bytes[line.end - 1..=line.end] == *b"\r\n" {
                continue;
            }
            let from = (line.start + margin(simd, bytes, line.start)).min(line.end);
            match text.get(from..from + COPY) {
                Some(padded)
                    if from < line.start + 32
                        && line.end - from <= COPY
                        && bytes[line.end - 1] > b' '
                        && texts.text.len() > before =>
                {
                    let length = texts.text.len() + line.end - from;
                    texts.text.push_str(padded);
                    texts.text.truncate(length);
                    texts.text.push('\n');
                }
                _ => append_line(after_markers(text[line].trim_ascii_start(), b'*'), texts),
            }
        }
    }
}

/// The length of the white space, the stars and the one space at `start`; 32 if they are that long.
#[inline(always)]
fn margin<S: Simd>(simd: S, bytes: &[u8], start: usize) -> usize {
    let units = u8x32::load_array_ref(simd, padded(bytes, start, 0, &mut None));
    let spaces = units.simd_eq(b' ');
    let white = (spaces | units.simd_eq(b'\t') | units.simd_eq(b'\x0C')).to_bitmask();
    let indented = white.trailing_ones();
    let starred = indented + (units.simd_eq(b'*').to_bitmask() >> indented).trailing_ones();
    starred as usize + (spaces.to_bitmask() >> starred & 1) as usize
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
