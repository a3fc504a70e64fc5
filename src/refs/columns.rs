//! The columns of the table of references.

use std::sync::LazyLock;

use super::{Role, reference::Row};
use crate::{
    columns::{
        Array, Column,
        Shape::*,
        Style::{Dictionary, Rising},
        column,
    },
    symbols::outline::{Indices, NONE},
};

/// It changes when a column goes or changes its meaning, not when one is added.
pub(crate) const SCHEMA_VERSION: u32 = 1;

/// Some rows of one file, and the text that they have ranges of.
pub(crate) type Fill = fn(&[Row], &str, &mut Array);

pub(crate) static COLUMNS: LazyLock<Vec<Column<Fill>>> = LazyLock::new(|| {
    let of = column::<Fill>;
    vec![
        of("name", Text, Dictionary, |all, text, out| out.push_ranges(text, all, |it| Some(it.name.range()))),
        of("line", Int32, Rising, |all, _, out| out.push_numbers(all.iter().map(|it| it.position.line))),
        of("column", Int32, Rising, |all, _, out| out.push_numbers(all.iter().map(|it| it.position.column))),
        of("start", Int32, Rising, |all, _, out| out.push_numbers(all.iter().map(|it| it.span.range().start as u32))),
        of("end", Int32, Rising, |all, _, out| out.push_numbers(all.iter().map(|it| it.span.range().end as u32))),
        of("role", Named(const { &Role::names() }), Dictionary, |all, _, out| {
            out.push_codes(all.iter().map(|it| it.role as u8))
        }),
        of("container", Text, Dictionary, |all, text, out| out.push_ranges(text, all, |it| Some(it.container.range()))),
        of("qualifier", Text, Dictionary, |all, text, out| {
            out.push_ranges(text, all, |it| it.has_qualifier.then(|| it.qualifier.range()));
        }),
        of("qualifier_type", Text, Dictionary, |all, text, out| {
            out.push_ranges(text, all, |it| it.qualifier_type.some().map(Indices::range));
        }),
        of("arguments", Int32, Dictionary, |all, _, out| {
            out.push_optional_numbers(all.iter().map(|it| Some(it.arguments).filter(|&count| count != NONE)));
        }),
    ]
});
