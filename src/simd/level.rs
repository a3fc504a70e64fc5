//! Instruction sets, and what each can do.

use fearless_simd::{Level, prelude::*};

named_enum! {
    /// The instruction set that the lexer runs on. All give the same results.
    pub enum SimdLevel {
        /// The plain scalar lexer, which runs anywhere.
        Scalar = "scalar",
        /// x86-64-v2.
        Sse42 = "sse4.2",
        /// x86-64-v3.
        Avx2 = "avx2",
        /// AVX-512 as of Ice Lake and Zen 4.
        Avx512 = "avx512",
        /// 64-bit ARM.
        Neon = "neon",
    }
}

impl SimdLevel {
    /// The fastest level that this processor has.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::Scalar)
    }

    /// The levels that this processor has, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let present = |level: &Self| *level == Self::Scalar || level.proof().is_some();
        Self::ALL.iter().copied().filter(present)
    }

    /// What `dispatch!` needs to run at this level, if it is a vector level that the processor has.
    pub(crate) fn proof(self) -> Option<Level> {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Sse42 => Level::new().as_sse4_2().map(Level::Sse4_2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => Level::new().as_avx2().map(Level::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512 => Level::new().as_avx512().map(Level::Avx512),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => Level::new().as_neon().map(Level::Neon),
            _ => None,
        }
    }
}

/// Whether one instruction moves the chosen lanes of a whole block to the front.
#[inline(always)]
#[allow(unused_variables)]
pub(crate) fn has_compress<S: Simd>(simd: S) -> bool {
    #[cfg(target_arch = "x86_64")]
    return simd.level().as_avx512().is_some();
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Whether a shuffle gives zero for an index with its top bit set, and ignores the three bits below that.
#[inline(always)]
#[allow(unused_variables)]
pub(super) fn is_x86_shuffle<S: Simd>(simd: S) -> bool {
    #[cfg(target_arch = "x86_64")]
    return simd.level().as_sse4_2().is_some();
    #[cfg(not(target_arch = "x86_64"))]
    false
}
