//! The line that shows a long run's progress on a terminal.

use std::{
    io::{self, IsTerminal},
    sync::Once,
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use super::{Output, format::human::grouped};

/// Shorter runs show nothing.
const DELAY: Duration = Duration::from_millis(500);

/// The line is cleared when this is dropped.
pub(crate) struct Progress {
    bar: Option<ProgressBar>,
    started: Instant,
    shown: Once,
}

impl Progress {
    /// Whether progress can be shown. The reader of a pipe, such as a pager, may be using the terminal.
    pub(crate) fn is_wanted(output: &Output) -> bool {
        !output.is_pipe && io::stderr().is_terminal()
    }

    /// `what` is what the steps are, such as "files".
    pub(crate) fn new(is_wanted: bool, what: &'static str) -> Self {
        let bar = is_wanted.then(|| {
            let style = ProgressStyle::with_template("{spinner} {prefix}{human_pos} {msg} in {elapsed}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
            ProgressBar::hidden().with_style(style).with_message(what).with_finish(ProgressFinish::AndClear)
        });
        Self { bar, started: Instant::now(), shown: Once::new() }
    }

    /// The bar, if there is one. It appears once the run has taken a while.
    fn bar(&self) -> Option<&ProgressBar> {
        let bar = self.bar.as_ref()?;
        if self.started.elapsed() > DELAY {
            self.shown.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr_with_hz(10)));
        }
        Some(bar)
    }

    pub(crate) fn step(&self) {
        self.bar().into_iter().for_each(|bar| bar.inc(1));
    }

    pub(crate) fn show_paths(&self, done: usize, all: usize) {
        if let Some(bar) = self.bar().filter(|_| all > 1) {
            bar.set_prefix(format!("{} of {} PATHs, ", grouped(done as u64), grouped(all as u64)));
        }
    }

    /// Takes the line away while `write` uses the terminal.
    pub(crate) fn suspend<R>(&self, write: impl FnOnce() -> R) -> R {
        let Some(bar) = &self.bar else { return write() };
        let (mut write, mut result) = (Some(write), None);
        // Behind `dyn`, indicatif's code is compiled once for all callers.
        let write: &mut dyn FnMut() = &mut || result = write.take().map(|write| write());
        bar.suspend(write);
        result.expect("indicatif calls it once")
    }
}
