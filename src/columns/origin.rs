//! The columns that say where a row's file is from.

use std::{borrow::Cow, sync::LazyLock};

use super::{Column, Presence, Shape, Style, column};

/// Where a file is from.
#[derive(Default)]
pub(crate) struct Origin<'a> {
    pub(crate) path: Cow<'a, str>,
    pub(crate) root: Option<Cow<'a, str>>,
    pub(crate) commit: Option<&'a str>,
    pub(crate) blob: Option<&'a str>,
}

#[cfg(feature = "batch")]
impl<'a> Origin<'a> {
    pub(crate) fn of(file: &crate::batch::File<'a>) -> Self {
        Self { path: file.name(), root: Some(file.root_name()), commit: file.commit(), blob: file.blob() }
    }
}

type Get = for<'a> fn(&'a Origin<'_>) -> Option<&'a str>;

/// The first comes before a table's own columns, and the others after them.
pub(crate) static ORIGIN: LazyLock<[Column<Get>; 4]> = LazyLock::new(|| {
    let text = |name, presence, get| column::<Get>(name, Shape::Runs, Style::Searchable, get).present(presence);
    [
        text("path", Presence::Always, |origin| Some(&origin.path)),
        text("blob", Presence::ByName, |origin| origin.blob),
        text("root", Presence::ByName, |origin| origin.root.as_deref()),
        text("commit", Presence::ByName, |origin| origin.commit),
    ]
});
