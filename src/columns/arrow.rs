//! Rows as Arrow batches.

use std::{collections::HashMap, ops::Range, sync::Arc};

use arrow_array::{
    ArrayRef, BooleanArray, Float64Array, Int32Array, Int64Array, ListArray, RecordBatch, RecordBatchOptions,
    StringArray, StructArray,
};
use arrow_buffer::{Buffer, NullBuffer, OffsetBuffer};
use arrow_schema::{DataType, Field, Fields, Schema, SchemaRef};
use fearless_simd::{Level, dispatch};

use super::{Array, Head, Name, Rows, Shape};
use crate::writing::append;

/// The most bytes or items in a column: Arrow's offsets are signed 32-bit numbers.
pub(crate) const CAPACITY: usize = i32::MAX as usize;

type Part<'a> = (&'a Array, Range<usize>);

fn field(head: &Head) -> Field {
    let data_type = match &head.shape {
        Shape::Flag => DataType::Boolean,
        Shape::Int32 => DataType::Int32,
        Shape::Count | Shape::Long => DataType::Int64,
        Shape::Double => DataType::Float64,
        Shape::Text | Shape::Named(_) | Shape::Runs => DataType::Utf8,
        Shape::List(item) => DataType::List(Arc::new(field(item))),
        Shape::Group(members) => DataType::Struct(fields(members)),
    };
    Field::new(head.name, data_type, !head.is_required)
}

fn fields(heads: &[Head]) -> Fields {
    heads.iter().map(field).collect()
}

pub(crate) fn schema(heads: &[Head], version: u32) -> SchemaRef {
    let metadata = HashMap::from([("jlscan.schema_version".to_owned(), version.to_string())]);
    Arc::new(Schema::new_with_metadata(fields(heads), metadata))
}

/// One batch of these rows, whose spelled bytes are within [`CAPACITY`].
pub(crate) fn batch(heads: &[Head], schema: SchemaRef, slices: &[(&Rows, Range<usize>)]) -> RecordBatch {
    let arrays = heads.iter().enumerate().map(|(column, head)| {
        convert(head, &slices.iter().map(|(rows, range)| (&rows.arrays[column], range.clone())).collect::<Vec<_>>())
    });
    let options = RecordBatchOptions::new().with_row_count(Some(slices.iter().map(|(_, range)| range.len()).sum()));
    RecordBatch::try_new_with_options(schema, arrays.collect(), &options).expect("the schema came from the heads")
}

fn length(parts: &[Part<'_>]) -> usize {
    parts.iter().map(|(_, range)| range.len()).sum()
}

fn gather<S: Copy, T>(parts: &[Part<'_>], values: fn(&Array) -> &[S], change: impl Fn(S) -> T) -> Vec<T> {
    let mut all = Vec::with_capacity(length(parts));
    dispatch!(Level::new(), _simd => for (array, range) in parts {
        all.extend(values(array)[range.clone()].iter().map(|&value| change(value)));
    });
    all
}

fn convert(head: &Head, parts: &[Part<'_>]) -> ArrayRef {
    let valid = parts.iter().flat_map(|(array, range)| range.clone().map(|index| array.is_valid(index)));
    let has_nulls = parts.iter().any(|(array, _)| !array.valid.is_empty());
    let nulls = has_nulls.then(|| NullBuffer::from(valid.collect::<Vec<_>>()));
    match &head.shape {
        Shape::Flag => Arc::new(BooleanArray::new(gather(parts, |array| &array.codes, |code| code != 0).into(), nulls)),
        Shape::Int32 => {
            Arc::new(Int32Array::new(gather(parts, |array| &array.numbers, u32::cast_signed).into(), nulls))
        }
        Shape::Count => Arc::new(Int64Array::new(gather(parts, |array| &array.numbers, i64::from).into(), nulls)),
        Shape::Long => Arc::new(Int64Array::new(gather(parts, |array| &array.longs, |long| long).into(), nulls)),
        Shape::Double => {
            Arc::new(Float64Array::new(gather(parts, |array| &array.longs, bytemuck::cast::<i64, f64>).into(), nulls))
        }
        Shape::Text | Shape::Named(_) | Shape::Runs => Arc::new(texts(&head.shape, parts, nulls)),
        Shape::List(item) => {
            let (mut offsets, mut items) = (vec![0], Vec::new());
            for (array, range) in parts {
                let (start, end) = (array.items_before(range.start), array.items_before(range.end));
                let before = offsets[offsets.len() - 1];
                offsets.extend(array.numbers[range.clone()].iter().map(|&end| before + (end as usize - start) as i32));
                items.push((&array.children[0], start..end));
            }
            Arc::new(ListArray::new(
                Arc::new(field(item)),
                OffsetBuffer::new(offsets.into()),
                convert(item, &items),
                nulls,
            ))
        }
        Shape::Group(members) => {
            let member = |(place, head)| {
                convert(
                    head,
                    &parts.iter().map(|(array, range)| (&array.children[place], range.clone())).collect::<Vec<_>>(),
                )
            };
            Arc::new(StructArray::new(fields(members), members.iter().enumerate().map(member).collect(), nulls))
        }
    }
}

/// Arrow's own constructors would check each byte and each offset, which takes longer than all the rest.
fn texts(shape: &Shape, parts: &[Part<'_>], nulls: Option<NullBuffer>) -> StringArray {
    let room = |(array, range): &Part<'_>| match shape {
        Shape::Named(_) => Name::QUOTED * range.len(),
        Shape::Runs => runs(array, range).map(|(text, rows)| text.len() * rows).sum(),
        _ => array.span_bytes(range.clone()),
    };
    let mut bytes = Vec::with_capacity(parts.iter().map(room).sum::<usize>() + append::MOST_PADDING);
    let mut offsets = Vec::with_capacity(length(parts) + 1);
    offsets.push(0);
    for (array, range) in parts {
        bytes = match shape {
            Shape::Named(names) => append_each(&array.codes[range.clone()], bytes, &mut offsets, |&code, out| {
                names[usize::from(code)].append(out)
            }),
            Shape::Runs => runs(array, range).fold(bytes, |mut bytes, (text, rows)| {
                offsets.extend((0..rows).map(|row| (bytes.len() + (row + 1) * text.len()) as i32));
                append::repeated(&mut bytes, text.as_bytes(), rows);
                bytes
            }),
            _ => {
                let (text, spans) = (array.text.as_str(), &array.spans[range.clone()]);
                let is_whole = |span: &[u32; 2]| span.iter().all(|&at| text.is_char_boundary(at as usize));
                // An array that many batches share would else be read through for each.
                let is_ascii = spans.len() == array.len && text.is_ascii();
                assert!(is_ascii || spans.iter().all(is_whole), "a span parts a character");
                append_each(spans, bytes, &mut offsets, |&[start, end], out| {
                    append::part(out, text.as_bytes(), start as usize..end as usize)
                })
            }
        };
    }
    assert!(bytes.len() <= CAPACITY && nulls.as_ref().is_none_or(|nulls| nulls.len() + 1 == offsets.len()));
    // SAFETY: each row added whole characters of a `str` to `bytes`, and then their length to `offsets`. That only grew,
    // and fits an offset.
    unsafe { StringArray::new_unchecked(OffsetBuffer::new_unchecked(offsets.into()), Buffer::from_vec(bytes), nulls) }
}

/// It owns the bytes, so that their length stays in a register.
#[inline(never)]
fn append_each<T>(items: &[T], bytes: Vec<u8>, offsets: &mut Vec<i32>, add: impl Fn(&T, &mut Vec<u8>)) -> Vec<u8> {
    let (first, mut out) = (offsets.len(), bytes);
    offsets.resize(first + items.len(), 0);
    for (offset, item) in offsets[first..].iter_mut().zip(items) {
        add(item, &mut out);
        *offset = out.len() as i32;
    }
    out
}

/// The text of each run, and how many of its rows are in `range`.
fn runs<'a>(array: &'a Array, range: &'a Range<usize>) -> impl Iterator<Item = (&'a str, usize)> {
    (0..array.spans.len()).map(|run| {
        let rows = array.items(run);
        (&array.text[array.span(run)], rows.end.min(range.end).saturating_sub(rows.start.max(range.start)))
    })
}
