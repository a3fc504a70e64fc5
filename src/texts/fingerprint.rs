//! Hashes of a file's tokens. Users store them, so docs/export.md defines every byte, and none may change.

use std::fmt;

use fearless_simd::{Level, dispatch};
use xxhash_rust::xxh3::xxh3_128;

use super::{strings::Strings, token_text::Reader, values::is_quoted};
use crate::Kind;

/// Follows each token. No UTF-8 holds this byte.
pub(crate) const TERMINATOR: u8 = 0xFF;

/// Tokens are appended by copying this many bytes and dropping the excess, which needs no call and no loop.
const COPY: usize = 16;
/// The same for spellings, which are often longer than shapes.
const LONG_COPY: usize = 32;
/// Room is made for so many tokens at once.
const RUN: usize = 256;

/// A 128-bit hash that stays the same in every version and on every platform. It displays as 32 hexadecimal digits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint(u128);

impl Fingerprint {
    /// As it is displayed.
    pub(crate) fn digits(self) -> [u8; 32] {
        std::array::from_fn(|place| b"0123456789abcdef"[(self.0 >> (124 - 4 * place)) as usize & 15])
    }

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
    /// The first `spelled` bytes count, and the rest is room.
    spellings: Vec<u8>,
    spelled: usize,
    /// The spelling of one token.
    single: Vec<u8>,
    shapes: Vec<u8>,
}

impl Stream {
    pub(crate) fn spellings(&self) -> &[u8] {
        &self.spellings[..self.spelled]
    }

    /// The hash of what [`Stream::spell`] wrote.
    pub(crate) fn fingerprint(&self) -> Fingerprint {
        Fingerprint::of(self.spellings())
    }

    pub(crate) fn shape_fingerprint(&mut self, kinds: &[Kind]) -> Fingerprint {
        let mut end = 0;
        for kinds in kinds.chunks(RUN) {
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
        self.spell_and_list(reader, None);
    }

    /// The same, and adds the value of each string and text block to `strings`, which spares reading it again.
    pub(crate) fn spell_and_list(&mut self, reader: &mut Reader<'_>, strings: Option<&mut Strings>) {
        // Dispatch makes each copy one instruction.
        dispatch!(Level::new(), _simd => self.copy_spellings(reader, strings));
    }

    #[inline(always)]
    fn copy_spellings(&mut self, reader: &mut Reader<'_>, mut strings: Option<&mut Strings>) {
        let (buffer, text) = (reader.tokens.buffer, reader.plain_text().unwrap_or_default());
        let (mut index, mut end) = (0, 0);
        while index < buffer.len() {
            let run = index..buffer.len().min(index + RUN);
            self.make_room(end + run.len() * (LONG_COPY + 1));
            let (stream, kinds) = (self.spellings.as_mut_slice(), &buffer.kinds[run.clone()]);
            for ((&kind, &start), &stop) in kinds.iter().zip(&buffer.starts[run.clone()]).zip(&buffer.ends[run.clone()])
            {
                let (mask, least) = COPYING[kind as usize];
                let length = ((stop - start + 1) & mask | least) as usize;
                let bytes = text.get(start as usize..start as usize + LONG_COPY);
                let Some(bytes) = bytes.filter(|_| length <= LONG_COPY + 1) else { break };
                let room = &mut stream[end..end + LONG_COPY + 1];
                room[..LONG_COPY].copy_from_slice(bytes);
                room[length.saturating_sub(1)] = TERMINATOR;
                end += length;
                index += 1;
            }
            if index < run.end {
                end = self.spell_one(reader, index, end, strings.as_deref_mut());
                index += 1;
            }
        }
        self.spelled = end;
    }

    #[inline(never)]
    fn spell_one(&mut self, reader: &mut Reader<'_>, index: usize, at: usize, strings: Option<&mut Strings>) -> usize {
        let kind = reader.tokens.kinds()[index];
        if kind.is_comment() {
            return at;
        }
        self.single.clear();
        spell_slowly(reader, index, kind, &mut self.single, strings);
        self.single.push(TERMINATOR);
        let end = at + self.single.len();
        self.make_room(end);
        self.spellings[at..end].copy_from_slice(&self.single);
        end
    }

    #[inline]
    fn make_room(&mut self, length: usize) {
        if self.spellings.len() < length {
            self.spellings.resize(length, 0);
        }
    }
}

/// For each kind, the bits of its length that are kept, and those that are set. So without a branch a comment
/// has no length, and what needs more than a copy is too long for one.
static COPYING: [(u32, u32); 256] = {
    let (mut copying, mut index) = ([(u32::MAX, 0); 256], 0);
    while index < Kind::ALL.len() {
        let kind = Kind::ALL[index];
        if kind.is_comment() {
            copying[kind as usize] = (0, 0);
        } else if is_quoted(kind) || matches!(kind, Kind::Error) {
            copying[kind as usize] = (0, u32::MAX);
        }
        index += 1;
    }
    copying
};

fn spell_slowly(
    reader: &mut Reader<'_>,
    index: usize,
    kind: Kind,
    stream: &mut Vec<u8>,
    strings: Option<&mut Strings>,
) {
    let quote = match kind {
        Kind::CharLiteral => b'\'',
        Kind::StringLiteral | Kind::TextBlock => b'"',
        Kind::Error => return spell_error(reader.text(index), stream),
        // A brace that a repair has added.
        _ if reader.tokens.buffer.span(index).is_empty() => return,
        _ => return stream.extend_from_slice(kind.spelling().unwrap_or_else(|| reader.name(index)).as_bytes()),
    };
    match reader.value(index) {
        Some(value) => {
            stream.push(quote);
            value.append_exact(stream);
            if let Some(strings) = strings.filter(|_| kind != Kind::CharLiteral) {
                strings.push(value.lossy());
            }
        }
        None => spell_error(reader.text(index), stream),
    }
}

/// An error can span lines, so its white space is layout.
fn spell_error(text: &str, stream: &mut Vec<u8>) {
    stream.push(b'#');
    stream.extend(text.bytes().filter(|byte| !byte.is_ascii_whitespace()));
}
