//! The search patterns of a file's lines, as ctags writes them: `/^the line$/`.
//!
//! An editor runs a tag's address as a command. A pattern has its delimiter and its backslashes escaped, and ends
//! before anything else that could close it or fail to match.

use fearless_simd::{Level, dispatch, prelude::*, u8x64};
use foldhash::HashMap;

const SKETCHES: usize = 2048;

pub(super) struct Patterns<'a> {
    text: &'a [u8],
    /// Where each line begins, and where one more would.
    starts: Vec<u32>,
    limit: usize,
    /// Only then does an editor show the bytes beyond ASCII as they are stored.
    is_utf8: bool,
    /// Vim hides the CR at the end of a line only if every line has one.
    hides_cr: bool,
}

/// What a pattern quotes, and whether that is its whole line.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Quote<'a>(&'a [u8], bool);

/// Lines are too short for a call of `memchr` each.
#[inline(always)]
fn push_line_starts<S: Simd>(simd: S, text: &[u8], starts: &mut Vec<u32>) {
    let (blocks, rest) = text.as_chunks();
    let mut last = [0; 64];
    last[..rest.len()].copy_from_slice(rest);
    for (first, block) in (0..).step_by(64).zip(blocks.iter().chain([&last])) {
        let mut feeds = u8x64::load_array_ref(simd, block).simd_eq(b'\n').to_bitmask();
        while feeds != 0 {
            starts.push(first + feeds.trailing_zeros() + 1);
            feeds &= feeds - 1;
        }
    }
}

/// Equal for equal lines, and quicker than a hash.
fn sketch(line: &[u8]) -> usize {
    (line.len() * 37 + line.get(line.len() / 2).map_or(0, |&byte| usize::from(byte))) % SKETCHES
}

impl<'a> Patterns<'a> {
    pub(super) fn new(text: &'a [u8], is_utf8: bool, limit: usize) -> Self {
        let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
        let mut starts = Vec::with_capacity(text.len() / 32 + 2);
        starts.push(0);
        dispatch!(Level::new(), simd => push_line_starts(simd, text, &mut starts));
        starts.push(text.len() as u32 + 1);
        let hides_cr = starts[1..starts.len() - 1].iter().all(|&start| text[..start as usize].ends_with(b"\r\n"));
        Self { text, starts, limit, is_utf8, hides_cr }
    }

    /// Without the line feed. `number` counts from 1.
    fn line(&self, number: u32) -> &'a [u8] {
        let at = (number as usize).min(self.starts.len() - 1);
        let line = &self.text[self.starts[at - 1] as usize..self.starts[at] as usize - 1];
        line.strip_suffix(b"\r").filter(|_| self.hides_cr).unwrap_or(line)
    }

    pub(super) fn quote(&self, number: u32) -> Quote<'a> {
        let (line, mut length) = (self.line(number), 0);
        let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') & !matches!(byte, b'/' | b'\\');
        let head = &line[..line.len().min(self.limit)];
        let indent = head.iter().take_while(|&&byte| byte == b'\t').count();
        if head[indent..].iter().fold(true, |all, byte| all & is_plain(byte)) {
            length = head.len();
        }
        for (at, &byte) in line.iter().enumerate().skip(length) {
            let ends = match byte {
                // Readers look for this to find the fields.
                b'\t' if line[..at].ends_with(b";\"") => true,
                b'\t' | b' '..=b'~' => length >= self.limit,
                0x80..0xC0 => !self.is_utf8,
                0xC0.. => !self.is_utf8 || length >= self.limit,
                _ => true,
            };
            if ends {
                return Quote(&line[..at], false);
            }
            length += 1 + usize::from(matches!(byte, b'/' | b'\\'));
        }
        Quote(line, (number as usize) < self.starts.len() - 1)
    }

    /// For each of these lines, which must not descend: whether its pattern would find an earlier one.
    pub(super) fn are_ambiguous(&self, quoted: &[(u32, Quote<'a>)]) -> Vec<bool> {
        // A quote that is cut short has one of few lengths, unless the file is made to have many.
        const MOST_CUTS: usize = 16;
        let mut first_lines: HashMap<_, _> = quoted.iter().rev().map(|&(number, quote)| (quote, number)).collect();
        let (mut cuts, mut may_be_whole) = (Vec::new(), [false; SKETCHES]);
        for &Quote(text, is_whole) in first_lines.keys() {
            may_be_whole[sketch(text)] |= is_whole;
            if !is_whole && !cuts.contains(&text.len()) {
                cuts.push(text.len());
            }
        }
        if cuts.len() > MOST_CUTS {
            return vec![true; quoted.len()];
        }
        for number in 1..quoted.last().map_or(0, |last| last.0) {
            let line = self.line(number);
            let whole = may_be_whole[sketch(line)].then_some(Quote(line, true));
            for quote in cuts.iter().filter_map(|&cut| Some(Quote(line.get(..cut)?, false))).chain(whole) {
                first_lines.entry(quote).and_modify(|first| *first = number.min(*first));
            }
        }
        quoted.iter().map(|(number, quote)| first_lines[quote] < *number).collect()
    }
}

impl Quote<'_> {
    pub(super) fn push(self, out: &mut Vec<u8>) {
        let Self(text, is_whole) = self;
        out.extend_from_slice(b"/^");
        let mut copied = 0;
        for at in memchr::memchr2_iter(b'/', b'\\', text).chain(text.strip_suffix(b"$").map(<[u8]>::len)) {
            out.extend_from_slice(&text[std::mem::replace(&mut copied, at)..at]);
            out.push(b'\\');
        }
        out.extend_from_slice(&text[copied..]);
        out.extend_from_slice(if is_whole { b"$/" } else { b"/" });
    }

    pub(super) fn to_text(self) -> String {
        let mut pattern = Vec::with_capacity(self.0.len() + 8);
        self.push(&mut pattern);
        String::from_utf8(pattern).unwrap_or_default()
    }
}
