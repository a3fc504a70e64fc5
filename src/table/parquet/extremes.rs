//! The least and the greatest value of a column in one row group, by which a query can pass over the group.

use fearless_simd::{Level, dispatch};
use parquet::{basic::Type, file::statistics::Statistics};

/// Longer texts would swell the footer, which stays in memory.
const LONGEST_TEXT: usize = 1024;

#[derive(Default)]
pub(super) struct Extremes<'a> {
    numbers: Option<(i64, i64)>,
    texts: Option<(&'a [u8], &'a [u8])>,
}

impl<'a> Extremes<'a> {
    #[inline]
    pub(super) fn add_number(&mut self, number: i64) {
        let (least, greatest) = self.numbers.unwrap_or((number, number));
        self.numbers = Some((least.min(number), greatest.max(number)));
    }

    pub(super) fn add_numbers(&mut self, numbers: &[u32]) {
        // They are below 2³¹.
        let widen = |(least, greatest): (i32, i32), number: &u32| {
            (least.min(number.cast_signed()), greatest.max(number.cast_signed()))
        };
        let (least, greatest) = dispatch!(Level::new(), _simd => numbers.iter().fold((i32::MAX, 0), widen));
        if !numbers.is_empty() {
            self.add_number(least.into());
            self.add_number(greatest.into());
        }
    }

    pub(super) fn add_text(&mut self, text: &'a [u8]) {
        let (least, greatest) = self.texts.unwrap_or((text, text));
        self.texts = Some((least.min(text), greatest.max(text)));
    }

    /// Doubles get only their count of nulls.
    pub(super) fn statistics(self, physical: Type, nulls: u64) -> Statistics {
        let ((least, greatest), nulls) = (self.numbers.unzip(), Some(nulls));
        match physical {
            Type::BOOLEAN => {
                Statistics::boolean(least.map(|flag| flag != 0), greatest.map(|flag| flag != 0), None, nulls, false)
            }
            Type::INT32 => {
                Statistics::int32(least.map(|int| int as i32), greatest.map(|int| int as i32), None, nulls, false)
            }
            Type::INT64 => Statistics::int64(least, greatest, None, nulls, false),
            Type::DOUBLE => Statistics::double(None, None, None, nulls, false),
            _ => {
                let texts = self.texts.filter(|(least, greatest)| least.len().max(greatest.len()) <= LONGEST_TEXT);
                let (least, greatest) =
                    texts.map(|(least, greatest)| (least.to_vec().into(), greatest.to_vec().into())).unzip();
                Statistics::byte_array(least, greatest, None, nulls, false)
            }
        }
    }
}
