//! Decodes a file to UTF-16, keeping the way back to its bytes.

use encoding_rs::DecoderResult;

use super::{
    encoding::{Encoding, Scheme},
    offsets::OffsetMap,
    unit::{REPLACEMENT, push_utf16},
};
use crate::diagnostic::{Fault, Findings};

/// The buffers of a decoded file.
#[derive(Debug, Default)]
pub(crate) struct Decoded {
    pub(crate) units: Vec<u16>,
    pub(crate) offsets: OffsetMap,
}

impl Decoded {
    /// The file's own memory as UTF-16, when it needs no decoding.
    pub(crate) fn in_place<'a>(&mut self, bytes: &'a [u8], encoding: Encoding) -> Option<&'a [u16]> {
        self.offsets.reset(2);
        let native = Scheme::Utf16 { big_endian: cfg!(target_endian = "big") };
        bytemuck::try_cast_slice(bytes).ok().filter(|_| encoding.0 == native)
    }

    /// Each undecodable sequence becomes U+FFFD and a warning. The mark, if any, stays in the text.
    pub(crate) fn decode(&mut self, bytes: &[u8], encoding: Encoding, findings: &mut Findings) {
        self.units.clear();
        self.offsets.reset(match encoding.0 {
            Scheme::Utf16 { .. } => 2,
            Scheme::Utf32 { .. } => 4,
            _ => 1,
        });
        let mut output = Output { decoded: self, findings, encoding };
        match encoding.0 {
            Scheme::Utf8 => output.utf8(bytes),
            Scheme::Utf16 { big_endian } => output.utf16(bytes, big_endian),
            Scheme::Utf32 { big_endian } => output.utf32(bytes, big_endian),
            Scheme::Ascii => output.single_bytes(bytes, |byte| if byte < 0x80 { byte.into() } else { REPLACEMENT }),
            Scheme::Latin1 => output.single_bytes(bytes, u16::from),
            Scheme::Web(web) if web.is_single_byte() => {
                let mut table = [REPLACEMENT; 256];
                let every_byte: [u8; 256] = std::array::from_fn(|byte| byte as u8);
                let _ = web.new_decoder_without_bom_handling().decode_to_utf16(&every_byte, &mut table, true);
                output.single_bytes(bytes, |byte| table[usize::from(byte)]);
            }
            Scheme::Web(web) => output.multi_byte(bytes, web),
        }
    }
}

struct Output<'a> {
    decoded: &'a mut Decoded,
    findings: &'a mut Findings,
    encoding: Encoding,
}

impl Output<'_> {
    /// Records that the text so far came from the bytes before `end`.
    fn reach(&mut self, end: usize) {
        self.decoded.offsets.anchor(self.decoded.units.len(), end);
    }

    fn push(&mut self, code_point: u32, end: usize) {
        push_utf16(&mut self.decoded.units, code_point);
        self.reach(end);
    }

    fn undecodable(&mut self, end: usize) {
        let at = self.decoded.units.len();
        self.findings.add(Fault::Undecodable(self.encoding.name()), at..at + 1);
        self.push(REPLACEMENT.into(), end);
    }

    /// Copies the ASCII that `bytes` begin with, and gives its length.
    #[inline]
    fn ascii(&mut self, bytes: &[u8]) -> usize {
        if !bytes[0].is_ascii() {
            return 0;
        }
        let length = encoding_rs::Encoding::ascii_valid_up_to(bytes);
        self.decoded.units.extend(bytes[..length].iter().map(|&byte| u16::from(byte)));
        length
    }

    fn utf8(&mut self, bytes: &[u8]) {
        let mut end = 0;
        for chunk in bytes.utf8_chunks() {
            let mut valid = chunk.valid();
            while !valid.is_empty() {
                let ascii = self.ascii(valid.as_bytes());
                let mut rest = valid[ascii..].chars();
                end += ascii;
                if let Some(character) = rest.next() {
                    end += character.len_utf8();
                    self.push(character.into(), end);
                }
                valid = rest.as_str();
            }
            if !chunk.invalid().is_empty() {
                end += chunk.invalid().len();
                self.undecodable(end);
            }
        }
    }

    fn utf16(&mut self, bytes: &[u8], big_endian: bool) {
        let (pairs, odd) = bytes.as_chunks();
        let swap = if big_endian { 8 } else { 0 };
        self.decoded.units.extend(pairs.iter().map(|&pair| u16::from_le_bytes(pair).rotate_left(swap)));
        if !odd.is_empty() {
            self.undecodable(bytes.len());
        }
    }

    fn utf32(&mut self, bytes: &[u8], big_endian: bool) {
        let read = if big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
        let mut end = 0;
        for chunk in bytes.chunks(4) {
            end += chunk.len();
            match chunk.try_into().ok().map(read).and_then(char::from_u32) {
                Some(character) => self.push(character.into(), end),
                None => self.undecodable(end),
            }
        }
    }

    fn single_bytes(&mut self, bytes: &[u8], unit_of: impl Fn(u8) -> u16) {
        self.decoded.units.extend(bytes.iter().map(|&byte| unit_of(byte)));
        for (at, _) in self.decoded.units.iter().enumerate().filter(|&(_, &unit)| unit == REPLACEMENT) {
            self.findings.add(Fault::Undecodable(self.encoding.name()), at..at + 1);
        }
    }

    /// Feeds the decoder a byte at a time, since it does not say where each character ends.
    fn multi_byte(&mut self, bytes: &[u8], web: &'static encoding_rs::Encoding) {
        let mut decoder = web.new_decoder_without_bom_handling();
        let mut at = 0;
        let mut between_characters = true;
        while at < bytes.len() {
            if between_characters && web.is_ascii_compatible() && bytes[at].is_ascii() {
                at += self.ascii(&bytes[at..]);
                continue;
            }
            let mut units = [0; 8];
            let last = at + 1 == bytes.len();
            let (result, read, written) =
                decoder.decode_to_utf16_without_replacement(&bytes[at..=at], &mut units, last);
            at += read;
            self.decoded.units.extend_from_slice(&units[..written]);
            between_characters = written > 0;
            if let DecoderResult::Malformed(_, read_ahead) = result {
                let end = at - usize::from(read_ahead);
                self.undecodable(end);
                // A fresh decoder reads again what this one has kept for later. ISO-2022-JP would lose its state.
                if web.is_ascii_compatible() {
                    (decoder, at) = (web.new_decoder_without_bom_handling(), end);
                }
                between_characters = true;
            } else if between_characters {
                self.reach(at);
            }
        }
        // ISO-2022-JP has shifts, bytes that are no character. Spans take them in, which needs at least one span.
        if self.decoded.units.is_empty() && !bytes.is_empty() {
            self.undecodable(bytes.len());
        }
        self.reach(bytes.len());
    }
}
