//! Bidirectional controls that reach beyond their token or line, and so reorder the code as it is shown.

use std::ops::Range;

use crate::{
    Kind,
    diagnostic::{Fault, Findings},
    source::unit::{Unit, code_points},
    tokens::buffer::Buffer,
};

/// Warns of bidirectional controls that are left open in the raw `text`, from `at` on.
pub(in crate::lexer) fn bidi_controls<U: Unit>(text: &[U], mut at: usize, buffer: &Buffer, findings: &mut Findings) {
    let mut index = 0;
    while let Some(distance) = U::find_general_punctuation(&text[at..]) {
        let start = at + distance;
        at = start + 1;
        let (code_point, length) = U::code_point(&text[start..]);
        let mut nesting = Nesting::default();
        nesting.advance(code_point);
        if nesting.is_closed() {
            continue;
        }
        index += buffer.ends[index..].iter().take_while(|&&end| end as usize <= start).count();
        // Between tokens a control is an illegal character, and has its error.
        if buffer.kinds.get(index).is_none_or(|&kind| kind == Kind::Error) || start < buffer.span(index).start {
            continue;
        }
        let rest = start + length..buffer.span(index).end.max(start + length);
        at = nesting.close(text, rest);
        if !nesting.is_closed() {
            findings.add(Fault::UnclosedBidiControl(code_point), start..start + length);
        }
    }
}

/// The open controls, by rules X2 to X7 of Unicode's bidirectional algorithm.
/// Embeddings within an isolate end with it, and need no count.
#[derive(Default)]
struct Nesting {
    embeddings: usize,
    isolates: usize,
}

impl Nesting {
    fn is_closed(&self) -> bool {
        self.embeddings + self.isolates == 0
    }

    #[inline]
    fn advance(&mut self, code_point: u32) {
        match code_point {
            0x2066..=0x2068 => self.isolates += 1,
            0x2069 => self.isolates = self.isolates.saturating_sub(1),
            _ if self.isolates > 0 => {}
            0x202A | 0x202B | 0x202D | 0x202E => self.embeddings += 1,
            0x202C => self.embeddings = self.embeddings.saturating_sub(1),
            _ => {}
        }
    }

    /// Reads `rest` until all is closed or the line ends, and gives where it stopped.
    fn close<U: Unit>(&mut self, text: &[U], rest: Range<usize>) -> usize {
        let stop = code_points(&text[rest.clone()]).find(|&(code_point, _)| {
            self.advance(code_point);
            self.is_closed() || matches!(code_point, 0x0A | 0x0D)
        });
        stop.map_or(rest.end, |(_, place)| rest.start + place.end)
    }
}
