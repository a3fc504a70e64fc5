//! Rows as JSON Lines. Each key is spelled once for a run of rows, together with the values that they all share.

use fearless_simd::{Level, dispatch, prelude::*};

use crate::{
    columns::{Array, Head, Rows, Shape},
    writing::{append, json},
};

/// Large enough to make a write cheap, and small enough to stay in the cache.
const CHUNK: usize = 128 << 10;
/// A short key is copied as so many bytes.
const KEY: usize = 16;

/// How to write the values of an array.
enum Values<'a> {
    Numbers(&'a [u32]),
    Texts(&'a str, &'a [[u32; 2]]),
    Named(&'a [u8], &'static [&'static str]),
    List(&'a Array, Box<Values<'a>>),
    Object(Object<'a>),
    Other(&'a Array, &'a Shape),
}

struct Member<'a> {
    /// All from the end of the value before: punctuation, the key, and whole members that never differ.
    before: Vec<u8>,
    short: Option<[u8; KEY]>,
    valid: &'a [bool],
    is_sparse: bool,
    values: Values<'a>,
}

struct Object<'a> {
    members: Vec<Member<'a>>,
    after: Vec<u8>,
}

impl<'a> Values<'a> {
    fn of(head: &'a Head, array: &'a Array) -> Self {
        match &head.shape {
            Shape::Int32 | Shape::Count => Self::Numbers(&array.numbers),
            Shape::Text => Self::Texts(&array.text, &array.spans),
            Shape::Named(names) => Self::Named(&array.codes, names),
            Shape::List(item) => Self::List(array, Box::new(Self::of(item, &array.children[0]))),
            Shape::Group(members) => Self::Object(Object::of(b"{".into(), members.iter().zip(&array.children))),
            shape => Self::Other(array, shape),
        }
    }
}

impl<'a> Object<'a> {
    fn of(mut before: Vec<u8>, columns: impl Iterator<Item = (&'a Head, &'a Array)>) -> Self {
        let mut members = Vec::new();
        for (head, array) in columns.filter(|(_, array)| !array.is_absent) {
            let is_sparse = head.sparse_key.is_some();
            // What precedes a key that may be left out must be written by itself.
            if is_sparse && !before.is_empty() {
                members.push(Member::new(std::mem::take(&mut before), &[], false, Values::Other(array, &Shape::Runs)));
            }
            before.extend((before.last() != Some(&b'{')).then_some(b','));
            before.extend([b"\"", head.sparse_key.unwrap_or(head.name).as_bytes(), b"\":"].into_iter().flatten());
            match head.shape {
                // The rows are of one file, so they are one run.
                Shape::Runs if array.is_valid(0) => json::push_str(&mut before, &array.text),
                Shape::Runs => before.extend(b"null"),
                _ => members.push(Member::new(
                    std::mem::take(&mut before),
                    &array.valid,
                    is_sparse,
                    Values::of(head, array),
                )),
            }
        }
        before.push(b'}');
        Self { members, after: before }
    }
}

impl<'a> Member<'a> {
    fn new(before: Vec<u8>, valid: &'a [bool], is_sparse: bool, values: Values<'a>) -> Self {
        let short = (before.len() <= KEY).then(|| std::array::from_fn(|at| before.get(at).copied().unwrap_or(0)));
        Self { before, short, valid, is_sparse, values }
    }
}

/// Writes text, and hands it on in chunks however long a row is.
pub(super) struct Lines<'a> {
    pub(super) text: &'a mut Vec<u8>,
    pub(super) send: &'a mut dyn FnMut(Vec<u8>),
}

impl Lines<'_> {
    /// `version` is written first in each line.
    pub(super) fn push(&mut self, rows: &Rows, version: Option<u32>) {
        let opening = version.map_or("{".into(), |version| format!("{{\"schema_version\":{version}"));
        let mut object = Object::of(opening.into(), rows.columns());
        object.after.push(b'\n');
        dispatch!(Level::new(), simd => for row in 0..rows.len {
            self.object(simd, &object, row);
            self.send_if_full();
        });
    }

    pub(super) fn flush(&mut self) {
        match self.text.len() {
            0 => {}
            length if length < CHUNK / 2 => (self.send)(self.text.split_off(0)),
            _ => (self.send)(std::mem::replace(self.text, Vec::with_capacity(CHUNK))),
        }
    }

    #[inline(always)]
    fn send_if_full(&mut self) {
        if self.text.len() >= CHUNK - CHUNK / 16 {
            self.flush();
        }
    }

    #[inline(always)]
    fn object<S: Simd>(&mut self, simd: S, object: &Object<'_>, index: usize) {
        for member in &object.members {
            let is_null = member.valid.get(index) == Some(&false);
            if is_null && member.is_sparse {
                continue;
            }
            match member.short {
                Some(short) => append::padded(self.text, short, member.before.len()),
                None => self.text.extend_from_slice(&member.before),
            }
            if is_null {
                append::literal(self.text, b"null");
            } else {
                self.value(simd, &member.values, index);
            }
        }
        match *object.after {
            [brace] => self.text.push(brace),
            [brace, line_end] => append::literal(self.text, &[brace, line_end]),
            _ => self.text.extend_from_slice(&object.after),
        }
    }

    #[inline(always)]
    fn value<S: Simd>(&mut self, simd: S, values: &Values<'_>, index: usize) {
        match values {
            Values::Numbers(numbers) => append::decimal(self.text, numbers[index]),
            Values::Texts(text, spans) => {
                json::push_part(simd, self.text, text, spans[index][0] as usize..spans[index][1] as usize)
            }
            Values::Named(codes, names) => {
                self.text.push(b'"');
                append::bytes(self.text, names[usize::from(codes[index])].as_bytes());
                self.text.push(b'"');
            }
            Values::List(array, items) => match &**items {
                Values::Numbers(numbers) => {
                    self.text.push(b'[');
                    for &number in &numbers[array.items(index)] {
                        append::decimal(self.text, number);
                        self.text.push(b',');
                    }
                    self.text.pop_if(|last| *last == b',');
                    self.text.push(b']');
                }
                _ => self.nested(simd, values, index),
            },
            _ => self.nested(simd, values, index),
        }
    }

    /// It recurses, so it cannot be inlined, and must bring the instruction set along itself.
    #[inline(never)]
    fn nested<S: Simd>(&mut self, simd: S, values: &Values<'_>, index: usize) {
        simd.vectorize(
            #[inline(always)]
            || {
                let (items, places, is_list) = match values {
                    Values::List(array, items) => (&**items, array.items(index), true),
                    Values::Other(array, shape) => return push_other(self.text, array, shape, index),
                    _ => (values, index..index + 1, false),
                };
                self.text.extend(is_list.then_some(b'['));
                for place in places.clone() {
                    self.text.extend((place > places.start).then_some(b','));
                    match items {
                        Values::Object(object) => self.object(simd, object, place),
                        _ => self.value(simd, items, place),
                    }
                    self.send_if_full();
                }
                self.text.extend(is_list.then_some(b']'));
            },
        );
    }
}

fn push_other(text: &mut Vec<u8>, array: &Array, shape: &Shape, index: usize) {
    let double = || f64::from_bits(array.longs[index].cast_unsigned());
    match shape {
        Shape::Flag => text.extend_from_slice(if array.codes[index] != 0 { b"true" } else { b"false" }),
        Shape::Long => text.extend_from_slice(array.longs[index].to_string().as_bytes()),
        Shape::Double if array.codes[index] != 0 => text.extend(zmij::Buffer::new().format(double() as f32).bytes()),
        Shape::Double => text.extend(zmij::Buffer::new().format(double()).bytes()),
        _ => {}
    }
}
