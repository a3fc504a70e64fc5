//! Parquet's levels for a leaf: for each entry, at which list it begins anew, and how much of its route is not null.

use std::ops::Range;

use crate::columns::{Array, Head, Shape};

/// The repetition level is in the high half of a byte, and the definition level in the low.
pub(super) const REPETITION: u8 = 1 << 4;

/// Adds the levels of the values at `places`, which are not none. `route` leads from them to the leaf.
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
            out.push(first + present);
            return out.resize(out.len() + places.len() - 1, later + present);
        }
        return out.extend(places.clone().map(|place| level(place) + u8::from(array.is_valid(place))));
    };
    let (child_head, child) = (&head.children()[next], &array.children[next]);
    let is_list = matches!(head.shape, Shape::List(_));
    if !is_list && array.valid.is_empty() {
        return push(child_head, child, rest, places, [first + present, later + present], out);
    }
    let (is_flat, item) = (rest.is_empty() && child.valid.is_empty(), later + REPETITION + present + 1);
    if is_list && is_flat && array.valid.is_empty() {
        // All entries but the first of each list are alike.
        let (mut at, mut before) = (out.len(), array.items_before(places.start) as u32);
        out.resize(at + places.len() + array.items_before(places.end) - before as usize, item + 1);
        for (place, &end) in places.clone().zip(&array.numbers[places.clone()]) {
            let count = (end - std::mem::replace(&mut before, end)) as usize;
            out[at] = level(place) + present + 2 * u8::from(count > 0);
            at += count.max(1);
        }
        return out.truncate(at);
    }
    for place in places.clone() {
        let level = level(place);
        if !array.is_valid(place) {
            out.push(level);
        } else if !is_list {
            push(child_head, child, rest, place..place + 1, [level + present; 2], out);
        } else if array.items(place).is_empty() {
            out.push(level + present);
        } else {
            push(child_head, child, rest, array.items(place), [level + present + 1, item], out);
        }
    }
}
