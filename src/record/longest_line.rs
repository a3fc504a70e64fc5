//! The length of a text's longest line.

use crate::source::unit::{Unit, Units, is_line_terminator};

/// In code points, without the terminator.
pub(super) fn longest_line<U: Unit>(text: &[U]) -> u64 {
    let (mut start, mut longest) = (0, 0);
    // Only a line that fills this window can be longer, so most lines are never looked at.
    while let Some(window) = text.get(start..=start + longest) {
        match window.iter().rposition(|unit| is_line_terminator(unit.narrow())) {
            Some(terminator) => start += terminator + 1,
            None => {
                let end = text.skip(start + longest, |unit| !is_line_terminator(unit));
                longest = longest.max((start..end).filter(|&at| !U::continues(text, at)).count());
                start = end + 1;
            }
        }
    }
    longest as u64
}
