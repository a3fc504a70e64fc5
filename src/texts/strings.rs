//! A list of strings in one buffer.

use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Strings {
    /// The finished strings, and after them the one that is being written.
    pub(crate) text: String,
    pub(crate) ends: Vec<usize>,
}

/// The range of the item at `index` among items that lie end to end.
#[inline]
pub(crate) fn range(ends: &[usize], index: usize) -> Range<usize> {
    index.checked_sub(1).map_or(0, |previous| ends[previous])..ends[index]
}

/// Appends a part of a longer text. A short one takes a copy of a fixed size, which needs no call and no guess.
#[inline(always)]
pub(crate) fn push_part(out: &mut String, text: &str, part: Range<usize>) {
    const COPY: usize = 32;
    let end = out.len() + part.len();
    match text.get(part.start..part.start + COPY).filter(|_| part.len() <= COPY) {
        Some(padded) => out.push_str(padded),
        None => out.push_str(&text[part]),
    }
    out.truncate(end);
}

impl Strings {
    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        &self.text[range(&self.ends, index)]
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        let (mut rest, mut start) = (self.text.as_str(), 0);
        self.ends.iter().map(move |&end| {
            let string;
            (string, rest) = rest.split_at(end - std::mem::replace(&mut start, end));
            string
        })
    }

    #[inline]
    pub(crate) fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.ends.push(self.text.len());
    }

    /// What has been written since the last string was finished.
    #[inline]
    pub(crate) fn unfinished(&self) -> &str {
        &self.text[self.ends.last().copied().unwrap_or(0)..]
    }

    /// Finishes the string that is being written, unless it is empty.
    #[inline]
    pub(crate) fn finish(&mut self) {
        if !self.unfinished().is_empty() {
            self.ends.push(self.text.len());
        }
    }
}
