//! The values of one column for a run of rows. [`Shape`] says which parts a column uses.

use std::ops::Range;

use super::{Head, Shape};
use crate::texts::{
    fingerprint::Fingerprint,
    strings::{Strings, push_part},
};

#[derive(Clone, Debug, Default)]
pub(crate) struct Array {
    pub(crate) len: usize,
    /// Whether each value is there. Those after its end all are. A null still has a place in the other parts.
    pub(crate) valid: Vec<bool>,
    /// Whether JSON leaves out the key, as for the fields of a deleted file. All values are then null.
    pub(crate) is_absent: bool,
    pub(crate) numbers: Vec<u32>,
    pub(crate) longs: Vec<i64>,
    pub(crate) codes: Vec<u8>,
    pub(crate) text: String,
    /// Rows that repeat a text share it.
    pub(crate) spans: Vec<[u32; 2]>,
    pub(crate) children: Vec<Array>,
}

impl Array {
    pub(crate) fn new(head: &Head) -> Self {
        Self { children: head.children().iter().map(Self::new).collect(), ..Self::default() }
    }

    pub(crate) fn clear(&mut self) {
        (self.len, self.is_absent) = (0, false);
        self.valid.clear();
        self.numbers.clear();
        self.longs.clear();
        self.codes.clear();
        self.text.clear();
        self.spans.clear();
        self.children.iter_mut().for_each(Self::clear);
    }

    #[inline(always)]
    pub(crate) fn is_valid(&self, index: usize) -> bool {
        self.valid.get(index).is_none_or(|&is_valid| is_valid)
    }

    #[inline(always)]
    pub(crate) fn span(&self, index: usize) -> Range<usize> {
        let [start, end] = self.spans[index];
        start as usize..end as usize
    }

    /// The items of a list, or the rows of a run.
    #[inline(always)]
    pub(crate) fn items(&self, index: usize) -> Range<usize> {
        self.items_before(index)..self.numbers[index] as usize
    }

    #[inline(always)]
    pub(crate) fn items_before(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.numbers[before] as usize)
    }

    /// The text of the run that a row is in.
    pub(crate) fn run_text(&self, row: usize) -> &str {
        &self.text[self.span(self.numbers.partition_point(|&end| end as usize <= row))]
    }

    /// The bytes of its own parts.
    pub(crate) fn own_bytes(&self) -> usize {
        let narrow = self.valid.len() + self.codes.len() + self.text.len() + 4 * self.numbers.len();
        narrow + 8 * (self.longs.len() + self.spans.len())
    }

    /// About how much memory it holds.
    pub(crate) fn stored_bytes(&self) -> usize {
        size_of::<Self>() + self.own_bytes() + self.children.iter().map(Self::stored_bytes).sum::<usize>()
    }

    pub(crate) fn span_bytes(&self, places: Range<usize>) -> usize {
        self.spans[places].iter().map(|[start, end]| end.wrapping_sub(*start) as usize).sum()
    }

    /// About how much room the values take with every repeat spelled out, and no less than any offset grows by.
    pub(crate) fn spelled_bytes(&self, head: &Head) -> usize {
        let texts = match &head.shape {
            Shape::Text => self.span_bytes(0..self.spans.len()),
            Shape::Runs => (0..self.spans.len()).map(|run| self.items(run).len() * self.span(run).len()).sum(),
            Shape::Named(_) => 16 * self.len,
            _ => head.children().iter().zip(&self.children).map(|(head, child)| child.spelled_bytes(head)).sum(),
        };
        8 * self.len + texts
    }

    /// Whether its spans, which have 32 bits, are true.
    pub(crate) fn is_addressable(&self) -> bool {
        u32::try_from(self.text.len()).is_ok() && self.children.iter().all(Self::is_addressable)
    }

    /// Marks the next `count` values as null. They must still be added.
    #[inline]
    fn mark_null(&mut self, count: usize) {
        self.valid.resize(self.len, true);
        self.valid.resize(self.len + count, false);
    }

    pub(crate) fn push_null(&mut self, head: &Head) {
        match &head.shape {
            Shape::Text => return self.push_text(None),
            Shape::Runs => return self.push_run(None, 1),
            Shape::Flag | Shape::Named(_) => self.codes.push(0),
            Shape::Int32 | Shape::Count => self.numbers.push(0),
            Shape::Long => self.longs.push(0),
            Shape::Double => return self.push_doubles([None]),
            Shape::List(_) => self.numbers.push(self.children[0].len as u32),
            Shape::Group(members) => {
                self.children.iter_mut().zip(members).for_each(|(child, head)| child.push_null(head))
            }
        }
        self.mark_null(1);
        self.len += 1;
    }

    #[inline]
    pub(crate) fn push_codes(&mut self, codes: impl IntoIterator<Item = u8>) {
        self.codes.extend(codes);
        self.len = self.codes.len();
    }

    #[inline]
    pub(crate) fn push_numbers(&mut self, numbers: impl IntoIterator<Item = u32>) {
        self.numbers.extend(numbers);
        self.len = self.numbers.len();
    }

    /// Notes the next value, which the caller adds, and gives it or its stand-in.
    #[inline(always)]
    pub(crate) fn admit<T: Default>(&mut self, value: Option<T>) -> T {
        if self.valid.len() == self.len && self.len > 0 {
            self.valid.push(value.is_some());
        } else if value.is_none() {
            self.valid.reserve(self.len.max(64));
            self.mark_null(1);
        }
        self.len += 1;
        value.unwrap_or_default()
    }

    pub(crate) fn push_optional_numbers(&mut self, numbers: impl ExactSizeIterator<Item = Option<u32>> + Clone) {
        self.valid.resize(self.len, true);
        self.valid.extend(numbers.clone().map(|number| number.is_some()));
        self.push_numbers(numbers.map(Option::unwrap_or_default));
    }

    pub(crate) fn push_longs(&mut self, longs: impl IntoIterator<Item = Option<i64>>) {
        for long in longs {
            let long = self.admit(long);
            self.longs.push(long);
        }
    }

    /// Each with whether it was a `float`.
    pub(crate) fn push_doubles(&mut self, doubles: impl IntoIterator<Item = Option<(f64, bool)>>) {
        for double in doubles {
            let (double, is_single) = self.admit(double);
            self.longs.push(double.to_bits().cast_signed());
            self.codes.push(is_single.into());
        }
    }

    #[inline]
    fn add_text(&mut self, text: &str) -> [u32; 2] {
        let start = self.text.len();
        self.text.push_str(text);
        [start as u32, self.text.len() as u32]
    }

    #[inline]
    pub(crate) fn push_text(&mut self, text: Option<&str>) {
        let text = self.admit(text);
        let span = self.add_text(text);
        self.spans.push(span);
    }

    /// Adds the parts of `text` that each of the rows has. A part that is the one before is stored once.
    #[inline]
    pub(crate) fn push_ranges<R>(&mut self, text: &str, rows: &[R], part: impl Fn(&R) -> Option<Range<usize>>) {
        let mut last = (0..0, [0; 2]);
        self.text.reserve(rows.len() * 12 + 32);
        self.spans.reserve(rows.len());
        for row in rows {
            let part = self.admit(part(row));
            if part != last.0 {
                let start = self.text.len();
                push_part(&mut self.text, text, part.clone());
                last = (part, [start as u32, self.text.len() as u32]);
            }
            self.spans.push(last.1);
        }
    }

    /// Adds parts of one text, by one copy.
    #[inline]
    pub(crate) fn push_parts(&mut self, text: &str, parts: impl Iterator<Item = [u32; 2]>) {
        let [start, _] = self.add_text(text);
        self.spans.extend(parts.map(|[from, to]| [start.wrapping_add(from), start.wrapping_add(to)]));
        self.len = self.spans.len();
    }

    pub(crate) fn push_strings(&mut self, strings: &Strings) {
        let Some(&first) = strings.ends.first() else { return };
        let later = strings.ends.windows(2).map(|ends| [ends[0] as u32, ends[1] as u32]);
        self.push_parts(&strings.text, [[0, first as u32]].into_iter().chain(later));
    }

    pub(crate) fn push_fingerprints(&mut self, fingerprints: impl IntoIterator<Item = Option<Fingerprint>>) {
        for digits in fingerprints.into_iter().map(|fingerprint| fingerprint.map(Fingerprint::digits)) {
            self.push_text(digits.as_ref().and_then(|digits| str::from_utf8(digits).ok()));
        }
    }

    /// Adds the list of texts that each row has.
    #[inline]
    pub(crate) fn push_text_lists<'a, R, L: Iterator<Item = &'a str>>(&mut self, rows: &[R], list: impl Fn(&R) -> L) {
        self.numbers.reserve(rows.len());
        rows.iter().for_each(|row| self.push_list(|out| list(row).for_each(|text| out.push_text(Some(text)))));
    }

    pub(crate) fn push_run(&mut self, text: Option<&str>, rows: usize) {
        if text.is_none() {
            self.mark_null(rows);
        }
        self.len += rows;
        let text = text.unwrap_or_default();
        if self.spans.len().checked_sub(1).is_some_and(|last| self.text.get(self.span(last)) == Some(text))
            && !text.is_empty()
        {
            self.numbers.pop();
        } else {
            let span = self.add_text(text);
            self.spans.push(span);
        }
        self.numbers.push(self.len as u32);
    }

    /// Adds one list, whose items `fill` adds.
    #[inline]
    pub(crate) fn push_list(&mut self, fill: impl FnOnce(&mut Self)) {
        fill(&mut self.children[0]);
        self.push_numbers([self.children[0].len as u32]);
    }

    /// Adds lists of these lengths, all of whose items `fill` adds.
    #[inline]
    pub(crate) fn push_lists(&mut self, lengths: impl Iterator<Item = usize>, fill: impl FnOnce(&mut Self)) {
        let mut end = self.children[0].len;
        self.push_numbers(lengths.map(|length| {
            end += length;
            end as u32
        }));
        fill(&mut self.children[0]);
    }

    /// Adds groups, as many as `fill` adds values to each member.
    #[inline]
    pub(crate) fn push_groups(&mut self, fill: impl FnOnce(&mut [Self])) {
        fill(&mut self.children);
        self.len = self.children[0].len;
    }
}
