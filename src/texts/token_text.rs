//! Names, values and text of tokens as UTF-8: borrowed from the file where it has them so, else from reused buffers.

use fearless_simd::{Level, dispatch};

use super::{
    strings::push_part,
    values::{Quoted, interpret, interpret_utf8},
};
use crate::{
    Kind, Tokens, Value, literal,
    simd::{BLOCK, Ones, where_in},
    source::{
        escape::Translation,
        unit::{Text, with_units},
    },
    steps,
};

#[derive(Default)]
pub(crate) struct Scratch {
    translation: Translation,
    units: Vec<u16>,
    text: String,
}

pub(crate) struct Reader<'a> {
    pub(crate) tokens: &'a Tokens<'a>,
    scratch: &'a mut Scratch,
    plain_text: Option<&'a str>,
}

/// Whether no escape and no ignorable character can be among these bytes of a word or a number.
#[inline]
pub(crate) fn is_plain(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte.is_ascii_graphic() && byte != b'\\')
}

/// The tokens after `index`, without comments.
#[inline]
pub(crate) fn after(kinds: &[Kind], index: usize) -> impl Iterator<Item = (usize, Kind)> {
    (index + 1..)
        .zip(kinds[index + 1..].iter().copied())
        .inspect(|_| steps::count(1))
        .filter(|(_, kind)| !kind.is_comment())
}

impl<'a> Reader<'a> {
    pub(crate) fn new(tokens: &'a Tokens<'a>, scratch: &'a mut Scratch) -> Self {
        let plain_text = match tokens.text {
            Text::Utf8(text) if !tokens.oddities.in_code => Some(text),
            _ => None,
        };
        Self { tokens, scratch, plain_text }
    }

    /// The indices of the tokens of a `wanted` kind.
    #[inline]
    pub(crate) fn find<const N: usize>(&self, wanted: [Kind; N]) -> impl Iterator<Item = usize> + use<'a, N> {
        let (kinds, level) = (self.tokens.kinds(), Level::new());
        (0..kinds.len()).step_by(BLOCK).flat_map(move |first| {
            let found = dispatch!(level, simd => {
                let mut found = 0;
                for kind in wanted {
                    found |= where_in(simd, kinds, first, kind..=kind);
                }
                found
            });
            Ones(found).map(move |lane| first + lane)
        })
    }

    /// The file, if it spells all its words, numbers and symbols in ASCII, with no escape and no ignorable character.
    pub(crate) fn plain_text(&self) -> Option<&'a [u8]> {
        self.plain_text.map(str::as_bytes)
    }

    #[inline]
    pub(crate) fn line(&self, index: usize) -> u32 {
        self.tokens.line_index().line(self.tokens.buffer.starts[index] as usize)
    }

    /// The token as the file spells it, if that is in UTF-8.
    #[inline]
    pub(crate) fn raw(&self, index: usize) -> Option<&'a str> {
        steps::count(self.tokens.buffer.span(index).len());
        match self.tokens.text {
            Text::Utf8(text) => Some(&text[self.tokens.buffer.span(index)]),
            Text::Utf16(_) => None,
        }
    }

    /// The spelling of a word, a number or a symbol, without escapes and ignorable characters.
    #[inline]
    pub(crate) fn name(&mut self, index: usize) -> &str {
        let is_known_plain = self.plain_text.is_some();
        self.raw(index).filter(|raw| is_known_plain || is_plain(raw.as_bytes())).unwrap_or_else(|| {
            self.translate(index);
            let Scratch { translation, text, .. } = &mut *self.scratch;
            text.clear();
            text.extend(literal::name(&translation.units));
            text
        })
    }

    /// Appends [`Reader::name`].
    #[inline(always)]
    pub(crate) fn push_name(&mut self, index: usize, out: &mut String) {
        match self.plain_text {
            Some(text) => push_part(out, text, self.tokens.buffer.span(index)),
            None => out.push_str(self.name(index)),
        }
    }

    /// The text of any token or comment, with its Unicode escapes translated.
    #[inline]
    pub(crate) fn text(&mut self, index: usize) -> &str {
        self.unescaped(index).unwrap_or_else(|| {
            self.translate(index);
            Quoted::Interpreted(&self.scratch.translation.units, &mut self.scratch.text).lossy()
        })
    }

    /// The same as the start of a longer text, which may be read past its end, and its length.
    #[inline]
    pub(crate) fn padded_text(&mut self, index: usize) -> (&str, usize) {
        if let (Text::Utf8(file), Some(text)) = (self.tokens.text, self.unescaped(index)) {
            return (&file[self.tokens.buffer.span(index).start..], text.len());
        }
        let text = self.text(index);
        (text, text.len())
    }

    /// The value of a character literal, a string or a text block, unless it is malformed.
    #[inline]
    pub(crate) fn value(&mut self, index: usize) -> Option<Quoted<'_>> {
        if self.tokens.kinds()[index] == Kind::TextBlock {
            let Some(Value::String(units)) = self.tokens.get(index)?.value() else { return None };
            self.scratch.units = units;
        } else if let Some(raw) = self.unescaped(index) {
            return Some(Quoted::Utf8(&raw[1..raw.len() - 1]));
        } else if self.raw(index).and_then(|raw| interpret_utf8(raw, &mut self.scratch.text)).is_some() {
            return Some(Quoted::Utf8(&self.scratch.text));
        } else {
            self.translate(index);
            let Scratch { translation, units, .. } = &mut *self.scratch;
            interpret(&translation.units, units).filter(|()| translation.malformed.is_empty())?;
        }
        Some(Quoted::Interpreted(&self.scratch.units, &mut self.scratch.text))
    }

    #[inline]
    fn unescaped(&self, index: usize) -> Option<&'a str> {
        let is_known = !self.tokens.oddities.backslash_in_comment && self.tokens.kinds()[index].is_comment();
        self.raw(index).filter(|raw| is_known || memchr::memchr(b'\\', raw.as_bytes()).is_none())
    }

    fn translate(&mut self, index: usize) {
        let span = self.tokens.buffer.span(index);
        with_units!(self.tokens.text, units => self.scratch.translation.translate(&units[span], 0));
    }
}
