//! What real files have around the program: a byte-order mark, a `#!` line and a final Ctrl-Z (JLS 3.5).

use crate::source::unit::{Unit, Units};

pub(crate) const CTRL_Z: u8 = 0x1A;

/// ```text
/// BOM #!/usr/bin/java ⏎ class A {} ^Z
///    ^mark           ^start        ^end
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Frame {
    pub(crate) mark: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Frame {
    pub(crate) fn of<U: Unit>(text: &[U]) -> Self {
        let mark = match U::code_point(text) {
            (0xFEFF, length) => length,
            _ => 0,
        };
        let end = text.len() - usize::from(text.last() == Some(&CTRL_Z.into()));
        let start = if text.has(mark, "#!") { text[..end].line_end(mark) } else { mark };
        Self { mark, start, end }
    }
}
