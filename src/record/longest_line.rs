//! The length of a text's longest line.

use fearless_simd::{Level, dispatch};

use crate::{
    simd::{BLOCK, Ones},
    source::{
        lines::LineIndex,
        unit::{Unit, with_units},
    },
    steps,
    texts::token_text::Reader,
};

/// In code points, without the terminator.
pub(super) fn longest_line(reader: &Reader<'_>) -> u64 {
    let (tokens, lines) = (reader.tokens, reader.tokens.line_index());
    let is_ascii = tokens.is_ascii();
    dispatch!(Level::new(), _simd => with_units!(tokens.text, text => longest(text, tokens.frame.mark, lines, is_ascii)))
        as u64
}

#[inline(always)]
fn longest<U: Unit>(text: &[U], mut start: usize, lines: &LineIndex, is_ascii: bool) -> usize {
    let mut longest = 0;
    for (first, block) in (0..).step_by(BLOCK).zip(&lines.0) {
        // Once a line fills a block, only one that comes from the block before can be longer.
        if longest < BLOCK || first + block.breaks.trailing_zeros() as usize - start > longest {
            for end in Ones(block.breaks).map(|lane| first + lane) {
                if end - start > longest {
                    longest = longest.max(code_points(&text[start..end], is_ascii));
                }
                start = end + 1;
            }
        }
        let after_last = first + BLOCK - block.breaks.leading_zeros() as usize;
        start = std::hint::select_unpredictable(block.breaks == 0, start, after_last);
    }
    longest.max(code_points(&text[start..], is_ascii))
}

fn code_points<U: Unit>(line: &[U], is_ascii: bool) -> usize {
    steps::count(line.len());
    let line = line.strip_suffix(&[b'\r'.into()]).unwrap_or(line);
    if is_ascii { line.len() } else { (0..line.len()).filter(|&at| !U::continues(line, at)).count() }
}
