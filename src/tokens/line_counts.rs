//! Sorts a text's lines into code, comment and blank.

use std::ops::AddAssign;

use super::Tokens;

/// How many lines of each sort there are. A last line without a terminator counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LineCounts {
    /// The sum of the other three.
    pub total: u64,
    /// Lines with any part of a token.
    pub code: u64,
    /// Other lines with any part of a comment.
    pub comment: u64,
    /// The rest.
    pub blank: u64,
}

impl LineCounts {
    pub(super) fn of(tokens: &Tokens<'_>) -> Self {
        let index = tokens.line_index();
        let covered = |comments_too: bool| {
            let (mut count, mut reached) = (0, 0);
            for token in (0..tokens.len()).filter(|&token| comments_too || !tokens.kinds()[token].is_comment()) {
                let span = tokens.buffer.span(token);
                let last = index.line(span.end - 1);
                count += last - reached.max(index.line(span.start) - 1);
                reached = last;
            }
            count as u64
        };
        let length = tokens.text.len();
        let total = if length == tokens.frame.mark { 0 } else { index.line(length - 1) as u64 };
        let (code, filled) = (covered(false), covered(true));
        Self { total, code, comment: filled - code, blank: total - filled }
    }
}

impl AddAssign for LineCounts {
    fn add_assign(&mut self, other: Self) {
        self.total += other.total;
        self.code += other.code;
        self.comment += other.comment;
        self.blank += other.blank;
    }
}
