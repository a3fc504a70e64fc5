//! A record as a line of JSON. It equals what serde makes of it, in less time.

use jlscan::record::{Field, Record, SCHEMA_VERSION};

use crate::cli::{
    commands::symbols,
    format::{append, json},
};

pub(super) fn push(out: &mut Vec<u8>, record: &Record) {
    append::literal(out, b"{\"schema_version\":");
    append::decimal(out, SCHEMA_VERSION);
    for field in record.fields().iter() {
        out.push(b',');
        json::push_word(out, field.name());
        out.push(b':');
        push_value(out, record, field);
    }
    append::literal(out, b"}\n");
}

fn push_value(out: &mut Vec<u8>, record: &Record, field: Field) {
    match field {
        Field::Path => json::push_str(out, record.path()),
        Field::Size => json::push(out, &record.size()),
        Field::Encoding => json::push(out, &record.encoding().map(|encoding| encoding.name())),
        Field::Lines => {
            let lines = record.lines();
            let keys = ["{\"total\":", ",\"code\":", ",\"comment\":", ",\"blank\":"];
            for (key, count) in keys.into_iter().zip([lines.total, lines.code, lines.comment, lines.blank]) {
                out.extend_from_slice(key.as_bytes());
                json::push(out, &count);
            }
            out.push(b'}');
        }
        Field::Tokens => json::push(out, &record.tokens()),
        Field::LongestLine => json::push(out, &record.longest_line()),
        Field::Errors => json::push(out, &record.errors()),
        Field::Generated => json::push(out, &record.generated()),
        Field::Package => json::push(out, &record.package()),
        Field::Imports => json::push_list(out, record.imports(), json::push_str),
        Field::Types => json::push_list(out, record.types(), |out, declared| json::push(out, &declared)),
        Field::Identifiers => json::push_list(out, record.identifiers(), |out, identifier| {
            append::literal(out, b"{\"name\":");
            json::push_word(out, identifier.name);
            append::literal(out, b",\"count\":");
            append::decimal(out, identifier.count);
            append::literal(out, b",\"lines\":");
            json::push_list(out, identifier.lines.iter().copied(), append::decimal);
            out.push(b'}');
        }),
        Field::Subwords => json::push_list(out, record.subwords(), json::push_word),
        Field::Strings => json::push_list(out, record.strings(), json::push_str),
        Field::Comments => json::push_list(out, record.comments(), json::push_str),
        Field::DocComments => json::push_list(out, record.doc_comments(), json::push_str),
        Field::Fingerprint => json::push(out, &record.fingerprint()),
        Field::ShapeFingerprint => json::push(out, &record.shape_fingerprint()),
        Field::MinHash => json::push_list(out, record.minhash().iter().copied(), append::decimal),
        Field::Symbols => json::push_list(out, record.symbols().iter(), |out, symbol| {
            out.push(b'{');
            symbols::jsonl::push_members(out, symbol);
            out.push(b'}');
        }),
        Field::Blob => json::push(out, &record.blob()),
        Field::Change => json::push(out, &record.change()),
        _ => unreachable!("a test writes every field"),
    }
}
