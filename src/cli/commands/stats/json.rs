//! Statistics as one JSON object.

use std::io;

use serde_json::{Map, Value, json};

use super::{
    Layout, Summary,
    figures::{Figures, keywords},
};
use crate::cli::format::json;

const GROUPS: &str = "{\"groups\":[";

pub(super) struct Json {
    has_groups: bool,
    has_begun: bool,
}

impl Json {
    pub(super) fn new(has_groups: bool) -> Self {
        Self { has_groups, has_begun: false }
    }
}

impl Layout for Json {
    fn row(&mut self, out: &mut Vec<u8>, path: &str, figures: &Figures) -> io::Result<()> {
        out.extend_from_slice(if self.has_begun { "," } else { GROUPS }.as_bytes());
        self.has_begun = true;
        out.extend(json::opening(path));
        push_members(out, b',', &members(figures));
        Ok(())
    }

    fn end(&mut self, out: &mut Vec<u8>, summary: &Summary) -> io::Result<()> {
        let mut members = members(&Figures::of(&summary.stats));
        members["skipped"] = summary.skipped.into();
        members["keywords"] = keywords(&summary.stats).into_iter().collect();
        if let Some(top) = &summary.top {
            let entry = |(text, count): &(Box<str>, u64)| json!({"text": text, "count": count});
            let lists = top.lists().map(|(name, list)| (name.to_owned(), list.iter().map(entry).collect()));
            members["top"] = Map::from_iter(lists).into();
        }
        if self.has_groups {
            out.extend_from_slice(if self.has_begun { "" } else { GROUPS }.as_bytes());
            out.push(b']');
        }
        push_members(out, if self.has_groups { b',' } else { b'{' }, &members);
        out.push(b'\n');
        Ok(())
    }
}

fn members(figures: &Figures) -> Value {
    let lines = figures.lines;
    json!({
        "files": figures.files,
        "bytes": figures.bytes,
        "lines": {"total": lines.total, "code": lines.code, "comment": lines.comment, "blank": lines.blank},
        "tokens": figures.tokens,
        "kinds": figures.kinds().map(|(category, count)| (category.name(), count)).collect::<Value>(),
        "errors": figures.errors,
        "warnings": figures.warnings,
    })
}

/// Writes an object with `first` for its opening brace: a comma makes it continue another.
fn push_members(out: &mut Vec<u8>, first: u8, object: &Value) {
    let brace = out.len();
    json::push(out, object);
    out[brace] = first;
}
