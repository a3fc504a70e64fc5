//! Statistics as one CSV table: the totals, or the rows of `--by`, or the lists of `--top`.

use std::{io, iter::once};

use super::{Layout, Summary, figures::Figures};
use crate::cli::format::csv;

pub(super) struct Csv {
    has_rows: bool,
    has_begun: bool,
}

impl Csv {
    pub(super) fn new(has_rows: bool) -> Self {
        Self { has_rows, has_begun: false }
    }

    fn begin_rows(&mut self, out: &mut Vec<u8>) -> io::Result<()> {
        if std::mem::replace(&mut self.has_begun, true) {
            return Ok(());
        }
        csv::header(out, once("path").chain(cells(&Figures::default()).map(|(name, _)| name)))
    }
}

impl Layout for Csv {
    fn row(&mut self, out: &mut Vec<u8>, path: &str, figures: &Figures) -> io::Result<()> {
        self.begin_rows(out)?;
        csv::row(out, &[path], cells(figures).map(|(_, count)| count))
    }

    fn end(&mut self, out: &mut Vec<u8>, summary: &Summary) -> io::Result<()> {
        if self.has_rows {
            return self.begin_rows(out);
        }
        if let Some(top) = &summary.top {
            csv::header(out, ["list", "text", "count"])?;
            for (name, list) in top.lists() {
                list.iter().try_for_each(|(text, count)| csv::row(out, &[name, text], once(*count)))?;
            }
            return Ok(());
        }
        let figures = Figures::of(&summary.stats);
        let (names, counts): (Vec<_>, Vec<_>) = cells(&figures).chain([("skipped", summary.skipped)]).unzip();
        csv::header(out, names)?;
        csv::row(out, &[], counts.into_iter())
    }
}

fn cells(figures: &Figures) -> impl Iterator<Item = (&'static str, u64)> {
    let named = [
        ("files", figures.files),
        ("bytes", figures.bytes),
        ("lines", figures.lines.total),
        ("code_lines", figures.lines.code),
        ("comment_lines", figures.lines.comment),
        ("blank_lines", figures.lines.blank),
        ("tokens", figures.tokens),
        ("errors", figures.errors),
        ("warnings", figures.warnings),
    ];
    named.into_iter().chain(figures.kinds().map(|(category, count)| (category.name(), count)))
}
