//! JSON's strings, safe on a terminal: besides what JSON demands, every other control is escaped too.

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u8x16, u8x32};

use super::{append, is_control};
use crate::simd::{Ones, padded};

const BLOCK: usize = 32;
const STRETCH: usize = 2 * BLOCK;

/// With this after a text, no part of it is too near its end to be read where it lies.
#[cfg(feature = "table")]
pub(crate) const PADDING: &str = match str::from_utf8(&[b' '; 2 * STRETCH]) {
    Ok(spaces) => spaces,
    Err(_) => unreachable!(),
};

/// Adds a string.
pub fn push_str(out: &mut Vec<u8>, text: &str) {
    dispatch!(Level::new(), simd => push_escaped(simd, out, text, 0..text.len()));
}

/// The bytes that need an escape, or begin a character that may.
#[inline(always)]
pub(crate) fn doubtful<S: Simd>(simd: S, block: &[u8; BLOCK]) -> u32 {
    let bytes = u8x32::load_array_ref(simd, block);
    // The quote, the backslash and DEL, each by its low half.
    let marks = u8x16::load_array(simd, *b"\0\0\"\0\0\0\0\0\0\0\0\0\\\0\0\x7F");
    let ascii = bytes.simd_lt(b' ') | u8x32::block_splat(marks).swizzle_dyn_within_blocks(bytes & 15).simd_eq(bytes);
    (ascii | (bytes | 0x20).simd_eq(0xE2) | bytes.simd_eq(0xD8)).to_bitmask() as u32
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

/// The letter after the backslash for the bytes that are often escaped, and zero for the others.
static LETTERS: [u8; 256] = {
    let mut letters = [0; 256];
    (letters[b'\n' as usize], letters[b'"' as usize], letters[b'\\' as usize]) = (b'n', b'"', b'\\');
    letters
};

/// Finds the doubtful bytes of a stretch at once, and copies a whole stretch before each, of which it keeps a part.
#[inline(never)]
fn push_escaped<S: Simd>(simd: S, into: &mut Vec<u8>, text: &str, Range { start: mut at, end }: Range<usize>) {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut owned = std::mem::take(into);
            let out = &mut owned;
            append::literal(out, b"\"");
            while at < end {
                let mut spare = None;
                let bytes: &[u8; 2 * STRETCH] = padded(text.as_bytes(), at, b' ', &mut spare);
                let from = |lane: usize| *bytes[lane.min(STRETCH)..].first_chunk::<STRETCH>().expect("it is padded");
                let (blocks, length, mut done) = (bytes.as_chunks().0, STRETCH.min(end - at), 0);
                let lanes = u64::from(doubtful(simd, &blocks[0])) | u64::from(doubtful(simd, &blocks[1])) << BLOCK;
                for lane in Ones(lanes & u64::MAX >> (STRETCH - length)) {
                    append::padded(out, from(done), lane - done);
                    done = lane + 1;
                    match LETTERS[usize::from(bytes[lane])] {
                        0 => {
                            let character = text[at + lane..].chars().next().unwrap_or_default();
                            append::aside(out, |out| push_character(out, character));
                            done = lane + character.len_utf8();
                        }
                        letter => append::literal(out, &[b'\\', letter]),
                    }
                }
                append::padded(out, from(done), length.saturating_sub(done));
                at += length.max(done);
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
