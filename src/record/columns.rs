//! The columns of a record.

use std::sync::{Arc, LazyLock};

use super::{DeclaredType, Field, Fields, Identifier, Record, TypeKind};
use crate::{
    columns::{
        Array, Column, Head, Presence, Rows,
        Shape::{self, *},
        Style::{Plain, Searchable},
        column,
    },
    symbols,
};

type Fill = fn(&Record, &mut Array);

/// The column of a field. Only whole fields get extremes: those of lists take time, and help no query.
fn describe(field: Field) -> Column<Fill> {
    let of = |shape, fill| column::<Fill>(field.name(), shape, Searchable, fill);
    let (words, prose) = (Shape::list(Text), Shape::plain_list(Text));
    match field {
        Field::Path => of(Text, |record, out| out.push_text(Some(&record.path))),
        Field::Size => of(Count, |record, out| out.push_numbers([record.size as u32])),
        Field::Encoding => of(Text, |record, out| out.push_text(record.encoding.map(|encoding| encoding.name()))),
        Field::Lines => {
            of(Shape::group(["total", "code", "comment", "blank"].map(|name| (name, Count))), |record, out| {
                let counts = [record.lines.total, record.lines.code, record.lines.comment, record.lines.blank];
                out.push_groups(|members| {
                    members.iter_mut().zip(counts).for_each(|(out, count)| out.push_numbers([count as u32]))
                });
            })
        }
        Field::Tokens => of(Count, |record, out| out.push_numbers([record.tokens as u32])),
        Field::LongestLine => of(Count, |record, out| out.push_numbers([record.longest_line as u32])),
        Field::Errors => of(Long, |record, out| out.push_longs([Some(record.errors as i64)])),
        Field::Generated => of(Flag, |record, out| out.push_codes([record.generated.into()])),
        Field::Package => of(Text, |record, out| out.push_text(record.package())),
        Field::Imports => of(words, |record, out| out.push_list(|out| out.push_strings(&record.declarations.imports))),
        Field::Types => {
            of(Shape::list(declared_type()), |record, out| out.push_list(|out| push_types(record.types(), out)))
        }
        Field::Identifiers => {
            of(Shape::list(identifier()), |record, out| out.push_list(|out| push_identifiers(record, out)))
        }
        Field::Subwords => of(words, |record, out| out.push_list(|out| out.push_strings(&record.subwords))),
        Field::Strings => of(prose, |record, out| out.push_list(|out| out.push_strings(&record.strings))),
        Field::Comments => of(prose, |record, out| out.push_list(|out| out.push_strings(&record.comments))),
        Field::DocComments => of(prose, |record, out| out.push_list(|out| out.push_strings(&record.doc_comments))),
        Field::Fingerprint => of(Text, |record, out| out.push_fingerprints([record.fingerprint])),
        Field::ShapeFingerprint => of(Text, |record, out| out.push_fingerprints([record.shape_fingerprint])),
        Field::MinHash => of(Shape::plain_list(Int32), |record, out| {
            out.push_list(|out| out.push_numbers(record.minhash.iter().copied()))
        }),
        Field::Symbols => of(Shape::list(symbols::columns::in_record()), |record, out| {
            out.push_list(|out| symbols::columns::push_in_record(&record.symbols, out));
        }),
        Field::Blob => of(Text, |record, out| out.push_text(record.blob())),
        Field::Change => of(Text, |record, out| out.push_text(record.change)),
        Field::Root => of(Text, |record, out| out.push_text(record.root())),
        Field::Commit => of(Text, |record, out| out.push_text(record.commit())),
        Field::Content => column(field.name(), Text, Plain, |record, out| out.push_text(Some(&record.content))),
    }
}

pub(super) fn declared_type() -> Shape {
    Shape::group([("name", Text), ("kind", Named(const { &TypeKind::names() })), ("line", Int32)])
}

pub(super) fn push_types<'a>(types: impl Iterator<Item = DeclaredType<'a>>, out: &mut Array) {
    out.push_groups(|members| {
        for declared in types {
            members[0].push_text(Some(declared.name));
            members[1].push_codes([declared.kind as u8]);
            members[2].push_numbers([declared.line]);
        }
    });
}

pub(super) fn identifier() -> Shape {
    Shape::group([("name", Text), ("count", Int32), ("lines", Shape::list(Int32))])
}

pub(super) fn push_identifier(identifier: Identifier<'_>, out: &mut Array) {
    out.push_groups(|members| {
        members[0].push_text(Some(identifier.name));
        members[1].push_numbers([identifier.count]);
        members[2].push_list(|out| out.push_numbers(identifier.lines.iter().copied()));
    });
}

/// A record holds them by columns already.
fn push_identifiers(Record { identifiers, .. }: &Record, out: &mut Array) {
    out.push_groups(|members| {
        members[0].push_strings(&identifiers.names);
        members[1].push_numbers(identifiers.counts.iter().copied());
        let before = members[2].children[0].len;
        members[2].push_numbers(identifiers.line_ends.iter().map(|&end| (before + end) as u32));
        members[2].children[0].push_numbers(identifiers.lines.iter().copied());
    });
}

static COLUMNS: LazyLock<Vec<Column<Fill>>> = LazyLock::new(|| {
    let presence = |field| match field {
        Field::Path => Presence::Always,
        _ if Fields::default().contains(field) => Presence::Default,
        _ if Fields::ALL.contains(field) => Presence::All,
        _ => Presence::ByName,
    };
    Field::ALL.iter().map(|&field| describe(field).present(presence(field))).collect()
});

pub(crate) fn heads(fields: Fields) -> Arc<[Head]> {
    fields.iter().map(|field| COLUMNS[field as usize].head.clone()).collect()
}

/// Adds a row to `rows`, which have these `fields`. A field that the record lacks is null.
pub(crate) fn push(rows: &mut Rows, fields: Fields, record: Option<&Record>) {
    for (field, array) in fields.iter().zip(&mut rows.arrays) {
        let column = &COLUMNS[field as usize];
        match record.filter(|record| record.fields.contains(field)) {
            Some(record) => (column.fill)(record, array),
            None => {
                array.push_null(&column.head);
                array.is_absent = true;
            }
        }
    }
    rows.len += 1;
}
