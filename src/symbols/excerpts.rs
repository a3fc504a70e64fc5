//! The source and the fingerprint of any run of tokens. The file is converted and spelled once, however deep it nests.

use std::ops::Range;

use crate::{
    source::unit::Text,
    texts::{
        fingerprint::{Fingerprint, Stream, TERMINATOR},
        token_text::Reader,
    },
};

#[derive(Default)]
pub(super) struct Excerpts {
    stream: Stream,
    /// Where each token begins in the stream, and where the last ends.
    spelled: Vec<usize>,
    /// Where each token lies in the UTF-8, if the text was not in that.
    converted: Vec<Range<usize>>,
}

impl Excerpts {
    /// Prepares for a file, whose text it appends to the empty `text`.
    pub(super) fn read(&mut self, reader: &mut Reader<'_>, text: &mut String) {
        let tokens = reader.tokens;
        self.stream.spell(reader);
        let mut ends = memchr::memchr_iter(TERMINATOR, self.stream.spellings());
        let mut at = 0;
        self.spelled.clear();
        self.spelled.push(0);
        self.spelled.extend(tokens.kinds().iter().map(|kind| {
            if !kind.is_comment() {
                at = ends.next().map_or(at, |end| end + 1);
            }
            at
        }));

        self.converted.clear();
        let units = match tokens.text {
            Text::Utf8(source) => return text.push_str(source),
            Text::Utf16(units) => units,
        };
        let mut copied = 0;
        let mut convert_to = |end: usize| {
            let part = char::decode_utf16(units[std::mem::replace(&mut copied, end)..end].iter().copied());
            text.extend(part.map(|read| read.unwrap_or(char::REPLACEMENT_CHARACTER)));
            text.len()
        };
        let spans = (0..tokens.len()).map(|index| tokens.buffer.span(index));
        self.converted.extend(spans.map(|span| convert_to(span.start)..convert_to(span.end)));
    }

    /// Where the tokens from `first` to `last` lie in the text.
    pub(super) fn range(&self, reader: &Reader<'_>, first: usize, last: usize) -> Range<usize> {
        let span =
            |index: usize| self.converted.get(index).cloned().unwrap_or_else(|| reader.tokens.buffer.span(index));
        span(first).start..span(last).end
    }

    pub(super) fn fingerprint(&self, first: usize, last: usize) -> Fingerprint {
        Fingerprint::of(&self.stream.spellings()[self.spelled[first]..self.spelled[last + 1]])
    }
}
