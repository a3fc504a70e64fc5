//! Takes the fields of Git's binary formats from the front of a slice. `None` means that it is too short.

use gix_hash::{Kind as Hash, ObjectId};
use memchr::memchr;

pub(super) struct Cursor<'a>(pub(super) &'a [u8]);

impl<'a> Cursor<'a> {
    pub(super) fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    pub(super) fn byte(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    /// The bytes before the next `end`, which is passed too.
    pub(super) fn until(&mut self, end: u8) -> Option<&'a [u8]> {
        let taken = self.take(memchr(end, self.0)?)?;
        self.byte().map(|_| taken)
    }

    pub(super) fn big_endian(&mut self, width: usize) -> Option<u64> {
        Some(self.take(width)?.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    pub(super) fn id(&mut self, hash: Hash) -> Option<ObjectId> {
        ObjectId::try_from(self.take(hash.len_in_bytes())?).ok()
    }

    /// The "offset encoding" of gitformat-pack(5): seven bits a byte, the high ones first, with no two spellings.
    pub(super) fn varint(&mut self) -> Option<usize> {
        let mut number = 0usize;
        loop {
            let byte = self.byte()?;
            number |= usize::from(byte & 0x7F);
            if byte < 0x80 {
                return Some(number);
            }
            number = number.checked_add(1)?.checked_mul(128)?;
        }
    }

    /// A varint, and as many bytes as it says.
    pub(super) fn counted(&mut self) -> Option<&'a [u8]> {
        let length = self.varint()?;
        self.take(length)
    }
}
