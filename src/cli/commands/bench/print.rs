//! The results of a benchmark, as a table or as JSON.

use anstyle::Style;
use jlscan::batch::Stats;
use serde_json::{Value, json};

use super::measure::Run;
use crate::cli::format::{
    human::{counted, millions, size},
    json,
    terminal::Palette,
};

impl Run {
    /// How many of `amount` go by in a second, at the median.
    fn rate(&self, amount: u64) -> f64 {
        let count = self.seconds.len();
        amount as f64 * 2.0 / (self.seconds[(count - 1) / 2] + self.seconds[count / 2])
    }

    /// The rates of the slowest and the fastest sample.
    fn extremes(&self, amount: u64) -> [f64; 2] {
        [self.seconds.len() - 1, 0].map(|sample| amount as f64 / self.seconds[sample])
    }
}

pub(super) fn table(stats: &Stats, runs: &[Run], palette: Palette) -> String {
    let row = |[lexer, lanes, threads, rate, spread, tokens, lines]: [&str; 7]| {
        let row = format!("{lexer:11}{lanes:>5}{threads:>9}{rate:>9}{spread:>18}{tokens:>12}{lines:>11}");
        row.trim_end().to_owned()
    };
    let bold = palette.get(Style::new().bold());
    let (files, tokens) = (counted(stats.files(), "file"), counted(stats.tokens(), "token"));
    let mut lines = vec![
        format!("{files}, {}, {}, {tokens}\n", size(stats.bytes()), counted(stats.lines().total, "line")),
        format!("{bold}{}{bold:#}", row(["Lexer", "Lanes", "Threads", "MB/s", "Spread", "M tokens/s", "M lines/s"])),
    ];
    for run in runs {
        let [bytes, tokens, text_lines] =
            [stats.bytes(), stats.tokens(), stats.lines().total].map(|all| millions(run.rate(all)));
        let (threads, spread) = (run.setup.threads.to_string(), run.extremes(stats.bytes()).map(millions).join(" to "));
        lines.push(match run.setup.lexer {
            Some((simd, lanes)) => row([simd.name(), lanes.name(), &threads, &bytes, &spread, &tokens, &text_lines]),
            None => row(["plain pass", "", &threads, &bytes, &spread, "", ""]),
        });
    }
    let samples = counted(runs.first().map_or(0, |run| run.seconds.len() as u64), "sample");
    lines.push(format!("\nMedians of {samples}. All runs gave the same tokens."));
    lines.push("The plain pass only reads the same memory: it is the ceiling.\n".into());
    lines.join("\n")
}

pub(super) fn json(stats: &Stats, runs: &[Run]) -> Vec<u8> {
    let (mut lexed, mut plain) = (Vec::new(), Vec::new());
    for run in runs {
        let [least, most] = run.extremes(stats.bytes());
        let mut entry =
            run.setup.lexer.map_or(json!({}), |(simd, lanes)| json!({"simd": simd.name(), "lanes": lanes.name()}));
        entry["threads"] = run.setup.threads.into();
        for (name, rate) in [("mb_per_s", run.rate(stats.bytes())), ("min_mb_per_s", least), ("max_mb_per_s", most)] {
            entry[name] = Value::from(rate / 1e6);
        }
        if run.setup.lexer.is_some() {
            entry["tokens_per_s"] = run.rate(stats.tokens()).into();
            entry["lines_per_s"] = run.rate(stats.lines().total).into();
            lexed.push(entry);
        } else {
            plain.push(entry);
        }
    }
    json::line(&json!({
        "files": stats.files(),
        "bytes": stats.bytes(),
        "lines": stats.lines().total,
        "tokens": stats.tokens(),
        "samples": runs.first().map(|run| run.seconds.len()),
        "runs": lexed,
        "ceiling": plain,
    }))
}
