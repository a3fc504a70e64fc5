use arrow_array::{
    Array, RecordBatch,
    cast::AsArray,
    types::{Int32Type, Int64Type},
};
use arrow_schema::DataType;
use jlscan::{
    Lexer,
    record::{BatchBuilder, Fields, Recorder},
};
use serde_json::{Value, json};

use crate::{SAMPLE, record};

fn json_of(array: &dyn Array, row: usize) -> Value {
    match array.data_type() {
        _ if array.is_null(row) => Value::Null,
        DataType::Boolean => array.as_boolean().value(row).into(),
        DataType::Int32 => array.as_primitive::<Int32Type>().value(row).into(),
        DataType::Int64 => array.as_primitive::<Int64Type>().value(row).into(),
        DataType::Utf8 => array.as_string::<i32>().value(row).into(),
        DataType::Struct(members) => {
            let columns = members.iter().zip(array.as_struct().columns());
            columns.map(|(member, column)| (member.name(), json_of(column, row))).collect()
        }
        _ => {
            let items = array.as_list::<i32>().value(row);
            (0..items.len()).map(|item| json_of(&items, item)).collect()
        }
    }
}

pub fn row(batch: &RecordBatch, row: usize) -> Value {
    json_of(&arrow_array::StructArray::from(batch.clone()), row)
}

fn describe(name: &str, data_type: &DataType) -> String {
    let members = |members: &[arrow_schema::FieldRef]| {
        members.iter().map(|member| describe(member.name(), member.data_type())).collect::<Vec<_>>().join(", ")
    };
    match data_type {
        DataType::List(item) => format!("{name}: [{}]", members(std::slice::from_ref(item))),
        DataType::Struct(fields) => format!("{name}: {{{}}}", members(fields)),
        plain => format!("{name}: {plain}"),
    }
}

/// The Arrow and Parquet schema, which may only grow.
#[test]
fn the_schema() {
    let schema = BatchBuilder::new(Fields::ALL).schema();
    let described: Vec<_> = schema.fields().iter().map(|field| describe(field.name(), field.data_type())).collect();
    let expected = [
        "path: Utf8",
        "size: Int64",
        "encoding: Utf8",
        "lines: {total: Int64, code: Int64, comment: Int64, blank: Int64}",
        "tokens: Int64",
        "longest_line: Int64",
        "errors: Int64",
        "generated: Boolean",
        "package: Utf8",
        "imports: [element: Utf8]",
        "types: [element: {name: Utf8, kind: Utf8, line: Int32}]",
        "identifiers: [element: {name: Utf8, count: Int32, lines: [element: Int32]}]",
        "subwords: [element: Utf8]",
        "strings: [element: Utf8]",
        "comments: [element: Utf8]",
        "doc_comments: [element: Utf8]",
        "fingerprint: Utf8",
        "shape_fingerprint: Utf8",
        "minhash: [element: Int32]",
        "symbols: [element: {name: Utf8, kind: Utf8, container: Utf8, line: Int32, column: Int32, start: Int32, \
         end: Int32, end_line: Int32, modifiers: [element: Utf8], annotations: [element: Utf8], type: Utf8, \
         signature: Utf8, doc: Utf8}]",
    ];
    assert_eq!(described, expected);
    assert_eq!(schema.metadata().get("jlscan.schema_version").unwrap(), "1");
}

#[test]
fn rows_equal_the_json_batch_after_batch() {
    let records = [SAMPLE, "", "enum É {} // é", SAMPLE].map(record);
    let mut builder = BatchBuilder::new(Fields::ALL);
    for _ in 0..2 {
        for record in &records {
            builder.push(record).unwrap();
            builder.push_null();
        }
        assert!(builder.len() == 8 && builder.bytes() > 2 * SAMPLE.len());
        let batch = builder.finish();
        assert!(builder.is_empty() && builder.bytes() == 0);
        for (index, record) in records.iter().enumerate() {
            let mut expected = serde_json::to_value(record).unwrap();
            expected.as_object_mut().unwrap().remove("schema_version");
            assert_eq!(row(&batch, 2 * index), expected);
            assert!(batch.columns().iter().all(|column| column.is_null(2 * index + 1)));
        }
    }
}

#[test]
fn a_field_that_the_record_lacks_is_null() {
    let mut builder = BatchBuilder::new("size,tokens,imports".parse().unwrap());
    builder.push(Recorder::new("tokens,path".parse().unwrap()).record("", &Lexer::new().lex("a").unwrap())).unwrap();
    assert_eq!(row(&builder.finish(), 0), json!({"size": null, "tokens": 1, "imports": null}));
}
