//! Splits names into the words that people search for.

use fearless_simd::{Level, dispatch, prelude::*, u8x64};

use crate::{
    Release,
    simd::{BLOCK, Ones, below, bits, padded},
    texts::strings::{Strings, range},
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
    let mut bytes = std::mem::take(&mut words.text).into_bytes();
    dispatch!(Level::new(), simd => split_each(simd, names, &mut bytes, &mut words.ends));
    bytes.make_ascii_lowercase();
    words.text = String::from_utf8(bytes).expect("each word is UTF-8");
}

/// Splits a short ASCII name by masks, as [`split`] would.
///
/// ```text
/// name    parseHTTPHeader2_a
/// firsts  1....1...1.....1.1
/// lasts   ....1...1.....11.1
/// ```
#[inline(always)]
fn split_each<S: Simd>(simd: S, names: &Strings, bytes: &mut Vec<u8>, ends: &mut Vec<usize>) {
    let text = names.text.as_bytes();
    for index in 0..names.len() {
        let name = range(&names.ends, index);
        let mut spare = None;
        let block: &[u8; BLOCK] = padded(text, name.start, 0, &mut spare);
        let (units, within) = (u8x64::load_array_ref(simd, block), below(name.len().min(BLOCK - 1)));
        if name.len() >= BLOCK || bits(units.simd_gt(0x7F)) & within != 0 {
            split(names.get(index), |word| {
                for character in word.chars().flat_map(char::to_lowercase) {
                    bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
                }
                ends.push(bytes.len());
            });
            continue;
        }
        let upper = bits((units - b'A').simd_lt(26)) & within;
        let lower = bits((units - b'a').simd_lt(26)) & within;
        let digit = bits((units - b'0').simd_lt(10)) & within;
        let firsts = upper & (!(upper << 1) | lower >> 1) | lower & !((lower | upper) << 1) | digit & !(digit << 1);
        let kept = upper | lower | digit;
        let lasts = kept & (firsts | !kept) >> 1;
        if kept == within {
            let start = bytes.len();
            bytes.extend_from_slice(block);
            bytes.truncate(start + name.len());
            for last in Ones(lasts) {
                ends.push(start + last + 1);
            }
        } else {
            for (first, last) in Ones(firsts).zip(Ones(lasts)) {
                bytes.extend_from_slice(&block[first..=last]);
                ends.push(bytes.len());
            }
        }
    }
}

/// A word is a run of one sort, but the capital before a run of small letters goes with them.
///
/// ```text
/// parseHTTPHeader2
/// lllllUUUUUllllld
/// ^    ^   ^     ^
/// ```
#[inline(never)]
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn masks_split_every_short_name_as_the_plain_loop_does() {
        let (mut names, mut expected, mut words) = (Strings::default(), Vec::new(), Strings::default());
        for number in 0..1 << 12 {
            let short: String = (0..6).map(|place| ['a', 'Z', '9', '_'][number >> (2 * place) & 3]).collect();
            let name = "x".repeat(number % 3 * 29 - number % 3 / 2 * (number % 2)) + &short;
            split(&name, |word| expected.push(word.to_lowercase()));
            names.push(&name);
        }
        split_all(&names, &mut words);
        assert!(words.iter().eq(&expected));
    }
}
