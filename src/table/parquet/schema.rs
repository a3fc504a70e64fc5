//! The schema of a table, and the way from its rows to each of Parquet's columns.

use std::{cmp::Reverse, io, sync::Arc};

use parquet::schema::{
    parser::parse_message_type,
    types::{SchemaDescPtr, SchemaDescriptor},
};

use super::{
    Compression,
    chunk::{self, Chunk},
    piece::Piece,
};
use crate::{
    columns::{Array, Head, Rows, Shape},
    table::backlog::{Packer, Slice},
};

/// One of Parquet's columns: a field, or what lies deepest in one.
pub(super) struct Leaf {
    /// The field that it is of.
    pub(super) field: Head,
    /// The place of that field, and then of a child at each depth.
    pub(super) route: Vec<usize>,
    pub(super) head: Head,
}

impl Leaf {
    pub(super) fn array<'a>(&self, rows: &'a Rows) -> &'a Array {
        self.route[1..].iter().fold(&rows.arrays[self.route[0]], |array, &child| &array.children[child])
    }

    pub(super) fn has_levels(&self) -> bool {
        !self.field.is_required || self.route.len() > 1
    }

    /// Each row has one, and each item of a list on its route can add one.
    pub(super) fn most_levels(&self, rows: &Rows) -> usize {
        let (mut array, mut count) = (&rows.arrays[self.route[0]], rows.len * usize::from(self.has_levels()));
        for &child in &self.route[1..] {
            count += array.children[child].len * usize::from(!array.numbers.is_empty());
            array = &array.children[child];
        }
        count
    }
}

pub(in crate::table) struct Columns {
    pub(super) schema: SchemaDescPtr,
    pub(super) leaves: Vec<Leaf>,
    pub(super) version: u32,
    pub(super) compression: Compression,
}

/// A field in Parquet's schema language.
fn declaration(head: &Head) -> String {
    let (name, within) = (head.name, head.children().iter().map(declaration).collect::<String>());
    let rest = match head.shape {
        Shape::Flag => format!("boolean {name};"),
        Shape::Int32 => format!("int32 {name};"),
        Shape::Count | Shape::Long => format!("int64 {name};"),
        Shape::Double => format!("double {name};"),
        Shape::Text | Shape::Named(_) | Shape::Runs => format!("binary {name} (STRING);"),
        Shape::List(_) => format!("group {name} (LIST) {{ repeated group list {{ {within} }} }}"),
        Shape::Group(_) => format!("group {name} {{ {within} }}"),
    };
    format!("{} {rest}", if head.is_required { "required" } else { "optional" })
}

fn add_leaves(field: &Head, head: &Head, route: Vec<usize>, leaves: &mut Vec<Leaf>) {
    for (place, child) in head.children().iter().enumerate() {
        add_leaves(field, child, [&route[..], &[place]].concat(), leaves);
    }
    if head.children().is_empty() {
        leaves.push(Leaf { field: field.clone(), route, head: head.clone() });
    }
}

impl Columns {
    pub(in crate::table) fn new(heads: &[Head], version: u32, compression: Compression) -> Self {
        let fields: String = heads.iter().map(declaration).collect();
        let root = parse_message_type(&format!("message arrow_schema {{ {fields} }}")).expect("the schema is ours");
        let mut leaves = Vec::new();
        heads.iter().enumerate().for_each(|(place, head)| add_leaves(head, head, vec![place], &mut leaves));
        Self { schema: Arc::new(SchemaDescriptor::new(Arc::new(root))), leaves, version, compression }
    }

    pub(in crate::table) fn piece(&self, rows: &Rows) -> Piece {
        Piece::new(&self.leaves, rows)
    }
}

impl Packer for Columns {
    type Piece = Piece;
    type Packed = io::Result<Chunk>;

    /// The largest go first, so that the threads end together. A few rows tell which those are.
    fn jobs(&self, slices: &[Slice<Piece>]) -> Vec<usize> {
        let sample = || slices.iter().step_by(slices.len().div_ceil(16));
        let mut jobs = Vec::from_iter(0..self.leaves.len());
        jobs.sort_by_cached_key(|&job| Reverse(sample().map(|(piece, _)| piece.leaf(job).stored).sum::<usize>()));
        jobs
    }

    /// No limit on rows cuts a slice, so each is whole.
    fn pack(&self, slices: &[Slice<Piece>], job: usize) -> io::Result<Chunk> {
        // In a loop of their own, the misses of the cache overlap.
        let pieces: Vec<_> = slices.iter().map(|(piece, _)| piece.leaf(job)).collect();
        chunk::encode(&self.leaves[job], self.schema.column(job), self.compression, &pieces)
    }
}
