//! The description of a column.

/// The type of a column, and which parts of its [`Array`](super::Array) hold the values.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// `codes`
    Flag,
    /// `numbers`. Spark has no unsigned integers, so all are stored as signed.
    Int32,
    /// `numbers`, stored in 64 bits.
    Count,
    /// `longs`
    Long,
    /// The bits in `longs`, and in `codes` whether it was a `float`, which prints with fewer digits.
    Double,
    /// `spans` of `text`. Texts with the same code other than 0 in `codes` are equal.
    Text,
    /// One of these names, by `codes`.
    Named(&'static [Name]),
    /// A text for each run of rows: `spans` of `text`, and in `numbers` where the runs end.
    Runs,
    /// In `numbers`, where each list ends in the only child.
    List(Box<Head>),
    /// A child for each member.
    Group(Vec<Head>),
}

/// One of a few names that need no escape, padded so that it is appended by a copy of a fixed size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name {
    pub(crate) text: &'static str,
    padded: [u8; 32],
    pub(crate) quoted: [u8; Self::QUOTED],
}

impl Name {
    /// Room for the longest name between quotes.
    pub(crate) const QUOTED: usize = 20;

    pub(crate) const fn new(text: &'static str) -> Self {
        let (mut padded, mut quoted) = ([0; _], [b'"'; _]);
        assert!(text.len() + 2 <= Self::QUOTED);
        quoted.split_at_mut(1).1.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        padded.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Self { text, padded, quoted }
    }

    #[inline(always)]
    pub(crate) fn append(&self, out: &mut Vec<u8>) {
        crate::writing::append::padded(out, self.padded, self.text.len());
    }
}

/// How Parquet stores a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// In a dictionary, with the extremes of each row group, by which a query can pass over it.
    Searchable,
    /// In a dictionary, without extremes.
    Dictionary,
    /// As it is: prose is too varied for a dictionary.
    Plain,
    /// As differences, with extremes: for numbers that rise in small steps.
    Rising,
}

/// Which names in a list of fields bring a column, besides its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Presence {
    Always,
    Default,
    All,
    ByName,
}

#[derive(Clone, Debug)]
pub(crate) struct Head {
    pub(crate) name: &'static str,
    pub(crate) shape: Shape,
    pub(crate) style: Style,
    pub(crate) presence: Presence,
    /// Whether the schema says that it is never null.
    pub(crate) is_required: bool,
    /// In JSON it has this key instead of its name, and is left out where it is null.
    pub(crate) sparse_key: Option<&'static str>,
}

impl Head {
    pub(crate) fn new(name: &'static str, shape: Shape) -> Self {
        Self {
            name,
            shape,
            style: Style::Dictionary,
            presence: Presence::Default,
            is_required: false,
            sparse_key: None,
        }
    }

    pub(crate) fn styled(self, style: Style) -> Self {
        Self { style, ..self }
    }

    pub(crate) fn children(&self) -> &[Self] {
        match &self.shape {
            Shape::List(item) => std::slice::from_ref(item),
            Shape::Group(members) => members,
            _ => &[],
        }
    }
}

impl Shape {
    /// The item has the name that Parquet gives it, so that a schema is the same after a round trip.
    pub(crate) fn list(item: Self) -> Self {
        Self::List(Box::new(Head::new("element", item)))
    }

    pub(crate) fn plain_list(item: Self) -> Self {
        Self::List(Box::new(Head::new("element", item).styled(Style::Plain)))
    }

    pub(crate) fn group<const N: usize>(members: [(&'static str, Self); N]) -> Self {
        Self::Group(members.into_iter().map(|(name, shape)| Head::new(name, shape)).collect())
    }
}

/// A column, and the function that appends its values to an array.
#[derive(Clone)]
pub(crate) struct Column<Fill> {
    pub(crate) head: Head,
    pub(crate) fill: Fill,
}

pub(crate) fn column<Fill>(name: &'static str, shape: Shape, style: Style, fill: Fill) -> Column<Fill> {
    Column { head: Head::new(name, shape).styled(style), fill }
}

impl<Fill> Column<Fill> {
    pub(crate) fn present(self, presence: Presence) -> Self {
        Self { head: Head { presence, ..self.head }, ..self }
    }
}
