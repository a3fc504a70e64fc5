//! Statistics for people to read.

use std::{
    cmp::Reverse,
    io::{self, Write},
};

use anstyle::{AnsiColor, Style};
use jlscan::Category;

use super::{Layout, Summary, figures::Figures, top::Top};
use crate::cli::{
    Output,
    format::{
        human::{counted, grouped, millions, size},
        terminal::{Palette, visible},
    },
};

const LABEL_WIDTH: usize = 20;
const SHARE_WIDTH: usize = "  100.0%  ".len();
const BAR_WIDTH: usize = 30;
/// A longer string is cut in the lists of `--top`.
const TEXT_WIDTH: usize = 64;

pub(super) struct Table {
    bold: Style,
    bar: Style,
    columns: usize,
    has_files_column: bool,
    has_rows: bool,
    count_width: usize,
}

impl Table {
    pub(super) fn new(output: &Output, has_files_column: bool) -> Self {
        let palette = Palette(output.is_colored);
        Self {
            bold: palette.get(Style::new().bold()),
            bar: palette.get(AnsiColor::Cyan.on_default()),
            columns: output.columns().unwrap_or(usize::MAX),
            has_files_column,
            has_rows: false,
            count_width: 0,
        }
    }

    fn cells(&self, out: &mut Vec<u8>, style: Style, cells: [&str; 7], path: &str) -> io::Result<()> {
        write!(out, "{style}")?;
        for (cell, width) in cells.iter().zip([6, 9, 9, 9, 7, 10, 6]).skip(usize::from(!self.has_files_column)) {
            write!(out, "{cell:>width$} ")?;
        }
        writeln!(out, " {}{style:#}", visible(path))
    }

    fn heading(&self, out: &mut Vec<u8>, label: &str, count: u64, remark: &str) -> io::Result<()> {
        let Self { bold, count_width, .. } = *self;
        write!(out, "{bold}{label:LABEL_WIDTH$}{:>count_width$}{bold:#}", grouped(count))?;
        let fits = !remark.is_empty() && LABEL_WIDTH + count_width + 2 + remark.len() <= self.columns;
        if fits { writeln!(out, "  {remark}") } else { writeln!(out) }
    }

    /// A total, and under it each part that occurs with its share.
    fn section(&self, out: &mut Vec<u8>, label: &str, parts: &[(&str, u64)]) -> io::Result<()> {
        let Self { bar, count_width, .. } = *self;
        let total = parts.iter().map(|(_, count)| count).sum();
        self.heading(out, label, total, "")?;
        let room = self.columns.saturating_sub(LABEL_WIDTH + count_width + SHARE_WIDTH).min(BAR_WIDTH);
        for &(name, count) in parts.iter().filter(|(_, count)| *count > 0) {
            let share = count as f64 / total as f64;
            write!(out, "  {name:0$}{1:>count_width$}  {2:5.1}%", LABEL_WIDTH - 2, grouped(count), share * 100.0)?;
            match (share * room as f64).round() as usize {
                0 => writeln!(out)?,
                length => writeln!(out, "  {bar}{}{bar:#}", "■".repeat(length))?,
            }
        }
        writeln!(out)
    }

    fn top(&self, out: &mut Vec<u8>, top: &Top) -> io::Result<()> {
        let Self { bold, count_width, .. } = *self;
        for (name, list) in top.lists().filter(|(_, list)| !list.is_empty()) {
            writeln!(out, "{bold}Most frequent {name}{bold:#}")?;
            let quote = if name == "strings" { "\"" } else { "" };
            for (text, count) in list {
                let (start, rest) = text.split_at(text.char_indices().nth(TEXT_WIDTH).map_or(text.len(), |(at, _)| at));
                let cut = if rest.is_empty() { "" } else { "..." };
                writeln!(out, "{:>count_width$}  {quote}{}{quote}{cut}", grouped(*count), visible(start))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    fn speed(&self, out: &mut Vec<u8>, summary: &Summary) -> io::Result<()> {
        let seconds = summary.elapsed.as_secs_f64();
        let time = if seconds < 1.0 { format!("{:.1} ms", seconds * 1e3) } else { format!("{seconds:.2} s") };
        let [bytes, tokens] = [summary.stats.bytes(), summary.stats.tokens()].map(|all| millions(all as f64 / seconds));
        let run = format!("Scanned in {time} on {} with {}:", counted(summary.threads as u64, "thread"), summary.simd);
        let rates = format!("{bytes} MB/s, {tokens} M tokens/s");
        writeln!(out, "{run}{}{rates}", if run.len() + rates.len() < self.columns { ' ' } else { '\n' })
    }
}

impl Layout for Table {
    fn row(&mut self, out: &mut Vec<u8>, path: &str, figures: &Figures) -> io::Result<()> {
        if !std::mem::replace(&mut self.has_rows, true) {
            self.cells(out, self.bold, ["Files", "Lines", "Code", "Comment", "Blank", "Tokens", "Errors"], "Path")?;
        }
        let Figures { files, lines, tokens, errors, .. } = *figures;
        let cells = [files, lines.total, lines.code, lines.comment, lines.blank, tokens, errors].map(grouped);
        self.cells(out, Style::new(), cells.each_ref().map(String::as_str), path)
    }

    fn end(&mut self, out: &mut Vec<u8>, summary: &Summary) -> io::Result<()> {
        let figures = Figures::of(&summary.stats);
        // The messages have said why there is nothing to count.
        if figures.files == 0 {
            return Ok(());
        }
        if self.has_rows {
            writeln!(out)?;
        }
        self.count_width = grouped(figures.bytes.max(figures.files)).len() + 1;
        self.heading(out, "Files", figures.files, &size(figures.bytes))?;
        writeln!(out)?;
        let lines = figures.lines;
        self.section(out, "Lines", &[("code", lines.code), ("comment", lines.comment), ("blank", lines.blank)])?;
        for (label, of_comments) in [("Tokens", false), ("Comments", true)] {
            let kinds = figures.kinds().filter(|&(category, _)| is_comment(category) == of_comments);
            let mut parts: Vec<_> = kinds.map(|(category, count)| (category.name(), count)).collect();
            parts.sort_by_key(|&(_, count)| Reverse(count));
            self.section(out, label, &parts)?;
        }
        if let Some(top) = &summary.top {
            self.top(out, top)?;
        }
        for (label, count) in [("Errors", figures.errors), ("Warnings", figures.warnings)] {
            self.heading(out, label, count, if count > 0 { "see `jlscan check`" } else { "" })?;
        }
        self.heading(out, "Skipped", summary.skipped, "")?;
        writeln!(out)?;
        self.speed(out, summary)
    }
}

fn is_comment(category: Category) -> bool {
    matches!(category, Category::LineComment | Category::BlockComment | Category::DocComment)
}
