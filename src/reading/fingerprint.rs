//! Hashes of a file's tokens. Users store them, so docs/export.md defines every byte, and none may change.

use std::fmt;

use xxhash_rust::xxh3::xxh3_128;

use super::token_text::Reader;
use crate::{Kind, source::unit::Text};

/// Follows each token. No UTF-8 holds this byte.
pub(crate) const TERMINATOR: u8 = 0xFF;

/// Tokens are appended by copying this many bytes and dropping the excess, which needs no call and no loop.
const COPY: usize = 16;

/// A 128-bit hash that stays the same in every version and on every platform. It displays as 32 hexadecimal digits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint(u128);

impl Fingerprint {
    /// The hash of encoded spellings or shapes.
    pub(crate) fn of(encoded: &[u8]) -> Self {
        Self(xxh3_128(encoded))
    }
}

impl From<Fingerprint> for u128 {
    fn from(fingerprint: Fingerprint) -> Self {
        fingerprint.0
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", self.0)
    }
}

impl fmt::Debug for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Fingerprint({self})")
    }
}

/// What stands for a token in the shape of a file; `None` for what is no token.
const fn shape(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::Identifier => "x",
        Kind::IntLiteral => "0",
        Kind::LongLiteral => "0L",
        Kind::FloatLiteral => "0f",
        Kind::DoubleLiteral => "0d",
        Kind::True | Kind::False => "true",
        Kind::CharLiteral => "'",
        Kind::StringLiteral | Kind::TextBlock => "\"",
        Kind::Error => "#",
        _ => return kind.spelling(),
    })
}

/// The shape of each kind with its terminator, and the length of the two.
static SHAPES: [([u8; COPY], usize); 256] = {
    let mut shapes = [([TERMINATOR; COPY], 0); 256];
    let mut index = 0;
    while index < Kind::ALL.len() {
        if let Some(shape) = shape(Kind::ALL[index]) {
            let (bytes, length) = &mut shapes[Kind::ALL[index] as usize];
            bytes.split_at_mut(shape.len()).0.copy_from_slice(shape.as_bytes());
            *length = shape.len() + 1;
        }
        index += 1;
    }
    shapes
};

/// The bytes that are hashed.
#[derive(Default)]
pub(crate) struct Stream {
    spellings: Vec<u8>,
    shapes: Vec<u8>,
}

impl Stream {
    pub(crate) fn spellings(&self) -> &[u8] {
        &self.spellings
    }

    /// The hash of what [`Stream::spell`] wrote.
    pub(crate) fn fingerprint(&self) -> Fingerprint {
        Fingerprint::of(&self.spellings)
    }

    pub(crate) fn shape_fingerprint(&mut self, kinds: &[Kind]) -> Fingerprint {
        let mut end = 0;
        for kinds in kinds.chunks(256) {
            self.shapes.resize(self.shapes.len().max(end + kinds.len() * COPY), 0);
            let shapes = self.shapes.as_mut_slice();
            for &kind in kinds {
                let (bytes, length) = &SHAPES[kind as usize];
                shapes[end..end + COPY].copy_from_slice(bytes);
                end += length;
            }
        }
        Fingerprint::of(&self.shapes[..end])
    }

    /// Writes the canonical spelling of each token.
    pub(crate) fn spell(&mut self, reader: &mut Reader<'_>) {
        let tokens = reader.tokens;
        let stream = &mut self.spellings;
        stream.clear();
        let text = match tokens.text {
            Text::Utf8(text) => text.as_bytes(),
            Text::Utf16(_) => &[],
        };
        for (index, &kind) in tokens.kinds().iter().enumerate() {
            let span = tokens.buffer.span(index);
            match text.get(span.start..).and_then(<[u8]>::first_chunk::<COPY>) {
                Some(bytes) if is_canonical(bytes, span.len(), kind) => {
                    let end = stream.len() + span.len();
                    stream.extend_from_slice(bytes);
                    stream.truncate(end);
                }
                _ if kind.is_comment() => continue,
                _ => spell_slowly(reader, index, kind, stream),
            }
            stream.push(TERMINATOR);
        }
    }
}

/// Whether the token in the first `length` bytes is a word, a number or a symbol in printable ASCII with no escape.
#[inline]
fn is_canonical(bytes: &[u8; COPY], length: usize, kind: Kind) -> bool {
    use Kind::{BlockComment, CharLiteral, DocComment, Error, LineComment, StringLiteral, TextBlock};
    let each = |byte: u8| u128::from_le_bytes([byte; COPY]);
    let bytes = u128::from_le_bytes(*bytes);
    // These set the high bit of a byte that is below `!`, above `~`, or a backslash. A carry or a borrow comes only
    // from such a byte, so it cannot move the first of them.
    let low = bytes.wrapping_sub(each(b'!'));
    let high = bytes.wrapping_add(each(1)) | bytes;
    let backslash = (bytes ^ each(b'\\')).wrapping_sub(each(1));
    let printable = ((low | high | backslash) & each(0x80)).trailing_zeros() as usize / 8;
    (printable >= length)
        & !matches!(kind, CharLiteral | StringLiteral | TextBlock | LineComment | BlockComment | DocComment | Error)
}

#[inline(never)]
fn spell_slowly(reader: &mut Reader<'_>, index: usize, kind: Kind, stream: &mut Vec<u8>) {
    let quote = match kind {
        Kind::CharLiteral => b'\'',
        Kind::StringLiteral | Kind::TextBlock => b'"',
        Kind::Error => return spell_error(reader.text(index), stream),
        _ => return stream.extend_from_slice(kind.spelling().unwrap_or_else(|| reader.name(index)).as_bytes()),
    };
    match reader.value(index) {
        Some(value) => {
            stream.push(quote);
            value.append_exact(stream);
        }
        None => spell_error(reader.text(index), stream),
    }
}

/// An error can span lines, so its white space is layout.
fn spell_error(text: &str, stream: &mut Vec<u8>) {
    stream.push(b'#');
    stream.extend(text.bytes().filter(|byte| !byte.is_ascii_whitespace()));
}
