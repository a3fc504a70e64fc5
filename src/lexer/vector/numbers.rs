//! Settles the tokens that are still unconfirmed. It confirms plain numbers and long keywords, and has the scalar lexer redo
//! what the masks cut wrongly: `1.5e-3` is three pieces to them, and `+++` one.

use fearless_simd::{prelude::*, u8x32};

use super::{
    input::Input,
    kinds::Kinds,
    signs::Signs,
    window::{Copied, Spans, blocks_of},
};
use crate::{
    Kind,
    lexer::{
        edits::Edits,
        scalar,
        spelling::{self, UNCONFIRMED},
    },
    simd::{BLOCK, Ones, below},
    source::unit::{Unit, Units, is_white_space},
    tokens::buffer::Buffer,
};

/// Confirms what it can, and says whether that was all.
#[inline(always)]
pub(super) fn confirm<S: Simd>(simd: S, units: &Copied, spans: &Spans, kinds: &mut Kinds) -> bool {
    let mut is_done = true;
    for first in blocks_of(spans.count) {
        for index in Ones(kinds.unconfirmed(simd, first)).map(|lane| first + lane) {
            let (start, end) = (spans.starts.get(index), spans.ends.get(index));
            let (head, length) = (units.block(start), usize::from(end - start));
            let kind = match head[0] {
                b'a'..=b'z' => spelling::find(&head.as_chunks().0[0], length).unwrap_or(Kind::Identifier),
                _ => plain_number(simd, head, length),
            };
            kinds.set(index, kind);
            is_done &= kind != UNCONFIRMED;
        }
    }
    is_done
}

/// The kind of a number that is valid in every release, and too short to be out of range: a decimal or
/// hexadecimal integer, or a decimal fraction without an exponent.
#[inline(always)]
fn plain_number<S: Simd>(simd: S, head: &[u8; BLOCK], length: usize) -> Kind {
    let length = length.clamp(1, 24);
    let last = head[length - 1];
    let is_long = last == b'L';
    let digits = length - usize::from(is_long);
    let (most_decimal, most_hexadecimal) = if is_long { (18, 2 + 16) } else { (9, 2 + 8) };

    let units = u8x32::from_slice(simd, &head[..32]);
    let others = !(units - b'0').simd_le(9).to_bitmask() & below(digits);
    let integer = if is_long { Kind::LongLiteral } else { Kind::IntLiteral };
    if (others == 0) & (digits <= most_decimal) & ((head[0] != b'0') | (digits == 1)) {
        return integer;
    }
    if let [b'0', b'x' | b'X', ..] = head {
        let hex_letters = ((units | 0x20) - b'a').simd_le(5).to_bitmask();
        let is_plain = (others & !hex_letters == 0b10) & (digits > 2) & (digits <= most_hexadecimal);
        return if is_plain { integer } else { UNCONFIRMED };
    }
    let (kind, digits) = match last {
        b'f' | b'F' => (Kind::FloatLiteral, length - 1),
        b'd' | b'D' => (Kind::DoubleLiteral, length - 1),
        b'0'..=b'9' => (Kind::DoubleLiteral, length),
        _ => return UNCONFIRMED,
    };
    let point = others & below(digits);
    let is_fraction = point.is_power_of_two() && head[point.trailing_zeros() as usize] == b'.' && length < 24;
    if is_fraction { kind } else { UNCONFIRMED }
}

/// Runs the scalar lexer from each unconfirmed token from `first` on, until it meets the start of another.
/// The tokens reach to `cut`, and the last one may turn out longer; it gives how far they then reach.
#[inline(never)]
pub(super) fn lex_again<U: Unit>(
    Input { text, release, .. }: Input<'_, U>,
    first: usize,
    mut cut: usize,
    buffer: &mut Buffer,
    edits: &mut Edits,
    signs: &mut Signs,
) -> usize {
    let mut sound = first;
    while let Some(distance) = memchr::memchr(UNCONFIRMED as u8, bytemuck::cast_slice(&buffer.kinds[sound..])) {
        sound += distance;
        let mut start = buffer.span(sound).start;
        loop {
            let (kind, end) = scalar::element(text, start, release);
            signs.note(kind, &text[start..end], release);
            let old = sound;
            sound += buffer.starts[old..].iter().take_while(|&&next| (next as usize) < end).count();
            if sound == old + 1 && buffer.span(old) == (start..end) {
                buffer.kinds[old] = kind;
            } else {
                edits.remove(old..sound);
                edits.insert(kind, start..end);
            }
            cut = cut.max(end);
            start = text.skip(end, is_white_space);
            let meets_another = match buffer.starts.get(sound) {
                Some(&next) => next as usize == start && buffer.kinds[sound] != UNCONFIRMED,
                None => start >= cut,
            };
            if meets_another {
                break;
            }
        }
    }
    edits.apply(buffer);
    cut
}
