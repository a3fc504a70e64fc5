//! The length of a text's longest line.

use crate::{
    Tokens,
    source::unit::{Text, Unit, Units, is_line_terminator},
    steps,
};

/// In code points, without the terminator.
pub(super) fn longest_line(tokens: &Tokens<'_>) -> u64 {
    let start = tokens.frame.mark;
    match tokens.text {
        Text::Utf8(text) => longest(text.as_bytes(), start, |bytes| memchr::memrchr2(b'\n', b'\r', bytes)),
        Text::Utf16(text) => {
            longest(text, start, |units| units.iter().rposition(|unit| is_line_terminator(unit.narrow())))
        }
    }
}

fn longest<U: Unit>(text: &[U], mut start: usize, last_terminator: impl Fn(&[U]) -> Option<usize>) -> u64 {
    let mut longest = 0;
    // Only a line that fills this window can be longer, so most lines are never looked at.
    while let Some(window) = text.get(start..=start + longest) {
        match last_terminator(window) {
            Some(terminator) => {
                steps::count(window.len() - terminator);
                start += terminator + 1;
            }
            None => {
                let end = text.skip(start + longest, |unit| !is_line_terminator(unit));
                longest = longest.max((start..end).filter(|&at| !U::continues(text, at)).count());
                steps::count(end - start);
                start = end + 1;
            }
        }
    }
    longest as u64
}
