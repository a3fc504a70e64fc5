//! JSON's strings, safe on a terminal: besides what JSON demands, every other control is escaped too.

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u8x32};

use super::{append, is_control};

const BLOCK: usize = 32;

/// Adds a string.
pub fn push_str(out: &mut Vec<u8>, text: &str) {
    dispatch!(Level::new(), simd => push_escaped(simd, out, text, 0..text.len()));
}

/// The bytes that need an escape, or begin a character that may.
#[inline(always)]
pub(crate) fn doubtful<S: Simd>(simd: S, block: &[u8; BLOCK]) -> u32 {
    let bytes = u8x32::load_array_ref(simd, block);
    let ascii = bytes.simd_lt(b' ') | bytes.simd_eq(b'"') | bytes.simd_eq(b'\\') | bytes.simd_eq(0x7F);
    (ascii | bytes.simd_eq(0xC2) | bytes.simd_eq(0xD8) | bytes.simd_eq(0xE2)).to_bitmask() as u32
}

/// Adds a part of a longer text as a string. Most are short, and need no escape.
#[cfg(feature = "table")]
#[inline(always)]
pub(crate) fn push_part<S: Simd>(simd: S, out: &mut Vec<u8>, text: &str, span: Range<usize>) {
    match text.as_bytes()[span.start..].first_chunk() {
        Some(block) if span.len() <= doubtful(simd, block).trailing_zeros() as usize => {
            append::literal(out, b"\"");
            append::padded(out, *block, span.len());
            append::literal(out, b"\"");
        }
        _ => append::aside(out, |out| push_escaped(simd, out, text, span)),
    }
}

/// Copies a block at a time, and takes back what follows the first byte that needs a look.
#[inline(never)]
fn push_escaped<S: Simd>(simd: S, into: &mut Vec<u8>, text: &str, Range { start: mut at, end }: Range<usize>) {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut owned = std::mem::take(into);
            let out = &mut owned;
            append::literal(out, b"\"");
            while at < end {
                let (rest, mut padded) = (&text.as_bytes()[at..], [0; BLOCK]);
                let block = rest.first_chunk().unwrap_or_else(|| {
                    padded[..rest.len()].copy_from_slice(rest);
                    &padded
                });
                let plain = (doubtful(simd, block).trailing_zeros() as usize).min(end - at);
                append::padded(out, *block, plain);
                at += plain;
                at += match rest.get(plain) {
                    _ if plain == BLOCK || at == end => 0,
                    Some(b'\n') => {
                        append::literal(out, b"\\n");
                        1
                    }
                    Some(&byte @ (b'"' | b'\\')) => {
                        append::literal(out, &[b'\\', byte]);
                        1
                    }
                    _ => {
                        let character = text[at..].chars().next().unwrap_or_default();
                        append::aside(out, |out| push_character(out, character));
                        character.len_utf8()
                    }
                };
            }
            append::literal(out, b"\"");
            *into = owned;
        },
    );
}

#[inline(never)]
fn push_character(out: &mut Vec<u8>, character: char) {
    match character {
        '\x08' => append::literal(out, b"\\b"),
        '\t' => append::literal(out, b"\\t"),
        '\x0C' => append::literal(out, b"\\f"),
        '\r' => append::literal(out, b"\\r"),
        _ if is_control(character) => {
            append::literal(out, b"\\u");
            out.extend([12, 8, 4, 0].map(|shift| b"0123456789abcdef"[character as usize >> shift & 15]));
        }
        _ => out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
    }
}
