//! A MinHash over token 5-grams, as docs/export.md defines it.

use std::sync::LazyLock;

use fearless_simd::{Level, dispatch};
use xxhash_rust::xxh3::xxh3_64;

use crate::texts::fingerprint::TERMINATOR;

const GRAM: usize = 5;
const PERMUTATIONS: usize = 128;

/// The multipliers and the addends. Permutation `i` is `x * multipliers[i] + addends[i]`, modulo 2³².
static COEFFICIENTS: LazyLock<[[u32; PERMUTATIONS]; 2]> = LazyLock::new(|| {
    let hashes: [u64; PERMUTATIONS] = std::array::from_fn(|index| xxh3_64(&[index as u8]));
    [hashes.map(|hash| hash as u32 | 1), hashes.map(|hash| (hash >> 32) as u32)]
});

/// `spellings` holds each token with its terminator.
pub(super) fn minhash(spellings: &[u8], signature: &mut Vec<u32>) {
    // Dispatch lets the compiler vectorize the permutations with the widest instructions.
    let least = dispatch!(Level::new(), _simd => least_permuted(spellings));
    signature.clear();
    // Halved to fit the signed integers of Spark and Java.
    signature.extend(least.map(|value| value >> 1));
}

#[inline(always)]
fn least_permuted(spellings: &[u8]) -> [u32; PERMUTATIONS] {
    let mut least = [u32::MAX; PERMUTATIONS];
    // The starts of the last five tokens, as a ring.
    let mut starts = [0; GRAM];
    let mut count = 0;
    for terminator in memchr::memchr_iter(TERMINATOR, spellings) {
        count += 1;
        let start = std::mem::replace(&mut starts[count % GRAM], terminator + 1);
        if count >= GRAM {
            add(&spellings[start..=terminator], &mut least);
        }
    }
    if count < GRAM {
        add(spellings, &mut least);
    }
    least
}

#[inline(always)]
fn add(gram: &[u8], least: &mut [u32; PERMUTATIONS]) {
    let hash = xxh3_64(gram) as u32;
    let [multipliers, addends] = &*COEFFICIENTS;
    for ((least, multiplier), addend) in least.iter_mut().zip(multipliers).zip(addends) {
        *least = hash.wrapping_mul(*multiplier).wrapping_add(*addend).min(*least);
    }
}
