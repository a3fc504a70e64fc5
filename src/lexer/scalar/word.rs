//! Identifiers and keywords (JLS 3.8, 3.9).

use crate::{
    Kind, Release,
    lexer::spelling,
    literal,
    source::unit::{Unit, Units},
    unicode::{self, Class},
};

/// A letter that is too new for the release still belongs to its word, which then has one error.
#[inline]
fn is_at_least(wanted: Class, code_point: u32, release: Release) -> bool {
    unicode::class(code_point, Release::LATEST) >= wanted
        || (release < Release::LATEST && unicode::class(code_point, release) >= wanted)
}

#[inline]
pub(super) fn begins_word<U: Unit>(text: &[U], at: usize, release: Release) -> bool {
    is_at_least(Class::Start, U::code_point(&text[at..]).0, release)
}

/// The word at `start`, if one begins there. A contextual keyword is given its own kind, as a candidate.
#[inline]
pub(super) fn word<U: Unit>(text: &[U], start: usize, release: Release) -> Option<(Kind, usize)> {
    if !begins_word(text, start, release) {
        return None;
    }
    let plain = text.skip(start, |unit| unit.is_ascii_alphanumeric() || unit == b'_' || unit == b'$');
    let mut end = plain;
    while end < text.len() {
        let (code_point, length) = U::code_point(&text[end..]);
        if !is_at_least(Class::Ignorable, code_point, release) {
            break;
        }
        end += length;
    }
    let word = &text[start..end];
    let kind =
        if end == plain { keyword(word.iter().map(|unit| unit.narrow().into())) } else { keyword(literal::name(word)) };
    Some((kind.unwrap_or(Kind::Identifier), end))
}

#[inline]
fn keyword(name: impl Iterator<Item = char>) -> Option<Kind> {
    let mut key = [0; 16];
    for (index, character) in name.enumerate() {
        *key.get_mut(index)? = character.try_into().ok()?;
    }
    spelling::find(u128::from_le_bytes(key))
}
