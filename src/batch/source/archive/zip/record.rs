//! The fixed parts of a zip's records: APPNOTE.TXT, 4.3.

#[derive(Clone, Copy)]
pub(super) struct Record {
    pub(super) mark: &'static [u8],
    pub(super) size: usize,
}

/// Stands before an entry's data.
pub(super) const LOCAL: Record = Record { mark: b"PK\x03\x04", size: 30 };
/// An entry of the central directory.
pub(super) const ENTRY: Record = Record { mark: b"PK\x01\x02", size: 46 };
pub(super) const SIGNATURE: Record = Record { mark: b"PK\x05\x05", size: 6 };
pub(super) const END_64: Record = Record { mark: b"PK\x06\x06", size: 56 };
pub(super) const LOCATOR: Record = Record { mark: b"PK\x06\x07", size: 20 };
pub(super) const END: Record = Record { mark: b"PK\x05\x06", size: 22 };

impl Record {
    pub(super) fn begins(self, bytes: &[u8]) -> bool {
        bytes.len() >= self.size && bytes.starts_with(self.mark)
    }
}

/// A little-endian field.
pub(super) fn number(record: &[u8], at: usize, width: usize) -> u64 {
    record[at..at + width].iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}
