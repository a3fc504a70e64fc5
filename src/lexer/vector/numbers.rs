//! Confirms plain integers, and lexes again what the masks cut wrongly: `1.5e-3` is five pieces to them, and `+++` one.

use fearless_simd::prelude::*;

use super::{Input, kinds::UNCONFIRMED, stops};
use crate::{
    Kind, Release,
    lexer::{edits::Edits, scalar},
    literal::number::Numeral,
    release::Feature,
    simd::{BLOCK, Ones, below, padded, where_in},
    source::unit::{Unit, Units, is_white_space},
    tokens::buffer::Buffer,
};

/// Returns whether there is doubt.
#[inline(always)]
pub(super) fn confirm<S: Simd, U: Unit>(simd: S, input: Input<'_, U>, buffer: &mut Buffer, edits: &mut Edits) -> bool {
    let mut repair = Repair { input, edits, sound: 0, doubt: false };
    for first in (0..buffer.len()).step_by(BLOCK) {
        for index in Ones(where_in(simd, &buffer.kinds, first, UNCONFIRMED..=UNCONFIRMED)).map(|lane| first + lane) {
            let (start, end) = (buffer.starts[index] as usize, buffer.ends[index] as usize);
            match plain_integer(simd, input.text, start, end - start) {
                _ if index < repair.sound => {}
                Some(kind) => buffer.kinds[index] = kind,
                None => repair.lex_again(index, buffer),
            }
        }
    }
    repair.doubt
}

/// The kind of a token that has up to nine decimal or eight hexadecimal digits, perhaps an `L`, and no point beside it.
#[inline(always)]
fn plain_integer<S: Simd, U: Unit>(simd: S, text: &[U], start: usize, length: usize) -> Option<Kind> {
    let mut spare = None;
    let head: &[U; 16] = padded(text, start, 0.into(), &mut spare);
    let length = length.clamp(1, 15);
    let has_point = (head[length].narrow() == b'.') | (text.at(start.wrapping_sub(1)) == b'.');
    let is_long = head[length - 1].narrow() == b'L';
    let length = length - usize::from(is_long);

    let units = U::load_16(simd, head);
    let others = !(units - b'0').simd_le(9).to_bitmask() & below(length);
    let hex_letters = ((units | 0x20) - b'a').simd_le(5).to_bitmask();
    let (leading_zero, then_x) = (head[0].narrow() == b'0', head[1].narrow() | 0x20 == b'x');
    let decimal = (others == 0) & (length <= 9) & (!leading_zero | (length == 1));
    let hexadecimal = (others & !hex_letters == 0b10) & leading_zero & then_x & (3..=10).contains(&length);
    ((decimal | hexadecimal) & !has_point).then_some(if is_long { Kind::LongLiteral } else { Kind::IntLiteral })
}

struct Repair<'a, U> {
    input: Input<'a, U>,
    edits: &'a mut Edits,
    /// The tokens before this one have been dealt with, and it starts where a true token does.
    sound: usize,
    doubt: bool,
}

impl<U: Unit> Repair<'_, U> {
    /// Runs the scalar lexer from the token at `index` until it meets the start of another.
    #[inline(never)]
    fn lex_again(&mut self, index: usize, buffer: &mut Buffer) {
        let Input { text, release, .. } = self.input;
        let after_point = index > self.sound && buffer.kinds[index - 1] == Kind::Dot;
        let first = index - usize::from(after_point);
        let mut start = buffer.span(first).start;
        self.sound = first;
        while self.sound <= index || buffer.starts.get(self.sound).map_or(text.len(), |&next| next as usize) != start {
            let (kind, end) = scalar::element(text, start, release);
            self.doubt = self.doubt || stops::raises_doubt(kind, &text[start..end], release);
            let old = self.sound;
            self.sound += buffer.starts[old..].iter().take_while(|&&next| (next as usize) < end).count();
            if self.sound == old + 1 && buffer.span(old) == (start..end) {
                buffer.kinds[old] = kind;
            } else {
                self.edits.remove(old..self.sound);
                self.edits.insert(kind, start..end);
            }
            start = text.skip(end, is_white_space);
        }
    }
}

/// Whether a well-formed numeric literal may be out of range, or too new.
pub(super) fn raises_doubt<U: Unit>(literal: &[U], release: Release) -> bool {
    let numeral = Numeral::scan(literal, 0);
    let is_recent =
        || numeral.radix == 2 || (numeral.radix == 16 && numeral.is_floating()) || literal.contains(&b'_'.into());
    (!release.has(Feature::UnderscoresInNumbers) && is_recent())
        || (!numeral.is_small() && numeral.value(literal, false).is_err())
}
