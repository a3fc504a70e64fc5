//! Which table is wanted, with which columns and rows.

use std::sync::Arc;

use super::tokens;
use crate::{
    ParseError,
    batch::Scan,
    columns::{Head, ORIGIN, Presence},
    record::{self, Field, Fields},
    refs::{self, Role},
    symbols::{self, SymbolKind},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Tokens,
    Records,
    Symbols,
    Refs,
}

/// One of the tables, with a choice of its fields and rows. `path` is always among the fields.
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) subject: Subject,
    /// A bit for each of the subject's columns.
    chosen: u64,
    pub(super) has_trivia: bool,
    pub(super) kinds: Vec<SymbolKind>,
    pub(super) roles: Vec<Role>,
    pub(super) names: Vec<String>,
}

impl Subject {
    /// Every column, in the order of output.
    fn heads(self) -> Vec<Head> {
        let own: Vec<Head> = match self {
            Self::Records => return record::columns::heads(Field::ALL.iter().copied().collect()).to_vec(),
            Self::Tokens => tokens::COLUMNS.iter().map(|column| column.head.clone()).collect(),
            Self::Symbols => symbols::columns::COLUMNS.iter().map(|column| column.head.clone()).collect(),
            Self::Refs => refs::columns::COLUMNS.iter().map(|column| column.head.clone()).collect(),
        };
        let path = Head { is_required: self == Self::Tokens, ..ORIGIN[0].head.clone() };
        [path].into_iter().chain(own).chain(ORIGIN[1..].iter().map(|column| column.head.clone())).collect()
    }
}

fn bits(heads: &[Head], is_taken: impl Fn(&Head) -> bool) -> u64 {
    heads.iter().rfold(0, |bits, head| bits << 1 | u64::from(is_taken(head)))
}

impl Table {
    fn of(subject: Subject) -> Self {
        let chosen = bits(&subject.heads(), |head| head.presence <= Presence::Default);
        Self { subject, chosen, has_trivia: false, kinds: Vec::new(), roles: Vec::new(), names: Vec::new() }
    }

    /// A row for each token and comment.
    pub fn tokens() -> Self {
        Self::of(Subject::Tokens)
    }

    /// A row for each file, and in a scan with [`Scan::deleted`](crate::batch::Scan::deleted) for each deleted one.
    pub fn records() -> Self {
        Self::of(Subject::Records)
    }

    /// A row for each declaration.
    pub fn symbols() -> Self {
        Self::of(Subject::Symbols)
    }

    /// A row for each identifier that uses a name.
    pub fn refs() -> Self {
        Self::of(Subject::Refs)
    }

    /// Takes the fields with these names, between commas, among which `default` and `all` may be. They keep the
    /// table's own order. What is not taken is not computed.
    ///
    /// # Errors
    ///
    /// If the table has no such field.
    pub fn fields(self, names: &str) -> Result<Self, ParseError> {
        let heads = self.subject.heads();
        let mut chosen = bits(&heads, |head| head.presence == Presence::Always);
        for name in names.split(',').map(str::trim) {
            let named = bits(&heads, |head| match name {
                "default" => head.presence <= Presence::Default,
                "all" => head.presence <= Presence::All,
                // JSON has all of a token's values under one key.
                _ => head.name == name || head.sparse_key.is_some_and(|key| key == name || name == "value"),
            });
            if named == 0 {
                let names = self.all_field_names();
                return Err(ParseError(format!("{name:?} is not one of {}, default, all", names.join(", "))));
            }
            chosen |= named;
        }
        Ok(Self { chosen, ..self })
    }

    /// The names of the fields that are taken, in order.
    pub fn field_names(&self) -> Vec<&'static str> {
        self.heads().iter().map(|head| head.name).collect()
    }

    /// The names of all the fields that it can have, in order.
    pub fn all_field_names(&self) -> Vec<&'static str> {
        self.subject.heads().iter().map(|head| head.name).collect()
    }

    /// Whether a table of tokens has white space and ignored text too, so that the spans tile each file.
    #[must_use]
    pub fn trivia(self, has_trivia: bool) -> Self {
        Self { has_trivia, ..self }
    }

    /// Keeps a table of symbols to these kinds. With none it has the default ones.
    #[must_use]
    pub fn kinds(self, kinds: impl IntoIterator<Item = SymbolKind>) -> Self {
        Self { kinds: kinds.into_iter().collect(), ..self }
    }

    /// Keeps a table of references to these roles, unless there are none.
    #[must_use]
    pub fn roles(self, roles: impl IntoIterator<Item = Role>) -> Self {
        Self { roles: roles.into_iter().collect(), ..self }
    }

    /// Keeps a table of references to these names, unless there are none.
    #[must_use]
    pub fn names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { names: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// A scan that gives this table the same rows, and does not lex the files that cannot have any. It visits those
    /// without tokens.
    pub fn narrow(&self, scan: Scan) -> Scan {
        if self.subject == Subject::Refs { scan.wanting(&self.names) } else { scan }
    }

    /// The schema of the table's Arrow batches. Its metadata has `jlscan.schema_version`.
    pub fn arrow_schema(&self) -> arrow_schema::SchemaRef {
        crate::columns::arrow::schema(&self.heads(), self.version())
    }

    /// The places of the chosen columns among all of the subject's.
    pub(super) fn places(&self) -> impl Iterator<Item = usize> + use<> {
        crate::simd::Ones(self.chosen)
    }

    pub(super) fn heads(&self) -> Arc<[Head]> {
        let heads = self.subject.heads();
        self.places().map(|place| heads[place].clone()).collect()
    }

    pub(super) fn record_fields(&self) -> Fields {
        self.places().map(|place| Field::ALL[place]).collect()
    }

    pub(super) fn version(&self) -> u32 {
        match self.subject {
            Subject::Tokens => tokens::SCHEMA_VERSION,
            Subject::Records => record::SCHEMA_VERSION,
            Subject::Symbols => symbols::columns::SCHEMA_VERSION,
            Subject::Refs => refs::columns::SCHEMA_VERSION,
        }
    }
}
