//! The columns of the table of symbols.

use std::sync::LazyLock;

use super::{Symbol, SymbolKind, Symbols, outline::Indices, symbol::Row};
use crate::columns::{
    Array, Column, Presence,
    Shape::{self, *},
    Style::{Dictionary, Plain, Rising, Searchable},
    column,
};

/// It changes when a column goes or changes its meaning, not when one is added.
#[cfg(feature = "arrow")]
pub(crate) const SCHEMA_VERSION: u32 = 1;

/// The symbols are of one file.
pub(crate) type Fill = fn(&[Symbol<'_>], &mut Array);

pub(crate) static COLUMNS: LazyLock<Vec<Column<Fill>>> = LazyLock::new(|| {
    let of = column::<Fill>;
    let more = |name, shape, style, fill: Fill| of(name, shape, style, fill).present(Presence::All);
    vec![
        of("package", Runs, Searchable, |all, out| out.push_run(all.first().and_then(Symbol::package), all.len())),
        of("name", Text, Dictionary, |all, out| push_texts(all, out, |row| Some(row.name))),
        of("kind", Named(const { &SymbolKind::names() }), Dictionary, |all, out| {
            out.push_codes(all.iter().map(|it| it.kind() as u8))
        }),
        of("container", Text, Dictionary, |all, out| push_texts(all, out, |row| Some(row.container))),
        of("line", Int32, Rising, |all, out| out.push_numbers(all.iter().map(|it| it.position().line))),
        of("column", Int32, Rising, |all, out| out.push_numbers(all.iter().map(|it| it.position().column))),
        of("start", Int32, Rising, |all, out| out.push_numbers(all.iter().map(|it| it.span().start as u32))),
        of("end", Int32, Rising, |all, out| out.push_numbers(all.iter().map(|it| it.span().end as u32))),
        of("end_line", Int32, Rising, |all, out| out.push_numbers(all.iter().map(Symbol::end_line))),
        of("modifiers", Shape::list(Named(&crate::Kind::SPELLINGS)), Dictionary, |all, out| {
            out.push_lists(all.iter().map(|it| it.modifier_kinds().len()), |out| {
                all.iter().for_each(|it| out.push_codes(it.modifier_kinds().iter().map(|&kind| kind as u8)));
            });
        }),
        of("annotations", Shape::list(Text), Dictionary, |all, out| out.push_text_lists(all, Symbol::annotations)),
        of("type", Text, Dictionary, |all, out| push_texts(all, out, |row| row.written_type.some())),
        of("signature", Text, Dictionary, |all, out| push_texts(all, out, |row| row.signature.some())),
        of("doc", Text, Plain, |all, out| {
            out.push_ranges(all.first().map_or("", |it| &it.symbols.docs.text), all, Symbol::doc_range);
        }),
        of("fingerprint", Text, Plain, |all, out| out.push_fingerprints(all.iter().map(Symbol::fingerprint)))
            .present(Presence::All),
        of("text", Text, Plain, |all, out| push_texts(all, out, |row| row.source.some())).present(Presence::All),
        more("start_line", Int32, Rising, |all, out| out.push_numbers(all.iter().map(Symbol::start_line))),
        more("type_parameters", Text, Dictionary, |all, out| {
            all.iter().for_each(|it| out.push_text(it.type_parameters()))
        }),
        more("extends", Shape::list(Text), Dictionary, |all, out| out.push_text_lists(all, Symbol::extends)),
        more("implements", Shape::list(Text), Dictionary, |all, out| out.push_text_lists(all, Symbol::implements)),
        more("permits", Shape::list(Text), Dictionary, |all, out| out.push_text_lists(all, Symbol::permits)),
        more("throws", Shape::list(Text), Dictionary, |all, out| out.push_text_lists(all, Symbol::throws)),
        more("parameters", Shape::list(Shape::group([("name", Text), ("type", Text)])), Dictionary, |all, out| {
            out.push_lists(all.iter().map(|it| it.parameters().len()), |out| {
                out.push_groups(|members| {
                    for parameter in all.iter().flat_map(Symbol::parameters) {
                        members[0].push_text(Some(parameter.name));
                        members[1].push_text(Some(parameter.written_type));
                    }
                });
            });
        }),
        more("annotation_texts", Shape::list(Text), Dictionary, |all, out| {
            out.push_text_lists(all, Symbol::annotation_texts)
        }),
        more("anonymous", Flag, Plain, |all, out| out.push_codes(all.iter().map(|it| it.is_anonymous().into()))),
    ]
});

#[inline]
fn push_texts(all: &[Symbol<'_>], out: &mut Array, text: impl Fn(&Row) -> Option<Indices>) {
    out.push_ranges(all.first().map_or("", |it| &it.symbols.text), all, |it| text(it.row).map(Indices::range));
}

/// Whether a column needs [`Extractor::text`](super::Extractor::text).
pub(crate) fn is_of_text(name: &str) -> bool {
    matches!(name, "fingerprint" | "text")
}

/// Whether a column needs [`Extractor::heads`](super::Extractor::heads).
#[cfg(feature = "table")]
pub(crate) fn is_of_head(name: &str) -> bool {
    matches!(
        name,
        "type_parameters" | "extends" | "implements" | "permits" | "throws" | "parameters" | "annotation_texts"
    )
}

/// What a symbol has by itself, without its file's package.
pub(super) fn own(with_text: bool) -> impl Iterator<Item = &'static Column<Fill>> {
    let is_taken = move |column: &&Column<Fill>| {
        column.head.presence == Presence::Default || with_text && is_of_text(column.head.name)
    };
    COLUMNS[1..].iter().filter(is_taken)
}

pub(super) fn group(with_text: bool) -> Shape {
    // Within a list, extremes help no query.
    let unordered =
        |head: &crate::columns::Head| head.clone().styled(if head.style == Plain { Plain } else { Dictionary });
    Group(own(with_text).map(|column| unordered(&column.head)).collect())
}

pub(super) fn push_groups(symbols: &[Symbol<'_>], with_text: bool, out: &mut Array) {
    out.push_groups(|members| own(with_text).zip(members).for_each(|(column, out)| (column.fill)(symbols, out)));
}

pub(crate) fn in_record() -> Shape {
    group(false)
}

pub(crate) fn push_in_record(symbols: &Symbols, out: &mut Array) {
    push_groups(&symbols.iter().collect::<Vec<_>>(), false, out);
}
