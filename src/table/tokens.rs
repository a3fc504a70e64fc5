//! The columns of the table of tokens.

use std::{cell::OnceCell, hint::select_unpredictable, sync::LazyLock};

use fearless_simd::{Level, dispatch};

use crate::{
    Category, Kind, Tokens, Value,
    columns::{
        Array, Column, Head, Presence,
        Shape::*,
        Style::{Dictionary, Rising, Searchable},
        column,
    },
    literal,
    simd::{BLOCK, Ones, where_in},
    source::unit::{Text as Units, with_units},
};

/// It changes when a column goes or changes its meaning, not when one is added.
pub(super) const SCHEMA_VERSION: u32 = 1;

/// Some tokens in order.
pub(super) struct Run<'a> {
    pub(super) tokens: &'a Tokens<'a>,
    pub(super) kinds: &'a [Kind],
    /// The starts and the ends in the decoded text.
    pub(super) decoded: [&'a [u32]; 2],
    /// The same in the input as it was given.
    pub(super) stored: [&'a [u32]; 2],
    /// Whether it pays to say which texts are equal.
    pub(super) is_for_dictionary: bool,
    pub(super) shared: Shared,
}

/// What several columns need, computed for the first that does.
#[derive(Default)]
pub(super) struct Shared {
    starts: OnceCell<Vec<[u32; 2]>>,
    ends: OnceCell<Vec<[u32; 2]>>,
    /// Those of literals, each with its place.
    values: OnceCell<Vec<(usize, Value)>>,
}

pub(super) type Fill = fn(&Run<'_>, &mut Array);

pub(super) static COLUMNS: LazyLock<Vec<Column<Fill>>> = LazyLock::new(|| {
    let of = |name, shape, style, fill: Fill| {
        let column = column(name, shape, style, fill);
        Column { head: Head { is_required: true, ..column.head }, ..column }
    };
    let value = |name, key, shape, fill: Fill| {
        let column = column(name, shape, Searchable, fill).present(Presence::All);
        Column { head: Head { sparse_key: Some(key), ..column.head }, ..column }
    };
    vec![
        // Every row group has nearly the same extremes in `kind` and `text`.
        of("kind", Named(const { &Category::names() }), Dictionary, |run, out| {
            out.push_codes(run.kinds.iter().map(|kind| CATEGORIES[*kind as usize]))
        }),
        of("start", Count, Rising, |run, out| out.push_numbers(run.stored[0].iter().copied())),
        of("end", Count, Rising, |run, out| out.push_numbers(run.stored[1].iter().copied())),
        of("line", Count, Rising, |run, out| out.push_numbers(run.starts().iter().map(|&[line, _]| line))),
        of("column", Count, Rising, |run, out| out.push_numbers(run.starts().iter().map(|&[_, column]| column))),
        of("end_line", Count, Rising, |run, out| out.push_numbers(run.ends().iter().map(|&[line, _]| line))),
        of("end_column", Count, Rising, |run, out| out.push_numbers(run.ends().iter().map(|&[_, column]| column))),
        of("text", Text, Dictionary, |run, out| run.push_texts(out)),
        value("value_integer", "value", Long, |run, out| out.push_longs(run.each_value(integer))),
        value("value_float", "value", Double, |run, out| out.push_doubles(run.each_value(double))),
        value("value_string", "value", Text, |run, out| run.push_strings(out)),
        value("value_utf16", "value_utf16", List(Box::new(Head::new("item", Int32).styled(Searchable))), |run, out| {
            for units in run.each_value(|value| {
                units(value).filter(|units| char::decode_utf16(units.iter().copied()).any(|read| read.is_err()))
            }) {
                let units = out.admit(units);
                out.children[0].push_numbers(units.iter().map(|&unit| unit.into()));
                out.numbers.push(out.children[0].len as u32);
            }
        }),
    ]
});

fn integer(value: &Value) -> Option<i64> {
    match *value {
        Value::Int(number) => Some(number.into()),
        Value::Long(number) => Some(number),
        _ => None,
    }
}

fn double(value: &Value) -> Option<(f64, bool)> {
    match *value {
        Value::Float(number) => Some((number.into(), true)),
        Value::Double(number) => Some((number, false)),
        _ => None,
    }
}

fn units(value: &Value) -> Option<&[u16]> {
    match value {
        Value::Char(unit) => Some(std::slice::from_ref(unit)),
        Value::String(units) => Some(units),
        _ => None,
    }
}

/// By kind: the length of its only spelling or 0, and its category.
static LENGTHS: [u8; 256] = by_kind().0;
static CATEGORIES: [u8; 256] = by_kind().1;

const fn by_kind() -> ([u8; 256], [u8; 256]) {
    let (mut lengths, mut categories, mut index) = ([0; 256], [0; 256], 0);
    while index < Kind::ALL.len() {
        (lengths[index], categories[index]) =
            (Kind::SPELLINGS[index].text.len() as u8, Kind::ALL[index].category() as u8);
        index += 1;
    }
    (lengths, categories)
}

impl Run<'_> {
    fn spans(&self) -> impl Iterator<Item = [u32; 2]> {
        self.decoded[0].iter().zip(self.decoded[1]).map(|(&start, &end)| [start, end])
    }

    fn starts(&self) -> &[[u32; 2]] {
        self.shared.starts.get_or_init(|| self.tokens.positions(self.decoded[0]))
    }

    /// Most tokens end on their own line, by their length after their start.
    fn ends(&self) -> &[[u32; 2]] {
        self.shared.ends.get_or_init(|| {
            if !self.tokens.is_narrow() {
                return self.tokens.positions(self.decoded[1]);
            }
            let moved = |(&[line, column], [start, end]): (&[u32; 2], [u32; 2])| [line, column + (end - start)];
            let mut ends: Vec<_> = self.starts().iter().zip(self.spans()).map(moved).collect();
            let mut places = Vec::new();
            dispatch!(Level::new(), simd => for first in (0..ends.len()).step_by(BLOCK) {
                let long = where_in(simd, self.kinds, first, *Kind::MULTILINE.start()..=Kind::Ignored);
                places.extend(Ones(long).map(|lane| first + lane));
            });
            let offsets = Vec::from_iter(places.iter().map(|&place| self.decoded[1][place]));
            places.iter().zip(self.tokens.positions(&offsets)).for_each(|(&place, end)| ends[place] = end);
            ends
        })
    }

    fn push_texts(&self, out: &mut Array) {
        // An escape or an ignorable character makes a spelling longer.
        let code = |(&kind, [start, end]): (&Kind, [u32; 2])| {
            select_unpredictable(end - start == LENGTHS[kind as usize].into(), kind as u8, 0)
        };
        if self.is_for_dictionary {
            out.codes.extend(self.kinds.iter().zip(self.spans()).map(code));
        }
        match (self.tokens.text, self.decoded[0].first().zip(self.decoded[1].last())) {
            (Units::Utf8(text), Some((&first, &last))) => {
                out.push_parts(
                    &text[first as usize..last as usize],
                    self.spans().map(|[start, end]| [start - first, end - first]),
                );
            }
            (text, _) => {
                self.spans().for_each(|[start, end]| out.push_text(Some(&text.get(start as usize..end as usize))))
            }
        }
    }

    fn value(&self, place: usize) -> Option<Value> {
        let span = self.decoded[0][place] as usize..self.decoded[1][place] as usize;
        with_units!(self.tokens.text, units => literal::value(self.kinds[place], &units[span]))
    }

    /// What `pick` makes of each token's value, if it is a literal.
    fn each_value<'a, T>(&'a self, pick: impl Fn(&'a Value) -> Option<T>) -> impl Iterator<Item = Option<T>> {
        let values = self.shared.values.get_or_init(|| {
            let places = (0..self.kinds.len()).filter(|&place| self.kinds[place] != Kind::Identifier);
            places.filter_map(|place| Some((place, self.value(place)?))).collect()
        });
        let mut values = values.iter().peekable();
        (0..self.kinds.len())
            .map(move |place| values.next_if(|(at, _)| *at == place).and_then(|(_, value)| pick(value)))
    }

    /// The values of strings and characters, with U+FFFD for a lone surrogate, and the names of identifiers.
    fn push_strings(&self, out: &mut Array) {
        for (place, (units, [start, end])) in self.each_value(units).zip(self.spans()).enumerate() {
            if self.kinds[place] != Kind::Identifier {
                out.push_text(units.map(String::from_utf16_lossy).as_deref());
                continue;
            }
            let spelled = self.tokens.text.get(start as usize..end as usize);
            match (!crate::texts::token_text::is_plain(spelled.as_bytes())).then(|| self.value(place)) {
                None => out.push_text(Some(&spelled)),
                Some(Some(Value::Name(name))) => out.push_text(Some(&name)),
                Some(_) => out.push_text(None),
            }
        }
    }
}
