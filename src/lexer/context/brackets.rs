//! Finds the `(` or `{` around a token, and what closes one. Square brackets decide nothing, so they are not counted.

use crate::{Kind, steps};

const OUTSIDE: u32 = u32::MAX;

/// The bracket is nearly always near, so a backward scan finds it. Once the scans of
/// a text have cost as much as a table of all the answers would, the table is built.
#[derive(Debug, Default)]
pub(super) struct Brackets {
    steps_left: usize,
    /// The answer for each token up to the last that was asked about.
    table: Vec<u32>,
    /// What closes each bracket, or nothing yet.
    closers: Vec<u32>,
}

impl Brackets {
    pub(super) fn reset(&mut self, length: usize) {
        self.steps_left = length;
        self.table.clear();
        self.closers.clear();
    }

    /// The innermost bracket that is open before the token `at`. For a closing bracket, that is its partner.
    pub(super) fn around(&mut self, kinds: &[Kind], at: usize) -> Option<usize> {
        if self.steps_left > 0 {
            let open = scan(&kinds[..at]);
            self.spend(at - open.unwrap_or(0));
            return open;
        }
        self.extend_table(&kinds[..at]);
        Some(self.table[at]).filter(|&open| open != OUTSIDE).map(|open| open as usize)
    }

    /// The partner of the opening bracket at `open`.
    pub(super) fn closer(&mut self, kinds: &[Kind], open: usize) -> Option<usize> {
        if self.steps_left > 0 {
            let close = scan_forward(kinds, open);
            self.spend(close.unwrap_or(kinds.len()) - open);
            return close;
        }
        if self.closers.is_empty() {
            self.extend_table(kinds);
            self.closers.resize(kinds.len(), OUTSIDE);
            for (close, (&kind, &open)) in kinds.iter().zip(&self.table).enumerate() {
                if nesting(kind) < 0 && open != OUTSIDE {
                    self.closers[open as usize] = close as u32;
                }
            }
        }
        Some(self.closers[open]).filter(|&close| close != OUTSIDE).map(|close| close as usize)
    }

    fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    fn extend_table(&mut self, kinds: &[Kind]) {
        if self.table.is_empty() {
            self.table.push(OUTSIDE);
        }
        for (last, &kind) in kinds.iter().enumerate().skip(self.table.len() - 1) {
            let open = self.table[last];
            self.table.push(match nesting(kind) {
                1 => last as u32,
                -1 if open != OUTSIDE => self.table[open as usize],
                _ => open,
            });
        }
    }
}

fn scan(kinds: &[Kind]) -> Option<usize> {
    let mut depth = 0;
    kinds.iter().rposition(|&kind| {
        depth += nesting(kind);
        depth > 0
    })
}

fn scan_forward(kinds: &[Kind], open: usize) -> Option<usize> {
    let mut depth = 0;
    let distance = kinds[open..].iter().position(|&kind| {
        depth += nesting(kind);
        depth == 0
    });
    distance.map(|distance| open + distance)
}

#[inline]
fn nesting(kind: Kind) -> isize {
    steps::count(1);
    isize::from(matches!(kind, Kind::LeftParen | Kind::LeftBrace))
        - isize::from(matches!(kind, Kind::RightParen | Kind::RightBrace))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_scan_on_every_short_text() {
        const ALPHABET: [Kind; 4] = [Kind::LeftParen, Kind::LeftBrace, Kind::RightParen, Kind::Comma];
        for number in 0..1 << 14 {
            let kinds: Vec<Kind> = (0..7).map(|place| ALPHABET[number >> (2 * place) & 3]).collect();
            let mut tabled = Brackets::default();
            for at in [3, 0, 1, 6, 5, 4, 2] {
                assert_eq!(tabled.around(&kinds, at), scan(&kinds[..at]), "{kinds:?} at {at}");
                if at < 4 && nesting(kinds[at]) > 0 {
                    assert_eq!(tabled.closer(&kinds, at), scan_forward(&kinds, at), "{kinds:?} from {at}");
                }
            }
        }
    }
}
