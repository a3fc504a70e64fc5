//! Parquet's levels for a leaf: for each entry, at which list it begins anew, and how much of its route is not null.

use std::ops::Range;

use crate::{
    columns::{Array, Head, Shape},
    writing::append,
};

/// The repetition level is in the high half of a byte, and the definition level in the low.
pub(super) const REPETITION: u8 = 1 << 4;

/// Adds the levels of the values at `places`. `route` leads from them to the leaf.
///
/// `first` is the level that the first would have as a null, and `later` that of the others.
pub(super) fn push(
    head: &Head,
    array: &Array,
    route: &[usize],
    places: Range<usize>,
    [first, later]: [u8; 2],
    out: &mut Vec<u8>,
) {
    let present = u8::from(!head.is_required);
    let level = |place| if place == places.start { first } else { later };
    let Some((&next, rest)) = route.split_first() else {
        if array.valid.is_empty() {
            return push_run(first + present, later + present, places.len(), out);
        }
        return out.extend(places.clone().map(|place| level(place) + u8::from(array.is_valid(place))));
    };
    let (child_head, child) = (&head.children()[next], &array.children[next]);
    let is_list = matches!(head.shape, Shape::List(_));
    if !is_list && array.valid.is_empty() {
        return push(child_head, child, rest, places, [first + present, later + present], out);
    }
    let (is_flat, item) = (rest.is_empty() && child.valid.is_empty(), later + REPETITION + present + 1);
    for place in places.clone() {
        let level = level(place);
        if !array.is_valid(place) {
            out.push(level);
        } else if !is_list {
            push(child_head, child, rest, place..place + 1, [level + present; 2], out);
        } else if array.items(place).is_empty() {
            out.push(level + present);
        } else if is_flat {
            push_run(level + present + 2, item + 1, array.items(place).len(), out);
        } else {
            push(child_head, child, rest, array.items(place), [level + present + 1, item], out);
        }
    }
}

/// Most runs are short, and a copy of a fixed size has no loop whose end must be guessed.
#[inline(always)]
fn push_run(first: u8, later: u8, count: usize, out: &mut Vec<u8>) {
    let (end, mut start) = (out.len() + count, [later; 16]);
    start[0] = first;
    append::literal(out, &start);
    out.resize(end, later);
}
