//! Tells from the end of a line whether its quotes have paired up wrongly, so that one mistake gives one error.

use super::error_token;
use crate::{
    Kind,
    source::unit::{Unit, Units},
    tokens::buffer::Buffer,
};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum LineEnd {
    #[default]
    Sound,
    /// An unclosed literal.
    OpeningQuote,
    /// An unclosed literal where none can begin, so that its quote was meant to close one: `print(50 °C");`
    ClosingQuote,
}

/// Remembers the last answer, so that each line is read once.
#[derive(Default)]
pub(super) struct LineEnds {
    answer: LineEnd,
    until: usize,
}

impl LineEnds {
    /// How the line goes on to end after the token at `index`. Calls come in order.
    #[inline(always)]
    pub(super) fn after<U: Unit>(&mut self, text: &[U], buffer: &Buffer, index: usize) -> LineEnd {
        if buffer.ends[index] as usize > self.until {
            self.read(text, buffer, index);
        }
        self.answer
    }

    fn read<U: Unit>(&mut self, text: &[U], buffer: &Buffer, index: usize) {
        self.until = text.line_end(buffer.span(index).end);
        let last = index + buffer.starts[index + 1..].iter().take_while(|&&at| (at as usize) < self.until).count();
        self.answer = match buffer.kinds[index..=last] {
            [.., before, Kind::Error] if error_token::is_unclosed_literal(&text[buffer.span(last)]) => {
                if before.ends_operand() || before == Kind::Error {
                    LineEnd::ClosingQuote
                } else {
                    LineEnd::OpeningQuote
                }
            }
            _ => LineEnd::Sound,
        };
    }
}
