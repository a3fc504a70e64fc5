//! Identifiers and keywords (JLS 3.8, 3.9).

use crate::{
    Kind,
    lexer::spelling,
    literal,
    source::unit::{Unit, Units},
    unicode::{self, Class},
};

/// A letter that is too new for the release still belongs to its word, which then has one error.
#[inline(always)]
pub(super) fn begins_word<U: Unit>(text: &[U], at: usize) -> bool {
    unicode::latest_class(U::code_point(&text[at..]).0) == Class::Start
}

/// The word that begins at `start`. A contextual keyword is given its own kind, as a candidate.
pub(super) fn word<U: Unit>(text: &[U], start: usize) -> (Kind, usize) {
    let plain = text.skip_far(start, |unit| unit.is_ascii_alphanumeric() | (unit == b'_') | (unit == b'$'));
    let mut end = plain;
    while end < text.len() {
        let (code_point, length) = U::code_point(&text[end..]);
        if unicode::latest_class(code_point) == Class::Other {
            break;
        }
        end += length;
    }
    let word = &text[start..end];
    let kind =
        if end == plain { keyword(word.iter().map(|unit| unit.narrow().into())) } else { keyword(literal::name(word)) };
    (kind.unwrap_or(Kind::Identifier), end)
}

#[inline]
fn keyword(name: impl Iterator<Item = char>) -> Option<Kind> {
    let (mut units, mut length) = ([0; 16], 0);
    for character in name {
        *units.get_mut(length)? = character.try_into().ok()?;
        length += 1;
    }
    spelling::find(&units, length)
}
