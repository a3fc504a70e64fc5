//! Splits names into the words that people search for.

use crate::{
    Release,
    reading::strings::Strings,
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

static ASCII_SORTS: [Sort; 128] = {
    let mut sorts = [Sort::Separator; 128];
    let mut byte = 0u8;
    while byte < 128 {
        sorts[byte as usize] = match byte {
            b'a'..=b'z' => Sort::Lower,
            b'A'..=b'Z' => Sort::Upper,
            b'0'..=b'9' => Sort::Digit,
            _ => Sort::Separator,
        };
        byte += 1;
    }
    sorts
};

fn sort(character: char) -> Sort {
    match character {
        ..='\x7F' => ASCII_SORTS[character as usize],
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
        if name.is_ascii() {
            split(name, name.bytes().map(|byte| ASCII_SORTS[usize::from(byte & 0x7F)]).enumerate(), |word| {
                words.push(word)
            });
        } else {
            split(name, name.char_indices().map(|(at, character)| (at, sort(character))), |word| {
                words.text.extend(word.chars().flat_map(char::to_lowercase));
                words.finish();
            });
        }
    }
    words.text.make_ascii_lowercase();
}

/// A word is a run of one sort, but the capital before a run of small letters goes with them.
///
/// ```text
/// parseHTTPHeader2
/// lllllUUUUUllllld
/// ^    ^   ^     ^
/// ```
#[inline]
fn split(name: &str, sorts: impl Iterator<Item = (usize, Sort)>, mut found: impl FnMut(&str)) {
    let (mut start, mut previous, mut previous_start) = (0, Sort::Separator, 0);
    for (at, current) in sorts {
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
