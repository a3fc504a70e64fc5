//! Writes one value of any size and shape.

use fearless_simd::prelude::*;

use super::{Writer, grid::Layout};
use crate::{
    columns::{Array, Head, Shape},
    writing::{append, json},
};

/// A shorter list of texts is not worth a layout.
const MANY: usize = 16;

impl Writer<'_, '_> {
    #[inline(always)]
    pub(super) fn push_value<S: Simd>(&mut self, simd: S, head: &Head, array: &Array, place: usize) {
        let out = &mut self.lines.text;
        let Shape::List(item) = &head.shape else {
            match &head.shape {
                Shape::Text => json::push_part(simd, out, &array.text, array.span(place)),
                Shape::Group(heads) => {
                    self.push_rows(simd, &Layout::of_object("{", heads, &array.children, "}"), place..place + 1)
                }
                shape => push_number(out, shape, array, place),
            }
            return self.send_if_full();
        };
        let (items, places) = (&array.children[0], array.items(place));
        append::literal(out, b"[");
        match &item.shape {
            Shape::Int32 => {
                for &number in &items.numbers[places] {
                    append::decimal(out, number);
                    append::literal(out, b",");
                }
            }
            Shape::Named(names) => {
                for name in items.codes[places].iter().map(|&code| &names[usize::from(code)]) {
                    append::padded(out, name.quoted, name.text.len() + 2);
                    append::literal(out, b",");
                }
            }
            Shape::Text if places.len() < MANY => {
                for place in places {
                    json::push_part(simd, out, &items.text, items.span(place));
                    append::literal(out, b",");
                }
            }
            _ => self.push_rows(simd, &Layout::of_items(item, items), places),
        }
        self.lines.text.pop_if(|last| *last == b',');
        append::literal(&mut self.lines.text, b"]");
        self.send_if_full();
    }
}

#[inline(never)]
fn push_number(out: &mut Vec<u8>, shape: &Shape, array: &Array, place: usize) {
    let double = || f64::from_bits(array.longs[place].cast_unsigned());
    match shape {
        Shape::Flag => out.extend_from_slice(if array.codes[place] != 0 { b"true" } else { b"false" }),
        Shape::Double if array.codes[place] != 0 => out.extend(zmij::Buffer::new().format(double() as f32).bytes()),
        Shape::Double => out.extend(zmij::Buffer::new().format(double()).bytes()),
        Shape::Long => out.extend_from_slice(array.longs[place].to_string().as_bytes()),
        _ => append::decimal(out, array.numbers[place]),
    }
}
