//! The values of rows one at a time, for serde and for other languages.

use std::{fmt, ops::Range};

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::{Array, Head, Shape};

/// The value of one field in one row.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// No value.
    Null,
    /// A boolean.
    Flag(bool),
    /// An integer.
    Integer(i64),
    /// A floating-point number.
    Double(f64),
    /// A string.
    Text(&'a str),
    /// The items of a list.
    List(Cells<'a>),
    /// Named members.
    Group(Cells<'a>),
}

/// The fields of a row, the members of a group or the items of a list, each with its name.
#[derive(Clone)]
pub struct Cells<'a> {
    heads: &'a [Head],
    arrays: &'a [Array],
    /// The row of all members, or `None` for the items of a list.
    row: Option<usize>,
    places: Range<usize>,
}

impl<'a> Cells<'a> {
    pub(super) fn members(heads: &'a [Head], arrays: &'a [Array], row: usize) -> Self {
        Self { heads, arrays, row: Some(row), places: 0..heads.len() }
    }
}

impl<'a> Iterator for Cells<'a> {
    type Item = (&'static str, Cell<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        let place = self.places.next()?;
        let (column, index) = self.row.map_or((0, place), |row| (place, row));
        let (head, array) = (&self.heads[column], &self.arrays[column]);
        let cell = match &head.shape {
            _ if !array.is_valid(index) => Cell::Null,
            Shape::Flag => Cell::Flag(array.codes[index] != 0),
            Shape::Int32 | Shape::Count => Cell::Integer(array.numbers[index].into()),
            Shape::Long => Cell::Integer(array.longs[index]),
            Shape::Double => Cell::Double(f64::from_bits(array.longs[index].cast_unsigned())),
            Shape::Text => Cell::Text(&array.text[array.span(index)]),
            Shape::Named(names) => Cell::Text(names[usize::from(array.codes[index])].text),
            Shape::Runs => Cell::Text(array.run_text(index)),
            Shape::List(_) => Cell::List(Self {
                heads: head.children(),
                arrays: &array.children,
                row: None,
                places: array.items(index),
            }),
            Shape::Group(members) => Cell::Group(Self::members(members, &array.children, index)),
        };
        Some((head.name, cell))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.places.size_hint()
    }
}

impl ExactSizeIterator for Cells<'_> {}

impl fmt::Debug for Cells<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.clone()).finish()
    }
}

impl Serialize for Cell<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_none(),
            Self::Flag(flag) => flag.serialize(serializer),
            Self::Integer(number) => number.serialize(serializer),
            Self::Double(number) => number.serialize(serializer),
            Self::Text(text) => text.serialize(serializer),
            Self::List(cells) | Self::Group(cells) => cells.serialize(serializer),
        }
    }
}

/// A sequence for a list, and else a structure.
impl Serialize for Cells<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.row.is_none() {
            return serializer.collect_seq(self.clone().map(|(_, cell)| cell));
        }
        let mut members = serializer.serialize_struct("Row", self.len())?;
        self.clone().try_for_each(|(name, cell)| members.serialize_field(name, &cell))?;
        members.end()
    }
}

/// Serializes the one value that `fill` adds.
pub(crate) fn serialize_one<S: Serializer>(
    shape: Shape,
    fill: impl FnOnce(&mut Array),
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let heads = [Head::new("", shape)];
    let mut arrays = [Array::new(&heads[0])];
    fill(&mut arrays[0]);
    Cells::members(&heads, &arrays, 0).next().map_or(Cell::Null, |(_, cell)| cell).serialize(serializer)
}
