//! Rows as Arrow batches.

use std::{collections::HashMap, ops::Range, sync::Arc};

use arrow_array::{
    ArrayRef, BooleanArray, Float64Array, Int32Array, Int64Array, ListArray, RecordBatch, RecordBatchOptions,
    StringArray, StructArray,
};
use arrow_buffer::{Buffer, NullBuffer, OffsetBuffer};
use arrow_schema::{DataType, Field, Fields, Schema, SchemaRef};

use super::{Array, Head, Rows, Shape};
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
    parts.iter().for_each(|(array, range)| all.extend(values(array)[range.clone()].iter().map(|&value| change(value))));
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

fn texts(shape: &Shape, parts: &[Part<'_>], nulls: Option<NullBuffer>) -> StringArray {
    let (mut offsets, mut end) = (Vec::with_capacity(length(parts) + 1), 0);
    offsets.push(0);
    let mut after = |length: usize| {
        end += length;
        end as i32
    };
    for (array, range) in parts {
        match shape {
            Shape::Named(names) => {
                offsets
                    .extend(array.codes[range.clone()].iter().map(|&code| after(names[usize::from(code)].text.len())));
            }
            Shape::Runs => {
                runs(array, range).for_each(|(text, rows)| offsets.extend((0..rows).map(|_| after(text.len()))))
            }
            _ => offsets.extend(array.spans[range.clone()].iter().map(|[start, end]| after((end - start) as usize))),
        }
    }
    let mut bytes = Vec::with_capacity(end + append::MOST_PADDING);
    for (array, range) in parts {
        match shape {
            Shape::Named(names) => {
                array.codes[range.clone()].iter().for_each(|&code| names[usize::from(code)].append(&mut bytes));
            }
            Shape::Runs => {
                runs(array, range).for_each(|(text, rows)| append::repeated(&mut bytes, text.as_bytes(), rows))
            }
            _ => range.clone().for_each(|index| append::part(&mut bytes, array.text.as_bytes(), array.span(index))),
        }
    }
    StringArray::new(OffsetBuffer::new(offsets.into()), Buffer::from_vec(bytes), nulls)
}

/// The text of each run, and how many of its rows are in `range`.
fn runs<'a>(array: &'a Array, range: &'a Range<usize>) -> impl Iterator<Item = (&'a str, usize)> {
    (0..array.spans.len()).map(|run| {
        let rows = array.items(run);
        (&array.text[array.span(run)], rows.end.min(range.end).saturating_sub(rows.start.max(range.start)))
    })
}
