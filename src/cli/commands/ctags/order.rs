//! Puts the lines of tags in the order that `--sort` asks for.

use std::cmp::Ordering;

use rayon::prelude::*;

use super::call::Sort;

/// Each with its line feed. A last line that lacks one is left out.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    memchr::memchr_iter(b'\n', text).map(move |end| &text[std::mem::replace(&mut start, end + 1)..=end])
}

/// As in ctags, sorting also drops repeated lines.
pub(super) fn sorted(lines: Vec<&[u8]>, sort: Sort) -> Vec<&[u8]> {
    /// Fewer are not worth the start of threads.
    const MANY: usize = 1 << 14;
    if sort == Sort::No {
        return lines;
    }
    let fold = |byte: &u8| if sort == Sort::FoldCase { byte.to_ascii_uppercase() } else { *byte };
    // The first bytes mostly decide, and need no look at the text.
    let prefix = |line: &[u8]| u128::from_be_bytes(std::array::from_fn(|at| line.get(at).map_or(0, fold)));
    let compare = |a: &(u128, &[u8]), b: &(u128, &[u8])| {
        let folded =
            || if sort == Sort::FoldCase { a.1.iter().map(fold).cmp(b.1.iter().map(fold)) } else { Ordering::Equal };
        a.0.cmp(&b.0).then_with(folded).then_with(|| a.1.cmp(b.1))
    };
    let mut keyed = Vec::new();
    if lines.len() < MANY {
        keyed.extend(lines.into_iter().map(|line| (prefix(line), line)));
        keyed.sort_unstable_by(compare)
    } else {
        keyed.par_extend(lines.into_par_iter().map(|line| (prefix(line), line)));
        keyed.par_sort_unstable_by(compare)
    }
    keyed.dedup();
    keyed.into_iter().map(|(_, line)| line).collect()
}
