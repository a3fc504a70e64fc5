//! The schema of a table, and how each column is stored.

use std::{ops::Range, sync::Arc};

use parquet::{
    basic::Repetition,
    schema::{
        parser::parse_message_type,
        types::{SchemaDescPtr, SchemaDescriptor, Type},
    },
};

/// How a column is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// In a dictionary, with the extremes of each row group, by which a query can pass over it.
    Searchable,
    /// In a dictionary, without extremes.
    Dictionary,
    /// As it is: prose is too varied for a dictionary.
    Plain,
    /// As differences, with extremes: for numbers below 2³¹ that rise in small steps.
    Rising,
}

impl Style {
    pub(super) fn has_extremes(self) -> bool {
        matches!(self, Self::Searchable | Self::Rising)
    }
}

/// A field, a list or a member.
pub(super) struct Node {
    /// The columns that store it.
    pub(super) leaves: Range<usize>,
    /// The next node that is not within it.
    pub(super) end: usize,
    /// Parquet's definition level where it is not null.
    pub(super) definition: u8,
    /// Parquet's repetition level: how many lists are around it.
    pub(super) repetition: u8,
}

pub(crate) struct Table {
    pub(super) schema: SchemaDescPtr,
    /// For each column.
    pub(super) styles: Vec<Style>,
    pub(super) version: String,
    /// In the order of the schema's text.
    pub(super) nodes: Vec<Node>,
}

/// The schema of a list, given that of its element.
pub(crate) fn list_of(name: &str, element: &str) -> String {
    format!("optional group {name} (LIST) {{ repeated group list {{ {element} }} }}")
}

impl Table {
    /// `fields` is in Parquet's schema language. `style` is asked with a column's path, such as `types.list.element.name`.
    pub(crate) fn new(fields: &str, version: &str, style: impl Fn(&str) -> Style) -> Self {
        let root = parse_message_type(&format!("message arrow_schema {{ {fields} }}")).expect("the schema is ours");
        let mut nodes = Vec::new();
        root.get_fields().iter().fold(0, |leaf, field| flatten(field, leaf, [0, 0], &mut nodes));
        let schema = Arc::new(SchemaDescriptor::new(Arc::new(root)));
        let styles = schema.columns().iter().map(|column| style(&column.path().string())).collect();
        Self { schema, styles, version: version.to_owned(), nodes }
    }
}

/// Adds the nodes of a field whose first column is `first`, and gives the column after its last.
fn flatten(field: &Type, first: usize, [definition, repetition]: [u8; 2], nodes: &mut Vec<Node>) -> usize {
    let within = |levels, nodes: &mut Vec<Node>| match field.is_group() {
        true => field.get_fields().iter().fold(first, |leaf, member| flatten(member, leaf, levels, nodes)),
        false => first + 1,
    };
    let definition = match field.get_basic_info().repetition() {
        Repetition::REQUIRED => definition,
        Repetition::OPTIONAL => definition + 1,
        // The group between a list and its element has levels, but needs no node.
        Repetition::REPEATED => return within([definition + 1, repetition + 1], nodes),
    };
    let at = nodes.len();
    nodes.push(Node { leaves: first..first, end: at, definition, repetition });
    nodes[at].leaves.end = within([definition, repetition], nodes);
    nodes[at].end = nodes.len();
    nodes[at].leaves.end
}
