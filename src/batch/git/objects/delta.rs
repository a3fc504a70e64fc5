//! Applies a delta of gitformat-pack(5): two sizes, and then instructions that copy from the base or insert.

use std::io;

use crate::batch::git::{cursor::Cursor, malformed};

pub(super) struct Delta {
    bytes: Vec<u8>,
    instructions_from: usize,
    base_size: u64,
    pub(super) result_size: u64,
}

/// Seven bits a byte, the low ones first.
fn size(cursor: &mut Cursor<'_>) -> Option<u64> {
    let mut size = 0;
    for shift in (0..63).step_by(7) {
        let byte = cursor.byte()?;
        size |= u64::from(byte & 0x7F) << shift;
        if byte < 0x80 {
            return Some(size);
        }
    }
    None
}

/// A little-endian number, of which only the bytes that `present` has a bit for are stored.
fn sparse_number(cursor: &mut Cursor<'_>, present: u8) -> Option<usize> {
    (0..4)
        .filter(|place| present >> place & 1 != 0)
        .try_fold(0, |number, place| Some(number | usize::from(cursor.byte()?) << (8 * place)))
}

/// The bytes that the next instruction adds.
fn next_piece<'a>(cursor: &mut Cursor<'a>, base: &'a [u8]) -> Option<&'a [u8]> {
    match cursor.byte()? {
        0 => None,
        length @ ..0x80 => cursor.take(length.into()),
        present => {
            let (start, length) = (sparse_number(cursor, present & 15)?, sparse_number(cursor, present >> 4 & 7)?);
            base.get(start..)?.get(..if length == 0 { 1 << 16 } else { length })
        }
    }
}

impl Delta {
    pub(super) fn new(bytes: Vec<u8>) -> io::Result<Self> {
        let mut cursor = Cursor(&bytes);
        let (base_size, result_size) = size(&mut cursor).zip(size(&mut cursor)).ok_or_else(bad_delta)?;
        Ok(Self { instructions_from: bytes.len() - cursor.0.len(), bytes, base_size, result_size })
    }

    pub(super) fn apply(&self, base: &[u8]) -> io::Result<Vec<u8>> {
        if base.len() as u64 != self.base_size {
            return Err(bad_delta());
        }
        let (mut cursor, mut result) = (Cursor(&self.bytes[self.instructions_from..]), Vec::new());
        let size = self.result_size as usize;
        // The size is only a claim. Few results are larger than all that they are made from.
        result.try_reserve_exact(size.min(base.len() + self.bytes.len()))?;
        while !cursor.0.is_empty() {
            let piece = next_piece(&mut cursor, base).filter(|piece| piece.len() <= size - result.len());
            let piece = piece.ok_or_else(bad_delta)?;
            result.try_reserve(piece.len())?;
            result.extend_from_slice(piece);
        }
        if result.len() == size { Ok(result) } else { Err(bad_delta()) }
    }
}

fn bad_delta() -> io::Error {
    malformed("a delta does not fit its base")
}
