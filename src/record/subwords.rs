//! Splits names into the words that people search for.

use super::strings::Strings;
use crate::{
    Release,
    unicode::{self, Class},
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Upper,
    Lower,
    Digit,
    /// A letter of a script without case.
    Caseless,
    /// An accent, which belongs to the character before it.
    Mark,
    /// `_`, `$` and their kin.
    Separator,
}

#[inline]
fn sort(character: char) -> Sort {
    match character {
        'a'..='z' => Sort::Lower,
        'A'..='Z' => Sort::Upper,
        '0'..='9' => Sort::Digit,
        ..='\x7F' => Sort::Separator,
        _ if character.is_numeric() => Sort::Digit,
        _ if unicode::class(character.into(), Release::LATEST) == Class::Part => Sort::Mark,
        _ if character.is_uppercase() => Sort::Upper,
        _ if character.is_lowercase() => Sort::Lower,
        _ if character.is_alphabetic() => Sort::Caseless,
        _ => Sort::Separator,
    }
}

pub(super) fn split_all(names: &Strings, words: &mut Strings) {
    words.clear();
    for name in names.iter() {
        split(name, |word| {
            if word.is_ascii() {
                let start = words.text.len();
                words.push(word);
                words.text[start..].make_ascii_lowercase();
            } else {
                words.text.extend(word.chars().flat_map(char::to_lowercase));
                words.finish();
            }
        });
    }
}

/// A word is a run of one sort, but the capital before a run of small letters goes with them.
///
/// ```text
/// parseHTTPHeader2
/// lllllUUUUUllllld
/// ^    ^   ^     ^
/// ```
#[inline]
fn split(name: &str, mut found: impl FnMut(&str)) {
    let (mut start, mut previous, mut previous_start) = (0, Sort::Separator, 0);
    for (at, character) in name.char_indices() {
        let current = sort(character);
        if current == Sort::Mark {
            continue;
        }
        if current != previous {
            let end = if (previous, current) == (Sort::Upper, Sort::Lower) { previous_start } else { at };
            if previous != Sort::Separator && start < end {
                found(&name[start..end]);
            }
            start = end;
        }
        (previous, previous_start) = (current, at);
    }
    if previous != Sort::Separator {
        found(&name[start..]);
    }
}
