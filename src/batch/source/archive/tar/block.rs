//! The fields of one header block, read as GNU tar reads them.

use std::ops::Range;

pub(super) const BLOCK: usize = 512;
const CHECKSUM: Range<usize> = 148..156;

pub(super) struct Block(pub(super) [u8; BLOCK]);

/// Up to the first NUL.
pub(super) fn text(field: &[u8]) -> &[u8] {
    &field[..memchr::memchr(0, field).unwrap_or(field.len())]
}

fn octal(field: &[u8]) -> Option<u64> {
    // An old tar lets the field before overflow by one NUL.
    let field = field.strip_prefix(b"\0").unwrap_or(field).trim_ascii_start();
    let (digits, rest) = field.split_at(field.iter().take_while(|byte| matches!(byte, b'0'..=b'7')).count());
    let is_whole = rest.first().map_or(!digits.is_empty(), |&byte| byte == 0 || byte.is_ascii_whitespace());
    is_whole.then(|| digits.iter().fold(0, |number, digit| number << 3 | u64::from(digit - b'0')))
}

impl Block {
    pub(super) fn is_zeros(&self) -> bool {
        self.0 == [0; BLOCK]
    }

    /// Old tars summed the bytes as signed numbers.
    pub(super) fn is_header(&self) -> bool {
        let sum = |value: fn(u8) -> i32| {
            let sum = |bytes: &[u8]| bytes.iter().map(|&byte| value(byte)).sum::<i32>();
            u64::try_from(sum(&self.0) - sum(&self.0[CHECKSUM]) + 8 * i32::from(b' ')).ok()
        };
        let stored = octal(&self.0[CHECKSUM]);
        stored.is_some() && (stored == sum(i32::from) || stored == sum(|byte| byte.cast_signed().into()))
    }

    pub(super) fn kind(&self) -> u8 {
        self.0[156]
    }

    pub(super) fn size(&self) -> Option<u64> {
        match &self.0[124..136] {
            [0x80, 0, 0, 0, rest @ ..] => Some(i64::from_be_bytes(rest.try_into().ok()?).try_into().ok()?),
            field => octal(field),
        }
    }

    pub(super) fn name(&self) -> Vec<u8> {
        match (text(&self.0[345..500]), text(&self.0[..100])) {
            (prefix, name) if !prefix.is_empty() && &self.0[257..263] == b"ustar\0" => [prefix, name].join(&b'/'),
            (_, name) => name.into(),
        }
    }

    pub(super) fn link(&self) -> &[u8] {
        text(&self.0[157..257])
    }

    /// Whether a block with more of a sparse file's map follows this header, or this block of such a map.
    pub(super) fn has_more_map(&self, is_header: bool) -> bool {
        self.0[if is_header { 482 } else { 504 }] != 0
    }
}
