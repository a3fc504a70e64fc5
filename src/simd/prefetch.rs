//! Asks for text before it is needed.

/// How many units the lexer asks for ahead of need. The processor is slow to guess that from one short file.
pub(crate) const fn ahead<U>() -> usize {
    2048 / size_of::<U>()
}

/// Asks for the block at `at` to be brought into the cache.
#[inline(always)]
#[allow(unused_variables)]
pub(crate) fn prefetch<T>(text: &[T], at: usize) {
    #[cfg(target_arch = "x86_64")]
    for line in 0..size_of::<T>() {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        let ahead = text.as_ptr().wrapping_add(at).cast::<i8>().wrapping_add(64 * line);
        // SAFETY: every x86-64 has SSE, and a prefetch reads nothing and cannot fault, whatever the address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(ahead) };
    }
}

/// Asks for the start of the first few pages, so that the processor looks their addresses up side by side.
#[inline(always)]
pub(crate) fn prefetch_pages<T>(text: &[T]) {
    text.chunks(4096 / size_of::<T>()).take(8).for_each(|page| prefetch(page, 0));
}
